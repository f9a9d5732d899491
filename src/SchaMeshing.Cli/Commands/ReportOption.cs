using SchaMeshing.Reports;

namespace SchaMeshing.Cli;

/// <summary><c>--report</c>: checked before the work, and written after it.</summary>
internal sealed class ReportOption
{
    public static readonly Flag Flag = new("report", "FILE.html", "Also write a report, to open in a browser.", Topic.Output);
    private readonly string? path;
    private readonly string command;

    /// <summary><paramref name="others"/> are the files that the command reads or writes.</summary>
    public ReportOption(Call call, params IEnumerable<string?> others)
    {
        command = string.Join(' ', ["scha", .. call.Words.Select(ForShell)]);
        path = call.Text(Flag);
        if (path is null)
            return;
        if (InputFile.Extension(path) is not (".html" or ".htm"))
            throw new InputException(DiagnosticCode.InvalidOutput, $"{Flag.Name} must end in .html, and {Phrase.Quote(path)} does not.");
        OutputFiles.Prepare(path, FileKind.Report, others);
    }

    /// <summary>Returns the lines for the summary.</summary>
    public string[] Write(Func<Report> report)
    {
        if (path is null)
            return [];
        report().Save(path, command);
        return ["wrote " + path];
    }

    /// <summary>In quotes where a shell would need them, so that the command can be run again as it stands.</summary>
    private static string ForShell(string word)
    {
        bool isPlain = word != "" && word.All(character => char.IsLetterOrDigit(character) || "-_+=.,:/@%".Contains(character));
        return isPlain ? word : "'" + word.Replace("'", @"'\''", StringComparison.Ordinal) + "'";
    }
}

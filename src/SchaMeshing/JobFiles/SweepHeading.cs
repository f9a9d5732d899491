using System.Text.RegularExpressions;

namespace SchaMeshing;

/// <summary>The heading of a sweep's table. A column holds a job key, the members' names, or remarks that change nothing.</summary>
internal sealed partial class SweepHeading
{
    private readonly bool[] isRemark;

    /// <exception cref="InputException">A heading is a misspelt job key, which must not pass as a remark.</exception>
    public SweepHeading(string[] cells, string path)
    {
        isRemark = Array.ConvertAll(cells, cell => cell != "" && !IsName(cell) && !IsJobKey(cell));
        Keys = [.. cells.Select((cell, column) => isRemark[column] ? Numbered(cells, column) : cell)];
        string[] remarks = [.. Keys.Where((_, column) => isRemark[column])];
        if (Array.Find(remarks, IsMisspeltKey) is { } misspelt)
            throw new InputException(
                DiagnosticCode.UnknownName,
                $"{path}: the heading {Phrase.Quote(misspelt)} begins with no table of a job.{Spelling.Suggest(misspelt.Split('.')[0], JobReader.Sections)} "
                    + $"A column of remarks needs a heading that is less like a key."
            );
        Diagnostics = [.. remarks.Select(remark => Describe(remark, path))];
    }

    /// <summary>Empty for a column without a heading.</summary>
    public string[] Keys { get; }

    public IReadOnlyList<Diagnostic> Diagnostics { get; }

    public bool IsRemark(int column) => isRemark[column];

    public bool IsText(int column) => isRemark[column] || IsName(Keys[column]);

    /// <summary>Whether each cell has a heading, and each heading a cell. Remarks at the end of a row may be left off.</summary>
    public bool Fits(string[] cells)
    {
        bool hasCellWithoutKey = cells.Where((cell, i) => cell != "" && (i >= Keys.Length || Keys[i] == "")).Any();
        bool hasKeyWithoutCell = Keys.Where((key, i) => i >= cells.Length && key != "" && !isRemark[i]).Any();
        return !hasCellWithoutKey && !hasKeyWithoutCell;
    }

    private static bool IsName(string heading) => heading.Equals("name", StringComparison.OrdinalIgnoreCase);

    private static bool IsJobKey(string heading)
    {
        string[] parts = heading.Split('.');
        bool isSection = JobReader.Sections.Contains(parts[0].Trim(), StringComparer.OrdinalIgnoreCase);
        return isSection && (parts is [_, not "", ..] || heading.Equals("unit", StringComparison.OrdinalIgnoreCase));
    }

    private static bool IsOption(string word) => JobReader.OptionKeys.Contains(word, StringComparer.OrdinalIgnoreCase);

    private static bool IsMisspeltKey(string heading)
    {
        string[] parts = heading.Split('.');
        return Dotted().IsMatch(heading) && (IsOption(parts[^1]) || Spelling.Suggest(parts[0], JobReader.Sections) != "");
    }

    /// <summary>Columns of remarks may have the same heading.</summary>
    private static string Numbered(string[] cells, int column)
    {
        int before = cells.Take(column).Count(cell => cell == cells[column]);
        return before == 0 ? cells[column] : Phrase.Of($"{cells[column]} {before + 1}");
    }

    private static Diagnostic Describe(string remark, string path)
    {
        Phrase text = $"{path}: the column {Phrase.Quote(remark)} is no job key, so it changes nothing, and is carried into the table.";
        return Words().Split(remark).Any(IsOption)
            ? Diagnostic.Warning(DiagnosticCode.OptionIgnored, $"{text} To sweep it, give its whole key, such as face.joint.rms.")
            : Diagnostic.Note(DiagnosticCode.Assumed, text);
    }

    [GeneratedRegex(@"\A[\w-]+(\.[\w-]+)+\z")]
    private static partial Regex Dotted();

    [GeneratedRegex(@"\W+")]
    private static partial Regex Words();
}

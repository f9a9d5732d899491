using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using CsvHelper;
using CsvHelper.Configuration;

namespace SchaMeshing;

/// <summary>One step of a sweep.</summary>
/// <param name="Values">Its values, by job key or <c>name</c>. Empty cells are left out.</param>
/// <param name="Remarks">Its other cells, by heading.</param>
internal sealed record SweepRow(KeyValuePair<string, JobNode>[] Values, KeyValuePair<string, string>[] Remarks);

/// <summary>A CSV file of members: a heading of dotted job keys, and perhaps <c>name</c> and remarks, with a row for each member.</summary>
internal sealed partial class SweepTable
{
    /// <summary>The keys whose value "2,4" is two numbers, and not one with a decimal comma.</summary>
    private static readonly string[] ListKeys =
    [
        .. OptionTable
            .Of<Roughness>()
            .Concat(OptionTable.Of<Body>())
            .Where(row => row.Form is ValueForm.WavelengthRange or ValueForm.IndexRange or ValueForm.IntegerList)
            .Select(row => row.Name.JobKey!),
    ];

    private readonly string path;
    private readonly SweepHeading heading;
    private readonly List<SweepRow> rows = [];
    private readonly List<Diagnostic> diagnostics = [];

    /// <summary>The numbers of the lines that hold text, and no row.</summary>
    private readonly List<int> skipped;

    /// <summary>Whether one of them has the cells of a row.</summary>
    private bool hasSkippedRow;

    private SweepTable(string path, string[] lines, int top)
    {
        this.path = path;
        skipped = [.. Enumerable.Range(1, top).Where(line => lines[line - 1].Any(char.IsLetterOrDigit))];
        using CsvParser csv = ParserOf(lines[top..]);
        csv.Read();
        heading = new SweepHeading(CellsOf(csv), path);
        diagnostics.AddRange(heading.Diagnostics);
        for (int first = top + csv.RawRow + 1; csv.Read(); first = top + csv.RawRow + 1)
            Take(CellsOf(csv), csv.RawRecord, first);
        if (rows.Count == 0)
            throw new InputException(DiagnosticCode.FileMalformed, $"{path} has a heading but no rows.");
        if (skipped.Count > 0)
            diagnostics.Add(SkippedLines(lines));
    }

    public IReadOnlyList<SweepRow> Rows => rows;

    /// <summary>Every line that was left out, and every column that is no job key.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics => diagnostics;

    public static SweepTable Read(string path)
    {
        string[] lines = InputFile.Text(path).ReplaceLineEndings("\n").Split('\n');
        int top = Array.FindIndex(lines, line => Heading().IsMatch(line));
        if (top < 0)
            throw new InputException(DiagnosticCode.FileMalformed, $"{path} has no heading of job keys, such as face.joint.rms.");
        return new SweepTable(path, lines, top);
    }

    /// <summary>For lines that start with the heading.</summary>
    private static CsvParser ParserOf(string[] lines)
    {
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = SeparatorOf(lines[0]),
            TrimOptions = TrimOptions.Trim,
            BadDataFound = null,
            IgnoreBlankLines = false,
        };
        return new CsvParser(new StringReader(string.Join('\n', lines)), configuration);
    }

    /// <summary>A single column has none. It is given a semicolon, so that a comma in its cells stays part of the value.</summary>
    private static string SeparatorOf(string heading)
    {
        string[] separators = ["\t", ";", ","];
        return separators.FirstOrDefault(heading.Contains, ";");
    }

    private static string[] CellsOf(CsvParser csv) => [.. csv.Record!.Select(cell => cell.Trim())];

    private static JobNode Value(string key, string cell, Location place)
    {
        if (cell[0] is '[' or '{')
            return JobNode.Parse("value = " + cell, _ => place)["value"]!;
        bool isList = ListKeys.Any(name => key.EndsWith("." + name, StringComparison.OrdinalIgnoreCase));
        return new JobNode(place, isList ? cell : Normalised(cell));
    }

    /// <summary>A real number is written plainly, so that a member's name does not depend on how a spreadsheet spelt it.</summary>
    private static string Normalised(string cell)
    {
        Match number = Number().Match(cell);
        bool isInteger = long.TryParse(cell, CultureInfo.InvariantCulture, out _);
        if (!number.Success || isInteger)
            return cell;
        if (!TextScanner.TryNumber(Encoding.UTF8.GetBytes(number.Groups["value"].Value), out double value))
            return cell;
        return value.ToString("R", CultureInfo.InvariantCulture) + number.Groups["unit"].Value;
    }

    /// <summary>A line in which some cell is a dotted job key.</summary>
    [GeneratedRegex("""(?:\A|[,;\t])[\s"]*(?:body|face|contact|step|mesh|output)\.[\w.-]+[\s"]*(?:\z|[,;\t])""", RegexOptions.IgnoreCase)]
    private static partial Regex Heading();

    [GeneratedRegex(@"\A(?<value>[-+]?\d*[.,]?\d+(?:[eEdD][-+]?\d+)?)\s*(?<unit>m|cm|mm|[uµμ]m|nm|in)?\z")]
    private static partial Regex Number();

    /// <summary>Makes a row of some cells, unless they are blank or a comment.</summary>
    private void Take(string[] cells, string text, int line)
    {
        if (cells.All(cell => cell == ""))
            return;
        var place = new Location(Phrase.Of($"{path}, line {line}"));
        CheckQuotes(cells, text, place);
        if (IsComment(cells))
        {
            skipped.Add(line);
            hasSkippedRow |= heading.Fits(cells);
            return;
        }
        if (cells.Length <= heading.Keys.Length && cells.Where((cell, i) => cell != "" && heading.Keys[i] == "").Any())
            throw new InputException(
                DiagnosticCode.FileMalformed,
                $"{place}: this row has a cell in a column without a heading. Give that one."
            );
        if (!heading.Fits(cells))
            throw new InputException(
                DiagnosticCode.FileMalformed,
                $"{place}: this row has {cells.Length} cells, and the heading has {heading.Keys.Length}. Put a list such as \"4,12\" in quotes."
            );
        if (cells[0].StartsWith('#'))
            diagnostics.Add(
                Diagnostic.Note(
                    DiagnosticCode.Assumed,
                    $"{place}: {Phrase.Quote(cells[0])} is taken as a member. A comment has a space after its #."
                )
            );

        var values = new List<KeyValuePair<string, JobNode>>();
        var remarks = new List<KeyValuePair<string, string>>();
        foreach ((int column, string key) in heading.Keys.Index())
        {
            string cell = cells.ElementAtOrDefault(column) ?? "";
            if (heading.IsRemark(column))
                remarks.Add(KeyValuePair.Create(key, cell));
            else if (cell != "")
                values.Add(KeyValuePair.Create(key, heading.IsText(column) ? new JobNode(place, cell) : Value(key, cell, place)));
        }
        rows.Add(new SweepRow([.. values], [.. remarks]));
    }

    /// <summary>A name or a remark may begin with # too, as "#7 coarse" does, but then its row has values.</summary>
    private bool IsComment(string[] cells)
    {
        if (!cells[0].StartsWith('#'))
            return false;
        bool isSpaced = cells[0].TrimStart('#') is "" or [' ' or '\t', ..];
        return isSpaced || !heading.IsText(0) || !heading.Fits(cells) || cells.Skip(1).All(cell => cell == "");
    }

    /// <summary>A quote that is left open takes the rows below it into its cell.</summary>
    private void CheckQuotes(string[] cells, string text, Location place)
    {
        if (!cells.Any(cell => cell.Contains('\n', StringComparison.Ordinal)))
            return;
        if (text.Count('"') % 2 == 1)
            throw new InputException(DiagnosticCode.FileMalformed, $"{place}: a quote opens here, and is never closed.");
        diagnostics.Add(
            Diagnostic.Warning(DiagnosticCode.Assumed, $"{place}: a cell in quotes runs over several lines, which are one row.")
        );
    }

    private Diagnostic SkippedLines(string[] lines)
    {
        string numbers = string.Join(", ", skipped.Select(line => Phrase.Of($"{line}")));
        Phrase which = skipped.Count == 1 ? Phrase.Compose($"line {numbers} is") : $"lines {numbers} are";
        Phrase text = $"{path}: {which} left out as a title or a comment, as in {Phrase.Quote(lines[skipped[0] - 1].Trim())}.";
        return hasSkippedRow ? Diagnostic.Warning(DiagnosticCode.Assumed, text) : Diagnostic.Note(DiagnosticCode.Assumed, text);
    }
}

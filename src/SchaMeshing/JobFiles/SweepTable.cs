using System.Globalization;
using System.Text.RegularExpressions;
using CsvHelper;
using CsvHelper.Configuration;

namespace SchaMeshing;

/// <summary>A CSV file of members: a heading of dotted job keys, and perhaps <c>name</c>, with a row for each member.</summary>
internal static partial class SweepTable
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

    public static List<KeyValuePair<string, JobNode>[]> Read(string path)
    {
        string[] lines = InputFile.Text(path).ReplaceLineEndings("\n").Split('\n');
        int top = Array.FindIndex(lines, line => Heading().IsMatch(line));
        if (top < 0)
            throw new InputException(DiagnosticCode.FileMalformed, $"{path} has no heading of job keys, such as face.joint.rms.");
        string separator = ((string[])["\t", ";"]).FirstOrDefault(lines[top].Contains)
            ?? (lines[top].Contains(',', StringComparison.Ordinal) ? "," : ";");
        using var csv = new CsvParser(
            new StringReader(string.Join('\n', lines[top..])),
            new CsvConfiguration(CultureInfo.InvariantCulture)
            {
                Delimiter = separator,
                TrimOptions = TrimOptions.Trim,
                BadDataFound = null,
                IgnoreBlankLines = false,
            }
        );
        csv.Read();
        string[] keys = [.. csv.Record!.Select(key => key.Trim())];
        var rows = new List<KeyValuePair<string, JobNode>[]>();
        while (csv.Read())
        {
            var place = new Location(Phrase.Of($"{path}, line {top + csv.RawRow}"));
            string[] cells = [.. csv.Record!.Select(cell => cell.Trim())];
            if (cells.All(cell => cell == "") || cells[0].StartsWith('#'))
                continue;
            if (
                cells.Where((cell, i) => cell != "" && (i >= keys.Length || keys[i] == "")).Any()
                || keys.Skip(cells.Length).Any(key => key != "")
            )
                throw new InputException(
                    DiagnosticCode.FileMalformed,
                    $"{place}: this row has {cells.Length} cells, and the heading has {keys.Length}. Put a list such as \"4,12\" in quotes."
                );
            rows.Add([
                .. keys.Zip(cells)
                    .Where(pair => pair is not ("", _) and not (_, ""))
                    .Select(pair => KeyValuePair.Create(pair.First, Cell(pair.First, pair.Second, place))),
            ]);
        }
        return rows.Count > 0 ? rows : throw new InputException(DiagnosticCode.FileMalformed, $"{path} has a heading but no rows.");
    }

    private static JobNode Cell(string key, string text, Location place)
    {
        if (text[0] is '[' or '{')
            return JobNode.Parse("value = " + text, _ => place)["value"]!;
        bool isPair = ListKeys.Any(name => key.EndsWith("." + name, StringComparison.OrdinalIgnoreCase));

        // A number is written plainly, so that a member's name does not depend on how a spreadsheet spelt it.
        return new JobNode(
            place,
            !isPair
            && key.Contains('.', StringComparison.Ordinal)
            && Number().Match(text) is { Success: true } match
            && !long.TryParse(text, CultureInfo.InvariantCulture, out _)
            && TextScanner.TryNumber(System.Text.Encoding.UTF8.GetBytes(match.Groups[1].Value), out double value)
                ? value.ToString("R", CultureInfo.InvariantCulture) + match.Groups[2].Value
                : text
        );
    }

    [GeneratedRegex("""(?:\A|[,;\t])[\s"]*(?:body|face|contact|step|mesh|output)\.[\w.-]+[\s"]*(?:\z|[,;\t])""", RegexOptions.IgnoreCase)]
    private static partial Regex Heading();

    [GeneratedRegex(@"\A([-+]?\d*[.,]?\d+(?:[eEdD][-+]?\d+)?)\s*(m|cm|mm|[uµμ]m|nm|in)?\z")]
    private static partial Regex Number();
}

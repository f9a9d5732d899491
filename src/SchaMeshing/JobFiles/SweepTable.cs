using System.Globalization;
using System.Text;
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

    /// <summary>The keys and values of each row. Empty cells are left out.</summary>
    public static List<KeyValuePair<string, JobNode>[]> Read(string path)
    {
        // Whatever stands above the heading is skipped.
        string[] lines = InputFile.Text(path).ReplaceLineEndings("\n").Split('\n');
        int top = Array.FindIndex(lines, line => Heading().IsMatch(line));
        if (top < 0)
            throw new InputException(DiagnosticCode.FileMalformed, $"{path} has no heading of job keys, such as face.joint.rms.");
        using CsvParser csv = ParserOf(lines[top..]);
        csv.Read();
        string[] keys = CellsOf(csv);

        var rows = new List<KeyValuePair<string, JobNode>[]>();
        while (csv.Read())
        {
            string[] cells = CellsOf(csv);
            if (cells.All(cell => cell == "") || cells[0].StartsWith('#'))
                continue;
            var place = new Location(Phrase.Of($"{path}, line {top + csv.RawRow}"));
            rows.Add(Row(keys, cells, place));
        }
        if (rows.Count == 0)
            throw new InputException(DiagnosticCode.FileMalformed, $"{path} has a heading but no rows.");
        return rows;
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

    private static KeyValuePair<string, JobNode>[] Row(string[] keys, string[] cells, Location place)
    {
        bool hasCellWithoutKey = cells.Where((cell, i) => cell != "" && (i >= keys.Length || keys[i] == "")).Any();
        bool hasKeyWithoutCell = keys.Skip(cells.Length).Any(key => key != "");
        if (hasCellWithoutKey || hasKeyWithoutCell)
            throw new InputException(
                DiagnosticCode.FileMalformed,
                $"{place}: this row has {cells.Length} cells, and the heading has {keys.Length}. Put a list such as \"4,12\" in quotes."
            );

        var row = new List<KeyValuePair<string, JobNode>>();
        foreach ((string key, string cell) in keys.Zip(cells))
        {
            if (cell != "")
                row.Add(KeyValuePair.Create(key, Value(key, cell, place)));
        }
        return [.. row];
    }

    private static JobNode Value(string key, string cell, Location place)
    {
        if (cell[0] is '[' or '{')
            return JobNode.Parse("value = " + cell, _ => place)["value"]!;
        bool isJobKey = key.Contains('.', StringComparison.Ordinal);
        bool isList = ListKeys.Any(name => key.EndsWith("." + name, StringComparison.OrdinalIgnoreCase));
        return new JobNode(place, isJobKey && !isList ? Normalised(cell) : cell);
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
}

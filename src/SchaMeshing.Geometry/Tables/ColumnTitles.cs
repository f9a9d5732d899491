using System.Text.RegularExpressions;

namespace SchaMeshing.Geometry;

/// <summary>Finds the lines of a header that hold the titles of a list's columns, and their units.</summary>
internal sealed partial class ColumnTitles
{
    /// <summary>The titles are looked for among this many lines above the numbers.</summary>
    private const int SearchedLines = 30;

    private readonly NumberTable table;
    private readonly int[] numeric;

    /// <param name="header">The lines above the table.</param>
    /// <param name="table">The table.</param>
    /// <param name="numeric">Its columns that hold numbers.</param>
    public ColumnTitles(string[] header, NumberTable table, int[] numeric)
    {
        this.table = table;
        this.numeric = numeric;
        ColumnTitle[]? names = null;
        string[]? units = null;
        var taken = new List<int>();
        header = Array.FindAll(header, line => line.Any(char.IsLetterOrDigit));
        for (int line = header.Length - 1; line >= Math.Max(0, header.Length - SearchedLines) && names is null; line--)
        {
            // A row of units stands under the titles, if there are any. The last line may be titles that mean nothing to us.
            string[][] ways = [.. WaysToSplit(header[line]).Select(Aligned).OfType<string[]>()];
            if (units is null && ways.FirstOrDefault(IsUnitRow) is { } row)
            {
                units = row;
                taken.Add(line);
                continue;
            }
            ColumnTitle[][] readings = [.. ways.Select(cells => Array.ConvertAll(cells, Parse))];
            bool isNextToNumbers = line == header.Length - 1 - taken.Count;
            names = readings.FirstOrDefault(NamesAxes)
                ?? (isNextToNumbers ? readings.FirstOrDefault(titles => CouldBeTitles(titles, new HeaderLine(header[line]))) : null);
            if (names is not null)
                taken.Add(line);
        }

        names ??= [.. Enumerable.Repeat(ColumnTitle.None, table.Columns)];
        Titles = units is null
            ? names
            : [.. names.Zip(units, (title, unit) => Bare(unit) == "" ? title : title with { UnitText = Bare(unit) })];
        OtherLines = [.. header.Where((_, line) => !taken.Contains(line))];

        // In "x y z in mm", the unit is that of all.
        if (
            taken.Count > 0
            && UnitOfAll().Match(header[taken[^1]]) is { Success: true } ofAll
            && Titles.Count(title => title.Unit is not null) <= 1
        )
        {
            Titles = Array.ConvertAll(Titles, title => title with { UnitText = "" });
            OtherLines = [.. OtherLines, "unit: " + ofAll.Groups["unit"].Value];
        }
    }

    /// <summary>One for each column of the table.</summary>
    public ColumnTitle[] Titles { get; }

    /// <summary>The rest of the header.</summary>
    public string[] OtherLines { get; }

    /// <summary>A mark of a comment, and a word such as "columns:", before the titles.</summary>
    [GeneratedRegex(
        @"^\s*(?:[#%!]+|//)?\s*(?:(?:\w+ )?(?:columns?|fields?|format|variables|spalten|colonnes)\s*[:=]\s*)?",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Opening();

    /// <summary>A word, with any unit that follows it in brackets, after a slash or after "in".</summary>
    [GeneratedRegex("""(?:"[^"]*"|[^\s\[(（/]+)(?:\s*[\[(（][^\])）]*[\])）]|\s*/\s*\S+|\s+in\s+\S+)?|[\[(（][^\])）]*[\])）]""")]
    private static partial Regex WordWithUnit();

    [GeneratedRegex(@"\t+|\s{2,}")]
    private static partial Regex WideGap();

    [GeneratedRegex(@"(?<=[\])）])\s+|\s+(?=[xyzXYZ]\b)")]
    private static partial Regex BeforeNextTitle();

    [GeneratedRegex(@"^(?<name>.*?)\s*(?:[\[(<{]\s*(?:in\s+)?(?<unit>[^\[\]()<>{}]*?)\s*[\])>}]|/\s*(?<unit>\S+))$")]
    private static partial Regex BracketedUnit();

    [GeneratedRegex(@"^(?<name>.*?)(?:[\s_.,:-]+(?:in[\s_]+)?|(?<=^[xyz]))(?<unit>[^\s_.,:-]+)\.?$")]
    private static partial Regex LastWord();

    [GeneratedRegex(@"^(?<unit>[^\s_]{2,})_(?<name>.+)$")]
    private static partial Regex FirstWord();

    [GeneratedRegex(@"\b[xy]\W+[xyz]\W+[xyz]\s+\(?(?:all\s+)?in\s+(?<unit>[^\s)]+)", RegexOptions.IgnoreCase)]
    private static partial Regex UnitOfAll();

    private static string Bare(string cell) => Unquoted(PlainText.Of(cell).Trim()).Trim(' ', '(', ')', '[', ']', '-');

    /// <summary>A lone quote at the end is the sign of the inch.</summary>
    private static string Unquoted(string cell) => cell.StartsWith('"') ? cell.Trim('"') : cell;

    private static ColumnTitle Parse(string cell)
    {
        string text = cell.Trim(' ', '\t', '"', '\'');
        string plain = PlainText.Of(text).TrimEnd('_').Replace("$", "", StringComparison.Ordinal);
        Match split = BracketedUnit().Match(plain);

        // Without brackets, a last or a first word is a unit only if it is known as one.
        if (!split.Success && LastWord().Match(plain) is { Success: true } last && StatedUnit.Find(last.Groups["unit"].Value) is not null)
            split = last;
        if (
            !split.Success
            && FirstWord().Match(plain) is { Success: true } first
            && StatedUnit.Find(first.Groups["unit"].Value) is not null
        )
            split = first;
        return split.Success ? new(text, split.Groups["name"].Value, Bare(split.Groups["unit"].Value)) : new(text, plain, "");
    }

    private static bool NamesAxes(ColumnTitle[] titles) =>
        titles.Count(title => title.Meaning?.HasAny(Meaning.Lateral | Meaning.Z | Meaning.Height | Meaning.Depth) == true) >= 2
        && !titles.Any(title =>
            title.Meaning?.HasAny(Meaning.Unit | Meaning.Step) == true
            || title.Name.Any(mark => mark is '=' or ':') && title.Meaning != Meaning.Index
        )
        && !titles.Any(IsNumber);

    private static bool IsNumber(ColumnTitle title) => title.Name.Any(char.IsDigit) && !title.Name.Any(char.IsLetter);

    /// <summary>A setting such as "Unit: µm", or a sentence, may happen to have as many words as the table has columns.</summary>
    private bool CouldBeTitles(ColumnTitle[] titles, HeaderLine line) =>
        numeric.All(column => !IsNumber(titles[column]) && StatedUnit.Find(titles[column].Name) is null)
        && numeric.Count(column => titles[column].Text != "") >= Math.Max(1, numeric.Length - 1)
        && !line.SpeaksOfScale
        && !line.Text.Contains('=', StringComparison.Ordinal)
        && !line.Statements().Exists(statement => statement is { Key: not null, Numbers.Length: > 0 });

    private bool IsUnitRow(string[] cells) =>
        cells.Count(cell => HeaderLine.UnitIn(Bare(cell)) is not null) >= Math.Min(2, numeric.Length)
        && cells.All(cell =>
            HeaderLine.UnitIn(Bare(cell)) is not null
            || HeaderWords.Of(Bare(cell)) is null or Meaning.None or Meaning.Pixel or Meaning.Index or Meaning.Unit
        )
        && !cells.Any(cell => cell.Any(char.IsDigit) && HeaderLine.UnitIn(Bare(cell)) is null);

    private IEnumerable<string[]> WaysToSplit(string line)
    {
        string titles = line[Opening().Match(line).Length..];
        if (table.Separator != ' ')
        {
            // Where the table's own separator fits, any other way that fits does so by chance.
            string[] cells = SplitOutsideQuotes(line.StartsWith(table.Separator) ? line : titles, table.Separator);
            yield return cells;
            if (Aligned(cells) is not null)
                yield break;
        }
        titles = titles.Trim();
        yield return WideGap().Split(titles);
        yield return titles.Split([',', ';']);
        yield return [.. WordWithUnit().Matches(titles).Select(title => title.Value)];
        yield return titles.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        yield return BeforeNextTitle().Split(titles);

        // In a sentence, the words before x are no titles.
        if (line.TrimStart().StartsWith('#'))
            yield return
            [
                .. WordWithUnit().Matches(titles.Replace(',', ' ')).Select(title => title.Value).SkipWhile(word => Parse(word).Name != "x"),
            ];
    }

    private static string[] SplitOutsideQuotes(string line, char separator)
    {
        List<string> cells = [""];
        bool isQuoted = false;
        foreach (char mark in line)
        {
            isQuoted ^= mark == '"' && (isQuoted || cells[^1].Trim() == "");
            if (mark == separator && !isQuoted)
                cells.Add("");
            else
                cells[^1] += mark;
        }
        return [.. cells];
    }

    /// <summary>One cell for each column of the table; null if they cannot be matched.</summary>
    private string[]? Aligned(string[] cells)
    {
        string[] blanks = [.. Enumerable.Repeat("", table.Columns)];
        string[] filled = Array.FindAll(cells, cell => cell.Trim() != "");
        if (cells.Length == table.Columns && (table.Separator != '\t' || numeric.All(column => cells[column] != "" || column == 0)))
            return cells;
        if (filled.Length == numeric.Length)
            return [.. blanks.Select((_, column) => numeric.Contains(column) ? filled[Array.IndexOf(numeric, column)] : "")];

        // R writes no title over its row numbers. Other programs leave out those of the last columns.
        if (cells.Length == table.Columns - 1 && (table.NumbersRows(0) || table.TextColumns is [0, ..]))
            return ["", .. cells];
        bool namesThree = cells.Length >= 3 && cells.Length < table.Columns && NamesAxes(Array.ConvertAll(cells, Parse));
        return namesThree ? [.. cells, .. blanks[cells.Length..]] : null;
    }
}

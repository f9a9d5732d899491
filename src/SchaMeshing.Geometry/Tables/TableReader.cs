using System.Text;

namespace SchaMeshing.Geometry;

/// <summary>
/// Finds the table in a text, as instruments and spreadsheets write them. Cells are separated by blanks, tabs, commas or
/// semicolons, and one that is empty or marked as unmeasured becomes NaN.
/// </summary>
internal sealed class TableReader(ScanReading reading, IEnumerable<string> missingWords)
{
    /// <summary>The layout is judged from no more than about this many lines.</summary>
    private const int SampledLines = 200;

    /// <summary>A row of x values has at least this many cells.</summary>
    private const int ShortestAxis = 4;

    /// <summary>A line of a header with more numbers than this, and nothing else, looks like a row of the table.</summary>
    private const int MostNumbersInHeader = 10;

    private readonly TableRow row = new(missingWords);
    private readonly List<double> cells = [];
    private readonly List<string> header = [];
    private readonly List<string> footer = [];

    /// <summary>The numbers of rows that stand before an empty line.</summary>
    private readonly SortedSet<int> blockEnds = [0];
    private Layout layout = new(TableRow.Blanks, 0, []);
    private double[]? topAxis;

    // The first lines of numbers with each decimal mark.
    private int? commaLine;
    private int? pointLine;
    private bool hasPlainDecimalComma;

    /// <summary>The fault in a line that passes for a title or a footer, unless numbers follow it.</summary>
    private (int Line, string Cause)? stray;

    /// <summary>The first of the lines that are not text. Those before it are the header of a table of numbers alone.</summary>
    public int FirstNumbers(TextBlock text)
    {
        for (int line = 0; line < text.Count; line++)
        {
            Watch.Advance(line, text.Count, Effort.Step);
            row.Parse(text[line], TableRow.SeparatorOf(text[line]));
            if (row.TextCells.Count == 0 && row.NumberCount > 0)
                return line;
        }
        return text.Count;
    }

    /// <summary>All numbers up to the first line of text, however they are dealt out to lines.</summary>
    public double[] ReadWrapped(TextBlock text)
    {
        var numbers = new List<double>();
        for (int line = 0; line < text.Count; line++)
        {
            Watch.Advance(line, text.Count, Effort.Step);
            if (TableRow.IsBlank(text[line]))
                continue;
            row.Parse(text[line].TrimEnd(" \t,;"u8), TableRow.SeparatorOf(text[line]));
            if (row.TextCells.Count > 0 && row.NumberCount > 1)
                throw Fault(text.NumberOf(line), NotANumber(row.TextCells[0].Text));
            if (row.TextCells.Count > 0)
                break;
            numbers.AddRange(row.Values);
        }
        return [.. numbers];
    }

    public NumberTable Read(TextBlock text)
    {
        layout = LayoutOf(text);
        for (int line = 0; line < text.Count; line++)
        {
            Watch.Advance(line, text.Count, Effort.Step);
            Take(text[line], text.NumberOf(line));
        }
        if (commaLine is not null && pointLine is not null)
        {
            throw InputFile.Malformed(
                $"{reading.Path}: line {commaLine} has a decimal comma and line {pointLine} a decimal point. Use one, with no thousands separators."
            );
        }
        if (cells.Count == 0)
            throw NoTable("");
        if (commaLine is not null && !hasPlainDecimalComma)
        {
            reading.Warn(
                DiagnosticCode.Assumed,
                $"Every comma in the numbers of {reading.Path} has three digits after it, and was taken for a decimal mark. If they part thousands, remove them."
            );
        }
        return new NumberTable(layout.Columns, [.. cells])
        {
            Header = [.. header],
            Footer = [.. footer],
            Separator = (char)layout.Separator,
            TextColumns = layout.TextColumns,
            TopAxis = topAxis,
            Blocks = EqualBlocks(),
        };
    }

    private static string NotANumber(string text) =>
        $"{Phrase.Quote(text)} is not a number. Mark a missing point with NaN or an empty cell.";

    private int EqualBlocks()
    {
        blockEnds.Add(cells.Count / layout.Columns);
        int[] sizes = [.. blockEnds.Zip(blockEnds.Skip(1), (start, end) => end - start)];
        return sizes[0] >= ShortestAxis && sizes.All(size => size == sizes[0]) ? sizes.Length : 1;
    }

    private InputException Fault(int line, Phrase cause) => InputFile.Malformed($"{reading.Path}, line {line}: {cause}");

    private InputException NoTable(string hint) => new(DiagnosticCode.FileUnsupported, $"{reading.Path} holds no table of numbers.{hint}");

    /// <summary>The layout that most numbers stand in, from a sample of lines that is spread over the file.</summary>
    private Layout LayoutOf(TextBlock text)
    {
        var samples = new List<(byte Separator, double[] Values, int[] TextCells)>();
        string hint = "";
        for (int line = text.Count - 1; line >= 0; line -= 1 + text.Count / SampledLines)
        {
            if (TableRow.IsBlank(text[line]) || TableRow.IsComment(text[line]))
                continue;
            byte guess = TableRow.SeparatorOf(text[line]);
            row.Parse(text[line], guess);
            if (row.NumberCount > (row.TextCells.Count == 0 ? 0 : 1))
                samples.Add((guess, [.. row.Values], [.. row.TextCells.Select(cell => cell.Column)]));
            if (row.NumberCount > 1 && row.TextCells.Count > 0)
                hint = Phrase.Of($" In line {text.NumberOf(line)}, {Phrase.Quote(row.TextCells[0].Text)} is not a number.");
        }

        // A column of text has words, and no numbers.
        var votes = new List<(Layout Layout, int Numbers)>();
        foreach (var alike in samples.GroupBy(sample => (sample.Separator, Columns: sample.Values.Length)))
        {
            bool IsText(int column) => alike.Count() > 1 && !alike.Any(sample => double.IsFinite(sample.Values[column]));
            int[] textColumns = [.. alike.SelectMany(sample => sample.TextCells).Distinct().Where(IsText).Order()];
            int numbers = alike
                .Where(sample => !sample.TextCells.Except(textColumns).Any())
                .Sum(sample => sample.Values.Length - textColumns.Length);
            votes.Add((new Layout(alike.Key.Separator, alike.Key.Columns, textColumns), numbers));
        }
        return votes.Exists(vote => vote.Numbers > 0) ? votes.MaxBy(vote => vote.Numbers).Layout : throw NoTable(hint);
    }

    private void Take(ReadOnlySpan<byte> line, int number)
    {
        bool inHeader = cells.Count == 0;
        if (TableRow.IsBlank(line))
        {
            blockEnds.Add(cells.Count / layout.Columns);
            return;
        }
        if (!inHeader && TableRow.IsComment(line))
        {
            footer.Add(Encoding.UTF8.GetString(line));
            return;
        }

        row.Parse(line, layout.Separator);
        string? text = MisplacedText();
        bool isTitles = inHeader && layout.TextColumns.Length > 0 && (row.NumberCount < 2 || TableRow.IsComment(line));
        if (text is null && row.Count == layout.Columns && !isTitles)
            TakeNumbers(number);
        else if (inHeader)
            TakeHeader(line, number, text);
        else
            TakeFooter(line, number, text);
    }

    /// <summary>The first text of the row that stands in a column of numbers.</summary>
    private string? MisplacedText()
    {
        foreach ((int column, string text) in row.TextCells)
        {
            if (!layout.TextColumns.Contains(column))
                return text;
        }
        return null;
    }

    private void TakeNumbers(int number)
    {
        if (stray is { } fault)
            throw Fault(fault.Line, fault.Cause);
        if (footer.Count > 0 && new TableHeader(TextBlock.AsHeader(footer)).DescribesATable)
            throw Fault(number, "a second table begins here, under a header of its own. Keep one table in a file.");
        footer.Clear();
        cells.AddRange(row.Values);
        if (row.HasDecimalComma)
            commaLine ??= number;
        hasPlainDecimalComma |= row.HasPlainDecimalComma;
        if (row.HasDecimalPoint)
            pointLine ??= number;
    }

    private void TakeHeader(ReadOnlySpan<byte> line, int number, string? text)
    {
        header.Add(Encoding.UTF8.GetString(line));

        // A row of x values has text in its corner, or no cell there.
        int axisWidth = row.TextCells.Count == 0 ? layout.Columns - 1 : layout.Columns;
        bool isAxis = row.Count >= ShortestAxis && row.Count == axisWidth && row.Values.Skip(1).All(double.IsFinite);
        topAxis = isAxis ? [.. row.Values.TakeLast(layout.Columns - 1)] : null;

        // A first row with one malformed number, or a spreadsheet's #VALUE!, must not pass for a title. Nor must one that is short.
        bool isMalformed = text is not null && (text is ['#', .., '!' or '?'] || text.Any(char.IsDigit));
        bool isOtherwiseWhole = row.Count == layout.Columns && row.NumberCount == layout.Columns - layout.TextColumns.Length - 1;
        bool isShort = text is null && !isAxis && row.NumberCount > MostNumbersInHeader;
        stray = null;
        if (isMalformed && isOtherwiseWhole && layout.Columns > 1)
            stray = (number, NotANumber(text!));
        if (isShort)
            stray = (
                number,
                $"this row has {row.Count} values, and those below have {layout.Columns}. If rows are wrapped, the header must count the columns and rows."
            );
    }

    /// <summary>Text below the numbers is a footer. A line that is mostly numbers is a faulty row.</summary>
    private void TakeFooter(ReadOnlySpan<byte> line, int number, string? text)
    {
        if (text is null && row.NumberCount > 0)
            throw Fault(
                number,
                $"this row has {row.Count} values, and those above have {layout.Columns}. If it is the last, the file was cut off."
            );
        if (text is not null && row.NumberCount > layout.Columns / 2)
            throw Fault(number, $"{Phrase.Quote(text)} is not a number. If it marks a missing point, give it with {Option.Missing}.");
        footer.Add(Encoding.UTF8.GetString(line));
        stray ??= (number, $"{Phrase.Quote(text ?? footer[^1])} is not a number, and stands among the numbers. Keep one table in a file.");
    }

    private sealed record Layout(byte Separator, int Columns, int[] TextColumns);
}

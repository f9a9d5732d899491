using System.Text;

namespace SchaMeshing.Geometry;

/// <summary>
/// A rectangle of numbers under any header, as instruments and spreadsheets write them. Cells are separated by blanks, tabs,
/// commas or semicolons, and one that is empty or marked as unmeasured becomes NaN.
/// </summary>
internal sealed class NumberTable
{
    /// <summary>The layout is judged from no more than about this many lines.</summary>
    private const int SampledLines = 200;

    /// <summary>A row of x values has at least this many cells.</summary>
    private const int ShortestAxis = 4;

    /// <summary>An empty first column is dropped only from a table up to this wide. In a matrix it is missing heights.</summary>
    private const int WidestWithLeftMargin = 5;

    private readonly string path;
    private readonly List<double> cells = [];
    private readonly List<string> header = [];
    private readonly TableRow row = new();
    private byte separator;

    // The first lines of numbers with each decimal mark.
    private int? commaLine;
    private int? pointLine;

    /// <summary>The fault in a line that passes for a title or a footer, unless numbers follow it.</summary>
    private (int Line, string Cause)? stray;

    private NumberTable(string path) => this.path = path;

    /// <summary>The lines above the numbers.</summary>
    public IReadOnlyList<string> Header => header;

    public int Columns { get; private set; }

    public int Rows => cells.Count / Columns;

    /// <summary>The numbers of the line just above, if it is one cell short or has no number in its corner, like a row of x values.</summary>
    public double[]? TopAxis { get; private set; }

    public double this[int row, int column] => cells[row * Columns + column];

    public static NumberTable Read(string path, long limit)
    {
        var table = new NumberTable(path);
        table.Read(InputFile.AsUtf8(InputFile.Bytes(path, limit)).Span);
        return table;
    }

    private static List<Range> Lines(ReadOnlySpan<byte> text)
    {
        var lines = new List<Range>();
        int start = 0;
        while (start < text.Length)
        {
            (int end, int next) = TextScanner.FirstLine(text[start..]);
            lines.Add(start..(start + end));
            start += next;
        }
        return lines;
    }

    private static string NotANumber(string? text) =>
        $"{Phrase.Quote(text)} is not a number. Mark a missing point with NaN or an empty cell.";

    private InputException Fault(int line, Phrase cause) => InputFile.Malformed($"{path}, line {line}: {cause}");

    private void Read(ReadOnlySpan<byte> text)
    {
        List<Range> lines = Lines(text);
        (separator, Columns) = Layout(text, lines);
        for (int i = 0; i < lines.Count; i++)
        {
            ReadOnlySpan<byte> line = text[lines[i]];
            bool inHeader = cells.Count == 0;
            if (TableRow.IsBlank(line) || (!inHeader && TableRow.IsComment(line)))
                continue;
            row.Parse(line, separator);
            if (row.FirstText is null && row.Count == Columns)
                TakeNumbers(i + 1);
            else if (inHeader)
                TakeHeader(line, i + 1);
            else
                TakeFooter(i + 1);
        }
        if (commaLine is not null && pointLine is not null)
        {
            throw InputFile.Malformed(
                $"{path}: line {commaLine} has a decimal comma and line {pointLine} a decimal point. Use one, with no thousands separators."
            );
        }
        DropEmptyMargins();
    }

    /// <summary>The separator and the width that most numeric lines have, from a sample spread over the file.</summary>
    private (byte Separator, int Columns) Layout(ReadOnlySpan<byte> text, List<Range> lines)
    {
        var votes = new Dictionary<(byte, int), int>();
        string hint = "";
        int stride = 1 + lines.Count / SampledLines;
        for (int i = lines.Count - 1; i >= 0; i -= stride)
        {
            ReadOnlySpan<byte> line = text[lines[i]];
            if (TableRow.IsBlank(line))
                continue;
            byte guess = TableRow.SeparatorOf(line);
            row.Parse(line, guess);

            // A line has a vote for each of its cells.
            if (row.FirstText is null && row.NumberCount > 0)
                votes[(guess, row.Count)] = votes.GetValueOrDefault((guess, row.Count)) + row.Count;
            else if (row.NumberCount > 1)
                hint = Phrase.Of($" In line {i + 1}, {Phrase.Quote(row.FirstText)} is not a number; remove any column of text.");
        }
        if (votes.Count == 0)
            throw InputFile.Malformed($"{path} holds no table of numbers.{hint}");
        return votes.MaxBy(vote => vote.Value).Key;
    }

    private void TakeNumbers(int number)
    {
        if (stray is { } fault)
            throw Fault(fault.Line, fault.Cause);
        cells.AddRange(row.Values);
        if (row.HasDecimalComma)
            commaLine ??= number;
        if (row.HasDecimalPoint)
            pointLine ??= number;
    }

    private void TakeHeader(ReadOnlySpan<byte> line, int number)
    {
        header.Add(Encoding.UTF8.GetString(line));

        // A row of x values has text in its corner, or no cell there.
        string? text = row.FirstText;
        int axisWidth = text is null ? Columns - 1 : Columns;
        bool isAxis = row.Count >= ShortestAxis && row.Count == axisWidth && row.Values.Skip(1).All(double.IsFinite);
        TopAxis = isAxis ? [.. row.Values.TakeLast(Columns - 1)] : null;

        // A first row with one malformed number, or a spreadsheet's #VALUE!, must not pass for a title.
        bool isMalformed = text is not null && (text is ['#', .., '!' or '?'] || text.Any(char.IsDigit));
        bool isOtherwiseWhole = row.Count == Columns && row.NumberCount == Columns - 1;
        stray = isMalformed && isOtherwiseWhole ? (number, NotANumber(text)) : null;
    }

    /// <summary>Text below the numbers is a footer. A line that is mostly numbers is a faulty row.</summary>
    private void TakeFooter(int number)
    {
        if (row.FirstText is null)
            throw Fault(
                number,
                $"this row has {row.Count} values, and those above have {Columns}. If it is the last, the file was cut off."
            );
        if (row.NumberCount > Columns / 2)
            throw Fault(number, NotANumber(row.FirstText));
        stray ??= (number, $"{Phrase.Quote(row.FirstText)} is not a number, and stands among the numbers. Keep one table in a file.");
    }

    /// <summary>A separator at the end or the start of every line makes a column that holds nothing.</summary>
    private void DropEmptyMargins()
    {
        if (separator == TableRow.Blanks || Columns < 2)
            return;
        int first = Columns <= WidestWithLeftMargin && IsEmpty(0) ? 1 : 0;
        int end = IsEmpty(Columns - 1) ? Columns - 1 : Columns;
        if (end - first == Columns || end <= first)
            return;

        int kept = 0;
        for (int i = 0; i < cells.Count; i++)
        {
            int column = i % Columns;
            if (column >= first && column < end)
                cells[kept++] = cells[i];
        }
        cells.RemoveRange(kept, cells.Count - kept);
        Columns = end - first;
    }

    private bool IsEmpty(int column) => Enumerable.Range(0, Rows).All(index => double.IsNaN(this[index, column]));
}

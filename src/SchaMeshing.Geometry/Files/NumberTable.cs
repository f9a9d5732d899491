using System.Text;

namespace SchaMeshing.Geometry;

/// <summary>
/// A rectangle of numbers under any header, as instruments and spreadsheets write them. Cells are parted by blanks, tabs,
/// commas or semicolons, and one that is empty or marked as unmeasured becomes NaN.
/// </summary>
internal sealed class NumberTable
{
    private static readonly string[] MissingMarks =
    [
        "nan",
        "-nan",
        "na",
        "n/a",
        "#n/a",
        "#nv",
        "bad",
        "null",
        "none",
        "inf",
        "-inf",
        "+inf",
        "no data",
        "nodata",
    ];
    private readonly string path;
    private readonly List<double> cells = [];
    private readonly List<string> header = [];
    private byte separator;
    private int commaLine,
        pointLine;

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
        for (int start = 0; start < text.Length; )
        {
            int end = text[start..].IndexOfAny((byte)'\n', (byte)'\r') is var length and >= 0 ? start + length : text.Length;
            lines.Add(start..end);
            start = end + (text[end..].StartsWith("\r\n"u8) ? 2 : 1);
        }
        return lines;
    }

    private static string NoNumber(string? word) =>
        $"{Phrase.Quote(word)} is not a number. Mark a missing point with NaN or an empty cell.";

    private static bool IsIdle(ReadOnlySpan<byte> line) => line.TrimStart(" \t,;\"\0\u001a"u8).IsEmpty;

    private static bool IsComment(ReadOnlySpan<byte> line) =>
        line.TrimStart(" \t"u8) is [(byte)'#' or (byte)'%', ..] and not [_, (byte)'N', (byte)'/' or (byte)'V', ..];

    private static byte SeparatorOf(ReadOnlySpan<byte> line)
    {
        if (line.Contains((byte)';'))
            return (byte)';';
        if (line.Trim("\t "u8).Contains((byte)'\t'))
            return line.Contains((byte)' ') && line.IndexOf("\t\t"u8) < 0 && line.IndexOf(",\t"u8) < 0 ? (byte)' '
                : line.IndexOf(",\t"u8) < 0 ? (byte)'\t'
                : (byte)',';
        ReadOnlySpan<byte> core = line.Trim(" "u8);
        bool blanksPart = core.Contains((byte)' ') && core.IndexOf(", "u8) < 0 && core.IndexOf(" ,"u8) < 0 && !core.Contains((byte)'"');
        return core.Contains((byte)',') && !blanksPart ? (byte)',' : (byte)' ';
    }

    private void Read(ReadOnlySpan<byte> text)
    {
        List<Range> lines = Lines(text);
        (separator, Columns) = Layout(text, lines);
        (commaLine, pointLine) = (0, 0);
        var row = new List<double>();
        (int Line, string Cause)? stray = null;
        for (int i = 0; i < lines.Count; i++)
        {
            ReadOnlySpan<byte> line = text[lines[i]];
            if (IsIdle(line) || cells.Count > 0 && IsComment(line))
                continue;
            (int commas, int points) = (commaLine, pointLine);
            string? word = Parse(line, i + 1, row);
            if (word is null && row.Count == Columns)
            {
                if (stray is var (number, cause))
                    throw new InputException($"{path}, line {number}: {cause}");
                cells.AddRange(row);
                continue;
            }
            (commaLine, pointLine) = (commas, points);
            if (cells.Count == 0)
            {
                header.Add(Encoding.UTF8.GetString(line));
                bool isAxis =
                    row.Count > 3 && row.Skip(1).All(double.IsFinite) && (word is null ? row.Count == Columns - 1 : row.Count == Columns);
                TopAxis = isAxis ? [.. row.Skip(row.Count - (Columns - 1))] : null;

                // A first row with one spoilt number must not pass for a title.
                bool isSpoilt = word is ['#', .., '!' or '?'] || word?.Any(char.IsDigit) == true;
                stray = isSpoilt && row.Count == Columns && row.Count(double.IsFinite) == Columns - 1 ? (i + 1, NoNumber(word)) : null;
            }
            else if (word is null || row.Count(double.IsFinite) > Columns / 2)
            {
                throw new InputException(
                    $"{path}, line {i + 1}: "
                        + (
                            word is null
                                ? Phrase.Of(
                                    $"this row has {row.Count} values, and those above have {Columns}. If it is the last, the file was cut off."
                                )
                                : NoNumber(word)
                        )
                );
            }
            else
            {
                // Text below the numbers is a footer, unless more numbers follow it.
                stray ??= (i + 1, $"{Phrase.Quote(word)} is not a number, and stands among the numbers. Keep one table in a file.");
            }
        }
        if (commaLine > 0 && pointLine > 0)
            throw new InputException(
                $"{path}: line {commaLine} has a decimal comma and line {pointLine} a decimal point. Use one, with no thousands separators."
            );
        DropEmptyMargins();
    }

    /// <summary>The separator and the width that most numeric lines have, from a sample spread over the file.</summary>
    private (byte, int) Layout(ReadOnlySpan<byte> text, List<Range> lines)
    {
        var votes = new Dictionary<(byte, int), int>();
        var row = new List<double>();
        string hint = "";
        for (int i = lines.Count - 1; i >= 0; i -= 1 + lines.Count / 200)
        {
            if (IsIdle(text[lines[i]]))
                continue;
            separator = SeparatorOf(text[lines[i]]);
            if (Parse(text[lines[i]], i + 1, row) is not { } word)
                votes[(separator, row.Count)] = votes.GetValueOrDefault((separator, row.Count)) + row.Count;
            else if (row.Count(double.IsFinite) > 1)
                hint = Phrase.Of($" In line {i + 1}, {Phrase.Quote(word)} is not a number; remove any column of text.");
        }
        return votes.Count > 0 ? votes.MaxBy(vote => vote.Value).Key : throw new InputException($"{path} holds no table of numbers.{hint}");
    }

    /// <summary>Splits a line into <paramref name="row"/>. Returns the first cell that is neither a number nor missing, if any.</summary>
    private string? Parse(ReadOnlySpan<byte> line, int number, List<double> row)
    {
        row.Clear();
        string? word = null;
        for (bool more = true; more; )
        {
            if (separator == ' ' && (line = line.Trim(" \t"u8)).IsEmpty)
                break;
            int from = line is [(byte)'"', .. var quoted] ? quoted.IndexOf((byte)'"') + 1 : 0;
            int end = separator == ' ' ? line[from..].IndexOfAny((byte)' ', (byte)'\t') : line[from..].IndexOf(separator);
            ReadOnlySpan<byte> cell = (end < 0 ? line : line[..(from + end)]).Trim(" \t\""u8);
            more = end >= 0;
            line = more ? line[(from + end + 1)..] : default;
            if (TextScanner.TryNumber(cell, out double value))
            {
                if (commaLine == 0 && cell.Contains((byte)','))
                    commaLine = number;
                if (pointLine == 0 && cell.Contains((byte)'.'))
                    pointLine = number;
                row.Add(double.IsFinite(value) ? value : double.NaN);
                continue;
            }
            row.Add(double.NaN);
            if (
                word is null
                && !cell.Trim("*-"u8).IsEmpty
                && Encoding.UTF8.GetString(cell) is var mark
                && !MissingMarks.Contains(mark, StringComparer.OrdinalIgnoreCase)
            )
                word = mark;
        }
        return word ?? (cells.Count == 0 && line.IsEmpty && !row.Exists(double.IsFinite) && row.Count != Columns ? "" : null);
    }

    /// <summary>A separator at the end or the start of every line makes a column that holds nothing.</summary>
    private void DropEmptyMargins()
    {
        bool IsEmpty(int column) => Enumerable.Range(0, Rows).All(row => double.IsNaN(this[row, column]));
        if (separator == ' ' || Columns < 2)
            return;
        int first = IsEmpty(0) && Columns <= 5 ? 1 : 0,
            end = IsEmpty(Columns - 1) ? Columns - 1 : Columns,
            width = Columns,
            kept = 0;
        if (end - first == width || end <= first)
            return;
        for (int i = 0; i < cells.Count; i++)
            if (i % width >= first && i % width < end)
                cells[kept++] = cells[i];
        cells.RemoveRange(kept, cells.Count - kept);
        Columns = end - first;
    }
}

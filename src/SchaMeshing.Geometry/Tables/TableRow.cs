using System.Text;

namespace SchaMeshing.Geometry;

/// <summary>One line of a <see cref="NumberTable"/>, split into cells. One instance is reused for line after line.</summary>
/// <param name="furtherMarks">Words that mark a missing point, besides the usual ones.</param>
internal sealed class TableRow(IEnumerable<string> furtherMarks)
{
    /// <summary>The separator that stands for any run of blanks and tabs.</summary>
    public const byte Blanks = (byte)' ';

    /// <summary>What programs, spreadsheets in several languages, and the C libraries of Windows write for no number.</summary>
    private const string UsualMarks =
        "nan|na|n/a|n.a.|#n/a|#nv|#n/d|bad|null|none|inf|no data|nodata|invalid|missing|undefined|void|"
        + "nan(ind)|1.#qnan|1.#qnan0|1.#ind|1.#ind00|1.#inf|1.#inf00";

    private readonly HashSet<string> marks = new(UsualMarks.Split('|').Concat(furtherMarks), StringComparer.OrdinalIgnoreCase);

    /// <summary>The value of each cell; NaN where it is missing or is text.</summary>
    public List<double> Values { get; } = [];

    public int Count => Values.Count;

    public int NumberCount => Values.Count(double.IsFinite);

    /// <summary>The cells that are neither numbers nor missing.</summary>
    public List<(int Column, string Text)> TextCells { get; } = [];

    public bool HasDecimalComma { get; private set; }

    /// <summary>Whether it has a comma that cannot part thousands.</summary>
    public bool HasPlainDecimalComma { get; private set; }

    public bool HasDecimalPoint { get; private set; }

    /// <summary>Zygo writes this between blanks.</summary>
    private static ReadOnlySpan<byte> TwoWordMark => "no data"u8;

    /// <summary>Whether a line holds nothing but separators, quotes and end-of-file marks.</summary>
    public static bool IsBlank(ReadOnlySpan<byte> line) => line.TrimStart(" \t,;\"\0\u001a"u8).IsEmpty;

    /// <summary>Whether a line begins with # or %, other than a spreadsheet's #N/A or #NV.</summary>
    public static bool IsComment(ReadOnlySpan<byte> line) =>
        line.TrimStart(" \t"u8) is [(byte)'#' or (byte)'%', ..] and not [_, (byte)'N', (byte)'/' or (byte)'V', ..];

    /// <summary>Guesses a line's separator, where a comma may also be a decimal mark.</summary>
    public static byte SeparatorOf(ReadOnlySpan<byte> line)
    {
        if (line.Contains((byte)';'))
            return (byte)';';

        // A tab after a comma is padding. Tabs among blanks are padding too, unless two of them enclose an empty cell.
        if (line.Trim("\t "u8).Contains((byte)'\t'))
        {
            if (Holds(line, ",\t"u8))
                return (byte)',';
            return line.Contains((byte)' ') && !Holds(line, "\t\t"u8) ? Blanks : (byte)'\t';
        }

        // Where blanks stand between cells and never beside a comma, the commas are decimal marks.
        ReadOnlySpan<byte> core = line.Trim(" "u8);
        bool blanksSeparate = core.Contains((byte)' ') && !Holds(core, ", "u8) && !Holds(core, " ,"u8) && !core.Contains((byte)'"');
        return core.Contains((byte)',') && (!blanksSeparate || HasCommasInAWord(core)) ? (byte)',' : Blanks;
    }

    /// <summary>Replaces its content with the cells of a line.</summary>
    public void Parse(ReadOnlySpan<byte> line, byte separator)
    {
        Values.Clear();
        TextCells.Clear();
        HasDecimalComma = false;
        HasPlainDecimalComma = false;
        HasDecimalPoint = false;
        while (true)
        {
            if (separator == Blanks)
            {
                line = line.Trim(" \t"u8);
                if (line.IsEmpty)
                    return;
            }
            int end = EndOfCell(line, separator);
            Add(line[..end].Trim(" \t\""u8));
            if (end == line.Length)
                return;
            line = line[(end + 1)..];
        }
    }

    /// <summary>A word processor or a spreadsheet may write a true minus sign, or pad with a no-break space.</summary>
    private static bool TryTypesetNumber(ReadOnlySpan<byte> cell, out double value)
    {
        value = double.NaN;
        return !Ascii.IsValid(cell)
            && TextScanner.TryNumber(Encoding.UTF8.GetBytes(PlainText.Of(Encoding.UTF8.GetString(cell))), out value);
    }

    private static bool MayPartThousands(ReadOnlySpan<byte> number) =>
        number is [not (byte)'0', .., (byte)',', _, _, _] and { Length: <= 7 };

    /// <summary>Two commas with no blank between them are no decimal marks.</summary>
    private static bool HasCommasInAWord(ReadOnlySpan<byte> line)
    {
        foreach (Range word in line.Split((byte)' '))
        {
            if (line[word].Count((byte)',') > 1)
                return true;
        }
        return false;
    }

    private static bool Holds(ReadOnlySpan<byte> line, ReadOnlySpan<byte> piece) => line.IndexOf(piece) >= 0;

    /// <summary>The first separator that is not inside quotes at the start, or else the end of the line.</summary>
    private static int EndOfCell(ReadOnlySpan<byte> line, byte separator)
    {
        int from = line is [(byte)'"', ..] ? line[1..].IndexOf((byte)'"') + 1 : 0;
        if (line.Length >= TwoWordMark.Length && Ascii.EqualsIgnoreCase(line[..TwoWordMark.Length], TwoWordMark))
            from = TwoWordMark.Length;
        ReadOnlySpan<byte> rest = line[from..];
        int found = separator == Blanks ? rest.IndexOfAny((byte)' ', (byte)'\t') : rest.IndexOf(separator);
        return found < 0 ? line.Length : from + found;
    }

    private void Add(ReadOnlySpan<byte> cell)
    {
        if (TextScanner.TryNumber(cell, out double value) || TryTypesetNumber(cell, out value))
        {
            Values.Add(double.IsFinite(value) ? value : double.NaN);
            HasDecimalComma = HasDecimalComma || cell.Contains((byte)',');
            HasPlainDecimalComma = HasPlainDecimalComma || (cell.Contains((byte)',') && !MayPartThousands(cell.TrimStart("+-"u8)));
            HasDecimalPoint = HasDecimalPoint || cell.Contains((byte)'.');
            return;
        }

        // A cell that is empty, or only stars, dashes and question marks, is missing.
        Values.Add(double.NaN);
        if (cell.Trim("*-?"u8).IsEmpty)
            return;
        string text = Encoding.UTF8.GetString(cell);
        if (!marks.Contains(text.TrimStart('+', '-')))
            TextCells.Add((Count - 1, text));
    }
}

using System.Globalization;
using System.Text;

namespace SchaMeshing.Geometry;

/// <summary>Reads UTF-8 text by lines and words without allocating, and knows where it is for error messages.</summary>
internal ref struct TextScanner(ReadOnlySpan<byte> text, string path)
{
    /// <summary>A longer word is not tried with a decimal comma or a Fortran exponent, which takes a copy on the stack.</summary>
    private const int LongestNumber = 64;

    /// <summary>So many lines take some milliseconds.</summary>
    private const int LinesPerReport = 8192;

    private readonly int length = text.Length;
    private ReadOnlySpan<byte> rest = text;
    private int remainingAtReport = text.Length;

    public int LineNumber { get; private set; }

    /// <summary>What is left of the current line.</summary>
    public ReadOnlySpan<byte> Line { get; private set; }

    /// <summary>How many bytes follow the current line and its end.</summary>
    public readonly int Remaining => rest.Length;

    private static ReadOnlySpan<byte> Blanks => " \t\f\v\0\u001a"u8;

    /// <summary>Where the first line ends, and where the next begins: after a line feed, a carriage return or both.</summary>
    public static (int End, int Next) FirstLine(ReadOnlySpan<byte> text)
    {
        int end = text.IndexOfAny((byte)'\n', (byte)'\r');
        if (end < 0)
            return (text.Length, text.Length);
        int breakLength = text[end..].StartsWith("\r\n"u8) ? 2 : 1;
        return (end, end + breakLength);
    }

    /// <summary>Moves to the next line that is not blank.</summary>
    public bool NextLine()
    {
        while (!rest.IsEmpty)
        {
            (int end, int next) = FirstLine(rest);
            Line = rest[..end].Trim(Blanks);
            rest = rest[next..];
            LineNumber++;
            if (LineNumber % LinesPerReport == 0)
                Report();
            if (!Line.IsEmpty)
                return true;
        }
        Line = default;
        return false;
    }

    /// <summary>The next word of the line; empty at its end.</summary>
    public ReadOnlySpan<byte> Word()
    {
        int end = Line.IndexOfAny((byte)' ', (byte)'\t');
        ReadOnlySpan<byte> word = end >= 0 ? Line[..end] : Line;
        Line = Line[word.Length..].TrimStart(Blanks);
        return word;
    }

    /// <summary>The next word, on this line or a later one; empty at the end of the text.</summary>
    public ReadOnlySpan<byte> AnyWord() => !Line.IsEmpty || NextLine() ? Word() : default;

    public void SkipLine() => Line = default;

    public Vector3d Point() => new(Number(Word()), Number(Word()), Number(Word()));

    public readonly double Number(ReadOnlySpan<byte> word) =>
        TryNumber(word, out double value) && double.IsFinite(value) ? value : throw Expected("a number", word);

    public readonly int Integer(ReadOnlySpan<byte> word) =>
        int.TryParse(word, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int value)
            ? value
            : throw Expected("a whole number", word);

    /// <summary>Also takes a decimal comma and a Fortran exponent (1.5D-3).</summary>
    public static bool TryNumber(ReadOnlySpan<byte> word, out double value)
    {
        if (double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out value))
            return true;
        if (word.Length is 0 or > LongestNumber)
            return false;
        Span<byte> plain = stackalloc byte[word.Length];
        for (int i = 0; i < word.Length; i++)
            plain[i] = word[i] switch
            {
                (byte)',' => (byte)'.',
                (byte)'D' or (byte)'d' => (byte)'e',
                _ => word[i],
            };
        return double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out value);
    }

    /// <summary>The error for a word that is not what the format asks for. An empty one is the end of the line or of the file.</summary>
    public readonly InputException Expected(string what, ReadOnlySpan<byte> found)
    {
        if (!found.IsEmpty)
            return Error($"expected {what}, but found {Phrase.Quote(Encoding.UTF8.GetString(found))}.");
        if (rest.IsEmpty)
            return Error($"the file ends where {what} should follow, so it was cut off. Export or copy it again.");
        return Error($"the line ends where {what} should follow.");
    }

    /// <summary>An error at the current line.</summary>
    public readonly InputException Error(Phrase cause) => InputFile.Malformed($"{path}, line {LineNumber}: {cause}");

    private void Report()
    {
        Watch.Advance(Effort.Step * (remainingAtReport - rest.Length) / length);
        remainingAtReport = rest.Length;
    }
}

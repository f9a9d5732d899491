using System.Text;

namespace SchaMeshing.Geometry;

/// <summary>Lines of UTF-8 text: all of a file, or the part of it that holds one table.</summary>
internal sealed class TextBlock
{
    /// <summary>A longer line is no line of a header, and no more lines than that are. This bounds the work on them.</summary>
    private const int LongestHeaderLine = 1000;
    private const int MostHeaderLines = 5000;

    private readonly ReadOnlyMemory<byte> text;
    private readonly ArraySegment<Range> lines;

    public TextBlock(ReadOnlyMemory<byte> text)
    {
        this.text = text;
        var ranges = new List<Range>();
        int start = 0;
        while (start < text.Length)
        {
            Watch.Check();
            (int end, int next) = TextScanner.FirstLine(text.Span[start..]);
            ranges.Add(start..(start + end));
            start += next;
        }
        lines = ranges.ToArray();
    }

    private TextBlock(ReadOnlyMemory<byte> text, ArraySegment<Range> lines)
    {
        this.text = text;
        this.lines = lines;
    }

    public int Count => lines.Count;

    public ReadOnlySpan<byte> this[int line] => text.Span[lines[line]];

    /// <summary>Those of the lines that may be read as a header, in their own code page.</summary>
    public static string[] AsHeader(IEnumerable<string> lines) =>
        CodePages.Decoded(lines.Where(line => line.Length < LongestHeaderLine).Take(MostHeaderLines));

    /// <summary>The number of a line in the whole file, from 1.</summary>
    public int NumberOf(int line) => lines.Offset + line + 1;

    /// <summary>Empty beyond the last line.</summary>
    public string Text(int line) => line < Count ? Encoding.UTF8.GetString(this[line]) : "";

    /// <summary>Those of the lines from <paramref name="start"/> to before <paramref name="end"/> that there are.</summary>
    public TextBlock Part(int start, int end) => new(text, lines[Math.Min(start, Count)..Math.Min(end, Count)]);

    public TextBlock From(int start) => Part(start, Count);

    /// <summary>Whether a line begins with something other than a number, as those of a header do.</summary>
    public bool BeginsWithText(int line) =>
        this[line].TrimStart(" \t\","u8) is [byte first, ..]
        && !char.IsAsciiDigit((char)first)
        && first is not ((byte)'-' or (byte)'+' or (byte)'.');
}

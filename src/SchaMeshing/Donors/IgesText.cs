using System.Text;

namespace SchaMeshing;

/// <summary>IGES is read by column, and its strings by their length, so a letter outside ASCII must keep the width that its writer gave it.</summary>
internal static class IgesText
{
    private const int RecordLength = 80;

    /// <summary>Stands for any other letter. Those occur only in names and comments, which are not used.</summary>
    private const byte Placeholder = (byte)'?';

    /// <summary>The file in ASCII, from any code page, UTF-8 or UTF-16.</summary>
    public static byte[] InColumns(byte[] file)
    {
        ReadOnlySpan<byte> text = InputFile.AsUtf8(file).Span;
        if (Ascii.IsValid(text))
            return text.ToArray();

        var ascii = new List<byte>(text.Length);
        while (!text.IsEmpty)
        {
            int end = text.IndexOfAny("\r\n"u8);
            ReadOnlySpan<byte> line = end < 0 ? text : text[..end];
            AddLine(line, ascii);
            if (end >= 0)
                ascii.Add(text[end]);
            text = end < 0 ? [] : text[(end + 1)..];
        }
        return [.. ascii];
    }

    /// <summary>A writer of UTF-8 may have counted bytes or letters. A file in a code page arrives with a letter for each byte.</summary>
    private static void AddLine(ReadOnlySpan<byte> line, List<byte> ascii)
    {
        bool countsBytes = line.Length % RecordLength == 0 && Encoding.UTF8.GetCharCount(line) % RecordLength != 0;
        foreach (byte unit in line)
        {
            bool continuesLetter = (unit & 0xC0) == 0x80;
            if (countsBytes || !continuesLetter)
                ascii.Add(Ascii.IsValid(unit) ? unit : Placeholder);
        }
    }
}

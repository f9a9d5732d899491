using System.Text;

namespace SchaMeshing.Geometry;

/// <summary>Finds the code page of a header that is not in Unicode, from the words and the units that it then holds.</summary>
internal static class CodePages
{
    /// <summary>UTF-8, for text that was encoded twice; then those of Windows for East Asia, Russia and Central Europe, and of DOS.</summary>
    private static readonly int[] Candidates = [65001, 932, 936, 949, 950, 1251, 1250, 1253, 850, 866];

    /// <summary>Lines that were read as Latin-1, in the code page that makes most sense of them.</summary>
    public static string[] Decoded(IEnumerable<string> asLatin1)
    {
        string[] lines = [.. asLatin1];
        if (lines.All(line => Ascii.IsValid(line)) || lines.Any(line => line.Any(mark => mark > byte.MaxValue)))
            return lines;

        string[] InPage(int page)
        {
            Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(page) ?? Encoding.GetEncoding(page);
            return Array.ConvertAll(lines, line => encoding.GetString(Encoding.Latin1.GetBytes(line)));
        }
        return Candidates.Select(InPage).Prepend(lines).MaxBy(KnownWords)!;
    }

    private static int KnownWords(string[] lines)
    {
        static bool IsKnown(string word)
        {
            // The wrong code page may make µm look like cm with an accent.
            bool isGarbled = word.Contains('\uFFFD', StringComparison.Ordinal) || word is [>= 'À' and <= 'ž', _];
            return !Ascii.IsValid(word)
                && !isGarbled
                && (StatedUnit.Find(word) is not null || HeaderWords.Of(PlainText.Of(word)) is not null);
        }
        return lines.Sum(line => HeaderWords.Word().Matches(line).Count(word => IsKnown(word.Value)));
    }
}

using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace SchaMeshing;

/// <summary>The escapes in a string of ISO 10303-21. What is no valid escape stays as it is written.</summary>
internal static partial class StepString
{
    /// <summary>The code page of ISO 8859-1, which <c>\PA\</c> selects. Those of <c>\PB\</c> to <c>\PI\</c> follow it.</summary>
    private const int Latin1Page = 28591;

    /// <summary>What <c>\S\</c> adds to the letter after it.</summary>
    private const int UpperHalf = 128;

    /// <summary>From the text between the quotes.</summary>
    public static string Decode(string written)
    {
        Encoding page = Encoding.Latin1;
        string Unescaped(Match escape)
        {
            GroupCollection groups = escape.Groups;
            if (groups["page"].Success)
            {
                page = CodePagesEncodingProvider.Instance.GetEncoding(Latin1Page + groups["page"].Value[0] - 'A') ?? Encoding.Latin1;
                return "";
            }
            if (groups["shifted"].Success)
                return page.GetString([(byte)(groups["shifted"].Value[0] + UpperHalf)]);
            if (groups["point"].Success)
                return string.Concat(groups["point"].Captures.Select(CodePoint));
            return groups["unit"].Success ? string.Concat(groups["unit"].Captures.Select(hex => (char)Number(hex))) : @"\";
        }

        string unquoted = written.ReplaceLineEndings("").Replace("''", "'", StringComparison.Ordinal);
        return Escape().Replace(unquoted, Unescaped);
    }

    private static int Number(Capture hex) => int.Parse(hex.ValueSpan, NumberStyles.HexNumber, CultureInfo.InvariantCulture);

    private static Rune CodePoint(Capture hex) => Rune.TryCreate(Number(hex), out Rune letter) ? letter : Rune.ReplacementChar;

    [GeneratedRegex(
        """
              \\\\                                          # a backslash
            | \\P (?<page>[A-I]) \\                         # the part of ISO 8859 for what follows
            | \\S\\ (?<shifted>[\x20-\x7E])                 # a letter of its upper half
            | \\X\\ (?<unit>[0-9A-Fa-f]{2})                 # a letter of Latin-1
            | \\X2\\ (?<unit>[0-9A-Fa-f]{4})+ \\X0\\        # code units of UTF-16
            | \\X4\\ (?<point>[0-9A-Fa-f]{8})+ \\X0\\       # code points
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Escape();
}

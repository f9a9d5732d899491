using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace SchaMeshing;

/// <summary>Interpolated text for people: the same in every locale, with numbers cut to four digits unless a format is given.</summary>
[InterpolatedStringHandler]
internal readonly struct Phrase(int literalLength, int formattedCount)
{
    private readonly StringBuilder text = new(literalLength + 8 * formattedCount);

    public static string Of(Phrase phrase) => phrase.ToString();

    /// <summary>"1 hole", "2 holes".</summary>
    public static string Count(long count, string one, string? many = null) => Of($"{count} {(count == 1 ? one : many ?? one + "s")}");

    /// <summary>A piece of a user's file, short and printable enough to stand in a message.</summary>
    public static string Quote(ReadOnlySpan<char> piece)
    {
        string shown = piece.Length > 60 ? string.Concat(piece[..60], "...") : piece.ToString();
        return '"' + string.Concat(shown.Select(c => char.IsControl(c) ? '?' : c)) + '"';
    }

    public void AppendLiteral(string literal) => text.Append(literal);

    public void AppendFormatted<T>(T value, string? format = null) =>
        text.Append(
            value switch
            {
                double number when format is null => (number + 0.0).ToString(
                    Math.Abs(number) is >= 1e3 and < 1e9 ? "F0" : "G4",
                    CultureInfo.InvariantCulture
                ),
                IFormattable formattable => formattable.ToString(format, CultureInfo.InvariantCulture),
                _ => value?.ToString(),
            }
        );

    public override string ToString() => text.ToString();
}

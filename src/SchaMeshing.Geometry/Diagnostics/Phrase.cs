using System.Globalization;
using System.Runtime.CompilerServices;

namespace SchaMeshing;

/// <summary>
/// Interpolated text for people: the same in every locale, with numbers cut to four digits unless a format is given.
/// Options, terms and locations in it stay what they are until a front end asks for the text.
/// </summary>
[InterpolatedStringHandler]
internal readonly struct Phrase
{
    /// <summary>Each is a <see cref="string"/>, a <see cref="Term"/> or a <see cref="Location"/>.</summary>
    private readonly List<object> parts;

    /// <summary>Called by the compiler, for an interpolated string.</summary>
    public Phrase(int literalLength, int formattedCount) => parts = new(2 * formattedCount + Math.Sign(literalLength));

    private Phrase(List<object> parts) => this.parts = parts;

    /// <summary>The first option that it names.</summary>
    public OptionName? FirstOption => parts.OfType<Term>().Select(term => term.Option).FirstOrDefault(option => option is not null);

    public bool HasLocation => parts.Exists(part => part is Location);

    public static implicit operator Phrase(string text) => new([text]);

    public static implicit operator Phrase(OptionName option) => new([option.Term]);

    /// <summary>Plain text, for a phrase that names no option.</summary>
    public static string Of(Phrase phrase) => phrase.ToString();

    /// <summary>Keeps an interpolated string a phrase where the compiler would make it a string, as in the arms of <c>?:</c>.</summary>
    public static Phrase Compose(Phrase phrase) => phrase;

    /// <summary>"1 hole", "2 holes".</summary>
    public static string Count(long count, string one, string? many = null) => Of($"{count} {(count == 1 ? one : many ?? one + "s")}");

    /// <summary>A piece of a user's file, short and printable enough to stand in a message.</summary>
    public static string Quote(ReadOnlySpan<char> piece)
    {
        string shown = piece.Length > 60 ? string.Concat(piece[..60], "...") : piece.ToString();
        return '"' + string.Concat(shown.Select(c => char.IsControl(c) ? '?' : c)) + '"';
    }

    public void AppendLiteral(string literal) => parts.Add(literal);

    public void AppendFormatted<T>(T value, string? format = null)
    {
        switch (value)
        {
            case Phrase inner:
                parts.AddRange(inner.parts);
                break;
            case OptionName option:
                parts.Add(option.Term);
                break;
            case Term or Location:
                parts.Add(value);
                break;
            default:
                parts.Add(Format(value, format));
                break;
        }
    }

    /// <summary>With every term that job files have a word for fixed as that word. The others are left to the front end.</summary>
    public Phrase InJobFileWords() =>
        new(parts.ConvertAll(part => part is Term { JobFile: { } word } term ? term with { Library = word, CommandLine = word } : part));

    public string For(FrontEnd frontEnd) =>
        string.Concat(parts.Select(part => part is Term term && frontEnd == FrontEnd.CommandLine ? term.CommandLine : part.ToString()));

    public override string ToString() => For(FrontEnd.Library);

    private static string Format<T>(T value, string? format)
    {
        if (value is double number && format is null)
        {
            // Adding zero turns −0 into 0.
            string digits = Math.Abs(number) is >= 1e3 and < 1e9 ? "F0" : "G4";
            return (number + 0.0).ToString(digits, CultureInfo.InvariantCulture);
        }
        return value is IFormattable formattable ? formattable.ToString(format, CultureInfo.InvariantCulture) : value?.ToString() ?? "";
    }
}

using System.Globalization;
using SchaMeshing.Harmonics;

namespace SchaMeshing;

/// <summary>
/// Options as users write them, on the command line or in a job file, read as typed values. Keys are spelled as on the
/// command line, without the dashes in front. Each reader returns null for an option that was not given.
/// </summary>
internal abstract class OptionValues
{
    public abstract LengthUnit ModelUnit { get; }

    /// <summary>The value as text, with the items of a list joined by commas.</summary>
    public abstract string? Text(string key);

    /// <summary>Where the option was written, for a message.</summary>
    public abstract string Place(string key);

    public double? Number(string key) => Read(key, Units.Number);

    public double? Length(string key) => Read(key, (text, place) => Units.Length(text, ModelUnit, place));

    public Vector3d? Point(string key) => Read(key, (text, place) => Units.Point(text, ModelUnit, place));

    public LengthUnit? UnitOf(string key) => Read(key, Units.Parse);

    public long? Integer(string key) => Read(key, Whole);

    public int? Count(string key) => Read(key, Small);

    public int[]? Counts(string key) => Text(key)?.Split(',').Select(item => Small(item, Place(key))).ToArray();

    public bool Switch(string key) => Choice(key, ("true", true), ("false", false)) ?? false;

    public Interval? Wavelengths(string key) =>
        Read(key, (text, place) => Units.Lengths(text, "MIN,MAX", ModelUnit, place) is var v ? new Interval(v[0], v[1]) : default);

    public IndexRange? Indices(string key) =>
        Read(key, (text, place) =>
            Units.Split(text, "MIN,MAX", place) is var v ? new IndexRange(Small(v[0], place), Small(v[1], place)) : default
        );

    /// <summary>The limit on a file, given in MB, as bytes.</summary>
    public long MaxFileSize()
    {
        Require.Between(Number("max-file-size"), 0, 2000, Place("max-file-size"));
        return (long?)(1e6 * Number("max-file-size")) ?? InputFile.UsualMaxSize;
    }

    public TimeSpan? Seconds(string key)
    {
        Require.Positive(Number(key), Place(key));
        return Number(key) is { } seconds ? TimeSpan.FromSeconds(Math.Min(seconds, 1e9)) : null;
    }

    public T? Choice<T>(string key, params (string Word, T Value)[] choices)
        where T : struct =>
        Read(key, (text, place) =>
            Array.FindIndex(choices, choice => choice.Word.Equals(text.Trim(), StringComparison.OrdinalIgnoreCase)) is var index and >= 0
                ? choices[index].Value
                : throw new InputException(
                    $"{place}: {Phrase.Quote(text)} is not one of {string.Join(", ", choices.Select(choice => choice.Word))}."
                )
        );

    private static long Whole(string text, Phrase place) =>
        long.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out long value)
            ? value
            : throw new InputException($"{place}: {Phrase.Quote(text)} is not a whole number.");

    private static int Small(string text, Phrase place) => int.CreateSaturating(Whole(text, place));

    private T? Read<T>(string key, Func<string, Phrase, T> parse)
        where T : struct => Text(key) is { } text ? parse(text, Place(key)) : null;
}

using System.Globalization;

namespace SchaMeshing.Geometry;

/// <summary>Reads numbers, lengths and units as users write them, the same in every locale.</summary>
internal static class Units
{
    public const string Spellings = "m, cm, mm, um, nm or in";

    private static readonly (string Symbol, double Nanometres)[] Table =
    [
        ("mm", 1e6),
        ("m", 1e9),
        ("cm", 1e7),
        ("um", 1e3),
        ("nm", 1),
        ("in", 25.4e6),
    ];

    public static string Symbol(this LengthUnit unit) => Table[(int)unit].Symbol;

    /// <summary>How many of <paramref name="other"/> make one <paramref name="unit"/>.</summary>
    public static double In(this LengthUnit unit, LengthUnit other) => Table[(int)unit].Nanometres / Table[(int)other].Nanometres;

    public static LengthUnit? Find(string text)
    {
        string symbol = text.Trim().Replace('\u00b5', 'u').Replace('\u03bc', 'u').ToLowerInvariant();
        int index = Array.FindIndex(Table, row => row.Symbol == symbol);
        return index < 0 ? null : (LengthUnit)index;
    }

    public static LengthUnit Parse(string text, Phrase place) =>
        Find(text) ?? throw new InputException($"{place}: {Phrase.Quote(text)} is not a unit. Use {Spellings}.");

    public static double Number(string text, Phrase place) =>
        TryNumber(text, out double value)
            ? value
            : throw new InputException($"{place}: {Phrase.Quote(text)} is not a number. Write it like 0.5 or 2e-3.");

    /// <summary>A number in the model's unit, or one that carries its own, such as <c>5um</c>.</summary>
    public static double Length(string text, LengthUnit model, Phrase place)
    {
        string trimmed = text.Trim();
        int end = trimmed.Length;
        while (end > 0 && char.IsLetter(trimmed[end - 1]))
            end--;
        if ((end == trimmed.Length ? model : Find(trimmed[end..])) is { } unit && TryNumber(trimmed[..end], out double value))
            return value * unit.In(model);
        throw new InputException($"{place}: {Phrase.Quote(text)} is not a length. Write it like 0.5 or 5um; the units are {Spellings}.");
    }

    /// <summary>Comma-separated lengths, as many as <paramref name="form"/> (such as "X,Y,Z") shows.</summary>
    public static double[] Lengths(string text, string form, LengthUnit model, Phrase place) =>
        [.. Split(text, form, place).Select(part => Length(part, model, place))];

    public static Vector3d Point(string text, LengthUnit model, Phrase place)
    {
        double[] xyz = Lengths(text, "X,Y,Z", model, place);
        return new Vector3d(xyz[0], xyz[1], xyz[2]);
    }

    /// <summary>A unit vector from <c>+z</c>, <c>-x</c> or <c>X,Y,Z</c>.</summary>
    public static Vector3d Direction(string text, Phrase place)
    {
        string name = text.Trim().ToLowerInvariant();
        if (name.TrimStart('+', '-') is [>= 'x' and <= 'z' and var letter] && name.Length <= 2)
            return (name[0] == '-' ? -1 : 1) * Vector3d.Axis(letter - 'x');
        double[] xyz = [.. Split(text, "+z, -x or X,Y,Z", place).Select(part => Number(part, place))];
        var direction = new Vector3d(xyz[0], xyz[1], xyz[2]);
        return direction.Length > 0 ? direction.Unit() : throw new InputException($"{place}: a direction cannot be 0,0,0.");
    }

    public static string[] Split(string text, string form, Phrase place)
    {
        string[] parts = text.Split(',');
        return parts.Length == form.Split(' ')[^1].Split(',').Length
            ? parts
            : throw new InputException($"{place}: expected {form}, but got {Phrase.Quote(text)}.");
    }

    private static bool TryNumber(string text, out double value) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value) && double.IsFinite(value);
}

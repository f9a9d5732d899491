using System.Globalization;

namespace SchaMeshing.Geometry;

/// <summary>Reads numbers, lengths and units as users write them, the same in every locale.</summary>
/// <remarks>The <c>place</c> of each method is an option or a location, with which its error message begins.</remarks>
internal static class Units
{
    public const string Spellings = "m, cm, mm, um, nm or in";

    /// <summary>In the order of <see cref="LengthUnit"/>.</summary>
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
        // Both the micro sign and the Greek mu stand for u.
        string symbol = text.Trim().Replace('\u00b5', 'u').Replace('\u03bc', 'u').ToLowerInvariant();
        int index = Array.FindIndex(Table, row => row.Symbol == symbol);
        return index < 0 ? null : (LengthUnit)index;
    }

    public static LengthUnit Parse(string text, Phrase place) => Find(text) ?? throw Invalid(place, NotAUnit(text));

    public static Phrase NotAUnit(string text) => $"{Phrase.Quote(text)} is not a unit. Use {Spellings}.";

    public static double Number(string text, Phrase place)
    {
        if (!TryNumber(text, out double value))
            throw Invalid(place, $"{Phrase.Quote(text)} is not a number. Write it like 0.5 or 2e-3.");
        return value;
    }

    /// <summary>A number in the model's unit, or one that carries its own, such as <c>5um</c>.</summary>
    public static double Length(string text, LengthUnit model, Phrase place)
    {
        // The letters at the end are the unit.
        string trimmed = text.Trim();
        int end = trimmed.Length;
        while (end > 0 && char.IsLetter(trimmed[end - 1]))
            end--;
        LengthUnit? unit = end == trimmed.Length ? model : Find(trimmed[end..]);

        if (unit is null || !TryNumber(trimmed[..end], out double value))
            throw Invalid(place, $"{Phrase.Quote(text)} is not a length. Write it like 0.5 or 5um; the units are {Spellings}.");
        return value * unit.Value.In(model);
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
        string axis = name.TrimStart('+', '-');
        if (axis is "x" or "y" or "z" && name.Length <= 2)
        {
            double sign = name[0] == '-' ? -1 : 1;
            return sign * Vector3d.Axis(axis[0] - 'x');
        }

        double[] xyz = [.. Split(text, "+z, -x or X,Y,Z", place).Select(part => Number(part, place))];
        var direction = new Vector3d(xyz[0], xyz[1], xyz[2]);
        return direction.Length > 0 ? direction.Unit() : throw Invalid(place, "a direction cannot be 0,0,0.");
    }

    /// <summary>The comma-separated parts, which must be as many as the last word of <paramref name="form"/> has.</summary>
    public static string[] Split(string text, string form, Phrase place)
    {
        string[] parts = text.Split(',');
        int expected = form.Split(' ')[^1].Split(',').Length;
        if (parts.Length != expected)
            throw Invalid(place, $"expected {form}, but got {Phrase.Quote(text)}.");
        return parts;
    }

    private static InputException Invalid(Phrase place, Phrase cause) => new(DiagnosticCode.InvalidValue, $"{place}: {cause}");

    private static bool TryNumber(string text, out double value) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value) && double.IsFinite(value);
}

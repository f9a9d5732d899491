namespace SchaMeshing.Geometry;

/// <summary>The unit in which people are shown a length: 0.5774 µm, and not 0.0005774 mm. Files and JSON keep the model's.</summary>
/// <param name="Symbol">As it is printed.</param>
/// <param name="Factor">How many of it make the model's unit.</param>
internal readonly record struct DisplayUnit(string Symbol, double Factor)
{
    /// <summary>Stands for the unit of a file that states none.</summary>
    private const string Unstated = "units";

    /// <summary>A length that four digits would round up to a unit's least gets that unit.</summary>
    private const double Rounding = 1.00005;

    /// <summary>Largest first. Drawings give 0.4 µm and 0.8 mm, so those two units begin at a tenth.</summary>
    private static readonly Choice[] Metric = [new("m", 1e3, 1), new("mm", 1, 0.1), new("µm", 1e-3, 0.1), new("nm", 1e-6, 0)];

    /// <summary>Largest first. Drawings give roughness up to 1000 µin.</summary>
    private static readonly Choice[] Imperial = [new("in", 25.4, 1e-3), new("µin", 25.4e-6, 0)];

    /// <summary>The one that suits a length in the model's unit. Zero stays in the model's.</summary>
    public static DisplayUnit For(double length, LengthUnit? model)
    {
        if (model is not { } unit)
            return new DisplayUnit(Unstated, 1);
        double millimetresPerUnit = unit.In(LengthUnit.Millimetre);
        double size = double.IsNormal(length) ? Math.Abs(length) : 1;
        Choice[] choices = unit == LengthUnit.Inch ? Imperial : Metric;
        Choice suited = choices.First(choice => Rounding * size * millimetresPerUnit >= choice.Least * choice.Millimetres);
        return new DisplayUnit(suited.Symbol, millimetresPerUnit / suited.Millimetres);
    }

    /// <summary>One for lengths that stand side by side: that of the largest.</summary>
    public static DisplayUnit For(IEnumerable<double> lengths, LengthUnit? model) =>
        For(lengths.Where(double.IsFinite).Select(Math.Abs).DefaultIfEmpty().Max(), model);

    /// <summary>"0.5774 µm".</summary>
    public static string Length(double length, LengthUnit? model) => For(length, model).Text(length);

    /// <summary>"2 to 10 mm", or "25 µm to 1.2 mm".</summary>
    public static string Range(double least, double most, LengthUnit? model)
    {
        DisplayUnit ofLeast = For(least, model);
        DisplayUnit ofMost = For(most, model);
        return ofLeast == ofMost
            ? Phrase.Of($"{ofLeast.Of(least)} to {ofMost.Text(most)}")
            : $"{ofLeast.Text(least)} to {ofMost.Text(most)}";
    }

    /// <summary>"0.25 mm²", in the unit that suits the side of a square of that area.</summary>
    public static string Area(double area, LengthUnit? model)
    {
        DisplayUnit side = For(Math.Sqrt(area), model);
        return side.Text(side.Factor * area) + "²";
    }

    /// <summary>A length in the model's unit, as a number of this one.</summary>
    public double Of(double length) => Factor * length;

    public double? Of(double? length) => Factor * length;

    /// <summary>The same, with the symbol.</summary>
    public string Text(double length) => Phrase.Of($"{Of(length)} {Symbol}");

    /// <summary>A unit, its size, and the least number of it that is shown.</summary>
    private readonly record struct Choice(string Symbol, double Millimetres, double Least);
}

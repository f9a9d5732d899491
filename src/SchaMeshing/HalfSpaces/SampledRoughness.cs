using SchaMeshing.Harmonics;

namespace SchaMeshing;

/// <summary>A scan, coefficients or the user's field as a rectangle of heights with no gaps, for the half-space.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Map">The heights, without their form.</param>
/// <param name="Wavelengths">Those that are to be kept of them.</param>
internal sealed record SampledRoughness(string Name, HeightMap Map, Interval Wavelengths)
{
    /// <summary>The waves to keep, where the map holds others too.</summary>
    public Interval? Window { get; init; }

    public bool IsProfile => Map.Rows == 1;

    public double Width => Map.Columns * Map.SpacingX;

    public double Height => Map.Rows * Map.SpacingY;

    /// <summary>Null for a spectrum.</summary>
    public static SampledRoughness? Of(Roughness roughness, HalfSpaceOptions options, List<Diagnostic> diagnostics)
    {
        if (roughness.UserHeights is UserHeightsInSpace)
        {
            throw new InputException(
                DiagnosticCode.UnsuitableMapping,
                "A function of position needs a face to lie on, and a half-space has none. Give a function of x and y."
            );
        }
        if (roughness.Scan is { } scan)
            return SampledScan.Of(scan, roughness, options, diagnostics);
        return RoughnessSources.OfGiven(roughness, options.Unit, diagnostics) is { } source
            ? SampledField.Of(source, options, diagnostics)
            : null;
    }

    /// <summary>The cells that it wants: its own, unless it has a window or is pressed as a line.</summary>
    /// <param name="factor">How many times as long as the map a period is.</param>
    /// <param name="height">The period's; null for a line.</param>
    public (double Columns, double Rows) DefaultCells(int factor, double? height)
    {
        if (Window is null && height is not null)
            return ((double)factor * Map.Columns, IsProfile ? 1 : (double)factor * Map.Rows);
        double step = HalfSpaceGrid.StepFor(Wavelengths.Min, factor * Width, height);
        double Along(int count, double spacing) =>
            step >= spacing && step < 2 * spacing ? factor * count : HalfSpaceGrid.Cells(factor * count * spacing / step, factor);
        return (Along(Map.Columns, Map.SpacingX), IsProfile ? 1 : Along(Map.Rows, Map.SpacingY));
    }

    /// <summary>Its middle, to the nearest cell. A profile keeps its one row.</summary>
    public SampledRoughness Cropped(double width, double height) =>
        this with
        {
            Map = Rectangles.Crop(Map, Rectangles.Middle(Map), width, height),
        };
}

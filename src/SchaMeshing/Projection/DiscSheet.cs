using SchaMeshing.Harmonics;

namespace SchaMeshing;

/// <summary>One sheet, from which a disc is cut for a pattern that takes any source.</summary>
/// <param name="radius">The disc's.</param>
/// <param name="wavelengths">The texture's.</param>
/// <param name="axes">The patch's, on the faces.</param>
/// <param name="patternFor">Called once, with the first disc.</param>
internal sealed class DiscSheet(double radius, Interval wavelengths, PatchAxes axes, Func<IHeightField, IPattern> patternFor) : ISheetLayout
{
    private IPattern? pattern;

    public IReadOnlyList<Sheet> Sheets { get; } = [new Sheet(2 * radius, 2 * radius)];

    public Placement Placement => pattern!.Placement;

    public double LeastStretch => pattern!.LeastStretch;

    public Frame AxesAt(SurfacePoint point) => axes.At(point);

    public ISurfaceHeights Lay(IReadOnlyList<IRelief> reliefs, IReadOnlyList<IRelief> placedLike)
    {
        var disc = new ReliefField(reliefs[0], radius, wavelengths);
        pattern ??= patternFor(disc);
        return pattern.Lay(disc);
    }
}

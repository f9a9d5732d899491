using System.Numerics;
using SchaMeshing.Harmonics;

namespace SchaMeshing;

/// <summary>A way of covering the selected faces with flat sheets of a texture.</summary>
internal interface ISheetLayout
{
    IReadOnlyList<Sheet> Sheets { get; }

    /// <summary>Known once something has been laid.</summary>
    Placement Placement { get; }

    /// <summary>The factor on the shortest waves, where the layout squeezes them most.</summary>
    double LeastStretch => 1;

    /// <summary>The patch's axes at a point.</summary>
    Frame AxesAt(SurfacePoint point);

    /// <summary>The heights of the faces.</summary>
    /// <param name="reliefs">Those of each sheet.</param>
    /// <param name="placedLike">The same, or those that they were derived from, whose places they are to take.</param>
    ISurfaceHeights Lay(IReadOnlyList<IRelief> reliefs, IReadOnlyList<IRelief> placedLike);
}

/// <summary>One sheet, on faces that are flat or unroll.</summary>
internal sealed class UnrolledSheet : ISheetLayout
{
    private readonly SingleCopy unrolled;
    private readonly PatchAxes axes;

    /// <param name="unrolled">The map of the faces to the patch's plane.</param>
    /// <param name="axes">The patch's, on the faces.</param>
    /// <param name="isCentred">Whether the sheet must lie about the patch's centre, however far from the faces that is.</param>
    public UnrolledSheet(SingleCopy unrolled, PatchAxes axes, bool isCentred)
    {
        this.unrolled = unrolled;
        this.axes = axes;
        IReadOnlyList<Complex> places = unrolled.Extent;
        double Span(Func<Complex, double> along) =>
            isCentred ? 2 * places.Max(place => Math.Abs(along(place))) : places.Max(along) - places.Min(along);
        Sheets = [new Sheet(Span(place => place.Real), Span(place => place.Imaginary))];
    }

    public IReadOnlyList<Sheet> Sheets { get; }

    public Placement Placement => unrolled.Placement;

    public Frame AxesAt(SurfacePoint point) => axes.At(point);

    public ISurfaceHeights Lay(IReadOnlyList<IRelief> reliefs, IReadOnlyList<IRelief> placedLike) =>
        unrolled.Lay(new ReliefField(reliefs[0], double.PositiveInfinity, default));
}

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

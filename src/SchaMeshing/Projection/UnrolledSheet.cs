using System.Numerics;
using SchaMeshing.Harmonics;

namespace SchaMeshing;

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

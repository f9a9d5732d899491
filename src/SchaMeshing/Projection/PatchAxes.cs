namespace SchaMeshing;

/// <summary>Carries the patch's x and y over the faces, at one angle to the axis that those lie around.</summary>
internal sealed class PatchAxes
{
    private const int Samples = 2000;

    /// <summary>A normal within this many radians of the axis has no direction of it to keep an angle to.</summary>
    private const double AlongAxis = 1e-3;

    private readonly Vector3d axis;
    private readonly double angle;

    /// <param name="footprint">The faces.</param>
    /// <param name="first">Where the patch's centre and axes lie.</param>
    public PatchAxes(Footprint footprint, Frame first)
    {
        axis = footprint.IsFlat ? first.X : LeastSquares.ThinnestDirection(footprint.Sample(Samples).Select(point => (point.Normal, 1.0)));
        Vector3d firstX = TowardsAxis(new SurfacePoint(first.Origin, first.Z)).DirectionToLocal(first.X);
        angle = Math.Atan2(firstX.Y, firstX.X);
    }

    public Frame At(SurfacePoint point) => TowardsAxis(point).Rotated(angle);

    private Frame TowardsAxis(SurfacePoint point) =>
        axis.Across(point.Normal).Length <= AlongAxis
            ? Frame.OnSurface(point.Position, point.Normal)
            : Frame.Along(point.Position, point.Normal, axis);
}

using System.Numerics;
using SchaMeshing.Harmonics;

namespace SchaMeshing;

/// <summary>The source as it is, once, on a selection that is flat or unrolls, and that fits inside its disc.</summary>
internal sealed class SingleCopy : IPattern
{
    private const int Probes = 2000;

    /// <summary>A chart's radius over the selection's reach in space: enough for a region, and for any surface that unrolls without overlap.</summary>
    private const double RegionRadius = 1.3;
    private const double UnboundedRadius = 4;

    private readonly Func<SurfacePoint, Complex> placeOnDisc;
    private readonly Once<Complex[]> extent;

    private SingleCopy(Func<SurfacePoint, Complex> placeOnDisc, Placement placement, Func<Complex[]> findExtent)
    {
        extent = new(findExtent);
        this.placeOnDisc = placeOnDisc;
        Placement = placement;
    }

    public Placement Placement { get; }

    /// <summary>Places on the patch's plane, all over the faces and along their edge.</summary>
    public IReadOnlyList<Complex> Extent => extent.Value;

    /// <summary>Null if one copy cannot cover the footprint. <paramref name="frame"/> is where the disc's centre and axes lie.</summary>
    public static SingleCopy? TryUnroll(double radius, Footprint footprint, Frame frame) =>
        footprint.IsFlat ? OnPlane(radius, footprint, frame) : OnChart(radius, footprint, frame);

    public ISurfaceHeights Lay(IHeightField field) => new Heights(field, placeOnDisc);

    private static SingleCopy? OnPlane(double radius, Footprint footprint, Frame frame)
    {
        Complex PlaceOnDisc(SurfacePoint point)
        {
            Vector3d local = frame.ToLocal(point.Position);
            return new Complex(local.X, local.Y);
        }

        bool fits = footprint.Hull.All(point => (point - frame.Origin).Across(frame.Z).Length <= radius * (1 + 1e-9));
        return fits
            ? new SingleCopy(PlaceOnDisc, new Placement(), () =>
                [.. footprint.Probes(Probes).Concat(footprint.EdgeProbes(Probes)).Select(PlaceOnDisc)]
            )
            : null;
    }

    private static SingleCopy? OnChart(double radius, Footprint footprint, Frame frame)
    {
        double reach = footprint.Hull.Max(frame.Origin.DistanceTo);
        if (reach > radius)
            return null;
        if (double.IsInfinity(radius))
            radius = UnboundedRadius * reach;

        // Unroll the selection about the centre.
        var mesh = ChartMesh.Of(footprint, reach / 4, reach);
        double chartRadius = footprint.Region is null ? radius : Math.Min(radius, RegionRadius * reach);
        var chart = new Chart(mesh, mesh.Locate(new(frame.Origin, frame.Z)), frame.X, chartRadius);
        Complex? PlaceOnChart(SurfacePoint point) => chart.At(mesh.Locate(point));

        // It serves if it holds all of the footprint, with true lengths.
        bool isWhole = chart.IsWhole || footprint.Region is not null;
        bool covers = isWhole && footprint.Probes(Probes).All(point => PlaceOnChart(point)?.Magnitude <= chart.Radius);
        if (!covers || !chart.KeepsLengths)
            return null;
        Complex PlaceOnDisc(SurfacePoint point) => PlaceOnChart(point) ?? radius;
        return new SingleCopy(PlaceOnDisc, new Placement { LengthDistortion = chart.Distortion }, () =>
            [.. footprint.Probes(Probes).Select(PlaceOnDisc)]
        );
    }

    private sealed class Heights(IHeightField field, Func<SurfacePoint, Complex> placeOnDisc) : ISurfaceHeights
    {
        public double HeightAt(SurfacePoint point)
        {
            Complex place = placeOnDisc(point);
            return field.HeightAt(place.Real, place.Imaginary);
        }
    }
}

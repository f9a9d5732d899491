namespace SchaMeshing.Geometry;

/// <summary>How far two surfaces lie from each other.</summary>
/// <param name="Rmse">The RMS distance from a point of one surface to the other.</param>
/// <param name="Mean">The mean of that distance.</param>
/// <param name="Hausdorff">The greatest.</param>
public readonly record struct SurfaceDistance(double Rmse, double Mean, double Hausdorff)
{
    private const int Samples = 200_000;

    /// <summary>Both ways, with equal weight. From a cloud of points, which has no surface to measure to, one way only.</summary>
    /// <exception cref="InputException">Both are clouds of points.</exception>
    public static SurfaceDistance Between(Scan a, Scan b, CancellationToken cancellation = default)
    {
        (SurfaceDistance? there, SurfaceDistance? back) = EachWay(a, b, cancellation);
        return Both(there, back);
    }

    internal static SurfaceDistance Both(SurfaceDistance? there, SurfaceDistance? back) =>
        (there, back) is ({ } x, { } y)
            ? new(Math.Sqrt((x.Rmse * x.Rmse + y.Rmse * y.Rmse) / 2), (x.Mean + y.Mean) / 2, Math.Max(x.Hausdorff, y.Hausdorff))
            : there ?? back!.Value;

    /// <summary>In the unit of the first.</summary>
    internal static (SurfaceDistance? There, SurfaceDistance? Back) EachWay(Scan a, Scan b, CancellationToken cancellation)
    {
        TriangleMesh Surface(Scan scan) =>
            (scan.Mesh ?? scan.Map?.Triangulated() ?? TriangleMesh.Own(scan.PointArray, [])).Moved(p => scan.Unit.In(a.Unit) * p);
        (TriangleMesh first, TriangleMesh second) = (Surface(a), Surface(b));
        if (first.TriangleCount + second.TriangleCount == 0)
            throw new InputException($"{a.Name} and {b.Name} are both clouds of points. One must be a mesh or a height map.");
        return (OneWay(first, second, cancellation), OneWay(second, first, cancellation));
    }

    private static SurfaceDistance? OneWay(TriangleMesh from, TriangleMesh to, CancellationToken cancellation)
    {
        if (to.TriangleCount == 0 || from.Points.Length == 0)
            return null;
        var tree = new TriangleTree(to.Triangles());
        double[] Distances(Vector3d[] points) => Batches.Map(points.Length, i => tree.Distance(points[i]), 1024, cancellation);
        double[] atVertices = Distances(from.Points),
            spread = Distances([.. AreaSampling.Spread(from, Samples).Select(spot => from[spot.Triangle].At(spot.Weights))]);
        if (spread.Length == 0)
            spread = atVertices;
        return new(Math.Sqrt(spread.Average(d => d * d)), spread.Average(), Math.Max(spread.Max(), atVertices.Max()));
    }
}

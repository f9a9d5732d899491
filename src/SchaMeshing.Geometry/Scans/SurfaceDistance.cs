namespace SchaMeshing.Geometry;

/// <summary>How far two surfaces lie from each other.</summary>
/// <param name="Rmse">The RMS distance from a point of one surface to the other.</param>
/// <param name="Mean">The mean of that distance.</param>
/// <param name="Hausdorff">The greatest.</param>
public readonly record struct SurfaceDistance(double Rmse, double Mean, double Hausdorff)
{
    /// <summary>The number of points, spread evenly by area, from which a surface is measured.</summary>
    private const int Samples = 200_000;

    /// <summary>Both ways, with equal weight. From a cloud of points, which has no surface to measure to, one way only.</summary>
    /// <exception cref="InputException">Both are clouds of points.</exception>
    public static SurfaceDistance Between(Scan a, Scan b, CancellationToken cancellation = default)
    {
        using var watch = new Watch(progress: null, cancellation);
        (SurfaceDistance? there, SurfaceDistance? back) = EachWay(a, b, cancellation);
        return Both(there, back);
    }

    /// <summary>Combines the two ways, of which one may be missing.</summary>
    internal static SurfaceDistance Both(SurfaceDistance? there, SurfaceDistance? back)
    {
        if (there is not { } first || back is not { } second)
            return there ?? back!.Value;
        double rmse = Math.Sqrt((first.Rmse * first.Rmse + second.Rmse * second.Rmse) / 2);
        return new SurfaceDistance(rmse, (first.Mean + second.Mean) / 2, Math.Max(first.Hausdorff, second.Hausdorff));
    }

    /// <summary>In the unit of the first.</summary>
    internal static (SurfaceDistance? There, SurfaceDistance? Back) EachWay(Scan a, Scan b, CancellationToken cancellation)
    {
        TriangleMesh first = AsMesh(a, a.Unit);
        TriangleMesh second = AsMesh(b, a.Unit);
        if (first.TriangleCount + second.TriangleCount == 0)
        {
            throw new InputException(
                DiagnosticCode.UnsuitableScan,
                $"{a.Name} and {b.Name} are both clouds of points. One must be a mesh or a height map."
            );
        }
        return (OneWay(first, second, cancellation), OneWay(second, first, cancellation));
    }

    /// <summary>A cloud of points gives a mesh without triangles.</summary>
    private static TriangleMesh AsMesh(Scan scan, LengthUnit unit)
    {
        TriangleMesh mesh = scan.Mesh ?? scan.Map?.Triangulated() ?? TriangleMesh.Own(scan.PointArray, []);
        double factor = scan.Unit.In(unit);
        return mesh.Moved(p => factor * p);
    }

    private static SurfaceDistance? OneWay(TriangleMesh from, TriangleMesh to, CancellationToken cancellation)
    {
        if (to.TriangleCount == 0 || from.Points.Length == 0)
            return null;
        var tree = new TriangleTree(to.Triangles());
        Watch.Advance(Effort.Step);
        double[] Distances(Vector3d[] points) => Batches.Map(points.Length, i => tree.Distance(points[i]), Batches.Usual, cancellation);

        // The means are taken over the area, or over the points of a cloud. The greatest counts the vertices too.
        Vector3d[] samples = [.. AreaSampling.Spread(from, Samples).Select(sample => from[sample.Triangle].At(sample.Weights))];
        double[] atVertices = Distances(from.Points);
        double[] atSamples = samples.Length > 0 ? Distances(samples) : atVertices;
        double rmse = Math.Sqrt(atSamples.Average(distance => distance * distance));
        return new SurfaceDistance(rmse, atSamples.Average(), Math.Max(atSamples.Max(), atVertices.Max()));
    }
}

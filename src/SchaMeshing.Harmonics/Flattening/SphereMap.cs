using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>
/// The conformal map of a closed surface to the sphere, after Choi, Lam and Lui (2015): flatten it through a puncture, lift
/// it, and solve again around the puncture as seen from the other pole. A Möbius transformation then evens out the areas.
/// </summary>
internal static class SphereMap
{
    /// <summary>The map is turned to lie as nearly as it can along the surface's own axes about the origin.</summary>
    public static CapMap Of(Patch patch, CancellationToken cancellation)
    {
        TriangleMesh mesh = patch.Mesh;
        double[] areas = patch.VertexShares().Areas;
        var laplacian = new CotangentLaplacian(mesh);
        int puncture = Puncture(mesh, areas);
        Vector3d[] points = Balanced(Punctured(mesh, puncture, laplacian, areas), areas);

        Vector3d pole = points[mesh.Corners[3 * puncture]];
        foreach (Vector3d centre in (ReadOnlySpan<Vector3d>)[pole, -pole])
        {
            if (centre != pole && new CapMap(mesh, points, 180).FoldCount == 0)
                break;
            Frame frame = Frame.OnSurface(default, centre);
            double[] levels = [.. points.Select(centre.Dot)];
            double limit = Math.Max(-0.3, levels.Order().ElementAt(Math.Min(levels.Length / 4, 12)));
            laplacian.Fix(v => levels[v] <= limit);
            Complex[] flat = laplacian.SolveUnfolded(Array.ConvertAll(points, p => Cap.Flatten(frame.ToLocal(p))), cancellation);
            points = [.. points.Select((p, v) => levels[v] <= limit ? p : frame.ToWorld(Cap.Lift(flat[v])))];
        }

        var distortion = new Distortion(mesh, CapMap.SearchTriangles);
        points = Aligned(Balanced(points, areas), mesh.Points, areas);
        static Vector3d Centre(double[] x) => new Vector3d(x[0], x[1], x[2]) is var c ? c / Math.Sqrt(1 + c.LengthSquared) : default;
        Vector3d best = Centre(
            Distortion.Minimise(x => Centre(x) is var c ? distortion.Area(v => Moebius(points[v], c)) : 0, [0, 0, 0], 0.05)
        );
        return new CapMap(mesh, Aligned(Array.ConvertAll(points, p => Moebius(p, best)), mesh.Points, areas), 180);
    }

    /// <summary>A well-shaped triangle near the middle of the body, where the map crowds least.</summary>
    private static int Puncture(TriangleMesh mesh, double[] areas)
    {
        Vector3d centre = Mean(mesh.Points, areas);
        return Enumerable.Range(0, mesh.TriangleCount).MaxBy(t => Math.Pow(mesh[t].Quality, 4) / mesh[t].Centroid.DistanceTo(centre));
    }

    private static Vector3d[] Punctured(TriangleMesh mesh, int puncture, CotangentLaplacian laplacian, double[] areas)
    {
        // The rest of the surface lies inside this triangle, which is therefore seen from behind.
        Triangle hole = mesh[puncture];
        Frame frame = Frame.Along(hole.Centroid, -hole.Normal, hole.B - hole.A);
        int[] corners = mesh.Corners[(3 * puncture)..(3 * puncture + 3)];
        laplacian.Fix(corners.Contains);
        Complex[] flat = laplacian.Solve([.. mesh.Points.Select(frame.ToLocal).Select(p => new Complex(p.X, p.Y))]);

        // So coarse a puncture shears the whole plane alike.
        Complex shear =
            Enumerable.Range(0, mesh.TriangleCount).Select(t => mesh[t].Area * Shear(mesh, flat, t)).Aggregate((a, b) => a + b)
            / areas.Sum();
        flat = Array.ConvertAll(flat, w => w - shear * Complex.Conjugate(w));
        Complex middle = flat.Select((w, v) => areas[v] * w).Aggregate((a, b) => a + b) / areas.Sum();
        double median = flat.Select(w => (w - middle).Magnitude).Order().ElementAt(flat.Length / 2);
        return Array.ConvertAll(flat, w => Cap.Lift((w - middle) / median));
    }

    /// <summary>The μ for which w − μ w̄ has the triangle's own angles.</summary>
    private static Complex Shear(TriangleMesh mesh, Complex[] flat, int t)
    {
        Triangle triangle = mesh[t];
        Vector3d along = triangle.B - triangle.A,
            across = triangle.C - triangle.A;
        Complex shape = new Complex(along.Dot(across), along.Cross(across).Length) / along.LengthSquared;
        Complex first = flat[mesh.Corners[3 * t + 1]] - flat[mesh.Corners[3 * t]],
            second = flat[mesh.Corners[3 * t + 2]] - flat[mesh.Corners[3 * t]];
        Complex mu = (second - shape * first) / (Complex.Conjugate(second) - shape * Complex.Conjugate(first));
        return mu.Magnitude < 1 ? mu : 0;
    }

    /// <summary>The conformal map of the sphere that takes the inner point <paramref name="centre"/> to the origin.</summary>
    private static Vector3d Moebius(Vector3d p, Vector3d centre) =>
        ((1 - centre.LengthSquared) / (p - centre).LengthSquared * (p - centre) - centre).Unit();

    /// <summary>Moves the centre of the surface's area to the origin (Baden, Crane and Kazhdan, 2018).</summary>
    private static Vector3d[] Balanced(Vector3d[] points, double[] areas)
    {
        for (int step = 0; step < 100 && Mean(points, areas) is { Length: > 1e-10 } mean; step++)
            points = Array.ConvertAll(points, p => Moebius(p, 0.6 * mean));
        return points;
    }

    /// <summary>Kabsch's best rotation.</summary>
    private static Vector3d[] Aligned(Vector3d[] points, Vector3d[] targets, double[] areas)
    {
        var svd = Matrix<double>.Build.Dense(3, 3, (i, j) => points.Select((p, v) => areas[v] * targets[v][i] * p[j]).Sum()).Svd();
        Matrix<double> turn = svd.U * Matrix<double>.Build.DenseOfDiagonalArray([1, 1, (svd.U * svd.VT).Determinant()]) * svd.VT;
        Vector3d Column(int j) => new(turn[0, j], turn[1, j], turn[2, j]);
        return Array.ConvertAll(points, new Frame(default, Column(0), Column(1), Column(2)).ToWorld);
    }

    private static Vector3d Mean(Vector3d[] points, double[] areas) =>
        points.Select((p, v) => areas[v] * p).Aggregate((a, b) => a + b) / areas.Sum();
}

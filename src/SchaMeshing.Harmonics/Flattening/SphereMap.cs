using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;
using MathNet.Numerics.Statistics;
using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>
/// The conformal map of a closed surface to the sphere, after Choi, Lam and Lui (2015): flatten it through a puncture, lift
/// it, and solve again around the puncture as seen from the other pole. A Möbius transformation then evens out the areas.
/// </summary>
internal static class SphereMap
{
    /// <summary>When the map is solved again around a point, vertices stay whose cosine from that point is at most this.</summary>
    private const double FixedBelow = -0.3;

    /// <summary>More than this many vertices stay in any case, or a quarter of a very small mesh.</summary>
    private const int LeastFixed = 12;

    /// <summary>The search for the Möbius transformation judges by at most this many triangles.</summary>
    private const int SearchTriangles = 20_000;

    /// <summary>The first step of the search for the Möbius transformation.</summary>
    private const double SearchStep = 0.05;

    /// <summary>A centre of area this near the origin counts as balanced.</summary>
    private const double BalanceTolerance = 1e-10;

    /// <summary>The share of the way to the centre of area that one step of balancing takes.</summary>
    private const double BalanceDamping = 0.6;

    /// <summary>Balancing ends after this many steps in any case, since each of them leaves a valid map.</summary>
    private const int MostBalanceSteps = 100;

    /// <summary>The map is rotated to lie as nearly as it can along the surface's own axes about the origin.</summary>
    public static CapMap Of(Patch patch, CancellationToken cancellation)
    {
        // Map the surface through a puncture.
        TriangleMesh mesh = patch.Mesh;
        double[] areas = patch.VertexShares().Areas;
        var laplacian = new CotangentLaplacian(mesh) { Dissects = true };
        int puncture = Puncture(mesh, areas);
        Vector3d[] points = Punctured(mesh, puncture, laplacian, areas);
        Balance(points, areas);

        // Solve again around the puncture, and around the opposite pole if folds remain.
        Vector3d pole = points[mesh.Corners[3 * puncture]];
        SolveAround(pole, points, laplacian, cancellation);
        if (new CapMap(mesh, points, 180).FoldCount > 0)
            SolveAround(-pole, points, laplacian, cancellation);

        // Even out the areas.
        Balance(points, areas);
        Align(points, mesh.Points, areas);
        Vector3d centre = LeastDistortingCentre(mesh, points);
        Move(points, v => Moebius(points[v], centre));
        Align(points, mesh.Points, areas);
        return new CapMap(mesh, points, 180);
    }

    /// <summary>A well-shaped triangle near the middle of the body, where the map crowds least.</summary>
    private static int Puncture(TriangleMesh mesh, double[] areas)
    {
        Vector3d centre = Mean(mesh.Points, areas);
        double Merit(int t) => Math.Pow(mesh[t].Quality, 4) / mesh[t].Centroid.DistanceTo(centre);
        double[] merits = Batches.Map(mesh.TriangleCount, Merit, Batches.Light);
        return Array.IndexOf(merits, merits.Max());
    }

    /// <summary>The first map to the sphere, which is poor around the puncture.</summary>
    private static Vector3d[] Punctured(TriangleMesh mesh, int puncture, CotangentLaplacian laplacian, double[] areas)
    {
        // The rest of the surface lies inside this triangle, which is therefore seen from behind.
        Triangle hole = mesh[puncture];
        Frame frame = Frame.Along(hole.Centroid, -hole.Normal, hole.B - hole.A);
        int[] corners = mesh.Corners[(3 * puncture)..(3 * puncture + 3)];
        laplacian.Fix(corners.Contains);
        var flat = new Complex[mesh.Points.Length];
        foreach (int v in corners)
        {
            Vector3d local = frame.ToLocal(mesh.Points[v]);
            flat[v] = new Complex(local.X, local.Y);
        }
        laplacian.SolveInPlace(flat);

        // So coarse a puncture shears the whole plane alike.
        double totalArea = areas.Sum();
        Complex meanShear = Sum(mesh.TriangleCount, t => mesh[t].Area * Shear(mesh, flat, t)) / totalArea;
        foreach (ref Complex w in flat.AsSpan())
            w -= meanShear * Complex.Conjugate(w);

        // Centre and scale the plane, so that half of the vertices go to each hemisphere.
        Complex centre = Sum(flat.Length, v => areas[v] * flat[v]) / totalArea;
        double[] distances = Batches.Map(flat.Length, v => (flat[v] - centre).Magnitude, Batches.Light);
        double median = ArrayStatistics.OrderStatisticInplace(distances, flat.Length / 2 + 1);
        return Batches.Map(flat.Length, v => Cap.Lift((flat[v] - centre) / median), Batches.Light);
    }

    /// <summary>The μ for which w − μ w̄ has the triangle's own angles; zero if the triangle is folded.</summary>
    private static Complex Shear(TriangleMesh mesh, Complex[] flat, int t)
    {
        // The ratio of two edges on the surface.
        Triangle triangle = mesh[t];
        Vector3d along = triangle.B - triangle.A;
        Vector3d across = triangle.C - triangle.A;
        Complex shape = new Complex(along.Dot(across), along.Cross(across).Length) / along.LengthSquared;

        // The same edges in the plane.
        Complex first = flat[mesh.Corners[3 * t + 1]] - flat[mesh.Corners[3 * t]];
        Complex second = flat[mesh.Corners[3 * t + 2]] - flat[mesh.Corners[3 * t]];
        Complex mu = (second - shape * first) / (Complex.Conjugate(second) - shape * Complex.Conjugate(first));
        return mu.Magnitude < 1 ? mu : 0;
    }

    /// <summary>Makes the map harmonic in the plane that touches the sphere at <paramref name="centre"/>, with the far side held.</summary>
    private static void SolveAround(Vector3d centre, Vector3d[] points, CotangentLaplacian laplacian, CancellationToken cancellation)
    {
        double[] cosines = Array.ConvertAll(points, centre.Dot);
        double leastLimit = ArrayStatistics.OrderStatisticInplace([.. cosines], Math.Min(cosines.Length / 4, LeastFixed) + 1);
        double limit = Math.Max(FixedBelow, leastLimit);
        bool IsFixed(int v) => cosines[v] <= limit;
        laplacian.Fix(IsFixed);

        Frame frame = Frame.OnSurface(default, centre);
        Complex[] projected = Array.ConvertAll(points, p => Cap.Flatten(frame.ToLocal(p)));
        Complex[] flat = laplacian.SolveUnfolded(projected, cancellation);
        Move(points, v => IsFixed(v) ? points[v] : frame.ToWorld(Cap.Lift(flat[v])));
    }

    /// <summary>The centre of the <see cref="Moebius"/> transformation that leaves the least area distortion.</summary>
    private static Vector3d LeastDistortingCentre(TriangleMesh mesh, Vector3d[] points)
    {
        // All of space stands for the inside of the ball, so the search needs no bounds.
        static Vector3d CentreOf(double[] unknowns)
        {
            var unbounded = new Vector3d(unknowns[0], unknowns[1], unknowns[2]);
            return unbounded / Math.Sqrt(1 + unbounded.LengthSquared);
        }

        var distortion = new Distortion(mesh, SearchTriangles);
        double Cost(double[] unknowns)
        {
            Vector3d centre = CentreOf(unknowns);
            return distortion.Area(v => Moebius(points[v], centre));
        }

        return CentreOf(Distortion.Minimise(Cost, [0, 0, 0], SearchStep).Unknowns);
    }

    /// <summary>The conformal map of the sphere that takes the inner point <paramref name="centre"/> to the origin.</summary>
    private static Vector3d Moebius(Vector3d p, Vector3d centre) =>
        ((1 - centre.LengthSquared) / (p - centre).LengthSquared * (p - centre) - centre).Unit();

    /// <summary>Moves the centre of the surface's area to the origin (Baden, Crane and Kazhdan, 2018).</summary>
    private static void Balance(Vector3d[] points, double[] areas)
    {
        for (int step = 0; step < MostBalanceSteps; step++)
        {
            Vector3d mean = Mean(points, areas);
            if (!(mean.Length > BalanceTolerance))
                break;
            Move(points, v => Moebius(points[v], BalanceDamping * mean));
        }
    }

    /// <summary>Rotates the points to lie nearest to the targets, by Kabsch's algorithm.</summary>
    private static void Align(Vector3d[] points, Vector3d[] targets, double[] areas)
    {
        Vector3d CovarianceRow(int i) => Sum(points.Length, v => areas[v] * targets[v][i] * points[v]);
        Vector3d[] covariance = [CovarianceRow(0), CovarianceRow(1), CovarianceRow(2)];
        Svd<double> svd = Matrix<double>.Build.Dense(3, 3, (i, j) => covariance[i][j]).Svd();

        // The sign of the determinant keeps it from being a reflection.
        double handedness = (svd.U * svd.VT).Determinant();
        Matrix<double> rotation = svd.U * Matrix<double>.Build.DenseOfDiagonalArray([1, 1, handedness]) * svd.VT;
        Vector3d Column(int j) => new(rotation[0, j], rotation[1, j], rotation[2, j]);
        var rotated = new Frame(default, Column(0), Column(1), Column(2));
        Move(points, v => rotated.ToWorld(points[v]));
    }

    private static Vector3d Mean(Vector3d[] points, double[] areas) => Sum(points.Length, v => areas[v] * points[v]) / areas.Sum();

    private static void Move(Vector3d[] points, Func<int, Vector3d> moved) => Batches.Run(points.Length, Batches.Light, (start, end) =>
        {
            for (int v = start; v < end; v++)
                points[v] = moved(v);
        });

    private static Vector3d Sum(int count, Func<int, Vector3d> term)
    {
        Vector3d SumOfBatch(int start, int end)
        {
            Vector3d sum = default;
            for (int i = start; i < end; i++)
                sum += term(i);
            return sum;
        }

        return Batches.MapBatches(count, Batches.Light, SumOfBatch).Aggregate((a, b) => a + b);
    }

    private static Complex Sum(int count, Func<int, Complex> term)
    {
        static Vector3d InSpace(Complex w) => new(w.Real, w.Imaginary, 0);
        Vector3d sum = Sum(count, i => InSpace(term(i)));
        return new Complex(sum.X, sum.Y);
    }
}

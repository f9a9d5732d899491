using System.Numerics;
using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>A one-to-one conformal map of a patch onto a cap, or of a closed surface onto the sphere, with the least area distortion.</summary>
/// <param name="Mesh">The surface.</param>
/// <param name="OnCap">The unit vector that each vertex goes to.</param>
/// <param name="HalfAngleDegrees">180 for the sphere.</param>
internal sealed record CapMap(TriangleMesh Mesh, Vector3d[] OnCap, double HalfAngleDegrees)
{
    /// <summary>The searches judge by at most this many triangles.</summary>
    public const int SearchTriangles = 20_000;

    /// <summary>As in the paper, the automatic half-angle is no smaller: a flat patch gains nothing below it.</summary>
    private const double LeastAutomatic = 10;

    /// <summary>The triangles that the map turns over, as seen in the plane for a cap, and from outside for the sphere.</summary>
    public int FoldCount
    {
        get
        {
            Complex[] flat = Array.ConvertAll(OnCap, Cap.Flatten);
            TriangleMesh image = TriangleMesh.Own(OnCap, Mesh.Corners);
            return Enumerable
                .Range(0, Mesh.TriangleCount)
                .Count(t =>
                    HalfAngleDegrees < 180 ? CotangentLaplacian.IsFolded(Mesh, flat, t) : !(image[t].AreaVector.Dot(image[t].Centroid) > 0)
                );
        }
    }

    /// <summary>Maps an open patch, turned so that φ = 0 lies towards the patch's +x. Without a half-angle, the best is found.</summary>
    public static CapMap OfPatch(Patch patch, double? halfAngleDegrees, CancellationToken cancellation)
    {
        // The best centre is a mean over the sample, and missing it slightly costs only to second order.
        int judged = halfAngleDegrees is not null && patch.Mesh.TriangleCount > SearchTriangles ? SearchTriangles / 4 : SearchTriangles;
        Task<Distortion> judge = Task.Run(() => new Distortion(patch.Mesh, judged), cancellation);
        var disc = new DiscMap(patch, cancellation);
        Distortion distortion = judge.GetAwaiter().GetResult();
        static Complex Centre(double[] x) => new Complex(x[0], x[1]) / Math.Sqrt(1 + x[0] * x[0] + x[1] * x[1]);
        double Cost(double[] x, double degrees)
        {
            cancellation.ThrowIfCancellationRequested();
            (Complex centre, double radius) = (Centre(x), Math.Tan(double.DegreesToRadians(degrees) / 2));
            return distortion.Area(v => Cap.Lift(radius * DiscMap.Moebius(disc.Points[v], centre)));
        }

        (double Degrees, double[] X) Best(double degrees) => (degrees, Distortion.Minimise(x => Cost(x, degrees), [0, 0], 0.1));
        (double angle, double[] shift) = Best(halfAngleDegrees ?? LeastAutomatic);
        if (halfAngleDegrees is null)
        {
            static double Bounded(double[] x) => Math.Clamp(100 * x[2], LeastAutomatic, HarmonicBasis.MostHalfAngle);
            (angle, shift) = new[] { (Degrees: angle, X: shift), Best(50), Best(90), Best(130) }.MinBy(trial =>
                Cost(trial.X, trial.Degrees)
            );
            double[] refined = Distortion.Minimise(x => Cost(x, Bounded(x)), [.. shift, angle / 100], 0.1);
            (angle, shift) = (Math.Round(Bounded(refined), 1), refined);
        }

        Complex[] points = disc.Centred(Centre(shift));
        double[] areas = patch.VertexShares().Areas;
        Complex turn = patch
            .Mesh.Points.Select((p, v) => areas[v] * new Complex(p.X, p.Y) * Complex.Conjugate(points[v]))
            .Aggregate((a, b) => a + b);
        Complex factor = Complex.FromPolarCoordinates(Math.Tan(double.DegreesToRadians(angle) / 2), turn.Phase);
        return new CapMap(patch.Mesh, Array.ConvertAll(points, w => Cap.Lift(factor * w)), angle);
    }

    public (double Area, double Angle) Distortions()
    {
        var distortion = new Distortion(Mesh);
        return (distortion.Area(v => OnCap[v]), distortion.Angle(v => OnCap[v]));
    }
}

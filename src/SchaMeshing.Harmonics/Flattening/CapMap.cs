using System.Numerics;
using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>
/// A one-to-one conformal map of a patch onto a cap, or of a closed surface onto the sphere, with the least area distortion.
/// </summary>
/// <param name="Mesh">The surface.</param>
/// <param name="OnCap">The unit vector that each vertex goes to.</param>
/// <param name="HalfAngleDegrees">180 for the sphere.</param>
internal sealed record CapMap(TriangleMesh Mesh, Vector3d[] OnCap, double HalfAngleDegrees)
{
    /// <summary>The searches judge by at most this many triangles.</summary>
    public const int SearchTriangles = 20_000;

    /// <summary>As in the paper, the automatic half-angle is no smaller: a flat patch gains nothing below it.</summary>
    private const double LeastAutomatic = 10;

    /// <summary>The first step of a search, in each of its unknowns.</summary>
    private const double SearchStep = 0.1;

    /// <summary>The unit of the half-angle as an unknown, which makes it of a size with the other two.</summary>
    private const double DegreesPerUnknown = 100;

    /// <summary>The half-angles that the search for the best one may start from.</summary>
    private static readonly double[] TrialHalfAngles = [LeastAutomatic, 50, 90, 130];

    public bool IsSphere => HalfAngleDegrees >= 180;

    /// <summary>The triangles that the map flips, as seen in the plane for a cap, and from outside for the sphere.</summary>
    public int FoldCount
    {
        get
        {
            IEnumerable<int> triangles = Enumerable.Range(0, Mesh.TriangleCount);
            if (IsSphere)
            {
                TriangleMesh image = TriangleMesh.Own(OnCap, Mesh.Corners);
                return triangles.Count(t => !(image[t].AreaVector.Dot(image[t].Centroid) > 0));
            }
            Complex[] flat = Array.ConvertAll(OnCap, Cap.Flatten);
            return triangles.Count(t => CotangentLaplacian.IsFolded(Mesh, flat, t));
        }
    }

    /// <summary>Maps an open patch, rotated so that φ = 0 lies towards the patch's +x. Without a half-angle, the best is found.</summary>
    public static CapMap OfPatch(Patch patch, double? halfAngleDegrees, CancellationToken cancellation)
    {
        // Flatten the patch, while another core samples its triangles. A search for the centre alone takes a smaller sample:
        // the best centre is a mean over it, and missing that slightly costs only to second order.
        bool takesSmallerSample = halfAngleDegrees is not null && patch.Mesh.TriangleCount > SearchTriangles;
        int sampleSize = takesSmallerSample ? SearchTriangles / 4 : SearchTriangles;
        Task<Distortion> sampling = Task.Run(() => new Distortion(patch.Mesh, sampleSize), cancellation);
        var disc = new DiscMap(patch, cancellation);

        // Choose the point that goes to the pole, and the half-angle if that is open.
        var search = new Search(disc, sampling.GetAwaiter().GetResult(), cancellation);
        Trial best = halfAngleDegrees is { } given ? search.BestAt(given) : search.Best();
        Complex[] centred = disc.Centred(best.Centre);

        // Rotate and scale the disc, and project it on the sphere.
        Complex factor = Complex.FromPolarCoordinates(Cap.FlatRadius(best.Degrees), AligningAngle(patch, centred));
        return new CapMap(patch.Mesh, Array.ConvertAll(centred, w => Cap.Lift(factor * w)), best.Degrees);
    }

    /// <summary>The paper's d_area and d_angle, over all triangles.</summary>
    public (double Area, double Angle) Distortions()
    {
        var distortion = new Distortion(Mesh);
        return (distortion.Area(v => OnCap[v]), distortion.Angle(v => OnCap[v]));
    }

    /// <summary>The rotation of the disc that best lines it up with the patch's x and y.</summary>
    private static double AligningAngle(Patch patch, Complex[] disc)
    {
        double[] areas = patch.VertexShares().Areas;
        IEnumerable<Complex> terms = patch.Mesh.Points.Select((p, v) => areas[v] * new Complex(p.X, p.Y) * Complex.Conjugate(disc[v]));
        return terms.Aggregate(Complex.Add).Phase;
    }

    /// <summary>One way to lay the disc on a cap.</summary>
    /// <param name="Degrees">The half-angle.</param>
    /// <param name="X">
    /// With <paramref name="Y"/>, a point of the whole plane that stands for <see cref="Centre"/>, so a search needs no bounds.
    /// </param>
    /// <param name="Y">See <paramref name="X"/>.</param>
    private readonly record struct Trial(double Degrees, double X, double Y)
    {
        /// <summary>The point of the unit disc that goes to the pole.</summary>
        public Complex Centre => new Complex(X, Y) / Math.Sqrt(1 + X * X + Y * Y);
    }

    /// <summary>Looks for the trial of least area distortion.</summary>
    private sealed class Search(DiscMap disc, Distortion distortion, CancellationToken cancellation)
    {
        public Trial BestAt(double degrees)
        {
            Trial TrialOf(double[] unknowns) => new(degrees, unknowns[0], unknowns[1]);
            return TrialOf(Distortion.Minimise(unknowns => Cost(TrialOf(unknowns)), [0, 0], SearchStep));
        }

        /// <summary>Over all half-angles, to a tenth of a degree.</summary>
        public Trial Best()
        {
            static Trial TrialOf(double[] unknowns)
            {
                double degrees = Math.Clamp(DegreesPerUnknown * unknowns[2], LeastAutomatic, HarmonicBasis.MostHalfAngle);
                return new Trial(degrees, unknowns[0], unknowns[1]);
            }

            Trial coarse = Array.ConvertAll(TrialHalfAngles, BestAt).MinBy(Cost);
            double[] start = [coarse.X, coarse.Y, coarse.Degrees / DegreesPerUnknown];
            Trial refined = TrialOf(Distortion.Minimise(unknowns => Cost(TrialOf(unknowns)), start, SearchStep));
            return refined with { Degrees = Math.Round(refined.Degrees, 1) };
        }

        private double Cost(Trial trial)
        {
            cancellation.ThrowIfCancellationRequested();
            Complex centre = trial.Centre;
            double radius = Cap.FlatRadius(trial.Degrees);
            return distortion.Area(v => Cap.Lift(radius * DiscMap.Moebius(disc.Points[v], centre)));
        }
    }
}

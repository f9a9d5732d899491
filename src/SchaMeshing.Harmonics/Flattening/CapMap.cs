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
    /// <summary>
    /// The search on the estimated map judges by at most this many triangles. The best centre is a mean over them, and missing
    /// that slightly costs only to second order.
    /// </summary>
    private const int FirstSearchTriangles = 10_000;

    /// <summary>The later searches, which decide the centre, judge by at most this many.</summary>
    private const int LaterSearchTriangles = 50_000;

    /// <summary>An open half-angle is first sought with the triangles measured on this one, the middle of its range.</summary>
    private const double MiddleHalfAngle = 90;

    /// <summary>The first round starts from an estimate, and so may be placed wrongly. The second starts from a finished map.</summary>
    private const int MostRounds = 2;

    /// <summary>False if a minimisation stopped short of its tolerance. The map is valid then, but distorts more than it need.</summary>
    public bool IsConverged { get; init; } = true;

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
        // Estimate the map. Choose the half-angle if that is open, and the point that goes to the pole.
        double[] areas = patch.VertexShares().Areas;
        var disc = new DiscMap(patch, areas, cancellation);
        PlacementSearch SearchOn(double cap) =>
            new(disc.Estimate, new AreaModel(patch.Mesh, disc.Estimate, cap, FirstSearchTriangles), cancellation);
        double degrees = halfAngleDegrees ?? SearchOn(MiddleHalfAngle).BestHalfAngle();
        Complex[] centred = DiscMap.Centred(disc.Estimate, SearchOn(degrees).BestAt(degrees).Centre);
        var estimate = new PlacedDisc(centred, degrees, IsConverged: false);

        // Minimise it. Where a patch crowds so much that this leaves a tangle, the estimate must do.
        PlacedDisc least = Minimised(patch, disc, estimate, isHalfAngleOpen: halfAngleDegrees is null, cancellation);
        PlacedDisc chosen = disc.Untangled(least.Points) is { } untangled
            ? least with
            {
                Points = untangled,
            }
            : estimate with
            {
                Points = disc.SolvedUnfolded(estimate.Points),
            };

        // Rotate and scale the disc, and project it on the sphere.
        Complex factor = Complex.FromPolarCoordinates(Cap.FlatRadius(chosen.Degrees), AligningAngle(patch, areas, chosen.Points));
        Vector3d[] onCap = Array.ConvertAll(chosen.Points, w => Cap.Lift(factor * w));
        return new CapMap(patch.Mesh, onCap, chosen.Degrees) { IsConverged = chosen.IsConverged };
    }

    /// <summary>The paper's d_area and d_angle, over all triangles.</summary>
    public (double Area, double Angle) Distortions()
    {
        var distortion = new Distortion(Mesh);
        return (distortion.Area(v => OnCap[v]), distortion.Angle(v => OnCap[v]));
    }

    /// <summary>In turn, minimises the change of angles on the cap, and places the map anew.</summary>
    private static PlacedDisc Minimised(Patch patch, DiscMap disc, PlacedDisc placed, bool isHalfAngleOpen, CancellationToken cancellation)
    {
        for (int round = 1; ; round++)
        {
            Descent.Result least = disc.Minimised(placed.Points, placed.Degrees);
            var model = new AreaModel(patch.Mesh, least.Map, placed.Degrees, LaterSearchTriangles);
            var search = new PlacementSearch(least.Map, model, cancellation);
            CapPlacement best = search.Recentred(placed.Degrees);
            if (isHalfAngleOpen)
                best = search.Refined(best);

            bool hasMoved = search.GainsMuch(new CapPlacement(placed.Degrees, 0), best);
            placed = new PlacedDisc(DiscMap.Centred(least.Map, best.Centre), best.Degrees, least.IsConverged && search.IsConverged);
            if (!hasMoved || round == MostRounds)
                return placed;
        }
    }

    /// <summary>The rotation of the disc that best lines it up with the patch's x and y.</summary>
    private static double AligningAngle(Patch patch, double[] areas, Complex[] disc)
    {
        IEnumerable<Complex> terms = patch.Mesh.Points.Select((p, v) => areas[v] * new Complex(p.X, p.Y) * Complex.Conjugate(disc[v]));
        return terms.Aggregate(Complex.Add).Phase;
    }

    /// <summary>A map to the unit disc whose centre goes to the pole of a cap with this half-angle.</summary>
    private sealed record PlacedDisc(Complex[] Points, double Degrees, bool IsConverged);
}

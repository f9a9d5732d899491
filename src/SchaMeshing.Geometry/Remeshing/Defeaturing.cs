namespace SchaMeshing.Geometry;

/// <summary>
/// Merges the needles and caps that a donor's hairline ledges, short edges and cusps force on a surface mesh, and those
/// between the pleats of a <see cref="Corrugation"/>. It works across face borders, but moves the surface by no more than a small
/// share of the local edge length.
/// </summary>
internal sealed class Defeaturing
{
    /// <summary>A triangle of less quality is merged if it can be.</summary>
    private const double PoorQuality = 0.2;

    // The surface moves by no more than these shares of the local edge length and of its own diagonal.
    private const double ShareOfSize = 0.03;
    private const double ShareOfDiagonal = 3e-4;

    /// <summary>A pleat of less quality is merged if it can be. Its elements are bent too, so it must be better than others.</summary>
    private const double PoorPleatQuality = 0.3;

    /// <summary>A pleat's border moves by no more than this share of the local edge length, which is the width of such a pleat.</summary>
    private const double PleatShareOfSize = 0.2;

    /// <summary>The least cosine of the angle, about 26°, by which a change may tilt a triangle.</summary>
    private const double LeastTiltCosine = 0.9;

    private const int MaxPasses = 20;

    private readonly SurfaceEdit edit;
    private readonly EditableSurface surface;
    private readonly SizeField field;
    private readonly Func<int, bool> isProtected;
    private readonly double maxTolerance;
    private readonly Corrugation? corrugation;

    private Defeaturing(FacedSurface source, TriangleMesh flat, SizeField field, Func<int, bool> isProtected)
    {
        edit = new SurfaceEdit(source, flat);
        this.field = field;
        this.isProtected = isProtected;
        surface = edit.Surface;
        maxTolerance = ShareOfDiagonal * flat.Bounds.Diagonal;
        corrugation = Corrugation.Of(source, surface, PoorQuality);
    }

    /// <summary>Faces that are <paramref name="isProtected"/> keep their nodes on them. Also returns the number of changes.</summary>
    public static (FacedSurface Surface, int Changes) Run(FacedSurface source, SizeField field, Func<int, bool> isProtected)
    {
        TriangleMesh flat = source.Flat();
        bool isGood = Enumerable.Range(0, source.Count).All(t => flat[t].Quality >= PoorQuality);
        if (isGood || !new HalfEdges(flat).IsClosed)
            return (source, 0);

        var defeaturing = new Defeaturing(source, flat, field, isProtected);
        int changes = 0;
        for (int pass = 0; pass < MaxPasses; pass++)
        {
            int merged = defeaturing.MergePoorTriangles();
            if (merged == 0)
                break;
            changes += merged;
        }
        return (changes == 0 ? source : defeaturing.Result(), changes);
    }

    /// <summary>Protected triangles come first, so that a new edge on their border follows their face.</summary>
    private FacedSurface Result() => edit.Result([.. surface.Living.OrderByDescending(t => IsOnProtectedFace(3 * t))]);

    private bool IsOnProtectedFace(int h) => isProtected(edit.FaceOf(h));

    private bool IsPleat(int t) => corrugation?.IsPleat(t) ?? false;

    private int MergePoorTriangles()
    {
        int merged = 0;
        for (int t = 0; t < surface.TriangleSlots; t++)
        {
            Watch.Check(t);
            if (!surface.IsAlive(3 * t))
                continue;
            bool isPoor = surface.Triangle(t).Quality < (IsPleat(t) ? PoorPleatQuality : PoorQuality);
            if (isPoor && TryMerge(t))
                merged++;
        }
        return merged;
    }

    private bool TryMerge(int t)
    {
        double size = field.At(surface.Triangle(t).Centroid);
        double tolerance = Math.Min(ShareOfSize * size, maxTolerance);
        int[] sides = surface.SidesByLength(t);

        // A pleat may move further, but not so that an edge of the part does.
        double ToCollapse(int h) => IsPleat(t) && !corrugation!.LeavesEdge(h) ? PleatShareOfSize * size : tolerance;
        double ToFlip(int h) => IsPleat(t) && !corrugation!.FollowsEdge(h) ? PleatShareOfSize * size : tolerance;

        // A needle loses a short side, towards either end.
        foreach (int h in sides.AsSpan(0, 2))
        {
            bool isShort = surface.Length(h) < size / 2;
            int twin = surface.Twin(h);
            if (isShort && (TryCollapse(h, ToCollapse(h)) || TryCollapse(twin, ToCollapse(twin))))
                return true;
        }
        return TryFlip(sides[2], ToFlip(sides[2]));
    }

    private bool TryCollapse(int h, double tolerance)
    {
        int removed = surface.From(h);
        Vector3d target = surface.Points[surface.To(h)];
        bool runsAlongProtected = IsOnProtectedFace(h) || IsOnProtectedFace(surface.Twin(h));

        // For each face at the vertex, the squared distance from there to what would be left of the face.
        var misses = new Dictionary<int, double>();
        double before = 1;
        double after = 1;
        foreach (int spoke in surface.Around(removed))
        {
            if (!runsAlongProtected && IsOnProtectedFace(spoke))
                return false;
            Triangle old = surface.Triangle(spoke / 3);
            before = Math.Min(before, old.Quality);
            if (surface.VanishesWith(spoke, h))
                continue;

            // A triangle narrower than the tolerance may tilt freely, as long as it does not fold.
            Triangle moved = surface.Moved(spoke, target);
            double leastCosine = old.Width > tolerance ? LeastTiltCosine : 0;
            if (moved.Normal.Dot(old.Normal) < leastCosine)
                return false;
            after = Math.Min(after, moved.Quality);
            int face = edit.FaceOf(spoke);
            double miss = moved.DistanceSquared(surface.Points[removed]);
            misses[face] = Math.Min(misses.GetValueOrDefault(face, double.PositiveInfinity), miss);
        }

        bool movesTooFar = misses.Values.Any(miss => miss > tolerance * tolerance);
        if (after < before || movesTooFar || !surface.CanCollapse(h))
            return false;
        surface.Collapse(h);
        return true;
    }

    /// <summary>A cap's apex lies almost on its long edge, so the flip just splits the neighbour there.</summary>
    private bool TryFlip(int h, double tolerance)
    {
        int twin = surface.Twin(h);
        Triangle cap = surface.Triangle(h / 3);
        Triangle neighbour = surface.Triangle(twin / 3);
        bool extendsProtected = IsOnProtectedFace(twin) && !IsOnProtectedFace(h);
        if (cap.Width > tolerance || extendsProtected || !surface.CanFlip(h))
            return false;

        (Triangle first, Triangle second) = surface.Flipped(h);
        double quality = Math.Min(first.Quality, second.Quality);
        double tiltCosine = Math.Min(first.Normal.Dot(neighbour.Normal), second.Normal.Dot(neighbour.Normal));
        if (quality <= cap.Quality || tiltCosine < LeastTiltCosine)
            return false;
        surface.Flip(h);
        surface.SetFace(h, surface.Face(twin));
        return true;
    }
}

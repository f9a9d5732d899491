namespace SchaMeshing.Geometry;

/// <summary>
/// Merges the needles and caps that a donor's hairline ledges, short edges and cusps force on a surface mesh. It works
/// across face borders, but moves the surface by no more than a small share of the local edge length.
/// </summary>
internal sealed class Defeaturing
{
    private const double Poor = 0.2,
        ShareOfSize = 0.03,
        ShareOfDiagonal = 3e-4;
    private readonly SurfaceEdit edit;
    private readonly EditableSurface surface;
    private readonly SizeField field;
    private readonly Func<int, bool> isPrecious;
    private readonly double limit;

    private Defeaturing(SurfaceEdit edit, double diagonal, SizeField field, Func<int, bool> isPrecious) =>
        (this.edit, surface, this.field, this.isPrecious, limit) = (edit, edit.Surface, field, isPrecious, ShareOfDiagonal * diagonal);

    /// <summary>Faces that are <paramref name="isPrecious"/> keep their nodes on them. Also returns the number of changes.</summary>
    public static (FacedSurface Surface, int Changes) Run(FacedSurface source, SizeField field, Func<int, bool> isPrecious)
    {
        TriangleMesh flat = source.Flat();
        if (Enumerable.Range(0, source.Count).All(t => flat[t].Quality >= Poor) || new HalfEdges(flat).Twins().Contains(-1))
            return (source, 0);
        var work = new Defeaturing(new SurfaceEdit(source, flat), flat.Bounds.Diagonal, field, isPrecious);
        int changes = 0;
        for (int pass = 0, before = -1; pass < 20 && changes > before; pass++)
        {
            before = changes;
            changes += Enumerable
                .Range(0, source.Count)
                .Count(t => work.surface.IsAlive(3 * t) && work.surface.Triangle(t).Quality < Poor && work.Mend(t));
        }
        return (
            changes == 0 ? source : work.edit.Result([.. work.edit.Living.OrderByDescending(t => isPrecious(work.FaceOf(3 * t)))]),
            changes
        );
    }

    private int FaceOf(int h) => edit.FaceOf(h);

    private bool Mend(int t)
    {
        double size = field.At(surface.Triangle(t).Centroid),
            tolerance = Math.Min(ShareOfSize * size, limit);
        int[] byLength = [.. Enumerable.Range(3 * t, 3).OrderBy(surface.Length)];
        return byLength.Take(2).Any(h => surface.Length(h) < size / 2 && (Collapse(h, tolerance) || Collapse(surface.Twin(h), tolerance)))
            || Flip(byLength[2], tolerance);
    }

    private bool Collapse(int h, double tolerance)
    {
        int gone = surface.From(h),
            other = surface.Twin(h) / 3;
        var misses = new Dictionary<int, double>();
        double before = 1,
            after = 1;
        foreach (int spoke in surface.Around(gone))
        {
            Triangle old = surface.Triangle(spoke / 3),
                moved = new(surface.Points[surface.To(h)], surface.Points[surface.To(spoke)], surface.Apex(spoke));
            before = Math.Min(before, old.Quality);
            if (isPrecious(FaceOf(spoke)) && !isPrecious(FaceOf(h)) && !isPrecious(FaceOf(surface.Twin(h))))
                return false;
            if (spoke == h || spoke / 3 == other)
                continue;
            if (moved.Normal.Dot(old.Normal) < (old.Width > tolerance ? 0.9 : 0))
                return false;
            after = Math.Min(after, moved.Quality);
            misses[FaceOf(spoke)] = Math.Min(
                misses.GetValueOrDefault(FaceOf(spoke), double.PositiveInfinity),
                moved.DistanceSquared(surface.Points[gone])
            );
        }
        if (after < before || misses.Values.Any(miss => miss > tolerance * tolerance) || !surface.CanCollapse(h))
            return false;
        surface.Collapse(h);
        return true;
    }

    /// <summary>A cap's apex lies almost on its long edge, so the flip just splits the neighbour there.</summary>
    private bool Flip(int h, double tolerance)
    {
        int twin = surface.Twin(h);
        Triangle cap = surface.Triangle(h / 3),
            neighbour = surface.Triangle(twin / 3);
        if (cap.Width > tolerance || isPrecious(FaceOf(twin)) && !isPrecious(FaceOf(h)) || !surface.CanFlip(h))
            return false;
        (Triangle first, Triangle second) = surface.Flipped(h);
        if (
            Math.Min(first.Quality, second.Quality) <= cap.Quality
            || Math.Min(first.Normal.Dot(neighbour.Normal), second.Normal.Dot(neighbour.Normal)) < 0.9
        )
            return false;
        surface.Flip(h);
        surface.SetFace(h, surface.Face(twin));
        return true;
    }
}

namespace SchaMeshing.Geometry;

/// <summary>
/// The shells that come apart from another only because their facets may overlap a little. They are numbered after all other
/// bodies, whose numbers users' jobs rest on, and which are those of the strict pairing.
/// </summary>
internal sealed class OverlappingShells
{
    /// <summary>Later repairs number the triangles anew, so a shell is known by its box.</summary>
    private readonly Bounds[] boxes = [];
    private readonly double tolerance;

    /// <param name="welded">A soup.</param>
    /// <param name="separated">Its sheets, with their triangles in the same order.</param>
    public OverlappingShells(TriangleMesh welded, TriangleMesh separated)
    {
        // Without a pinch or a branch, no vertex was doubled, and there was no choice.
        if (separated.Points.Length <= welded.Points.Length)
            return;
        int[] strictPieceOf = new HalfEdges(Manifold.Separate(welded, out _, allowsOverlap: false)).Pieces(out _);
        int[] pieceOf = new HalfEdges(separated).Pieces(out int count);
        var pieces = new Groups(pieceOf, count);
        IEnumerable<int> later = Enumerable
            .Range(0, count)
            .GroupBy(piece => strictPieceOf[pieces[piece][0]])
            .SelectMany(fused => fused.Skip(1));
        boxes = [.. later.Select(piece => BoxOf(separated, pieces[piece]))];
        tolerance = Slivers.Rounding(welded.Bounds);
    }

    public bool Holds(TriangleMesh mesh, IEnumerable<int> shell)
    {
        if (boxes.Length == 0)
            return false;
        Bounds own = BoxOf(mesh, shell);
        return boxes.Any(box => box.Min.DistanceTo(own.Min) <= tolerance && box.Max.DistanceTo(own.Max) <= tolerance);
    }

    private static Bounds BoxOf(TriangleMesh mesh, IEnumerable<int> triangles) =>
        triangles.Aggregate(Bounds.Empty, (box, t) => box.With(mesh[t].Bounds));
}

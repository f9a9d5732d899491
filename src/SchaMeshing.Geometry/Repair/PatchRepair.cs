namespace SchaMeshing.Geometry;

/// <summary>Makes a patch of a scanner's mesh. Each step adds to <c>notes</c> what it changed.</summary>
internal static class PatchRepair
{
    /// <summary>A sheet whose largest hole is below this share of its area is a closed surface with holes.</summary>
    private const double LargestHoleOfClosed = 0.02;

    /// <summary>Welds, and drops degenerate and duplicate facets.</summary>
    public static TriangleMesh Clean(TriangleMesh soup, List<string> notes)
    {
        TriangleMesh welded = Welding.Weld(soup, notes);
        return DuplicateFacets.Drop(welded, keepInterfaces: false, notes);
    }

    /// <summary>Keeps the largest piece, or the one nearest to a point, and closes all its holes.</summary>
    public static Patch Run(TriangleMesh clean, List<string> notes, string name, Vector3d? near = null)
    {
        if (clean.TriangleCount == 0)
            throw new InputException(DiagnosticCode.InvalidGeometry, $"{name} has no facet with an area.");
        var edges = new HalfEdges(clean);
        TriangleMesh mesh = Separate(clean, edges, notes);
        if (!mesh.Corners.AsSpan().SequenceEqual(clean.Corners))
            edges = new HalfEdges(mesh);

        // Keep one piece.
        int[] pieceOf = edges.Pieces(out int count);
        if (count > 1)
        {
            var pieces = new Groups(pieceOf, count);
            int kept = near is { } point ? pieceOf[NearestTriangle(mesh, point)] : LargestPiece(mesh, pieces, notes);
            mesh = mesh.Part(pieces[kept]);
            edges = new HalfEdges(mesh);
        }

        // Fill every loop but the rim.
        List<int[]> holes = Holes.Rims(mesh, edges);
        int[] rim = OuterRim(mesh, holes);
        holes.Remove(rim);
        if (holes.Count > 0)
            notes.Add($"filled {Phrase.Count(holes.Count, "hole")}");
        var patch = new Patch(holes.Count == 0 ? mesh : Holes.Fill(mesh, edges, holes), mesh.TriangleCount, rim);

        // A closed patch faces outwards.
        bool insideOut = patch.IsClosed && patch.Mesh.Volume(Enumerable.Range(0, patch.Mesh.TriangleCount)) < 0;
        return insideOut ? patch with { Mesh = Manifold.Flipped(patch.Mesh, _ => true) } : patch;
    }

    /// <summary>The part of a mesh inside a ball, with the triangles that cross its surface cut there.</summary>
    public static TriangleMesh Clip(TriangleMesh mesh, Vector3d centre, double radius) => new BallClipper(mesh, centre, radius).Clip();

    private static TriangleMesh Separate(TriangleMesh clean, HalfEdges edges, List<string> notes)
    {
        TriangleMesh mesh = Manifold.Separate(clean, edges, out int flipped);
        int pinches = mesh.Points.Length - clean.Points.Length;
        if (pinches > 0)
            notes.Add($"separated {Phrase.Count(pinches, "pinched vertex", "pinched vertices")}");
        if (flipped > 0)
            notes.Add($"turned {Phrase.Count(flipped, "facet")} to agree with the others");
        return mesh;
    }

    private static int NearestTriangle(TriangleMesh mesh, Vector3d point) =>
        Enumerable.Range(0, mesh.TriangleCount).MinBy(t => mesh[t].DistanceSquared(point));

    private static int LargestPiece(TriangleMesh mesh, Groups pieces, List<string> notes)
    {
        double[] areas = Batches.Map(pieces.Count, piece => pieces[piece].Sum(t => mesh[t].Area));
        int largest = Array.IndexOf(areas, areas.Max());
        double percentLost = 100 - 100 * areas[largest] / areas.Sum();
        notes.Add(Phrase.Of($"dropped {Phrase.Count(pieces.Count - 1, "stray piece")} ({percentLost:G2}% of the area)"));
        return largest;
    }

    /// <summary>The widest loop; empty if even that is only a hole.</summary>
    private static int[] OuterRim(TriangleMesh mesh, List<int[]> loops)
    {
        int[]? widest = loops.MaxBy(loop => Holes.ProjectedArea(mesh, loop));
        if (widest is null)
            return [];
        return Holes.ProjectedArea(mesh, widest) > LargestHoleOfClosed * mesh.Area() ? widest : [];
    }
}

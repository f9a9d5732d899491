namespace SchaMeshing.Geometry;

/// <summary>Closed, outward-facing shells, sorted into bodies.</summary>
/// <param name="Mesh">Every edge has two triangles. Bodies share no vertex.</param>
/// <param name="BodyOf">The index of each triangle's body.</param>
/// <param name="Notes">What was mended.</param>
internal sealed record Solids(TriangleMesh Mesh, int[] BodyOf, IReadOnlyList<string> Notes);

/// <summary>Makes solids of a mesh file as exporters and scanners write them.</summary>
internal static class SolidRepair
{
    /// <summary>A hole is small if closing it adds no more than this share of its shell's area.</summary>
    private const double SmallHole = 0.1;

    /// <summary>An open piece below this share of the whole area is debris.</summary>
    private const double Debris = 0.02;

    public static Solids Run(TriangleMesh soup, string path)
    {
        var notes = new List<string>();
        TriangleMesh mesh = Cleaning.DropDuplicates(Cleaning.Weld(soup, notes), keepInterfaces: true, notes);
        if (mesh.TriangleCount < 3)
            throw new InputException($"{path} has too few facets to enclose a volume.");
        mesh = Manifold.Separate(mesh, out int turned);
        mesh = CloseShells(mesh, path, notes);
        var edges = new HalfEdges(mesh);
        if (Array.IndexOf(edges.Twins(), -1) is var h and >= 0)
        {
            throw new InputException(
                $"{path} touches itself along an edge at {mesh.Points[mesh.Corners[h]]}, so it is not the skin of a solid. "
                    + $"Unite its bodies in the CAD program, or export them one by one."
            );
        }
        mesh = Slivers.Remove(mesh);
        int[] shellOf = new HalfEdges(mesh).Pieces(out int count);
        var shells = new Groups(shellOf, count);
        int[] container = Shells.Containers(mesh, shells);
        bool[] inverted = Shells.InsideOut(mesh, shells, container);
        if (turned > 0)
            notes.Add($"turned {Phrase.Count(turned, "facet")} to agree with the others");
        if (inverted.Count(flag => flag) is var insideOut and > 0)
            notes.Add($"turned {Phrase.Count(insideOut, "shell")} right side out");
        if (container.Count(s => s >= 0) is var voids and > 0)
            notes.Add($"took {Phrase.Count(voids, "inner shell")} as empty inside");
        List<int> outer = [.. Enumerable.Range(0, count).Where(s => container[s] < 0)];
        int[] bodyOf = Array.ConvertAll(shellOf, s => outer.BinarySearch(container[s] < 0 ? s : container[s]));
        return new Solids(Manifold.Flipped(mesh, t => inverted[shellOf[t]]), bodyOf, notes);
    }

    private static TriangleMesh CloseShells(TriangleMesh mesh, string path, List<string> notes)
    {
        var edges = new HalfEdges(mesh);
        List<int[]> rims = Holes.Rims(mesh, edges);
        int[] pieceOf = edges.Pieces(out int count);
        var pieceAt = new int[mesh.Points.Length];
        for (int h = 0; h < mesh.Corners.Length; h++)
            pieceAt[mesh.Corners[h]] = pieceOf[h / 3];
        TriangleMesh filled = Holes.Fill(mesh, edges, rims);
        var pieces = new Groups([.. Enumerable.Range(0, filled.TriangleCount).Select(t => pieceAt[filled.Corners[3 * t]])], count);
        double total = mesh.Triangles().Sum(t => t.Area);
        var keep = new bool[count];
        for (int piece = 0; piece < count; piece++)
        {
            double area = pieces[piece].Where(t => t < mesh.TriangleCount).Sum(t => filled[t].Area);
            double added = pieces[piece].Where(t => t >= mesh.TriangleCount).Sum(t => filled[t].Area);
            keep[piece] = added <= SmallHole * area && Math.Abs(filled.Volume(pieces[piece])) > 1e-9 * Math.Pow(area, 1.5);
            if (keep[piece] || area < Debris * total)
                continue;
            int[]? rim = rims.Where(r => pieceAt[r[0]] == piece).MaxBy(r => Holes.Perimeter(mesh, r));
            string cause = rim is null
                ? "it encloses no volume"
                : Phrase.Of($"it is open along {rim.Length} edges from {mesh.Points[rim[0]]}, which is too large a hole to close");
            throw new InputException($"{path} is not the skin of a solid: {cause}. A donor must be a closed part.");
        }
        if (!keep.Contains(true))
            throw new InputException($"{path} holds only loose facets, and no solid. A donor must be a closed part.");
        if (rims.Count(r => keep[pieceAt[r[0]]]) is var closed and > 0)
            notes.Add($"closed {Phrase.Count(closed, "hole")}");
        if (keep.Count(kept => !kept) is var stray and > 0)
            notes.Add($"dropped {Phrase.Count(stray, "stray piece")}");
        return filled.Part(Enumerable.Range(0, filled.TriangleCount).Where(t => keep[pieceAt[filled.Corners[3 * t]]]));
    }
}

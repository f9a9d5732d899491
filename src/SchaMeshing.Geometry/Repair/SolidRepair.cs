namespace SchaMeshing.Geometry;

/// <summary>Closed, outward-facing shells, sorted into bodies.</summary>
/// <param name="Mesh">Every edge has two triangles. Bodies share no vertex.</param>
/// <param name="BodyOf">The index of each triangle's body.</param>
/// <param name="Notes">What was repaired.</param>
internal sealed record Solids(TriangleMesh Mesh, int[] BodyOf, IReadOnlyList<string> Notes);

/// <summary>Makes solids of a mesh file as exporters and scanners write them.</summary>
internal static class SolidRepair
{
    /// <summary>A hole is small if closing it adds no more than this share of its shell's area.</summary>
    private const double SmallHole = 0.1;

    /// <summary>An open piece below this share of the whole area is debris.</summary>
    private const double Debris = 0.02;

    /// <summary>A shell with less volume than this share of its area to the power 3/2 is flat, and encloses nothing.</summary>
    private const double FlatShell = 1e-9;

    public static Solids Run(TriangleMesh soup, string path)
    {
        // Make closed manifold shells.
        var notes = new List<string>();
        TriangleMesh mesh = Welding.Weld(soup, notes);
        Watch.Advance(Effort.Pass);
        mesh = DuplicateFacets.Drop(mesh, keepInterfaces: true, notes);
        if (mesh.TriangleCount < 3)
            throw NoSolid($"{path} has too few facets to enclose a volume.");
        TriangleMesh separated = Manifold.Separate(mesh, out int flipped);
        Watch.Advance(Effort.Pass);
        var overlapping = new OverlappingShells(mesh, separated);
        mesh = CloseShells(separated, path, notes);
        RequireTwins(mesh, path);
        Watch.Advance(Effort.Pass);
        mesh = Slivers.Remove(mesh);
        if (flipped > 0)
            notes.Add($"turned {Phrase.Count(flipped, "facet")} to agree with the others");
        return SortIntoBodies(mesh, overlapping, notes);
    }

    private static InputException NoSolid(Phrase message) => new(DiagnosticCode.InvalidGeometry, message);

    private static void RequireTwins(TriangleMesh mesh, string path)
    {
        int unpaired = Array.IndexOf(new HalfEdges(mesh).Twins(), -1);
        if (unpaired < 0)
            return;
        throw NoSolid(
            $"{path} touches itself along an edge at {mesh.Points[mesh.Corners[unpaired]]}, so it is not the skin of a solid. "
                + $"Unite its bodies in the CAD program, or export them one by one."
        );
    }

    /// <summary>Makes a body of each outer shell and its voids, with every shell facing out of the material.</summary>
    private static Solids SortIntoBodies(TriangleMesh mesh, OverlappingShells overlapping, List<string> notes)
    {
        int[] shellOf = new HalfEdges(mesh).Pieces(out int count);
        var shells = new Groups(shellOf, count);
        int[] containers = Shells.Containers(mesh, shells);
        bool[] insideOut = Shells.InsideOut(mesh, shells, containers);

        int flipped = insideOut.Count(flag => flag);
        if (flipped > 0)
            notes.Add($"turned {Phrase.Count(flipped, "shell")} right side out");
        int voids = containers.Count(container => container >= 0);
        if (voids > 0)
            notes.Add($"took {Phrase.Count(voids, "inner shell")} as empty inside");

        List<int> outerShells = [.. Enumerable.Range(0, count).Where(shell => containers[shell] < 0)];
        int[] numberedLast = [.. outerShells.Where(shell => overlapping.Holds(mesh, shells[shell]))];
        if (numberedLast.Length > 0)
            notes.Add(
                $"separated {Phrase.Count(numberedLast.Length, "body", "bodies")} that touched and slightly overlapped another, to be numbered last"
            );
        var numberOf = outerShells
            .Except(numberedLast)
            .Concat(numberedLast)
            .Index()
            .ToDictionary(shell => shell.Item, shell => shell.Index);
        int BodyOf(int shell) => numberOf[containers[shell] < 0 ? shell : containers[shell]];
        TriangleMesh outwards = Manifold.Flipped(mesh, t => insideOut[shellOf[t]]);
        return new Solids(outwards, Array.ConvertAll(shellOf, BodyOf), notes);
    }

    /// <summary>Fills small holes and drops debris. A large piece that cannot be closed is an error.</summary>
    private static TriangleMesh CloseShells(TriangleMesh mesh, string path, List<string> notes)
    {
        // Fill every hole. The new triangles belong to the piece of their vertices.
        var edges = new HalfEdges(mesh);
        List<int[]> rims = Holes.Rims(mesh, edges);
        int[] pieceAt = PieceOfEachVertex(mesh, edges, out int count);
        TriangleMesh filled = Holes.Fill(mesh, edges, rims);
        int[] pieceOf = [.. Enumerable.Range(0, filled.TriangleCount).Select(t => pieceAt[filled.Corners[3 * t]])];
        var pieces = new Groups(pieceOf, count);

        // Keep the pieces that were nearly closed and have a volume.
        double totalArea = mesh.Area();
        var keep = new bool[count];
        for (int piece = 0; piece < count; piece++)
        {
            double area = pieces[piece].Where(t => t < mesh.TriangleCount).Sum(t => filled[t].Area);
            double added = pieces[piece].Where(t => t >= mesh.TriangleCount).Sum(t => filled[t].Area);
            keep[piece] = added <= SmallHole * area && Math.Abs(filled.Volume(pieces[piece])) > FlatShell * Math.Pow(area, 1.5);
            if (keep[piece] || area < Debris * totalArea)
                continue;
            Phrase cause = WhyNotClosed(mesh, rims.Where(rim => pieceAt[rim[0]] == piece));
            throw NoSolid($"{path} is not the skin of a solid: {cause}. A donor must be a closed part.");
        }
        if (!keep.Contains(true))
            throw NoSolid($"{path} holds only loose facets, and no solid. A donor must be a closed part.");

        int closed = rims.Count(rim => keep[pieceAt[rim[0]]]);
        if (closed > 0)
            notes.Add($"closed {Phrase.Count(closed, "hole")}");
        int stray = keep.Count(kept => !kept);
        if (stray > 0)
            notes.Add($"dropped {Phrase.Count(stray, "stray piece")}");
        return filled.Filtered(t => keep[pieceOf[t]]);
    }

    private static int[] PieceOfEachVertex(TriangleMesh mesh, HalfEdges edges, out int count)
    {
        int[] pieceOf = edges.Pieces(out count);
        var pieceAt = new int[mesh.Points.Length];
        for (int h = 0; h < mesh.Corners.Length; h++)
            pieceAt[mesh.Corners[h]] = pieceOf[h / 3];
        return pieceAt;
    }

    private static Phrase WhyNotClosed(TriangleMesh mesh, IEnumerable<int[]> rims)
    {
        int[]? longest = rims.MaxBy(rim => Holes.Perimeter(mesh, rim));
        if (longest is null)
            return "it encloses no volume";
        return $"it is open along {longest.Length} edges from {mesh.Points[longest[0]]}, which is too large a hole to close";
    }
}

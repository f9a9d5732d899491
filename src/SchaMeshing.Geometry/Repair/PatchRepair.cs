namespace SchaMeshing.Geometry;

/// <summary>One connected sheet with at most one rim.</summary>
/// <param name="Mesh">The measured triangles, and then those that close its holes.</param>
/// <param name="MeasuredCount">How many of the triangles were measured.</param>
/// <param name="Rim">The vertices of the rim in turn, with the surface on the left; none if the sheet is closed.</param>
internal sealed record Patch(TriangleMesh Mesh, int MeasuredCount, int[] Rim)
{
    public bool IsClosed => Rim.Length == 0;

    /// <summary>From Euler's formula. Only a sheet without handles can be flattened.</summary>
    public int Handles =>
        (2 - (IsClosed ? 0 : 1) - (Mesh.Points.Length - (3 * Mesh.TriangleCount + Rim.Length) / 2 + Mesh.TriangleCount)) / 2;

    /// <summary>A third of the measured triangles around each vertex, as area vectors and as areas.</summary>
    public (Vector3d[] Normals, double[] Areas) VertexShares(Vector3d[]? points = null)
    {
        var mesh = TriangleMesh.Own(points ?? Mesh.Points, Mesh.Corners);
        var (normals, areas) = (new Vector3d[mesh.Points.Length], new double[mesh.Points.Length]);
        for (int t = 0; t < MeasuredCount; t++)
        {
            Vector3d third = mesh[t].AreaVector / 3;
            double area = third.Length;
            foreach (int v in mesh.Corners.AsSpan(3 * t, 3))
                (normals[v], areas[v]) = (normals[v] + third, areas[v] + area);
        }
        return (normals, areas);
    }
}

/// <summary>Makes a patch of a scanner's mesh.</summary>
internal static class PatchRepair
{
    /// <summary>A sheet whose largest hole is below this share of its area is a closed surface with holes.</summary>
    private const double LargestHoleOfClosed = 0.02;

    /// <summary>Welds, and drops degenerate and duplicate facets.</summary>
    public static TriangleMesh Clean(TriangleMesh soup, List<string> notes) =>
        Cleaning.DropDuplicates(Cleaning.Weld(soup, notes), keepInterfaces: false, notes);

    /// <summary>Keeps the largest piece, or the one nearest to a point, and closes all its holes.</summary>
    public static Patch Run(TriangleMesh clean, List<string> notes, string name, Vector3d? near = null)
    {
        if (clean.TriangleCount == 0)
            throw new InputException($"{name} has no facet with an area.");
        TriangleMesh mesh = Manifold.Separate(clean, out int turned);
        if (mesh.Points.Length - clean.Points.Length is var pinches and > 0)
            notes.Add($"parted {Phrase.Count(pinches, "pinched vertex", "pinched vertices")}");
        if (turned > 0)
            notes.Add($"turned {Phrase.Count(turned, "facet")} to agree with the others");
        var edges = new HalfEdges(mesh);
        int[] pieceOf = edges.Pieces(out int count);
        if (count > 1)
        {
            var pieces = new Groups(pieceOf, count);
            double[] areas = Batches.Map(count, piece => pieces[piece].Sum(t => mesh[t].Area));
            int kept = near is { } p
                ? pieceOf[Enumerable.Range(0, mesh.TriangleCount).MinBy(t => mesh[t].DistanceSquared(p))]
                : Array.IndexOf(areas, areas.Max());
            if (near is null)
                notes.Add(
                    Phrase.Of($"dropped {Phrase.Count(count - 1, "stray piece")} ({100 - 100 * areas[kept] / areas.Sum():G2}% of the area)")
                );
            edges = new HalfEdges(mesh = mesh.Part(pieces[kept]));
        }

        List<int[]> holes = Holes.Rims(mesh, edges);
        double Span(int[] rim) =>
            rim.Select((v, i) => new Triangle(mesh.Points[rim[0]], mesh.Points[v], mesh.Points[rim[(i + 1) % rim.Length]]).AreaVector)
                .Aggregate((a, b) => a + b)
                .Length;
        int[] outer =
            holes.MaxBy(Span) is { } widest && Span(widest) > LargestHoleOfClosed * mesh.Triangles().Sum(t => t.Area) ? widest : [];
        holes.Remove(outer);
        if (holes.Count > 0)
            notes.Add($"filled {Phrase.Count(holes.Count, "hole")}");
        var patch = new Patch(Holes.Fill(mesh, edges, holes), mesh.TriangleCount, outer);
        bool insideOut = patch.IsClosed && patch.Mesh.Volume(Enumerable.Range(0, patch.Mesh.TriangleCount)) < 0;
        return insideOut ? patch with { Mesh = Manifold.Flipped(patch.Mesh, _ => true) } : patch;
    }

    /// <summary>The part of a mesh inside a ball, with the triangles that cross its surface cut there.</summary>
    public static TriangleMesh Clip(TriangleMesh mesh, Vector3d centre, double radius)
    {
        List<Vector3d> points = [.. mesh.Points];
        var (corners, cuts, loop) = (new List<int>(), new Dictionary<(int, int), int>(), new List<int>());
        bool Inside(int v) => mesh.Points[v].DistanceTo(centre) <= radius;
        int Cut(int inner, int outer)
        {
            if (cuts.TryGetValue((inner, outer), out int known))
                return known;
            Vector3d from = mesh.Points[inner] - centre,
                along = mesh.Points[outer] - mesh.Points[inner];
            double half = from.Dot(along) / along.LengthSquared;
            double t = Math.Sqrt(half * half + (radius * radius - from.LengthSquared) / along.LengthSquared) - half;

            // Never right at the vertex, which would leave a sliver.
            points.Add(mesh.Points[inner] + Math.Max(t, 0.05) * along);
            return cuts[(inner, outer)] = points.Count - 1;
        }

        for (int t = 0; t < mesh.TriangleCount; t++)
        {
            loop.Clear();
            for (int h = 3 * t; h < 3 * t + 3; h++)
            {
                int a = mesh.Corners[h],
                    b = mesh.Corners[HalfEdges.Next(h)];
                if (Inside(a))
                    loop.Add(a);
                if (Inside(a) != Inside(b))
                    loop.Add(Inside(a) ? Cut(a, b) : Cut(b, a));
            }
            int first =
                loop.Count == 4 && points[loop[1]].DistanceTo(points[loop[3]]) < points[loop[0]].DistanceTo(points[loop[2]]) ? 1 : 0;
            for (int i = 2; i < loop.Count; i++)
                corners.AddRange(loop[first], loop[first + i - 1], loop[(first + i) % loop.Count]);
        }
        return TriangleMesh.Own([.. points], [.. corners]).Part(Enumerable.Range(0, corners.Count / 3));
    }
}

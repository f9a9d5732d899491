namespace SchaMeshing.Geometry;

/// <summary>Removes facets that a welded mesh holds more than once. A "back" is the later of two that lie back to back.</summary>
internal static class DuplicateFacets
{
    /// <summary>
    /// Keeps one of each set of equal facets. With <paramref name="keepInterfaces"/>, two that lie back to back both stay
    /// where they are the wall between two closed bodies. Adds to <paramref name="notes"/> what it changed.
    /// </summary>
    public static TriangleMesh Drop(TriangleMesh mesh, bool keepInterfaces, List<string> notes)
    {
        if (!HasRepeats(mesh))
            return mesh;

        // Drop the repeats that face the same way. The backs are numbered among those that are kept.
        var seen = new HashSet<(int, int, int)>(mesh.TriangleCount);
        var kept = new List<int>();
        var backs = new HashSet<int>();
        for (int t = 0; t < mesh.TriangleCount; t++)
        {
            Watch.Advance(t, mesh.TriangleCount);
            (int a, int b, int c) = LowestFirst(mesh, t);
            if (!seen.Add((a, b, c)))
                continue;
            if (seen.Contains((a, c, b)))
                backs.Add(kept.Count);
            kept.Add(t);
        }

        // Drop the backs too, but for walls.
        TriangleMesh distinct = mesh.Part(kept);
        HashSet<int> walls = keepInterfaces ? Walls(new HalfEdges(distinct), backs) : [];
        TriangleMesh result = distinct.Filtered(t => !backs.Contains(t) || walls.Contains(t));

        int dropped = mesh.TriangleCount - result.TriangleCount;
        if (dropped > 0)
            notes.Add($"dropped {Phrase.Count(dropped, "duplicate facet")}");
        return result;
    }

    /// <summary>Two facets on the same vertices have the same lowest one, so only the few that share that are compared.</summary>
    private static bool HasRepeats(TriangleMesh mesh)
    {
        var byLowest = new Groups(Batches.Map(mesh.TriangleCount, t => LowestFirst(mesh, t).Item1, Batches.Light), mesh.Points.Length);
        var others = new List<long>();
        for (int v = 0; v < byLowest.Count; v++)
        {
            Watch.Check(v);
            others.Clear();
            foreach (int t in byLowest[v].AsSpan())
            {
                (_, int b, int c) = LowestFirst(mesh, t);
                long pair = (long)Math.Min(b, c) * mesh.Points.Length + Math.Max(b, c);
                if (others.Contains(pair))
                    return true;
                others.Add(pair);
            }
        }
        return false;
    }

    /// <summary>A triangle's vertices in their cyclic order, from the lowest.</summary>
    private static (int, int, int) LowestFirst(TriangleMesh mesh, int t)
    {
        int a = mesh.Corners[3 * t];
        int b = mesh.Corners[3 * t + 1];
        int c = mesh.Corners[3 * t + 2];
        while (a > b || a > c)
            (a, b, c) = (b, c, a);
        return (a, b, c);
    }

    /// <summary>The backs that belong to a wall between two closed bodies.</summary>
    private static HashSet<int> Walls(HalfEdges edges, HashSet<int> backs)
    {
        // Backs that share an edge make one sheet.
        var sheets = new DisjointSets(edges.EdgeOf.Length / 3);
        var firstBackOn = new Dictionary<int, int>();
        foreach (int t in backs)
        {
            foreach (int edge in edges.EdgeOf.AsSpan(3 * t, 3))
            {
                firstBackOn.TryAdd(edge, t);
                sheets.Join(t, firstBackOn[edge]);
            }
        }

        // A wall has edges where two more facets meet it; a skin stored twice has none. At an odd count, a body would be open.
        var joined = new HashSet<int>();
        var open = new HashSet<int>();
        foreach ((int edge, int back) in firstBackOn)
        {
            ArraySegment<int> onEdge = edges.OnEdge[edge];
            int pairs = onEdge.Count(h => backs.Contains(h / 3));
            if (onEdge.Count > 2 * pairs)
                joined.Add(sheets.Root(back));
            if (onEdge.Count % 2 == 1)
                open.Add(sheets.Root(back));
        }
        joined.ExceptWith(open);
        return [.. backs.Where(t => joined.Contains(sheets.Root(t)))];
    }
}

namespace SchaMeshing.Geometry;

/// <summary>The first steps of every repair. Each adds to <c>notes</c> what it changed.</summary>
internal static class Cleaning
{
    /// <summary>
    /// Joins equal vertices, and then vertices on open edges within a rising tolerance. Vertices inside a closed surface
    /// are never moved, so small true features survive.
    /// </summary>
    public static TriangleMesh Weld(TriangleMesh mesh, List<string> notes)
    {
        var first = new Dictionary<Vector3d, int>(mesh.Points.Length);
        int[] same = [.. mesh.Points.Select((p, v) => first.TryAdd(p, v) ? v : first[p])];
        TriangleMesh welded = WithoutCollapsed(mesh, v => same[v]);
        int before = welded.Points.Length;
        double diagonal = welded.Bounds.Diagonal,
            used = 0;
        var edges = new HalfEdges(welded);
        foreach (double fraction in (ReadOnlySpan<double>)[1e-7, 1e-5, 1e-4])
        {
            if (JoinRims(welded, edges, fraction * diagonal) is not { } sets)
                continue;
            (welded, used) = (WithoutCollapsed(welded, sets.Root), fraction * diagonal);
            edges = new HalfEdges(welded);
        }
        if (used > 0)
            notes.Add(Phrase.Of($"welded {Phrase.Count(before - welded.Points.Length, "vertex", "vertices")} within {used:G2}"));
        if (mesh.TriangleCount - welded.TriangleCount is var lost and > 0)
            notes.Add($"dropped {Phrase.Count(lost, "degenerate facet")}");
        return welded;
    }

    /// <summary>
    /// Keeps one of each set of equal facets. With <paramref name="keepInterfaces"/>, two that lie back to back both stay
    /// where they are the wall between two closed bodies.
    /// </summary>
    public static TriangleMesh DropDuplicates(TriangleMesh mesh, bool keepInterfaces, List<string> notes)
    {
        var seen = new HashSet<(int, int, int)>(mesh.TriangleCount);
        var (kept, backs) = (new List<int>(), new HashSet<int>());
        for (int t = 0; t < mesh.TriangleCount; t++)
        {
            (int a, int b, int c) = (mesh.Corners[3 * t], mesh.Corners[3 * t + 1], mesh.Corners[3 * t + 2]);
            while (a > b || a > c)
                (a, b, c) = (b, c, a);
            if (!seen.Add((a, b, c)))
                continue;
            if (seen.Contains((a, c, b)))
                backs.Add(kept.Count);
            kept.Add(t);
        }
        if (kept.Count == mesh.TriangleCount && backs.Count == 0)
            return mesh;
        TriangleMesh distinct = mesh.Part(kept);
        var edges = new HalfEdges(distinct);
        var walls = new DisjointSets(distinct.TriangleCount);
        foreach (
            var onEdge in backs.SelectMany(t => edges.EdgeOf[(3 * t)..(3 * t + 3)].Select(edge => (t, edge))).GroupBy(x => x.edge, x => x.t)
        )
        foreach (int t in onEdge)
            walls.Join(t, onEdge.First());
        HashSet<int> open =
        [
            .. backs.Where(t => edges.EdgeOf[(3 * t)..(3 * t + 3)].Any(e => edges.OnEdge[e].Count % 2 == 1)).Select(walls.Root),
        ];
        // A wall between bodies has edges where two more facets meet it; a skin stored twice has none.
        HashSet<int> joined =
        [
            .. backs
                .Where(t =>
                    edges
                        .EdgeOf[(3 * t)..(3 * t + 3)]
                        .Any(e => edges.OnEdge[e].Count > 2 * edges.OnEdge[e].Count(h => backs.Contains(h / 3)))
                )
                .Select(walls.Root),
        ];
        bool IsWall(int t) => keepInterfaces && joined.Contains(walls.Root(t)) && !open.Contains(walls.Root(t));
        TriangleMesh result = distinct.Part(Enumerable.Range(0, distinct.TriangleCount).Where(t => !backs.Contains(t) || IsWall(t)));
        if (mesh.TriangleCount - result.TriangleCount is var lost and > 0)
            notes.Add($"dropped {Phrase.Count(lost, "duplicate facet")}");
        return result;
    }

    private static DisjointSets? JoinRims(TriangleMesh mesh, HalfEdges edges, double tolerance)
    {
        // A vertex never reaches further than a third of its shortest open edge, or fine rims would shrink to nothing.
        var reach = new SortedDictionary<int, double>();
        foreach (int h in Enumerable.Range(0, mesh.Corners.Length).Where(edges.IsRim))
        {
            int a = mesh.Corners[h],
                b = mesh.Corners[HalfEdges.Next(h)];
            double length = mesh.Points[a].DistanceTo(mesh.Points[b]),
                limit = length < 0.01 * tolerance ? tolerance : length / 3;
            foreach (int v in (ReadOnlySpan<int>)[a, b])
                reach[v] = Math.Min(reach.GetValueOrDefault(v, tolerance), limit);
        }
        int[] rim = [.. reach.Keys];
        var tree = new BoxTree([.. rim.Select(v => Bounds.Empty.With(mesh.Points[v]))]);
        DisjointSets? sets = null;
        var near = new List<int>();
        foreach (int v in rim)
        {
            tree.Near(Bounds.Empty.With(mesh.Points[v]).Grown(reach[v]), near);
            foreach (int other in near.Select(i => rim[i]).Where(o => o != v && mesh.Points[o].DistanceTo(mesh.Points[v]) <= reach[v]))
                (sets ??= new DisjointSets(mesh.Points.Length)).Join(v, other);
        }
        return sets;
    }

    private static TriangleMesh WithoutCollapsed(TriangleMesh mesh, Func<int, int> target)
    {
        int[] c = Array.ConvertAll(mesh.Corners, v => target(v));
        return TriangleMesh
            .Own(mesh.Points, c)
            .Part(
                Enumerable
                    .Range(0, mesh.TriangleCount)
                    .Where(t => c[3 * t] != c[3 * t + 1] && c[3 * t + 1] != c[3 * t + 2] && c[3 * t + 2] != c[3 * t])
            );
    }
}

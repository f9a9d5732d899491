namespace SchaMeshing.Geometry;

/// <summary>Joins the vertices of a triangle soup.</summary>
internal static class Welding
{
    /// <summary>An open edge shorter than this share of the tolerance is a defect, and does not limit the reach of its ends.</summary>
    private const double NegligibleEdge = 0.01;

    /// <summary>The tolerances that are tried in turn, as shares of the diagonal.</summary>
    private static ReadOnlySpan<double> Tolerances => [1e-7, 1e-5, 1e-4];

    /// <summary>
    /// Joins equal vertices, and then vertices on open edges within a rising tolerance. Vertices inside a closed surface
    /// are never moved, so small true features survive. Adds to <paramref name="notes"/> what it changed.
    /// </summary>
    public static TriangleMesh Weld(TriangleMesh soup, List<string> notes)
    {
        TriangleMesh mesh = JoinEqual(soup);
        int distinctCount = mesh.Points.Length;

        double diagonal = mesh.Bounds.Diagonal;
        double widestUsed = 0;
        var edges = new HalfEdges(mesh);
        foreach (double share in Tolerances)
        {
            double tolerance = share * diagonal;
            DisjointSets? clusters = RimClusters(mesh, edges, tolerance);
            if (clusters is null)
                continue;
            mesh = Merged(mesh, clusters.Root);
            edges = new HalfEdges(mesh);
            widestUsed = tolerance;
        }

        int welded = distinctCount - mesh.Points.Length;
        if (widestUsed > 0)
            notes.Add(Phrase.Of($"welded {Phrase.Count(welded, "vertex", "vertices")} within {widestUsed:G2}"));
        int dropped = soup.TriangleCount - mesh.TriangleCount;
        if (dropped > 0)
            notes.Add($"dropped {Phrase.Count(dropped, "degenerate facet")}");
        return mesh;
    }

    private static TriangleMesh JoinEqual(TriangleMesh soup)
    {
        var firstAt = new Dictionary<Vector3d, int>(soup.Points.Length);
        var first = new int[soup.Points.Length];
        for (int v = 0; v < first.Length; v++)
        {
            Watch.Advance(v, first.Length);
            bool isNew = firstAt.TryAdd(soup.Points[v], v);
            first[v] = isNew ? v : firstAt[soup.Points[v]];
        }
        return Merged(soup, v => first[v]);
    }

    /// <summary>The vertices on open edges that are within each other's reach; null if no two are.</summary>
    private static DisjointSets? RimClusters(TriangleMesh mesh, HalfEdges edges, double tolerance)
    {
        SortedDictionary<int, double> reachOf = Reaches(mesh, edges, tolerance);
        int[] rim = [.. reachOf.Keys];
        var tree = new BoxTree([.. rim.Select(v => Bounds.Empty.With(mesh.Points[v]))]);
        DisjointSets? clusters = null;
        var near = new List<int>();
        foreach ((int v, double reach) in reachOf)
        {
            Watch.Check();
            tree.Near(Bounds.Around(mesh.Points[v], reach), near);
            foreach (int i in near)
            {
                int other = rim[i];
                if (other != v && mesh.Points[other].DistanceTo(mesh.Points[v]) <= reach)
                {
                    clusters ??= new DisjointSets(mesh.Points.Length);
                    clusters.Join(v, other);
                }
            }
        }
        return clusters;
    }

    /// <summary>A vertex never reaches further than a third of its shortest open edge, or fine rims would shrink to nothing.</summary>
    private static SortedDictionary<int, double> Reaches(TriangleMesh mesh, HalfEdges edges, double tolerance)
    {
        var reachOf = new SortedDictionary<int, double>();
        for (int h = 0; h < mesh.Corners.Length; h++)
        {
            if (!edges.IsRim(h))
                continue;
            int a = mesh.Corners[h];
            int b = mesh.Corners[HalfEdges.Next(h)];
            double length = mesh.Points[a].DistanceTo(mesh.Points[b]);
            double limit = length < NegligibleEdge * tolerance ? tolerance : length / 3;
            reachOf[a] = Math.Min(reachOf.GetValueOrDefault(a, tolerance), limit);
            reachOf[b] = Math.Min(reachOf.GetValueOrDefault(b, tolerance), limit);
        }
        return reachOf;
    }

    /// <summary>With each vertex replaced by its target, and without the triangles that this collapses.</summary>
    private static TriangleMesh Merged(TriangleMesh mesh, Func<int, int> target)
    {
        int[] corners = Array.ConvertAll(mesh.Corners, v => target(v));
        bool HasThreeVertices(int t)
        {
            int a = corners[3 * t];
            int b = corners[3 * t + 1];
            int c = corners[3 * t + 2];
            return a != b && b != c && c != a;
        }

        return TriangleMesh.Own(mesh.Points, corners).Filtered(HasThreeVertices);
    }
}

namespace SchaMeshing.Geometry;

/// <summary>Finds and closes the open loops of a manifold mesh.</summary>
internal static class Holes
{
    private const int LongestExactLoop = 200;

    /// <summary>The vertices of each rim in turn, with the surface on the left.</summary>
    public static List<int[]> Rims(TriangleMesh mesh, HalfEdges edges)
    {
        var next = new Dictionary<int, int>();
        for (int h = 0; h < mesh.Corners.Length; h++)
            if (edges.IsRim(h)) next[mesh.Corners[h]] = mesh.Corners[HalfEdges.Next(h)];
        var rims = new List<int[]>();
        foreach (int start in next.Keys.Order().ToArray())
        {
            var rim = new List<int>();
            for (int v = start; next.Remove(v, out int following); v = following) rim.Add(v);
            if (rim.Count >= 3) rims.Add([.. rim]);
        }
        return rims;
    }

    public static double Perimeter(TriangleMesh mesh, int[] rim) =>
        rim.Select((v, i) => mesh.Points[v].DistanceTo(mesh.Points[rim[(i + 1) % rim.Length]])).Sum();

    /// <summary>Adds triangles, after the existing ones, that close the given rims. No vertex is added.</summary>
    public static TriangleMesh Fill(TriangleMesh mesh, HalfEdges edges, IEnumerable<int[]> rims)
    {
        List<int> corners = [.. mesh.Corners];
        foreach (int[] rim in rims) Close(mesh, edges, rim, corners);
        return TriangleMesh.Own(mesh.Points, [.. corners]);
    }

    /// <summary>The triangulation of least area, by dynamic programming. A very long rim is first cut in two.</summary>
    private static void Close(TriangleMesh mesh, HalfEdges edges, int[] rim, List<int> corners)
    {
        int n = rim.Length;
        if (n > LongestExactLoop)
        {
            int cut = Enumerable.Range(0, n / 2).MinBy(i => mesh.Points[rim[i]].DistanceTo(mesh.Points[rim[i + n / 2]]));
            Close(mesh, edges, rim[cut..(cut + n / 2 + 1)], corners);
            Close(mesh, edges, [.. rim[(cut + n / 2)..], .. rim[..(cut + 1)]], corners);
            return;
        }
        double forbidden = Math.Pow(Perimeter(mesh, rim), 2) * 1e3;
        var (cost, apex) = (new double[n, n], new int[n, n]);
        for (int span = 2; span < n; span++)
        {
            for (int i = 0, j = span; j < n; i++, j++)
            {
                cost[i, j] = double.PositiveInfinity;
                for (int k = i + 1; k < j; k++)
                {
                    // The small charge on length picks well-shaped triangles in a flat hole, where every area is the same.
                    var triangle = new Triangle(mesh.Points[rim[i]], mesh.Points[rim[k]], mesh.Points[rim[j]]);
                    double total = cost[i, k] + cost[k, j] + triangle.Area + 1e-3 * (triangle.C - triangle.A).LengthSquared;
                    if (total < cost[i, j]) (cost[i, j], apex[i, j]) = (total, k);
                }
                if (span < n - 1 && edges.Edges.Find(rim[i], rim[j]) >= 0) cost[i, j] += forbidden;
            }
        }
        var pending = new Stack<(int, int)>([(0, n - 1)]);
        while (pending.TryPop(out (int I, int J) chord))
        {
            if (chord.J - chord.I < 2) continue;
            int k = apex[chord.I, chord.J];
            corners.AddRange([rim[chord.J], rim[k], rim[chord.I]]);
            pending.Push((chord.I, k));
            pending.Push((k, chord.J));
        }
    }
}

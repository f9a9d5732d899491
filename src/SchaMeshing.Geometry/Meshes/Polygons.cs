namespace SchaMeshing.Geometry;

/// <summary>Cuts loops of vertices into triangles.</summary>
internal static class Polygons
{
    /// <summary>The search for the least area takes cubic time, so a loop with more vertices is cut in two.</summary>
    private const int LongestExactLoop = 200;

    /// <summary>A small charge on a chord's squared length picks well-shaped triangles in a flat loop, where every area is the same.</summary>
    private const double LengthCharge = 1e-5;

    /// <summary>The charge on a taken edge, in squared diagonals for each vertex: more than any triangulation costs without one.</summary>
    private const double TakenCharge = 1e3;

    /// <summary>
    /// Adds the triangulation of least area, which also suits a concave outline, wound like the loop. It avoids the
    /// <paramref name="taken"/> edges. A very long loop is first cut in two.
    /// </summary>
    public static void Triangulate(Vector3d[] points, int[] loop, List<int> corners, EdgeTable? taken = null)
    {
        int n = loop.Length;
        if (n == 3)
        {
            corners.AddRange(loop);
            return;
        }
        if (n > LongestExactLoop)
        {
            // Cut along the shortest chord between opposite vertices.
            int start = Enumerable.Range(0, n / 2).MinBy(i => points[loop[i]].DistanceTo(points[loop[i + n / 2]]));
            int end = start + n / 2;
            Triangulate(points, loop[start..(end + 1)], corners, taken);
            Triangulate(points, [.. loop[end..], .. loop[..(start + 1)]], corners, taken);
            return;
        }

        // From the edge that closes the loop, add the best triangle on each chord in turn.
        int[,] apex = BestApexes(points, loop, taken);
        var pending = new Stack<(int, int)>([(0, n - 1)]);
        while (pending.Count > 0)
        {
            (int i, int j) = pending.Pop();
            if (j - i < 2)
                continue;
            int k = apex[i, j];
            corners.AddRange(loop[i], loop[k], loop[j]);
            pending.Push((i, k));
            pending.Push((k, j));
        }
    }

    /// <summary>For each chord from i to j, the third vertex of its triangle in the cheapest triangulation of the loop from i to j.</summary>
    private static int[,] BestApexes(Vector3d[] points, int[] loop, EdgeTable? taken)
    {
        int n = loop.Length;
        double forbidden = TakenCharge * n * Bounds.Of(loop.Select(v => points[v])).Size.LengthSquared;
        var cost = new double[n, n];
        var apex = new int[n, n];
        for (int span = 2; span < n; span++)
        {
            for (int i = 0; i + span < n; i++)
            {
                int j = i + span;
                for (int k = i + 1; k < j; k++)
                {
                    var triangle = new Triangle(points[loop[i]], points[loop[k]], points[loop[j]]);
                    double total = cost[i, k] + cost[k, j] + triangle.Area + LengthCharge * (triangle.C - triangle.A).LengthSquared;
                    if (k == i + 1 || total < cost[i, j])
                    {
                        cost[i, j] = total;
                        apex[i, j] = k;
                    }
                }
                if (span < n - 1 && taken?.Find(loop[i], loop[j]) >= 0)
                    cost[i, j] += forbidden;
            }
        }
        return apex;
    }
}

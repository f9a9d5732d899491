namespace SchaMeshing.Geometry;

/// <summary>Cuts loops of vertices into triangles.</summary>
internal static class Polygons
{
    private const int LongestExactLoop = 200;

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
            int cut = Enumerable.Range(0, n / 2).MinBy(i => points[loop[i]].DistanceTo(points[loop[i + n / 2]]));
            Triangulate(points, loop[cut..(cut + n / 2 + 1)], corners, taken);
            Triangulate(points, [.. loop[(cut + n / 2)..], .. loop[..(cut + 1)]], corners, taken);
            return;
        }
        double forbidden = 1e3 * n * Bounds.Of(loop.Select(v => points[v])).Size.LengthSquared;
        var (cost, apex) = (new double[n, n], new int[n, n]);
        for (int span = 2; span < n; span++)
        {
            for (int i = 0, j = span; j < n; i++, j++)
            {
                for (int k = i + 1; k < j; k++)
                {
                    // The small charge on length picks well-shaped triangles in a flat loop, where every area is the same.
                    var triangle = new Triangle(points[loop[i]], points[loop[k]], points[loop[j]]);
                    double total = cost[i, k] + cost[k, j] + triangle.Area + 1e-5 * (triangle.C - triangle.A).LengthSquared;
                    if (k == i + 1 || total < cost[i, j])
                        (cost[i, j], apex[i, j]) = (total, k);
                }
                if (span < n - 1 && taken?.Find(loop[i], loop[j]) >= 0)
                    cost[i, j] += forbidden;
            }
        }
        var pending = new Stack<(int, int)>([(0, n - 1)]);
        while (pending.TryPop(out (int I, int J) chord))
        {
            if (chord.J - chord.I < 2)
                continue;
            int k = apex[chord.I, chord.J];
            corners.AddRange([loop[chord.I], loop[k], loop[chord.J]]);
            pending.Push((chord.I, k));
            pending.Push((k, chord.J));
        }
    }
}

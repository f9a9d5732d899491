namespace SchaMeshing.Geometry;

/// <summary>Finds where a surface passes through itself.</summary>
internal static class SelfIntersection
{
    /// <summary>
    /// The pairs in which an edge of one triangle pierces the other, with the place. Only pairs with a
    /// <paramref name="suspect"/> triangle are tried.
    /// </summary>
    public static List<(int First, int Second, Vector3d At)> Find(TriangleMesh mesh, Func<int, bool>? suspect = null)
    {
        Bounds[] boxes = Batches.Map(mesh.TriangleCount, t => mesh[t].Bounds);
        var tree = new BoxTree(boxes);
        var found = new List<(int First, int Second, Vector3d At)>();
        Batches.Run(mesh.TriangleCount, 2048, (start, end) =>
        {
            var near = new List<int>();
            for (int t = start; t < end; t++)
            {
                if (suspect?.Invoke(t) == false)
                    continue;
                tree.Near(boxes[t], near);
                foreach (int other in near)
                {
                    if (other <= t && suspect?.Invoke(other) != false || !boxes[t].Overlaps(boxes[other]))
                        continue;
                    if (Pierces(mesh, t, other, out Vector3d at) || Pierces(mesh, other, t, out at))
                        lock (found)
                            found.Add((t, other, at));
                }
            }
        });
        found.Sort((a, b) => (a.First, a.Second).CompareTo((b.First, b.Second)));
        return found;
    }

    private static bool Pierces(TriangleMesh mesh, int edges, int target, out Vector3d at)
    {
        ReadOnlySpan<int> corners = mesh.Corners.AsSpan(3 * target, 3);
        Triangle triangle = mesh[target];
        Vector3d normal = triangle.AreaVector;
        for (int h = 3 * edges; h < 3 * edges + 3; h++)
        {
            int a = mesh.Corners[h],
                b = mesh.Corners[HalfEdges.Next(h)];
            if (corners.Contains(a) || corners.Contains(b))
                continue;
            Vector3d from = mesh.Points[a],
                to = mesh.Points[b];
            if ((from - triangle.A).Dot(normal) * (to - triangle.A).Dot(normal) > 0)
                continue;
            if (!triangle.Crosses(from, to - from, out double along, out _))
                continue;
            at = from + along * (to - from);
            return true;
        }
        at = default;
        return false;
    }
}

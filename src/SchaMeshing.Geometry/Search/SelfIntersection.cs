namespace SchaMeshing.Geometry;

/// <summary>Finds where a surface passes through itself.</summary>
internal static class SelfIntersection
{
    /// <summary>The triangles that share one list of candidates, and one thread.</summary>
    private const int Batch = 2048;

    /// <summary>The pairs in which an edge of one triangle pierces the other, with the location, in the order of their numbers.</summary>
    public static List<(int First, int Second, Vector3d At)> Find(TriangleMesh mesh)
    {
        Bounds[] boxes = Batches.Map(mesh.TriangleCount, t => mesh[t].Bounds);
        var tree = new BoxTree(boxes);
        var found = new List<(int First, int Second, Vector3d At)>();
        void Search(int start, int end)
        {
            var near = new List<int>();
            for (int t = start; t < end; t++)
            {
                tree.Near(boxes[t], near);
                foreach (int other in near)
                {
                    if (other <= t || !boxes[t].Overlaps(boxes[other]))
                        continue;
                    if (!Pierces(mesh, t, other, out Vector3d at) && !Pierces(mesh, other, t, out at))
                        continue;
                    lock (found)
                        found.Add((t, other, at));
                }
            }
        }

        Batches.Run(mesh.TriangleCount, Batch, Search);
        found.Sort((a, b) => (a.First, a.Second).CompareTo((b.First, b.Second)));
        return found;
    }

    /// <summary>Whether an edge of one triangle passes through the target. Edges that end at a vertex of the target do not count.</summary>
    private static bool Pierces(TriangleMesh mesh, int piercing, int target, out Vector3d at)
    {
        ReadOnlySpan<int> corners = mesh.Corners.AsSpan(3 * target, 3);
        Triangle triangle = mesh[target];
        Vector3d normal = triangle.AreaVector;
        for (int h = 3 * piercing; h < 3 * piercing + 3; h++)
        {
            int a = mesh.Corners[h];
            int b = mesh.Corners[HalfEdges.Next(h)];
            if (corners.Contains(a) || corners.Contains(b))
                continue;
            Vector3d from = mesh.Points[a];
            Vector3d to = mesh.Points[b];
            bool staysOnOneSide = (from - triangle.A).Dot(normal) * (to - triangle.A).Dot(normal) > 0;
            if (staysOnOneSide || !triangle.Crosses(from, to - from, out double along, out _))
                continue;
            at = from + along * (to - from);
            return true;
        }
        at = default;
        return false;
    }
}

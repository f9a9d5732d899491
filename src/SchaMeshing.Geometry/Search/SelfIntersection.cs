using System.Runtime.CompilerServices;

namespace SchaMeshing.Geometry;

/// <summary>Finds where a surface passes through itself.</summary>
internal static class SelfIntersection
{
    /// <summary>The pairs in which an edge of one triangle pierces the other, with the location, in the order of their numbers.</summary>
    public static List<(int First, int Second, Vector3d At)> Find(TriangleMesh mesh)
    {
        Bounds[] boxes = Batches.Map(mesh.TriangleCount, t => mesh[t].Bounds);
        var found = new List<(int First, int Second, Vector3d At)>();
        void Test(int first, int second)
        {
            if (!Pierces(mesh, first, second, out Vector3d at) && !Pierces(mesh, second, first, out at))
                return;
            lock (found)
                found.Add((first, second, at));
        }

        new BoxTree(boxes).ForOverlappingPairs(boxes, Test);
        found.Sort((a, b) => (a.First, a.Second).CompareTo((b.First, b.Second)));
        return found;
    }

    /// <summary>Whether an edge of one triangle passes through the target. Edges that end at a vertex of the target do not count.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool Pierces(TriangleMesh mesh, int piercing, int target, out Vector3d at)
    {
        at = default;
        ReadOnlySpan<int> own = mesh.Corners.AsSpan(3 * piercing, 3);
        ReadOnlySpan<int> corners = mesh.Corners.AsSpan(3 * target, 3);
        Vector3d[] points = mesh.Points;
        var triangle = new Triangle(points[corners[0]], points[corners[1]], points[corners[2]]);
        Vector3d normal = (triangle.B - triangle.A).Cross(triangle.C - triangle.A);
        for (int edge = 0; edge < 3; edge++)
        {
            int a = own[edge];
            int b = own[edge == 2 ? 0 : edge + 1];
            if (IsAmong(a, corners) | IsAmong(b, corners))
                continue;
            Vector3d from = points[a];
            Vector3d to = points[b];
            bool staysOnOneSide = (from - triangle.A).Dot(normal) * (to - triangle.A).Dot(normal) > 0;
            if (staysOnOneSide || !triangle.Crosses(from, to - from, out double along, out _))
                continue;
            at = from + along * (to - from);
            return true;
        }
        return false;
    }

    /// <summary>Without branches, since no processor could foretell them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsAmong(int vertex, ReadOnlySpan<int> corners) =>
        vertex == corners[0] | vertex == corners[1] | vertex == corners[2];
}

using System.Numerics;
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
        int freeEdges = FreeEdges(own, corners);
        if (freeEdges == 0)
            return false;

        Vector3d[] points = mesh.Points;
        var triangle = new Triangle(points[corners[0]], points[corners[1]], points[corners[2]]);
        Vector3d normal = (triangle.B - triangle.A).Cross(triangle.C - triangle.A);
        for (; freeEdges != 0; freeEdges &= freeEdges - 1)
        {
            int edge = BitOperations.TrailingZeroCount(freeEdges);
            Vector3d from = points[own[edge]];
            Vector3d to = points[own[(edge + 1) % 3]];
            bool staysOnOneSide = (from - triangle.A).Dot(normal) * (to - triangle.A).Dot(normal) > 0;
            if (staysOnOneSide || !triangle.Crosses(from, to - from, out double along, out _))
                continue;
            at = from + along * (to - from);
            return true;
        }
        return false;
    }

    /// <summary>Bit k says that edge k has no end among the corners. It is found without branches, which no processor could foretell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int FreeEdges(ReadOnlySpan<int> own, ReadOnlySpan<int> corners)
    {
        int sharedStarts = Matches(own[0], corners) | Matches(own[1], corners) << 1 | Matches(own[2], corners) << 2;
        int sharedEnds = sharedStarts >> 1 | sharedStarts << 2;
        return ~(sharedStarts | sharedEnds) & 0b111;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Matches(int vertex, ReadOnlySpan<int> corners) =>
        vertex == corners[0] | vertex == corners[1] | vertex == corners[2] ? 1 : 0;
}

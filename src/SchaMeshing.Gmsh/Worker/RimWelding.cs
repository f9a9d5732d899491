using SchaMeshing.Geometry;

namespace SchaMeshing.Gmsh;

/// <summary>
/// Joins the triangles of a tessellation. Each face puts the points of an edge on its own surface, so those of two faces
/// differ by the tolerance of the file.
/// </summary>
internal static class RimWelding
{
    /// <summary>Shares of the diagonal, tried in turn. Each moves only vertices that are still on a rim.</summary>
    private static readonly double[] Tolerances = [1e-10, 1e-8, 1e-7, 1e-6, 1e-5, 1e-4, 3e-4, 1e-3];

    /// <summary>Vertices are swept along a direction to which no edge of a part is likely to be square.</summary>
    private static readonly Vector3d Sweep = new Vector3d(1, Math.E, Math.PI).Unit();

    /// <summary>For each corner, the one that stands for it. Some triangles may then have two corners alike, as at a pole.</summary>
    public static int[] Run(Vector3d[] corners, double diagonal)
    {
        var sets = new DisjointSets(corners.Length);
        var firstAt = new Dictionary<Vector3d, int>();
        for (int corner = 0; corner < corners.Length; corner++)
        {
            firstAt.TryAdd(corners[corner], corner);
            sets.Join(corner, firstAt[corners[corner]]);
        }

        int[] Welded() => [.. Enumerable.Range(0, corners.Length).Select(sets.Root)];
        foreach (double share in Tolerances)
        {
            int[] rim = [.. RimVertices(Welded()).OrderBy(vertex => corners[vertex].Dot(Sweep))];
            if (rim.Length == 0)
                break;
            JoinNear(rim, corners, share * diagonal, sets);
        }
        return Welded();
    }

    public static bool HasThreeCorners(ReadOnlySpan<int> t) => t[0] != t[1] && t[1] != t[2] && t[2] != t[0];

    private static IEnumerable<int> RimVertices(int[] corners)
    {
        int[] whole = [.. corners.Chunk(3).Where(triangle => HasThreeCorners(triangle)).SelectMany(triangle => triangle)];
        var edges = new HalfEdges(whole, corners.Length);
        return Enumerable
            .Range(0, whole.Length)
            .Where(edges.IsRim)
            .SelectMany(h => new[] { whole[h], whole[HalfEdges.Next(h)] })
            .Distinct();
    }

    private static void JoinNear(int[] swept, Vector3d[] points, double tolerance, DisjointSets sets)
    {
        for (int i = 0; i < swept.Length; i++)
        {
            Vector3d here = points[swept[i]];
            for (int j = i + 1; j < swept.Length && (points[swept[j]] - here).Dot(Sweep) <= tolerance; j++)
            {
                if (points[swept[j]].DistanceTo(here) <= tolerance)
                    sets.Join(swept[i], swept[j]);
            }
        }
    }
}

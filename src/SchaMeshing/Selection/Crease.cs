namespace SchaMeshing;

/// <summary>A piece of a sharp edge inside a selection.</summary>
/// <param name="Segment">Where it lies.</param>
/// <param name="Faces">The faces that meet there, the lower index on the left.</param>
/// <param name="Left">The normal of the left face at its midpoint.</param>
/// <param name="Right">That of the right face.</param>
internal readonly record struct Crease(Triangle Segment, (int Left, int Right) Faces, Vector3d Left, Vector3d Right)
{
    /// <summary>An edge is sharp if the normals on its two sides differ by this many radians or more.</summary>
    private const double LeastAngle = 0.02;

    /// <summary>All that a surface has. <paramref name="trace"/> gives the segments that follow the true surface along a half-edge.</summary>
    public static Crease[] Find(Tessellation surface, HalfEdges edges, Func<int, Triangle[]> trace)
    {
        var creases = new List<Crease>();
        for (int h = 0; h < surface.Mesh.Corners.Length; h++)
        {
            int twin = edges.Twin(h);
            if (twin <= h)
                continue;
            (int left, int right) = surface.FaceOf[h / 3] <= surface.FaceOf[twin / 3] ? (h, twin) : (twin, h);
            (Vector3d leftNormal, Vector3d rightNormal) = NormalsAt(surface, left, right, 0.5);
            if (leftNormal.AngleTo(rightNormal) < LeastAngle)
                continue;
            creases.AddRange(Along(surface, left, right, trace(left)));
        }
        return [.. creases];
    }

    private static IEnumerable<Crease> Along(Tessellation surface, int left, int right, Triangle[] segments)
    {
        (int, int) faces = (surface.FaceOf[left / 3], surface.FaceOf[right / 3]);
        for (int i = 0; i < segments.Length; i++)
        {
            (Vector3d leftNormal, Vector3d rightNormal) = NormalsAt(surface, left, right, (i + 0.5) / segments.Length);
            yield return new Crease(segments[i], faces, leftNormal, rightNormal);
        }
    }

    /// <summary>The normals on both sides of an edge, at a share of the way along its left half-edge. The right one runs the other way.</summary>
    private static (Vector3d Left, Vector3d Right) NormalsAt(Tessellation surface, int left, int right, double share)
    {
        Vector3d Between(int start, int end) => ((1 - share) * surface.Normals[start] + share * surface.Normals[end]).Unit();
        return (Between(left, HalfEdges.Next(left)), Between(HalfEdges.Next(right), right));
    }
}

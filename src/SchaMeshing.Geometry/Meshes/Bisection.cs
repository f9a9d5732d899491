namespace SchaMeshing.Geometry;

/// <summary>Refines a tessellation without changing its shape or opening cracks.</summary>
internal static class Bisection
{
    /// <summary>Halves edges until none is longer than <paramref name="longest"/>, among the triangles that are <paramref name="wanted"/>.</summary>
    public static Tessellation Refine(Tessellation surface, double longest, Func<Triangle, bool> wanted)
    {
        // The longest edges go first, so that slivers are cut across and not along.
        for (double limit = surface.Mesh.Triangles().Max(t => t.LongestEdge); limit > longest; )
        {
            limit = Math.Max(longest, limit / 1.5);
            for (int pass = 0; pass < 20 && Halve(surface, limit, wanted) is { } finer; pass++)
                surface = finer;
        }
        return surface;
    }

    private static Tessellation? Halve(Tessellation surface, double limit, Func<Triangle, bool> wanted)
    {
        TriangleMesh mesh = surface.Mesh;
        List<Vector3d> points = [.. mesh.Points];
        var cut = new EdgeTable(points.Count);
        for (int h = 0; h < mesh.Corners.Length; h++)
        {
            int a = mesh.Corners[h],
                b = mesh.Corners[HalfEdges.Next(h)];
            if (points[a].DistanceTo(points[b]) > limit && wanted(mesh[h / 3]) && mesh.Points.Length + cut.Add(a, b) == points.Count)
                points.Add(Vector3d.Midpoint(points[a], points[b]));
        }
        if (cut.Count == 0)
            return null;

        var (corners, normals, faces) = (new List<int>(), new List<Vector3d>(), new List<int>());
        int Middle(int a, int b) =>
            Math.Max(a, b) < mesh.Points.Length && cut.Find(a, b) is var edge and >= 0 ? mesh.Points.Length + edge : -1;
        void Add(ReadOnlySpan<int> v, Triangle n, int face)
        {
            (int i, double most) = (-1, 0);
            for (int side = 0; side < 3; side++)
                if (
                    Middle(v[side], v[(side + 1) % 3]) >= 0
                    && points[v[side]].DistanceTo(points[v[(side + 1) % 3]]) is var length
                    && length > most
                )
                    (i, most) = (side, length);
            if (i < 0)
            {
                corners.AddRange(v);
                normals.AddRange(n.A, n.B, n.C);
                faces.Add(face);
                return;
            }
            int j = (i + 1) % 3,
                k = (i + 2) % 3,
                middle = Middle(v[i], v[j]);
            Vector3d between = Vector3d.Midpoint(n[i], n[j]).Unit();
            Add([v[i], middle, v[k]], new(n[i], between, n[k]), face);
            Add([middle, v[j], v[k]], new(between, n[j], n[k]), face);
        }

        for (int t = 0; t < mesh.TriangleCount; t++)
            Add(mesh.Corners.AsSpan(3 * t, 3), surface.NormalsOf(t), surface.FaceOf[t]);
        return new Tessellation(TriangleMesh.Own([.. points], [.. corners]), [.. faces], [.. normals]);
    }
}

namespace SchaMeshing.Geometry;

/// <summary>Flat triangles that stand for a donor's faces, whatever mesh is later made of it.</summary>
/// <param name="Mesh">The triangles, facing out of their body.</param>
/// <param name="FaceOf">The index of each triangle's face.</param>
/// <param name="Normals">The unit normal of the smooth face at each corner of each triangle.</param>
internal sealed record Tessellation(TriangleMesh Mesh, int[] FaceOf, Vector3d[] Normals)
{
    public Triangle NormalsOf(int triangle) => new(Normals[3 * triangle], Normals[3 * triangle + 1], Normals[3 * triangle + 2]);

    public SurfacePoint At(int triangle, Vector3d weights) => new(Mesh[triangle].At(weights), NormalsOf(triangle).At(weights).Unit());

    /// <summary>How fast the normal turns across a triangle, at most, in radians per length.</summary>
    public double Curvature(int triangle)
    {
        Triangle points = Mesh[triangle],
            normals = NormalsOf(triangle);
        double most = 0;
        for (int i = 0; i < 3; i++)
            most = Math.Max(
                most,
                normals[i].DistanceTo(normals[(i + 1) % 3]) / Math.Max(points[i].DistanceTo(points[(i + 1) % 3]), 1e-300)
            );
        return most;
    }

    /// <summary>How far the smooth face may lie from a triangle.</summary>
    public double Sag(int triangle)
    {
        Triangle points = Mesh[triangle],
            normals = NormalsOf(triangle);
        double most = 0;
        for (int i = 0; i < 3; i++)
            most = Math.Max(most, Math.Abs((normals[i] - normals[(i + 1) % 3]).Dot(points[i] - points[(i + 1) % 3])));
        return most / 6;
    }

    public Tessellation Part(IReadOnlyList<int> triangles) =>
        new(
            Mesh.Part(triangles),
            [.. triangles.Select(t => FaceOf[t])],
            [.. triangles.SelectMany(t => new ArraySegment<Vector3d>(Normals, 3 * t, 3))]
        );

    /// <summary>About <paramref name="count"/> points, spread evenly by area. Each stands for the same area.</summary>
    public SurfacePoint[] Sample(int count) => [.. AreaSampling.Spread(Mesh, count).Select(spot => At(spot.Triangle, spot.Weights))];
}

/// <summary>A point of a smooth surface, with the outward unit normal there.</summary>
internal readonly record struct SurfacePoint(Vector3d Position, Vector3d Normal);

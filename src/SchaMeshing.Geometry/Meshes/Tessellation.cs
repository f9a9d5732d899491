namespace SchaMeshing.Geometry;

/// <summary>Flat triangles that stand for a donor's faces, whatever mesh is later made of it.</summary>
/// <param name="Mesh">The triangles, facing out of their body.</param>
/// <param name="FaceOf">The index of each triangle's face.</param>
/// <param name="Normals">The unit normal of the smooth face at each corner of each triangle.</param>
internal sealed record Tessellation(TriangleMesh Mesh, int[] FaceOf, Vector3d[] Normals)
{
    /// <summary>Stands in for an edge length of zero, which cannot be divided by.</summary>
    private const double TinyLength = 1e-300;

    public Triangle NormalsOf(int triangle) => new(Normals[3 * triangle], Normals[3 * triangle + 1], Normals[3 * triangle + 2]);

    public SurfacePoint At(int triangle, Vector3d weights) => new(Mesh[triangle].At(weights), NormalsOf(triangle).At(weights).Unit());

    /// <summary>How fast the normal turns across a triangle, at most, in radians per length.</summary>
    public double Curvature(int triangle)
    {
        Triangle points = Mesh[triangle];
        Triangle normals = NormalsOf(triangle);
        double most = 0;
        for (int i = 0; i < 3; i++)
        {
            int j = (i + 1) % 3;
            double turn = normals[i].DistanceTo(normals[j]);
            double length = Math.Max(points[i].DistanceTo(points[j]), TinyLength);
            most = Math.Max(most, turn / length);
        }
        return most;
    }

    /// <summary>Half the divergence of the normal over a triangle: positive where the face bulges outwards.</summary>
    public double MeanCurvature(int triangle)
    {
        Triangle points = Mesh[triangle];
        Triangle normals = NormalsOf(triangle);
        double flux = 0;
        for (int i = 0; i < 3; i++)
            flux += normals[i].Dot(points.Normal.Cross(points[(i + 2) % 3] - points[(i + 1) % 3]));
        return points.Area > 0 ? flux / (4 * points.Area) : 0;
    }

    /// <summary>How far the smooth face may lie from a triangle.</summary>
    public double Sag(int triangle)
    {
        Triangle points = Mesh[triangle];
        Triangle normals = NormalsOf(triangle);
        double most = 0;
        for (int i = 0; i < 3; i++)
        {
            int j = (i + 1) % 3;
            double turnTimesLength = (normals[i] - normals[j]).Dot(points[i] - points[j]);
            most = Math.Max(most, Math.Abs(turnTimesLength));
        }

        // A sphere of radius R lies L² / 6R above the centre of an equilateral triangle of side L.
        return most / 6;
    }

    /// <summary>The given triangles, with only the vertices that they use.</summary>
    public Tessellation Part(IReadOnlyList<int> triangles)
    {
        int[] faceOf = [.. triangles.Select(t => FaceOf[t])];
        Vector3d[] normals = [.. triangles.SelectMany(t => new ArraySegment<Vector3d>(Normals, 3 * t, 3))];
        return new Tessellation(Mesh.Part(triangles), faceOf, normals);
    }

    /// <summary>About <paramref name="count"/> points, spread evenly by area. Each stands for the same area.</summary>
    public SurfacePoint[] Sample(int count) => [.. AreaSampling.Spread(Mesh, count).Select(sample => At(sample.Triangle, sample.Weights))];
}

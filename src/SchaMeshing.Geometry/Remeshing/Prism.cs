namespace SchaMeshing.Geometry;

/// <summary>The solid between a base that faces along an axis, and a flat top across that axis.</summary>
/// <param name="Axis">A unit vector.</param>
/// <param name="Level">How far along it the top lies.</param>
internal sealed record Prism(Vector3d Axis, double Level)
{
    public const int BaseFace = 0;
    public const int TopFace = 1;
    public const int FirstSide = 2;

    public double DepthOf(Vector3d p) => Level - p.Dot(Axis);

    public Vector3d OnTop(Vector3d p) => p + DepthOf(p) * Axis;

    /// <summary>
    /// The closed skin over a base: its own triangles flipped, those of the top, and then two for each half-edge of its rim,
    /// on the face that <paramref name="sideOf"/> gives. The base's vertices keep their numbers.
    /// </summary>
    public Tessellation Over(Tessellation surface, Func<int, int> sideOf)
    {
        TriangleMesh mesh = surface.Mesh;
        int above = mesh.Points.Length;
        Vector3d[] points = [.. mesh.Points, .. mesh.Points.Select(OnTop)];
        var corners = new List<int>();
        var normals = new List<Vector3d>();
        for (int h = 0; h < mesh.Corners.Length; h += 3)
        {
            corners.AddRange(mesh.Corners[h], mesh.Corners[h + 2], mesh.Corners[h + 1]);
            normals.AddRange(-surface.Normals[h], -surface.Normals[h + 2], -surface.Normals[h + 1]);
        }
        corners.AddRange(mesh.Corners.Select(vertex => above + vertex));
        normals.AddRange(Enumerable.Repeat(Axis, mesh.Corners.Length));
        List<int> faceOf = [.. Enumerable.Repeat(BaseFace, mesh.TriangleCount), .. Enumerable.Repeat(TopFace, mesh.TriangleCount)];

        IEnumerable<int> rim = Enumerable.Range(0, mesh.Corners.Length).Where(new HalfEdges(mesh).IsRim);
        foreach (int h in rim)
        {
            int start = mesh.Corners[h];
            int end = mesh.Corners[HalfEdges.Next(h)];
            corners.AddRange(start, end, above + end, start, above + end, above + start);
            normals.AddRange(Enumerable.Repeat((points[end] - points[start]).Cross(Axis).Unit(), 6));
            faceOf.AddRange(Enumerable.Repeat(sideOf(h), 2));
        }
        return new Tessellation(TriangleMesh.Own(points, [.. corners]), [.. faceOf], [.. normals]);
    }
}

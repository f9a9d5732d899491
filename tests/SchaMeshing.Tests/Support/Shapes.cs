namespace SchaMeshing.Tests;

/// <summary>Meshes made from formulas, as a CAD program would export them: few and long facets.</summary>
internal static class Shapes
{
    public static TriangleMesh Box(double x, double y, double z) =>
        new(
            Enumerable.Range(0, 8).Select(i => new Vector3d(x * (i & 1), y * (i >> 1 & 1), z * (i >> 2))),
            [0, 2, 1, 1, 2, 3, 4, 5, 6, 5, 7, 6, 0, 1, 4, 1, 5, 4, 2, 6, 3, 3, 6, 7, 0, 4, 2, 2, 4, 6, 1, 3, 5, 3, 7, 5]
        );

    /// <summary>Turns a closed profile of (radius, z), counter-clockwise, about the z axis. Points on the axis give degenerate facets.</summary>
    public static TriangleMesh Revolved(int segments, params (double R, double Z)[] profile)
    {
        Vector3d Point(int i, int j) =>
            profile[i % profile.Length] is var (r, z)
                ? new(r * Math.Cos(Math.Tau * (j % segments) / segments), r * Math.Sin(Math.Tau * (j % segments) / segments), z)
                : default;
        return Soup(
            from i in Enumerable.Range(0, profile.Length)
            from j in Enumerable.Range(0, segments)
            from t in new Triangle[]
            {
                new(Point(i, j), Point(i, j + 1), Point(i + 1, j + 1)),
                new(Point(i, j), Point(i + 1, j + 1), Point(i + 1, j)),
            }
            where t.Area > 0
            select t
        );
    }

    public static (double, double)[] Arc(double r, double z, double radius, double fromDegrees, double toDegrees, int steps) =>
        [
            .. Enumerable
                .Range(0, steps + 1)
                .Select(i => (fromDegrees + (toDegrees - fromDegrees) * i / steps) / 180)
                .Select(turn => (r + radius * double.CosPi(turn), z + radius * double.SinPi(turn))),
        ];

    public static TriangleMesh Sphere(double radius, int segments) => Revolved(segments, Arc(0, 0, radius, -90, 90, segments / 2));

    /// <summary>A disc of nearly equilateral triangles under a height function.</summary>
    public static TriangleMesh Disc(double radius, double edge, Func<double, double, double> height) =>
        Dome.Of(DomeGrid.Equilateral, 0.01, 0.01 * edge / radius)
            .Moved(p => radius / Math.Sin(0.01) * p is var q ? q with { Z = height(q.X, q.Y) } : p);

    /// <summary>Each triangle with vertices of its own.</summary>
    public static TriangleMesh Soup(IEnumerable<Triangle> triangles)
    {
        Vector3d[] points = [.. triangles.SelectMany(t => new[] { t.A, t.B, t.C })];
        return new TriangleMesh(points, Enumerable.Range(0, points.Length));
    }

    public static TriangleMesh Together(params TriangleMesh[] meshes) => Soup(meshes.SelectMany(mesh => mesh.Triangles()));

    public static TriangleMesh Shifted(this TriangleMesh mesh, double x, double y, double z) => mesh.Moved(p => p + new Vector3d(x, y, z));

    public static string AsText(this TriangleMesh mesh) =>
        "solid part\n"
        + string.Concat(
            mesh.Triangles()
                .Select(t =>
                    " facet normal 0 0 0\n  outer loop\n"
                    + string.Concat(new[] { t.A, t.B, t.C }.Select(p => $"   vertex {p.X.Text()} {p.Y.Text()} {p.Z.Text()}\n"))
                    + "  endloop\n endfacet\n"
                )
        )
        + "endsolid part\n";

    /// <summary>The nodes of a named face.</summary>
    public static Vector3d[] NodesOn(this VolumeMesh mesh, string face) => [.. mesh.Face(face).Nodes.Select(node => mesh.Nodes[node])];
}

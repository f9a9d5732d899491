using SchaMeshing.Tests;

namespace SchaMeshing.Benchmarks;

/// <summary>Scans of any size for the studies.</summary>
internal static class MadeScans
{
    /// <summary>A rough disc, cut from a grid, with about so many vertices.</summary>
    public static TriangleMesh Patch(int vertices)
    {
        double radius = Math.Sqrt(vertices / Math.PI) + 0.1;
        int half = (int)radius + 1;
        double[,] heights = FourierSurface.Of((int)System.Numerics.BitOperations.RoundUpToPowerOf2((uint)(2 * half + 1)), 0.8, 1, 1e-3);
        return Soup(
            Grid(half, (i, j) => new(i, j, heights[i + half, j + half]))
                .Where(triangle => triangle.All(p => double.Hypot(p.X, p.Y) <= radius))
        );
    }

    /// <summary>A lumpy ellipsoid: a cube's six grids, blown up.</summary>
    public static TriangleMesh Stone(int vertices)
    {
        int half = (int)Math.Ceiling(Math.Sqrt(vertices / 24.0));
        static Vector3d Shape(Vector3d u) =>
            (
                1
                + Enumerable
                    .Range(1, 12)
                    .Sum(k => 0.05 / k / Math.Sqrt(k) * Math.Sin(3 * k * u.Dot(new(Math.Cos(2.4 * k), Math.Sin(2.4 * k), Math.Cos(k))) + k))
            ) * new Vector3d(60 * u.X, 45 * u.Y, 30 * u.Z);
        Func<int, int, Vector3d>[] faces =
        [
            (i, j) => new(i, j, half),
            (i, j) => new(j, i, -half),
            (i, j) => new(half, i, j),
            (i, j) => new(-half, j, i),
            (i, j) => new(j, half, i),
            (i, j) => new(i, -half, j),
        ];
        return Soup(faces.SelectMany(face => Grid(half, (i, j) => Shape(face(i, j).Unit()))));
    }

    public static void WriteMatrix(string path, int side)
    {
        double[,] heights = FourierSurface.Of(side, 0.8, 1, 1e-3);
        File.WriteAllLines(
            path,
            Enumerable.Range(0, side).Select(i => string.Join(' ', Enumerable.Range(0, side).Select(j => $"{heights[i, j]:F5}")))
        );
    }

    private static IEnumerable<Vector3d[]> Grid(int half, Func<int, int, Vector3d> at) =>
        from i in Enumerable.Range(-half, 2 * half)
        from j in Enumerable.Range(-half, 2 * half)
        from triangle in new[] { new[] { at(i, j), at(i + 1, j), at(i + 1, j + 1) }, [at(i, j), at(i + 1, j + 1), at(i, j + 1)] }
        select triangle;

    private static TriangleMesh Soup(IEnumerable<Vector3d[]> triangles)
    {
        Vector3d[] corners = [.. triangles.SelectMany(triangle => triangle)];
        return new TriangleMesh(corners, Enumerable.Range(0, corners.Length));
    }
}

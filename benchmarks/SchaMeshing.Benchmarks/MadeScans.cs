using System.Numerics;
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
        int side = (int)BitOperations.RoundUpToPowerOf2((uint)(2 * half + 1));
        double[,] heights = Heights(side);
        IEnumerable<Vector3d[]> square = Grid(half, (i, j) => new(i, j, heights[i + half, j + half]));
        bool IsInDisc(Vector3d point) => double.Hypot(point.X, point.Y) <= radius;
        return Soup(square.Where(triangle => triangle.All(IsInDisc)));
    }

    /// <summary>A lumpy ellipsoid: a cube's six grids, blown up.</summary>
    public static TriangleMesh Stone(int vertices)
    {
        int half = (int)Math.Ceiling(Math.Sqrt(vertices / 24.0));
        Func<int, int, Vector3d>[] faces =
        [
            (i, j) => new(i, j, half),
            (i, j) => new(j, i, -half),
            (i, j) => new(half, i, j),
            (i, j) => new(-half, j, i),
            (i, j) => new(j, half, i),
            (i, j) => new(i, -half, j),
        ];
        return Soup(faces.SelectMany(face => Grid(half, (i, j) => OnStone(face(i, j).Unit()))));
    }

    public static void WriteMatrix(string path, int side)
    {
        double[,] heights = Heights(side);
        string Row(int i) => string.Join(' ', Enumerable.Range(0, side).Select(j => $"{heights[i, j]:F5}"));
        File.WriteAllLines(path, Enumerable.Range(0, side).Select(Row));
    }

    private static double[,] Heights(int side) => FourierSurface.Of(side, 0.8, 1, 1e-3);

    /// <summary>The stone's point in a direction: an ellipsoid's, scaled by twelve waves that get shorter and lower.</summary>
    private static Vector3d OnStone(Vector3d direction)
    {
        double lumps = 0;
        for (int k = 1; k <= 12; k++)
        {
            var along = new Vector3d(Math.Cos(2.4 * k), Math.Sin(2.4 * k), Math.Cos(k));
            double amplitude = 0.05 / k / Math.Sqrt(k);
            lumps += amplitude * Math.Sin(3 * k * direction.Dot(along) + k);
        }
        return (1 + lumps) * new Vector3d(60 * direction.X, 45 * direction.Y, 30 * direction.Z);
    }

    /// <summary>Two triangles for each cell of a square from −half to half.</summary>
    private static IEnumerable<Vector3d[]> Grid(int half, Func<int, int, Vector3d> at)
    {
        for (int i = -half; i < half; i++)
        {
            for (int j = -half; j < half; j++)
            {
                yield return [at(i, j), at(i + 1, j), at(i + 1, j + 1)];
                yield return [at(i, j), at(i + 1, j + 1), at(i, j + 1)];
            }
        }
    }

    private static TriangleMesh Soup(IEnumerable<Vector3d[]> triangles)
    {
        Vector3d[] corners = [.. triangles.SelectMany(triangle => triangle)];
        return new TriangleMesh(corners, Enumerable.Range(0, corners.Length));
    }
}

using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>Measured points that stand on no grid, and the area of their plane that each stands for.</summary>
internal sealed record ScatteredPoints(Vector3d[] Points, double[] Areas)
{
    /// <summary>A cloud's density is taken in square blocks of this many nodes a side, which hold some dozens of points.</summary>
    private const int NodesPerBlockSide = 6;

    /// <summary>The points of each block share the measured part of it. Those of a block that has none are left out.</summary>
    public static ScatteredPoints OfCloud(Vector3d[] points, HeightMap grid)
    {
        int blockColumns = grid.Columns / NodesPerBlockSide + 1;
        int BlockOfNode(int column, int row) => row / NodesPerBlockSide * blockColumns + column / NodesPerBlockSide;
        int BlockOf(Vector3d point)
        {
            int column = (int)Math.Round((point.X - grid.Corner.X) / grid.SpacingX);
            int row = (int)Math.Round((point.Y - grid.Corner.Y) / grid.SpacingY);
            return BlockOfNode(Math.Clamp(column, 0, grid.Columns - 1), Math.Clamp(row, 0, grid.Rows - 1));
        }

        var blockAreas = new double[blockColumns * (grid.Rows / NodesPerBlockSide + 1)];
        for (int cell = 0; cell < grid.Heights.Length; cell++)
        {
            if (double.IsFinite(grid.Heights[cell]))
                blockAreas[BlockOfNode(cell % grid.Columns, cell / grid.Columns)] += grid.SpacingX * grid.SpacingY;
        }

        Vector3d[] kept = Array.FindAll(points, point => blockAreas[BlockOf(point)] > 0);
        int[] blocks = Array.ConvertAll(kept, BlockOf);
        var counts = new int[blockAreas.Length];
        foreach (int block in blocks)
            counts[block]++;
        return new ScatteredPoints(kept, Array.ConvertAll(blocks, block => blockAreas[block] / counts[block]));
    }

    /// <summary>Takes a smooth map's heights from the points, in place.</summary>
    public void Subtract(HeightMap smooth)
    {
        HeightMap filled = smooth.Filled();
        for (int i = 0; i < Points.Length; i++)
            Points[i] = Points[i] with { Z = Points[i].Z - Bilinear(filled, Points[i]) };
    }

    /// <summary>The points of the rim lie just beyond the nodes, where the last cell runs on.</summary>
    private static double Bilinear(HeightMap map, Vector3d point)
    {
        double x = (point.X - map.Corner.X) / map.SpacingX;
        double y = (point.Y - map.Corner.Y) / map.SpacingY;
        int column = Math.Clamp((int)x, 0, map.Columns - 2);
        int row = Math.Clamp((int)y, 0, map.Rows - 2);
        double below = double.Lerp(map.Mirrored(column, row), map.Mirrored(column + 1, row), x - column);
        double above = double.Lerp(map.Mirrored(column, row + 1), map.Mirrored(column + 1, row + 1), x - column);
        return double.Lerp(below, above, y - row);
    }
}

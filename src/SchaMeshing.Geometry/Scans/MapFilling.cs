namespace SchaMeshing.Geometry;

/// <summary>Gives the missing points of a height map smooth heights, as a membrane over the gaps would have.</summary>
internal static class MapFilling
{
    private const int Sweeps = 12;

    /// <summary>From a map of half the resolution that is filled in the same way, and then by relaxation. One point must be known.</summary>
    public static HeightMap Filled(this HeightMap map)
    {
        int[] missing = [.. Enumerable.Range(0, map.Heights.Length).Where(cell => !double.IsFinite(map.Heights[cell]))];
        if (missing.Length == 0)
            return map;

        HeightMap coarse = map.Coarsened(2, 2).Filled();
        HeightMap filled = map with { Heights = [.. map.Heights] };
        foreach (int cell in missing)
            filled.Heights[cell] = coarse.Mirrored(cell % map.Columns / 2, cell / map.Columns / 2);
        for (int sweep = 0; sweep < Sweeps; sweep++)
        {
            Watch.Check();
            foreach (int cell in missing)
            {
                (int row, int column) = Math.DivRem(cell, map.Columns);
                double along = filled.Mirrored(column - 1, row) + filled.Mirrored(column + 1, row);
                double across = filled.Mirrored(column, row - 1) + filled.Mirrored(column, row + 1);
                filled.Heights[cell] = (along + across) / 4;
            }
        }
        return filled;
    }

    /// <summary>The mean of the measured points in each block of columns and rows. Its first point lies in the middle of the first block.</summary>
    public static HeightMap Coarsened(this HeightMap map, int blockColumns, int blockRows)
    {
        int columns = (map.Columns + blockColumns - 1) / blockColumns;
        int rows = (map.Rows + blockRows - 1) / blockRows;
        var sums = new double[columns * rows];
        var counts = new int[sums.Length];
        for (int cell = 0; cell < map.Heights.Length; cell++)
        {
            if (!double.IsFinite(map.Heights[cell]))
                continue;
            int block = cell / map.Columns / blockRows * columns + cell % map.Columns / blockColumns;
            sums[block] += map.Heights[cell];
            counts[block]++;
        }
        double[] means = [.. sums.Select((sum, block) => sum / counts[block])];
        return new HeightMap(columns, rows, blockColumns * map.SpacingX, blockRows * map.SpacingY, means)
        {
            Corner = map.Corner + new Vector3d((blockColumns - 1) * map.SpacingX, (blockRows - 1) * map.SpacingY, 0) / 2,
        };
    }
}

using System.Runtime.CompilerServices;

namespace SchaMeshing.Harmonics;

/// <summary>The cells that carry a pressure, counted.</summary>
/// <param name="AreaFraction">The share of the surface in contact, corrected for the grid.</param>
/// <param name="Count">The spots in one period. Cells that share a side are of one spot.</param>
/// <param name="CellsAcross">The width of a typical spot, from the area over the outline.</param>
internal readonly record struct ContactSpots(double AreaFraction, int Count, double CellsAcross)
{
    /// <summary>A grid overstates the area by this share of a cell for each side on its outline (Yastrebov, Anciaux and Molinari, 2017).</summary>
    private static readonly double ExcessPerSide = (Math.PI - 1 + Math.Log(2)) / 24;

    public static ContactSpots Full => new(1, 1, double.PositiveInfinity);

    /// <summary>A cell at the cap carries all that its area can, so its sides get no correction.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static ContactSpots Of(PeriodicGrid grid, float[] pressures, float cap)
    {
        int touching = 0;
        int outline = 0;
        int elasticOutline = 0;
        for (int row = 0; row < grid.Rows; row++)
        {
            ReadOnlySpan<float> own = Row(grid, pressures, row);
            ReadOnlySpan<float> below = Row(grid, pressures, row - 1);
            ReadOnlySpan<float> above = Row(grid, pressures, row + 1);
            for (int column = 0; column < own.Length; column++)
            {
                if (own[column] <= 0)
                    continue;
                float left = own[column == 0 ? own.Length - 1 : column - 1];
                float right = own[column == own.Length - 1 ? 0 : column + 1];
                int sides = (left > 0 ? 0 : 1) + (right > 0 ? 0 : 1) + (below[column] > 0 ? 0 : 1) + (above[column] > 0 ? 0 : 1);
                touching++;
                outline += sides;
                elasticOutline += own[column] < cap ? sides : 0;
            }
        }
        int sidesOfSpot = grid.Rows == 1 ? 2 : 4;
        double area = (touching - ExcessPerSide * elasticOutline) / grid.Count;
        return new ContactSpots(area, CountSpots(grid, pressures), (double)sidesOfSpot * touching / outline);
    }

    private static ReadOnlySpan<float> Row(PeriodicGrid grid, float[] pressures, int row) =>
        pressures.AsSpan((row + grid.Rows) % grid.Rows * grid.Columns, grid.Columns);

    /// <summary>Fills each spot from its first cell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int CountSpots(PeriodicGrid grid, float[] pressures)
    {
        int columns = grid.Columns;
        int count = grid.Count;
        var isSeen = new bool[count];
        var front = new Queue<int>();
        int spots = 0;
        for (int first = 0; first < count; first++)
        {
            if (pressures[first] <= 0 || isSeen[first])
                continue;
            spots++;
            Reach(first);
            while (front.TryDequeue(out int cell))
            {
                int column = cell % columns;
                Reach(column == 0 ? cell + columns - 1 : cell - 1);
                Reach(column == columns - 1 ? cell - column : cell + 1);
                Reach(cell < columns ? cell - columns + count : cell - columns);
                Reach(cell + columns >= count ? column : cell + columns);
            }
        }
        return spots;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        void Reach(int cell)
        {
            if (pressures[cell] <= 0 || isSeen[cell])
                return;
            isSeen[cell] = true;
            front.Enqueue(cell);
        }
    }
}

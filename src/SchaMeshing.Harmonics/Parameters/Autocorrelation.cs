using System.Runtime.CompilerServices;
using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>
/// The autocorrelation of a grid, up to lags of half its sides. At each lag it is the mean product of the pairs of measured points,
/// over the mean square. So neither the edges nor the gaps make it fall.
/// </summary>
internal sealed class Autocorrelation
{
    /// <summary>A lag that has fewer pairs than this share of the points has no value.</summary>
    private const double LeastPairShare = 0.05;

    /// <summary>The nodes beyond half a side that cubic interpolation reads.</summary>
    private const int Margin = 2;

    private readonly HeightMap grid;
    private readonly int columnReach;
    private readonly int rowReach;
    private readonly int period;
    private readonly double[][] products;

    /// <summary>Null for a grid without gaps, whose pairs need no counting.</summary>
    private readonly double[][]? pairs;

    private readonly double pointCount;
    private readonly double meanSquare;

    public Autocorrelation(HeightMap grid, double mean, CancellationToken cancellation)
    {
        this.grid = grid;
        columnReach = Math.Min(grid.Columns - 1, grid.Columns / 2 + Margin);
        rowReach = Math.Min(grid.Rows - 1, grid.Rows / 2 + Margin);

        // The padding keeps these lags from wrapping round.
        period = Lattice.PowerOfTwo(grid.Columns + columnReach);
        int paddedRows = Lattice.PowerOfTwo(grid.Rows + rowReach);
        var lattice = new Lattice(period, paddedRows, period * grid.SpacingX, paddedRows * grid.SpacingY);
        double[][] Lagged(bool ofOnes)
        {
            [MethodImpl(MethodImplOptions.AggressiveOptimization)]
            void Fill(int row, Span<double> values)
            {
                ReadOnlySpan<double> heights = grid.Heights.AsSpan(row * grid.Columns, grid.Columns);
                for (int column = 0; column < heights.Length; column++)
                {
                    if (double.IsFinite(heights[column]))
                        values[column] = ofOnes ? 1 : heights[column] - mean;
                }
            }
            return new HalfSpectrum(lattice, grid.Rows, Fill, cancellation).LaggedProducts(rowReach + 1);
        }

        products = Lagged(ofOnes: false);
        pairs = grid.Heights.AsSpan().Contains(double.NaN) ? Lagged(ofOnes: true) : null;
        pointCount = pairs?[0][0] ?? grid.Heights.Length;
        meanSquare = products[0][0] / pointCount;
    }

    /// <summary>At a lag in nodes, by Catmull and Rom's interpolation; NaN where the grid holds too few such pairs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double At(double columns, double rows)
    {
        static double Weight(double distance) =>
            distance < 1 ? 1 + distance * distance * (1.5 * distance - 2.5) : -0.5 * (distance - 1) * (2 - distance) * (2 - distance);
        int firstColumn = (int)Math.Floor(columns) - 1;
        int firstRow = (int)Math.Floor(rows) - 1;
        double sum = 0;
        for (int row = firstRow; row < firstRow + 4; row++)
        {
            for (int column = firstColumn; column < firstColumn + 4; column++)
                sum += Weight(Math.Abs(columns - column)) * Weight(Math.Abs(rows - row)) * AtNode(column, row);
        }
        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double AtNode(int column, int row)
    {
        if (row < 0)
            return AtNode(-column, -row);
        if (row > rowReach || Math.Abs(column) > columnReach)
            return double.NaN;
        int wrapped = column & (period - 1);
        double count = pairs?[row][wrapped] ?? (double)(grid.Columns - Math.Abs(column)) * (grid.Rows - row);
        return count >= LeastPairShare * pointCount ? products[row][wrapped] / (count * meanSquare) : double.NaN;
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;
using MathNet.Numerics;
using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>The power of a surface's waves by their direction, under a Hann window, which keeps the grid's own edges out of it.</summary>
internal static class AngularSpectrum
{
    /// <summary>Over half a turn, so each is half a degree wide.</summary>
    private const int Bins = 360;

    /// <summary>A wave is shared among the bins up to at least this far from it, so that a peak has a middle between two bins.</summary>
    private const double LeastSpread = 2;

    /// <summary>A small grid is padded to twice its sides, as its few waves would otherwise tell few directions.</summary>
    private const int LargestPaddedSide = 512;

    /// <summary>The direction is rounded to tenths of a degree, which is all that it is good for.</summary>
    private const int Decimals = 1;

    /// <summary>
    /// The direction in which the strongest waves run, in degrees counter-clockwise from x and under 180. Their crests lie
    /// at the same angle from y.
    /// </summary>
    public static double StrongestDirection(HeightMap grid, double mean, CancellationToken cancellation)
    {
        double[] powers = Powers(grid, mean, cancellation);
        int peak = Array.IndexOf(powers, powers.Max());
        double AboveHalf(int offset) => powers[(peak + offset + Bins) % Bins] - powers[peak] / 2;

        // The centroid of the peak's upper half.
        double sum = AboveHalf(0);
        double moment = 0;
        foreach (int side in (int[])[-1, 1])
        {
            for (int offset = side; Math.Abs(offset) < Bins / 4 && AboveHalf(offset) > 0; offset += side)
            {
                sum += AboveHalf(offset);
                moment += offset * AboveHalf(offset);
            }
        }
        double middle = sum > 0 ? peak + moment / sum : peak;
        return Math.Round((Math.Round(180 * middle / Bins, Decimals) + 180) % 180, Decimals);
    }

    private static double[] Powers(HeightMap grid, double mean, CancellationToken cancellation)
    {
        static int Padded(int count) => Lattice.PowerOfTwo(count <= LargestPaddedSide ? 2 * count : count);
        int columns = Padded(grid.Columns);
        int rows = Padded(grid.Rows);
        var lattice = new Lattice(columns, rows, columns * grid.SpacingX, rows * grid.SpacingY);

        // The windows' zeros lie just outside the grid.
        double[] alongX = MathNet.Numerics.Window.Hann(grid.Columns + 2)[1..^1];
        double[] alongY = MathNet.Numerics.Window.Hann(grid.Rows + 2)[1..^1];
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        void Fill(int row, Span<double> values)
        {
            ReadOnlySpan<double> heights = grid.Heights.AsSpan(row * grid.Columns, grid.Columns);
            for (int column = 0; column < heights.Length; column++)
            {
                if (double.IsFinite(heights[column]))
                    values[column] = alongX[column] * alongY[row] * (heights[column] - mean);
            }
        }
        var spectrum = new HalfSpectrum(lattice, grid.Rows, Fill, cancellation);

        // Each column has its own bins, so that the sum does not depend on the threads.
        var ofColumns = new double[spectrum.ColumnCount][];
        spectrum.ReadColumns((column, waves) => ofColumns[column] = Binned(lattice, column, waves));
        var powers = new double[Bins];
        foreach (double[] ofColumn in ofColumns)
        {
            for (int bin = 0; bin < Bins; bin++)
                powers[bin] += ofColumn[bin];
        }
        return powers;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] Binned(Lattice lattice, int column, Complex[] waves)
    {
        const double binsPerRadian = Bins / Math.PI;
        bool isOwnMirrorImage = column == 0 || 2 * column == lattice.Columns;
        double share = isOwnMirrorImage ? 0.5 : 1;
        double x = column / lattice.Width;
        var powers = new double[Bins];
        for (int row = column == 0 ? 1 : 0; row < waves.Length; row++)
        {
            // A long wave stands for all the directions up to its neighbours on the lattice.
            double y = (2 * row <= lattice.Rows ? row : row - lattice.Rows) / lattice.Height;
            double toNeighbour = Math.Max(Math.Abs(y) / lattice.Width, x / lattice.Height) / (x * x + y * y);
            int spread = (int)Math.Clamp(Math.Ceiling(binsPerRadian * toNeighbour), LeastSpread, Bins / 4);
            double middle = Bins + binsPerRadian * Math.Atan2(y, x);
            double perWeight = share * waves[row].MagnitudeSquared() / (spread * spread);
            for (int bin = (int)middle - spread + 1; bin <= (int)middle + spread; bin++)
                powers[bin % Bins] += perWeight * (spread - Math.Abs(bin - middle));
        }
        return powers;
    }
}

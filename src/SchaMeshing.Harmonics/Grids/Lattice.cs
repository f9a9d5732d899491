using System.Numerics;
using FftFlat;
using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>
/// A grid that repeats, with a power of two of columns and of rows, and its Fourier transform. Values lie row after row from
/// (0, 0), and the waves of a spectrum in the same order.
/// </summary>
/// <param name="Columns">The nodes along x.</param>
/// <param name="Rows">The nodes along y.</param>
/// <param name="Width">Its period along x.</param>
/// <param name="Height">Its period along y.</param>
internal sealed record Lattice(int Columns, int Rows, double Width, double Height)
{
    /// <summary>Columns are transformed this many at a time, so that each line of the cache is read once.</summary>
    private const int ColumnsPerBlock = 8;

    private const int NodesPerBatch = 1 << 15;

    public int Count => Columns * Rows;

    public double StepX => Width / Columns;

    public double StepY => Height / Rows;

    /// <summary>The coarsest with these periods whose steps are no longer than the given ones.</summary>
    public static Lattice Over(double width, double height, double stepX, double stepY) =>
        new(PowerOfTwo(width / stepX), PowerOfTwo(height / stepY), width, height);

    /// <summary>The least that is not under the given count.</summary>
    public static int PowerOfTwo(double count) => (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(1, Math.Ceiling(count - 1e-9)));

    /// <summary>The wave vector of an entry of a spectrum, as x + iy.</summary>
    public Complex WaveOf(int entry)
    {
        (int row, int column) = Math.DivRem(entry, Columns);
        int alongX = 2 * column <= Columns ? column : column - Columns;
        int alongY = 2 * row <= Rows ? row : row - Rows;
        return new Complex(Math.Tau * alongX / Width, Math.Tau * alongY / Height);
    }

    /// <summary>The entry that is nearest to a wave vector; −1 if the grid is too coarse for it.</summary>
    public int EntryOf(Complex wave)
    {
        double alongX = Math.Round(wave.Real * Width / Math.Tau);
        double alongY = Math.Round(wave.Imaginary * Height / Math.Tau);
        if (2 * Math.Abs(alongX) > Columns || 2 * Math.Abs(alongY) > Rows)
            return -1;
        return ((int)alongY & (Rows - 1)) * Columns + ((int)alongX & (Columns - 1));
    }

    /// <summary>The sums over all nodes, so a wave of amplitude 1 has <see cref="Count"/> / 2 at its two entries.</summary>
    public Complex[] Spectrum(double[] values)
    {
        Complex[] spectrum = Array.ConvertAll(values, value => new Complex(value, 0));
        Transform(spectrum, isInverse: false);
        return spectrum;
    }

    /// <summary>The real part of the inverse. The spectrum is used up.</summary>
    public double[] Values(Complex[] spectrum)
    {
        Transform(spectrum, isInverse: true);
        return Array.ConvertAll(spectrum, value => value.Real);
    }

    /// <summary>Independent Gaussian values, whose spectrum has random phases.</summary>
    public double[] Noise(long seed) => Batches.Map(Count, node => RandomUse.Noise.Of(seed, node).Normal(), NodesPerBatch);

    private void Transform(Complex[] data, bool isInverse)
    {
        void Apply(FastFourierTransform transform, Span<Complex> line)
        {
            if (isInverse)
                transform.Inverse(line);
            else
                transform.Forward(line);
        }

        void TransformRows(int start, int end)
        {
            var transform = new FastFourierTransform(Columns);
            for (int row = start; row < end; row++)
                Apply(transform, data.AsSpan(row * Columns, Columns));
        }

        int block = Math.Min(ColumnsPerBlock, Columns);
        void TransformColumns(int startBlock, int endBlock)
        {
            var transform = new FastFourierTransform(Rows);
            var lines = new Complex[block * Rows];
            for (int first = startBlock * block; first < endBlock * block; first += block)
            {
                for (int row = 0; row < Rows; row++)
                {
                    for (int i = 0; i < block; i++)
                        lines[i * Rows + row] = data[row * Columns + first + i];
                }
                for (int i = 0; i < block; i++)
                    Apply(transform, lines.AsSpan(i * Rows, Rows));
                for (int row = 0; row < Rows; row++)
                {
                    for (int i = 0; i < block; i++)
                        data[row * Columns + first + i] = lines[i * Rows + row];
                }
            }
        }

        int nodesPerBatch = Math.Max(NodesPerBatch, Count / 16);
        if (Columns > 1)
            Batches.Run(Rows, Math.Max(1, nodesPerBatch / Columns), TransformRows);
        if (Rows > 1)
            Batches.Run(Columns / block, Math.Max(1, nodesPerBatch / (block * Rows)), TransformColumns);
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SchaMeshing.Harmonics;

/// <summary>
/// The columns of the factor that one <see cref="Front"/> gives: its <see cref="Strips"/>, each cut off after the pivots.
/// A solve works on the real and the imaginary parts of a value for each row.
/// </summary>
internal static class Panel
{
    /// <summary>The sums of more pivots than this go on the heap.</summary>
    private const int MostPivotsOnStack = 512;

    public static int Length(Front front) => Start(front, front.Rows);

    /// <summary>Copies it out of the front's eliminated matrix.</summary>
    public static void Keep(Front front, double[] matrix, Span<double> panel)
    {
        matrix.AsSpan(0, Strips.Start(front.FirstBorderRow)).CopyTo(panel);
        for (int top = front.FirstBorderRow; top < front.Rows; top += Strips.Height)
            matrix.AsSpan(Strips.Start(top), front.Pivots * Strips.Height).CopyTo(panel[Start(front, top)..]);
    }

    /// <summary>Solves with the factor for the pivots, and takes their share from the border.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Forward(Front front, ReadOnlySpan<double> panel, Span<double> real, Span<double> imaginary)
    {
        int height = 2 * Vector<double>.Count;
        Span<Vector<double>> reals = MemoryMarshal.Cast<double, Vector<double>>(real);
        Span<Vector<double>> imaginaries = MemoryMarshal.Cast<double, Vector<double>>(imaginary);
        for (int top = 0, pair = 0; top < front.Rows; top += height, pair += 2)
        {
            // The pivots above the strip are known.
            ReadOnlySpan<double> strip = panel[Start(front, top)..];
            ReadOnlySpan<Vector<double>> columns = MemoryMarshal.Cast<double, Vector<double>>(strip);
            Vector<double> upperReal = default;
            Vector<double> lowerReal = default;
            Vector<double> upperImaginary = default;
            Vector<double> lowerImaginary = default;
            int known = Math.Min(top, front.Pivots);
            for (int p = 0; p < known; p++)
            {
                Vector<double> upper = columns[2 * p];
                Vector<double> lower = columns[2 * p + 1];
                Strips.AddProducts(upper, lower, real[p], ref upperReal, ref lowerReal);
                Strips.AddProducts(upper, lower, imaginary[p], ref upperImaginary, ref lowerImaginary);
            }
            reals[pair] -= upperReal;
            reals[pair + 1] -= lowerReal;
            imaginaries[pair] -= upperImaginary;
            imaginaries[pair + 1] -= lowerImaginary;

            // Those within it follow one by one.
            int end = Math.Min(top + height, front.Pivots);
            for (int row = top; row < end; row++)
            {
                double x = real[row];
                double y = imaginary[row];
                for (int p = top; p < row; p++)
                {
                    double entry = strip[p * height + row - top];
                    x -= entry * real[p];
                    y -= entry * imaginary[p];
                }
                double inverse = strip[row * height + row - top];
                real[row] = inverse * x;
                imaginary[row] = inverse * y;
            }
        }
    }

    /// <summary>Solves with the factor's transpose for the pivots, given the border. The padding must hold zeros.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Backward(Front front, ReadOnlySpan<double> panel, Span<double> real, Span<double> imaginary)
    {
        // For each pivot, the real and the imaginary sum over the known rows, whose lanes are added only in the end.
        Span<Vector<double>> sums =
            front.Pivots <= MostPivotsOnStack ? stackalloc Vector<double>[2 * front.Pivots] : new Vector<double>[2 * front.Pivots];
        int height = 2 * Vector<double>.Count;
        for (int top = front.Rows - height; top >= 0; top -= height)
        {
            // The pivots within the strip follow one by one.
            ReadOnlySpan<double> strip = panel[Start(front, top)..];
            int end = Math.Min(top + height, front.Pivots);
            for (int p = end - 1; p >= top; p--)
            {
                double x = real[p] - Vector.Sum(sums[2 * p]);
                double y = imaginary[p] - Vector.Sum(sums[2 * p + 1]);
                for (int row = end - 1; row > p; row--)
                {
                    double entry = strip[p * height + row - top];
                    x -= entry * real[row];
                    y -= entry * imaginary[row];
                }
                double inverse = strip[p * height + p - top];
                real[p] = inverse * x;
                imaginary[p] = inverse * y;
            }

            // Now its rows are known, and count for the pivots above.
            ReadOnlySpan<Vector<double>> columns = MemoryMarshal.Cast<double, Vector<double>>(strip);
            var upperReal = new Vector<double>(real[top..]);
            var lowerReal = new Vector<double>(real[(top + height / 2)..]);
            var upperImaginary = new Vector<double>(imaginary[top..]);
            var lowerImaginary = new Vector<double>(imaginary[(top + height / 2)..]);
            for (int i = 2 * Math.Min(top, front.Pivots) - 2; i >= 0; i -= 2)
            {
                Vector<double> upper = columns[i];
                Vector<double> lower = columns[i + 1];
                sums[i] = Vector.MultiplyAddEstimate(upper, upperReal, Vector.MultiplyAddEstimate(lower, lowerReal, sums[i]));
                sums[i + 1] = Vector.MultiplyAddEstimate(
                    upper,
                    upperImaginary,
                    Vector.MultiplyAddEstimate(lower, lowerImaginary, sums[i + 1])
                );
            }
        }
    }

    /// <summary>Where the strip begins whose top is this row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Start(Front front, int top) =>
        top <= front.FirstBorderRow ? Strips.Start(top) : Strips.Start(front.FirstBorderRow) + (top - front.FirstBorderRow) * front.Pivots;
}

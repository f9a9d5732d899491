using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>
/// The dense matrix of a <see cref="Front"/>. Its lower triangle is stored in strips of two vectors' height, each column by column
/// up to the diagonal, so that every product reads memory in order. What a strip holds above the diagonal means nothing.
/// </summary>
internal static class Strips
{
    /// <summary>Columns that are updated together, which keeps eight sums in registers. It divides the height of a strip.</summary>
    private const int ColumnsPerBlock = 4;

    /// <summary>Strips that are worked on together, so that each earlier one is fetched from memory once for them all.</summary>
    private const int StripsPerBand = 8;

    public static readonly int Height = 2 * Vector<double>.Count;

    /// <summary>Rounds up to whole strips.</summary>
    public static int Padded(int rows) => (rows + Height - 1) & -Height;

    /// <summary>Where the strip begins whose top is this row; so also the length of a matrix with so many rows.</summary>
    public static int Start(int top) => checked(top / 2 * (top + Height));

    /// <summary>Where the entry lies.</summary>
    public static int At(int row, int column) => Start(row & -Height) + column * Height + (row & (Height - 1));

    /// <summary>Adds what the elimination of a half has left on its border to the matrix of its parent.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddBorder(Front half, double[] ofHalf, double[] ofParent)
    {
        int[] rows = half.RowsInParent;
        for (int i = 0; i < rows.Length; i++)
        {
            int source = At(half.FirstBorderRow + i, half.FirstBorderRow);
            int target = At(rows[i], 0);
            foreach (int column in rows.AsSpan(0, i + 1))
            {
                ofParent[target + column * Height] += ofHalf[source];
                source += Height;
            }
        }
    }

    /// <summary>
    /// Turns the pivots' columns into those of Cholesky's factor, but with the inverses on the diagonal, and the border's into the
    /// Schur complement.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Eliminate(Front front, double[] matrix)
    {
        for (int band = 0; band < front.Rows; band += StripsPerBand * Height)
        {
            if (band > 0)
                Watch.Check();
            int bandEnd = Math.Min(band + StripsPerBand * Height, front.Rows);
            for (int column = 0; column < bandEnd; column += ColumnsPerBlock)
            {
                bool isPadding = column >= front.Pivots && column < front.FirstBorderRow;
                if (isPadding)
                    continue;
                ReadOnlySpan<double> factors = matrix.AsSpan(At(column, 0));
                for (int top = Math.Max(band, column & -Height); top < bandEnd; top += Height)
                {
                    Span<Vector<double>> strip = MemoryMarshal.Cast<double, Vector<double>>(
                        matrix.AsSpan(Start(top), (top + Height) * Height)
                    );
                    SubtractProducts(strip, factors, column, depth: Math.Min(column, front.Pivots));
                    if (column < front.Pivots)
                        Divide(strip, matrix, top, column, Math.Min(column + ColumnsPerBlock, front.Pivots));
                }
            }
        }
    }

    /// <summary>Takes the first columns of a strip, times the factors of four rows, from the four columns of those rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SubtractProducts(Span<Vector<double>> strip, ReadOnlySpan<double> factors, int column, int depth)
    {
        if (depth == 0)
            return;

        // The slices are the bounds checks for the whole loop.
        Span<Vector<double>> block = strip.Slice(2 * column, 2 * ColumnsPerBlock);
        ref Vector<double> left = ref strip[..(2 * depth)][0];
        ref double factor = ref MemoryMarshal.GetReference(factors[..((depth - 1) * Height + ColumnsPerBlock)]);

        // s is for the upper vector of each column, and t for the lower.
        Vector<double> s0 = default;
        Vector<double> s1 = default;
        Vector<double> s2 = default;
        Vector<double> s3 = default;
        Vector<double> t0 = default;
        Vector<double> t1 = default;
        Vector<double> t2 = default;
        Vector<double> t3 = default;
        for (nint n = 0; n < depth; n++)
        {
            Vector<double> upper = Unsafe.Add(ref left, 2 * n);
            Vector<double> lower = Unsafe.Add(ref left, 2 * n + 1);
            ref double four = ref Unsafe.Add(ref factor, n * 2 * Vector<double>.Count);
            AddProducts(upper, lower, four, ref s0, ref t0);
            AddProducts(upper, lower, Unsafe.Add(ref four, 1), ref s1, ref t1);
            AddProducts(upper, lower, Unsafe.Add(ref four, 2), ref s2, ref t2);
            AddProducts(upper, lower, Unsafe.Add(ref four, 3), ref s3, ref t3);
        }
        block[0] -= s0;
        block[1] -= t0;
        block[2] -= s1;
        block[3] -= t1;
        block[4] -= s2;
        block[5] -= t2;
        block[6] -= s3;
        block[7] -= t3;
    }

    /// <summary>Adds a multiple of a strip's column to two sums.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddProducts(Vector<double> upper, Vector<double> lower, double factor, ref Vector<double> s, ref Vector<double> t)
    {
        var spread = new Vector<double>(factor);
        s = Vector.MultiplyAddEstimate(upper, spread, s);
        t = Vector.MultiplyAddEstimate(lower, spread, t);
    }

    /// <summary>Finishes a block of pivots' columns in one strip: each loses its share of those before it, and is divided by its pivot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Divide(Span<Vector<double>> strip, double[] matrix, int top, int first, int end)
    {
        for (int column = first; column < end; column++)
        {
            int row = At(column, 0);
            Vector<double> upper = strip[2 * column];
            Vector<double> lower = strip[2 * column + 1];
            for (int before = first; before < column; before++)
                AddProducts(strip[2 * before], strip[2 * before + 1], -matrix[row + before * Height], ref upper, ref lower);
            strip[2 * column] = upper;
            strip[2 * column + 1] = lower;

            ref double diagonal = ref matrix[row + column * Height];
            bool holdsPivot = column >= top;
            if (holdsPivot && !(diagonal > 0))
                throw new InvalidOperationException("The Laplacian is not positive definite.");
            double inverse = holdsPivot ? 1 / Math.Sqrt(diagonal) : diagonal;
            strip[2 * column] = inverse * upper;
            strip[2 * column + 1] = inverse * lower;
            diagonal = inverse;
        }
    }
}

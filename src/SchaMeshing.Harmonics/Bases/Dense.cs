using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>Dense products whose rounding depends neither on the thread count nor on where the arrays lie in memory.</summary>
internal static class Dense
{
    /// <summary>Rows of a product that one thread computes at a time.</summary>
    private const int RowsPerBatch = 16;

    // The shape of the part of a product that Block computes.
    private const int BlockRows = 2;
    private const int BlockColumns = 4;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        ReadOnlySpan<Vector<double>> x = MemoryMarshal.Cast<double, Vector<double>>(a);
        ReadOnlySpan<Vector<double>> y = MemoryMarshal.Cast<double, Vector<double>>(b);
        Vector<double> lanes = default;
        for (int i = 0; i < x.Length; i++)
            lanes = Vector.MultiplyAddEstimate(x[i], y[i], lanes);
        return Finish(lanes, a, b);
    }

    /// <summary>Sets <paramref name="sum"/>, which may be either of the others, to a multiple of <paramref name="a"/> plus <paramref name="b"/>.</summary>
    /// <remarks>TensorPrimitives has the same, but takes longer to compile than a small fit spends in it.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void MultiplyAdd(ReadOnlySpan<double> a, double factor, ReadOnlySpan<double> b, Span<double> sum)
    {
        ReadOnlySpan<Vector<double>> x = MemoryMarshal.Cast<double, Vector<double>>(a);
        ReadOnlySpan<Vector<double>> y = MemoryMarshal.Cast<double, Vector<double>>(b);
        Span<Vector<double>> sums = MemoryMarshal.Cast<double, Vector<double>>(sum);
        for (int i = 0; i < x.Length; i++)
            sums[i] = x[i] * factor + y[i];
        for (int i = x.Length * Vector<double>.Count; i < a.Length; i++)
            sum[i] = a[i] * factor + b[i];
    }

    /// <summary>
    /// Sets <c>product[i, j]</c> to row i of <paramref name="a"/> times row j of <paramref name="b"/>. Rows are
    /// <paramref name="length"/> long.
    /// </summary>
    public static void Multiply(double[] a, double[] b, int length, double[] product)
    {
        int rows = a.Length / length;
        int columns = b.Length / length;
        Batches.Run(rows, RowsPerBatch, (start, end) =>
        {
            for (int j = 0; j < columns; j += BlockColumns)
            {
                for (int i = start; i < end; i += BlockRows)
                    Block(a, b, length, i, Math.Min(i + 1, end - 1), j, columns, product);
            }
        });
    }

    /// <summary>
    /// Two rows by four, which keeps eight sums in registers. At an edge of the product, the last row or column is repeated.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Block(double[] a, double[] b, int length, int upper, int lower, int j, int columns, double[] product)
    {
        ReadOnlySpan<Vector<double>> Row(double[] matrix, int row) =>
            MemoryMarshal.Cast<double, Vector<double>>(matrix.AsSpan(row * length, length));

        int last = columns - 1;
        ReadOnlySpan<Vector<double>> a0 = Row(a, upper);
        ReadOnlySpan<Vector<double>> a1 = Row(a, lower);
        ReadOnlySpan<Vector<double>> b0 = Row(b, j);
        ReadOnlySpan<Vector<double>> b1 = Row(b, Math.Min(j + 1, last));
        ReadOnlySpan<Vector<double>> b2 = Row(b, Math.Min(j + 2, last));
        ReadOnlySpan<Vector<double>> b3 = Row(b, Math.Min(j + 3, last));

        // Whole vectors: s for the upper row, and t for the lower.
        Vector<double> s0 = default;
        Vector<double> s1 = default;
        Vector<double> s2 = default;
        Vector<double> s3 = default;
        Vector<double> t0 = default;
        Vector<double> t1 = default;
        Vector<double> t2 = default;
        Vector<double> t3 = default;
        for (int n = 0; n < a0.Length; n++)
        {
            Vector<double> x = a0[n];
            Vector<double> y = a1[n];
            s0 = Vector.MultiplyAddEstimate(x, b0[n], s0);
            t0 = Vector.MultiplyAddEstimate(y, b0[n], t0);
            s1 = Vector.MultiplyAddEstimate(x, b1[n], s1);
            t1 = Vector.MultiplyAddEstimate(y, b1[n], t1);
            s2 = Vector.MultiplyAddEstimate(x, b2[n], s2);
            t2 = Vector.MultiplyAddEstimate(y, b2[n], t2);
            s3 = Vector.MultiplyAddEstimate(x, b3[n], s3);
            t3 = Vector.MultiplyAddEstimate(y, b3[n], t3);
        }

        // What is left of each row.
        ReadOnlySpan<Vector<double>> sums = [s0, s1, s2, s3, t0, t1, t2, t3];
        for (int n = 0; n < BlockRows * BlockColumns; n++)
        {
            int row = n < BlockColumns ? upper : lower;
            int column = Math.Min(j + n % BlockColumns, last);
            product[row * columns + column] = Finish(sums[n], a.AsSpan(row * length, length), b.AsSpan(column * length, length));
        }
    }

    /// <summary>Adds up the lanes, and the products that fill no whole vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Finish(Vector<double> lanes, ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double sum = Vector.Sum(lanes);
        for (int i = a.Length - a.Length % Vector<double>.Count; i < a.Length; i++)
            sum += a[i] * b[i];
        return sum;
    }
}

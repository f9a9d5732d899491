using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>Dense products whose rounding depends neither on the thread count nor on where the arrays lie in memory.</summary>
internal static class Dense
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        ReadOnlySpan<Vector<double>> x = MemoryMarshal.Cast<double, Vector<double>>(a),
            y = MemoryMarshal.Cast<double, Vector<double>>(b);
        Vector<double> lanes = default;
        for (int i = 0; i < x.Length; i++)
            lanes = Vector.MultiplyAddEstimate(x[i], y[i], lanes);
        return Finish(lanes, a, b);
    }

    /// <summary>Sets <c>product[i, j]</c> to row i of <paramref name="a"/> times row j of <paramref name="b"/>. Rows are <paramref name="length"/> long.</summary>
    public static void Multiply(double[] a, double[] b, int length, double[] product)
    {
        int rows = a.Length / length,
            columns = b.Length / length;
        Batches.Run(rows, 16, (start, end) =>
        {
            for (int j = 0; j < columns; j += 4)
            {
                for (int i = start; i < end; i += 2)
                    Block(a, b, length, i, Math.Min(i + 1, end - 1), j, columns, product);
            }
        });
    }

    /// <summary>Two rows by four, which keeps eight sums in registers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Block(double[] a, double[] b, int length, int upper, int lower, int j, int columns, double[] product)
    {
        ReadOnlySpan<Vector<double>> Row(double[] matrix, int row) =>
            MemoryMarshal.Cast<double, Vector<double>>(matrix.AsSpan(row * length, length));
        int last = columns - 1;
        ReadOnlySpan<Vector<double>> a0 = Row(a, upper),
            a1 = Row(a, lower);
        ReadOnlySpan<Vector<double>> b0 = Row(b, j),
            b1 = Row(b, Math.Min(j + 1, last)),
            b2 = Row(b, Math.Min(j + 2, last)),
            b3 = Row(b, Math.Min(j + 3, last));
        Vector<double> s0 = default,
            s1 = default,
            s2 = default,
            s3 = default,
            t0 = default,
            t1 = default,
            t2 = default,
            t3 = default;
        for (int n = 0; n < a0.Length; n++)
        {
            Vector<double> x = a0[n],
                y = a1[n];
            (s0, t0) = (Vector.MultiplyAddEstimate(x, b0[n], s0), Vector.MultiplyAddEstimate(y, b0[n], t0));
            (s1, t1) = (Vector.MultiplyAddEstimate(x, b1[n], s1), Vector.MultiplyAddEstimate(y, b1[n], t1));
            (s2, t2) = (Vector.MultiplyAddEstimate(x, b2[n], s2), Vector.MultiplyAddEstimate(y, b2[n], t2));
            (s3, t3) = (Vector.MultiplyAddEstimate(x, b3[n], s3), Vector.MultiplyAddEstimate(y, b3[n], t3));
        }
        ReadOnlySpan<Vector<double>> sums = [s0, s1, s2, s3, t0, t1, t2, t3];
        for (int n = 0; n < 8; n++)
        {
            int row = n < 4 ? upper : lower,
                column = Math.Min(j + n % 4, last);
            product[row * columns + column] = Finish(sums[n], a.AsSpan(row * length, length), b.AsSpan(column * length, length));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Finish(Vector<double> lanes, ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double sum = Vector.Sum(lanes);
        for (int i = a.Length - a.Length % Vector<double>.Count; i < a.Length; i++)
            sum += a[i] * b[i];
        return sum;
    }
}

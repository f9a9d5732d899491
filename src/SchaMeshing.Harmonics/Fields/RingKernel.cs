using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SchaMeshing.Harmonics;

/// <summary>A point of the domain as the kernel wants it: its position among the rings, and the cosine and sine of φ.</summary>
internal readonly record struct RingPoint(double Position, double Cos, double Sin);

/// <summary>The sum over the orders at one point of a <see cref="RingGrid"/> table, one vector of orders at a time.</summary>
internal static class RingKernel
{
    /// <summary>The value of the table's sum of modes at a point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Gather(RingGrid rings, double[] table, in RingPoint point)
    {
        int first = rings.FirstRing(point.Position);
        int blocks = rings.Orders / Vector<double>.Count;
        var weights = new Weights(point.Position - first);
        var angles = new Angles(point);
        ref Vector<double> row = ref Rows(rings, table, first);
        Vector<double> sum = default;
        for (int block = 0; block < blocks; block++)
        {
            sum = Vector.MultiplyAddEstimate(angles.Cos, weights.Mix(ref Unsafe.Add(ref row, block), 2 * blocks), sum);
            sum = Vector.MultiplyAddEstimate(angles.Sin, weights.Mix(ref Unsafe.Add(ref row, blocks + block), 2 * blocks), sum);
            angles.Advance();
        }
        return Vector.Sum(sum);
    }

    /// <summary>The transpose of <see cref="Gather"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Scatter(RingGrid rings, double[] table, in RingPoint point, double value)
    {
        int first = rings.FirstRing(point.Position);
        int blocks = rings.Orders / Vector<double>.Count;
        var weights = new Weights(point.Position - first);
        var angles = new Angles(point);
        ref Vector<double> row = ref Rows(rings, table, first);
        for (int block = 0; block < blocks; block++)
        {
            weights.Spread(ref Unsafe.Add(ref row, block), 2 * blocks, value * angles.Cos);
            weights.Spread(ref Unsafe.Add(ref row, blocks + block), 2 * blocks, value * angles.Sin);
            angles.Advance();
        }
    }

    /// <summary>The slice is the one bounds check for all that a point touches.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref Vector<double> Rows(RingGrid rings, double[] table, int first) =>
        ref MemoryMarshal.Cast<double, Vector<double>>(table.AsSpan(first * 2 * rings.Orders, RingGrid.Stencil * 2 * rings.Orders))[0];

    /// <summary>Lagrange's weights for six rings at 0 to 5.</summary>
    private readonly struct Weights
    {
        private readonly Vector<double> w0;
        private readonly Vector<double> w1;
        private readonly Vector<double> w2;
        private readonly Vector<double> w3;
        private readonly Vector<double> w4;
        private readonly Vector<double> w5;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Weights(double t)
        {
            double low = t * (t - 1);
            double middle = (t - 2) * (t - 3);
            double high = (t - 4) * (t - 5);
            w0 = new((t - 1) * middle * high * (-1.0 / 120));
            w1 = new(t * middle * high * (1.0 / 24));
            w2 = new(low * (t - 3) * high * (-1.0 / 12));
            w3 = new(low * (t - 2) * high * (1.0 / 12));
            w4 = new(low * middle * (t - 5) * (-1.0 / 24));
            w5 = new(low * middle * (t - 4) * (1.0 / 120));
        }

        /// <summary>Interpolates between six rows that are <paramref name="stride"/> vectors apart.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector<double> Mix(ref Vector<double> row, int stride) =>
            Vector.MultiplyAddEstimate(
                w0,
                row,
                Vector.MultiplyAddEstimate(w1, Unsafe.Add(ref row, stride), w2 * Unsafe.Add(ref row, 2 * stride))
            )
            + Vector.MultiplyAddEstimate(
                w3,
                Unsafe.Add(ref row, 3 * stride),
                Vector.MultiplyAddEstimate(w4, Unsafe.Add(ref row, 4 * stride), w5 * Unsafe.Add(ref row, 5 * stride))
            );

        /// <summary>The transpose of <see cref="Mix"/>.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Spread(ref Vector<double> row, int stride, Vector<double> value)
        {
            Add(ref row, w0, value);
            Add(ref Unsafe.Add(ref row, stride), w1, value);
            Add(ref Unsafe.Add(ref row, 2 * stride), w2, value);
            Add(ref Unsafe.Add(ref row, 3 * stride), w3, value);
            Add(ref Unsafe.Add(ref row, 4 * stride), w4, value);
            Add(ref Unsafe.Add(ref row, 5 * stride), w5, value);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static void Add(ref Vector<double> sum, Vector<double> weight, Vector<double> value) =>
            sum = Vector.MultiplyAddEstimate(weight, value, sum);
    }

    /// <summary>cos mφ and sin mφ for one vector of orders, moved on to the next by a rotation.</summary>
    private struct Angles
    {
        private readonly Vector<double> stepCos;
        private readonly Vector<double> stepSin;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Angles(in RingPoint point)
        {
            Cos = Vector<double>.One;
            Sin = Vector<double>.Zero;
            stepCos = new(point.Cos);
            stepSin = new(point.Sin);

            // Lane m reaches mφ through the bits of m. The step doubles with each bit, and so ends at a whole vector of orders.
            for (int bit = 1; bit < Vector<double>.Count; bit *= 2)
            {
                Vector<long> stays = Vector.Equals(Vector<long>.Indices & new Vector<long>(bit), Vector<long>.Zero);
                Vector<double> cosBefore = Cos;
                Vector<double> sinBefore = Sin;
                Advance();
                Cos = Vector.ConditionalSelect(stays, cosBefore, Cos);
                Sin = Vector.ConditionalSelect(stays, sinBefore, Sin);
                (stepCos, stepSin) = (stepCos * stepCos - stepSin * stepSin, 2 * stepCos * stepSin);
            }
        }

        public Vector<double> Cos { get; private set; }

        public Vector<double> Sin { get; private set; }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Advance() => (Cos, Sin) = (Cos * stepCos - Sin * stepSin, Sin * stepCos + Cos * stepSin);
    }
}

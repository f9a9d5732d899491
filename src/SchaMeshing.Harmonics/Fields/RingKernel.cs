using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SchaMeshing.Harmonics;

/// <summary>A point of the domain as the kernel wants it: its position among the rings, and the cosine and sine of φ.</summary>
internal readonly record struct RingPoint(double Position, double Cos, double Sin);

/// <summary>The sum over the orders at one point of a <see cref="RingGrid"/> table, one vector of orders at a time.</summary>
internal static class RingKernel
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Gather(RingGrid rings, double[] table, in RingPoint point)
    {
        int first = rings.FirstRing(point.Position),
            blocks = rings.Orders / Vector<double>.Count;
        var weights = new Weights(point.Position - first);
        var turn = new Turn(point);
        ref Vector<double> row = ref Rows(rings, table, first);
        Vector<double> sum = default;
        for (int block = 0; block < blocks; block++, turn.Advance())
        {
            sum = Vector.MultiplyAddEstimate(turn.Cos, weights.Mix(ref Unsafe.Add(ref row, block), 2 * blocks), sum);
            sum = Vector.MultiplyAddEstimate(turn.Sin, weights.Mix(ref Unsafe.Add(ref row, blocks + block), 2 * blocks), sum);
        }
        return Vector.Sum(sum);
    }

    /// <summary>The transpose of <see cref="Gather"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Scatter(RingGrid rings, double[] table, in RingPoint point, double value)
    {
        int first = rings.FirstRing(point.Position),
            blocks = rings.Orders / Vector<double>.Count;
        var weights = new Weights(point.Position - first);
        var turn = new Turn(point);
        ref Vector<double> row = ref Rows(rings, table, first);
        for (int block = 0; block < blocks; block++, turn.Advance())
        {
            weights.Spread(ref Unsafe.Add(ref row, block), 2 * blocks, value * turn.Cos);
            weights.Spread(ref Unsafe.Add(ref row, blocks + block), 2 * blocks, value * turn.Sin);
        }
    }

    /// <summary>The slice is the one bounds check for all that a point touches.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref Vector<double> Rows(RingGrid rings, double[] table, int first) =>
        ref MemoryMarshal.Cast<double, Vector<double>>(table.AsSpan(first * 2 * rings.Orders, RingGrid.Stencil * 2 * rings.Orders))[0];

    /// <summary>Lagrange's weights for six rings at 0 to 5.</summary>
    private readonly struct Weights
    {
        private readonly Vector<double> w0,
            w1,
            w2,
            w3,
            w4,
            w5;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Weights(double t)
        {
            double low = t * (t - 1),
                middle = (t - 2) * (t - 3),
                high = (t - 4) * (t - 5);
            w0 = new((t - 1) * middle * high * (-1.0 / 120));
            w1 = new(t * middle * high * (1.0 / 24));
            w2 = new(low * (t - 3) * high * (-1.0 / 12));
            w3 = new(low * (t - 2) * high * (1.0 / 12));
            w4 = new(low * middle * (t - 5) * (-1.0 / 24));
            w5 = new(low * middle * (t - 4) * (1.0 / 120));
        }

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
    private struct Turn
    {
        private readonly Vector<double> stepCos,
            stepSin;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Turn(in RingPoint point)
        {
            (Cos, Sin) = (Vector<double>.One, Vector<double>.Zero);
            (stepCos, stepSin) = (new(point.Cos), new(point.Sin));
            for (int bit = 1; bit < Vector<double>.Count; bit *= 2)
            {
                Vector<long> stays = Vector.Equals(Vector<long>.Indices & new Vector<long>(bit), Vector<long>.Zero);
                (Vector<double> cos, Vector<double> sin) = (Cos, Sin);
                Advance();
                (Cos, Sin) = (Vector.ConditionalSelect(stays, cos, Cos), Vector.ConditionalSelect(stays, sin, Sin));
                (stepCos, stepSin) = (stepCos * stepCos - stepSin * stepSin, 2 * stepCos * stepSin);
            }
        }

        public Vector<double> Cos { get; private set; }

        public Vector<double> Sin { get; private set; }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Advance() => (Cos, Sin) = (Cos * stepCos - Sin * stepSin, Sin * stepCos + Cos * stepSin);
    }
}

using System.Numerics;
using System.Numerics.Tensors;
using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>
/// Evenly spaced rings on which a sum of modes collapses to one cosine and one sine amplitude for each order. At 32 rings
/// to the shortest wave, six-point interpolation between them is good to 1e-6 of that wave, and far better for the rest.
/// A table holds, ring by ring, <see cref="Orders"/> cosine amplitudes and then as many sine amplitudes.
/// </summary>
internal sealed class RingGrid
{
    public const int Stencil = 6;
    private readonly HarmonicBasis basis;
    private readonly double[] interpolators, sines;
    private readonly int nodes;

    public RingGrid(HarmonicBasis basis)
    {
        this.basis = basis;
        Count = 16 * basis.MaxIndex + 128;
        Orders = (basis.MaxIndex / Vector<double>.Count + 1) * Vector<double>.Count;
        nodes = basis.Grid.Count;
        interpolators = new double[Count * nodes];
        sines = new double[Count];
        for (int ring = 0; ring < Count; ring++)
        {
            basis.Grid.Interpolator(ring * Spacing, interpolators.AsSpan(ring * nodes, nodes));
            sines[ring] = Math.Sin(ring * Spacing);
        }
    }

    public int Count { get; }

    /// <summary>The number of orders, rounded up to whole vectors.</summary>
    public int Orders { get; }

    public int TableLength => Count * 2 * Orders;

    private double Spacing => basis.Span / (Count - 1);

    /// <summary>Where an angle lies among the rings, from 0 to <see cref="Count"/> − 1.</summary>
    public double Position(double theta) => Math.Clamp(basis.WorkingAngle(theta) / Spacing, 0, Count - 1);

    public int FirstRing(double position) => Math.Clamp((int)position - 2, 0, Count - Stencil);

    /// <summary>Fills a table from coefficients.</summary>
    public void Synthesise(double[] coefficients, double[] table)
    {
        var profiles = new double[2 * Orders * nodes];
        var used = new bool[2 * Orders];
        ForEachColumn((column, m, signed) =>
        {
            Span<double> profile = profiles.AsSpan(column * nodes, nodes);
            for (int k = m; k <= basis.MaxIndex; k++)
            {
                if (coefficients[Modes.Entry(k, signed)] is not (var q and not 0)) continue;
                TensorPrimitives.MultiplyAdd(basis.Order(m).Row(k - m), m == 0 ? q : Math.Sqrt(2) * q, profile, profile);
                used[column] = true;
            }
            if (m % 2 == 1) TensorPrimitives.Divide(profile, basis.Grid.Sines, profile);
        });
        Batches.Run(Count, 32, (start, end) =>
        {
            for (int column = 0; column < used.Length; column++)
            {
                for (int ring = start; ring < end; ring++)
                {
                    table[ring * 2 * Orders + column] = !used[column] ? 0 : (column % 2 == 1 ? sines[ring] : 1)
                        * Dot(interpolators.AsSpan(ring * nodes, nodes), profiles.AsSpan(column * nodes, nodes));
                }
            }
        });
    }

    /// <summary>Sums in an order that, unlike the library's, does not depend on where the arrays lie in memory.</summary>
    private static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        int width = Vector<double>.Count, i = 0;
        Vector<double> even = default, odd = default;
        for (; i + 2 * width <= a.Length; i += 2 * width)
        {
            even = Vector.MultiplyAddEstimate(new Vector<double>(a[i..]), new Vector<double>(b[i..]), even);
            odd = Vector.MultiplyAddEstimate(new Vector<double>(a[(i + width)..]), new Vector<double>(b[(i + width)..]), odd);
        }
        double sum = Vector.Sum(even + odd);
        for (; i < a.Length; i++) sum += a[i] * b[i];
        return sum;
    }

    /// <summary>Calls the body with a table's column, its order, and that order signed as in a channel.</summary>
    private void ForEachColumn(Action<int, int, int> body)
    {
        // Computed here, on all cores, rather than inside the loop by whichever thread comes first.
        basis.Degree(0, 0);
        Batches.Run(basis.MaxIndex + 1, 4, (start, end) =>
        {
            for (int m = start; m < end; m++)
            {
                body(m, m, m);
                if (m > 0) body(Orders + m, m, -m);
            }
        });
    }
}

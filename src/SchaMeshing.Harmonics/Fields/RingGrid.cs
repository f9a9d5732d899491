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
    private readonly double[] interpolators,
        sines;
    private readonly Lazy<double[]> transposed;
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
        transposed = new(() => Batches.Map(Count * nodes, i => interpolators[i % Count * nodes + i / Count], 65536));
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
        ForEachColumn(
            (column, m, signed) =>
            {
                Span<double> profile = profiles.AsSpan(column * nodes, nodes);
                for (int k = m; k <= basis.MaxIndex; k++)
                {
                    if (coefficients[Modes.Entry(k, signed)] is not (var q and not 0))
                        continue;
                    TensorPrimitives.MultiplyAdd(basis.Order(m).Row(k - m), m == 0 ? q : Math.Sqrt(2) * q, profile, profile);
                }
                if (m % 2 == 1)
                    TensorPrimitives.Divide(profile, basis.Grid.Sines, profile);
            }
        );
        Dense.Multiply(interpolators, profiles, nodes, table);
        for (int ring = 0; ring < Count; ring++)
        {
            for (int odd = ring * 2 * Orders + 1; odd < (ring + 1) * 2 * Orders; odd += 2)
                table[odd] *= sines[ring];
        }
    }

    /// <summary>The transpose of <see cref="Synthesise"/>.</summary>
    public double[] Analyse(double[] table)
    {
        var coefficients = new double[Modes.Count(basis.MaxIndex)];
        var columns = new double[table.Length];
        Batches.Run(2 * Orders, 16, (start, end) =>
        {
            for (int ring = 0; ring < Count; ring++)
            {
                for (int column = start; column < end; column++)
                    columns[column * Count + ring] = (column % 2 == 1 ? sines[ring] : 1) * table[ring * 2 * Orders + column];
            }
        });
        var profiles = new double[2 * Orders * nodes];
        Dense.Multiply(columns, transposed.Value, Count, profiles);
        ForEachColumn(
            (column, m, signed) =>
            {
                Span<double> profile = profiles.AsSpan(column * nodes, nodes);
                if (m % 2 == 1)
                    TensorPrimitives.Divide(profile, basis.Grid.Sines, profile);
                for (int k = m; k <= basis.MaxIndex; k++)
                    coefficients[Modes.Entry(k, signed)] = (m == 0 ? 1 : Math.Sqrt(2)) * Dense.Dot(basis.Order(m).Row(k - m), profile);
            }
        );
        return coefficients;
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
                if (m > 0)
                    body(Orders + m, m, -m);
            }
        });
    }
}

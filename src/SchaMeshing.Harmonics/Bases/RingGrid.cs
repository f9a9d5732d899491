using System.Numerics;
using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>
/// Evenly spaced rings on which a sum of modes collapses to one cosine and one sine amplitude for each order. At 32 rings
/// to the shortest wave, six-point interpolation between them is good to 1e-6 of that wave, and far better for the rest.
/// A table holds, ring by ring, <see cref="Orders"/> cosine amplitudes and then as many sine amplitudes.
/// </summary>
internal sealed class RingGrid
{
    /// <summary>How many rings a point is interpolated from.</summary>
    public const int Stencil = 6;

    /// <summary>Each index adds half a wave between the pole and the rim, so this gives 32 rings to the shortest wave.</summary>
    private const int RingsPerIndex = 16;

    /// <summary>Rings that a basis has however low its highest index.</summary>
    private const int LeastRings = 128;

    // The work that one thread takes at a time.
    private const int OrdersPerBatch = 4;
    private const int ColumnsPerBatch = 16;
    private const int ValuesPerBatch = 65536;

    private readonly HarmonicBasis basis;
    private readonly int nodes;

    /// <summary>Ring by ring, the factors that interpolate to it from the nodes of the basis's radial grid.</summary>
    private readonly double[] interpolators;

    /// <summary>The same factors, node by node.</summary>
    private readonly Once<double[]> transposed;

    /// <summary>The sine of each ring's working angle.</summary>
    private readonly double[] sines;

    public RingGrid(HarmonicBasis basis)
    {
        this.basis = basis;
        Count = RingsPerIndex * basis.MaxIndex + LeastRings;
        Orders = (basis.MaxIndex / Vector<double>.Count + 1) * Vector<double>.Count;
        nodes = basis.Grid.Count;
        interpolators = new double[Count * nodes];
        sines = new double[Count];
        for (int ring = 0; ring < Count; ring++)
        {
            basis.Grid.Interpolator(ring * Spacing, interpolators.AsSpan(ring * nodes, nodes));
            sines[ring] = Math.Sin(ring * Spacing);
        }
        transposed = new(() => Batches.Map(Count * nodes, i => interpolators[i % Count * nodes + i / Count], ValuesPerBatch));
    }

    /// <summary>Visits a column of a table, with its order m, and that order signed as in a channel.</summary>
    private delegate void ColumnAction(int column, int m, int signedOrder);

    public int Count { get; }

    /// <summary>The number of orders, rounded up to whole vectors.</summary>
    public int Orders { get; }

    public int TableLength => Count * 2 * Orders;

    private double Spacing => basis.Span / (Count - 1);

    /// <summary>Where an angle lies among the rings, from 0 to <see cref="Count"/> − 1.</summary>
    public double Position(double theta) => Math.Clamp(basis.WorkingAngle(theta) / Spacing, 0, Count - 1);

    /// <summary>The first of the <see cref="Stencil"/> rings around a position.</summary>
    public int FirstRing(double position) => Math.Clamp((int)position - 2, 0, Count - Stencil);

    /// <summary>Fills a table from coefficients.</summary>
    public void Synthesise(double[] coefficients, double[] table)
    {
        // Sum each column's modes at the nodes. An odd order is smooth only without its factor sin θ.
        var profiles = new double[2 * Orders * nodes];
        ForEachColumn(
            (column, m, signedOrder) =>
            {
                Span<double> profile = profiles.AsSpan(column * nodes, nodes);
                for (int k = m; k <= basis.MaxIndex; k++)
                {
                    double coefficient = coefficients[Modes.Entry(k, signedOrder)];
                    if (coefficient != 0)
                        Dense.MultiplyAdd(basis.Order(m).Row(k - m), Normalisation(m) * coefficient, profile, profile);
                }
                if (m % 2 == 1)
                    DivideBySines(profile);
            }
        );

        // Interpolate to the rings, and give the odd orders their sin θ back.
        Dense.Multiply(interpolators, profiles, nodes, table);
        for (int ring = 0; ring < Count; ring++)
        {
            for (int odd = ring * 2 * Orders + 1; odd < (ring + 1) * 2 * Orders; odd += 2)
                table[odd] *= sines[ring];
        }
    }

    /// <summary>The transpose of <see cref="Synthesise"/>.</summary>
    /// <param name="table">The amplitudes.</param>
    /// <param name="columns">Room for another table.</param>
    public double[] Analyse(double[] table, double[] columns)
    {
        // Lay the table out column by column, with the odd orders times sin θ.
        Batches.Run(2 * Orders, ColumnsPerBatch, (start, end) =>
        {
            for (int ring = 0; ring < Count; ring++)
            {
                for (int column = start; column < end; column++)
                    columns[column * Count + ring] = (column % 2 == 1 ? sines[ring] : 1) * table[ring * 2 * Orders + column];
            }
        });

        // Carry each column from the rings to the nodes.
        var profiles = new double[2 * Orders * nodes];
        Dense.Multiply(columns, transposed.Value, Count, profiles);

        // Project it on the modes of its order.
        var coefficients = new double[Modes.Count(basis.MaxIndex)];
        ForEachColumn(
            (column, m, signedOrder) =>
            {
                Span<double> profile = profiles.AsSpan(column * nodes, nodes);
                if (m % 2 == 1)
                    DivideBySines(profile);
                for (int k = m; k <= basis.MaxIndex; k++)
                    coefficients[Modes.Entry(k, signedOrder)] = Normalisation(m) * Dense.Dot(basis.Order(m).Row(k - m), profile);
            }
        );
        return coefficients;
    }

    /// <summary>What gives cos mφ and sin mφ a mean square of 1.</summary>
    private static double Normalisation(int m) => m == 0 ? 1 : Math.Sqrt(2);

    private void DivideBySines(Span<double> profile)
    {
        double[] ofNodes = basis.Grid.Sines;
        for (int node = 0; node < profile.Length; node++)
            profile[node] /= ofNodes[node];
    }

    /// <summary>Visits the cosine and the sine column of every order, on all cores.</summary>
    private void ForEachColumn(ColumnAction body)
    {
        basis.SolveEigenvalues();
        Batches.Run(basis.MaxIndex + 1, OrdersPerBatch, (start, end) =>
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

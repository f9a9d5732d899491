namespace SchaMeshing.Harmonics;

/// <summary>The radial functions of one order m at the nodes of a <see cref="RadialGrid"/>. Row n is the index k = m + n.</summary>
internal sealed class RadialModes(int count, int nodes)
{
    private readonly double[] values = new double[count * nodes];

    /// <summary>For a cap, the logarithm of R / sinᵐθ at the pole, which ties a mode to other normalisations.</summary>
    public double[] LogAtPole { get; } = new double[count];

    /// <summary>The whole sphere's functions, by the recurrence in the degree.</summary>
    public static RadialModes OfSphere(int m, int count, RadialGrid grid)
    {
        var modes = new RadialModes(count, grid.Count);
        double start = 1;
        for (int i = 1; i <= m; i++)
            start *= Math.Sqrt((2 * i + 1.0) / (2 * i));
        double Link(int k) => Math.Sqrt((k * k - m * m) / (4.0 * k * k - 1));
        for (int j = 0; j < grid.Count; j++)
        {
            double before = 0,
                value = start * Math.Pow(LegendreShot.Sine(grid.Nodes[j]), m);
            for (int n = 0; n < count; n++)
            {
                modes.Row(n)[j] = Math.Abs(value) > 1e-30 ? value : 0;
                (before, value) = (value, ((1 - 2 * grid.Nodes[j]) * value - (n == 0 ? 0 : Link(m + n) * before)) / Link(m + n + 1));
            }
        }
        return modes;
    }

    public Span<double> Row(int n) => values.AsSpan(n * nodes, nodes);
}

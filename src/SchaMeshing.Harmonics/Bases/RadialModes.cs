namespace SchaMeshing.Harmonics;

/// <summary>The radial functions of one order m at the nodes of a <see cref="RadialGrid"/>. Row n is the index k = m + n.</summary>
internal sealed class RadialModes(int count, int nodes)
{
    /// <summary>Values this small, of functions whose mean square is 1, are stored as zero.</summary>
    private const double Negligible = 1e-30;

    private readonly double[] values = new double[count * nodes];

    /// <summary>For a cap, the logarithm of R / sinᵐθ at the pole, which ties a mode to other normalisations.</summary>
    public double[] LogAtPole { get; } = new double[count];

    /// <summary>The whole sphere's functions, by the recurrence in the degree.</summary>
    public static RadialModes OfSphere(int m, int count, RadialGrid grid)
    {
        var modes = new RadialModes(count, grid.Count);
        double Link(int k) => Math.Sqrt((k * k - m * m) / (4.0 * k * k - 1));

        // The function of degree m is this times sinᵐθ.
        double start = 1;
        for (int i = 1; i <= m; i++)
            start *= Math.Sqrt((2 * i + 1.0) / (2 * i));

        for (int j = 0; j < grid.Count; j++)
        {
            double cosine = 1 - 2 * grid.Nodes[j];
            double previous = 0;
            double value = start * Math.Pow(grid.Sines[j], m);
            for (int n = 0; n < count; n++)
            {
                modes.Row(n)[j] = Flushed(value);
                double fromPrevious = n == 0 ? 0 : Link(m + n) * previous;
                previous = value;
                value = (cosine * value - fromPrevious) / Link(m + n + 1);
            }
        }
        return modes;
    }

    /// <summary>The value, or zero if it is negligible.</summary>
    public static double Flushed(double value) => Math.Abs(value) > Negligible ? value : 0;

    public Span<double> Row(int n) => values.AsSpan(n * nodes, nodes);
}

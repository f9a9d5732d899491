using System.Numerics;

namespace SchaMeshing.Harmonics;

/// <summary>The cubic spline through the heights of a <see cref="Lattice"/>, which repeats as that does.</summary>
internal sealed class SplineRelief : IRelief
{
    /// <summary>With this many nodes along it, a wave is interpolated to about 1%.</summary>
    public const double NodesPerWave = 4;

    private readonly Lattice lattice;

    /// <summary>Those of the B-splines, one for each node.</summary>
    private readonly double[] weights;

    private SplineRelief(Lattice lattice, double[] weights)
    {
        this.lattice = lattice;
        this.weights = weights;
    }

    /// <summary>The spectrum of the heights is used up.</summary>
    public static SplineRelief Of(Lattice lattice, Complex[] spectrum)
    {
        // The B-splines damp each wave by a known factor, which is undone here.
        static double[] Damping(int count) => [.. Enumerable.Range(0, count).Select(i => (2 + Math.Cos(Math.Tau * i / count)) / 3)];
        double[] alongX = Damping(lattice.Columns);
        double[] alongY = Damping(lattice.Rows);
        for (int entry = 0; entry < spectrum.Length; entry++)
            spectrum[entry] /= alongX[entry % lattice.Columns] * alongY[entry / lattice.Columns];
        return new SplineRelief(lattice, lattice.Values(spectrum));
    }

    public double HeightAt(double x, double y)
    {
        Span<double> alongX = stackalloc double[4];
        Span<double> alongY = stackalloc double[4];
        int firstColumn = Basis(x / lattice.StepX, alongX);
        int firstRow = Basis(y / lattice.StepY, alongY);
        double sum = 0;
        for (int j = 0; j < 4; j++)
        {
            int row = ((firstRow + j) & (lattice.Rows - 1)) * lattice.Columns;
            for (int i = 0; i < 4; i++)
                sum += alongX[i] * alongY[j] * weights[row + ((firstColumn + i) & (lattice.Columns - 1))];
        }
        return sum;
    }

    public IRelief With(ShortWaves waves)
    {
        Complex[] spectrum = lattice.Spectrum(weights);
        Complex[]? noise = waves.Seed is { } seed ? lattice.Spectrum(lattice.Noise(seed)) : null;
        for (int entry = 0; entry < spectrum.Length; entry++)
        {
            if (lattice.WaveOf(entry).Magnitude * waves.Below > Math.Tau)
                spectrum[entry] = noise is null ? 0 : spectrum[entry].Magnitude / noise[entry].Magnitude * noise[entry];
        }
        return new SplineRelief(lattice, lattice.Values(spectrum));
    }

    /// <summary>The four B-splines that are not zero at a place, which is in steps. Returns the node of the first.</summary>
    private static int Basis(double place, Span<double> values)
    {
        double node = Math.Floor(place);
        double t = place - node;
        double s = 1 - t;
        values[0] = s * s * s / 6;
        values[1] = 2.0 / 3 - t * t * (1 - t / 2);
        values[2] = 2.0 / 3 - s * s * (1 - s / 2);
        values[3] = t * t * t / 6;
        return unchecked((int)(long)node - 1);
    }
}

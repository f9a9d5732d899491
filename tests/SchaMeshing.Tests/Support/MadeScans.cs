using MathNet.Numerics.Random;

namespace SchaMeshing.Tests;

/// <summary>Surfaces that are sums of plane waves, and so are known everywhere, and scans of them.</summary>
internal static class MadeScans
{
    /// <summary>About the RMS height of each.</summary>
    public const double Sq = 0.01;

    /// <summary>Gaussian, with wavelengths from 0.6 to 2 in all directions.</summary>
    public static Func<double, double, double> Isotropic(int seed = 1) => Waves(seed, spread: Math.PI);

    /// <summary>Grooves along x, about twelve times as steep across as along, with plateaus between them.</summary>
    public static Func<double, double, double> Ground(int seed = 1) => Plateaus(Waves(seed, spread: 0.29));

    /// <summary>Isotropic plateaus with pits.</summary>
    public static Func<double, double, double> Pitted() => Plateaus(Isotropic());

    public static double[,] Heights(Func<double, double, double> surface, int columns, int rows, double stepX, double stepY)
    {
        var heights = new double[rows, columns];
        for (int cell = 0; cell < heights.Length; cell++)
            heights[cell / columns, cell % columns] = surface(cell % columns * stepX, cell / columns * stepY);
        return heights;
    }

    public static Scan Map(Func<double, double, double> surface, int columns, int rows, double step) =>
        Scan.FromHeights(Heights(surface, columns, rows, step, step), step, step);

    /// <summary>A bare matrix.</summary>
    public static string Text(double[,] heights) =>
        string.Join('\n', heights.Cast<double>().Chunk(heights.GetLength(1)).Select(row => string.Join(' ', row.Select(Tools.Text))));

    private static Func<double, double, double> Plateaus(Func<double, double, double> gaussian) =>
        (x, y) => Sq / 0.35 * (1 - Math.Exp(-0.33 * gaussian(x, y) / Sq));

    /// <summary>The wave vectors lie within an angle about y.</summary>
    private static Func<double, double, double> Waves(int seed, double spread)
    {
        const int count = 120;
        var random = new MersenneTwister(seed, threadSafe: false);
        Vector3d Draw(int i)
        {
            double number = Math.Tau / (0.6 * Math.Pow(2 / 0.6, random.NextDouble()));
            double angle = spread * (random.NextDouble() - 0.5);
            return new Vector3d(number * Math.Sin(angle), number * Math.Cos(angle), Math.Tau * random.NextDouble());
        }
        Vector3d[] waves = [.. Enumerable.Range(0, count).Select(Draw)];
        return (x, y) => Sq * Math.Sqrt(2.0 / count) * waves.Sum(wave => Math.Cos(wave.X * x + wave.Y * y + wave.Z));
    }
}

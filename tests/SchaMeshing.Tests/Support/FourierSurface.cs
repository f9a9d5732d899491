using System.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.IntegralTransforms;
using MathNet.Numerics.Random;

namespace SchaMeshing.Tests;

/// <summary>Self-affine height maps from Fourier filtering, which owe nothing to the cap basis.</summary>
internal static class FourierSurface
{
    /// <summary>A corner of a periodic surface twice as wide, with unit spacing and the spectral density q^(−2−2H) times <paramref name="level"/>.</summary>
    public static double[,] Of(int side, double hurst, int seed, double level, double tiltX = 0, double tiltY = 0)
    {
        int n = 2 * side;
        var random = new MersenneTwister(seed, threadSafe: false);
        double Wavenumber(int i) => Math.Tau * (i <= n / 2 ? i : i - n) / n;
        var rows = new Complex[n][];
        for (int i = 0; i < n; i++)
        {
            rows[i] =
            [
                .. Enumerable
                    .Range(0, n)
                    .Select(j =>
                        double.Hypot(Wavenumber(i), Wavenumber(j)) is var q and > 0
                            ? Math.Sqrt(level)
                                * Math.Pow(q, -1 - hurst)
                                / n
                                * new Complex(Normal.Sample(random, 0, 1), Normal.Sample(random, 0, 1))
                            : 0
                    ),
            ];
            Fourier.Inverse(rows[i], FourierOptions.NoScaling);
        }
        var heights = new double[side, side];
        for (int j = 0; j < side; j++)
        {
            Complex[] column = Array.ConvertAll(rows, row => row[j]);
            Fourier.Inverse(column, FourierOptions.NoScaling);
            for (int i = 0; i < side; i++)
                heights[i, j] = column[i].Real + tiltX * j + tiltY * i;
        }
        return heights;
    }
}

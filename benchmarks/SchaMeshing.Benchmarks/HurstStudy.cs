using MathNet.Numerics.Statistics;
using SchaMeshing.Tests;

namespace SchaMeshing.Benchmarks;

/// <summary>The bias, spread and coverage of the Hurst exponent on tilted Fourier surfaces, at K = 40.</summary>
internal static class HurstStudy
{
    private const int Seeds = 50,
        Side = 256;

    public static int Run()
    {
        bool met = true;
        Console.WriteLine(
            "| H | Mean error | Spread | Interval covers H | Called a power law | The paper's line fit |\n| --- | --- | --- | --- | --- | --- |"
        );
        foreach ((int row, double hurst) in ((double[])[0.4, 0.5, 0.6, 0.9]).Index())
        {
            HurstFit[] fits =
            [
                .. Enumerable
                    .Range(row * Seeds, Seeds)
                    .Select(seed =>
                        Analyzer
                            .Analyze(
                                Scan.FromHeights(FourierSurface.Of(Side, hurst, seed, 1e-3, 0.08, -0.05), 1, 1),
                                new() { MaxIndex = 40 }
                            )
                            .Hurst!
                    ),
            ];
            (double mean, double spread) = fits.Select(fit => fit.Exponent).MeanStandardDeviation();
            (double lineMean, double lineSpread) = fits.Select(fit => fit.LineFitExponent).MeanStandardDeviation();
            double covered = fits.Count(fit => fit.Interval.Contains(hurst)) / (double)Seeds;
            Console.WriteLine(
                $"| {hurst} | {Math.Round(mean - hurst, 3) + 0.0:+0.000;-0.000;0.000} | {spread:F3} | {100 * covered:F0}% | {100 * fits.Count(fit => fit.IsPowerLaw) / Seeds}% | "
                    + $"{lineMean - hurst:+0.000;-0.000} ± {lineSpread:F3} |"
            );
            met &= Math.Abs(mean - hurst) <= 0.02 && spread <= 0.045 && covered >= 0.9;
        }
        Console.WriteLine($"Mean error within 0.02, spread at most 0.045, coverage at least 90%: {(met ? "met" : "MISSED")}");
        return met ? 0 : 1;
    }
}

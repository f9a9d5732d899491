using MathNet.Numerics.Statistics;
using SchaMeshing.Tests;

namespace SchaMeshing.Benchmarks;

/// <summary>The bias, spread and coverage of the Hurst exponent on tilted Fourier surfaces, at K = 40.</summary>
internal static class HurstStudy
{
    private const int Seeds = 50;
    private const int Side = 256;

    /// <summary>The targets, for each exponent.</summary>
    private const double MostMeanError = 0.01;
    private const double MostSpread = 0.045;
    private const double LeastCoverage = 0.9;
    private const int LeastPowerLawPercent = 96;

    /// <summary>The paper's line fit comes out low, by no more than its own single runs do, and scatters more.</summary>
    private const double MostLineFitShortfall = 0.045;
    private const double MostLineFitSpread = 0.075;

    public static int Run()
    {
        Console.WriteLine("| H | Mean error | Spread | Interval covers H | Called a power law | The paper's line fit |");
        Console.WriteLine("| --- | --- | --- | --- | --- | --- |");
        double[] exponents = [0.4, 0.5, 0.6, 0.9];
        bool met = true;
        foreach ((int row, double hurst) in exponents.Index())
        {
            HurstFit[] fits = [.. Enumerable.Range(row * Seeds, Seeds).Select(seed => Fit(hurst, seed))];
            if (!PrintAndJudge(hurst, fits))
                met = false;
        }

        string targets = $"Mean error within {MostMeanError}, spread at most {MostSpread}, coverage at least {100 * LeastCoverage:F0}%";
        targets += $", a power law in {LeastPowerLawPercent}%, the line fit up to {MostLineFitShortfall} low ± {MostLineFitSpread}";
        Console.WriteLine($"{targets}: {(met ? "met" : "MISSED")}");
        return met ? 0 : 1;
    }

    private static HurstFit Fit(double hurst, int seed)
    {
        double[,] heights = FourierSurface.Of(Side, hurst, seed, 1e-3, 0.08, -0.05);
        return Analyzer.Analyze(Scan.FromHeights(heights, 1, 1), new() { MaxIndex = 40 }).Hurst!;
    }

    /// <summary>Prints one row of the table, and returns whether it meets the targets.</summary>
    private static bool PrintAndJudge(double hurst, HurstFit[] fits)
    {
        (double mean, double spread) = fits.Select(fit => fit.Exponent).MeanStandardDeviation();
        (double lineMean, double lineSpread) = fits.Select(fit => fit.LineFitExponent).MeanStandardDeviation();
        double coverage = fits.Count(fit => fit.Interval.Contains(hurst)) / (double)Seeds;
        int powerLawPercent = 100 * fits.Count(fit => fit.IsPowerLaw) / Seeds;

        // Adding zero takes the sign off a negative zero.
        double shownError = Math.Round(mean - hurst, 3) + 0.0;
        Console.WriteLine(
            $"| {hurst} | {shownError:+0.000;-0.000;0.000} | {spread:F3} | {100 * coverage:F0}% | {powerLawPercent}% | "
                + $"{lineMean - hurst:+0.000;-0.000} ± {lineSpread:F3} |"
        );
        bool isAccurate = Math.Abs(mean - hurst) <= MostMeanError && spread <= MostSpread;
        bool isJudgedRightly = coverage >= LeastCoverage && powerLawPercent >= LeastPowerLawPercent;
        bool isLineFitAsStated = hurst - lineMean is >= 0 and <= MostLineFitShortfall && lineSpread <= MostLineFitSpread;
        return isAccurate && isJudgedRightly && isLineFitAsStated;
    }
}

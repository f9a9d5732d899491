using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace SchaMeshing.Harmonics;

/// <summary>A power law fitted to a spectrum.</summary>
public sealed record HurstFit
{
    internal HurstFit() { }

    /// <summary>The Hurst exponent H: the spectral density goes as wavelength^(2 + 2H).</summary>
    public double Exponent { get; internal init; }

    /// <summary>The 95% confidence interval of the exponent, if the surface is self-affine.</summary>
    public Interval Interval { get; internal init; }

    /// <summary>3 − H.</summary>
    public double FractalDimension => 3 - Exponent;

    /// <summary>The wavelengths of the modes that were fitted.</summary>
    public Interval Wavelengths { get; internal init; }

    /// <summary>Whether the spectrum follows the power law there as closely as chance allows.</summary>
    public bool IsPowerLaw { get; internal init; }

    /// <summary>The paper's estimate, from a straight line through the height's descriptors. It scatters more, and is biased.</summary>
    public double LineFitExponent { get; internal init; }

    /// <summary>The fitted variance of a mode at the middle of the range, and that wavelength.</summary>
    internal (double Variance, double Wavelength) Anchor { get; init; }
}

/// <summary>Maximum likelihood over single modes, each taken as Gaussian with the variance that a power law gives it on a disc.</summary>
internal static class HurstEstimator
{
    private const int LeastModes = 20;

    /// <summary>Modes of one order share what leaks in at the rim, so the exponent scatters this much more than if they were independent.</summary>
    private const double Dependence = 1.1;

    public static HurstFit? Fit(Coefficients c, Interval range, ShapeDescriptors shape, List<Diagnostic> diagnostics)
    {
        int leastOrder = c.Basis == Basis.Cap ? DiscLeakage.LeastOrder : 0;
        int[] entries =
        [
            .. Enumerable
                .Range(0, c.Relief.Length)
                .Where(e => Modes.IndexOf(e) >= 3 && Math.Abs(Modes.OrderOf(e)) >= leastOrder && range.Contains(c.WavelengthOf(e)))
                .OrderBy(c.WavelengthOf),
        ];
        if (entries.Length < LeastModes || c.WavelengthOf(entries[^1]) < 1.2 * c.WavelengthOf(entries[0]))
            return null;
        double middle = Math.Exp(entries.Average(e => Math.Log(c.WavelengthOf(e))));
        double[] logLength = [.. entries.Select(e => Math.Log(c.WavelengthOf(e) / middle))],
            power = [.. entries.Select(e => c.Relief[e] * c.Relief[e])];
        DiscLeakage? leakage = c.Basis == Basis.Cap ? new DiscLeakage(c.MaxIndex) : null;
        double[] LogVariances(double h) =>
            [
                .. entries.Select(
                    (e, i) => (2 + 2 * h) * logLength[i] + (leakage?.Log(Modes.IndexOf(e), Math.Abs(Modes.OrderOf(e)), h) ?? 0)
                ),
            ];
        double Level(double[] logs) => power.Select((p, i) => p * Math.Exp(-logs[i])).Average();

        double Cost(double h) => LogVariances(h) is var logs ? Math.Log(Level(logs) + 1e-300) + logs.Average() : 0;

        // The sine keeps the search from −0.5 to 1.5.
        double hurst =
            0.5 + Math.Sin(FindMinimum.OfScalarFunctionConstrained(x => Cost(0.5 + Math.Sin(x)), -Math.PI / 2, Math.PI / 2, 1e-7));
        double[] model = LogVariances(hurst),
            rates = [.. LogVariances(hurst + 1e-4).Zip(model, (above, at) => (above - at) / 1e-4)];
        double level = Level(model),
            meanRate = rates.Average();
        double[] ratios = [.. power.Select((p, i) => p * Math.Exp(-model[i]) / level)];

        // A Gaussian mode's squared ratio scatters with variance 2. More than that, as on a surface with a lay, widens the interval.
        double scatter = Math.Max(2, ratios.Average(r => (r - 1) * (r - 1)));
        double reach = 1.96 * Dependence * Math.Sqrt(scatter / rates.Sum(rate => Math.Pow(rate - meanRate, 2)));
        var fit = new HurstFit
        {
            Exponent = hurst,
            Interval = new Interval(hurst - reach, hurst + reach),
            Wavelengths = new Interval(c.WavelengthOf(entries[0]), c.WavelengthOf(entries[^1])),
            IsPowerLaw =
                IsStraight(logLength, ratios, scatter) && hurst + reach >= 0 && hurst - reach <= 1 && Math.Abs(hurst - 0.5) < 0.999,
            LineFitExponent = LineFit(shape.OfHeight),
            Anchor = (level, middle),
        };
        if (!fit.IsPowerLaw)
        {
            diagnostics.Add(
                Diagnostic.Warning(
                    DiagnosticCode.DoubtfulFit,
                    $"From wavelength {fit.Wavelengths.Min} to {fit.Wavelengths.Max} the spectrum is no power law with H from 0 to 1, so the "
                        + $"Hurst exponent means little. Look at the spectrum, and fit a straight part of it with {Option.HurstRange}."
                )
            );
        }
        return fit;
    }

    /// <summary>A likelihood-ratio test of the mean ratio in rings of wavelength. A bend must be both real and large to count.</summary>
    private static bool IsStraight(double[] logLength, double[] ratios, double scatter)
    {
        const int rings = 8;
        (double Mean, int Count)[] bins =
        [
            .. ratios
                .Index()
                .GroupBy(
                    mode => Math.Min(rings - 1, (int)(rings * (logLength[mode.Index] - logLength[0]) / (logLength[^1] - logLength[0]))),
                    mode => mode.Item
                )
                .Select(ring => (ring.Average() + 1e-300, ring.Count())),
        ];
        double deviance = 2 / Math.Min(scatter, 6) * bins.Sum(bin => bin.Count * (bin.Mean - 1 - Math.Log(bin.Mean)));
        return bins.Length < 3
            || ChiSquared.CDF(bins.Length - 2, deviance) < 0.999
            || bins.All(bin => Math.Abs(Math.Log(bin.Mean)) < Math.Log(1.5));
    }

    private static double LineFit(double[] descriptors) =>
        -MathNet
            .Numerics.Fit.Line(
                [.. Enumerable.Range(2, descriptors.Length - 2).Select(k => Math.Log(k))],
                [.. descriptors.Skip(2).Select(d => Math.Log(d + 1e-300))]
            )
            .B;
}

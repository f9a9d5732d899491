using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace SchaMeshing.Harmonics;

/// <summary>Maximum likelihood over single modes, each taken as Gaussian with the variance that a power law gives it on a disc.</summary>
internal sealed class HurstEstimator
{
    /// <summary>Lower indices are left out of the fit.</summary>
    private const int LeastIndex = 3;

    /// <summary>With fewer modes than this there is no fit.</summary>
    private const int LeastModes = 20;

    /// <summary>Nor is there where the longest wavelength is less than this times the shortest.</summary>
    private const double LeastBandwidth = 1.2;

    /// <summary>
    /// Modes of one order share what leaks in at the rim, so the exponent scatters this much more than if they were independent.
    /// </summary>
    private const double Dependence = 1.1;

    /// <summary>Half of a 95% interval, in standard deviations.</summary>
    private const double NormalQuantile = 1.96;

    /// <summary>The variance of a Gaussian mode's power over its mean.</summary>
    private const double GaussianScatter = 2;

    /// <summary>Where the search for the exponent ends.</summary>
    private const double SearchTolerance = 1e-7;

    /// <summary>The search reaches 1 to either side of 0.5. An exponent this far out lies on its bound, and is no optimum.</summary>
    private const double OnBound = 0.999;

    /// <summary>The step in the exponent of a finite difference.</summary>
    private const double DifferenceStep = 1e-4;

    /// <summary>The rings of wavelength that are compared in the test for a bend.</summary>
    private const int BendRings = 8;

    /// <summary>The confidence at which a bend counts as real.</summary>
    private const double BendConfidence = 0.999;

    /// <summary>The factor between a ring's power and the power law's at which a bend counts as large.</summary>
    private const double LargeBend = 1.5;

    /// <summary>The most scatter that the test allows for, since a bend itself adds to the scatter.</summary>
    private const double MostScatter = 6;

    /// <summary>Keeps the argument of a logarithm above zero.</summary>
    private const double Tiny = 1e-300;

    /// <summary>The modes that are fitted, from the shortest wavelength to the longest.</summary>
    private readonly int[] entries;

    /// <summary>The geometric mean of their wavelengths.</summary>
    private readonly double meanWavelength;

    /// <summary>The logarithm of each one's wavelength over that mean.</summary>
    private readonly double[] logWavelengths;

    /// <summary>The square of each one's coefficient.</summary>
    private readonly double[] powers;

    private readonly DiscLeakage? leakage;

    private HurstEstimator(Coefficients surface, int[] entries)
    {
        this.entries = entries;
        meanWavelength = Math.Exp(entries.Average(entry => Math.Log(surface.WavelengthOf(entry))));
        logWavelengths = Array.ConvertAll(entries, entry => Math.Log(surface.WavelengthOf(entry) / meanWavelength));
        powers = Array.ConvertAll(entries, entry => surface.Relief[entry] * surface.Relief[entry]);
        leakage = surface.Basis == Basis.Cap ? new DiscLeakage(surface.MaxIndex) : null;
    }

    /// <summary>The power law of the modes with wavelengths in a range; null if those are too few or too alike.</summary>
    public static HurstFit? Fit(Coefficients surface, Interval range, ShapeDescriptors shape)
    {
        int leastOrder = surface.Basis == Basis.Cap ? DiscLeakage.LeastOrder : 0;
        bool IsFitted(int entry) =>
            Modes.IndexOf(entry) >= LeastIndex
            && Math.Abs(Modes.OrderOf(entry)) >= leastOrder
            && range.Contains(surface.WavelengthOf(entry));
        int[] entries = [.. Enumerable.Range(0, surface.Relief.Length).Where(IsFitted).OrderBy(surface.WavelengthOf)];
        if (entries.Length < LeastModes)
            return null;

        var wavelengths = new Interval(surface.WavelengthOf(entries[0]), surface.WavelengthOf(entries[^1]));
        if (wavelengths.Max < LeastBandwidth * wavelengths.Min)
            return null;
        return new HurstEstimator(surface, entries).Estimate() with
        {
            Wavelengths = wavelengths,
            LineFitExponent = LineFit(shape.OfHeight),
        };
    }

    /// <summary>The paper's estimate: minus the slope of the descriptors against the index, from 2 up, on logarithmic axes.</summary>
    private static double LineFit(double[] descriptors)
    {
        double[] logIndices = [.. Enumerable.Range(2, descriptors.Length - 2).Select(k => Math.Log(k))];
        double[] logSizes = [.. descriptors.Skip(2).Select(size => Math.Log(size + Tiny))];
        (_, double slope) = MathNet.Numerics.Fit.Line(logIndices, logSizes);
        return -slope;
    }

    private HurstFit Estimate()
    {
        // Find the most likely exponent. The sine keeps the search from −0.5 to 1.5.
        static double HurstAt(double angle) => 0.5 + Math.Sin(angle);
        double best = FindMinimum.OfScalarFunctionConstrained(angle => Cost(HurstAt(angle)), -Math.PI / 2, Math.PI / 2, SearchTolerance);
        double hurst = HurstAt(best);

        // Compare each mode's power with that law's. More scatter than a Gaussian's, as on a surface with a lay, widens the interval.
        double[] model = LogVariances(hurst);
        double level = Level(model);
        double[] ratios = [.. powers.Select((power, i) => power * Math.Exp(-model[i]) / level)];
        double scatter = Math.Max(GaussianScatter, ratios.Average(ratio => (ratio - 1) * (ratio - 1)));

        // The interval is the narrower, the more the modes differ in how their variances change with the exponent.
        double[] rates = [.. LogVariances(hurst + DifferenceStep).Zip(model, (above, at) => (above - at) / DifferenceStep)];
        double meanRate = rates.Average();
        double spreadOfRates = rates.Sum(rate => Math.Pow(rate - meanRate, 2));
        double halfWidth = NormalQuantile * Dependence * Math.Sqrt(scatter / spreadOfRates);
        var interval = new Interval(hurst - halfWidth, hurst + halfWidth);

        bool mayBeSelfAffine = interval.Max >= 0 && interval.Min <= 1 && Math.Abs(hurst - 0.5) < OnBound;
        return new HurstFit
        {
            Exponent = hurst,
            Interval = interval,
            IsPowerLaw = IsStraight(ratios, scatter) && mayBeSelfAffine,
            Anchor = (level, meanWavelength),
        };
    }

    /// <summary>The logarithm of each mode's variance under a power law of level 1.</summary>
    private double[] LogVariances(double hurst)
    {
        var logs = new double[entries.Length];
        for (int i = 0; i < logs.Length; i++)
        {
            double leaked = leakage?.Log(Modes.IndexOf(entries[i]), Math.Abs(Modes.OrderOf(entries[i])), hurst) ?? 0;
            logs[i] = (2 + 2 * hurst) * logWavelengths[i] + leaked;
        }
        return logs;
    }

    /// <summary>The most likely factor between those variances and the powers.</summary>
    private double Level(double[] logVariances) => powers.Select((power, i) => power * Math.Exp(-logVariances[i])).Average();

    /// <summary>Minus the logarithm of the likelihood at the best level, but for constants.</summary>
    private double Cost(double hurst)
    {
        double[] logVariances = LogVariances(hurst);
        return Math.Log(Level(logVariances) + Tiny) + logVariances.Average();
    }

    /// <summary>A likelihood-ratio test of the mean ratio in rings of wavelength. A bend must be both real and large to count.</summary>
    private bool IsStraight(double[] ratios, double scatter)
    {
        double span = logWavelengths[^1] - logWavelengths[0];
        int RingOf(int mode) => Math.Min(BendRings - 1, (int)(BendRings * (logWavelengths[mode] - logWavelengths[0]) / span));
        IEnumerable<IGrouping<int, double>> byRing = Enumerable.Range(0, ratios.Length).GroupBy(RingOf, mode => ratios[mode]);
        (double Mean, int Count)[] rings = [.. byRing.Select(ring => (ring.Average() + Tiny, ring.Count()))];

        // The power law has taken two degrees of freedom.
        int freedom = rings.Length - 2;
        if (freedom < 1)
            return true;

        double deviance = 2 / Math.Min(scatter, MostScatter) * rings.Sum(ring => ring.Count * (ring.Mean - 1 - Math.Log(ring.Mean)));
        bool mayBeChance = ChiSquared.CDF(freedom, deviance) < BendConfidence;
        bool isSmall = rings.All(ring => Math.Abs(Math.Log(ring.Mean)) < Math.Log(LargeBend));
        return mayBeChance || isSmall;
    }
}

using MathNet.Numerics.Distributions;
using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>A skewness, and a kurtosis unless that is left to follow from it.</summary>
internal readonly record struct Moments(double Skewness, double? Kurtosis);

/// <summary>
/// Finds the <see cref="HeightCurve"/> that gives heights a skewness and a kurtosis. Its slope is exp(a z + b z²) in the standardised
/// height z. From Gaussian heights, b = 0 gives the log-normal distribution, and b → −∞ two levels, which have the least kurtosis
/// that there is.
/// </summary>
internal sealed class MomentFit
{
    private const int GaussianQuantiles = 20_000;

    /// <summary>The curve is tabulated over this many Sq on either side, at steps of that many.</summary>
    private const double Range = 6;
    private const double Step = 0.05;

    /// <summary>In the slope's exponent z levels off towards this, so that no single peak can carry the moments.</summary>
    private const double SoftLimit = 3;

    private const int MostSteps = 60;
    private const double Tolerance = 1e-4;
    private const double Difference = 1e-4;

    /// <summary>No step of Newton's method changes a or b by more, and neither grows beyond that.</summary>
    private const double LongestStep = 0.5;
    private const double MostExponent = 12;

    private readonly double[] heights;
    private readonly double[] shares;
    private readonly Moments wanted;
    private readonly double mean;
    private readonly double sq;

    private MomentFit(double[] heights, double[] shares, Moments wanted)
    {
        this.heights = heights;
        this.shares = shares;
        this.wanted = wanted;
        mean = heights.Average();
        sq = Statistics.Spread(heights);
    }

    /// <summary>Sorted heights with these moments, a mean of 0 and an RMS of 1, as near to Gaussian as that allows.</summary>
    public static double[] Distribution(Moments wanted)
    {
        double[] gaussian = Batches.Map(GaussianQuantiles, i => Normal.InvCDF(0, 1, (i + 0.5) / GaussianQuantiles));
        HeightCurve curve = Solve(gaussian, [.. gaussian.Select(_ => 1.0)], wanted);
        return Array.ConvertAll(gaussian, curve.At);
    }

    /// <summary>
    /// The curve after which the heights, each multiplied by its share, have the moments, a mean of 0 and an RMS of 1.
    /// Where the moments are out of reach, the nearest that was found.
    /// </summary>
    public static HeightCurve Solve(double[] heights, double[] shares, Moments wanted) => new MomentFit(heights, shares, wanted).Solve();

    private HeightCurve Solve()
    {
        Trial best = Try(0, 0);
        for (int step = 0; step < MostSteps && best.Miss > Tolerance; step++)
        {
            (double a, double b) = NewtonStep(best);
            double first = Math.Min(1, LongestStep / double.Hypot(a, b));
            IEnumerable<double> lengths = Enumerable.Range(0, 8).Select(halvings => first / (1 << halvings));
            Trial? better = lengths.Select(length => Try(best.A + length * a, best.B + length * b)).FirstOrDefault(t => t.Miss < best.Miss);
            if (better is null)
                break;
            best = better;
        }
        return best.Curve;
    }

    private (double A, double B) NewtonStep(Trial at)
    {
        Trial alongA = Try(at.A + Difference, at.B);
        double skewnessByA = (alongA.SkewnessMiss - at.SkewnessMiss) / Difference;
        if (wanted.Kurtosis is null)
            return (-at.SkewnessMiss / skewnessByA, 0);

        Trial alongB = Try(at.A, at.B + Difference);
        double kurtosisByA = (alongA.KurtosisMiss - at.KurtosisMiss) / Difference;
        double skewnessByB = (alongB.SkewnessMiss - at.SkewnessMiss) / Difference;
        double kurtosisByB = (alongB.KurtosisMiss - at.KurtosisMiss) / Difference;
        double determinant = skewnessByA * kurtosisByB - skewnessByB * kurtosisByA;
        return (
            (skewnessByB * at.KurtosisMiss - kurtosisByB * at.SkewnessMiss) / determinant,
            (kurtosisByA * at.SkewnessMiss - skewnessByA * at.KurtosisMiss) / determinant
        );
    }

    private Trial Try(double a, double b)
    {
        a = double.IsNaN(a) ? 0 : Math.Clamp(a, -MostExponent, MostExponent);
        b = double.IsNaN(b) ? 0 : Math.Clamp(b, -MostExponent, MostExponent);
        HeightCurve curve = Tabulate(a, b);
        double[] mapped = Batches.Map(heights.Length, i => curve.At(heights[i]), Batches.Light / 8);

        double datum = mapped.Select((height, i) => shares[i] * height).Sum() / shares.Sum();
        double second = 0;
        double third = 0;
        double fourth = 0;
        for (int i = 0; i < mapped.Length; i++)
        {
            double height = shares[i] * (mapped[i] - datum);
            double square = height * height;
            second += square / mapped.Length;
            third += square * height / mapped.Length;
            fourth += square * square / mapped.Length;
        }

        // The kurtosis counts by its distance from the least that the skewness allows, which is more nearly linear in b.
        double skewness = third / Math.Pow(second, 1.5);
        double room = fourth / (second * second) - skewness * skewness - 1;
        double wantedRoom = wanted.Kurtosis - wanted.Skewness * wanted.Skewness - 1 ?? room;
        return new Trial(a, b, curve.Levelled(datum, 1 / Math.Sqrt(second)), skewness - wanted.Skewness, Math.Log(room / wantedRoom));
    }

    private HeightCurve Tabulate(double a, double b)
    {
        int count = (int)Math.Round(2 * Range / Step) + 1;
        var from = new double[count];
        var to = new double[count];
        for (int i = 0; i < count; i++)
        {
            double z = i * Step - Range;
            double limited = SoftLimit * Math.Tanh((z - Step / 2) / SoftLimit);
            from[i] = mean + sq * z;
            to[i] = i == 0 ? 0 : to[i - 1] + Step * Math.Exp(a * limited + b * limited * limited);
        }
        return new HeightCurve(from, to);
    }

    private sealed record Trial(double A, double B, HeightCurve Curve, double SkewnessMiss, double KurtosisMiss)
    {
        public double Miss => double.Hypot(SkewnessMiss, KurtosisMiss);
    }
}

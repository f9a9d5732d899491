using MathNet.Numerics.Distributions;
using MathNet.Numerics.Interpolation;

namespace SchaMeshing.Harmonics;

/// <summary>A smooth, rising map of heights, which gives a surface another distribution and leaves each peak and pit in its place.</summary>
internal sealed class HeightCurve
{
    /// <summary>The knots of a curve between two distributions lie at the quantiles of a Gaussian, this many of its Sq apart and out to that.</summary>
    private const double QuantileStep = 0.4;
    private const double LastQuantile = 3.6;

    /// <summary>Knots that are closer than this share of the range of heights are one.</summary>
    private const double LeastKnotGap = 1e-3;

    private readonly CubicSpline spline;
    private readonly double[] from;
    private readonly double[] to;

    /// <summary>Through the given pairs, of which both members rise.</summary>
    public HeightCurve(double[] from, double[] to)
    {
        this.from = from;
        this.to = to;
        spline = CubicSpline.InterpolatePchipSorted(from, to);
    }

    /// <summary>That which gives heights the distribution of others. Both are sorted.</summary>
    public static HeightCurve Between(double[] heights, double[] wanted)
    {
        int perSide = (int)Math.Round(LastQuantile / QuantileStep);
        IEnumerable<double> shares = Enumerable.Range(-perSide, 2 * perSide + 1).Select(i => Normal.CDF(0, 1, i * QuantileStep));
        double leastGap = LeastKnotGap * (heights[^1] - heights[0]);
        List<double> from = [];
        List<double> to = [];
        foreach (double share in shares)
        {
            if (from.Count > 0 && Quantile(heights, share) - from[^1] < leastGap)
                continue;
            from.Add(Quantile(heights, share));
            to.Add(Quantile(wanted, share));
        }
        return from.Count >= 3 ? new HeightCurve([.. from], [.. to]) : new HeightCurve([-1, 0, 1], [-1, 0, 1]);
    }

    /// <summary>The height under which a share of some sorted ones lies.</summary>
    public static double Quantile(double[] sorted, double share)
    {
        double place = Math.Clamp(share * sorted.Length - 0.5, 0, sorted.Length - 1);
        int below = (int)place;
        return double.Lerp(sorted[below], sorted[Math.Min(below + 1, sorted.Length - 1)], place - below);
    }

    /// <summary>Beyond its ends it runs straight on.</summary>
    public double At(double height)
    {
        if (height < from[0])
            return to[0] + spline.Differentiate(from[0]) * (height - from[0]);
        if (height > from[^1])
            return to[^1] + spline.Differentiate(from[^1]) * (height - from[^1]);
        return spline.Interpolate(height);
    }

    /// <summary>With a height taken off the results, and what is left multiplied.</summary>
    public HeightCurve Levelled(double datum, double gain) => new(from, Array.ConvertAll(to, height => gain * (height - datum)));
}

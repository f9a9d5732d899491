namespace SchaMeshing.Harmonics;

/// <summary>The core of a surface, and what lies above and below it. The ratios are shares of 1.</summary>
internal readonly record struct Core(double Height, double ReducedPeak, double ReducedDale, double UpperRatio, double LowerRatio);

/// <summary>The areal material ratio curve (Abbott and Firestone's), held as depths below the highest peak.</summary>
internal sealed class MaterialRatioCurve
{
    /// <summary>A histogram needs no sort. With this many bins, a spike of a thousand times the core leaves the core a hundred.</summary>
    private const int Bins = 1 << 17;

    /// <summary>The span of material ratio of the secant that gives the equivalent straight line.</summary>
    private const double SecantSpan = 0.4;

    /// <summary>The secant is moved along the curve in this many steps, of 0.05% each.</summary>
    private const int SecantSteps = 1200;

    private readonly double binDepth;

    /// <summary>The material ratio at the top of each bin, and at the bottom of the last.</summary>
    private readonly double[] ratios = new double[Bins + 1];

    /// <summary>The heights must not be flat.</summary>
    public MaterialRatioCurve(WeightedHeights heights, HeightMoments moments)
    {
        double top = moments.Mean + moments.Peak;
        binDepth = (moments.Peak + moments.Pit) / Bins;
        for (int point = 0; point < heights.Values.Length; point++)
        {
            if (!double.IsFinite(heights.Values[point]))
                continue;
            int bin = Math.Clamp((int)((top - heights.Values[point]) / binDepth), 0, Bins - 1);
            ratios[bin + 1] += heights.WeightOf(point);
        }
        for (int bin = 1; bin <= Bins; bin++)
            ratios[bin] += ratios[bin - 1];
        for (int bin = 1; bin <= Bins; bin++)
            ratios[bin] /= ratios[Bins];
    }

    public Core FindCore()
    {
        // The flattest secant, drawn out to 0% and to 100%, bounds the core.
        double Fall(double from) => DepthAt(from + SecantSpan) - DepthAt(from);
        double start = Enumerable.Range(0, SecantSteps + 1).Select(step => (1 - SecantSpan) * step / SecantSteps).MinBy(Fall);
        double height = Fall(start) / SecantSpan;
        double top = DepthAt(start) - height * start;
        double bottom = top + height;

        // What lies beyond it is replaced by triangles of the same area and base.
        Excess peaks = Beyond(depth => top - depth);
        Excess dales = Beyond(depth => depth - bottom);
        return new Core(height, peaks.TriangleHeight, dales.TriangleHeight, peaks.Share, 1 - dales.Share);
    }

    /// <summary>The middle of the first bin that holds material and reaches the ratio.</summary>
    private double DepthAt(double ratio)
    {
        int low = 0;
        int high = Bins - 1;
        while (low < high)
        {
            int middle = (low + high) / 2;
            if (ratios[middle + 1] >= ratio)
                high = middle;
            else
                low = middle + 1;
        }
        return (low + 0.5) * binDepth;
    }

    /// <summary>Of the bins for whose depth <paramref name="distance"/> is positive by more than rounding.</summary>
    private Excess Beyond(Func<double, double> distance)
    {
        double share = 0;
        double area = 0;
        for (int bin = 0; bin < Bins; bin++)
        {
            double beyond = distance((bin + 0.5) * binDepth);
            if (beyond < binDepth / 2)
                continue;
            share += ratios[bin + 1] - ratios[bin];
            area += (ratios[bin + 1] - ratios[bin]) * beyond;
        }
        return new Excess(share, area);
    }

    /// <summary>The share of the surface that lies beyond a level, and the area between the curve and that level.</summary>
    private readonly record struct Excess(double Share, double Area)
    {
        public double TriangleHeight => Share > 0 ? 2 * Area / Share : 0;
    }
}

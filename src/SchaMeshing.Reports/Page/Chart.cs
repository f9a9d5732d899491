namespace SchaMeshing.Reports;

/// <summary>How a curve is drawn. <c>charts.js</c> has the look of each.</summary>
internal enum CurveStyle
{
    Line,
    Dots,

    /// <summary>A line through dots.</summary>
    Path,

    /// <summary>A pale path, as one of many.</summary>
    Faint,

    /// <summary>A dotted path, for what is not whole.</summary>
    Broken,

    /// <summary>Hollow dots, for doubtful values.</summary>
    Rings,

    /// <summary>A red cross, where something stopped.</summary>
    Cross,

    /// <summary>The inside of an outline.</summary>
    Band,
    Bars,

    /// <summary>Filled outlines, separated by NaN.</summary>
    Cells,
}

/// <summary>The scales of a chart's two axes.</summary>
internal enum Scales
{
    Linear,

    /// <summary>Linear, with the origin in sight.</summary>
    FromZero,

    /// <summary>Only y is logarithmic.</summary>
    Semilog,
    Log,

    /// <summary>Linear, in true proportions.</summary>
    Equal,
}

/// <summary>A line of a chart, or several separated by NaN.</summary>
internal sealed record Curve(string Name, CurveStyle Style, IEnumerable<(double X, double Y)> Points)
{
    /// <summary>Its number in the page's round of colours.</summary>
    public int Colour { get; init; }

    /// <summary>Whether the legend names it.</summary>
    public bool IsListed { get; init; } = true;
}

/// <summary>The content of a chart's card.</summary>
internal static class Chart
{
    /// <summary>Between these, a histogram has as many bins as the root of the number of its values.</summary>
    private const int LeastBins = 10;
    private const int MostBins = 50;

    /// <summary>Keeps a histogram of equal values from dividing by zero.</summary>
    private const double MinBinWidth = 1e-300;

    public static JsonObject Of(string x, string y, Scales scales, params IEnumerable<Curve> curves) =>
        new()
        {
            ["x"] = x,
            ["y"] = y,
            ["scales"] = Json.Word(scales),
            ["curves"] = Json.List(curves.Select(Describe)),
        };

    public static JsonObject Histogram(string x, string counted, IEnumerable<double> values)
    {
        double[] all = [.. values.Where(double.IsFinite)];
        int bins = Math.Clamp((int)Math.Sqrt(all.Length), LeastBins, MostBins);
        double low = all.DefaultIfEmpty().Min();
        double high = all.DefaultIfEmpty().Max();
        double width = Math.Max((high - low) / bins, MinBinWidth);
        var counts = new double[bins];
        foreach (double value in all)
        {
            int bin = Math.Min((int)((value - low) / width), bins - 1);
            counts[bin]++;
        }
        IEnumerable<(double, double)> bars = counts.Select((count, bin) => (low + (bin + 0.5) * width, count));
        return Of(x, counted, Scales.Linear, new Curve(counted, CurveStyle.Bars, bars));
    }

    /// <summary>Of lengths in the model's unit, shown in the one that suits them.</summary>
    public static JsonObject LengthHistogram(string name, double[] atNodes, LengthUnit model)
    {
        var unit = DisplayUnit.For(atNodes, model);
        return Histogram($"{name} ({unit.Symbol})", "nodes", atNodes.Select(length => unit.Of(length)));
    }

    private static JsonObject Describe(Curve curve)
    {
        (double X, double Y)[] points = [.. curve.Points];
        Func<IEnumerable<double>, JsonArray> rounded = curve.Style == CurveStyle.Cells ? Json.Numbers : Json.Cells;
        return new JsonObject
        {
            ["name"] = curve.Name,
            ["style"] = Json.Word(curve.Style),
            ["colour"] = curve.Colour,
            ["listed"] = curve.IsListed,
            ["x"] = rounded(points.Select(point => point.X)),
            ["y"] = rounded(points.Select(point => point.Y)),
        };
    }
}

using System.Globalization;

namespace SchaMeshing.Reports;

/// <summary>The shapes of a card's data.</summary>
internal static class Json
{
    /// <summary>The digits of their range that drawn numbers keep. More would only make the file larger.</summary>
    private const int DrawnDigits = 5;

    private const int HistogramBins = 50;

    /// <summary>Keeps a histogram of equal values from dividing by zero.</summary>
    private const double MinBinWidth = 1e-300;

    public static JsonArray List(IEnumerable<JsonNode?> items) => [.. items];

    public static JsonArray Integers(IEnumerable<int> values) => List(values.Select(value => (JsonNode)value));

    /// <summary>Rounded, for drawing. What is not finite becomes null, which is a gap in a plot.</summary>
    public static JsonArray Numbers(IEnumerable<double> values)
    {
        double[] all = [.. values];
        double[] finite = Array.FindAll(all, double.IsFinite);
        double range = finite.Length > 0 ? finite.Max() - finite.Min() : 0;
        double scale = Math.Pow(10, DrawnDigits - Math.Ceiling(Math.Log10(range)));
        JsonNode? Rounded(double value)
        {
            if (!double.IsFinite(value))
                return null;

            // Equal values have no range to round to.
            return double.IsFinite(scale) ? Math.Round(value * scale) / scale : value;
        }

        return List(all.Select(Rounded));
    }

    public static JsonArray Points(IReadOnlyList<Vector3d> points) =>
        List(Enumerable.Range(0, 3).Select(axis => Numbers(points.Select(p => p[axis]))));

    public static JsonObject Surface(TriangleMesh mesh, LengthUnit unit) =>
        new()
        {
            ["points"] = Points(mesh.Points),
            ["corners"] = Integers(mesh.Corners),
            ["unit"] = unit.Symbol(),
        };

    public static JsonObject Table(string[] titles, IEnumerable<object?[]> rows) =>
        new() { ["titles"] = List(titles.Select(Cell)), ["rows"] = List(rows.Select(row => List(row.Select(Cell)))) };

    /// <summary>A line, or several separated by NaN. Its <paramref name="style"/> is one of those in <c>report.js</c>.</summary>
    public static JsonObject Curve(string name, string style, IEnumerable<(double X, double Y)> points) =>
        new()
        {
            ["name"] = name,
            ["style"] = style,
            ["x"] = List(points.Select(p => Cell(p.X))),
            ["y"] = List(points.Select(p => Cell(p.Y))),
        };

    public static JsonObject Chart(string x, string y, string scales, params JsonObject[] curves) =>
        new()
        {
            ["x"] = x,
            ["y"] = y,
            ["scales"] = scales,
            ["curves"] = List(curves),
        };

    public static JsonObject Histogram(string x, string counted, IEnumerable<double> values)
    {
        double[] all = [.. values.Where(double.IsFinite)];
        double low = all.DefaultIfEmpty().Min();
        double high = all.DefaultIfEmpty().Max();
        double width = Math.Max((high - low) / HistogramBins, MinBinWidth);
        var counts = new double[HistogramBins];
        foreach (double value in all)
        {
            int bin = Math.Min((int)((value - low) / width), HistogramBins - 1);
            counts[bin]++;
        }
        IEnumerable<(double, double)> bars = counts.Select((count, bin) => (low + (bin + 0.5) * width, count));
        return Chart(x, counted, "linear", Curve(counted, "bars", bars));
    }

    private static JsonNode? Cell(object? value) =>
        value switch
        {
            double number when double.IsFinite(number) => ToSevenDigits(number),
            double => null,
            int count => count,
            _ => value?.ToString(),
        };

    private static double ToSevenDigits(double number) =>
        double.Parse(number.ToString("G7", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}

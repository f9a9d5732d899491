using System.Globalization;

namespace SchaMeshing.Reports;

/// <summary>The shapes of a card's data.</summary>
internal static class Json
{
    public static JsonArray List(IEnumerable<JsonNode?> items) => [.. items];

    public static JsonArray Integers(IEnumerable<int> values) => List(values.Select(value => (JsonNode)value));

    /// <summary>Rounded to five digits of their range. What is not finite becomes null, which is a gap in a plot.</summary>
    public static JsonArray Numbers(IEnumerable<double> values)
    {
        double[] all = [.. values],
            finite = Array.FindAll(all, double.IsFinite);
        double range = finite.Length > 0 ? finite.Max() - finite.Min() : 0,
            scale = Math.Pow(10, 5 - Math.Ceiling(Math.Log10(range)));
        return List(
            all.Select(value =>
                double.IsFinite(value) ? (JsonNode)(double.IsFinite(scale) ? Math.Round(value * scale) / scale : value) : null
            )
        );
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

    /// <summary>A line, or several parted by NaN. Its <paramref name="style"/> is one of those in <c>report.js</c>.</summary>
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
        const int bins = 50;
        double[] all = [.. values.Where(double.IsFinite)];
        double low = all.DefaultIfEmpty().Min(),
            width = Math.Max((all.DefaultIfEmpty().Max() - low) / bins, 1e-300);
        var counts = new double[bins];
        foreach (double value in all)
            counts[Math.Min((int)((value - low) / width), bins - 1)]++;
        return Chart(x, counted, "linear", Curve(counted, "bars", counts.Select((count, i) => (low + (i + 0.5) * width, count))));
    }

    private static JsonNode? Cell(object? value) =>
        value switch
        {
            double number => double.IsFinite(number)
                ? double.Parse(number.ToString("G7", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)
                : null,
            int count => count,
            _ => value?.ToString(),
        };
}

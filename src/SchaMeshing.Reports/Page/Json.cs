using System.Globalization;

namespace SchaMeshing.Reports;

/// <summary>The shapes of a card's data.</summary>
internal static class Json
{
    /// <summary>The digits of their range that drawn numbers keep. More would only make the file larger.</summary>
    private const int DrawnDigits = 5;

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

    public static JsonArray Vector(Vector3d vector) => Cells([vector.X, vector.Y, vector.Z]);

    /// <summary>Each to seven digits of its own, for values that are read off.</summary>
    public static JsonArray Cells(IEnumerable<double> values) => List(values.Select(value => Cell(value)));

    /// <summary>How the scripts spell a value of an enum.</summary>
    public static string Word(Enum value) => value.ToString().ToLowerInvariant();

    public static JsonObject Surface(TriangleMesh mesh, DisplayUnit unit) =>
        new()
        {
            ["points"] = Points(Array.ConvertAll(mesh.Points, point => unit.Factor * point)),
            ["corners"] = Integers(mesh.Corners),
            ["unit"] = unit.Symbol,
        };

    public static JsonObject Table(string[] titles, IEnumerable<object?[]> rows) =>
        new() { ["titles"] = List(titles.Select(Cell)), ["rows"] = List(rows.Select(row => List(row.Select(Cell)))) };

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

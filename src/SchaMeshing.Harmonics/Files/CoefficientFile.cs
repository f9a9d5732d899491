using System.Text.Json.Nodes;
using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>
/// Names the format of <c>*.scha.json</c>, and writes it with one index to a line. <see cref="CoefficientReader"/> reads it.
/// </summary>
internal static class CoefficientFile
{
    public const string Format = "scha-coefficients";
    public const int Version = 1;

    public static void Write(Stream stream, Coefficients surface)
    {
        using var text = new AsciiWriter(stream);
        text.Text($"{{\n  \"format\": \"{Format}\"");
        WriteKey(text, "version").Integer(Version);

        // The basis.
        WriteKey(text, "basis").Text($"\"{surface.Basis.Name()}\"");
        if (surface.Basis == Basis.Cap)
            WriteKey(text, "half_angle_deg").Number(surface.HalfAngleDegrees);
        WriteKey(text, "max_index").Integer(surface.MaxIndex);
        if (surface.FilledIndex is { } filled)
            WriteKey(text, "filled_index").Integer(filled);

        // The surface's size and place.
        if (surface.Unit is { } unit)
            WriteKey(text, "unit").Text($"\"{unit.Symbol()}\"");
        WriteKey(text, "radius").Number(surface.Radius);
        if (surface.Frame is { } frame)
            WriteFrame(text, frame);
        if (surface.Outline is { } outline)
            WriteOutline(text, outline);

        foreach ((string key, JsonNode? value) in surface.Extras)
            WriteKey(text, key).Text(value?.ToJsonString() ?? "null");
        WriteChannels(text, surface);
        text.Text("\n}\n");
    }

    /// <summary>Ends the value before, and starts a key of the outermost object.</summary>
    private static AsciiWriter WriteKey(AsciiWriter text, string key) =>
        text.Text(",\n  ").Text(JsonValue.Create(key).ToJsonString()).Text(": ");

    private static void WriteFrame(AsciiWriter text, Frame frame)
    {
        WriteKey(text, "frame").Text("{\n    \"origin\": ");
        WritePoint(text, frame.Origin).Text(",\n    \"axes\": [");
        WritePoint(text, frame.X).Text(", ");
        WritePoint(text, frame.Y).Text(", ");
        WritePoint(text, frame.Z).Text("]\n  }");
    }

    private static void WriteOutline(AsciiWriter text, IReadOnlyList<(double X, double Y)> corners)
    {
        WriteKey(text, "outline");
        foreach ((int i, (double x, double y)) in corners.Index())
        {
            WriteNumbers(text.Text(i == 0 ? "[[" : ", ["), [x, y]);
            text.Char(']');
        }
        text.Char(']');
    }

    private static void WriteChannels(AsciiWriter text, Coefficients surface)
    {
        WriteKey(text, "channels").Char('{');
        if (surface.InPlane is { } inPlane)
        {
            WriteChannel(text, "x", inPlane.X, surface.MaxIndex).Char(',');
            WriteChannel(text, "y", inPlane.Y, surface.MaxIndex).Char(',');
        }
        WriteChannel(text, "z", surface.Heights, surface.MaxIndex).Text("\n  }");
    }

    private static AsciiWriter WriteChannel(AsciiWriter text, string name, double[] values, int maxIndex)
    {
        text.Text($"\n    \"{name}\": [");
        for (int k = 0; k <= maxIndex; k++)
        {
            text.Text(k > 0 ? ",\n      " : "\n      ");
            WriteNumbers(text, values.AsSpan(Modes.Entry(k, -k), 2 * k + 1));
        }
        return text.Text("\n    ]");
    }

    private static AsciiWriter WritePoint(AsciiWriter text, Vector3d point)
    {
        text.Char('[');
        WriteNumbers(text, [point.X, point.Y, point.Z]);
        return text.Char(']');
    }

    private static void WriteNumbers(AsciiWriter text, ReadOnlySpan<double> values)
    {
        for (int i = 0; i < values.Length; i++)
            text.Text(i > 0 ? ", " : "").Number(values[i]);
    }
}

using System.Security.Cryptography;
using System.Text.Json;
using System.Text.Json.Nodes;
using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>Reads and writes <c>*.scha.json</c>.</summary>
internal sealed class CoefficientFile
{
    private const string Format = "scha-coefficients";
    private const int Version = 1;
    private static readonly string[] Keys =
    [
        "format",
        "version",
        "basis",
        "half_angle_deg",
        "max_index",
        "filled_index",
        "unit",
        "radius",
        "frame",
        "channels",
    ];
    private readonly string path;

    private CoefficientFile(string path) => this.path = path;

    public static Coefficients Read(string path)
    {
        var options = new JsonDocumentOptions
        {
            AllowTrailingCommas = true,
            CommentHandling = JsonCommentHandling.Skip,
            AllowDuplicateProperties = false,
        };
        try
        {
            byte[] bytes = InputFile.Bytes(path);
            using var document = JsonDocument.Parse(InputFile.AsUtf8(bytes), options);
            return new CoefficientFile(path).Read(document.RootElement, Convert.ToHexStringLower(SHA256.HashData(bytes)));
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            string place = error is JsonException { LineNumber: { } line } ? Phrase.Of($"{path}, line {line + 1}") : path;
            throw new InputException($"{place}: this is not a whole coefficient file. {error.Message.Split(" LineNumber")[0]}", error);
        }
    }

    public static void Write(Stream stream, Coefficients c)
    {
        using var text = new AsciiWriter(stream);
        void Key(string key) => text.Text(",\n  ").Text(JsonValue.Create(key).ToJsonString()).Text(": ");
        void Row(ReadOnlySpan<double> values)
        {
            for (int i = 0; i < values.Length; i++)
                text.Text(i > 0 ? ", " : "").Number(values[i]);
        }
        void Point(string before, Vector3d p)
        {
            text.Text(before).Char('[');
            Row([p.X, p.Y, p.Z]);
            text.Char(']');
        }

        text.Text(Phrase.Of($"{{\n  \"format\": \"{Format}\",\n  \"version\": {Version},\n  \"basis\": \"{c.Basis.Name()}\""));
        if (c.Basis == Basis.Cap)
            text.Text(",\n  \"half_angle_deg\": ").Number(c.HalfAngleDegrees);
        text.Text(",\n  \"max_index\": ").Integer(c.MaxIndex);
        if (c.FilledIndex is { } filled)
            text.Text(",\n  \"filled_index\": ").Integer(filled);
        if (c.Unit is { } unit)
            text.Text($",\n  \"unit\": \"{unit.Symbol()}\"");
        text.Text(",\n  \"radius\": ").Number(c.Radius);
        if (c.Frame is { } frame)
        {
            Point(",\n  \"frame\": {\n    \"origin\": ", frame.Origin);
            Point(",\n    \"axes\": [", frame.X);
            Point(", ", frame.Y);
            Point(", ", frame.Z);
            text.Text("]\n  }");
        }
        foreach ((string key, JsonNode? value) in c.Extras)
        {
            Key(key);
            text.Text(value?.ToJsonString() ?? "null");
        }
        Key("channels");
        (string, double[])[] channels = c.InPlane is var (x, y) ? [("x", x), ("y", y), ("z", c.Heights)] : [("z", c.Heights)];
        foreach ((string name, double[] values) in channels)
        {
            text.Text(name == channels[0].Item1 ? "{" : ",").Text($"\n    \"{name}\": [");
            for (int k = 0; k <= c.MaxIndex; k++)
            {
                text.Text(k > 0 ? ",\n      " : "\n      ");
                Row(values.AsSpan(k * k, 2 * k + 1));
            }
            text.Text("\n    ]");
        }
        text.Text("\n  }\n}\n");
    }

    private static JsonElement? Find(JsonElement parent, string key) =>
        parent.ValueKind == JsonValueKind.Object
        && parent.TryGetProperty(key, out JsonElement value)
        && value.ValueKind != JsonValueKind.Null
            ? value
            : null;

    private Coefficients Read(JsonElement root, string hash)
    {
        if (Find(root, "format")?.ToString() != Format)
            throw Fault(
                $"this is no coefficient file, since its \"format\" is not \"{Format}\". \"scha generate\" and \"scha analyze\" make one."
            );
        if (Number(root, "version") is var version and not Version)
            throw Fault($"it has format version {version}, and this release reads version {Version}. Update SchaMeshing.");
        Basis basis = Modes.ParseBasis(Get(root, "basis").ToString(), $"{path}, \"basis\"");
        double halfAngle = basis == Basis.Cap ? Number(root, "half_angle_deg") : 90,
            maxIndex = Number(root, "max_index"),
            radius = Number(root, "radius");
        Require.Between(halfAngle, HarmonicBasis.LeastHalfAngle, HarmonicBasis.MostHalfAngle, $"{path}: \"half_angle_deg\"");
        Require.Between(maxIndex, 0, Modes.MaxIndex, $"{path}: \"max_index\"");
        Require.Between(radius, 1e-30, 1e30, $"{path}: \"radius\"");
        if (!double.IsInteger(maxIndex))
            throw Fault("\"max_index\" must be a whole number.");

        JsonElement channels = Get(root, "channels");
        double[] Channel(string name) => Numbers(Get(channels, name), Modes.Count((int)maxIndex), $"channel \"{name}\"");
        bool Has(string name) => Find(channels, name) is { } c && (c.ValueKind != JsonValueKind.Array || c.GetArrayLength() > 0);
        LengthUnit? unit = Find(root, "unit") is { } symbol ? Units.Parse(symbol.ToString(), $"{path}, \"unit\"") : null;
        return new Coefficients(basis, halfAngle, radius, unit, Channel("z"))
        {
            InPlane = Has("x") || Has("y") || basis == Basis.Sphere ? (Channel("x"), Channel("y")) : null,
            Frame = Find(root, "frame") is { } frame ? ReadFrame(frame) : null,
            Extras = new JsonObject(
                root.EnumerateObject()
                    .Where(p => !Keys.Contains(p.Name))
                    .Select(p =>
                        KeyValuePair.Create(
                            p.Name,
                            JsonNode.Parse(
                                p.Value.GetRawText(),
                                documentOptions: new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip }
                            )
                        )
                    )
            ),
            FilledIndex = Find(root, "filled_index") is null ? null : (int)Math.Clamp(Number(root, "filled_index"), 0, maxIndex),
            Path = path,
            FileHash = hash,
        };
    }

    private Frame ReadFrame(JsonElement element)
    {
        Vector3d Point(JsonElement e, string what) => Numbers(e, 3, what) is var v ? new Vector3d(v[0], v[1], v[2]) : default;
        JsonElement axes = Get(element, "axes");
        if (axes.ValueKind != JsonValueKind.Array || axes.GetArrayLength() != 3)
            throw Fault("\"axes\" must list three directions.");
        var frame = new Frame(
            Point(Get(element, "origin"), "\"origin\""),
            Point(axes[0], "an axis"),
            Point(axes[1], "an axis"),
            Point(axes[2], "an axis")
        );
        Vector3d[] all = [frame.X, frame.Y, frame.Z];
        return all.Select((axis, i) => frame.DirectionToLocal(axis).DistanceTo(Vector3d.Axis(i))).Max() < 1e-3
            ? frame
            : throw Fault("the \"axes\" must be unit vectors at right angles.");
    }

    private JsonElement Get(JsonElement parent, string key) => Find(parent, key) ?? throw Fault($"\"{key}\" is missing.");

    private double Number(JsonElement parent, string key) => Value(Get(parent, key)) ?? throw Fault($"\"{key}\" must be a number.");

    private static double? Value(JsonElement e) =>
        e.ValueKind == JsonValueKind.Number && e.TryGetDouble(out double v) && Math.Abs(v) < 1e100 ? v : null;

    private double[] Numbers(JsonElement list, int count, string what)
    {
        int length = list.ValueKind == JsonValueKind.Array ? list.GetArrayLength() : 0;
        if (length != count)
            throw Fault($"{what} must hold {count} numbers, but holds {length}.");
        return [.. list.EnumerateArray().Select((e, i) => Value(e) ?? throw Fault($"entry {i} of {what} is not a finite number."))];
    }

    private InputException Fault(string cause) => new($"{path}: {cause}");

    private InputException Fault(Phrase cause) => Fault(cause.ToString());
}

using System.Numerics;
using System.Security.Cryptography;
using System.Text.Json;
using System.Text.Json.Nodes;
using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>Reads and checks a <see cref="CoefficientFile"/>.</summary>
internal sealed class CoefficientReader
{
    // The range of a radius, which leaves room for the fourth power of a length in a spectrum.
    private const double LeastRadius = 1e-30;
    private const double MostRadius = 1e30;

    /// <summary>A number of this size or more counts as not finite.</summary>
    private const double MostNumber = 1e100;

    /// <summary>How far the axes of a frame may be from orthonormal, as when they are written with few digits.</summary>
    private const double AxisTolerance = 1e-3;

    /// <summary>An outline with less than this share of the square of the radius is a line.</summary>
    private const double LeastOutlineShare = 1e-3;

    /// <summary>The keys of the format. Any others are kept as <see cref="Coefficients.Extras"/>.</summary>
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
        "outline",
        "channels",
    ];

    private static readonly JsonDocumentOptions Syntax = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
        AllowDuplicateProperties = false,
    };

    private readonly string path;

    private CoefficientReader(string path) => this.path = path;

    public static Coefficients Read(string path)
    {
        try
        {
            byte[] bytes = InputFile.Bytes(path);
            using var document = JsonDocument.Parse(InputFile.AsUtf8(bytes), Syntax);
            string hash = Convert.ToHexStringLower(SHA256.HashData(bytes));
            return new CoefficientReader(path).Read(document.RootElement, hash);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            // The parser counts lines from 0, and ends its own message with that count.
            string place = error is JsonException { LineNumber: { } line } ? Phrase.Of($"{path}, line {line + 1}") : path;
            string cause = error.Message.Split(" LineNumber")[0];
            throw new InputException(DiagnosticCode.FileMalformed, $"{place}: this is not a whole coefficient file. {cause}", error);
        }
    }

    /// <summary>The value of a key; null if it is missing or null, or if the parent is no object.</summary>
    private static JsonElement? Find(JsonElement parent, string key)
    {
        if (parent.ValueKind != JsonValueKind.Object || !parent.TryGetProperty(key, out JsonElement value))
            return null;
        return value.ValueKind == JsonValueKind.Null ? null : value;
    }

    private static double? AsNumber(JsonElement element)
    {
        if (element.ValueKind != JsonValueKind.Number || !element.TryGetDouble(out double value))
            return null;
        return Math.Abs(value) < MostNumber ? value : null;
    }

    /// <summary>An empty list stands for a channel that is left out.</summary>
    private static bool HasChannel(JsonElement channels, string name) =>
        Find(channels, name) is { } channel && (channel.ValueKind != JsonValueKind.Array || channel.GetArrayLength() > 0);

    private static JsonObject ReadExtras(JsonElement root)
    {
        var extras = new JsonObject();
        foreach (JsonProperty property in root.EnumerateObject())
        {
            if (!Keys.Contains(property.Name))
                extras.Add(property.Name, JsonNode.Parse(property.Value.GetRawText(), documentOptions: Syntax));
        }
        return extras;
    }

    private Coefficients Read(JsonElement root, string hash)
    {
        CheckFormat(root);

        // The basis and the size.
        Basis basis = Modes.ParseBasis(Get(root, "basis").ToString(), $"{path}, \"basis\"");
        double halfAngle = basis == Basis.Cap ? Number(root, "half_angle_deg") : 90;
        double maxIndex = Number(root, "max_index");
        double radius = Number(root, "radius");
        Require.Between(halfAngle, HarmonicBasis.LeastHalfAngle, HarmonicBasis.MostHalfAngle, $"{path}: \"half_angle_deg\"");
        Require.Between(maxIndex, 0, Modes.MaxIndex, $"{path}: \"max_index\"");
        Require.Between(radius, LeastRadius, MostRadius, $"{path}: \"radius\"");
        if (!double.IsInteger(maxIndex))
            throw Malformed("\"max_index\" must be a whole number.");

        // The channels. Only an open patch can do without x and y.
        JsonElement channels = Get(root, "channels");
        double[] Channel(string name) => Numbers(Get(channels, name), Modes.Count((int)maxIndex), $"channel \"{name}\"");
        bool hasInPlane = HasChannel(channels, "x") || HasChannel(channels, "y") || basis == Basis.Sphere;
        LengthUnit? unit = Find(root, "unit") is { } symbol ? Units.Parse(symbol.ToString(), $"{path}, \"unit\"") : null;
        return new Coefficients(basis, halfAngle, radius, unit, Channel("z"))
        {
            InPlane = hasInPlane ? (Channel("x"), Channel("y")) : null,
            Frame = Find(root, "frame") is { } frame ? ReadFrame(frame) : null,
            Edge = Find(root, "outline") is { } outline ? ReadOutline(outline, basis, radius) : null,
            Extras = ReadExtras(root),
            FilledIndex = Find(root, "filled_index") is null ? null : (int)Math.Clamp(Number(root, "filled_index"), 0, maxIndex),
            Path = path,
            FileHash = hash,
        };
    }

    private void CheckFormat(JsonElement root)
    {
        if (Find(root, "format")?.ToString() != CoefficientFile.Format)
        {
            var makers = new Term(Library: "Coefficients.Save writes one", CommandLine: "\"scha generate\" and \"scha analyze\" make one");
            throw Unsupported($"this is no coefficient file, since its \"format\" is not \"{CoefficientFile.Format}\". {makers}.");
        }
        double version = Number(root, "version");
        if (version != CoefficientFile.Version)
            throw Unsupported(
                $"it has format version {version}, and this release reads version {CoefficientFile.Version}. Update SchaMeshing."
            );
    }

    private Frame ReadFrame(JsonElement element)
    {
        JsonElement axes = Get(element, "axes");
        if (axes.ValueKind != JsonValueKind.Array || axes.GetArrayLength() != 3)
            throw Malformed("\"axes\" must list three directions.");
        Vector3d origin = Point(Get(element, "origin"), "\"origin\"");
        Vector3d[] directions = [.. axes.EnumerateArray().Select(axis => Point(axis, "an axis"))];
        var frame = new Frame(origin, directions[0], directions[1], directions[2]);

        // Orthonormal axes, seen in their own frame, are those of the identity.
        double worstMiss = directions.Select((axis, i) => frame.DirectionToLocal(axis).DistanceTo(Vector3d.Axis(i))).Max();
        if (!(worstMiss < AxisTolerance))
            throw Malformed("the \"axes\" must be unit vectors at right angles.");
        return frame;
    }

    private ScanOutline ReadOutline(JsonElement list, Basis basis, double radius)
    {
        if (list.ValueKind != JsonValueKind.Array || list.GetArrayLength() < 3 || basis == Basis.Sphere)
            throw Malformed("\"outline\" must list three or more corners of an open patch.");
        IEnumerable<double[]> corners = list.EnumerateArray().Select(corner => Numbers(corner, 2, "a corner of \"outline\""));
        var outline = new ScanOutline([.. corners.Select(corner => new Complex(corner[0], corner[1]))]);
        if (!(outline.Area > LeastOutlineShare * radius * radius) || outline.Reach > (1 + AxisTolerance) * radius)
            throw Malformed("\"outline\" must enclose an area, and lie within \"radius\".");
        return outline;
    }

    private JsonElement Get(JsonElement parent, string key) => Find(parent, key) ?? throw Malformed($"\"{key}\" is missing.");

    private double Number(JsonElement parent, string key) => AsNumber(Get(parent, key)) ?? throw Malformed($"\"{key}\" must be a number.");

    private Vector3d Point(JsonElement list, string what)
    {
        double[] values = Numbers(list, 3, what);
        return new Vector3d(values[0], values[1], values[2]);
    }

    private double[] Numbers(JsonElement list, int count, string what)
    {
        int length = list.ValueKind == JsonValueKind.Array ? list.GetArrayLength() : 0;
        if (length != count)
            throw Malformed($"{what} must hold {count} numbers, but holds {length}.");

        var values = new double[count];
        foreach ((int i, JsonElement element) in list.EnumerateArray().Index())
            values[i] = AsNumber(element) ?? throw Malformed($"entry {i} of {what} is not a finite number.");
        return values;
    }

    private InputException Malformed(Phrase cause) => new(DiagnosticCode.FileMalformed, $"{path}: {cause}");

    private InputException Unsupported(Phrase cause) => new(DiagnosticCode.FileUnsupported, $"{path}: {cause}");
}

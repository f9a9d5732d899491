using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using SchaMeshing.Gmsh;
using SchaMeshing.Harmonics;

namespace SchaMeshing;

/// <summary>What a mesh was made from, as text that holds no time and no folder, so that equal jobs give equal bytes.</summary>
internal static class Provenance
{
    private static readonly JsonSerializerOptions Options = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        Converters =
        {
            new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower),
            new AsText<Donor>(donor => donor.Identity),
            new AsText<Coefficients>(coefficients => coefficients.Identity),
            new AsText<Region>(region => region.Identity),
            new AsText<Vector3d>(p => Phrase.Of($"{p.X:R},{p.Y:R},{p.Z:R}")),
        },
    };

    public static string Version => typeof(Provenance).Assembly.GetName().Version!.ToString(3);

    /// <summary>One line of JSON, in plain ASCII with no markup characters, that differs whenever the result would.</summary>
    public static string Describe<T>(T value) => JsonSerializer.Serialize(value, Options);

    /// <summary>Limits on time and size do not change a mesh.</summary>
    public static string Describe(Model model) =>
        Describe<Model>(model with { Mesh = model.Mesh with { Timeout = default, MaxElements = 0 } })
            .Replace(",\"max_elements\":0,\"timeout\":\"00:00:00\"", "", StringComparison.Ordinal);

    public static string Hash(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)));

    /// <summary>Short enough for every format's comments. Joined, the lines after the first are the job's JSON.</summary>
    public static IEnumerable<string> Lines(VolumeMesh mesh) =>
        [
            $"SchaMeshing {Version} with Gmsh {GmshSession.Version}. Lengths are in {mesh.Unit.Symbol()}.",
            .. mesh.Model is null
                ? []
                : Describe(mesh.Model)
                    .Replace("--", "-\\u002D", StringComparison.Ordinal)
                    .Chunk(72)
                    .Select(piece => "job " + new string(piece)),
        ];

    private sealed class AsText<T>(Func<T, string> text) : JsonConverter<T>
    {
        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            throw new NotSupportedException();

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) => writer.WriteStringValue(text(value));
    }
}

using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace SchaMeshing.Tests;

/// <summary>
/// Compares results with those of the release, which are stored in <c>Fixtures/pins</c>. With <c>SCHA_PIN_FROM</c> set to the
/// path of a <c>scha</c> program, the tests run that program and store its results instead.
/// </summary>
public abstract class Pinned : Scratch
{
    internal const string Advice =
        "The result differs from the release's, and users' seeds and stored families rely on it. If it was corrected on purpose, "
        + "raise ResumeKey.ResultsVersion, so that stored members are built again, and then follow Fixtures/README.md.";

    /// <summary>Relative. It is far above another processor's last bits, and far below any change of method.</summary>
    internal const double Tolerance = 1e-9;

    private const string PinnedGmsh = "4.8.4";

    /// <summary>For figures that are zero but for rounding, such as the distortion of a plane's chart.</summary>
    private const double RoundingFloor = 1e-12;

    /// <summary>Ten times the rounding of a coordinate under 100 to the 14 digits of an <c>.inp</c> file.</summary>
    private const double CoordinateRounding = 5e-12;

    private const int NodesPinnedPerFace = 24;

    /// <summary>Gmsh's own mesh of these shapes shows the last bits of the system's mathematical library.</summary>
    private const string Probe = """
        SetFactory("OpenCASCADE");
        Sphere(1) = {0, 0, 0, 1}; Cylinder(2) = {3, 0, 0, 0, 0, 1, 1}; Mesh.MeshSizeMax = 0.2;

        """;

    private const string PinnedProbeHash = "6b404e559f9cf8731a474e2f20c951aa9f0d45a26975590d16dcddd529b87815";

    /// <summary>Paths, times and messages; figures that other tests hold to the nodes; and the deviation, which the release gave too low.</summary>
    private static readonly string[] UnpinnedKeys =
    [
        "files",
        "table",
        "seconds",
        "warnings",
        "notes",
        "error",
        "diagnostics",
        "retries",
        "source",
        "unfaded",
        "meshed",
        "deviation",
    ];

    private static string? gmshVersion;
    private static string? probeHash;

    protected static string? PinSource => Environment.GetEnvironmentVariable("SCHA_PIN_FROM");

    /// <summary>Gmsh's choice of nodes depends on its version, and on the rounding of the architecture that it runs on.</summary>
    protected void SkipUnlessMeshesAreTheReleases()
    {
        SkipUnlessGmshIsTheReleases();
        if (RuntimeInformation.ProcessArchitecture != Architecture.X64 || !OperatingSystem.IsLinux())
            Assert.Ignore($"The release's meshes were made on linux-x64, and this is {RuntimeInformation.RuntimeIdentifier}.");
    }

    /// <summary>On a curved or a large part, last bits decide ties in the mesher, and so change which nodes and elements there are.</summary>
    protected void SkipUnlessRoundingIsTheReleases()
    {
        SkipUnlessMeshesAreTheReleases();
        if (!Avx2.IsSupported || !Fma.IsSupported)
            Assert.Ignore("The release's meshes were made with AVX2 and FMA, and this processor rounds differently.");
        if (probeHash is null)
        {
            Tools.Run("gmsh", [Put("probe.geo", Probe), "-2", "-format", "msh2", "-o", At("probe.msh")]).Succeeded();
            probeHash = Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(At("probe.msh"))));
        }
        if (probeHash != PinnedProbeHash)
            Assert.Ignore("Gmsh meshes curved faces differently here than where the release's meshes were made.");
    }

    protected void SkipUnlessGmshIsTheReleases()
    {
        gmshVersion ??= (string?)JsonNode.Parse(Scha("doctor --json").Output)!["gmsh"]!["version"];
        Assert.That(gmshVersion, Is.Not.Null, "Gmsh was not found.");
        if (gmshVersion != PinnedGmsh)
            Assert.Ignore($"The release's results were made with Gmsh {PinnedGmsh}, and this is {gmshVersion}.");
    }

    /// <summary>Runs a command that must succeed, and returns its JSON without paths, times and messages.</summary>
    protected JsonNode Figures(string line)
    {
        JsonNode figures = PinSource is null ? Json(line) : JsonNode.Parse(Tools.Run(PinSource, Words(line + " --json")).Succeeded())!;
        RemoveUnpinned(figures);
        return figures;
    }

    /// <summary>Pins the counts, the connectivity and sets, a checksum of all coordinates, and some nodes of each of the faces.</summary>
    /// <param name="path">An <c>.inp</c> file.</param>
    /// <param name="faces">The names of its rough faces.</param>
    protected static JsonObject Summary(string path, params string[] faces)
    {
        var mesh = new InpMesh(path);
        byte[] topology = Encoding.ASCII.GetBytes(string.Join('\n', mesh.Topology));
        var positions = new JsonObject();
        foreach (string face in faces)
            positions[face] = Sample(mesh.NodesOf(face));

        return new JsonObject
        {
            ["nodes"] = mesh.Nodes.Length,
            ["elements"] = mesh.ElementCount,
            ["topology_sha256"] = Convert.ToHexStringLower(SHA256.HashData(topology)),
            ["coordinates"] = new JsonObject { ["checksum"] = ToJson(Checksum(mesh.Nodes)), ["on_faces"] = positions },
        };
    }

    /// <summary>Whatever the pin holds must be in the result, which may hold more.</summary>
    /// <param name="name">The pin's file, without its extension.</param>
    /// <param name="result">What the program gave.</param>
    /// <param name="height">The length that errors under the key <c>coordinates</c> are relative to.</param>
    protected static void AssertPinned(string name, JsonNode result, double height)
    {
        string path = Tools.InTests($"Fixtures/pins/{name}.json");
        if (PinSource is not null)
        {
            File.WriteAllText(path, Layout(result, "") + "\n");
            Assert.Ignore($"Stored {path}.");
        }

        JsonNode pin = JsonNode.Parse(File.ReadAllText(path))!;
        RemoveUnpinned(pin);
        JsonNode parsed = JsonNode.Parse(result.ToJsonString())!;
        var comparison = new Comparison(Tolerance * height + CoordinateRounding);
        comparison.Compare(pin, parsed, name);
        Assert.That(comparison.Differences, Is.Empty, () => $"{Advice}\n{string.Join('\n', comparison.Differences.Take(20))}");
    }

    /// <summary>
    /// A sum with weights of both signs, over the root of the count. Independent errors of rounding change it by about one of
    /// them, and a node that moves changes it by that move over the root of the count.
    /// </summary>
    private static Vector3d Checksum(Vector3d[] nodes)
    {
        Vector3d sum = default;
        for (int i = 0; i < nodes.Length; i++)
        {
            // A chirp of whole numbers from -503.5 to 503.5: exact on every processor, and never zero.
            double weight = ((long)i * i * 389 + i * 577L) % 1008 - 503.5;
            sum += weight / 503.5 * nodes[i];
        }
        return sum / Math.Sqrt(nodes.Length);
    }

    private static JsonArray Sample(Vector3d[] nodes)
    {
        int count = Math.Min(NodesPinnedPerFace, nodes.Length);
        return [.. Enumerable.Range(0, count).Select(i => ToJson(nodes[(2 * i + 1) * nodes.Length / (2 * count)]))];
    }

    private static JsonArray ToJson(Vector3d point) => [point.X, point.Y, point.Z];

    private static void RemoveUnpinned(JsonNode? node)
    {
        if (node is JsonArray items)
        {
            foreach (JsonNode? item in items)
                RemoveUnpinned(item);
        }
        else if (node is JsonObject entries)
        {
            foreach (string key in UnpinnedKeys)
                entries.Remove(key);
            foreach ((_, JsonNode? value) in entries)
                RemoveUnpinned(value);
        }
    }

    /// <summary>Indented JSON, in which a list or an object of plain values takes one line.</summary>
    private static string Layout(JsonNode? node, string indent)
    {
        string inner = indent + "  ";
        if (node is JsonArray items && items.Any(item => item is JsonArray or JsonObject))
        {
            IEnumerable<string> lines = items.Select(item => inner + Layout(item, inner));
            return $"[\n{string.Join(",\n", lines)}\n{indent}]";
        }
        if (node is JsonObject entries && entries.Any(entry => entry.Value is JsonArray or JsonObject))
        {
            IEnumerable<string> lines = entries.Select(entry => $"{inner}\"{entry.Key}\": {Layout(entry.Value, inner)}");
            return $"{{\n{string.Join(",\n", lines)}\n{indent}}}";
        }
        return node?.ToJsonString() ?? "null";
    }

    private sealed class Comparison(double coordinateTolerance)
    {
        public List<string> Differences { get; } = [];

        public void Compare(JsonNode? pin, JsonNode? result, string place)
        {
            if (pin is JsonObject entries && result is JsonObject)
            {
                foreach ((string key, JsonNode? value) in entries)
                    Compare(value, result[key], $"{place}.{key}");
            }
            else if (pin is JsonArray items && result is JsonArray found && items.Count == found.Count)
            {
                for (int i = 0; i < items.Count; i++)
                    Compare(items[i], found[i], $"{place}[{i}]");
            }
            else if (!Agree(pin, result, place))
            {
                Differences.Add($"{place} was {pin?.ToJsonString()}, and is {result?.ToJsonString() ?? "missing"}.");
            }
        }

        private bool Agree(JsonNode? pin, JsonNode? result, string place)
        {
            if (pin?.GetValueKind() != JsonValueKind.Number || result?.GetValueKind() != JsonValueKind.Number)
                return JsonNode.DeepEquals(pin, result);

            bool isCoordinate = place.Contains(".coordinates.", StringComparison.Ordinal);
            double allowed = isCoordinate ? coordinateTolerance : Tolerance * Math.Abs(pin.Number()) + RoundingFloor;
            return Math.Abs(result.Number() - pin.Number()) <= allowed;
        }
    }
}

using System.Text.Json.Nodes;

namespace SchaMeshing.Tests;

/// <summary>Checks and measurements of a written <c>.inp</c> file, by scripts that share no code with the product.</summary>
internal static class WrittenDeck
{
    /// <summary>Fails on any fault, and returns the deck's counts, volumes, areas, mean ratios, contact pairs and steps.</summary>
    public static JsonNode Audit(string path)
    {
        JsonNode audit = Tools.Python("audit_deck.py", path);
        Assert.That((string?)audit["fault"], Is.Null);
        return audit;
    }

    /// <summary>The first fault, or null.</summary>
    public static string? Fault(string path) => (string?)Tools.Python("audit_deck.py", path)["fault"];

    /// <summary>The <c>sq</c> and <c>sdq</c> of a surface's facets, over a smooth shape such as <c>plane</c> or <c>cylinder 2.5</c>.</summary>
    public static JsonNode Roughness(string path, string surface, string shape) =>
        Tools.Python("measure_face.py", [path, surface, .. shape.Split(' ')]);

    /// <summary>The <c>least</c>, <c>mean</c> and <c>greatest</c> gap along z.</summary>
    public static JsonNode Gap(string path, string lower, string upper) => Tools.Python("measure_gap.py", path, lower, upper);
}

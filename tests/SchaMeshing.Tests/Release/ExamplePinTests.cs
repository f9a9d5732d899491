using System.Text.Json.Nodes;

namespace SchaMeshing.Tests;

/// <summary>The examples give the meshes that they gave in the release. Nothing is solved here.</summary>
public class ExamplePinTests : Pinned
{
    private const string Validation = "Validation";

    [TestCase("flange", 0.1, Category = Validation)]
    [TestCase("paper-box", 1, Category = Validation)]
    [TestCase("shaft", 0.05, Category = Validation)]
    [TestCase("stone", 0.25, Category = Validation)]
    public void An_example_script_gives_the_meshes_of_the_release(string name, double height)
    {
        SkipUnlessRoundingIsTheReleases();
        string script = Path.Combine(Tools.Root, "examples", name, "run.sh");

        Tools.Run("bash", [script, Folder], null, ("SCHA_FOLDER", Path.GetDirectoryName(PinSource ?? Tools.Scha)!)).Succeeded();

        AssertPinned($"example-{name}", Summaries(Folder), height);
    }

    [TestCase("cake-study", 0.005)]
    [TestCase("dilation", 0.05)]
    [TestCase("mated", 0.02)]
    [TestCase("hertz", 0.06)]
    [TestCase("rough-on-flat", 0.02, Category = Validation)]
    public void An_example_job_gives_the_meshes_of_the_release(string name, double height)
    {
        SkipUnlessRoundingIsTheReleases();
        File.Copy(Path.Combine(Tools.Root, "examples", name, "job.toml"), At("job.toml"));

        // Its build.cake makes this file first.
        if (name == "cake-study")
            Figures("generate --hurst 0.8 --rms 0.01 --radius 4 --wavelengths 2.5,5 --seed 1 -o @rough.scha.json");

        JsonNode figures = Figures("run @job.toml");

        var result = new JsonObject { ["figures"] = figures, ["meshes"] = Summaries(At("out")) };
        AssertPinned($"example-{name}", result, height);
    }

    private static JsonObject Summaries(string folder)
    {
        string[] paths = Directory.GetFiles(folder, "*.inp", SearchOption.AllDirectories);
        Assert.That(paths, Is.Not.Empty);

        var summaries = new JsonObject();
        foreach (string path in paths.Order(StringComparer.Ordinal))
            summaries[Path.GetRelativePath(folder, path)] = Summary(path);
        return summaries;
    }
}

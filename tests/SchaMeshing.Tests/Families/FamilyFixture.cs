using System.Globalization;
using System.Text.Json.Nodes;
using CsvHelper;

namespace SchaMeshing.Tests;

/// <summary>A family that is quick to build, and ways to look at its folder.</summary>
public abstract class FamilyFixture : Scratch
{
    protected const string Small = """
        [body.block]
        box = [3, 3, 1]
        max_size = 2

        [face.joint]
        body = "block"
        select = "z=max"
        hurst = 0.8
        wavelengths = [2, 3]
        rms = 0.02
        size = 0.5

        [output]
        formats = ["inp", "vtu"]

        """;

    protected const string ThreeSeeds = Small + "[sweep]\n\"face.joint.seed\" = [1, 2, 3]\n";

    /// <summary>The rows, by heading.</summary>
    protected Dictionary<string, string>[] Table(string name = "out/family.csv")
    {
        using var csv = new CsvParser(new StreamReader(At(name)), CultureInfo.InvariantCulture);
        var rows = new List<string[]>();
        while (csv.Read())
            rows.Add(csv.Record!);
        return [.. rows.Skip(1).Select(row => rows[0].Zip(row).ToDictionary())];
    }

    protected string[] Column(string heading, string name = "out/family.csv") => [.. Table(name).Select(row => row[heading])];

    /// <summary>Saves the job, and runs it.</summary>
    protected FamilyRun Run(string job, string options = "", string name = "job.toml")
    {
        Put(name, job);
        return new FamilyRun(Scha($"run @{name} --json {options}"), At("out"));
    }

    protected string[] OutputFiles() => [.. Jobs.Hashes(At("out")).Keys.Order(StringComparer.Ordinal)];

    protected sealed class OnProgress(Action action) : IProgress<Stage>
    {
        public void Report(Stage value) => action();
    }
}

/// <summary>What a run said. Paths are from the output folder.</summary>
public sealed record FamilyRun(Outcome Outcome, string Output)
{
    public int Status => Outcome.Status;

    public string Error => Outcome.Error;

    public JsonNode Json => JsonNode.Parse(Outcome.Output)!;

    public int Built => (int)Json["built"]!;

    public string[] Stale => Relative(Json["stale_files"]!);

    public string[] Pruned => Relative(Json["pruned_files"]!);

    public string[] Changed => [.. Json["members"]!.AsArray().SelectMany(member => Relative(member!["changed_files"]!))];

    private string[] Relative(JsonNode paths) =>
        [.. paths.AsArray().Select(path => Path.GetRelativePath(Output, (string)path!)).Order(StringComparer.Ordinal)];
}

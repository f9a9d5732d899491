using System.Diagnostics;
using System.Text.Json.Nodes;

namespace SchaMeshing.Tests;

/// <summary>The trial of real parts, on seeded ones. The Parts target raises their number through <c>SCHA_SEEDED_PARTS</c>.</summary>
[Category("Parts")]
public class SeededPartTests : Scratch
{
    /// <summary>One part in this many may fail, but none may stall.</summary>
    private const int PartsPerFailure = 100;

    /// <summary>This only ends a run that would not end, and is far above what any part takes.</summary>
    private static readonly TimeSpan Stall = TimeSpan.FromMinutes(5);

    /// <summary>By default booleans as STEP, and fillets and a gear as STL.</summary>
    private static readonly int[] Seeds = int.TryParse(Environment.GetEnvironmentVariable("SCHA_SEEDED_PARTS"), out int count)
        ? [.. Enumerable.Range(0, count)]
        : [0, 6, 8];

    [Test]
    public void The_largest_face_of_a_seeded_part_takes_roughness()
    {
        var failures = new List<string>();
        foreach (int seed in Seeds)
        {
            JsonNode part = Tools.Python("seeded_part.py", $"{seed}", Folder);
            var watch = Stopwatch.StartNew();
            string? fault = FaultOf(part);
            string line = Phrase.Of(
                $"{Path.GetFileName((string?)part["path"])}: {fault ?? "passes"}, in {watch.Elapsed.TotalSeconds:F0} s"
            );
            TestContext.Progress.WriteLine(line);
            if (fault is not null)
                failures.Add(line);
        }
        Assert.That(failures, Has.Count.AtMost(Seeds.Length / PartsPerFailure), () => string.Join('\n', failures));
    }

    private static Outcome Run(params string[] words)
    {
        using Process process = Process.Start(Tools.Command(Tools.Scha, [.. words, "--json", "--quiet"]))!;
        Task<Outcome> finishing = Task.Run(() => Tools.Finish(process));
        if (finishing.Wait(Stall))
            return finishing.Result;
        process.Kill(entireProcessTree: true);
        throw new AssertionException($"scha {string.Join(' ', words)} stalled.");
    }

    /// <summary>Null if the part passes.</summary>
    private string? FaultOf(JsonNode part)
    {
        string path = (string)part["path"]!;
        Outcome listed = Run("faces", path, "--face", "largest");
        if (listed.Status != 0)
            return listed.Error.Trim();
        double length = Math.Sqrt(JsonNode.Parse(listed.Output)!.AsArray().Sum(face => face!["area"].Number()));
        string[] roughness =
        [
            "--hurst",
            "0.8",
            "--wavelengths",
            $"{(length / 10).Text()},{(length / 3).Text()}",
            "--rms",
            (length / 1000).Text(),
        ];
        Outcome meshed = Run(["mesh", path, "--face", "largest", .. roughness, "-o", At("a.inp")]);
        if (meshed.Status != 0)
            return meshed.Error.Trim();

        // An STL has its own volume, which its tolerance sets apart from the solid's.
        JsonNode made = JsonNode.Parse(meshed.Output)!;
        double volume = (path.EndsWith(".stl", StringComparison.Ordinal) ? made["donor_volume"] : part["volume"]).Number();
        (string Name, double Value, bool Passes)[] figures =
        [
            ("volume ratio", made["volume"].Number() / volume, Math.Abs(made["volume"].Number() / volume - 1) <= 0.01),
            ("1st percentile of the mean ratio", made["mean_ratio_1_percent"].Number(), made["mean_ratio_1_percent"].Number() >= 0.2),
            ("deviation", made["faces"]!["rough"]!["deviation"].Number(), made["faces"]!["rough"]!["deviation"].Number() <= 0.05),
        ];
        return figures.Where(figure => !figure.Passes).Select(figure => Phrase.Of($"its {figure.Name} is {figure.Value}")).FirstOrDefault();
    }
}

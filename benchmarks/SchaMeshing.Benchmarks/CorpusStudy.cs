using System.Text.Json.Nodes;

namespace SchaMeshing.Benchmarks;

/// <summary>The trial of public parts, as in the tests: waves of a tenth to a third of its width on the largest face of each.</summary>
internal static class CorpusStudy
{
    /// <summary>The release hangs on some parts. This is several times its median, so that few that it can mesh are left out.</summary>
    private const int ReleaseSeconds = 20;

    private static readonly string[] Folders = ["cad", "stl", "hard"];

    public static void Run(Bench bench)
    {
        if (!Directory.Exists(bench.Data))
        {
            Console.WriteLine($"The corpus is not measured, since there is no {bench.Data}.");
            return;
        }

        var runs = new List<(Timing Today, Timing? Release)>();
        foreach (string part in Parts(bench.Data))
        {
            string trial = TrialOf(bench, part);
            Timing today = bench.Scha($"{trial} -o today.inp");
            Timing? release = bench.HasRelease ? bench.TryRelease($"{trial} -o release.inp", ReleaseSeconds) : null;
            Console.WriteLine(
                $"{Path.GetFileName(part), -44}{today.Seconds, 6:F2} s{(release is null ? "" : $"{release.Seconds, 8:F2} s")}"
            );
            runs.Add((today, release));
            File.Delete(bench.At("today.inp"));
            File.Delete(bench.At("release.inp"));
        }
        Console.WriteLine($"the median of {runs.Count} parts: {Median(runs.Select(run => run.Today)):F2} s");

        var meshedByBoth = runs.Where(run => run.Release is not null).ToList();
        if (meshedByBoth.Count == 0)
            return;
        double now = Median(meshedByBoth.Select(run => run.Today));
        double before = Median(meshedByBoth.Select(run => run.Release!));
        Console.WriteLine(
            $"the median of the {meshedByBoth.Count} that the release meshes too: {now:F2} s, and {before:F2} s by the release"
        );
        bench.AtLeast("times as fast as the release", before / now, 2);
    }

    /// <summary>All but the one that crosses itself, which is to be refused.</summary>
    private static IEnumerable<string> Parts(string data) =>
        Folders
            .SelectMany(folder => Directory.GetFiles(Path.Combine(data, folder)).Order(StringComparer.Ordinal))
            .Where(part => !part.Contains("hard/defect_", StringComparison.Ordinal));

    private static string TrialOf(Bench bench, string part)
    {
        // A link keeps any space in the folder's path out of the command line.
        string name = Path.GetFileName(part);
        File.CreateSymbolicLink(bench.At(name), part);
        JsonArray faces = JsonNode.Parse(bench.Scha($"faces {name} --face largest --json").Output)!.AsArray();
        double length = Math.Sqrt(faces.Sum(face => (double)face!["area"]!));
        return $"mesh {name} --face largest --hurst 0.8 --wavelengths {length / 10},{length / 3} --rms {length / 1000}";
    }

    private static double Median(IEnumerable<Timing> runs)
    {
        double[] seconds = [.. runs.Select(run => run.Seconds).Order()];
        return (seconds[(seconds.Length - 1) / 2] + seconds[seconds.Length / 2]) / 2;
    }
}

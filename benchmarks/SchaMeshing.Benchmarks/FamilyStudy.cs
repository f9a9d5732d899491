using System.Diagnostics;

namespace SchaMeshing.Benchmarks;

/// <summary>Families on the baselines' block: against the script, against the writing of their files alone, and as they grow.</summary>
internal static class FamilyStudy
{
    private const int Members = 20;

    public static void Run(Bench bench)
    {
        MeshStudies.Prepare(bench);
        Timing first = Bench.Once(new Trial("20 members", () => RunFamily(bench, "twenty", seeds: 5, size: 0.1)));
        Timing again = Bench.Once(new Trial("the same again", () => RunFamily(bench, "twenty", seeds: 5, size: 0.1)));
        Timing few = Bench.Once(new Trial("20 members at size 0.25", () => RunFamily(bench, "few", seeds: 5, size: 0.25)));
        Timing many = Bench.Once(new Trial("200 members at size 0.25", () => RunFamily(bench, "many", seeds: 50, size: 0.25)));
        bench.AtMost("second run over the first", again.Seconds / first.Seconds, 0.2);
        bench.AtMost("memory of 200 members over that of 20", many.Megabytes / few.Megabytes, 1.1);
        PrintWritingAlone(bench);
        if (!bench.HasBaselines)
            return;

        Timing direct = Bench.InTurn(rounds: 3, MeshStudies.Baseline(bench, "direct"))[0];
        bench.AtLeast("times as fast as 20 runs of direct", Members * direct.Seconds / first.Seconds, 30);

        string[] decks = [.. Directory.GetFiles(bench.At("twenty"), "*.inp", SearchOption.AllDirectories).Order()];
        Audit(bench, decks[0]);
        Audit(bench, decks[^1]);
    }

    /// <summary>Four levels for each seed.</summary>
    private static Timing RunFamily(Bench bench, string name, int seeds, double size)
    {
        string sweep = $"""
            [sweep]
            "face.rough.rms" = [0.025, 0.05, 0.075, 0.1]
            "face.rough.seed" = [{string.Join(", ", Enumerable.Range(1, seeds))}]
            """;
        File.WriteAllText(bench.At($"{name}.toml"), JobOf(name, size) + sweep);
        return bench.Scha($"run {name}.toml --quiet");
    }

    private static string JobOf(string name, double size) =>
        $"""
            [body.block]
            donor = "block.step"
            [face.rough]
            body = "block"
            select = "z=max"
            roughness = "rough.scha.json"
            size = {size}
            fade = 0
            [mesh]
            max_size = 2.5
            [output]
            directory = "{name}"

            """;

    /// <summary>The limit for a family: a finished mesh of a member's size, saved as often as there are members, in this process.</summary>
    private static void PrintWritingAlone(Bench bench)
    {
        File.WriteAllText(bench.At("one.toml"), JobOf("one", size: 0.1));
        VolumeMesh mesh = Job.Load(bench.At("one.toml")).Run().Mesh!;
        byte[] deck = File.ReadAllBytes(bench.At("one/one.inp"));
        double saving = SecondsForAll(bench, mesh.Save);
        double storing = SecondsForAll(bench, path => File.WriteAllBytes(path, deck));
        Console.WriteLine(
            $"writing {Members} decks of {deck.Length / 1e6:F0} MB alone: {saving:F2} s; storing their bytes alone: {storing:F2} s"
        );
    }

    /// <summary>As many at once as there are cores, as in a family.</summary>
    private static double SecondsForAll(Bench bench, Action<string> write)
    {
        string folder = Directory.CreateDirectory(bench.At("alone")).FullName;
        var clock = Stopwatch.StartNew();
        Batches.Run(Members, batch: 1, (member, _) => write(Path.Combine(folder, $"{member}.inp")));
        double seconds = clock.Elapsed.TotalSeconds;
        Directory.Delete(folder, recursive: true);
        return seconds;
    }

    private static void Audit(Bench bench, string deck)
    {
        Timing audit = bench.Script("../tools/audit_inp.py", deck);
        Console.WriteLine($"{Path.GetFileName(deck)} passes the audit in {audit.Seconds:F0} s");
    }
}

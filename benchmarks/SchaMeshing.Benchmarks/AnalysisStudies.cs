namespace SchaMeshing.Benchmarks;

/// <summary>Whole runs of <c>scha analyze</c>, reading and flattening included, and of the commands that must feel instant.</summary>
internal static class AnalysisStudies
{
    public static void Fits(Bench bench)
    {
        FitPatch(bench, points: 21_280, index: 40, leastSpeedUp: 3);
        FitPatch(bench, points: 60_000, index: 60, leastSpeedUp: 12);
        FitStone(bench);

        MadeScans.WriteMatrix(bench.At("map.txt"), 2048);
        Timing map = Bench.Once(new Trial("a 2048 × 2048 map, K = 200", () => Analyze(bench, "map.txt --spacing 1", 200)));
        bench.AtMost("MB", map.Megabytes, 2000);
    }

    public static void Growth(Bench bench)
    {
        Timing[] runs = Bench.InTurn(rounds: 1, Patch(bench, 60_000, 60), Patch(bench, 600_000, 60));
        bench.AtMost("time for ten times the vertices", runs[1].Seconds / runs[0].Seconds, 13);
        bench.AtMost("memory for ten times the vertices", runs[1].Megabytes / runs[0].Megabytes, 11);
    }

    public static void Start(Bench bench)
    {
        bench.Scha("generate --hurst 0.8 --rms 0.1 --radius 15 --wavelengths 2.2,30 -o info.scha.json");
        var help = new Trial("scha --help", () => bench.Scha("--help"));
        var info = new Trial("scha info", () => bench.Scha("info info.scha.json"));
        Bench.InTurn(rounds: 9, help, info);
    }

    private static void FitPatch(Bench bench, int points, int index, double leastSpeedUp)
    {
        Trial ours = Patch(bench, points, index);
        var dense = new Trial("dense_fit.py", () => bench.Script("dense_fit.py", $"{points} {index}"));
        Timing[] runs = Bench.InTurn(rounds: 3, bench.HasBaselines ? [ours, dense] : [ours]);
        bench.AtMost("MB", runs[0].Megabytes, 400);
        if (bench.HasBaselines)
            bench.AtLeast("times as fast as the dense fit", runs[1].Seconds / runs[0].Seconds, leastSpeedUp);
    }

    private static void FitStone(Bench bench)
    {
        MadeScans.Stone(445_000).Save(bench.At("stone.stl"));
        string line = Line("stone.stl --basis sphere", 45);
        Timing ours = Bench.Once(new Trial("a stone of 445,000 vertices, degree 45", () => bench.Scha(line)));
        bench.AtMost("MB", ours.Megabytes, 1500);
        if (!bench.HasRelease)
            return;
        Timing release = Bench.Once(new Trial("the same, by the release", () => bench.Release(line)));
        bench.AtLeast("times as fast as the release", release.Seconds / ours.Seconds, 3);
    }

    private static Trial Patch(Bench bench, int points, int index)
    {
        MadeScans.Patch(points).Save(bench.At($"{points}.stl"));
        return new Trial($"an STL of {points} vertices, K = {index}", () => Analyze(bench, $"{points}.stl", index));
    }

    private static Timing Analyze(Bench bench, string scan, int index) => bench.Scha(Line(scan, index));

    private static string Line(string scan, int index) => $"analyze {scan} --max-index {index} -o fit.scha.json --verbose";
}

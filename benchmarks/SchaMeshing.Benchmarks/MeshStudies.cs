using System.Text.Json.Nodes;

namespace SchaMeshing.Benchmarks;

/// <summary>The baselines' block of 20 × 20 × 10 with a rough top: one mesh, a family, and ten times the elements.</summary>
internal static class MeshStudies
{
    private const string Surface = "--hurst 0.8 --rms 0.1 --radius 15 --wavelengths 2.2,30";

    public static void OneMesh(Bench bench)
    {
        Prepare(bench);
        (string, Func<Timing>) ours = ("scha mesh", () => Mesh(bench, 0.1));
        Timing[] runs = bench.HasBaselines
            ? Bench.InTurn(3, ours, Baseline(bench, "direct"), Baseline(bench, "paper"))
            : Bench.InTurn(3, ours);
        JsonNode result = JsonNode.Parse(runs[0].Output)!;
        Console.WriteLine($"{result["elements"]} elements, {RoughFacets(bench.At("block.inp"), "*SURFACE, NAME=rough")} rough facets");
        bench.AtLeast("mean ratio at the 1st percentile", (double)result["mean_ratio_1_percent"]!, 0.35);
        if (!bench.HasBaselines)
            return;
        bench.AtLeast("times as fast as direct", runs[1].Seconds / runs[0].Seconds, 2);
        bench.AtLeast("times as fast as paper", runs[2].Seconds / runs[0].Seconds, 5);
    }

    public static void Family(Bench bench)
    {
        Prepare(bench);
        Timing Run(string name, int seeds, double size)
        {
            File.WriteAllText(
                bench.At($"{name}.toml"),
                $$"""
                [body.block]
                donor = "block.step"
                [face.rough]
                body = "block"
                select = "z=max"
                roughness = "rough.scha.json"
                size = {{size}}
                fade = 0
                [mesh]
                max_size = 2.5
                [output]
                directory = "{{name}}"
                [sweep]
                "face.rough.rms" = [0.025, 0.05, 0.075, 0.1]
                "face.rough.seed" = [{{string.Join(", ", Enumerable.Range(1, seeds))}}]
                """
            );
            return bench.Scha($"run {name}.toml --quiet");
        }
        Timing[] runs = Bench.InTurn(
            1,
            ("20 members", () => Run("twenty", 5, 0.1)),
            ("the same again", () => Run("twenty", 5, 0.1)),
            ("20 members at size 0.25", () => Run("few", 5, 0.25)),
            ("200 members at size 0.25", () => Run("many", 50, 0.25))
        );
        bench.AtMost("second run over the first", runs[1].Seconds / runs[0].Seconds, 0.2);
        bench.AtMost("memory of 200 members over that of 20", runs[3].Megabytes / runs[2].Megabytes, 1.1);
        if (!bench.HasBaselines)
            return;
        bench.AtLeast(
            "times as fast as 20 runs of direct",
            20 * Bench.InTurn(3, Baseline(bench, "direct"))[0].Seconds / runs[0].Seconds,
            8
        );
        foreach (
            string member in Directory
                .GetFiles(bench.At("twenty"), "*.inp", SearchOption.AllDirectories)
                .Order()
                .Where((_, i) => i is 0 or 19)
        )
            Console.WriteLine(
                $"{Path.GetFileName(member)} passes the audit in {bench.Script("../tools/audit_inp.py", member).Seconds:F0} s"
            );
    }

    public static void Growth(Bench bench)
    {
        Prepare(bench);
        Timing[] runs = Bench.InTurn(1, ("size 0.1", () => Mesh(bench, 0.1)), ("size 0.0305", () => Mesh(bench, 0.0305)));
        double[] counts = Array.ConvertAll(runs, run => (double)JsonNode.Parse(run.Output)!["elements"]!);
        Console.WriteLine($"{counts[0]} and {counts[1]} elements");
        bench.AtMost("time for ten times the elements", runs[1].Seconds / runs[0].Seconds * 10 * counts[0] / counts[1], 13);
        bench.AtMost("memory for ten times the elements", runs[1].Megabytes / runs[0].Megabytes * 10 * counts[0] / counts[1], 11);
    }

    private static void Prepare(Bench bench)
    {
        File.WriteAllText(bench.At("block.geo"), "SetFactory(\"OpenCASCADE\");\nBox(1) = {0, 0, 0, 20, 20, 10};\n");
        bench.Run("gmsh", ["block.geo", "-0", "-o", "block.step"]);
        bench.Scha($"generate {Surface} -o rough.scha.json");
    }

    private static Timing Mesh(Bench bench, double size) =>
        bench.Scha(
            $"mesh block.step --face z=max --roughness rough.scha.json --size {size} --growth 0.4 --max-size 2.5 --fade 0 -o block.inp --verbose --json"
        );

    private static (string, Func<Timing>) Baseline(Bench bench, string route) =>
        ($"gmsh_script.py {route}", () => bench.Script("gmsh_script.py", $"{route} rough.scha.json 0.1 {route}.inp"));

    private static int RoughFacets(string deck, string keyword) =>
        File.ReadLines(deck)
            .SkipWhile(line => !line.StartsWith(keyword, StringComparison.Ordinal))
            .Skip(1)
            .TakeWhile(line => line[0] != '*')
            .Count();
}

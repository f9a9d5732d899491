using System.Text.Json.Nodes;

namespace SchaMeshing.Benchmarks;

/// <summary>The baselines' block of 20 × 20 × 10 with a rough top: one mesh, ten times the elements, and a ring against it.</summary>
internal static class MeshStudies
{
    private const string Surface = "--hurst 0.8 --rms 0.1 --radius 15 --wavelengths 2.2,30";

    public static void OneMesh(Bench bench)
    {
        Prepare(bench);
        var ours = new Trial("scha mesh", () => Mesh(bench, 0.1));
        Trial[] baselines = bench.HasBaselines ? [Baseline(bench, "direct"), Baseline(bench, "paper")] : [];
        Timing[] runs = Bench.InTurn(rounds: 3, [ours, .. baselines]);

        JudgeMesh(bench, runs[0], "block.inp");
        if (!bench.HasBaselines)
            return;
        bench.AtLeast("times as fast as direct", runs[1].Seconds / runs[0].Seconds, 4);
        bench.AtLeast("times as fast as paper", runs[2].Seconds / runs[0].Seconds, 10);
    }

    public static void Growth(Bench bench)
    {
        Prepare(bench);
        Timing coarse = Bench.Once(new Trial("size 0.1", () => Mesh(bench, 0.1)));
        Timing fine = Bench.Once(new Trial("size 0.0305", () => Mesh(bench, 0.0305)));
        Console.WriteLine($"{Elements(coarse)} and {Elements(fine)} elements");

        // The fine mesh has only about ten times the elements.
        double toTenfold = 10 * Elements(coarse) / Elements(fine);
        bench.AtMost("time for ten times the elements", fine.Seconds / coarse.Seconds * toTenfold, 13);
        bench.AtMost("memory for ten times the elements", fine.Megabytes / coarse.Megabytes * toTenfold, 11);
    }

    /// <summary>A seal ring of 200 across, with a rough top that is 0.3 wide: little area in a large bounding box.</summary>
    public static void Ring(Bench bench)
    {
        Prepare(bench);
        File.WriteAllText(
            bench.At("ring.geo"),
            """
            SetFactory("OpenCASCADE");
            Cylinder(1) = {0, 0, 0, 0, 0, 1, 100};
            Cylinder(2) = {0, 0, 0, 0, 0, 1, 99.7};
            BooleanDifference{Volume{1}; Delete;}{Volume{2}; Delete;}

            """
        );
        bench.Run("gmsh", ["ring.geo", "-0", "-o", "ring.step"]);

        const string meshRing = "mesh ring.step --face z=max --hurst 0.8 --rms 0.5um --wavelengths 0.25,0.5 -o ring.inp --verbose --json";
        Timing block = Bench.InTurn(rounds: 3, new Trial("block", () => Mesh(bench, 0.1)))[0];
        Timing ring = Bench.Once(new Trial("seal ring", () => bench.Scha(meshRing)));
        Console.WriteLine($"{Elements(block)} and {Elements(ring)} elements");
        bench.AtMost("the ring's time for each element, over the block's", SecondsPerElement(ring) / SecondsPerElement(block), 3);
    }

    public static void Prepare(Bench bench)
    {
        File.WriteAllText(bench.At("block.geo"), "SetFactory(\"OpenCASCADE\");\nBox(1) = {0, 0, 0, 20, 20, 10};\n");
        bench.Run("gmsh", ["block.geo", "-0", "-o", "block.step"]);
        bench.Scha($"generate {Surface} -o rough.scha.json");
    }

    public static Timing Mesh(Bench bench, double size, string more = "") => Mesh(bench, "block.step", "z=max", size, "block.inp", more);

    /// <summary>The job that the baselines do.</summary>
    public static Timing Mesh(Bench bench, string donor, string face, double size, string deck, string more = "") =>
        bench.Scha(
            $"mesh {donor} --face {face} --roughness rough.scha.json --size {size} --growth 0.4 --max-size 2.5 --fade 0 -o {deck} --verbose --json{more}"
        );

    /// <summary>Speed must cost neither facets nor quality. The rough face has an area of 400, and its size is 0.1.</summary>
    public static void JudgeMesh(Bench bench, Timing run, string deck)
    {
        const double equilateralFacets = 92_376;
        JsonNode result = JsonNode.Parse(run.Output)!;
        int facets = RoughFacets(bench.At(deck), "*SURFACE, NAME=rough");
        Console.WriteLine($"{deck}: {result["elements"]} elements, {facets} rough facets");
        bench.AtLeast("rough facets, over those of an equilateral mesh", facets / equilateralFacets, 0.99);
        bench.AtLeast("mean ratio at the 1st percentile", (double)result["mean_ratio_1_percent"]!, 0.35);
    }

    public static Trial Baseline(Bench bench, string route) =>
        new($"gmsh_script.py {route}", () => bench.Script("gmsh_script.py", $"{route} rough.scha.json 0.1 {route}.inp"));

    public static double Elements(Timing mesh) => (double)JsonNode.Parse(mesh.Output)!["elements"]!;

    public static double SecondsPerElement(Timing mesh) => mesh.Seconds / Elements(mesh);

    /// <summary>The data lines under a keyword of a deck.</summary>
    private static int RoughFacets(string deck, string keyword)
    {
        IEnumerable<string> fromKeyword = File.ReadLines(deck).SkipWhile(line => !line.StartsWith(keyword, StringComparison.Ordinal));
        return fromKeyword.Skip(1).TakeWhile(line => line[0] != '*').Count();
    }
}

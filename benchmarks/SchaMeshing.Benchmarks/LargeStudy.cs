namespace SchaMeshing.Benchmarks;

/// <summary>The baselines' block with just under the default limit of 20 million elements, against the same with 250,000.</summary>
internal static class LargeStudy
{
    private const double FirstSize = 0.1;
    private const double FewElements = 250_000;
    private const double ManyElements = 19_700_000;

    /// <summary>The limit also holds for the estimate, which is about 1.4 times too high on this block.</summary>
    private const string RaisedLimit = " --max-elements 40000000";

    public static void Run(Bench bench)
    {
        // Nearly all elements lie under the rough face, so their number goes as that of its facets.
        MeshStudies.Prepare(bench);
        double atFirstSize = MeshStudies.Elements(MeshStudies.Mesh(bench, FirstSize));
        Timing MeshOf(double elements) =>
            MeshStudies.Mesh(bench, Math.Round(FirstSize * Math.Sqrt(atFirstSize / elements), 5), RaisedLimit);

        Timing small = Bench.InTurn(rounds: 3, new Trial("a quarter of a million elements", () => MeshOf(FewElements)))[0];
        using var memory = new ChildMemory();
        Timing large = Bench.Once(new Trial("20 million elements", () => MeshOf(ManyElements)));
        File.Delete(bench.At("block.inp"));

        Console.WriteLine($"{MeshStudies.Elements(small)} and {MeshStudies.Elements(large)} elements");
        bench.AtMost("MB, with the Gmsh workers", Math.Max(memory.PeakMegabytes, large.Megabytes), 8000);
        bench.AtMost(
            "time for each element, over that of the small mesh",
            MeshStudies.SecondsPerElement(large) / MeshStudies.SecondsPerElement(small),
            1.5
        );
    }
}

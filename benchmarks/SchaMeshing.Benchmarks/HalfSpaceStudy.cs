using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json.Nodes;

namespace SchaMeshing.Benchmarks;

/// <summary>Whole runs of <c>scha halfspace</c> on self-affine maps of side 1, at E* = 1.</summary>
internal static class HalfSpaceStudy
{
    /// <summary>From the folder of the baselines. It solves one pressure a run.</summary>
    private const string Reference = "../tools/halfspace.py";

    /// <summary>About 5%, 20% and 50% touch at these.</summary>
    private static readonly string[] Pressures = ["0.002", "0.01", "0.03"];

    public static void Run(Bench bench)
    {
        WriteMap(bench.At("512.npy"), 512);
        var ours = new Trial("three pressures on 512 × 512", () => Press(bench, 512, Pressures));
        var script = new Trial("halfspace.py", () => PressByScript(bench));
        bool hasScript = bench.HasScript(Reference);
        Timing[] runs = Bench.InTurn(rounds: 5, hasScript ? [ours, script] : [ours]);
        if (hasScript)
        {
            bench.AtLeast("times as fast as the script", runs[1].Seconds / runs[0].Seconds, 4);
            bench.AtMost("greatest difference in area or gap, in %", 100 * Difference(runs[0], runs[1]), 0.5);
        }

        WriteMap(bench.At("4096.npy"), 4096);
        Timing large = Bench.Once(new Trial("one pressure on 4096 × 4096", () => Press(bench, 4096, Pressures[1])));
        bench.AtMost("MB", large.Megabytes, 2000);
    }

    private static Timing Press(Bench bench, int cells, params string[] pressures) =>
        bench.Scha(
            FormattableString.Invariant($"halfspace {cells}.npy --spacing {1.0 / cells:R} --scan-unit mm --periodic ")
                + $"--young 1 --poisson 0 --pressures {string.Join(',', pressures)} --json --verbose"
        );

    private static Timing PressByScript(Bench bench)
    {
        Timing[] runs = Array.ConvertAll(Pressures, pressure => bench.Script(Reference, $"512.npy 1 {pressure}"));
        string curve = $"[{string.Join(',', runs.Select(run => run.Output))}]";
        return new Timing(runs.Sum(run => run.Seconds), runs.Max(run => run.Megabytes), curve, "");
    }

    private static double Difference(Timing ours, Timing script)
    {
        string[] keys = ["area_fraction", "mean_gap"];
        JsonArray curve = JsonNode.Parse(ours.Output)!["curve"]!.AsArray();
        JsonArray expected = JsonNode.Parse(script.Output)!.AsArray();
        return curve.Zip(expected).Max(pair => keys.Max(key => Math.Abs((double)pair.First![key]! / (double)pair.Second![key]! - 1)));
    }

    /// <summary>H = 0.8 and an RMS slope of 0.1, from 4 waves across down to waves of 16 cells, as a NumPy file.</summary>
    private static void WriteMap(string path, int cells)
    {
        Roughness roughness = Roughness.SelfAffine(0.8, new(16.0 / cells, 0.25)) with { RmsSlope = 0.1 };
        var grid = new HalfSpaceGrid(new PeriodicGrid(cells, cells, 1, 1), IsMirrored: false);
        float[] heights = PeriodicRoughness.Synthetic(roughness, grid, default, []).Heights.Heights;

        const int headerLength = 118;
        string header = string.Create(
            CultureInfo.InvariantCulture,
            $"{{'descr': '<f8', 'fortran_order': False, 'shape': ({cells}, {cells}), }}"
        );
        using FileStream file = File.Create(path);
        file.Write([0x93, .. "NUMPY"u8, 1, 0, headerLength, 0]);
        file.Write(Encoding.ASCII.GetBytes(header.PadRight(headerLength - 1) + '\n'));
        file.Write(MemoryMarshal.AsBytes(Array.ConvertAll(heights, height => (double)height).AsSpan()));
    }
}

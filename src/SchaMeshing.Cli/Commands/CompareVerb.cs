using System.Text.Json.Nodes;

namespace SchaMeshing.Cli;

internal sealed class CompareVerb() : Verb("compare", "Measure the distance between two surfaces.", "scha compare stone.stl stone20.stl")
{
    private static readonly Operand First = new("A", "A scan or a reconstruction.");
    private static readonly Operand Second = new("B", "The other, in the same place.");

    protected override Operand[] Operands => [First, Second];

    protected override Flag[] Flags => [Flag.Unit, .. Flag.AllOf<ScanOptions>(Topic.ReadingFiles)];

    protected override int Run(Call call)
    {
        using var watch = new Watch(call, call.Cancellation);
        watch.Begin("Reading the scans", 0, 0.4);
        Scan first = call.LoadScan(First);
        Scan second = call.LoadScan(Second);
        watch.Begin("Measuring the distances", 0.4, 1);
        (SurfaceDistance? there, SurfaceDistance? back) = SurfaceDistance.EachWay(first, second, call.Cancellation);
        var both = SurfaceDistance.Both(there, back);
        string unit = call.ModelUnit.Symbol();
        JsonObject json = Json(both)!.With("unit", unit).With("a_to_b", Json(there)).With("b_to_a", Json(back));
        var shown = DisplayUnit.For(both.Rmse, call.ModelUnit);
        string[][] rows =
        [
            [shown.Symbol, "RMS", "mean", "Hausdorff"],
            Row("both ways", both, shown),
            Row("A to B", there, shown),
            Row("B to A", back, shown),
        ];
        return call.Finish(() => json, Layout.Table(rows));
    }

    private static JsonObject? Json(SurfaceDistance? measured)
    {
        if (measured is not { } distance)
            return null;
        return new JsonObject
        {
            ["rmse"] = distance.Rmse,
            ["mean"] = distance.Mean,
            ["hausdorff"] = distance.Hausdorff,
        };
    }

    private static string[] Row(string name, SurfaceDistance? distance, DisplayUnit unit) =>
        [
            name,
            Phrase.Of($"{unit.Of(distance?.Rmse)}"),
            Phrase.Of($"{unit.Of(distance?.Mean)}"),
            Phrase.Of($"{unit.Of(distance?.Hausdorff)}"),
        ];
}

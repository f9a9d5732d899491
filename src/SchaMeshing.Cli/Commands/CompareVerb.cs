using System.Text.Json.Nodes;

namespace SchaMeshing.Cli;

internal sealed class CompareVerb() : Verb("compare", "Measure the distance between two surfaces.", "scha compare stone.stl stone20.stl")
{
    protected override (string, string)[] Arguments => [("A", "A scan or a reconstruction."), ("B", "The other, in the same place.")];

    protected override Flag[] Flags =>
        [SharedFlags.ScanUnit, SharedFlags.Spacing, SharedFlags.Unit, SharedFlags.MaxFileSize, SharedFlags.MaxPoints];

    protected override int Run(Call call)
    {
        (SurfaceDistance? there, SurfaceDistance? back) = SurfaceDistance.EachWay(
            call.LoadScan(call.Argument("A")),
            call.LoadScan(call.Argument("B")),
            call.Cancellation
        );
        var both = SurfaceDistance.Both(there, back);
        string unit = call.ModelUnit.Symbol();
        static JsonObject? Json(SurfaceDistance? distance) =>
            distance is { } d
                ? new()
                {
                    ["rmse"] = d.Rmse,
                    ["mean"] = d.Mean,
                    ["hausdorff"] = d.Hausdorff,
                }
                : null;
        static string[] Row(string name, SurfaceDistance? d) =>
            [name, Phrase.Of($"{d?.Rmse}"), Phrase.Of($"{d?.Mean}"), Phrase.Of($"{d?.Hausdorff}")];
        return call.Finish(
            () =>
            {
                JsonObject json = Json(both)!;
                (json["unit"], json["a_to_b"], json["b_to_a"]) = (unit, Json(there), Json(back));
                return json;
            },
            Layout.Table([
                [unit, "RMS", "mean", "Hausdorff"],
                Row("both ways", both),
                Row("A to B", there),
                Row("B to A", back),
            ])
        );
    }
}

using System.Text.Json.Nodes;

namespace SchaMeshing.Cli;

/// <summary>What is said of a half-space's curve.</summary>
internal static class HalfSpaceSummary
{
    public static JsonObject Json(HalfSpaceResult result) =>
        new()
        {
            ["unit"] = result.Unit.Symbol(),
            ["sq"] = result.Sq.Json(),
            ["sdq"] = result.Sdq.Json(),
            ["initial_gap"] = result.InitialGap.Json(),
            ["wavelengths"] = result.Wavelengths.Json(),
            ["contact_modulus"] = result.ContactModulus.Json(),
            ["grid"] = new JsonArray((JsonNode)result.Grid.Columns, (JsonNode)result.Grid.Rows),
            ["size"] = new JsonArray(result.Size.X.Json(), result.Size.Y.Json()),
            ["mirrored"] = result.IsMirrored,
            ["curve"] = result.Curve.Select(Json).Json(),
            ["warnings"] = result.Diagnostics.Json(Severity.Warning),
            ["notes"] = result.Diagnostics.Json(Severity.Note),
            ["diagnostics"] = result.Diagnostics.Json(),
        };

    public static IEnumerable<string> Lines(HalfSpaceResult result)
    {
        string unit = result.Unit.Symbol();
        string mirrored = result.IsMirrored ? ", mirrored" : "";
        string sq = DisplayUnit.Length(result.Sq, result.Unit);
        string[] titles = ["pressure", "area fraction", $"mean gap ({unit})", $"stiffness (per {unit})", "spots"];
        return
        [
            Phrase.Of($"{result.Size.X} × {result.Size.Y} {unit} on {result.Grid.Columns} × {result.Grid.Rows} cells{mirrored}"),
            Phrase.Of(
                $"Sq {sq}, Sdq {result.Sdq}, waves of {result.Wavelengths.Min} to {result.Wavelengths.Max} {unit}; E* {result.ContactModulus}"
            ),
            .. Layout.Table([titles, .. result.Curve.Select(Cells)]),
        ];
    }

    private static JsonObject Json(HalfSpacePoint point) =>
        new()
        {
            ["pressure"] = point.Pressure.Json(),
            ["area_fraction"] = point.AreaFraction.Json(),
            ["mean_gap"] = point.MeanGap.Json(),
            ["stiffness"] = point.Stiffness.Json(),
            ["spots"] = point.Spots,
            ["coarse_grid"] = point.IsGridCoarse,
            ["few_spots"] = point.HasFewSpots,
            ["iterations"] = point.Iterations,
        };

    private static string[] Cells(HalfSpacePoint point) =>
        [
            Phrase.Of($"{point.Pressure}"),
            Phrase.Of($"{point.AreaFraction}"),
            Phrase.Of($"{point.MeanGap}"),
            double.IsFinite(point.Stiffness) ? Phrase.Of($"{point.Stiffness}") : "infinite",
            Phrase.Of($"{point.Spots}"),
        ];
}

using System.Text.Json.Nodes;

namespace SchaMeshing.Cli;

/// <summary>What is said of a finished mesh.</summary>
internal static class MeshSummary
{
    /// <summary>A length under this share of those that it was worked out from is rounding, and is shown as 0.</summary>
    private const double Rounding = 1e-9;

    public static JsonObject Json(VolumeMesh mesh, IEnumerable<string> files) =>
        new()
        {
            ["nodes"] = mesh.Nodes.Count,
            ["elements"] = mesh.ElementCount,
            ["order"] = mesh.Order,
            ["unit"] = mesh.Unit.Symbol(),
            ["volume"] = mesh.Volume,
            ["donor_volume"] = mesh.DonorVolume,
            ["mean_ratio_min"] = mesh.Quality.Min,
            ["mean_ratio_1_percent"] = mesh.Quality.FirstPercentile,
            ["mean_ratio_median"] = mesh.Quality.Median,
            ["poor_elements"] = mesh.PoorElements.Count,
            ["nodes_off_surface"] = mesh.NodesOffSurface,
            ["merged_slivers"] = mesh.MergedSlivers,
            ["faces"] = mesh.Faces.JsonBy(face => face.Name, Json),
            ["contacts"] = mesh.Contacts.JsonBy(gap => gap.Name, Json),
            ["files"] = files.Json(),
            ["warnings"] = mesh.Diagnostics.Json(Severity.Warning),
            ["diagnostics"] = mesh.Diagnostics.Json(),
            ["retries"] = mesh.Retries.Select(Json).Json(),
        };

    public static IEnumerable<string> Lines(VolumeMesh mesh, IEnumerable<string> files)
    {
        string unit = mesh.Unit.Symbol();
        yield return Phrase.Of(
            $"{mesh.ElementCount} {mesh.ElementKinds} on {mesh.Nodes.Count} nodes; "
                + $"{mesh.Elements.QualityName} {mesh.Quality.Min:F2} at worst, {mesh.Quality.FirstPercentile:F2} at the 1st percentile"
        );
        double volumeChange = 100 * (mesh.Volume / mesh.DonorVolume - 1);
        yield return Phrase.Of($"volume {mesh.Volume:G6} {unit}³, {volumeChange:+0.00;-0.00;0.00}% against the donor");
        if (mesh.MergedSlivers > 0)
            yield return $"merged {Phrase.Count(mesh.MergedSlivers, "sliver")} of the donor, each far narrower than the edge length";
        foreach (string line in mesh.Faces.SelectMany(face => Lines(face, mesh.Unit)))
            yield return line;
        foreach (ContactGap gap in mesh.Contacts)
        {
            yield return Line(gap, mesh);
            if (gap.Law is { } law)
                yield return Line(law);
        }
        if (files.Any())
            yield return "wrote " + string.Join(", ", files);
    }

    private static string Line(LawFit law) =>
        Phrase.Of(
            $"  its law, at pressures of {law.Pressures.Min:G3} to {law.Pressures.Max:G3}: CalculiX's form is within {100 * law.ClosureError:F1}% "
                + $"in closure, and {100 * Math.Abs(law.StiffnessError):F0}% in stiffness"
        );

    private static string Line(ContactGap gap, VolumeMesh mesh)
    {
        double size = Math.Cbrt(mesh.Volume);
        double least = WithoutRounding(gap.Least, size);
        double mean = WithoutRounding(gap.Mean, size);
        double greatest = WithoutRounding(gap.Greatest, size);
        var unit = DisplayUnit.For([least, greatest], mesh.Unit);
        return Phrase.Of($"{gap.Name}: gap least {unit.Of(least)}, mean {unit.Of(mean)}, greatest {unit.Text(greatest)}");
    }

    private static double WithoutRounding(double length, double scale) => Math.Abs(length) < Rounding * scale ? 0 : length;

    /// <summary>None for a face that the model does not name.</summary>
    private static IEnumerable<string> Lines(MeshFace face, LengthUnit model)
    {
        if (face.DonorFaces.Count > 0)
            yield return $"{face.Name} is {FaceLists.Describe(face.DonorFaces, model)}";
        if (face.Wavelengths is not { } band)
            yield break;
        var heights = DisplayUnit.For(face.Sq, model);
        yield return Phrase.Of(
            $"{face.Name}: Sq {heights.Text(face.Sq)}, Sdq {face.Sdq}, wavelengths {DisplayUnit.Range(band.Min, band.Max, model)}; "
                + $"edge length {DisplayUnit.Length(face.Size ?? double.NaN, model)}, {100 * face.Deviation:F1}% of Sq off the exact surface"
        );
        double mean = WithoutRounding(face.Statistics!.Mean, face.Sq);
        yield return Phrase.Of($"  on the face: {Figures(face.Statistics, heights)}, mean {heights.Of(mean):G2} {heights.Symbol}");
        if (face.SourceStatistics is { } source)
            yield return $"  its source:  {Figures(source, heights)}";
        if (face.Placement is { AreaDistortion: not null } map)
            yield return Phrase.Of($"  stretched {map.Stretch} times; d_area {map.AreaDistortion:F3}, d_angle {map.AngleDistortion:F4}");
        if (face.Placement is { Copies: > 1, IsRepeated: true } repeats)
            yield return Phrase.Of($"  {repeats.Copies} copies side by side");
        else if (face.Placement is { Copies: > 1 } tiles)
            yield return Phrase.Of($"  {tiles.Copies} blended copies, with lengths kept to {100 * tiles.LengthDistortion:F1}%");
    }

    private static string Figures(SurfaceStatistics figures, DisplayUnit heights) =>
        Phrase.Of(
            $"Sa {heights.Text(figures.Sa)}, Sq {heights.Text(figures.Sq)}, Sdq {figures.Sdq}, skewness {figures.Skewness:0.00;-0.00;0.00}, "
                + $"kurtosis {figures.Kurtosis:F2}, anisotropy {figures.Anisotropy:G3}"
        );

    /// <summary>Adds the figures to an object.</summary>
    private static JsonObject Json(SurfaceStatistics figures, JsonObject json) =>
        json.With("sa", figures.Sa)
            .With("sq", figures.Sq)
            .With("sz", figures.Sz)
            .With("sdq", figures.Sdq)
            .With("skewness", figures.Skewness.Json())
            .With("kurtosis", figures.Kurtosis.Json())
            .With("anisotropy", figures.Anisotropy.Json())
            .With("mean", figures.Mean.Json())
            .With("slope_ratio", figures.SlopeRatio.Json())
            .With("lay_degrees", figures.LayDegrees.Json());

    private static JsonObject Json(DonorFace face) =>
        new()
        {
            ["id"] = face.Id,
            ["type"] = face.Type.Lower(),
            ["area"] = face.Area,
        };

    private static JsonObject Json(Retry retry) => new() { ["stage"] = retry.Stage, ["reason"] = retry.Reason };

    private static JsonObject Json(ContactGap gap) => gap.Law is { } law ? GapJson(gap).With("law", Json(law)) : GapJson(gap);

    private static JsonObject Json(LawFit law) =>
        new()
        {
            ["pressures"] = law.Pressures.Json(),
            ["pressure_at_touch"] = law.PressureAtTouch,
            ["decay_length"] = law.DecayLength,
            ["closure_error"] = law.ClosureError,
            ["stiffness_error"] = law.StiffnessError,
        };

    private static JsonObject GapJson(ContactGap gap) =>
        new()
        {
            ["least_gap"] = gap.Least,
            ["mean_gap"] = gap.Mean,
            ["greatest_gap"] = gap.Greatest,
            ["shift"] = gap.Shift.Json(),
        };

    private static JsonObject Json(MeshFace face)
    {
        var json = new JsonObject
        {
            ["area"] = face.Area,
            ["nominal_area"] = face.NominalArea,
            ["facets"] = face.FacetCount,
            ["sq"] = face.Sq,
            ["sdq"] = face.Sdq,
            ["deviation"] = face.Deviation,
        };
        if (face.DonorFaces.Count > 0)
            json["donor_faces"] = face.DonorFaces.Select(Json).Json();
        if (face.Size is { } size)
            json["size"] = size;
        if (face is not { Wavelengths: { } band, Placement: { } placement })
            return json;
        Json(face.Statistics!, json);
        json["source"] = face.SourceStatistics is { } source ? Json(source, []) : null;
        json["unfaded"] = Json(face.UnfadedStatistics!, []);
        json["meshed"] = Json(face.MeshedStatistics!, []);
        json["seed"] = placement.Seed;
        json["wavelengths"] = band.Json();
        json["sq_unfaded"] = face.SqUnfaded;
        json["fade"] = face.Fade;
        json["scale"] = face.Scale;
        json["copies"] = placement.Copies;
        json["length_distortion"] = placement.LengthDistortion;
        json["stretch"] = placement.Stretch;
        json["area_distortion"] = placement.AreaDistortion;
        json["angle_distortion"] = placement.AngleDistortion;
        return json;
    }
}

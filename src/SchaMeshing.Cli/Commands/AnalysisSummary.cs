using System.Text.Json.Nodes;

namespace SchaMeshing.Cli;

/// <summary>What is said of an analysed scan.</summary>
internal static class AnalysisSummary
{
    public static string Reading(Scan scan)
    {
        string points = scan.GridSize is { } grid
            ? Phrase.Of($"{grid.Columns} x {grid.Rows}")
            : Phrase.Of($"{scan.PointCount + scan.MissingCount}");
        double rmsHeight = scan.RmsHeight;
        var unit = DisplayUnit.For(rmsHeight, scan.Unit);
        return Phrase.Of(
            $"Read {points} points, {scan.MissingCount} missing, "
                + $"with an RMS height of {unit.Of(rmsHeight):G7} {unit.Symbol} before levelling."
        );
    }

    public static JsonObject Json(Scan scan, ScanAnalysis analysis, TextureParameters texture)
    {
        // The coefficients, and the scan that they come from.
        JsonObject json = new CoefficientSummary(analysis.Coefficients, window: null).Json();
        json["scan"] = ScanJson(scan);

        // The map, the fit and the heights.
        json["points"] = analysis.Residuals.Length;
        json["area_distortion"] = analysis.AreaDistortion.Json();
        json["angle_distortion"] = analysis.AngleDistortion.Json();
        json["rmse"] = analysis.Rmse;
        json["sq"] = analysis.Sq;
        json["skewness"] = analysis.Skewness.Json();
        json["kurtosis"] = analysis.Kurtosis.Json();

        // The power law.
        json["hurst"] = analysis.Hurst?.Exponent;
        json["hurst_interval"] = analysis.Hurst?.Interval.Json();
        json["hurst_range"] = analysis.Hurst?.Wavelengths.Json();
        json["hurst_line_fit"] = analysis.Hurst?.LineFitExponent.Json();
        json["power_law"] = analysis.Hurst?.IsPowerLaw;
        json["fractal_dimension"] = analysis.Hurst?.FractalDimension;

        // The shape and its descriptors.
        json["fdec"] = new Vector3d(analysis.Fdec.A, analysis.Fdec.B, analysis.Fdec.C).Json();
        json["paper_wavelength"] = Math.Tau * analysis.Fdec.Radius / analysis.Coefficients.MaxIndex;
        json["descriptors"] = analysis.Descriptors.Select(Layout.Json).Json();
        json["height_descriptors"] = analysis.HeightDescriptors.Select(Layout.Json).Json();

        // The figures of the measured points.
        json["iso_25178"] = TextureSummary.ArealJson(texture);
        json["rock"] = TextureSummary.RockJson(texture.Rock);
        return WithDiagnostics(json, analysis.DiagnosticsWith(texture));
    }

    public static JsonObject ProfileJson(Scan scan, JsonObject figures, Diagnostic[] diagnostics)
    {
        var json = new JsonObject
        {
            ["unit"] = scan.Unit.Symbol(),
            ["scan"] = ScanJson(scan),
            ["profile"] = figures,
        };
        return WithDiagnostics(json, diagnostics);
    }

    public static IEnumerable<string> Lines(ScanAnalysis analysis, TextureParameters texture)
    {
        LengthUnit unit = texture.Unit;
        string Shown(double length) => DisplayUnit.Length(length, unit);
        string moments = Phrase.Of($"skewness {analysis.Skewness:F2}, kurtosis {analysis.Kurtosis:F2}");
        return Layout.Table([
            .. new CoefficientSummary(analysis.Coefficients, window: null).Heading(),
            ["map", Phrase.Of($"d_area {analysis.AreaDistortion:F4}, d_angle {analysis.AngleDistortion:F4}")],
            ["FDEC", $"a {Shown(analysis.Fdec.A)}, b {Shown(analysis.Fdec.B)}, c {Shown(analysis.Fdec.C)}"],
            ["fit", Phrase.Of($"RMSE {Shown(analysis.Rmse)} at {analysis.Residuals.Length} points")],
            ["heights", Phrase.Of($"Sq {Shown(analysis.Sq)}, Sdq {analysis.Sdq}, {moments}")],
            ["Hurst", HurstText(analysis.Hurst, unit)],
            .. TextureSummary.SurfaceRows(texture),
        ]);
    }

    private static JsonObject ScanJson(Scan scan) =>
        new()
        {
            ["points"] = scan.PointCount,
            ["missing"] = scan.MissingCount,
            ["columns"] = scan.GridSize?.Columns,
            ["rows"] = scan.GridSize?.Rows,
            ["rms_height"] = scan.RmsHeight,
        };

    private static JsonObject WithDiagnostics(JsonObject json, Diagnostic[] diagnostics) =>
        json.With("notes", diagnostics.Json(Severity.Note))
            .With("warnings", diagnostics.Json(Severity.Warning))
            .With("diagnostics", diagnostics.Json());

    private static string HurstText(HurstFit? fit, LengthUnit unit)
    {
        if (fit is null)
            return "none";
        return Phrase.Of(
            $"{fit.Exponent:F3} (95%: {fit.Interval.Min:F3} to {fit.Interval.Max:F3}) at wavelengths "
                + $"{DisplayUnit.Range(fit.Wavelengths.Min, fit.Wavelengths.Max, unit)}; the paper's line fit gives {fit.LineFitExponent:F3}"
        );
    }
}

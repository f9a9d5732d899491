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
        return Phrase.Of(
            $"Read {points} points, {scan.MissingCount} missing, "
                + $"with an RMS height of {scan.RmsHeight:G7} {scan.Unit.Symbol()} before levelling."
        );
    }

    public static JsonObject Json(Scan scan, ScanAnalysis analysis)
    {
        // The coefficients, and the scan that they come from.
        JsonObject json = new CoefficientSummary(analysis.Coefficients, window: null).Json();
        json["scan"] = new JsonObject
        {
            ["points"] = scan.PointCount,
            ["missing"] = scan.MissingCount,
            ["columns"] = scan.GridSize?.Columns,
            ["rows"] = scan.GridSize?.Rows,
            ["rms_height"] = scan.RmsHeight,
        };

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

        json["notes"] = analysis.Diagnostics.Json(Severity.Note);
        json["warnings"] = analysis.Diagnostics.Json(Severity.Warning);
        json["diagnostics"] = analysis.Diagnostics.Json();
        return json;
    }

    public static IEnumerable<string> Lines(ScanAnalysis analysis)
    {
        string unit = analysis.Coefficients.Unit!.Value.Symbol();
        string moments = Phrase.Of($"skewness {analysis.Skewness:F2}, kurtosis {analysis.Kurtosis:F2}");
        return Layout.Table([
            .. new CoefficientSummary(analysis.Coefficients, window: null).Heading(),
            ["map", Phrase.Of($"d_area {analysis.AreaDistortion:F4}, d_angle {analysis.AngleDistortion:F4}")],
            ["FDEC", Phrase.Of($"a {analysis.Fdec.A}, b {analysis.Fdec.B}, c {analysis.Fdec.C} {unit}")],
            ["fit", Phrase.Of($"RMSE {analysis.Rmse} {unit} at {analysis.Residuals.Length} points")],
            ["heights", Phrase.Of($"Sq {analysis.Sq} {unit}, Sdq {analysis.Sdq}, {moments}")],
            ["Hurst", HurstText(analysis.Hurst, unit)],
        ]);
    }

    private static string HurstText(HurstFit? fit, string unit)
    {
        if (fit is null)
            return "none";
        return Phrase.Of(
            $"{fit.Exponent:F3} (95%: {fit.Interval.Min:F3} to {fit.Interval.Max:F3}) at wavelengths "
                + $"{fit.Wavelengths.Min} to {fit.Wavelengths.Max} {unit}; the paper's line fit gives {fit.LineFitExponent:F3}"
        );
    }
}

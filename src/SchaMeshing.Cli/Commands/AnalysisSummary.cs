using System.Text.Json.Nodes;

namespace SchaMeshing.Cli;

/// <summary>What is said of an analysed scan.</summary>
internal static class AnalysisSummary
{
    public static string Reading(Scan scan) =>
        Phrase.Of(
            $"Read {(scan.GridSize is var (columns, rows) ? Phrase.Of($"{columns} x {rows}") : Phrase.Of($"{scan.PointCount + scan.MissingCount}"))} points, "
                + $"{scan.MissingCount} missing, with an RMS height of {scan.RmsHeight:G7} {scan.Unit.Symbol()} before levelling."
        );

    public static JsonObject Json(Scan scan, ScanAnalysis a)
    {
        JsonObject json = new CoefficientSummary(a.Coefficients, null).Json();
        json["scan"] = new JsonObject
        {
            ["points"] = scan.PointCount,
            ["missing"] = scan.MissingCount,
            ["columns"] = scan.GridSize?.Columns,
            ["rows"] = scan.GridSize?.Rows,
            ["rms_height"] = scan.RmsHeight,
        };
        json["points"] = a.Residuals.Length;
        json["area_distortion"] = a.AreaDistortion.Json();
        json["angle_distortion"] = a.AngleDistortion.Json();
        json["rmse"] = a.Rmse;
        json["sq"] = a.Sq;
        json["skewness"] = a.Skewness.Json();
        json["kurtosis"] = a.Kurtosis.Json();
        json["hurst"] = a.Hurst?.Exponent;
        json["hurst_interval"] = a.Hurst?.Interval.Json();
        json["hurst_range"] = a.Hurst?.Wavelengths.Json();
        json["hurst_line_fit"] = a.Hurst?.LineFitExponent.Json();
        json["power_law"] = a.Hurst?.IsPowerLaw;
        json["fractal_dimension"] = a.Hurst?.FractalDimension;
        json["fdec"] = new Vector3d(a.Fdec.A, a.Fdec.B, a.Fdec.C).Json();
        json["paper_wavelength"] = Math.Tau * a.Fdec.Radius / a.Coefficients.MaxIndex;
        json["descriptors"] = a.Descriptors.Select(Layout.Json).Json();
        json["height_descriptors"] = a.HeightDescriptors.Select(Layout.Json).Json();
        json["notes"] = a.Diagnostics.Json(Severity.Note);
        json["warnings"] = a.Diagnostics.Json(Severity.Warning);
        json["diagnostics"] = a.Diagnostics.Json();
        return json;
    }

    public static IEnumerable<string> Lines(ScanAnalysis a)
    {
        string unit = a.Coefficients.Unit!.Value.Symbol();
        return Layout.Table([
            .. new CoefficientSummary(a.Coefficients, null).Heading(),
            ["map", Phrase.Of($"d_area {a.AreaDistortion:F4}, d_angle {a.AngleDistortion:F4}")],
            ["FDEC", Phrase.Of($"a {a.Fdec.A}, b {a.Fdec.B}, c {a.Fdec.C} {unit}")],
            ["fit", Phrase.Of($"RMSE {a.Rmse} {unit} at {a.Residuals.Length} points")],
            ["heights", Phrase.Of($"Sq {a.Sq} {unit}, Sdq {a.Sdq}, skewness {a.Skewness:F2}, kurtosis {a.Kurtosis:F2}")],
            [
                "Hurst",
                a.Hurst is not { } h
                    ? "none"
                    : Phrase.Of(
                        $"{h.Exponent:F3} (95%: {h.Interval.Min:F3} to {h.Interval.Max:F3}) at wavelengths "
                            + $"{h.Wavelengths.Min} to {h.Wavelengths.Max} {unit}; the paper's line fit gives {h.LineFitExponent:F3}"
                    ),
            ],
        ]);
    }
}

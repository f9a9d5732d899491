namespace SchaMeshing.Reports;

/// <summary>A scan beside its fit, with the spectrum, the error against K, the map's distortion and the texture.</summary>
internal static class AnalysisPage
{
    /// <summary>Three cards fill a row.</summary>
    private const int CardColumns = 2;

    /// <summary>The warnings name options as <paramref name="frontEnd"/> does.</summary>
    public static Page Of(ScanAnalysis analysis, TextureParameters texture, FrontEnd frontEnd)
    {
        Coefficients coefficients = analysis.Coefficients;
        LengthUnit unit = coefficients.Unit ?? default;
        string title = $"Analysis of {coefficients.Extras?["source"]?["file"]}";
        var page = new Page(title, Figures(analysis, unit), analysis.DiagnosticsWith(texture).Messages(Severity.Warning, frontEnd));

        var across = DisplayUnit.For(coefficients.Radius, unit);
        var raster = new ScanRaster(analysis.Prepared, across);
        AddHeightMaps(page, analysis, raster, unit);
        AddSpectrum(page, analysis, across);
        AddTruncationError(page, analysis, DisplayUnit.For(analysis.Sq, unit));
        AddDistortion(page, analysis, raster);
        TextureCards.Add(page, texture, frontEnd);
        return page;
    }

    private static (string Name, string Value)[] Figures(ScanAnalysis analysis, LengthUnit unit)
    {
        string hurst = analysis.Hurst is { } fit ? Phrase.Of($"{fit.Exponent:F2} ± {fit.Interval.Max - fit.Exponent:F2}") : "none";
        return
        [
            ("Points", Phrase.Of($"{analysis.Prepared.Points.Length}")),
            ("Highest index", Phrase.Of($"{analysis.Coefficients.MaxIndex}")),
            ("Sq", DisplayUnit.Length(analysis.Sq, unit)),
            ("Sdq", Phrase.Of($"{analysis.Sdq}")),
            ("RMS residual", DisplayUnit.Length(analysis.Rmse, unit)),
            ("Hurst exponent", hurst),
        ];
    }

    private static void AddHeightMaps(Page page, ScanAnalysis analysis, ScanRaster raster, LengthUnit model)
    {
        PreparedScan scan = analysis.Prepared;
        bool isClosed = analysis.Coefficients.Basis == Basis.Sphere;
        double Height(Vector3d point) => isClosed ? point.Length : point.Z;
        Vector3d Fitted(int i) => scan.Points[i] - analysis.Residuals[i] * (scan.Normals?[i] ?? Vector3d.UnitZ);

        // The scan and its fit share one scale of colours.
        var unit = DisplayUnit.For(isClosed ? analysis.Coefficients.Radius : analysis.Sq, model);
        double[] range = [unit.Of(scan.Points.Min(Height)), unit.Of(scan.Points.Max(Height))];
        JsonObject measured = raster.Draw(i => unit.Of(Height(scan.Points[i])), unit.Symbol);
        JsonObject fitted = raster.Draw(i => unit.Of(Height(Fitted(i))), unit.Symbol);
        measured["range"] = Json.Numbers(range);
        fitted["range"] = Json.Numbers(range);
        var ofResiduals = DisplayUnit.For(analysis.Rmse, model);
        JsonObject residuals = raster.Draw(i => ofResiduals.Of(analysis.Residuals[i]), ofResiduals.Symbol);

        string scanCaption = isClosed ? "The distance from the centre." : "The height above the form.";
        string fitCaption = Phrase.Of($"The fit up to index {analysis.Coefficients.MaxIndex}, at the same points.");
        page.Add("map", CardColumns, "Scan", scanCaption, measured);
        page.Add("map", CardColumns, "Reconstruction", fitCaption, fitted);
        page.Add("map", CardColumns, "Residual", "The scan less the fit, along the normal.", residuals);
    }

    private static void AddSpectrum(Page page, ScanAnalysis analysis, DisplayUnit unit)
    {
        Coefficients coefficients = analysis.Coefficients;
        JsonObject[] powerLaw = analysis.Hurst is { } fit ? PowerLaw(fit, coefficients.Area, unit) : [];
        IEnumerable<(double, double)> bins =
            coefficients.MaxIndex < 2 ? [] : coefficients.Spectrum().Bins.Select(bin => SpectrumPoint(bin.Wavelength, bin.Density, unit));
        JsonObject chart = Json.Chart(
            $"wavelength ({unit.Symbol})",
            $"C(q) ({unit.Symbol}⁴)",
            "log",
            [.. powerLaw, Json.Curve("measured", "dots", bins)]
        );
        page.Add(
            "chart",
            CardColumns,
            "Power spectrum",
            "Ring averages of the 2D density, with the power law and its 95% interval.",
            chart
        );
    }

    /// <summary>The density is a length to the fourth power.</summary>
    private static (double, double) SpectrumPoint(double wavelength, double density, DisplayUnit unit) =>
        (unit.Of(wavelength), Math.Pow(unit.Factor, 4) * density);

    /// <summary>The band between the slopes at the ends of the interval, and the fitted line. All pass through the fit's anchor.</summary>
    private static JsonObject[] PowerLaw(HurstFit fit, double area, DisplayUnit unit)
    {
        (double variance, double anchorWavelength) = fit.Anchor;
        (double, double) At(double wavelength, double hurst) =>
            SpectrumPoint(wavelength, area * variance * Math.Pow(wavelength / anchorWavelength, 2 + 2 * hurst), unit);

        double shortest = fit.Wavelengths.Min;
        double longest = fit.Wavelengths.Max;
        (double, double)[] band =
        [
            At(shortest, fit.Interval.Min),
            At(longest, fit.Interval.Min),
            At(longest, fit.Interval.Max),
            At(shortest, fit.Interval.Max),
        ];
        (double, double)[] line = [At(shortest, fit.Exponent), At(longest, fit.Exponent)];
        return [Json.Curve("95% interval", "band", band), Json.Curve(Phrase.Of($"H = {fit.Exponent:F2}"), "fit", line)];
    }

    private static void AddTruncationError(Page page, ScanAnalysis analysis, DisplayUnit unit)
    {
        Coefficients coefficients = analysis.Coefficients;
        (double Index, double Error) ErrorAt(int index)
        {
            double droppedVariance = coefficients.Relief.Skip(Modes.Count(index)).Sum(amplitude => amplitude * amplitude);
            return (index, unit.Of(Math.Sqrt(analysis.Rmse * analysis.Rmse + droppedVariance)));
        }

        JsonObject curve = Json.Curve("error", "line", Enumerable.Range(1, coefficients.MaxIndex).Select(ErrorAt));
        JsonObject chart = Json.Chart("highest index K", $"RMS error ({unit.Symbol})", "semilog", curve);
        page.Add("chart", CardColumns, "Error against K", "Estimated from the residual and the modes above each K.", chart);
    }

    private static void AddDistortion(Page page, ScanAnalysis analysis, ScanRaster raster)
    {
        PreparedScan scan = analysis.Prepared;
        double areaPerWeight = scan.Areas.Sum() / scan.Samples.Weights.Take(scan.Areas.Length).Sum();
        JsonObject map = raster.Draw(i => Math.Log(areaPerWeight * scan.Samples.Weights[i] / scan.Areas[i]), "ln");
        string caption = Phrase.Of(
            $"The logarithm of the change in area. d_area {analysis.AreaDistortion:F3}, d_angle {analysis.AngleDistortion:F4}."
        );
        page.Add("map", CardColumns, "Distortion of the map", caption, map);
    }
}

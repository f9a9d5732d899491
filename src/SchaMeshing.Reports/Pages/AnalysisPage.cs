namespace SchaMeshing.Reports;

/// <summary>A scan beside its fit, with the spectrum, the error against K, the map's distortion and the texture.</summary>
internal static class AnalysisPage
{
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

    private static Headline[] Figures(ScanAnalysis analysis, LengthUnit unit)
    {
        string? flaw = FlawOfHeights(analysis);
        Headline OfRoughness(string name, string value) => flaw is null ? new(name, value) : Headline.Withheld(name, flaw);

        const string hurstName = "Hurst exponent";
        Headline hurst = analysis.Hurst switch
        {
            null => Headline.Withheld(hurstName, "none"),
            { IsPowerLaw: false } => Headline.Withheld(hurstName, "no power law"),
            { } fit => OfRoughness(hurstName, Phrase.Of($"{fit.Exponent:F2} ± {fit.Interval.Max - fit.Exponent:F2}")),
        };
        return
        [
            new("Points", Phrase.Of($"{analysis.Prepared.Points.Length}")),
            new("Highest index", Phrase.Of($"{analysis.Coefficients.MaxIndex}")),
            OfRoughness("Sq", DisplayUnit.Length(analysis.Sq, unit)),
            OfRoughness("Sdq of the fit", Phrase.Of($"{analysis.Sdq}")),
            new("RMS residual", DisplayUnit.Length(analysis.Rmse, unit)),
            hurst,
        ];
    }

    /// <summary>What a warning says that the heights hold beside the roughness, if anything.</summary>
    private static string? FlawOfHeights(ScanAnalysis analysis)
    {
        static bool IsOfShape(Diagnostic warning) =>
            warning is { Code: DiagnosticCode.FormLeft } or { Code: DiagnosticCode.DoubtfulFit, Option: nameof(AnalysisOptions.Form) };

        Diagnostic[] warnings = [.. analysis.Diagnostics.Where(diagnostic => diagnostic.Severity == Severity.Warning)];
        if (warnings.Any(IsOfShape))
            return "includes shape";
        return warnings.Any(warning => warning.Code == DiagnosticCode.SuspectData) ? "suspect data" : null;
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
        page.Add(CardKind.Map, CardWidth.Third, "Scan", scanCaption, measured);
        page.Add(CardKind.Map, CardWidth.Third, "Reconstruction", fitCaption, fitted);
        page.Add(CardKind.Map, CardWidth.Third, "Residual", "The scan less the fit, along the normal.", residuals);
    }

    private static void AddSpectrum(Page page, ScanAnalysis analysis, DisplayUnit unit)
    {
        Coefficients coefficients = analysis.Coefficients;
        Curve[] powerLaw = analysis.Hurst is { } fit ? PowerLaw(fit, coefficients.Area, unit) : [];
        IEnumerable<(double, double)> bins =
            coefficients.MaxIndex < 2 ? [] : coefficients.Spectrum().Bins.Select(bin => SpectrumPoint(bin.Wavelength, bin.Density, unit));
        Curve[] curves = [.. powerLaw, new("measured", CurveStyle.Dots, bins)];
        JsonObject chart = Chart.Of($"wavelength ({unit.Symbol})", $"C(q) ({unit.Symbol}⁴)", Scales.Log, curves);
        const string caption = "Ring averages of the 2D density, with the fitted line and its 95% interval.";
        page.Add(CardKind.Chart, CardWidth.Third, "Power spectrum", caption, chart);
    }

    /// <summary>The density is a length to the fourth power.</summary>
    private static (double, double) SpectrumPoint(double wavelength, double density, DisplayUnit unit) =>
        (unit.Of(wavelength), Math.Pow(unit.Factor, 4) * density);

    /// <summary>The band between the slopes at the ends of the interval, and the fitted line. All pass through the fit's anchor.</summary>
    private static Curve[] PowerLaw(HurstFit fit, double area, DisplayUnit unit)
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
        string name = fit.IsPowerLaw ? Phrase.Of($"H = {fit.Exponent:F2}") : "fitted line";
        return
        [
            new("95% interval", CurveStyle.Band, band) { Colour = 1, IsListed = false },
            new(name, CurveStyle.Line, line) { Colour = 1 },
        ];
    }

    private static void AddTruncationError(Page page, ScanAnalysis analysis, DisplayUnit unit)
    {
        Coefficients coefficients = analysis.Coefficients;
        (double Index, double Error) ErrorAt(int index)
        {
            double droppedVariance = coefficients.Relief.Skip(Modes.Count(index)).Sum(amplitude => amplitude * amplitude);
            return (index, unit.Of(Math.Sqrt(analysis.Rmse * analysis.Rmse + droppedVariance)));
        }

        var curve = new Curve("error", CurveStyle.Line, Enumerable.Range(1, coefficients.MaxIndex).Select(ErrorAt));
        JsonObject chart = Chart.Of("highest index K", $"RMS error ({unit.Symbol})", Scales.Semilog, curve);
        page.Add(CardKind.Chart, CardWidth.Third, "Error against K", "Estimated from the residual and the modes above each K.", chart);
    }

    private static void AddDistortion(Page page, ScanAnalysis analysis, ScanRaster raster)
    {
        PreparedScan scan = analysis.Prepared;
        double areaPerWeight = scan.Areas.Sum() / scan.Samples.Weights.Take(scan.Areas.Length).Sum();
        JsonObject map = raster.Draw(i => Math.Log(areaPerWeight * scan.Samples.Weights[i] / scan.Areas[i]), "ln ratio");
        string caption = Phrase.Of(
            $"The logarithm of the change in area. d_area {analysis.AreaDistortion:F3}, d_angle {analysis.AngleDistortion:F4}."
        );
        page.Add(CardKind.Map, CardWidth.Third, "Distortion of the map", caption, map);
    }
}

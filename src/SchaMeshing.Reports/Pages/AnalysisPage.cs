namespace SchaMeshing.Reports;

internal static class AnalysisPage
{
    private const int Pixels = 220,
        MostPoints = 200_000;

    public static Page Of(ScanAnalysis analysis)
    {
        (Coefficients c, PreparedScan scan) = (analysis.Coefficients, analysis.Prepared);
        string unit = (c.Unit ?? default).Symbol();
        var page = new Page(
            $"Analysis of {c.Extras?["source"]?["file"]}",
            [
                ("Points", Phrase.Of($"{scan.Points.Length}")),
                ("Highest index", Phrase.Of($"{c.MaxIndex}")),
                ("Sq", Phrase.Of($"{analysis.Sq} {unit}")),
                ("Sdq", Phrase.Of($"{analysis.Sdq}")),
                ("RMS residual", Phrase.Of($"{analysis.Rmse} {unit}")),
                ("Hurst exponent", analysis.Hurst is { } h ? Phrase.Of($"{h.Exponent:F2} ± {h.Interval.Max - h.Exponent:F2}") : "none"),
            ],
            analysis.Warnings
        );
        Func<Func<int, double>, string, JsonObject> map = Mapper(scan, unit);
        bool closed = c.Basis == Basis.Sphere;
        double Height(Vector3d p) => closed ? p.Length : p.Z;
        JsonObject measured = map(i => Height(scan.Points[i]), unit);
        JsonObject fitted = map(i => Height(scan.Points[i] - analysis.Residuals[i] * (scan.Normals?[i] ?? new(0, 0, 1))), unit);
        double[] range = [scan.Points.Min(Height), scan.Points.Max(Height)];
        (measured["range"], fitted["range"]) = (Json.Numbers(range), Json.Numbers(range));
        page.Add("map", 2, "Scan", closed ? "The distance from the centre." : "The height above the form.", measured);
        page.Add("map", 2, "Reconstruction", Phrase.Of($"The fit up to index {c.MaxIndex}, at the same points."), fitted);
        page.Add("map", 2, "Residual", "The scan less the fit, along the normal.", map(i => analysis.Residuals[i], unit));
        page.Add(
            "chart",
            2,
            "Power spectrum",
            "Ring averages of the 2D density, with the power law and its 95% interval.",
            Spectrum(analysis, unit)
        );
        page.Add(
            "chart",
            2,
            "Error against K",
            "Estimated from the residual and the modes above each K.",
            Json.Chart(
                "highest index K",
                $"RMS error ({unit})",
                "semilog",
                Json.Curve(
                    "error",
                    "line",
                    Enumerable
                        .Range(1, c.MaxIndex)
                        .Select(k => ((double)k, Math.Sqrt(analysis.Rmse * analysis.Rmse + c.Relief.Skip(Modes.Count(k)).Sum(q => q * q))))
                )
            )
        );
        double share = scan.Areas.Sum() / scan.Samples.Weights.Take(scan.Areas.Length).Sum();
        page.Add(
            "map",
            2,
            "Distortion of the map",
            Phrase.Of($"The logarithm of the change in area. d_area {analysis.AreaDistortion:F3}, d_angle {analysis.AngleDistortion:F4}."),
            map(i => Math.Log(share * scan.Samples.Weights[i] / scan.Areas[i]), "ln")
        );
        return page;
    }

    private static JsonObject Spectrum(ScanAnalysis analysis, string unit)
    {
        Coefficients c = analysis.Coefficients;
        List<JsonObject> curves = [];
        if (analysis.Hurst is { Anchor: var (variance, middle), Wavelengths: var band } fit)
        {
            double area = (c.Basis == Basis.Sphere ? 4 : 1) * Math.PI * c.Radius * c.Radius;
            (double, double) At(double wavelength, double hurst) =>
                (wavelength, area * variance * Math.Pow(wavelength / middle, 2 + 2 * hurst));
            curves.Add(
                Json.Curve(
                    "95% interval",
                    "band",
                    [
                        At(band.Min, fit.Interval.Min),
                        At(band.Max, fit.Interval.Min),
                        At(band.Max, fit.Interval.Max),
                        At(band.Min, fit.Interval.Max),
                    ]
                )
            );
            curves.Add(Json.Curve(Phrase.Of($"H = {fit.Exponent:F2}"), "fit", [At(band.Min, fit.Exponent), At(band.Max, fit.Exponent)]));
        }
        curves.Add(Json.Curve("measured", "dots", c.MaxIndex < 2 ? [] : c.Spectrum().Bins.Select(bin => (bin.Wavelength, bin.Density))));
        return Json.Chart($"wavelength ({unit})", $"C(q) ({unit}⁴)", "log", [.. curves]);
    }

    /// <summary>Makes pictures in which each pixel has the value of the nearest point: from above, or by longitude and latitude.</summary>
    private static Func<Func<int, double>, string, JsonObject> Mapper(PreparedScan scan, string unit)
    {
        bool closed = scan.Basis == Basis.Sphere;
        int[] shown =
        [
            .. Enumerable.Range(0, scan.Points.Length).Where(i => new KeyedRandom(i).Uniform() * scan.Points.Length < MostPoints),
        ];
        Vector3d[] places = Array.ConvertAll(shown, i => closed ? scan.Points[i].Unit() : scan.Points[i] with { Z = 0 });
        Bounds box = closed ? new(new(-180, -90, 0), new(180, 90, 0)) : Bounds.Of(places);
        double[] Axis(int axis) => [.. Enumerable.Range(0, Pixels).Select(i => box.Min[axis] + box.Size[axis] * (i + 0.5) / Pixels)];
        (double[] xs, double[] ys) = (Axis(0), Axis(1));
        var tree = new TriangleTree(Array.ConvertAll(places, p => new Triangle(p, p, p)));
        double thinning = scan.Points.Length / (double)shown.Length,
            usual = scan.Areas.Average();
        int[] nearest = Batches.Map(Pixels * Pixels, pixel =>
        {
            (double x, double y) = (xs[pixel % Pixels], ys[pixel / Pixels]);
            Vector3d at = closed
                ? double.CosPi(y / 180) * new Vector3d(double.CosPi(x / 180), double.SinPi(x / 180), double.TanPi(y / 180))
                : new(x, y, 0);
            int found = tree.Closest(at).Triangle;
            return closed || places[found].DistanceTo(at) < 1.5 * Math.Sqrt(thinning * Math.Max(usual, scan.Areas[shown[found]]))
                ? shown[found]
                : -1;
        });
        return (value, scale) =>
            new()
            {
                ["x"] = closed ? "longitude (°)" : $"x ({unit})",
                ["y"] = closed ? "latitude (°)" : $"y ({unit})",
                ["xs"] = Json.Numbers(xs),
                ["ys"] = Json.Numbers(ys),
                ["values"] = Json.Numbers(nearest.Select(i => i < 0 ? double.NaN : value(i))),
                ["unit"] = scale,
            };
    }
}

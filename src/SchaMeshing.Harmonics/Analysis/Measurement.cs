using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>The statistics of a scan and of its fit, and the warnings that they call for.</summary>
internal static class Measurement
{
    /// <summary>
    /// Waves shorter than this many spacings of the points are damped by facets, or mixed with shorter ones that the points miss.
    /// </summary>
    private const double SpacingsPerResolvedWave = 4;

    /// <summary>An RMS height of no more than this share of the radius is only rounding.</summary>
    private const double FlatShare = 1e-12;

    /// <summary>An RMS height of more than this share of the radius is mostly shape.</summary>
    private const double CurvedShare = 0.1;

    /// <summary>A fit of all of a scan that misses it by more than this share of its RMS height correlates with it below 0.98.</summary>
    private const double LooseShare = 0.2;

    /// <summary>A map with more area distortion than this squeezes the waves of a patch's far ends beyond what the indices hold.</summary>
    private const double UnevenMap = 0.2;

    /// <summary>For each point, the scan less the fit: along the normal where x and y were fitted too, and otherwise along z.</summary>
    public static double[] Residuals(PreparedScan scan, ChannelFit[] channels, CancellationToken cancellation)
    {
        double Residual(int i)
        {
            if (scan.Normals is null)
                return scan.Points[i].Z - channels[0].Fitted[i];
            var fitted = new Vector3d(channels[0].Fitted[i], channels[1].Fitted[i], channels[2].Fitted[i]);
            return (scan.Points[i] - fitted).Dot(scan.Normals[i]);
        }

        return Batches.Map(scan.Points.Length, Residual, PreparedScan.PointsPerBatch, cancellation);
    }

    /// <summary>The result of an analysis, whose diagnostics are the <paramref name="earlier"/> ones and then its own.</summary>
    public static ScanAnalysis Of(
        Coefficients surface,
        PreparedScan scan,
        double[] residuals,
        AnalysisOptions options,
        IEnumerable<Diagnostic> earlier
    )
    {
        // Another core works out the spectrum meanwhile.
        Task<double> sdq = Task.Run(() => surface.MaxIndex >= 2 ? Spectrum.Of(surface, window: null).Sdq : 0);

        // Each point counts by its area.
        double area = scan.Areas.Sum();
        double Mean(double[] values, Func<double, double> term)
        {
            double sum = 0;
            for (int i = 0; i < values.Length; i++)
                sum += scan.Areas[i] * term(values[i]);
            return sum / area;
        }

        // The moments of the heights.
        double[] heights = Array.ConvertAll(scan.Points, p => surface.Basis == Basis.Sphere ? p.Length : p.Z);
        double level = Mean(heights, height => height);
        double sq = Math.Sqrt(Mean(heights, height => Square(height - level)));
        double skewness = Mean(heights, height => Cube((height - level) / sq));
        double kurtosis = Mean(heights, height => FourthPower((height - level) / sq));

        // The power law, by default over all wavelengths that the points resolve.
        var shape = new ShapeDescriptors(surface);
        double spacing = Math.Sqrt(area / scan.EvenCount);
        Interval range = options.HurstRange ?? new Interval(SpacingsPerResolvedWave * spacing, double.PositiveInfinity);
        HurstFit? hurst = sq > FlatShare * surface.Radius ? HurstEstimator.Fit(surface, range, shape) : null;

        bool isCurvatureTold = earlier.Any(diagnostic => diagnostic.Code == DiagnosticCode.FormLeft);
        double rmse = Math.Sqrt(Mean(residuals, Square));
        return new ScanAnalysis(surface, scan, residuals)
        {
            Rmse = rmse,
            Sq = sq,
            Sdq = sdq.GetAwaiter().GetResult(),
            Skewness = skewness,
            Kurtosis = kurtosis,
            Hurst = hurst,
            Fdec = shape.Fdec,
            Descriptors = shape.All,
            HeightDescriptors = shape.OfHeight,
            Diagnostics =
            [
                .. earlier,
                .. Warnings(surface, sq, hurst, isCurvatureTold ? null : options.Form),
                .. LooseCover(surface, rmse / sq),
                .. LooseMap(surface, scan.Distortions.Area, rmse / sq),
            ],
        };
    }

    private static IEnumerable<Diagnostic> Warnings(Coefficients surface, double sq, HurstFit? hurst, Form? form)
    {
        if (hurst is null)
        {
            yield return Diagnostic.Warning(
                DiagnosticCode.DoubtfulFit,
                "There is no Hurst exponent: the patch is flat, or too few modes lie in the range to fit."
            );
        }
        else if (!hurst.IsPowerLaw)
        {
            yield return Diagnostic.Warning(
                DiagnosticCode.DoubtfulFit,
                $"At wavelengths of {DisplayUnit.Range(hurst.Wavelengths.Min, hurst.Wavelengths.Max, surface.Unit)} the spectrum is no power law with H from 0 to 1, so "
                    + $"the Hurst exponent means little. Look at the spectrum, and fit a straight part of it with {Option.HurstRange}."
            );
        }

        if (surface.Basis != Basis.Sphere && sq > CurvedShare * surface.Radius && form == Form.Plane)
        {
            yield return Diagnostic.Warning(
                DiagnosticCode.DoubtfulFit,
                $"The patch is far from flat, so its heights, spectrum and Hurst exponent are mostly shape. "
                    + $"Try {Option.Form.Is(Form.Quadric)}, or a smaller {Option.Radius}."
            );
        }
    }

    private static IEnumerable<Diagnostic> LooseCover(Coefficients surface, double missedShare)
    {
        if (surface.Edge is null || !(missedShare > LooseShare))
            yield break;
        yield return Diagnostic.Warning(
            DiagnosticCode.IncompleteBand,
            $"The fit misses the scan by {100 * missedShare:F0}% of its RMS height, as it holds every wave only down to {DisplayUnit.Length(surface.CompleteDownTo, surface.Unit)}. "
                + $"Raise {Option.MaxIndex}, or give the scan itself as the roughness."
        );
    }

    private static IEnumerable<Diagnostic> LooseMap(Coefficients surface, double areaDistortion, double missedShare)
    {
        if (surface.Basis == Basis.Sphere || !(areaDistortion > UnevenMap && missedShare > LooseShare))
            yield break;
        yield return Diagnostic.Warning(
            DiagnosticCode.DoubtfulFit,
            $"The fit misses the scan by {100 * missedShare:F0}% of its RMS height, and its map onto the cap has an area distortion of "
                + $"{areaDistortion:F2}, so wavelengths are not as measured. Try {Option.Patch.Is(PatchMode.Cover)}, which needs no map, "
                + $"or raise {Option.MaxIndex}."
        );
    }

    private static double Square(double x) => x * x;

    private static double Cube(double x) => x * x * x;

    private static double FourthPower(double x) => x * x * x * x;
}

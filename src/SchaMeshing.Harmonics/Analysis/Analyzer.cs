using System.Text.Json.Nodes;
using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>From a scan to its coefficients and statistics.</summary>
public static class Analyzer
{
    /// <summary>Gaps that take up more than this share of the patch give a warning, and not only a note.</summary>
    private const double LargeGapShare = 0.05;

    /// <summary>Below about 2.5 points a mode, the shortest waves slip between the points.</summary>
    private static readonly PointsPerMode OfBarePoints = new(Safe: 3.5, Least: 2.3);

    /// <summary>A mesh is also known between its vertices, so it needs fewer.</summary>
    private static readonly PointsPerMode OfMesh = new(Safe: 3, Least: 2);

    /// <summary>Prepares the scan, lays it on the cap, fits the harmonics, and measures the result.</summary>
    /// <param name="scan">The measured surface.</param>
    /// <param name="options">What to analyse, and how finely.</param>
    /// <param name="progress">Told of each stage as it begins, and as it goes on.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InputException">The scan is too small for the request, or of a shape that does not suit it.</exception>
    public static ScanAnalysis Analyze(
        Scan scan,
        AnalysisOptions? options = null,
        IProgress<Stage>? progress = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(scan);
        options ??= new AnalysisOptions();
        options.Check();
        List<Diagnostic> diagnostics = [.. scan.Diagnostics];

        using var watch = new Watch(progress, cancellation);
        watch.Begin("Preparing the patch", 0.1, 0.5);
        StartLikelyBasis(scan, options, cancellation);
        PreparedScan prepared = Preparation.Run(scan, options, diagnostics, cancellation);

        watch.Begin("Fitting the harmonics", 0.5, 0.9);
        int maxIndex = ChooseMaxIndex(prepared, options.MaxIndex, scan.Name, diagnostics);
        var basis = HarmonicBasis.Of(prepared.Basis, prepared.HalfAngleDegrees, maxIndex);
        FilledSamples filled = Gaps.Close(basis, prepared.Samples, prepared.Filler, cancellation);
        diagnostics.AddRange(DescribeGaps(filled));
        ChannelFit[] channels = HarmonicFit.Solve(basis, filled.Samples, cancellation);

        watch.Begin("Measuring", 0.9, 0.97);
        var coefficients = new Coefficients(
            prepared.Basis,
            prepared.HalfAngleDegrees,
            prepared.Radius,
            scan.Unit,
            channels[^1].Coefficients
        )
        {
            InPlane = channels.Length == 3 ? (channels[0].Coefficients, channels[1].Coefficients) : null,
            Frame = prepared.Frame,
            Edge = prepared.Outline,
            Extras = DescribeSource(scan, options),
        };
        double[] residuals = Measurement.Residuals(prepared, channels, cancellation);
        ScanAnalysis analysis = Measurement.Of(coefficients, prepared, residuals, options, diagnostics);
        analysis.Request = new AnalysisRequest(scan, options);
        return analysis;
    }

    /// <summary>The flattening keeps one core busy, so another works out the basis that will most likely be needed.</summary>
    private static void StartLikelyBasis(Scan scan, AnalysisOptions options, CancellationToken cancellation)
    {
        if (options is not { Basis: null or Basis.Cap, HalfAngleDegrees: { } halfAngle, Patch: not PatchMode.Cover })
            return;
        int maxIndex = options.MaxIndex ?? PreparedScan.UsualIndexOfDisc;
        int modeCount = Modes.Count(maxIndex);

        // Making a series computes all of the basis's tables, and the basis is cached.
        if (scan.PointCount > OfMesh.Safe * modeCount)
            _ = Task.Run(() => new Series(HarmonicBasis.Of(Basis.Cap, halfAngle, maxIndex), new double[modeCount]), cancellation);
    }

    private static int ChooseMaxIndex(PreparedScan scan, int? asked, string name, List<Diagnostic> diagnostics)
    {
        int Carried(double pointsPerMode) =>
            Math.Min(Modes.MaxIndex, (int)Math.Sqrt(scan.EvenCount / scan.MeasuredShare / pointsPerMode) - 1);
        PointsPerMode needed = scan.Filler is null ? OfBarePoints : OfMesh;
        int safe = Carried(needed.Safe);
        int most = Carried(needed.Least);
        if (safe < 2)
            throw PreparedScan.TooSmall(name, (int)scan.EvenCount);
        if (asked > most)
        {
            throw new InputException(
                DiagnosticCode.UnsuitableScan,
                $"{Option.MaxIndex.Is($"{asked}")} is too high for the {scan.Points.Length} points in the patch of {name}. "
                    + $"The highest that they carry is {most}."
            );
        }

        if (asked is null && safe < scan.UsualIndex)
        {
            Phrase note = $"The {scan.Points.Length} points carry indices up to {safe}, not the usual {scan.UsualIndex}.";
            diagnostics.Add(Diagnostic.Note(DiagnosticCode.Assumed, note));
        }
        return asked ?? Math.Min(safe, scan.UsualIndex);
    }

    private static IEnumerable<Diagnostic> DescribeGaps(FilledSamples filled)
    {
        if (filled.PointsOnFacets > 0)
        {
            string points = Phrase.Count(filled.PointsOnFacets, "point");
            yield return Diagnostic.Note(DiagnosticCode.Repaired, $"Added {points} on the facets, where the map leaves too few.");
        }
        if (filled.GuessedShare > 0)
        {
            double percent = 100 * filled.GuessedShare;
            Phrase text = $"{percent:G2}% of the patch lies in gaps. The fit is smooth there, so it has less of the short waves.";
            yield return filled.GuessedShare > LargeGapShare
                ? Diagnostic.Warning(DiagnosticCode.DoubtfulFit, text)
                : Diagnostic.Note(DiagnosticCode.Repaired, text);
        }
    }

    /// <summary>What a coefficient file records of where it came from.</summary>
    private static JsonObject DescribeSource(Scan scan, AnalysisOptions options) =>
        new()
        {
            ["source"] = new JsonObject
            {
                ["kind"] = "scan",
                ["file"] = Path.GetFileName(scan.Name),
                ["form"] = options.Form.Name(),
            },
        };

    /// <summary>How many points each mode needs.</summary>
    /// <param name="Safe">For an index that is chosen by default.</param>
    /// <param name="Least">For one that is asked for.</param>
    private readonly record struct PointsPerMode(double Safe, double Least);
}

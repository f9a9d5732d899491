using System.Text.Json.Nodes;
using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>From a scan to its coefficients and statistics.</summary>
public static class Analyzer
{
    internal const int LeastPoints = 32;
    private const int UsualIndex = 40;

    /// <summary>Prepares the scan, lays it on the cap, fits the harmonics, and measures the result.</summary>
    /// <param name="scan">The measured surface.</param>
    /// <param name="options">What to analyse, and how finely.</param>
    /// <param name="progress">Told of each stage as it begins.</param>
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
        (options ??= new AnalysisOptions()).Check();
        List<Diagnostic> diagnostics = [.. scan.Notes.Select(note => Diagnostic.Note(DiagnosticCode.Assumed, note))];
        progress?.Report(new("Preparing the patch", 0.1));

        // The flattening keeps one core busy, so another works out the basis that will most likely be needed.
        if (
            options is { Basis: null or Basis.Cap, HalfAngleDegrees: { } angle }
            && (options.MaxIndex ?? UsualIndex) is var likely
            && scan.PointCount > 3 * Modes.Count(likely)
        )
            _ = Task.Run(() => new Series(HarmonicBasis.Of(Basis.Cap, angle, likely), new double[Modes.Count(likely)]), cancellation);
        PreparedScan prepared = Prepare(scan, options, diagnostics, cancellation);

        progress?.Report(new("Fitting the harmonics", 0.5));
        var basis = HarmonicBasis.Of(prepared.Basis, prepared.HalfAngleDegrees, Index(prepared, options, scan.Name, diagnostics));
        (Samples samples, int subdivided, double guessed) = Gaps.Close(basis, prepared.Samples, prepared.Filler, cancellation);
        if (subdivided > 0)
            diagnostics.Add(
                Diagnostic.Note(
                    DiagnosticCode.Repaired,
                    $"Added {Phrase.Count(subdivided, "point")} on the facets, where the map leaves too few."
                )
            );
        if (guessed > 0)
        {
            Phrase text = $"{100 * guessed:G2}% of the patch lies in gaps. The fit is smooth there, so it has less of the short waves.";
            diagnostics.Add(
                guessed > 0.05 ? Diagnostic.Warning(DiagnosticCode.DoubtfulFit, text) : Diagnostic.Note(DiagnosticCode.Repaired, text)
            );
        }
        (double[] Coefficients, double[] Fitted)[] fit = HarmonicFit.Solve(basis, samples, cancellation);

        progress?.Report(new("Measuring", 0.9));
        var coefficients = new Coefficients(prepared.Basis, prepared.HalfAngleDegrees, prepared.Radius, scan.Unit, fit[^1].Coefficients)
        {
            InPlane = fit.Length == 3 ? (fit[0].Coefficients, fit[1].Coefficients) : null,
            Frame = prepared.Frame,
            Extras = new JsonObject
            {
                ["source"] = new JsonObject
                {
                    ["kind"] = "scan",
                    ["file"] = Path.GetFileName(scan.Name),
                    ["form"] = options.Form.ToString().ToLowerInvariant(),
                },
            },
        };
        double[] residuals = Batches.Map(
            prepared.Points.Length,
            i =>
                prepared.Normals is { } normals
                    ? (prepared.Points[i] - new Vector3d(fit[0].Fitted[i], fit[1].Fitted[i], fit[2].Fitted[i])).Dot(normals[i])
                    : prepared.Points[i].Z - fit[0].Fitted[i],
            65536,
            cancellation
        );
        return Measure(coefficients, prepared, residuals, options, diagnostics);
    }

    private static PreparedScan Prepare(Scan scan, AnalysisOptions options, List<Diagnostic> diagnostics, CancellationToken cancellation)
    {
        if (scan.PointCount < LeastPoints)
            throw DiscPatch.TooSmall(scan.Name, scan.PointCount);
        PatchMode mode = options.Patch ?? (scan.Mesh is null ? PatchMode.Disc : PatchMode.Whole);
        Vector3d? centre = options.Centre is { Z: double.NaN } above
            ? above with
            {
                Z = scan.Points.MinBy(p => double.Hypot(p.X - above.X, p.Y - above.Y)).Z,
            }
            : options.Centre;
        TriangleMesh? soup = scan.Mesh
            ?? (
                mode == PatchMode.Disc
                    ? null
                    : scan.Map?.Triangulated()
                        ?? throw new InputException($"--patch whole needs triangles, and {scan.Name} has only points. Use --patch disc.")
            );
        if (soup is null)
            return DiscPatch.Prepare(scan, null, centre, options);

        var mended = new List<string>();
        TriangleMesh mesh = PatchRepair.Clean(soup, mended);
        Patch patch = PatchRepair.Run(mesh, mended, scan.Name);
        if (mended.Count > 0)
            diagnostics.Add(Diagnostic.Note(DiagnosticCode.Repaired, $"{scan.Name} was mended: {string.Join(", ", mended)}."));
        if ((centre is not null || options.Radius is not null) && (mode == PatchMode.Whole || patch.IsClosed))
            (patch, centre) = Cut(patch, mesh, centre, options.Radius, mode, scan.Name, diagnostics);
        if (patch.Mesh.Points.Length < LeastPoints)
            throw DiscPatch.TooSmall(scan.Name, patch.Mesh.Points.Length);
        if (patch.IsClosed && options.Basis is null && mode == PatchMode.Whole)
            diagnostics.Add(Diagnostic.Note(DiagnosticCode.Assumed, $"{scan.Name} is closed, so it is expanded on the whole sphere."));
        return mode == PatchMode.Whole
            ? WholePatch.Prepare(patch, options, scan.Name, diagnostics, cancellation)
            : DiscPatch.Prepare(scan, patch, centre, options);
    }

    /// <summary>The piece of the mesh within a ball around the point of it that is nearest to the centre.</summary>
    private static (Patch, Vector3d) Cut(
        Patch whole,
        TriangleMesh mesh,
        Vector3d? centre,
        double? radius,
        PatchMode mode,
        string name,
        List<Diagnostic> diagnostics
    )
    {
        if (whole.IsClosed && (centre is null || radius is null))
            throw new InputException($"{name} is closed, so a patch of it needs both --centre and --radius.");
        Vector3d wanted = centre ?? Forms.BestPlane(whole.Mesh.Points, whole.VertexShares().Areas, default).Origin;
        Triangle nearest = mesh.Triangles().MinBy(t => t.DistanceSquared(wanted));
        Vector3d foot = nearest.At(nearest.ClosestWeights(wanted));
        double reach = radius ?? whole.Rim.Min(v => whole.Mesh.Points[v].DistanceTo(foot));
        diagnostics.Add(Diagnostic.Note(DiagnosticCode.Converted, $"Cut out the surface within {reach} of {foot}."));

        // Seen along its normal, a curved patch is narrower than the ball.
        TriangleMesh part = PatchRepair.Clip(mesh, foot, mode == PatchMode.Disc ? 1.25 * reach : reach);
        return (part.TriangleCount > 0 ? PatchRepair.Run(part, [], name, foot) : throw DiscPatch.TooSmall(name, 0), foot);
    }

    /// <summary>Below about 2.5 points a mode, the shortest waves slip between the points. A mesh is also known between its vertices.</summary>
    private static int Index(PreparedScan scan, AnalysisOptions options, string name, List<Diagnostic> diagnostics)
    {
        int Carried(double pointsPerMode) => Math.Min(Modes.MaxIndex, (int)Math.Sqrt(scan.EvenCount / pointsPerMode) - 1);
        (int safe, int most) = scan.Filler is null ? (Carried(3.5), Carried(2.3)) : (Carried(3), Carried(2));
        if (safe < 2)
            throw DiscPatch.TooSmall(name, (int)scan.EvenCount);
        if (options.MaxIndex > most)
            throw new InputException(
                $"--max-index {options.MaxIndex} is too high for the {scan.Points.Length} points in the patch of {name}. The highest that they carry is {most}."
            );
        if (options.MaxIndex is null && safe < UsualIndex)
            diagnostics.Add(
                Diagnostic.Note(
                    DiagnosticCode.Assumed,
                    $"The {scan.Points.Length} points carry indices up to {safe}, not the usual {UsualIndex}."
                )
            );
        return options.MaxIndex ?? Math.Min(safe, UsualIndex);
    }

    private static ScanAnalysis Measure(
        Coefficients c,
        PreparedScan scan,
        double[] residuals,
        AnalysisOptions options,
        List<Diagnostic> diagnostics
    )
    {
        double area = scan.Areas.Sum();
        double Mean(Func<int, double> value) => Enumerable.Range(0, residuals.Length).Sum(i => scan.Areas[i] * value(i)) / area;
        double[] heights = Array.ConvertAll(scan.Points, p => c.Basis == Basis.Sphere ? p.Length : p.Z);
        double level = Mean(i => heights[i]),
            sq = Math.Sqrt(Mean(i => (heights[i] - level) * (heights[i] - level)));
        double Moment(int power) => Mean(i => (heights[i] - level) / sq is var h ? h * h * h * (power == 4 ? h : 1) : 0);
        var shape = new ShapeDescriptors(c);

        // Waves of under four spacings are damped by facets, or mixed with shorter ones that the points miss.
        Interval range = options.HurstRange ?? new Interval(4 * Math.Sqrt(area / scan.EvenCount), double.PositiveInfinity);
        HurstFit? hurst = sq > 1e-12 * c.Radius ? HurstEstimator.Fit(c, range, shape, diagnostics) : null;
        if (hurst is null)
            diagnostics.Add(
                Diagnostic.Warning(
                    DiagnosticCode.DoubtfulFit,
                    "There is no Hurst exponent: the patch is flat, or too few modes lie in the range to fit."
                )
            );
        if (c.Basis != Basis.Sphere && sq > 0.1 * c.Radius && options.Form == Form.Plane)
            diagnostics.Add(
                Diagnostic.Warning(
                    DiagnosticCode.DoubtfulFit,
                    $"The patch is far from flat, so its heights, spectrum and Hurst exponent are mostly shape. Try {Option.Form.Is(Form.Quadric)}, or a smaller {Option.Radius}."
                )
            );
        return new ScanAnalysis(c, scan, residuals)
        {
            Rmse = Math.Sqrt(Mean(i => residuals[i] * residuals[i])),
            Sq = sq,
            Sdq = c.MaxIndex >= 2 ? c.Spectrum().Sdq : 0,
            Skewness = Moment(3),
            Kurtosis = Moment(4),
            Hurst = hurst,
            Fdec = shape.Fdec,
            Descriptors = shape.All,
            HeightDescriptors = shape.OfHeight,
            Diagnostics = diagnostics,
        };
    }
}

using SchaMeshing.Reports;

namespace SchaMeshing.Cli;

internal sealed class AnalyzeVerb()
    : Verb(
        "analyze",
        "Turn a scan into coefficients, and measure its roughness. A line profile is only measured.",
        "scha analyze stone.stl --spectrum stone.csv -o stone.scha.json"
    )
{
    private static readonly Operand Input = new(
        "SCAN",
        "A mesh (.stl, .obj, .ply), an instrument's file, an array (.npy, .mat), or a text list of points, matrix or profile."
    );
    private static readonly Flag SpectrumFile = new("spectrum", "FILE.csv", "Also write the power spectrum.", Topic.Output);

    protected override Operand[] Operands => [Input];

    protected override Flag[] Flags =>
        [
            Flag.Output("The coefficient file to write.") with
            {
                IsRequired = false,
            },
            .. Flag.AllOf<AnalysisOptions>(Topic.Fit),
            .. Flag.AllOf<TextureOptions>(Topic.TextureParameters),
            SpectrumFile,
            ReportOption.Flag,
            Flag.Unit,
            .. Flag.AllOf<ScanOptions>(Topic.ReadingFiles),
        ];

    protected override int Run(Call call)
    {
        // Refuse what can be refused before any work.
        string[] outputs = [.. new[] { call.OutputPath, call.Text(SpectrumFile) }.OfType<string>()];
        if (call.OutputPath is not null)
            OutputFiles.Prepare(call.OutputPath, FileKind.Coefficients, call.Text(Input));
        if (call.Text(SpectrumFile) is { } spectrumPath)
            OutputFiles.Prepare(spectrumPath, FileKind.Spectrum, call.Text(Input));
        var report = new ReportOption(call, call.Text(Input));
        OutputFiles.CheckDistinct([.. outputs, call.Text(ReportOption.Flag)]);
        AnalysisOptions options = call.Fill(new AnalysisOptions());
        options.Check();
        TextureOptions textureOptions = call.Fill(new TextureOptions());
        textureOptions.Check();

        using var watch = new Watch(call, call.Cancellation);
        watch.Begin("Reading the scan", 0, 0.1);
        Scan scan = call.LoadScan(Input);
        call.Note(AnalysisSummary.Reading(scan));
        if (scan.IsProfile)
            return RunOnProfile(call, scan, textureOptions, options);
        (ScanAnalysis analysis, TextureParameters texture) = Measure(call, scan, textureOptions, options);

        watch.Begin("Writing", 0.97, 1);
        var files = new List<(string, Action<Stream>)>();
        if (call.OutputPath is { } output)
            files.Add((output, stream => CoefficientFile.Write(stream, analysis.Coefficients)));
        if (call.Text(SpectrumFile) is { } table)
            files.Add((table, stream => analysis.Coefficients.Spectrum().WriteCsv(stream, scan.Unit)));
        OutputFiles.Write(files, call.Cancellation);
        string[] reported = report.Write(() => Report.Of(analysis, texture, FrontEnd.CommandLine));
        call.Report(new("Done", 1));
        call.Show([.. analysis.DiagnosticsWith(texture).Except(scan.Diagnostics)]);
        return call.Finish(
            () => AnalysisSummary.Json(scan, analysis, texture),
            [.. AnalysisSummary.Lines(analysis, texture), .. outputs.Select(path => "wrote " + path), .. reported]
        );
    }

    /// <summary>Much of the analysis keeps only one core busy, so the texture is worked out beside it.</summary>
    private static (ScanAnalysis, TextureParameters) Measure(Call call, Scan scan, TextureOptions textureOptions, AnalysisOptions options)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(call.Cancellation);
        CancellationToken untilStopped = stop.Token;
        Task<TextureParameters> texture = Task.Run(() => TextureParameters.Of(scan, textureOptions, options, untilStopped), untilStopped);
        try
        {
            ScanAnalysis analysis = Analyzer.Analyze(scan, options, call, call.Cancellation);
            return (analysis, texture.GetAwaiter().GetResult());
        }
        finally
        {
            stop.Cancel();
        }
    }

    private static int RunOnProfile(Call call, Scan scan, TextureOptions textureOptions, AnalysisOptions options)
    {
        if (call.OutputPath is not null || call.Has(SpectrumFile) || call.Has(ReportOption.Flag))
        {
            throw new InputException(
                DiagnosticCode.UnsuitableScan,
                $"{scan.Name} is a line profile, so it has no coefficients, spectrum or report. "
                    + $"Leave out -o, {SpectrumFile.Name} and {ReportOption.Flag.Name} to see its figures, "
                    + $"and give the file itself to {Option.Roughness} to put it on a face."
            );
        }

        var texture = TextureParameters.Of(scan, textureOptions, options, call.Cancellation);
        ProfileParameters profile = texture.Profile!;
        OptionName[] ofTheFit = [Option.MaxIndex, Option.Basis, Option.HalfAngle, Option.Patch, Option.HurstRange];
        IEnumerable<Diagnostic> ignored =
            from option in ofTheFit
            where call.Text(option) is not null
            select Diagnostic.Warning(DiagnosticCode.OptionIgnored, $"{option} does nothing, as a line profile is not fitted.");
        Diagnostic[] diagnostics = [.. texture.Diagnostics, .. ignored];
        call.Report(new("Done", 1));
        call.Show([.. diagnostics.Except(scan.Diagnostics)]);
        return call.Finish(
            () => AnalysisSummary.ProfileJson(scan, TextureSummary.ProfileJson(profile, textureOptions), diagnostics),
            Layout.Table(TextureSummary.ProfileRows(texture, profile))
        );
    }
}

using SchaMeshing.Reports;

namespace SchaMeshing.Cli;

internal sealed class AnalyzeVerb()
    : Verb(
        "analyze",
        "Turn a scan into coefficients, and measure its roughness.",
        "scha analyze stone.stl --spectrum stone.csv -o stone.scha.json"
    )
{
    private static readonly Operand Input = new(
        "SCAN",
        "A mesh (.stl, .obj, .ply), an instrument file (.x3p, .sdf), or a text list of points or matrix of heights."
    );
    private static readonly Flag SpectrumFile = new("spectrum", "FILE.csv", "Also write the power spectrum.");

    protected override Operand[] Operands => [Input];

    protected override Flag[] Flags =>
        [
            Flag.Output("The coefficient file to write.") with
            {
                IsRequired = false,
            },
            .. Flag.AllOf<AnalysisOptions>(),
            SpectrumFile,
            ReportOption.Flag,
            Flag.Unit,
            .. Flag.AllOf<ScanOptions>(),
        ];

    protected override int Run(Call call)
    {
        // Refuse what can be refused before any work.
        string[] outputs = [.. new[] { call.OutputPath, call.Text(SpectrumFile) }.OfType<string>()];
        OutputFiles.Check(outputs, [call.Text(Input)]);
        var report = new ReportOption(call, call.Text(Input));
        AnalysisOptions options = call.Fill(new AnalysisOptions());
        options.Check();

        call.Report(new("Reading the scan", 0));
        Scan scan = call.LoadScan(Input);
        call.Note(AnalysisSummary.Reading(scan));
        ScanAnalysis analysis = Analyzer.Analyze(scan, options, call, call.Cancellation);

        var files = new List<(string, Action<Stream>)>();
        if (call.OutputPath is { } output)
            files.Add((output, stream => CoefficientFile.Write(stream, analysis.Coefficients)));
        if (call.Text(SpectrumFile) is { } table)
            files.Add((table, stream => analysis.Coefficients.Spectrum().WriteCsv(stream, scan.Unit)));
        OutputFiles.Write(files, call.Cancellation);
        string[] reported = report.Write(() => Report.Of(analysis, FrontEnd.CommandLine));
        call.Report(new("Done", 1));
        call.Show(analysis.Diagnostics);
        return call.Finish(
            () => AnalysisSummary.Json(scan, analysis),
            [.. AnalysisSummary.Lines(analysis), .. outputs.Select(path => "wrote " + path), .. reported]
        );
    }
}

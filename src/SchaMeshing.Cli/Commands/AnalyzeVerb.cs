using SchaMeshing.Reports;

namespace SchaMeshing.Cli;

internal sealed class AnalyzeVerb()
    : Verb(
        "analyze",
        "Turn a scan into coefficients, and measure its roughness.",
        "scha analyze stone.stl --spectrum stone.csv -o stone.scha.json"
    )
{
    protected override (string, string)[] Arguments =>
        [("SCAN", "A mesh (.stl, .obj, .ply), an instrument file (.x3p, .sdf), or a text list of points or matrix of heights.")];

    protected override Flag[] Flags =>
        [
            Flag.Output("The coefficient file to write.") with
            {
                Required = false,
            },
            new("--max-index", "K", "The highest index. Default: 40, or less where the points cannot carry it."),
            new("--basis", "cap|hemisphere|sphere", "Default: cap, or sphere for a closed scan."),
            new("--half-angle", "DEG|auto", "The cap's half-angle; auto finds the one of least area distortion. Default: 10."),
            new("--patch", "whole|disc", "Flatten all of a mesh, or project a disc. Default: whole for meshes, and otherwise disc."),
            new("--centre", "X,Y[,Z]", "The centre of the disc to cut out. Default: the middle of the scan."),
            new("--radius", "LENGTH", "The radius of the disc to cut out. Default: the largest that fits."),
            new("--form", "plane|quadric", "The shape to remove first. Default: plane."),
            new("--hurst-range", "MIN,MAX", "The wavelengths to fit the Hurst exponent to. Default: all that the points resolve well."),
            new("--spectrum", "FILE.csv", "Also write the power spectrum."),
            ReportOption.Flag,
            SharedFlags.ScanUnit,
            SharedFlags.Spacing,
            SharedFlags.Unit,
            SharedFlags.MaxFileSize,
            SharedFlags.MaxPoints,
        ];

    protected override int Run(Call call)
    {
        string input = call.Argument("SCAN");
        string[] outputs = [.. new[] { call.Text("output"), call.Text("spectrum") }.OfType<string>()];
        OutputFiles.Check(outputs, [input]);
        var report = new ReportOption(call, input);
        var usual = new AnalysisOptions();
        var options = new AnalysisOptions
        {
            MaxIndex = call.Count("max-index"),
            Basis = call.Text("basis") is { } name ? Modes.ParseBasis(name, "--basis") : null,
            HalfAngleDegrees = "auto".Equals(call.Text("half-angle"), StringComparison.OrdinalIgnoreCase)
                ? null
                : call.Number("half-angle") ?? usual.HalfAngleDegrees,
            Patch = call.Choice("patch", ("whole", PatchMode.Whole), ("disc", PatchMode.Disc)),
            Centre =
                call.Text("centre") is { } text && text.Count(',') == 1
                    ? Units.Point(text + ",0", call.ModelUnit, "--centre") with
                    {
                        Z = double.NaN,
                    }
                    : call.Point("centre"),
            Radius = call.Length("radius"),
            Form = call.Choice("form", ("plane", Form.Plane), ("quadric", Form.Quadric)) ?? usual.Form,
            HurstRange = call.Wavelengths("hurst-range"),
        };
        options.Check();
        call.Report(new("Reading the scan", 0));
        Scan scan = call.LoadScan(input);
        call.Note([AnalysisSummary.Reading(scan)]);
        ScanAnalysis analysis = Analyzer.Analyze(scan, options, call, call.Cancellation);

        var files = new List<(string, Action<Stream>)>();
        if (call.Text("output") is { } output)
            files.Add((output, stream => CoefficientFile.Write(stream, analysis.Coefficients)));
        if (call.Text("spectrum") is { } table)
            files.Add((table, stream => analysis.Coefficients.Spectrum().WriteCsv(stream, scan.Unit)));
        OutputFiles.Write(files, call.Cancellation);
        string[] reported = report.Write(() => Report.Of(analysis));
        call.Report(new("Done", 1));
        call.Note(analysis.Notes);
        call.Warn(analysis.Warnings);
        return call.Finish(
            () => AnalysisSummary.Json(scan, analysis),
            [.. AnalysisSummary.Lines(analysis), .. outputs.Select(path => "wrote " + path), .. reported]
        );
    }
}

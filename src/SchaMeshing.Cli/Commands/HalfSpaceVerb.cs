using SchaMeshing.Reports;

namespace SchaMeshing.Cli;

internal sealed class HalfSpaceVerb()
    : Verb(
        "halfspace",
        "Press a rough surface on a flat, for its true area, mean gap and stiffness.",
        "scha halfspace ground.x3p --young 210000 --poisson 0.3 --pressures 10,30,100 -o curve.csv --report contact.html"
    )
{
    private static readonly Operand Source = new("SOURCE", "A scan, a line profile or a coefficient file. Leave it out for --hurst.")
    {
        IsOptional = true,
    };

    /// <summary>Those of a roughness that do not place it on a face.</summary>
    private static IEnumerable<Flag> SurfaceFlags =>
        Flag.AllOf<Roughness>(Topic.Roughness).Where(flag => flag.Topic != Topic.Placement && flag.Key != Option.Roughness.Key);

    protected override Operand[] Operands => [Source];

    protected override Flag[] Flags =>
        [
            Flag.Output("Write the curve to this .csv file.") with
            {
                IsRequired = false,
            },
            ReportOption.Flag,
            .. Flag.AllOf<HalfSpaceOptions>(Topic.Contact),
            .. SurfaceFlags,
            new(SurfaceValues.Second.Key, "FILE", "The other body's surface: a file, as SOURCE. Default: flat.", Topic.SecondSurface),
            .. SurfaceFlags.Select(ForSecondSurface),
            .. Flag.AllOf<ScanOptions>(Topic.ReadingFiles).Where(flag => flag.Key != Option.MaxFileSize.Key),
            Flag.Unit,
        ];

    protected override int Run(Call call)
    {
        // Refuse what can be refused before any work. The parser has seen to it that the first three options are given.
        string? source = call.Text(Source) is { Length: > 0 } path ? path : null;
        string? secondSource = call.Text(SurfaceValues.Second);
        var blank = new HalfSpaceOptions
        {
            Young = 0,
            Poisson = 0,
            Pressures = [],
            Unit = call.ModelUnit,
        };
        HalfSpaceOptions options = call.Fill(blank);
        options.Check();
        string? output = call.OutputPath;
        if (output is not null)
            HalfSpaceTable.Prepare(output, source, secondSource);
        var report = new ReportOption(call, source, secondSource, output);
        if (source is null && call.Text(Option.Hurst) is null)
        {
            throw new InputException(
                DiagnosticCode.MissingOption,
                $"There is no surface to press. Give a scan or a coefficient file, or {Option.Hurst} for a synthetic one."
            );
        }

        (Roughness first, Roughness? second) = SurfaceValues.Read(call, source, secondSource);
        HalfSpaceResult result = HalfSpace.Solve(first, options with { SecondRoughness = second }, call, call.Cancellation);
        call.Show(result.Diagnostics);
        if (output is not null)
            result.SaveCsv(output);
        string[] reported = report.Write(() => Report.Of(result, FrontEnd.CommandLine));
        string[] written = output is null ? [] : ["wrote " + output];
        return call.Finish(() => HalfSpaceSummary.Json(result), [.. HalfSpaceSummary.Lines(result), .. written, .. reported]);
    }

    private static Flag ForSecondSurface(Flag flag) =>
        new(
            SurfaceValues.SecondPrefix + flag.Key,
            flag.Value,
            $"As {flag.Name}, for the second surface.",
            flag.Topic == Topic.Level ? Topic.LevelOfSecondSurface : Topic.SecondSurface
        );
}

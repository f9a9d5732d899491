using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>The steps from a scan to its <see cref="TextureParameters"/>: the part, the form, the filters and the figures.</summary>
internal sealed class TextureEvaluation(Scan scan, TextureOptions options, AnalysisOptions analysis, CancellationToken cancellation)
{
    private const int DegreesBetweenDirections = 15;

    /// <summary>With fewer spacings than this in a cut-off, the sampled weights pass over 51% of a wave of that length.</summary>
    private const double LeastSpacingsInCutoff = 3.6;

    /// <summary>At a step of fewer spacings than this, interpolation can take over 2% from the Z2 of a self-affine surface.</summary>
    private const double LeastSpacingsInPlainStep = 2;

    private readonly List<Diagnostic> diagnostics = [.. scan.Diagnostics];

    public TextureParameters Run() => scan.IsProfile ? OfProfile() : OfSurface();

    private TextureParameters OfProfile()
    {
        if (analysis.Centre is not null || analysis.Radius is not null)
        {
            throw new InputException(
                DiagnosticCode.ConflictingOptions,
                $"{Option.Centre} and {Option.Radius} cut a disc out of a surface, and {scan.Name} is a line profile."
            );
        }

        // A surface has these from its analysis, which a profile never gets.
        diagnostics.AddRange(ScanFaults.Of(scan));
        diagnostics.AddRange(
            new LevelledScan(scan, analysis.Form).Diagnostics.Where(told =>
                told.Code is DiagnosticCode.FormLeft or DiagnosticCode.Converted
            )
        );
        EvaluatedSurface line = Filtered(new MeasuredHeights(scan, analysis.Form, disc: null, diagnostics).Run());
        ProfileParameters profile = ProfileEvaluation.Of(line, options.LongCutoff, StepOn(line), scan, diagnostics);
        diagnostics.AddRange(TseCruden.Describe([profile.Z2], profile.Step, line.Spacing, scan.Unit));
        return new TextureParameters(scan.Unit, options, [.. diagnostics]) { Profile = profile };
    }

    private TextureParameters OfSurface()
    {
        ScanDisc? disc;
        EvaluatedSurface levelled;
        try
        {
            disc = ScanDisc.Asked(scan, analysis, cancellation);
            levelled = new MeasuredHeights(StrayPoints.Without(scan), analysis.Form, disc, diagnostics).Run();
        }
        catch (InputException unsuitable)
        {
            diagnostics.Add(Diagnostic.Note(unsuitable.Diagnostic.Code, $"There are no ISO 25178 figures, and no JRC. {unsuitable.Text}"));
            return new TextureParameters(scan.Unit, options, [.. diagnostics]);
        }

        EvaluatedSurface surface = Filtered(levelled);
        if (levelled.Scattered is not null)
            DescribeResampling(surface);
        ArealParameters areal = new ArealEvaluation(surface, scan, diagnostics, cancellation).Run(disc);
        JointRoughness rock = RockOf(surface);
        return new TextureParameters(scan.Unit, options, [.. diagnostics]) { Areal = areal, Rock = rock };
    }

    private JointRoughness RockOf(EvaluatedSurface surface)
    {
        double step = StepOn(surface);
        JointDirection Direction(int i)
        {
            double degrees = i * DegreesBetweenDirections;
            return new JointDirection(degrees, Gradients.RmsSlope(surface.Grid, step, degrees));
        }

        JointDirection[] directions = Batches.Map(180 / DegreesBetweenDirections, Direction, batch: 1, cancellation);
        diagnostics.AddRange(TseCruden.Describe(Array.ConvertAll(directions, each => each.Z2), step, surface.Spacing, scan.Unit));
        if (surface.Scattered is null && step < LeastSpacingsInPlainStep * surface.Spacing)
        {
            Phrase text = "At a step this close to the spacing, Z2 is a little low off the axes, where heights are interpolated.";
            diagnostics.Add(Diagnostic.Note(DiagnosticCode.Converted, text));
        }
        return new JointRoughness(step, directions);
    }

    private double StepOn(EvaluatedSurface surface) => options.JrcStep ?? TseCruden.DefaultStep(surface, scan.Unit);

    private EvaluatedSurface Filtered(EvaluatedSurface surface)
    {
        if (options.ShortCutoff is { } shortCutoff)
        {
            CheckCutoff(TextureOptions.ShortCutoffName, shortCutoff, surface);
            surface = surface.LowPassed(shortCutoff, cancellation);
        }
        if (options.LongCutoff is { } longCutoff)
        {
            CheckCutoff(TextureOptions.LongCutoffName, longCutoff, surface);
            surface = surface.HighPassed(longCutoff, cancellation);
        }
        return surface;
    }

    private void CheckCutoff(OptionName option, double cutoff, EvaluatedSurface surface)
    {
        void Warn(Phrase cause) =>
            diagnostics.Add(
                Diagnostic.Warning(
                    DiagnosticCode.IncompleteBand,
                    $"{option} is {Shown(cutoff)}, but {cause}, so the figures are not those of that cut-off."
                )
            );

        if (cutoff < LeastSpacingsInCutoff * surface.Spacing)
            Warn($"the points are {Shown(surface.Spacing)} apart");
        if (cutoff > surface.Width)
            Warn($"what was measured is only {Shown(surface.Width)} across");
    }

    private void DescribeResampling(EvaluatedSurface surface)
    {
        string taken = surface switch
        {
            { OfFacets: not null } => "Sal, Str, Std and Z2",
            { Scattered: not null } => "Sdq, Sdr, Sal, Str, Std and Z2",
            _ => "The ISO 25178 figures and Z2",
        };
        Phrase text = $"{taken} are of {scan.Name} on a grid of {Shown(surface.Grid.SpacingX)}, which can change slopes by 5% or more.";
        diagnostics.Add(Diagnostic.Note(DiagnosticCode.Converted, text));
    }

    private string Shown(double length) => DisplayUnit.Length(length, scan.Unit);
}

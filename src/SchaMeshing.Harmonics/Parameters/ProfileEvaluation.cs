using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>Takes the figures of a line profile.</summary>
internal static class ProfileEvaluation
{
    /// <summary>The standards' default number of sampling lengths.</summary>
    private const int UsualSections = 5;

    /// <summary>A trace may lack this share of a cut-off and still count as a whole number of them, as one cut to length does.</summary>
    private const double LengthTolerance = 0.01;

    public static ProfileParameters Of(EvaluatedSurface line, double? longCutoff, double step, Scan scan, List<Diagnostic> diagnostics)
    {
        // The evaluation length lies in the middle of what was measured.
        double spacing = line.Grid.SpacingX;
        int first = Array.FindIndex(line.Grid.Heights, double.IsFinite);
        int count = Array.FindLastIndex(line.Grid.Heights, double.IsFinite) - first + 1;
        Sections sections = Divide(count, longCutoff / spacing, scan, diagnostics);
        int evaluated = Math.Min(count, (int)Math.Round(sections.Count * sections.Points));
        double[] heights = line.Grid.Heights.AsSpan(first + (count - evaluated) / 2, evaluated).ToArray();
        if (!heights.Any(double.IsFinite))
            throw new InputException(
                DiagnosticCode.UnsuitableScan,
                $"The middle of {scan.Name}, which is evaluated, has no measured point."
            );
        HeightMap profile = line.Grid with { Columns = evaluated, Heights = heights };

        // Its figures as a whole.
        var moments = new HeightMoments(new WeightedHeights(heights, Areas: null), line.Width);
        double? rdq = Gradients.RmsSlope(profile, spacing, degrees: 0);
        double? z2 = Gradients.RmsSlope(profile, step, degrees: 0);

        // Those of each sampling length that has a measured point.
        int Start(int section) => (int)((long)section * evaluated / sections.Count);
        double[] Measured(int section) => Array.FindAll(heights[Start(section)..Start(section + 1)], double.IsFinite);
        double[][] measured = [.. Enumerable.Range(0, sections.Count).Select(Measured).Where(section => section.Length > 0)];

        void Note(Phrase text) => diagnostics.Add(Diagnostic.Note(DiagnosticCode.DoubtfulFit, text));
        if (moments.IsFlat)
            Note($"{scan.Name} is flat above its form, so it has no Rsk or Rku.");
        if (rdq is null)
            Note($"There is no Rdq: no two neighbouring points of {scan.Name} were measured.");
        if (measured.Length < sections.Count)
            Note($"Rp, Rv and Rz are means over {measured.Length} of {sections.Count} sampling lengths, as the others hold no point.");

        return new ProfileParameters
        {
            EvaluationLength = evaluated * spacing,
            SamplingLength = evaluated * spacing / sections.Count,
            SamplingLengthCount = measured.Length,
            Ra = moments.MeanDistance,
            Rq = moments.Rms,
            Rp = measured.Average(section => section.Max()) - moments.Mean,
            Rv = moments.Mean - measured.Average(section => section.Min()),
            Rt = moments.Peak + moments.Pit,
            Rsk = moments.Skewness,
            Rku = moments.Kurtosis,
            Rdq = rdq,
            Step = step,
            Z2 = z2,
            Jrc = TseCruden.Jrc(z2),
        };
    }

    /// <summary>As many cut-offs as fit once half of one is left at each end, where the filter runs in. The cut-off is in points.</summary>
    private static Sections Divide(int points, double? cutoff, Scan scan, List<Diagnostic> diagnostics)
    {
        if (cutoff is not { } pointsInCutoff)
        {
            Phrase text =
                $"Without {TextureOptions.LongCutoffName} the figures include the waviness, as the standards' Pa and Pq do, "
                + $"and Rz is the mean over fifths of the profile.";
            diagnostics.Add(Diagnostic.Note(DiagnosticCode.Assumed, text));
            return new Sections(UsualSections, (double)points / UsualSections);
        }

        double sectionPoints = Math.Max(1, pointsInCutoff);
        int count = (int)(points / sectionPoints + LengthTolerance) - 1;
        if (count >= 1)
            return new Sections(count, sectionPoints);
        Phrase warning =
            $"{scan.Name} is shorter than twice {TextureOptions.LongCutoffName}, so all of it is one sampling length, ends included.";
        diagnostics.Add(Diagnostic.Warning(DiagnosticCode.IncompleteBand, warning));
        return new Sections(1, points);
    }

    /// <summary>The number of sampling lengths, and the points in each.</summary>
    private readonly record struct Sections(int Count, double Points);
}

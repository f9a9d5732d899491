using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>Takes the figures of ISO 25178-2 from a surface, and tells <paramref name="diagnostics"/> of those that it has not.</summary>
internal sealed class ArealEvaluation(EvaluatedSurface surface, Scan scan, List<Diagnostic> diagnostics, CancellationToken cancellation)
{
    /// <summary>Above this Str, a surface is usually held to have no lay.</summary>
    private const double IsotropicStr = 0.5;

    /// <summary>A correlation length of fewer spacings than this is mostly interpolation.</summary>
    private const double LeastSpacingsInSal = 2;

    /// <summary>An RMS height of more than this share of the width, or a tenth of a disc's radius, is mostly shape.</summary>
    private const double CurvedShare = 0.0564;

    public ArealParameters Run(ScanDisc? disc)
    {
        WeightedHeights heights = surface.Heights();
        var moments = new HeightMoments(heights, surface.Width);
        DescribeRelief(moments);
        Core? core = moments.IsFlat ? null : new MaterialRatioCurve(heights, moments).FindCore();

        HybridParameters? ofCells = Gradients.OfCells(surface.Grid);
        HybridParameters? hybrid = ofCells is null ? null : surface.OfFacets ?? ofCells;
        if (hybrid is null)
            Note($"There is no Sdq, Sdr, Sal, Str or Std: no four neighbouring points of {scan.Name} were measured.");
        SpatialParameters spatial = moments.IsFlat || hybrid is null ? default : Spatial();

        return new ArealParameters
        {
            Centre = disc?.Centre,
            Radius = disc?.Radius,
            Area = surface.Area,
            PointCount = surface.PointCount,
            Sa = moments.MeanDistance,
            Sq = moments.Rms,
            Sp = moments.Peak,
            Sv = moments.Pit,
            Ssk = moments.Skewness,
            Sku = moments.Kurtosis,
            Sdq = hybrid?.RmsGradient,
            Sdr = 100 * hybrid?.AddedArea,
            Sal = spatial.Sal,
            Str = spatial.Str,
            Std = spatial.Std,
            Sk = core?.Height,
            Spk = core?.ReducedPeak,
            Svk = core?.ReducedDale,
            Smr1 = 100 * core?.UpperRatio,
            Smr2 = 100 * core?.LowerRatio,
        };
    }

    private void DescribeRelief(HeightMoments moments)
    {
        if (moments.IsFlat)
            Note($"{scan.Name} is flat above its form, so it has no Ssk, Sku, Sal, Str, Std or Sk.");
        if (moments.Rms > CurvedShare * surface.Width)
        {
            Phrase text =
                $"The ISO 25178 figures and Z2 are mostly shape, as {scan.Name} is far from flat. "
                + $"Remove that with {Option.Form} or {TextureOptions.LongCutoffName}.";
            diagnostics.Add(Diagnostic.Warning(DiagnosticCode.DoubtfulFit, text));
        }
    }

    private SpatialParameters Spatial()
    {
        const double threshold = CorrelationLengths.Threshold;
        double mean = new WeightedHeights(surface.Grid.Heights, Areas: null).Mean();
        var lengths = new CorrelationLengths(surface.Grid, mean, cancellation);
        double std = AngularSpectrum.StrongestDirection(surface.Grid, mean, cancellation);
        if (lengths.Shortest is not { } sal)
        {
            Note(
                $"There is no Sal or Str: {scan.Name} is too narrow, or has too many gaps, to show its autocorrelation fall to {threshold}."
            );
            return new SpatialParameters(Sal: null, Str: null, std);
        }

        double ratio = sal / lengths.Longest;
        if (sal < LeastSpacingsInSal * surface.Spacing)
            Note($"Sal and Str are only rough: the autocorrelation falls within {LeastSpacingsInSal} spacings of the points.");
        if (!lengths.FallsEveryWay)
            Note(
                $"There is no Str: in some direction the autocorrelation stays above {threshold} over half the scan. It is under {ratio:G2}."
            );
        else if (ratio > IsotropicStr)
            Note($"Std means little: with an Str above {IsotropicStr}, the surface has no one lay.");
        return new SpatialParameters(sal, lengths.FallsEveryWay ? ratio : null, std);
    }

    private void Note(Phrase text) => diagnostics.Add(Diagnostic.Note(DiagnosticCode.DoubtfulFit, text));

    private readonly record struct SpatialParameters(double? Sal, double? Str, double? Std);
}

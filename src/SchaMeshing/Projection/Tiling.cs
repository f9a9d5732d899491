using System.Numerics;
using SchaMeshing.Harmonics;

namespace SchaMeshing;

/// <summary>
/// Covers a selection with overlapping copies of the patch, each on its own chart and from its own part of the patch.
/// The squares of their weights sum to 1, which keeps the variance where independent copies overlap.
/// </summary>
internal sealed class Tiling : IPattern
{
    /// <summary>The rim of a patch is rougher than the rest, since every mode has a crest there.</summary>
    public const double UsableShare = 0.9;

    /// <summary>The share of the selection that may have projected copies without a warning.</summary>
    private const double NotableProjectedShare = 0.1;

    private readonly CopyLayout layout;
    private readonly FieldStatistics statistics;

    /// <summary>Null for a source without modes, which cannot be filtered.</summary>
    private readonly SpectralEqualisation? equalisation;

    private Tiling(IHeightField field, CopyLayout layout, FieldStatistics statistics)
    {
        this.layout = layout;
        this.statistics = statistics;
        if (field is HarmonicField harmonic)
            equalisation = new SpectralEqualisation(
                harmonic,
                [.. layout.Copies.Select(copy => new SourceDisc(copy.Offset, copy.Radius))],
                Weight
            );
        double meanSquareDistortion =
            layout.Copies.Sum(copy => copy.Share * Math.Pow(copy.Distortion, 2)) / layout.Copies.Sum(copy => copy.Share);
        Placement = new Placement { Copies = layout.Copies.Count, LengthDistortion = Math.Sqrt(meanSquareDistortion) };
    }

    public Placement Placement { get; }

    public static Tiling Of(string name, IHeightField field, Site site, List<Diagnostic> warnings, CancellationToken cancellation)
    {
        var statistics = FieldStatistics.Of(field);
        FieldStatistics.RequireRelief(name, statistics.Mean, statistics.Sq, statistics.Sdq);

        // Copies are laid one after another, which leaves the other cores free to sum the modes.
        Task summing = field is HarmonicField modes ? Task.Run(modes.Prepare, cancellation) : Task.CompletedTask;
        var layout = new CopyLayout(name, field.Radius, statistics, site, cancellation);
        summing.GetAwaiter().GetResult();
        if (layout.ProjectedShare > NotableProjectedShare)
        {
            warnings.Add(
                Diagnostic.Warning(
                    DiagnosticCode.Distorted,
                    $"About {100 * layout.ProjectedShare:F0}% of the selection curves too tightly for waves of length {layout.NarrowestRadius}. "
                        + $"The roughness is projected there, which lengthens its waves."
                )
            );
        }
        return new Tiling(field, layout, statistics);
    }

    public ISurfaceHeights Lay(IHeightField field)
    {
        IHeightField levelled =
            equalisation is not null && field is HarmonicField harmonic
                ? equalisation.Apply(harmonic)
                : new LevelledField(field, statistics.Mean, gain: 1);
        return new Blend(layout, levelled);
    }

    /// <summary>A copy's weight, by the share of the way to its rim: (1 − s²)^2.5, which ends without a kink.</summary>
    private static double Weight(double share)
    {
        double inside = 1 - share * share;
        return inside * inside * Math.Sqrt(inside);
    }

    private sealed class Blend(CopyLayout layout, IHeightField field) : ISurfaceHeights
    {
        public double HeightAt(SurfacePoint point)
        {
            double sum = 0;
            double squaredWeights = 0;
            foreach (CopyHit hit in layout.Covering(point))
            {
                double weight = Weight(hit.ShareToRim);
                Complex place = hit.PlaceInSource;
                sum += weight * field.HeightAt(place.Real, place.Imaginary);
                squaredWeights += weight * weight;
            }
            return squaredWeights > 0 ? sum / Math.Sqrt(squaredWeights) : 0;
        }
    }
}

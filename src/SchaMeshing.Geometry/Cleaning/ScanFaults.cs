namespace SchaMeshing.Geometry;

/// <summary>Warns of the faults of a measurement that would pass as roughness, each with the option that removes it.</summary>
internal sealed class ScanFaults(Scan scan)
{
    /// <summary>A warning needs only the largest spikes.</summary>
    private const int MostSuspects = 300;

    /// <summary>Spikes matter if one stands this many RMS heights off, or if they add that share to the variance from point to point.</summary>
    private const double HeightsOfNotableSpike = 3;
    private const double NotableShareOfNoise = 0.5;

    /// <summary>Line offsets matter from this share of the RMS height.</summary>
    private const double NotableOffset = 0.05;

    /// <summary>No instrument measures a surface whose points typically rise by more than this many times their distance.</summary>
    private const double SteepestSlope = 2;

    /// <summary>A point is far off if it is that many times further from the plane than this share of all are.</summary>
    private const double BulkShare = 0.9;
    private const double FarInUsual = 12;

    private const int SampleSize = 5000;
    private const int OutlierSampleSize = 20_000;

    public static Diagnostic[] Of(Scan scan)
    {
        Scan core = StrayPoints.Without(scan);
        var faults = new ScanFaults(core);
        double height = faults.RmsHeight();
        double[] spikes = faults.SpikeHeights(height);
        Phrase?[] found =
        [
            faults.Strays(scan.PointCount - core.PointCount),
            faults.Spikes(spikes),
            faults.Outliers(highestSpike: spikes.DefaultIfEmpty().Max()),
            faults.LineOffsets(height),
            faults.Steepness(),
        ];
        return [.. found.OfType<Phrase>().Select(text => Diagnostic.Warning(DiagnosticCode.SuspectData, text))];
    }

    private bool HasUsed(OptionName option) =>
        scan.Diagnostics.Any(note => note.Code == DiagnosticCode.Repaired && note.Option == option.Property);

    /// <summary>Above its plane, from the quartiles, which spikes do not move.</summary>
    private double RmsHeight()
    {
        const double quartilesApart = 1.349;
        Vector3d[] sample = Sampling.Of(scan.PointArray, SampleSize);
        Frame plane = FittedPlane.Of(sample);
        double[] heights = Array.ConvertAll(sample, p => scan.IsProfile ? p.Z : plane.ToLocal(p).Z);
        return (Statistics.Quantile(heights, 0.75) - Statistics.Quantile(heights, 0.25)) / quartilesApart;
    }

    private Phrase? Strays(int count)
    {
        if (count == 0)
            return null;
        return Phrase.Compose(
            $"{scan.Name} has {Phrase.Count(count, "stray point")}, far from the rest, and is used without. {Option.Despike} removes strays and spikes."
        );
    }

    /// <summary>None unless they matter.</summary>
    private double[] SpikeHeights(double rmsHeight)
    {
        if (HasUsed(Option.Despike))
            return [];
        var search = new SpikeSearch(scan);
        double[] heights = Array.ConvertAll(search.Find(MostSuspects), spike => spike.Offset.Length);
        double variance = heights.Sum(height => height * height) / scan.PointCount;
        bool isHigh = heights.Any(height => height >= HeightsOfNotableSpike * rmsHeight);
        return isHigh || variance >= NotableShareOfNoise * search.Noise * search.Noise ? heights : [];
    }

    private Phrase? Spikes(double[] heights)
    {
        if (heights.Length == 0)
            return null;
        string count = (heights.Length > MostSuspects / 10 ? "at least " : "") + Phrase.Count(heights.Length, "point");
        return Phrase.Compose(
            $"{scan.Name} has {count} in spikes, of up to {scan.Shown(heights.Max())}, which pass as roughness. {Option.Despike} removes them."
        );
    }

    /// <summary>Those that are too wide to be spikes.</summary>
    private Phrase? Outliers(double highestSpike)
    {
        Vector3d[] sample = Sampling.Of(scan.PointArray, OutlierSampleSize);
        Frame first = FittedPlane.Of(sample);
        Frame plane = FittedPlane.Of([
            .. sample.OrderBy(p => Math.Abs(first.ToLocal(p).Z)).Take((int)Math.Ceiling(BulkShare * sample.Length)),
        ]);
        double[] offsets = Array.ConvertAll(sample, p => Math.Abs(plane.ToLocal(p).Z));
        double usual = Statistics.Quantile(offsets, BulkShare);
        double[] far = Array.FindAll(offsets, offset => offset > FarInUsual * usual);
        bool makeMostHeight = far.Sum(offset => offset * offset) > offsets.Sum(offset => offset * offset) / 2;
        if (scan.IsProfile || !(usual > 0) || !makeMostHeight || far.Max() < 2 * highestSpike)
            return null;
        return Phrase.Compose(
            $"{100.0 * far.Length / sample.Length:G2}% of the points of {scan.Name} stand far off the rest, by up to {scan.Shown(far.Max())}, and make most of its RMS height. "
                + $"They lie together, so they are no spikes. If they are no part of the surface, cut them out."
        );
    }

    private Phrase? LineOffsets(double rmsHeight)
    {
        if (
            scan.Map is null
            || HasUsed(Option.LevelLines)
            || ScanLines.FindOffsets(scan.Map) is not { } found
            || found.Offset < NotableOffset * rmsHeight
        )
            return null;
        return Phrase.Compose(
            $"The {(found.Lines.AreRows ? "rows" : "columns")} of {scan.Name} are offset against each other, by {scan.Shown(found.Offset)} RMS. "
                + $"Unless those are fine grooves of the surface, remove them with {Option.LevelLines}."
        );
    }

    private Phrase? Steepness()
    {
        if (scan.Map is not { } map)
            return null;
        IEnumerable<double> rises = Sampling
            .Indices(map.Heights.Length - 1, SampleSize)
            .Select(cell => Math.Abs(map.Heights[cell + 1] - map.Heights[cell]));
        double slope = Statistics.Median(rises.Where(double.IsFinite)) / map.SpacingX;
        if (!(slope > SteepestSlope))
            return null;
        return Phrase.Compose(
            $"The slopes of {scan.Name} are typically {slope:G3}, so its heights may have another unit than x and y. Check {Option.HeightUnit} and {Option.Spacing}."
        );
    }
}

using System.Runtime.InteropServices;

namespace SchaMeshing.Geometry;

/// <summary>A point that the instrument misplaced.</summary>
/// <param name="Point">Its number among the <see cref="Neighbourhoods"/>.</param>
/// <param name="Offset">From the surface around it to where it lies.</param>
internal readonly record struct Spike(int Point, Vector3d Offset);

/// <summary>
/// Finds spikes: a few points together that stand far and abruptly off a quadric through the points around them. An edge, a
/// scratch or a pit of more points is part of the surface.
/// </summary>
internal sealed class SpikeSearch
{
    /// <summary>A spike stands this many standard deviations off. Gaussian heights never do.</summary>
    private const double Deviations = 8;

    /// <summary>Points that stand this many off their nearest neighbours are looked at. The rim of a wide spike shows only a part of it.</summary>
    private const double DeviationsOfSuspect = 3.5;

    // The most points of one spike.
    private const int WidestOnSurface = 12;
    private const int WidestOnProfile = 3;

    // The points that the quadric is fitted to, and the share of them, the nearest to it, that count.
    private const int WindowOnSurface = 45;
    private const int WindowOnProfile = 16;
    private const double KeptShare = 0.7;

    /// <summary>A neighbour that is off the surface by this share of a spike's height is part of it.</summary>
    private const double ShoulderShare = 0.25;

    /// <summary>Most points beside a spike are off the surface by less than this share of its height.</summary>
    private const double FootShare = 0.15;

    // A normal distribution has seven tenths of its values within 1.036 deviations, and nine tenths within 1.645.
    private const double KeptDeviation = 1.036;
    private const double UpperShare = 0.9;
    private const double UpperDeviation = 1.645;

    /// <summary>Four times what a normal distribution has.</summary>
    private const double MostNoiseInMedians = 6;

    /// <summary>Offsets below this share of a window's width are rounding, however smooth the surface is.</summary>
    private const double LeastShareOfWindow = 1e-6;

    private const int SampleSize = 20_000;
    private const int SuspectsPerBatch = 64;

    private readonly Neighbourhoods points;
    private readonly bool isProfile;

    public SpikeSearch(Scan scan)
    {
        points = Neighbourhoods.Of(scan);
        isProfile = scan.IsProfile;
        List<int> scratch = [];
        double Prominence(int point) => Math.Abs(points.Prominence(point, scratch));
        double[] sample = [.. Sampling.Indices(points.Count, SampleSize).Select(Prominence).Where(double.IsFinite)];

        // The upper share suits heights that are rounded or have long tails, but dense spikes and their neighbours reach into it.
        double fromUpper = Statistics.Quantile(sample, UpperShare) / UpperDeviation;
        double median = Statistics.Median(sample);
        Noise = median > 0 ? Math.Min(fromUpper, MostNoiseInMedians * median) : fromUpper;
    }

    /// <summary>The standard deviation of ordinary points from their nearest neighbours.</summary>
    public double Noise { get; }

    /// <summary>The spikes at the most prominent points, or at all.</summary>
    public Spike[] Find(int mostSuspects = int.MaxValue)
    {
        var prominences = new float[points.Count];
        void Screen(int start, int end)
        {
            List<int> scratch = [];
            for (int point = start; point < end; point++)
                prominences[point] = (float)Math.Abs(points.Prominence(point, scratch));
        }
        Batches.Run(points.Count, Batches.Light / 4, Screen);

        int[] suspects =
        [
            .. Enumerable
                .Range(0, points.Count)
                .Where(point => prominences[point] > DeviationsOfSuspect * Noise)
                .OrderByDescending(point => prominences[point])
                .Take(mostSuspects),
        ];
        return
        [
            .. Batches
                .Map(suspects.Length, i => SpikeAt(suspects[i]), SuspectsPerBatch)
                .SelectMany(spike => spike)
                .DistinctBy(spike => spike.Point),
        ];
    }

    /// <summary>The points of the spike that a point belongs to; none if it belongs to the surface.</summary>
    private Spike[] SpikeAt(int suspect)
    {
        int wanted = isProfile ? WindowOnProfile : WindowOnSurface;
        List<int> window = Spread(suspect, _ => true, wanted);
        if (window.Count <= wanted)
            return [];

        // Fit the surface without the suspect, in coordinates of about size 1.
        var frame = Frame.OnSurface(points[suspect], points.Up(CollectionsMarshal.AsSpan(window)));
        double width = window.Max(point => (points[point] - frame.Origin).Across(frame.Z).Length);
        Vector3d Local(int point) => frame.ToLocal(points[point]) / width;
        if (!Local(window[^1]).IsFinite)
            return [];
        var surface = TrimmedQuadric.Of([.. window.Skip(1).Select(Local)], KeptShare);
        double Offset(int point) => width * surface.HeightOf(Local(point));

        double height = Offset(suspect);
        double deviation = Statistics.Quantile(window.Select(point => Math.Abs(Offset(point))), KeptShare) / KeptDeviation;
        if (!(Math.Abs(height) > Math.Max(Deviations * Math.Max(deviation, Noise), LeastShareOfWindow * width)))
            return [];

        // At the corner of a step, the quadric bends by as much as the corner stands out.
        if (width * surface.Bend > Math.Abs(height))
            return [];

        // It must be narrow, and have no slopes leading up to it.
        int widest = isProfile ? WidestOnProfile : WidestOnSurface;
        List<int> spike = Spread(suspect, point => Offset(point) / height > ShoulderShare, widest);
        if (spike.Count > widest)
            return [];
        IEnumerable<int> foot = spike.SelectMany(Near).Except(spike);
        bool isAbrupt = Statistics.Median(foot.Select(point => Math.Abs(Offset(point) / height))) < FootShare;
        return isAbrupt ? [.. spike.Select(point => new Spike(point, Offset(point) * frame.Z))] : [];
    }

    private List<int> Near(int point)
    {
        var found = new List<int>();
        points.Near(point, found);
        return found;
    }

    /// <summary>Ring after ring of neighbours that pass a test, from a first point on, until there are more than enough.</summary>
    private List<int> Spread(int first, Func<int, bool> passes, int enough)
    {
        List<int> reached = [first];
        HashSet<int> seen = [first];
        for (int ringStart = 0; ringStart < reached.Count && reached.Count <= enough; )
        {
            int[] ring = [.. reached[ringStart..].SelectMany(Near).Where(seen.Add).Where(passes)];
            ringStart = reached.Count;
            reached.AddRange(ring);
        }
        return reached;
    }
}

namespace SchaMeshing;

/// <summary>The gap from the facets of one face of a contact to the other face.</summary>
internal sealed class GapSurvey
{
    /// <summary>Between its samples a facet may dip lower, so this many of the lowest are searched.</summary>
    private const int FacetsSearched = 400;

    /// <summary>The steps of that search, in barycentric coordinates.</summary>
    private const double FirstStep = 0.125;
    private const double LastStep = 1e-5;
    private const int MostRounds = 100;

    /// <summary>The six nodes of a facet, and its centre.</summary>
    private static readonly Vector3d[] Places = [.. CurvedFacet.Places, new Vector3d(1, 1, 1) / 3];
    private static readonly Vector3d[] FinePlaces = GapProbe.EvenPlaces(cuts: 8);
    private static readonly Vector3d[] SearchDirections =
    [
        new(1, -1, 0),
        new(-1, 1, 0),
        new(0, 1, -1),
        new(0, -1, 1),
        new(1, 0, -1),
        new(-1, 0, 1),
    ];

    private readonly ContactSurface from;
    private readonly GapProbe probe;

    /// <summary>For each facet, at each of the places; NaN where the other face is not opposite.</summary>
    private readonly double[][] samples;

    /// <summary>With a <paramref name="normal"/> of zero, each facet looks along its own.</summary>
    public GapSurvey(ContactSurface from, ContactSurface to, Vector3d normal)
    {
        this.from = from;
        probe = new GapProbe(from, to, normal);
        samples = Batches.Map(from.Facets.Length, facet => Array.ConvertAll(Places, weights => probe.GapAt(facet, weights)), 256);
        Sample[] lowest = [.. LowestSampleOfEachFacet().OrderBy(sample => sample.Gap).Take(FacetsSearched)];
        Least = Batches.Map(lowest.Length, i => Descend(lowest[i]), 8).Append(double.PositiveInfinity).Min();
    }

    /// <summary>Anywhere on the facets; infinite if the other face is nowhere opposite.</summary>
    public double Least { get; }

    /// <summary>Among the samples; null if the other face is opposite none.</summary>
    public double? Greatest => samples.SelectMany(facet => facet).Where(double.IsFinite).Max(gap => (double?)gap);

    /// <summary>Over as much of the face as has the other opposite, by its projected area; null if none has.</summary>
    public double? Mean()
    {
        double area = 0;
        double volume = 0;
        for (int facet = 0; facet < samples.Length; facet++)
        {
            // The mid-side values alone integrate a quadratic exactly. A facet that the other face's outline crosses is looked at closely.
            double[] gaps = IsCovered(facet) ? samples[facet][3..6] : FineSamples(facet);
            area += probe.ProjectedArea(facet) * gaps.Count(double.IsFinite) / gaps.Length;
            volume += probe.ProjectedArea(facet) * gaps.Where(double.IsFinite).Sum() / gaps.Length;
        }
        return area > 0 ? volume / area : null;
    }

    /// <summary>Finely where the gap is narrowest, and facet by facet elsewhere.</summary>
    public BearingCurve Bearing(double least)
    {
        var pieces = new List<BearingPiece>();
        foreach ((int rank, Sample lowest) in LowestSampleOfEachFacet().OrderBy(sample => sample.Gap).Index())
        {
            double[] gaps = rank < FacetsSearched ? FineSamples(lowest.Facet) : [lowest.Gap];
            double area = probe.ProjectedArea(lowest.Facet) / gaps.Length;
            double slope = (samples[lowest.Facet].Where(double.IsFinite).Max() - lowest.Gap) / from.Facets[lowest.Facet].Flat.LongestEdge;
            pieces.AddRange(gaps.Where(double.IsFinite).Select(gap => new BearingPiece(gap - least, area, slope)));
        }
        return new BearingCurve(pieces);
    }

    /// <summary>Writes the gap at each node that has one into a field over all nodes.</summary>
    public void CopyTo(double[] gapAtNode)
    {
        for (int facet = 0; facet < samples.Length; facet++)
        {
            ReadOnlySpan<int> nodes = from.Face.Facets.Element(facet);
            for (int place = 0; place < nodes.Length; place++)
            {
                if (double.IsFinite(samples[facet][place]))
                    gapAtNode[nodes[place]] = samples[facet][place];
            }
        }
    }

    private bool IsCovered(int facet) => samples[facet].All(double.IsFinite);

    private double[] FineSamples(int facet) =>
        samples[facet].Any(double.IsFinite) ? Array.ConvertAll(FinePlaces, weights => probe.GapAt(facet, weights)) : [double.NaN];

    private IEnumerable<Sample> LowestSampleOfEachFacet()
    {
        for (int facet = 0; facet < samples.Length; facet++)
        {
            var lowest = new Sample(facet, default, double.PositiveInfinity);
            for (int place = 0; place < Places.Length; place++)
            {
                if (samples[facet][place] < lowest.Gap)
                    lowest = new Sample(facet, Places[place], samples[facet][place]);
            }
            if (double.IsFinite(lowest.Gap))
                yield return lowest;
        }
    }

    /// <summary>A compass search for the least gap on a facet.</summary>
    private double Descend(Sample lowest)
    {
        double step = FirstStep;
        for (int round = 0; round < MostRounds && step > LastStep; round++)
        {
            Watch.Check();
            Vector3d before = lowest.Weights;
            foreach (Vector3d direction in SearchDirections)
            {
                Vector3d next = lowest.Weights + step * direction;
                bool isOnFacet = next is { X: >= 0, Y: >= 0, Z: >= 0 };
                double gap = isOnFacet ? probe.GapAt(lowest.Facet, next) : double.NaN;
                if (gap < lowest.Gap)
                    lowest = lowest with { Weights = next, Gap = gap };
            }
            if (lowest.Weights == before)
                step /= 2;
        }
        return lowest.Gap;
    }

    private readonly record struct Sample(int Facet, Vector3d Weights, double Gap);
}

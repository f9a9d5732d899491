using SchaMeshing.Harmonics;

namespace SchaMeshing;

/// <summary>Measures the facets of a rough zone as they will be written, at points that are spread evenly over them and within them.</summary>
internal sealed class FacetSurvey
{
    /// <summary>There are this many points for each facet, within the two limits.</summary>
    private const int SamplesPerFacet = 12;
    private const int LeastSamples = 5000;
    private const int MostSamples = 30_000;

    private readonly IMeshedSkin skin;
    private readonly Zone zone;
    private readonly RoughnessField field;
    private readonly Probe[] probes;
    private readonly Once<SurfaceStatistics> statistics;

    public FacetSurvey(IMeshedSkin skin, Zone zone)
    {
        this.skin = skin;
        this.zone = zone;
        field = zone.Field!;

        // A region may be a speck on its faces, so only the facets that reach it get points.
        Bounds? region = zone.IsCounterpart ? null : field.Footprint.Region?.Bounds;
        bool IsMeasured(int facet) => zone.Holds(skin.FaceOf[facet]) && region?.Overlaps(skin.Reach(facet)) != false;
        int[] facets = [.. Enumerable.Range(0, skin.FaceOf.Length).Where(IsMeasured)];
        bool IsInRegion(SurfacePoint point) => field.Footprint.RegionDepth(zone.OnField(point)) >= 0;
        if (zone.IsCounterpart && field.Footprint.Region is not null)
            facets = Array.FindAll(facets, facet => skin.Shape.Places.SkipLast(1).Any(at => IsInRegion(PointAt(new(facet, at)))));

        Probe[] spread = [.. Spread(facets)];
        bool[] isInside = Batches.Map(spread.Length, i => field.Footprint.Region is null || IsInRegion(PointAt(spread[i])));
        probes = [.. spread.Where((_, i) => isInside[i])];
        Deviation = MeasureDeviation();
        statistics = new Once<SurfaceStatistics>(MeasureStatistics);
    }

    /// <summary>The RMS distance from the exact surface, over its RMS height. A region that no point falls in is not in the mesh at all.</summary>
    public double Deviation { get; }

    /// <summary>Of the heights above the smooth faces. Linear facets also cut across those where they are curved.</summary>
    public SurfaceStatistics Statistics => statistics.Value;

    private SurfaceStatistics MeasureStatistics()
    {
        HeightSample SampleAt(Probe probe)
        {
            SurfacePoint point = PointAt(probe);
            (_, Vector3d u, Vector3d v) = skin.Smooth(probe.Facet, probe.At);
            FacetPoint meshed = skin.Moved(probe.Facet, probe.At);

            // The gradient is what has the rises along the two tangents.
            Vector3d across = u.Cross(v);
            Vector3d gradient =
                ((meshed.U - u).Dot(point.Normal) * v - (meshed.V - v).Dot(point.Normal) * u).Cross(across) / across.LengthSquared;
            Frame axes = field.AxesAt(zone.OnField(point));
            return new HeightSample((meshed.Position - point.Position).Dot(point.Normal), gradient.Dot(axes.X), gradient.Dot(axes.Y));
        }
        HeightSample[] samples = [.. Batches.Map(probes.Length, i => SampleAt(probes[i])).Where(sample => double.IsFinite(sample.SlopeX))];
        return samples.Length > 0 ? SurfaceStatistics.Of(samples) : new SurfaceStatistics();
    }

    private double MeasureDeviation()
    {
        double Distance(Probe probe)
        {
            SurfacePoint point = PointAt(probe);
            Vector3d exact = point.Position + field.Displacement(zone.OnField(point));
            FacetPoint meshed = skin.Moved(probe.Facet, probe.At);
            return (exact - meshed.Position).Dot(meshed.U.Cross(meshed.V).Unit());
        }

        if (!(field.Sq > 0))
            return 0;
        return probes.Length > 0 ? Math.Sqrt(Batches.Map(probes.Length, i => Distance(probes[i])).Average(d => d * d)) / field.Sq : 1;
    }

    private SurfacePoint PointAt(Probe probe) => new(skin.Smooth(probe.Facet, probe.At).Position, skin.Normal(probe.Facet, probe.At));

    /// <summary>Each point stands for the same area. No two have the same place in their facets, so no error of the shape functions is missed.</summary>
    private IEnumerable<Probe> Spread(int[] facets)
    {
        double[] areas = Batches.Map(facets.Length, i => skin.FlatArea(facets[i]), Batches.Light);
        double areaPerPoint = areas.Sum() / Math.Clamp((double)SamplesPerFacet * facets.Length, LeastSamples, MostSamples);
        double covered = 0;
        int made = 0;
        for (int i = 0; i < facets.Length && areaPerPoint > 0; i++)
        {
            for (covered += areas[i]; made + 0.5 < covered / areaPerPoint; made++)
                yield return new Probe(facets[i], PlaceOf(EvenPoints.InSquare(made)));
        }
    }

    /// <summary>For a triangle, the square is folded in half.</summary>
    private Vector3d PlaceOf((double A, double B) inSquare)
    {
        (double a, double b) = inSquare;
        if (skin.Shape.CornerCount == 4)
            return new Vector3d(a, b, 0);
        return a + b <= 1 ? new Vector3d(1 - a - b, a, b) : new Vector3d(a + b - 1, 1 - a, 1 - b);
    }

    /// <summary>A facet, and a place on it.</summary>
    private readonly record struct Probe(int Facet, Vector3d At);
}

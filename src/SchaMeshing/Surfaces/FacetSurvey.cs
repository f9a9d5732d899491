using SchaMeshing.Harmonics;

namespace SchaMeshing;

/// <summary>Measures the facets of a rough zone as they will be written, at points that are spread evenly over them and within them.</summary>
internal sealed class FacetSurvey
{
    /// <summary>There are this many points for each facet, within the two limits.</summary>
    private const int SamplesPerFacet = 12;
    private const int LeastSamples = 5000;
    private const int MostSamples = 30_000;

    private readonly DisplacedSkin skin;
    private readonly Zone zone;
    private readonly RoughnessField field;
    private readonly int order;
    private readonly Probe[] probes;

    public FacetSurvey(DisplacedSkin skin, Zone zone, int order)
    {
        this.skin = skin;
        this.zone = zone;
        this.order = order;
        field = zone.Field!;

        // A region may be a speck on its faces, so only the facets that reach it get points.
        Bounds? region = zone.IsCounterpart ? null : field.Footprint.Region?.Bounds;
        bool IsMeasured(int facet) =>
            zone.Holds(skin.Smooth.FaceOf[facet])
            && region?.Overlaps(skin.Smooth[facet].Flat.Bounds.Grown(skin.Smooth[facet].Flat.LongestEdge / 4)) != false;
        int[] facets = [.. Enumerable.Range(0, skin.Smooth.Count).Where(IsMeasured)];
        bool IsInRegion(SurfacePoint point) => field.Footprint.RegionDepth(zone.OnField(point)) >= 0;
        if (zone.IsCounterpart && field.Footprint.Region is not null)
            facets = Array.FindAll(facets, facet => CurvedFacet.Places.Any(at => IsInRegion(PointAt(new(facet, at)))));

        Probe[] spread = [.. Spread(facets)];
        bool[] isInside = Batches.Map(spread.Length, i => field.Footprint.Region is null || IsInRegion(PointAt(spread[i])));
        probes = [.. spread.Where((_, i) => isInside[i])];
    }

    /// <summary>The RMS distance from the exact surface, over its RMS height. A region that no point falls in is not in the mesh at all.</summary>
    public double Deviation()
    {
        double Distance(Probe probe)
        {
            SurfacePoint point = PointAt(probe);
            Vector3d exact = point.Position + field.Displacement(zone.OnField(point));
            CurvedFacet meshed = Meshed(skin.Moved, probe.Facet);
            return (exact - meshed.At(probe.At)).Dot(meshed.AreaVector(probe.At).Unit());
        }
        return probes.Length > 0 ? Math.Sqrt(Batches.Map(probes.Length, i => Distance(probes[i])).Average(d => d * d)) / field.Sq : 1;
    }

    /// <summary>Of the heights above the smooth faces. Linear facets also cut across those where they are curved.</summary>
    public SurfaceStatistics Statistics()
    {
        HeightSample SampleAt(Probe probe)
        {
            SurfacePoint point = PointAt(probe);
            CurvedFacet smooth = skin.Smooth[probe.Facet];
            CurvedFacet meshed = Meshed(skin.Moved, probe.Facet);

            // The gradient is what has the rises along the two tangents.
            (Vector3d u, Vector3d v) = smooth.Tangents(probe.At);
            (Vector3d movedU, Vector3d movedV) = meshed.Tangents(probe.At);
            Vector3d across = u.Cross(v);
            Vector3d gradient =
                ((movedU - u).Dot(point.Normal) * v - (movedV - v).Dot(point.Normal) * u).Cross(across) / across.LengthSquared;
            Frame axes = field.AxesAt(zone.OnField(point));
            return new HeightSample((meshed.At(probe.At) - point.Position).Dot(point.Normal), gradient.Dot(axes.X), gradient.Dot(axes.Y));
        }
        HeightSample[] samples = [.. Batches.Map(probes.Length, i => SampleAt(probes[i])).Where(sample => double.IsFinite(sample.SlopeX))];
        return samples.Length > 0 ? SurfaceStatistics.Of(samples) : new SurfaceStatistics();
    }

    private CurvedFacet Meshed(FacedSurface surface, int facet) => order == 2 ? surface[facet] : CurvedFacet.Straight(surface[facet].Flat);

    private SurfacePoint PointAt(Probe probe) =>
        new(skin.Smooth[probe.Facet].At(probe.At), skin.Smooth.NormalsOf(probe.Facet).At(probe.At).Unit());

    /// <summary>Each point stands for the same area. No two have the same place in their facets, so no error of the shape functions is missed.</summary>
    private IEnumerable<Probe> Spread(int[] facets)
    {
        double[] areas = Array.ConvertAll(facets, facet => skin.Smooth[facet].Flat.Area);
        double areaPerPoint = areas.Sum() / Math.Clamp((double)SamplesPerFacet * facets.Length, LeastSamples, MostSamples);
        double covered = 0;
        int made = 0;
        for (int i = 0; i < facets.Length && areaPerPoint > 0; i++)
        {
            for (covered += areas[i]; made + 0.5 < covered / areaPerPoint; made++)
            {
                (double a, double b) = EvenPoints.InSquare(made);
                yield return new Probe(facets[i], a + b <= 1 ? new(1 - a - b, a, b) : new(a + b - 1, 1 - a, 1 - b));
            }
        }
    }

    /// <summary>A facet, and barycentric weights in it.</summary>
    private readonly record struct Probe(int Facet, Vector3d At);
}

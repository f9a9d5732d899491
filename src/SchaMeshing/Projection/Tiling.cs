using System.Numerics;

namespace SchaMeshing;

/// <summary>
/// Covers a selection with overlapping copies of the patch, each on its own chart and from its own part of the patch.
/// The squares of their weights sum to 1, which keeps the variance where independent copies overlap.
/// </summary>
internal sealed class Tiling
{
    /// <summary>The rim of a patch is rougher than the rest, since every mode has a crest there.</summary>
    public const double UsableShare = 0.9;

    /// <summary>A place is covered once it lies within this share of some copy's radius.</summary>
    private const double Core = 0.6;

    private const int MostCopies = 200_000;
    private readonly List<Copy> copies = [];
    private readonly Dictionary<(int, int, int), List<Copy>> cells = [];
    private readonly ChartMesh? mesh;
    private readonly double widest,
        narrowest,
        usable;
    private readonly Roughness roughness;
    private readonly Frame first;
    private readonly Vector3d lay;

    private Tiling(SourcePatch patch, Footprint footprint, Roughness roughness, Frame first)
    {
        (this.roughness, this.first, usable) = (roughness, first, UsableShare * patch.Radius);

        // A copy must be wide against the waves, or blending would add slopes, yet narrow enough to be taken from many places.
        widest = Math.Clamp(2.5 * patch.MeanWavelength, 0.5 * usable, 0.8 * usable);
        narrowest = Math.Clamp(Math.Tau * patch.Spectrum.Sq / patch.Spectrum.Sdq, widest / 8, widest);
        if (footprint.Area / (widest * widest) > MostCopies)
        {
            throw new InputException(
                $"Covering the faces would take about {footprint.Area / (widest * widest):G2} copies of {patch.Name}, whose radius is "
                    + $"{patch.Radius} {footprint.Donor.Unit.Symbol()}. Confine the roughness with --region, or check --unit and --donor-unit."
            );
        }
        mesh = footprint.IsFlat ? null : ChartMesh.Of(footprint, Math.Min(0.7 * narrowest, Math.Sqrt(footprint.Area) / 4), 2 * widest);

        // Copies that keep their direction keep their angle to the axis that the faces lie around.
        lay = footprint.IsFlat ? first.X : LeastSquares.ThinnestDirection(footprint.Sample(2000).Select(point => (point.Normal, 1.0)));
    }

    public static bool IsGood(Chart chart) => chart is { Distortion: < 0.05, WorstSqueeze: < 1.5 };

    public static Pattern Of(
        SourcePatch patch,
        Footprint footprint,
        Roughness roughness,
        Frame first,
        List<string> warnings,
        CancellationToken cancellation
    )
    {
        var tiling = new Tiling(patch, footprint, roughness, first);
        SurfacePoint[] probes = footprint.Probes((int)Math.Clamp(25 * footprint.Area / Math.Pow(tiling.narrowest, 2), 500, 1e6));
        Array.Sort([.. probes.Select((_, i) => new KeyedRandom(roughness.Seed ?? 0, -1, i).Uniform())], probes);
        foreach (SurfacePoint probe in probes.Concat(tiling.Vertices(footprint)).Prepend(new SurfacePoint(first.Origin, first.Z)))
        {
            cancellation.ThrowIfCancellationRequested();
            if (!tiling.Covering(probe).Any(hit => hit.Share < Core))
                tiling.Add(probe);
        }

        Func<double[], Func<Complex, double>> evened = Evening.Of(
            patch,
            [.. tiling.copies.Select(copy => (copy.Offset, copy.Radius))],
            Weight
        );
        double Area(Copy copy) => copy.Radius * copy.Radius;
        double total = tiling.copies.Sum(Area),
            projected = tiling.mesh is null ? 0 : tiling.copies.Where(copy => copy.Chart is null).Sum(Area) / total;
        if (projected > 0.1)
        {
            warnings.Add(
                Phrase.Of(
                    $"About {100 * projected:F0}% of the selection curves too tightly for waves of length {tiling.narrowest}. "
                        + $"The roughness is projected there, which lengthens its waves."
                )
            );
        }
        return new Pattern(
            heights => tiling.Blend(evened(heights)),
            new Placement
            {
                Copies = tiling.copies.Count,
                LengthDistortion = Math.Sqrt(tiling.copies.Sum(copy => Area(copy) * Math.Pow(copy.Distortion, 2)) / total),
            }
        );
    }

    private static double Weight(double share) => 1 - share * share is var w ? w * w * Math.Sqrt(w) : 0;

    /// <summary>The mesh's own corners find the narrow places that even samples miss.</summary>
    private IEnumerable<SurfacePoint> Vertices(Footprint footprint) =>
        mesh is null
            ? []
            : Enumerable
                .Range(0, mesh.Mesh.Corners.Length)
                .DistinctBy(h => mesh.Mesh.Corners[h])
                .Select(h => mesh.Surface.At(h / 3, 0.97 * Vector3d.Axis(h % 3) + new Vector3d(0.01, 0.01, 0.01)))
                .Where(point => footprint.RegionDepth(point) >= 0);

    private (int, int, int) Cell(Vector3d p) =>
        (p - first.Origin) / widest is var q ? ((int)Math.Floor(q.X), (int)Math.Floor(q.Y), (int)Math.Floor(q.Z)) : default;

    /// <summary>The copies that reach a point, with its place in each and its share of the way to their rims.</summary>
    private IEnumerable<(Copy Copy, Complex Place, double Share)> Covering(SurfacePoint point)
    {
        if (!cells.TryGetValue(Cell(point.Position), out List<Copy>? near))
            yield break;
        Spot? spot = null;
        foreach (Copy copy in near)
        {
            Vector3d local = copy.Frame.ToLocal(point.Position);
            if (local.LengthSquared > Math.Pow(Reach(copy), 2))
                continue;
            Complex? place = copy.Chart is null ? new Complex(local.X, local.Y) : copy.Chart.At(spot ??= mesh!.Locate(point));
            if ((copy.Chart is null ? local.Length : place?.Magnitude) / copy.Radius is { } share and < 1)
                yield return (copy, place!.Value, share);
        }
    }

    /// <summary>How far off in space a copy can matter: a chart may shorten distances a little.</summary>
    private static double Reach(Copy copy) => (copy.Chart is null ? 1 : 1.4) * copy.Radius;

    private Func<SurfacePoint, double> Blend(Func<Complex, double> source) =>
        point =>
        {
            double sum = 0,
                squares = 0;
            foreach ((Copy copy, Complex place, double share) in Covering(point))
            {
                double weight = Weight(share);
                (sum, squares) = (sum + weight * source(copy.Offset + place), squares + weight * weight);
            }
            return squares > 0 ? sum / Math.Sqrt(squares) : 0;
        };

    private void Add(SurfacePoint centre)
    {
        var random = new KeyedRandom(roughness.Seed ?? 0, -2, copies.Count);
        double turn = Math.Tau * random.Uniform();
        Frame frame =
            copies.Count == 0 ? first
            : roughness.KeepDirection
                ? AlongLay(centre)
                    .Rotated(AlongLay(new(first.Origin, first.Z)).DirectionToLocal(first.X) is var x ? Math.Atan2(x.Y, x.X) : 0)
            : Frame.OnSurface(centre.Position, centre.Normal).Rotated(turn);
        Copy copy = mesh is null ? new Copy(frame, null, widest, 0) : OnChart(frame);

        // Far from the middle more often than near it, so that all of the patch is used about equally.
        if (copies.Count > 0)
            copy = copy with
            {
                Offset = Complex.FromPolarCoordinates(
                    (usable - copy.Radius) * Math.Pow(random.Uniform(), 0.2),
                    2.399963 * copies.Count + turn / 10
                ),
            };
        copies.Add(copy);
        Bounds box = Bounds.Empty.With(copy.Frame.Origin).Grown(Reach(copy));
        ((int x0, int y0, int z0), (int x1, int y1, int z1)) = (Cell(box.Min), Cell(box.Max));
        foreach (
            var cell in from i in Enumerable.Range(x0, x1 - x0 + 1)
            from j in Enumerable.Range(y0, y1 - y0 + 1)
            from k in Enumerable.Range(z0, z1 - z0 + 1)
            select (i, j, k)
        )
        {
            if (!cells.TryAdd(cell, [copy]))
                cells[cell].Add(copy);
        }
    }

    private Frame AlongLay(SurfacePoint point) =>
        lay.Across(point.Normal).Length > 1e-3
            ? Frame.Along(point.Position, point.Normal, lay)
            : Frame.OnSurface(point.Position, point.Normal);

    /// <summary>
    /// The widest chart that hardly distorts. Where even the narrowest would squeeze the waves, as on a wire, the copy is
    /// projected instead, which can only lengthen them.
    /// </summary>
    private Copy OnChart(Frame frame)
    {
        Spot spot = mesh!.Locate(new(frame.Origin, frame.Z));
        Copy On(Chart chart) => new(frame, chart, chart.Radius, chart.Distortion);
        var least = new Chart(mesh, spot, frame.X, narrowest);
        if (least.Radius < 0.75 * narrowest || least is not { Distortion: < 0.25, WorstSqueeze: < 2.5 })
            return new Copy(frame, null, narrowest, 0.3);

        // The distortion grows at least as fast as the radius, which spares most hopeless tries.
        for (double radius = widest; radius > 1.1 * narrowest && IsGood(least); radius *= 0.75)
        {
            if (least.Distortion * radius / narrowest > 0.05)
                continue;
            if (new Chart(mesh, spot, frame.X, radius) is var chart && chart.Radius > 0.75 * radius && IsGood(chart))
                return On(chart);
        }
        return On(least);
    }

    /// <summary>Without a chart, a copy is projected along its frame's z. <c>Offset</c> is where its centre lies in the patch.</summary>
    private sealed record Copy(Frame Frame, Chart? Chart, double Radius, double Distortion, Complex Offset = default);
}

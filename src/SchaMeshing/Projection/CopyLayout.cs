using System.Numerics;
using System.Runtime.InteropServices;
using SchaMeshing.Harmonics;

namespace SchaMeshing;

/// <summary>One copy of a part of the source, on the faces.</summary>
/// <param name="Frame">Its centre and axes.</param>
/// <param name="Chart">Its map to the plane. Without one, it is projected along the frame's z.</param>
/// <param name="Radius">Its radius.</param>
/// <param name="Distortion">The RMS relative change of lengths in it.</param>
/// <param name="Offset">Where its centre lies in the source.</param>
internal sealed record Copy(Frame Frame, Chart? Chart, double Radius, double Distortion, Complex Offset = default)
{
    /// <summary>A chart may shorten distances by up to this factor.</summary>
    private const double ChartReach = 1.4;

    /// <summary>In proportion to its area.</summary>
    public double Share => Radius * Radius;

    /// <summary>How far off in space it can matter.</summary>
    public double Reach => Chart is null ? Radius : ChartReach * Radius;
}

/// <summary>What one copy shows at a point of the faces.</summary>
internal readonly record struct CopyHit(Complex PlaceInSource, double ShareToRim);

/// <summary>Where the copies of a <see cref="Tiling"/> lie: scattered at random, each where none reaches yet, until all is covered.</summary>
internal sealed class CopyLayout
{
    /// <summary>A place is covered once it lies within this share of some copy's radius.</summary>
    private const double Core = 0.6;

    /// <summary>A copy must be wide against the waves, or blending would add slopes, yet narrow enough to be taken from many places.</summary>
    private const double RadiusInWaves = 2.5;
    private const double LeastShareOfSource = 0.5;
    private const double MostShareOfSource = 0.8;

    /// <summary>On curved faces a copy may shrink by steps, to this part of the widest: an eighth.</summary>
    private const double Shrinking = 0.75;
    private const double MostShrinking = 8;

    /// <summary>Beyond these, even the narrowest chart is given up, and the copy is projected.</summary>
    private const double WorstDistortion = 0.25;
    private const double WorstSqueeze = 2.5;

    /// <summary>What a projected copy counts as in <see cref="Placement.LengthDistortion"/>.</summary>
    private const double ProjectedDistortion = 0.3;

    private const double ProbesPerCopy = 25;
    private const int MostCopies = 200_000;
    private const double GoldenAngle = 2.399963;

    private readonly List<Copy> copies = [];
    private readonly Dictionary<Cell, List<Copy>> copiesByCell = [];
    private readonly Roughness roughness;
    private readonly Frame first;
    private readonly double usableRadius;
    private readonly double widestRadius;

    /// <summary>Null on a plane, which needs no charts.</summary>
    private readonly ChartMesh? mesh;

    private readonly PatchAxes axes;

    public CopyLayout(string name, double sourceRadius, FieldStatistics statistics, Site site, CancellationToken cancellation)
    {
        (roughness, Footprint footprint, first, axes) = site;
        usableRadius = Tiling.UsableShare * sourceRadius;
        widestRadius = Math.Clamp(
            RadiusInWaves * statistics.MeanWavelength,
            LeastShareOfSource * usableRadius,
            MostShareOfSource * usableRadius
        );
        NarrowestRadius = Math.Clamp(Math.Tau * statistics.Sq / statistics.Sdq, widestRadius / MostShrinking, widestRadius);
        CheckCount(name, sourceRadius, footprint);

        if (!footprint.IsFlat)
        {
            double longestEdge = Math.Min(0.7 * NarrowestRadius, Math.Sqrt(footprint.Area) / 4);
            mesh = ChartMesh.Of(footprint, longestEdge, 2 * widestRadius);
        }

        foreach (SurfacePoint probe in Probes(footprint))
        {
            cancellation.ThrowIfCancellationRequested();
            if (!IsCovered(probe))
                Add(NewCopy(probe));
        }
    }

    public IReadOnlyList<Copy> Copies => copies;

    /// <summary>That of the smallest copy that there may be: about a wave of the typical slope.</summary>
    public double NarrowestRadius { get; }

    /// <summary>The share of a curved selection on which no chart would do.</summary>
    public double ProjectedShare =>
        mesh is null ? 0 : copies.Where(copy => copy.Chart is null).Sum(copy => copy.Share) / copies.Sum(copy => copy.Share);

    /// <summary>What each copy that reaches a point shows there.</summary>
    public Hits Covering(SurfacePoint point) =>
        new(CollectionsMarshal.AsSpan(copiesByCell.GetValueOrDefault(CellOf(point.Position))), mesh, point);

    private static Copy On(Chart chart, Frame frame) => new(frame, chart, chart.Radius, chart.Distortion);

    private bool IsCovered(SurfacePoint probe)
    {
        foreach (CopyHit hit in Covering(probe))
        {
            if (hit.ShareToRim < Core)
                return true;
        }
        return false;
    }

    private void CheckCount(string name, double sourceRadius, Footprint footprint)
    {
        double count = footprint.Area / (widestRadius * widestRadius);
        if (count <= MostCopies)
            return;
        throw new InputException(
            DiagnosticCode.LimitExceeded,
            $"Covering the faces would take about {count:G2} copies of {name}, whose radius is {sourceRadius} "
                + $"{footprint.Donor.Unit.Symbol()}. Confine the roughness with {Option.Region}, or check {Option.Unit} and {Option.DonorUnit}."
        );
    }

    /// <summary>The origin, then even samples in a random order, and last the mesh's own corners, which find the narrow places.</summary>
    private IEnumerable<SurfacePoint> Probes(Footprint footprint)
    {
        double wanted = ProbesPerCopy * footprint.Area / Math.Pow(NarrowestRadius, 2);
        SurfacePoint[] samples = footprint.Probes((int)Math.Clamp(wanted, 500, 1e6));
        double[] order = [.. samples.Select((_, i) => RandomUse.ProbeOrder.Of(roughness.RandomSeed, i).Uniform())];
        Array.Sort(order, samples);
        return samples.Prepend(new SurfacePoint(first.Origin, first.Z)).Concat(NearCorners(footprint));
    }

    private IEnumerable<SurfacePoint> NearCorners(Footprint footprint)
    {
        if (mesh is null)
            return [];
        static Vector3d JustInside(int corner) => 0.97 * Vector3d.Axis(corner) + new Vector3d(0.01, 0.01, 0.01);
        return Enumerable
            .Range(0, mesh.Mesh.Corners.Length)
            .DistinctBy(h => mesh.Mesh.Corners[h])
            .Select(h => mesh.Surface.At(h / 3, JustInside(h % 3)))
            .Where(point => footprint.RegionDepth(point) >= 0);
    }

    private Copy NewCopy(SurfacePoint centre)
    {
        // Only one face of a model can begin with the middle of the source, or they would all be alike there.
        if (copies.Count == 0 && roughness.DefaultSeed == 0)
            return WidestCopy(first);
        KeyedRandom random = RandomUse.Copy.Of(roughness.RandomSeed, copies.Count);
        double angle = Math.Tau * random.Uniform();
        Frame frame = roughness.KeepDirection ? axes.At(centre) : Frame.OnSurface(centre.Position, centre.Normal).Rotated(angle);
        Copy copy = WidestCopy(frame);

        // Far from the source's middle more often than near it, so that all of the source is used about equally.
        double distance = (usableRadius - copy.Radius) * Math.Pow(random.Uniform(), 0.2);
        return copy with { Offset = Complex.FromPolarCoordinates(distance, GoldenAngle * copies.Count + angle / 10) };
    }

    /// <summary>
    /// On the widest chart that hardly distorts. Where even the narrowest would squeeze the waves, as on a wire, the copy is
    /// projected instead, which can only lengthen them.
    /// </summary>
    private Copy WidestCopy(Frame frame)
    {
        if (mesh is null)
            return new Copy(frame, null, widestRadius, 0);
        SurfaceLocation centre = mesh.Locate(new SurfacePoint(frame.Origin, frame.Z));
        var narrowest = new Chart(mesh, centre, frame.X, NarrowestRadius);
        if (
            narrowest.Radius < Shrinking * NarrowestRadius
            || narrowest is not { Distortion: < WorstDistortion, WorstSqueeze: < WorstSqueeze }
        )
            return new Copy(frame, null, NarrowestRadius, ProjectedDistortion);
        if (!narrowest.KeepsLengths)
            return On(narrowest, frame);

        for (double radius = widestRadius; radius > 1.1 * NarrowestRadius; radius *= Shrinking)
        {
            // The distortion grows at least as fast as the radius, which spares most hopeless tries.
            if (narrowest.Distortion * radius / NarrowestRadius > Chart.AllowedDistortion)
                continue;
            var chart = new Chart(mesh, centre, frame.X, radius);
            if (chart.Radius > Shrinking * radius && chart.KeepsLengths)
                return On(chart, frame);
        }
        return On(narrowest, frame);
    }

    private void Add(Copy copy)
    {
        copies.Add(copy);
        foreach (Cell cell in CellsIn(Bounds.Empty.With(copy.Frame.Origin).Grown(copy.Reach)))
        {
            if (!copiesByCell.TryAdd(cell, [copy]))
                copiesByCell[cell].Add(copy);
        }
    }

    private IEnumerable<Cell> CellsIn(Bounds box)
    {
        Cell low = CellOf(box.Min);
        Cell high = CellOf(box.Max);
        return from x in Enumerable.Range(low.X, high.X - low.X + 1)
            from y in Enumerable.Range(low.Y, high.Y - low.Y + 1)
            from z in Enumerable.Range(low.Z, high.Z - low.Z + 1)
            select new Cell(x, y, z);
    }

    private Cell CellOf(Vector3d point)
    {
        Vector3d inCells = (point - first.Origin) / widestRadius;
        return new Cell((int)Math.Floor(inCells.X), (int)Math.Floor(inCells.Y), (int)Math.Floor(inCells.Z));
    }

    /// <summary>Goes through the copies near a point without allocating, since every height takes such a pass.</summary>
    internal ref struct Hits(ReadOnlySpan<Copy> near, ChartMesh? mesh, SurfacePoint point)
    {
        private readonly ReadOnlySpan<Copy> near = near;
        private int next;
        private SurfaceLocation? location;

        public CopyHit Current { get; private set; }

        public readonly Hits GetEnumerator() => this;

        public bool MoveNext()
        {
            while (next < near.Length)
            {
                if (Reaches(near[next++]))
                    return true;
            }
            return false;
        }

        /// <summary>If it does, what it shows becomes the current hit.</summary>
        private bool Reaches(Copy copy)
        {
            Vector3d local = copy.Frame.ToLocal(point.Position);
            if (local.LengthSquared > copy.Reach * copy.Reach)
                return false;
            Complex place = new(local.X, local.Y);
            double distance = local.Length;
            if (copy.Chart is not null)
            {
                location ??= mesh!.Locate(point);
                if (copy.Chart.At(location.Value) is not { } onChart)
                    return false;
                place = onChart;
                distance = onChart.Magnitude;
            }
            Current = new CopyHit(copy.Offset + place, distance / copy.Radius);
            return Current.ShareToRim < 1;
        }
    }

    /// <summary>A cube of a grid in space, as wide as the widest copy's radius.</summary>
    private readonly record struct Cell(int X, int Y, int Z);
}

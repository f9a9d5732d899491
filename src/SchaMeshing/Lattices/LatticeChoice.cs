namespace SchaMeshing;

/// <summary>Decides which faces of a part get a <see cref="FaceLattice"/>, and how much of each.</summary>
internal sealed class LatticeChoice
{
    /// <summary>A face gets a lattice only if that has this many facets, and is this many edges wide.</summary>
    private const int LeastFacets = 6000;
    private const double LeastWidth = 12;

    /// <summary>Where sizes vary, a lattice may fall into pieces. One of fewer facets is left to the mesher.</summary>
    private const int LeastPiece = 1000;

    /// <summary>The equilateral triangles in a square of their edge length: 4 / √3.</summary>
    private const double FacetsPerSquare = 2.3;

    /// <summary>So many samples tell how wide a face is, and whether it is coarser anywhere.</summary>
    private const int Samples = 2000;

    /// <summary>Samples may miss the widest place of a face, but on one that is wide enough they find this share of it.</summary>
    private const double SureShareOfWidth = 0.6;

    /// <summary>A size under this share of the lattice's is a fine spot, however small that is.</summary>
    private const double FineSpot = 0.9;

    private readonly Footprint face;
    private readonly ILatticeRows rows;
    private readonly double size;
    private readonly SizeField field;

    private LatticeChoice(Footprint face, ILatticeRows rows, double size, SizeField field)
    {
        this.face = face;
        this.rows = rows;
        this.size = size;
        this.field = field;
    }

    /// <summary>Of the zones on one face, the one with the largest lattice gets it.</summary>
    public static FaceLattice[] Of(IEnumerable<Zone> zones, SizeField field) =>
        [
            .. zones
                .SelectMany(zone => Of(zone, field))
                .GroupBy(lattice => lattice.Face)
                .Select(onFace => onFace.MaxBy(lattice => lattice.FacetCount)!),
        ];

    private static IEnumerable<FaceLattice> Of(Zone zone, SizeField field)
    {
        Donor donor = zone.Footprint.Donor;
        double size = Math.Min(zone.FinestSize ?? field.MaxSize, field.MaxSize);
        bool isOneWholeFace = zone.Footprint is { Region: null, Faces.Count: 1 };
        foreach (int index in zone.Footprint.Faces.Order())
        {
            bool unrolls = donor.Faces[index].Type is FaceType.Plane or FaceType.Cylinder or FaceType.Cone;
            if (!unrolls || FacetsPerSquare * donor.Faces[index].Area / (size * size) < LeastFacets)
                continue;
            Footprint face = isOneWholeFace ? zone.Footprint : new Footprint(donor, [index], null);
            if (!(face.Width > LeastWidth * size) || RowsOn(face, size) is not { } rows)
                continue;
            if (new LatticeChoice(face, rows, size, field).Lattice(zone) is { } lattice)
                yield return lattice;
        }
    }

    private static ILatticeRows? RowsOn(Footprint face, double size)
    {
        if (!face.IsCurved)
            return new PlaneRows(face, size);
        if (RuledFace.Of(face) is not { } ruled)
            return null;
        return ruled.IsCone ? new ConeRows(ruled, size) : new CylinderRows(ruled, size);
    }

    private FaceLattice? Lattice(Zone zone)
    {
        Vector3d[] samples = Array.ConvertAll(face.Sample(Samples), sample => rows.Dropped(sample.Position).Position);
        if (!IsWideEnough(samples))
            return null;

        // Take all of the face if it has one size.
        bool seemsUniform = samples.All(sample => HasSize(sample) || IsInBand(sample));
        Bounds box = seemsUniform || size == field.MaxSize ? Bounds.Around(default, double.MaxValue) : BoxOfFinest(zone);
        LatticePlace[] places = LatticePlaces.Inside(face, rows, FaceLattice.Margin * size, box);
        if (seemsUniform && Where(places, IsFineSpot).Length == 0)
            return new FaceLattice(face, rows, size, places, LatticeTriangles.Of(places, rows.ClosingColumn), isPartial: false);

        // Or else the large pieces that have it.
        places = Where(places, HasSize);
        int[] corners = LatticeTriangles.InLargePieces(LatticeTriangles.Of(places, rows.ClosingColumn), places.Length, LeastPiece);
        int onRim = LatticeTriangles.Unsurrounded(corners, places, rows.ClosingColumn).Count();
        bool pays = corners.Length >= 3 * LeastFacets && LeastWidth / 2 * onRim < places.Length;
        return pays ? new FaceLattice(face, rows, size, places, corners, isPartial: true) : null;
    }

    /// <summary>The footprint's width is measured on its reference, which on a thin ring strays far from the face.</summary>
    private bool IsWideEnough(Vector3d[] samples)
    {
        double leastDepth = SureShareOfWidth * LeastWidth * size / 2;
        return samples.Any(sample => face.OutlineDistance(sample) > leastDepth && rows.Encloses(sample));
    }

    private Bounds BoxOfFinest(Zone zone) =>
        zone
            .SizeSources.Where(source => SizeField.AreSame(source.Size, size))
            .Aggregate(Bounds.Empty, (box, source) => box.With(source.Shape.Bounds.Grown(source.Reach + size)));

    private LatticePlace[] Where(LatticePlace[] places, Func<Vector3d, bool> test)
    {
        bool[] passes = Batches.Map(places.Length, i => test(rows.At(places[i])));
        return [.. places.Where((_, i) => passes[i])];
    }

    private bool HasSize(Vector3d point) => SizeField.AreSame(field.At(point), size);

    private bool IsInBand(Vector3d point) => face.OutlineDistance(point) < FaceLattice.Band * size;

    private bool IsFineSpot(Vector3d point) => field.MayBeUnder(point, FineSpot * size) && !IsInBand(point);
}

namespace SchaMeshing;

/// <summary>
/// The inside of a large plane face with one edge length, as a lattice of equilateral triangles. The mesher then needs to
/// make only a band along the outline, and the lattice is laid into that, which is many times faster.
/// </summary>
internal sealed class PlaneLattice
{
    /// <summary>A face gets a lattice only if it has this many facets, and is this many edges wide.</summary>
    private const int LeastFacets = 6000;
    private const double LeastWidth = 12;

    /// <summary>The equilateral triangles in a square of their edge length: 4 / √3.</summary>
    private const double FacetsPerSquare = 2.3;

    /// <summary>In edge lengths from the outline: where the lattice begins, and how far the mesher keeps the true size.</summary>
    private const double Margin = 1.3;
    private const double Band = 2.2;

    /// <summary>At so many samples inside the band, the wanted size must be within this share of the lattice's.</summary>
    private const int SizeSamples = 2000;
    private const double SizeTolerance = 0.03;

    /// <summary>Samples may miss the widest place of a face, but on one that is wide enough they find this share of it.</summary>
    private const double SureShareOfWidth = 0.6;

    /// <summary>Placing a point is little work, so the batches are large.</summary>
    private const int PointBatch = 8192;

    private readonly Footprint footprint;
    private readonly double size;
    private readonly Vector3d normal;

    /// <summary>In the plane of the face. The extent is in its coordinates.</summary>
    private readonly Frame frame;
    private readonly Bounds extent;
    private readonly PlaneOutline outline;

    private PlaneLattice(Footprint footprint, double size)
    {
        this.footprint = footprint;
        this.size = size;
        (Vector3d centre, normal) = footprint.Anchor(null);
        frame = Frame.OnSurface(centre, normal);
        extent = Bounds.Of(footprint.Hull.Select(frame.ToLocal));
        outline = new PlaneOutline(footprint, frame);
    }

    public IReadOnlySet<int> Faces => footprint.Faces;

    /// <summary>What lets the mesher leave the inside of the face coarse.</summary>
    public SizeField.Hollow Hollow
    {
        get
        {
            SizeSource[] band = [.. footprint.Outline.Select(segment => new SizeSource(segment, size, Band * size))];
            return new SizeField.Hollow(footprint.Anchor(null), size, new SizeField.Layer(band, 1));
        }
    }

    private double RowHeight => size * Math.Sqrt(0.75);

    /// <summary>The lattices of a zone's faces, but for those whose inside needs finer elements somewhere.</summary>
    public static IEnumerable<PlaneLattice> Of(Zone zone, SizeField field)
    {
        Donor donor = zone.Footprint.Donor;
        int[] planes = [.. zone.Footprint.Faces.Where(face => donor.Faces[face].Type == FaceType.Plane).Order()];
        if (planes.Length == 0)
            yield break;

        double size = zone.SizeSources.Select(source => source.Size).Append(field.MaxSize).Min();
        bool isOneWholeFace = zone.Footprint is { Region: null, Faces.Count: 1 };
        foreach (int face in planes)
        {
            if (FacetsPerSquare * donor.Faces[face].Area / (size * size) < LeastFacets)
                continue;
            Footprint footprint = isOneWholeFace ? zone.Footprint : new Footprint(donor, [face], null);
            var lattice = new PlaneLattice(footprint, size);
            if (lattice.IsWideEnough() && lattice.HasSizeOf(field))
                yield return lattice;
        }
    }

    /// <summary>Whether a set's outline needs shorter edges on its face, which the samples of a large face could miss.</summary>
    public bool IsTooCoarseFor(Zone zone) =>
        zone.Footprint.Faces.Overlaps(Faces) && zone.Outlines.Any(outline => outline.Sizes.Any(source => source.Size < size));

    public FacedSurface Facets()
    {
        // Lay points over the whole face, and join those that are well inside it.
        Place[] onFace = [.. PlacesOnFace()];
        bool[] isClear = Batches.Map(onFace.Length, i => IsClearOfOutline(onFace[i]));
        Place[] inside = [.. onFace.Where((_, i) => isClear[i])];
        Vector3d[] points = Batches.Map(inside.Length, i => PointAt(inside[i]), PointBatch);
        int[] corners = Triangulate(inside);
        int[] kept = HalfEdges.Unpinched(corners, points.Length);
        int[] keptCorners = Batches.Map(3 * kept.Length, h => corners[3 * kept[h / 3] + h % 3], Batches.Light);

        var numbering = new MidSideNumbering(points, keptCorners);
        var normals = new Vector3d[numbering.Facets.Length];
        Array.Fill(normals, normal);
        return new FacedSurface(numbering.StraightNodes(), numbering.Facets, new int[kept.Length], normals);
    }

    /// <summary>Each point has one triangle standing on its tip above it, and one standing on the edge to its right.</summary>
    private static int[] Triangulate(Place[] places)
    {
        var corners = new List<int>();
        int aboveRight = 0;
        for (int i = 0; i < places.Length; i++)
        {
            // The places are in order, so the one that is looked for only ever moves on.
            (int row, int column) = places[i];
            var wanted = new Place(row + 1, column + row % 2);
            while (aboveRight < places.Length - 1 && places[aboveRight].IsBefore(wanted))
                aboveRight++;
            if (places[aboveRight] != wanted)
                continue;
            if (places[aboveRight - 1] == wanted with { Column = wanted.Column - 1 })
                corners.AddRange(i, aboveRight, aboveRight - 1);
            if (places[i + 1] == new Place(row, column + 1))
                corners.AddRange(i, i + 1, aboveRight);
        }
        return [.. corners];
    }

    /// <summary>The footprint's width is measured on its reference, which on a thin ring strays far from the face.</summary>
    private bool IsWideEnough()
    {
        if (!(footprint.Width > LeastWidth * size))
            return false;
        double leastDepth = SureShareOfWidth * LeastWidth * size / 2;
        bool IsDeepInside(SurfacePoint point) => footprint.OutlineDistance(point.Position) > leastDepth && outline.Encloses(point.Position);
        return footprint.Sample(SizeSamples).Any(IsDeepInside);
    }

    private bool HasSizeOf(SizeField field)
    {
        bool Suits(Vector3d p) => Math.Abs(field.At(p) / size - 1) < SizeTolerance || footprint.OutlineDistance(p) < Band * size;
        return footprint.Sample(SizeSamples).All(sample => Suits(sample.Position));
    }

    /// <summary>The places on the face, row by row. Those in its holes and around it cost nothing.</summary>
    private IEnumerable<Place> PlacesOnFace()
    {
        int rows = (int)(extent.Size.Y / RowHeight) + 2;
        for (int row = 0; row < rows; row++)
        {
            Watch.Check();
            Vector3d first = LocalPoint(new Place(row, 0));
            foreach ((double start, double end) in outline.SpansAt(first.Y))
            {
                for (int column = (int)Math.Ceiling((start - first.X) / size); first.X + size * column < end; column++)
                    yield return new Place(row, column);
            }
        }
    }

    private Vector3d LocalPoint(Place place)
    {
        double x = extent.Min.X + size * (place.Column + 0.5 * (place.Row % 2));
        double y = extent.Min.Y + RowHeight * place.Row;
        return new Vector3d(x, y, 0);
    }

    private Vector3d PointAt(Place place) => frame.ToWorld(LocalPoint(place));

    private bool IsClearOfOutline(Place place) => footprint.OutlineDistance(PointAt(place), Margin * size) >= Margin * size;

    /// <summary>A point of the lattice. Every odd row is shifted to the right by half an edge.</summary>
    private readonly record struct Place(int Row, int Column)
    {
        public bool IsBefore(Place other) => Row < other.Row || Row == other.Row && Column < other.Column;
    }
}

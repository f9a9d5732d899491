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

    /// <summary>A point within this share of an edge length of the face is on it.</summary>
    private const double OnFace = 0.01;

    /// <summary>Placing a point is little work, so the batches are large.</summary>
    private const int PointBatch = 8192;

    private readonly Footprint footprint;
    private readonly double size;

    private PlaneLattice(Footprint footprint, double size)
    {
        this.footprint = footprint;
        this.size = size;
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
            if (footprint.Width > LeastWidth * size && lattice.HasSizeOf(field))
                yield return lattice;
        }
    }

    /// <summary>Whether a set's outline needs shorter edges on its face, which the samples of a large face could miss.</summary>
    public bool IsTooCoarseFor(Zone zone) =>
        zone.Footprint.Faces.Overlaps(Faces) && zone.Outlines.Any(outline => outline.Sizes.Any(source => source.Size < size));

    public FacedSurface Facets()
    {
        // Lay points over the whole face, and join those that are well inside it.
        (Vector3d centre, Vector3d normal) = footprint.Anchor(null);
        Grid grid = GridOver(Frame.OnSurface(centre, normal));
        int[] corners = Triangulate(grid, Inside(grid));
        int[] kept = HalfEdges.Unpinched(corners, grid.Points.Length);
        int[] keptCorners = Batches.Map(3 * kept.Length, h => corners[3 * kept[h / 3] + h % 3], Batches.Light);

        var numbering = new MidSideNumbering(grid.Points, keptCorners);
        var normals = new Vector3d[numbering.Facets.Length];
        Array.Fill(normals, normal);
        return new FacedSurface(numbering.StraightNodes(), numbering.Facets, new int[kept.Length], normals);
    }

    /// <summary>Each point has one triangle standing on its tip above it, and one standing on the edge to its right.</summary>
    private static int[] Triangulate(Grid grid, bool[] inside)
    {
        var corners = new List<int>();
        int columns = grid.Columns;
        for (int i = 0; i < grid.Points.Length - columns; i++)
        {
            int column = i % columns;
            int aboveRight = i + columns + i / columns % 2;
            if (column == columns - 1 || !inside[i] || !inside[aboveRight])
                continue;
            if (column > 0 && inside[aboveRight - 1])
                corners.AddRange(i, aboveRight, aboveRight - 1);
            if (inside[i + 1])
                corners.AddRange(i, i + 1, aboveRight);
        }
        return [.. corners];
    }

    private bool HasSizeOf(SizeField field)
    {
        bool Suits(Vector3d p) => Math.Abs(field.At(p) / size - 1) < SizeTolerance || footprint.OutlineDistance(p) < Band * size;
        return footprint.Sample(SizeSamples).All(sample => Suits(sample.Position));
    }

    private Grid GridOver(Frame frame)
    {
        Bounds extent = Bounds.Of(footprint.Hull.Select(frame.ToLocal));
        double rowHeight = size * Math.Sqrt(0.75);
        int columns = (int)(extent.Size.X / size) + 2;
        int rows = (int)(extent.Size.Y / rowHeight) + 2;
        Vector3d Point(int i)
        {
            int row = i / columns;
            double x = extent.Min.X + size * (i % columns + 0.5 * (row % 2));
            double y = extent.Min.Y + rowHeight * row;
            return frame.ToWorld(new Vector3d(x, y, 0));
        }

        return new Grid(Batches.Map(columns * rows, Point, PointBatch), columns);
    }

    /// <summary>Which points lie on the face, and clear of its outline.</summary>
    private bool[] Inside(Grid grid)
    {
        Vector3d[] points = grid.Points;
        var face = new TriangleTree(footprint.Surface.Mesh.Triangles());
        bool[] isClear = Batches.Map(points.Length, i => footprint.OutlineDistance(points[i], Margin * size) >= Margin * size);

        // Between two places near the outline, a row is all inside the face or all outside.
        var inside = new bool[points.Length];
        for (int i = 0; i < points.Length; i++)
        {
            if (!isClear[i])
                continue;
            bool continuesRun = i % grid.Columns > 0 && isClear[i - 1];
            inside[i] = continuesRun ? inside[i - 1] : face.Distance(points[i], size) < OnFace * size;
        }
        return inside;
    }

    /// <summary>Points row by row. Every odd row is shifted to the right by half an edge.</summary>
    private readonly record struct Grid(Vector3d[] Points, int Columns);
}

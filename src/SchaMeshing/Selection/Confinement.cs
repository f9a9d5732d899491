namespace SchaMeshing;

/// <summary>The outline of a confined set: where edges are to run, and how short they must be there.</summary>
internal sealed record SetOutline(Enclosure Enclosure, IReadOnlyList<SizeSource> Sizes)
{
    public SetOutline Shifted(Vector3d by)
    {
        SizeSource Shift(SizeSource source) =>
            source with
            {
                Shape = new Triangle(source.Shape.A + by, source.Shape.B + by, source.Shape.C + by),
            };
        return new SetOutline(Enclosure.Shifted(by), [.. Sizes.Select(Shift)]);
    }
}

/// <summary>The part of the selected faces that a set is confined to.</summary>
internal sealed class Confinement
{
    /// <summary>Along its border, the mesh has this many edges for each width of the part.</summary>
    private const double EdgesPerWidth = 10;

    /// <summary>The exact outline has this many segments for each width, which keeps the area of a disc within 0.02%.</summary>
    private const double SegmentsPerWidth = 60;

    /// <summary>A slender part has no more than this many along its length.</summary>
    private const double MostSegmentsPerDiagonal = 1000;

    /// <summary>In widths: a point this near to a wall is on it, and a segment that near to the region's border is a piece of it.</summary>
    private const double WallTolerance = 2e-5;
    private const double BorderTolerance = 0.005;

    /// <exception cref="InputException">The region misses the faces.</exception>
    public Confinement(Footprint whole, Region region)
    {
        Footprint = new Footprint(whole.Donor, [.. whole.Faces.Order()], region, Option.Within);
        double width = Footprint.Width;
        var enclosure = new Enclosure(region.Walls(), WallTolerance * width, region.Bounds);
        double resolution = Math.Max(width / SegmentsPerWidth, Bounds.Of(Footprint.Hull).Diagonal / MostSegmentsPerDiagonal);
        Patch = SmoothPatch.Within(whole, enclosure, resolution);
        if (!(Patch.Area > 0 && width > 0))
            throw whole.MissedBy(Option.Within);

        SizeSource[] sizes = [.. Border(BorderTolerance * width).Select(segment => new SizeSource(segment, width / EdgesPerWidth))];
        Outline = new SetOutline(enclosure with { Reach = Patch.Surface.Mesh.Bounds }, sizes);
    }

    public Footprint Footprint { get; }

    public SmoothPatch Patch { get; }

    /// <summary>It has no sizes if the region takes the faces whole.</summary>
    public SetOutline Outline { get; }

    /// <summary>The segments of the part's rim that the region makes, and not the edge of the faces.</summary>
    private IEnumerable<Triangle> Border(double tolerance)
    {
        Tessellation surface = Patch.Surface;
        var edges = new HalfEdges(surface.Mesh);
        foreach (int h in Enumerable.Range(0, surface.Mesh.Corners.Length).Where(edges.IsRim))
        {
            Triangle segment = Triangle.Segment(surface.Mesh[h / 3][h % 3], surface.Mesh[h / 3][(h + 1) % 3]);
            Vector3d midpoint = Vector3d.Midpoint(segment.A, segment.B);
            bool isAtWall = Footprint.RegionDepth(new SurfacePoint(midpoint, surface.Normals[h])) < tolerance;
            if (isAtWall && Footprint.OutlineDistance(midpoint, tolerance) >= tolerance)
                yield return segment;
        }
    }
}

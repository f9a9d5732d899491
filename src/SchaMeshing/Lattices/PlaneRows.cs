namespace SchaMeshing;

/// <summary>
/// The rows of a lattice on a plane face. Its inside is told by its true outline. The reference triangles cannot tell it: those
/// of a thin ring are chords, which lie mostly in its hole.
/// </summary>
internal sealed class PlaneRows : ILatticeRows
{
    /// <summary>In the plane of the face. The extent and the outline are in its coordinates.</summary>
    private readonly Frame frame;
    private readonly Bounds extent;
    private readonly (Vector3d From, Vector3d To)[] outline;

    public PlaneRows(Footprint face, double size)
    {
        Step = size;
        (Vector3d centre, Vector3d normal) = face.Anchor(null);
        frame = Frame.OnSurface(centre, normal);
        extent = Bounds.Of(face.Hull.Select(frame.ToLocal));
        outline = Array.ConvertAll(face.Outline, segment => (frame.ToLocal(segment.A), frame.ToLocal(segment.B)));
    }

    public double Step { get; }

    public int? ClosingColumn => null;

    private double RowHeight => Step * LatticePlace.RowHeight;

    /// <summary>The places in the face's holes and around it cost nothing.</summary>
    public IEnumerable<RowSpan> Spans()
    {
        int rows = (int)(extent.Size.Y / RowHeight) + 2;
        for (int row = 0; row < rows; row++)
        {
            Watch.Check();
            Vector3d first = LocalPoint(new LatticePlace(row, 0));
            int ColumnFrom(double x) => (int)Math.Ceiling((x - first.X) / Step);
            foreach ((double start, double end) in SpansAt(first.Y))
                yield return new RowSpan(row, ColumnFrom(start), ColumnFrom(end));
        }
    }

    public Vector3d At(LatticePlace place) => frame.ToWorld(LocalPoint(place));

    public bool Encloses(Vector3d point)
    {
        Vector3d local = frame.ToLocal(point);
        return SpansAt(local.Y).Any(span => span.Start <= local.X && local.X <= span.End);
    }

    /// <summary>A midpoint of two points in the plane is in it already.</summary>
    public SurfacePoint Dropped(Vector3d point) => new(point, frame.Z);

    private Vector3d LocalPoint(LatticePlace place) => new(extent.Min.X + Step * place.Along, extent.Min.Y + RowHeight * place.Row, 0);

    /// <summary>The spans of x, in rising order, in which the line at <paramref name="y"/> is on the face.</summary>
    private IEnumerable<(double Start, double End)> SpansAt(double y)
    {
        var crossings = new List<double>();
        foreach ((Vector3d from, Vector3d to) in outline)
        {
            if (from.Y > y != to.Y > y)
                crossings.Add(from.X + (to.X - from.X) * (y - from.Y) / (to.Y - from.Y));
        }
        crossings.Sort();

        // An odd count means that the line slipped between two segments whose ends differ by rounding.
        return crossings.Count % 2 == 1 ? [] : crossings.Chunk(2).Select(pair => (pair[0], pair[1]));
    }
}

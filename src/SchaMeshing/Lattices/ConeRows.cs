namespace SchaMeshing;

/// <summary>
/// The rows of a lattice on a cone. It is cut open opposite the middle of the face and unrolled to a sector, with its tip at the
/// origin and its middle along y. The rows are straight in that plane, and leave a seam to the donor's mesher.
/// </summary>
internal sealed class ConeRows : ILatticeRows
{
    /// <summary>The rows end this many edge lengths before the cut, on either side.</summary>
    private const double HalfSeam = 0.65;

    private readonly RuledFace face;

    /// <summary>Of half the sector's angle.</summary>
    private readonly double sine;
    private readonly double cosine;

    /// <summary>The y of row 0.</summary>
    private readonly double bottom;

    public ConeRows(RuledFace face, double size)
    {
        this.face = face;
        Step = size;
        (sine, cosine) = Math.SinCos(Math.PI * face.Spread);
        bottom = cosine * (cosine > 0 ? face.LeastSlant : face.MostSlant);
    }

    public double Step { get; }

    public int? ClosingColumn => null;

    private double RowHeight => Step * LatticePlace.RowHeight;

    public IEnumerable<RowSpan> Spans()
    {
        for (int row = 0; bottom + RowHeight * row < face.MostSlant; row++)
        {
            var first = new LatticePlace(row, 0);
            int ColumnFrom(double x) => (int)Math.Ceiling(x / Step - first.Along);
            (double least, double most) = RangeOfX(bottom + RowHeight * row);
            if (least >= most)
                continue;
            yield return new RowSpan(row, ColumnFrom(-most), ColumnFrom(-least));
            yield return new RowSpan(row, ColumnFrom(least), ColumnFrom(most));
        }
    }

    public Vector3d At(LatticePlace place)
    {
        double x = Step * place.Along;
        double y = bottom + RowHeight * place.Row;
        return face.At(new RuledPlace(Math.Atan2(x, y) / face.Spread, double.Hypot(x, y)));
    }

    public bool Encloses(Vector3d point) => face.Encloses(point);

    public SurfacePoint Dropped(Vector3d point) => face.Dropped(point);

    /// <summary>The range of |x| in which the line at <paramref name="y"/> is between the face's slants, and clear of the cut.</summary>
    private (double Least, double Most) RangeOfX(double y)
    {
        double HalfChord(double radius) => Math.Sqrt(Math.Max(0, radius * radius - y * y));
        double least = HalfChord(face.LeastSlant);
        double most = HalfChord(face.MostSlant);
        double atCut = (y * sine - HalfSeam * Step) / cosine;
        return cosine > 0 ? (least, Math.Min(most, atCut)) : (Math.Max(least, atCut), most);
    }
}

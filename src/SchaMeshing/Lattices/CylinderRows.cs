namespace SchaMeshing;

/// <summary>The rows of a lattice on a cylinder. They are circles, so the lattice has no seam.</summary>
internal sealed class CylinderRows : ILatticeRows
{
    /// <summary>The edges along a row may be off the size by this share, so that their number can be halved for more layers.</summary>
    private const double MostStretch = 0.02;

    private readonly RuledFace face;
    private readonly int columns;

    /// <summary>With this height a facet has the area that the size asks for, whatever the stretch.</summary>
    private readonly double rowHeight;

    public CylinderRows(RuledFace face, double size)
    {
        this.face = face;
        double girth = Math.Tau * face.BaseRadius;
        columns = OftenHalvedNear(girth / size);
        Step = girth / columns;
        rowHeight = LatticePlace.RowHeight * size * size / Step;
    }

    public double Step { get; }

    public int? ClosingColumn => columns;

    public IEnumerable<RowSpan> Spans()
    {
        int rows = (int)((face.MostSlant - face.LeastSlant) / rowHeight) + 1;
        return Enumerable.Range(0, rows).Select(row => new RowSpan(row, 0, columns + 1));
    }

    public Vector3d At(LatticePlace place)
    {
        double along = (place with { Column = place.Column % columns }).Along;
        return face.At(new RuledPlace(Math.Tau * along / columns - Math.PI, face.LeastSlant + rowHeight * place.Row));
    }

    public bool Encloses(Vector3d point) => face.Encloses(point);

    public SurfacePoint Dropped(Vector3d point) => face.Dropped(point);

    /// <summary>The nearest multiple of the greatest power of two that has one close enough, or else the nearest whole number.</summary>
    private static int OftenHalvedNear(double wanted)
    {
        double NearestMultiple(double of) => of * Math.Round(wanted / of);
        double factor = Math.ScaleB(1, Math.ILogB(wanted));
        while (factor > 1 && Math.Abs(NearestMultiple(factor) / wanted - 1) > MostStretch)
            factor /= 2;
        return (int)NearestMultiple(factor);
    }
}

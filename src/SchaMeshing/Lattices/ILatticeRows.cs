namespace SchaMeshing;

/// <summary>A point of a lattice. Every odd row is shifted to the right by half an edge.</summary>
internal readonly record struct LatticePlace(int Row, int Column) : IComparable<LatticePlace>
{
    /// <summary>The height of a row, in edge lengths.</summary>
    public static readonly double RowHeight = Math.Sqrt(0.75);

    /// <summary>How far along its row it is, in edge lengths.</summary>
    public double Along => Column + 0.5 * (Row % 2);

    /// <summary>Row by row.</summary>
    public int CompareTo(LatticePlace other) => Row == other.Row ? Column.CompareTo(other.Column) : Row.CompareTo(other.Row);
}

/// <summary>The columns of one row from <paramref name="First"/> up to, and without, <paramref name="End"/>.</summary>
internal readonly record struct RowSpan(int Row, int First, int End);

/// <summary>
/// How a lattice of equilateral triangles lies on a surface that unrolls. Seen from outside the body, its columns run to the right
/// and its rows upwards.
/// </summary>
internal interface ILatticeRows
{
    /// <summary>The length along the surface from one column to the next.</summary>
    double Step { get; }

    /// <summary>If the rows close on themselves, the column that is column 0 again. The spans then include it.</summary>
    int? ClosingColumn { get; }

    /// <summary>Spans that cover the face, in the order of their places.</summary>
    IEnumerable<RowSpan> Spans();

    Vector3d At(LatticePlace place);

    /// <summary>Whether a point of the surface is within the face's outline.</summary>
    bool Encloses(Vector3d point);

    /// <summary>The point of the true surface that one close to it stands for.</summary>
    SurfacePoint Dropped(Vector3d point);
}

namespace SchaMeshing.Geometry;

/// <summary>
/// The regular grid of a scan that is a height map, in the scan's unit. Row 0 and column 0 lie at x = y = 0, unless
/// the file states an offset; x grows with the column and y with the row. Immutable.
/// </summary>
public sealed class ScanGrid
{
    private readonly HeightMap map;

    internal ScanGrid(HeightMap map) => this.map = map;

    /// <summary>The number of points along x.</summary>
    public int Columns => map.Columns;

    /// <summary>The number of points along y.</summary>
    public int Rows => map.Rows;

    /// <summary>The distance between columns.</summary>
    public double SpacingX => map.SpacingX;

    /// <summary>The distance between rows.</summary>
    public double SpacingY => map.SpacingY;

    /// <summary>The height as measured, or NaN where the point is missing.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The row or the column is outside the grid.</exception>
    public double this[int row, int column] => PointAt(row, column).Z;

    /// <summary>Where a point of the grid lies, in the coordinates of <see cref="Scan.Points"/>. Its z is NaN if it is missing.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The row or the column is outside the grid.</exception>
    public Vector3d PointAt(int row, int column)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(row);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(row, Rows);
        ArgumentOutOfRangeException.ThrowIfNegative(column);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(column, Columns);
        Vector3d point = map[row * Columns + column];
        return double.IsFinite(point.Z) ? point : point with { Z = double.NaN };
    }
}

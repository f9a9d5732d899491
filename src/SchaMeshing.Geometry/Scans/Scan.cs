namespace SchaMeshing.Geometry;

/// <summary>How to read a scan.</summary>
public sealed record ScanOptions
{
    /// <summary>The model's unit: that of every length given or returned.</summary>
    public LengthUnit Unit { get; init; }

    /// <summary>The unit of a file that states none; by default the model's.</summary>
    [Option(ValueForm.Unit, "U", "The unit of a scan that states none. Default: --unit.")]
    public LengthUnit? ScanUnit { get; init; }

    /// <summary>The distance between the columns and between the rows of a bare matrix, in the model's unit.</summary>
    [Option(ValueForm.Spacing, "DX[,DY]", "The spacing of a bare matrix, such as 2.5um.")]
    public (double X, double Y)? Spacing { get; init; }

    /// <summary>A file with more bytes than this, packed or unpacked, is refused.</summary>
    [Option(ValueForm.FileSize, "MB", "Refuse a larger input, packed or unpacked. Default: 1000.", IsLimit = true)]
    public long MaxFileSize { get; init; } = InputFile.UsualMaxSize;

    /// <summary>A scan with more points than this is refused.</summary>
    [Option(ValueForm.Integer, "N", "Refuse a scan with more points. Default: 50000000.", IsLimit = true)]
    public int MaxPoints { get; init; } = 50_000_000;

    internal double SpacingFor(string path, int axis) =>
        Spacing is var (x, y)
            ? axis == 0
                ? x
                : y
            : throw new InputException(
                $"{path} is a matrix of heights that states no spacing. Give it with --spacing DX[,DY], such as --spacing 2.5um."
            );

    internal void CheckPoints(string path, long count)
    {
        if (count > MaxPoints)
            throw new InputException($"{path} counts {count} points, and the limit is {MaxPoints}. Raise --max-points, or crop the scan.");
    }
}

/// <summary>A measured surface: a triangle mesh, a height map or a cloud of points. Immutable.</summary>
public sealed class Scan
{
    private Scan(string name, LengthUnit unit, TriangleMesh? mesh, HeightMap? map, Vector3d[] points)
    {
        (Name, Unit, Mesh, Map, Points) = (name, unit, mesh, map, points);
        if (points.Length == 0)
            throw new InputException($"{name} holds no measured point.");
        if (Bounds.Of(points) is var box && !(Math.Max(box.Min.Length, box.Max.Length) < 1e30))
            throw new InputException($"{name} has values beyond 1e30. If they mark missing points, replace them with NaN.");
    }

    /// <summary>The unit of its lengths.</summary>
    public LengthUnit Unit { get; }

    /// <summary>The number of measured points.</summary>
    public int PointCount => Points.Length;

    /// <summary>The number of points that the instrument could not measure.</summary>
    public int MissingCount => Map is null ? Unplaced : Map.Heights.Length - PointCount;

    /// <summary>The size of a height map; null for other scans.</summary>
    public (int Columns, int Rows)? GridSize => Map is null ? null : (Map.Columns, Map.Rows);

    /// <summary>The RMS of z about its mean, as measured: no tilt or form is removed.</summary>
    public double RmsHeight => Statistics.Spread(Points.Select(p => p.Z));

    /// <summary>What had to be assumed in reading the file.</summary>
    public IReadOnlyList<string> Notes { get; private init; } = [];

    internal string Name { get; }

    internal TriangleMesh? Mesh { get; }

    internal HeightMap? Map { get; }

    internal Vector3d[] Points { get; }

    private int Unplaced { get; init; }

    /// <summary>Reads a scan. The file's ending tells its format; any other ending is read as a text table.</summary>
    /// <exception cref="InputException">The file is missing, malformed or ambiguous, or lacks a spacing.</exception>
    public static Scan Load(string path, ScanOptions? options = null) => ScanFile.Read(path, options ?? new ScanOptions());

    /// <summary>A triangulated scan. Heights count as positive on the side that its triangles face.</summary>
    public static Scan FromMesh(TriangleMesh mesh, LengthUnit unit = default) => Of("the scan", unit, mesh, []);

    /// <summary>A cloud of points. Those that are not finite count as missing.</summary>
    public static Scan FromPoints(IEnumerable<Vector3d> points, LengthUnit unit = default) => Of("the scan", unit, [.. points], []);

    /// <summary>A height map, indexed by row and then column, with x along the rows. NaN marks a missing point.</summary>
    public static Scan FromHeights(double[,] heights, double spacingX, double spacingY, LengthUnit unit = default) =>
        Of(
            "the scan",
            unit,
            new HeightMap(heights.GetLength(1), heights.GetLength(0), spacingX, spacingY, [.. heights.Cast<double>()]),
            []
        );

    internal static Scan Of(string name, LengthUnit unit, TriangleMesh mesh, IReadOnlyList<string> notes) =>
        new(name, unit, mesh.TriangleCount > 0 ? mesh : null, null, mesh.Points) { Notes = notes };

    internal static Scan Of(string name, LengthUnit unit, Vector3d[] points, IReadOnlyList<string> notes) =>
        new(name, unit, null, null, Array.FindAll(points, p => p.IsFinite)) { Notes = notes, Unplaced = points.Count(p => !p.IsFinite) };

    internal static Scan Of(string name, LengthUnit unit, HeightMap map, IReadOnlyList<string> notes)
    {
        Require.Positive(map.SpacingX, $"The x spacing of {name}");
        Require.Positive(map.SpacingY, $"The y spacing of {name}");
        return new(name, unit, null, map, map.Measured()) { Notes = notes };
    }
}

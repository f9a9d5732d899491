using System.Runtime.InteropServices;

namespace SchaMeshing.Geometry;

/// <summary>A measured surface: a triangle mesh, a height map or a cloud of points. Immutable.</summary>
public sealed class Scan
{
    /// <summary>What messages call a scan that came from no file.</summary>
    private const string Unnamed = "the scan";

    private Scan(string name, LengthUnit unit, Vector3d[] points, IEnumerable<Diagnostic> notes)
    {
        if (points.Length == 0)
            throw new InputException(DiagnosticCode.InvalidGeometry, $"{name} holds no measured point.");
        if (!Bounds.Of(points).IsPlausible)
        {
            throw new InputException(
                DiagnosticCode.InvalidGeometry,
                $"{name} has values beyond 1e30. If they mark missing points, replace them with NaN."
            );
        }
        Name = name;
        Unit = unit;
        PointArray = points;
        Points = ImmutableCollectionsMarshal.AsImmutableArray(points);
        Diagnostics = [.. notes];
    }

    /// <summary>The unit of its lengths.</summary>
    public LengthUnit Unit { get; }

    /// <summary>
    /// The measured points, without the missing ones: the vertices of a mesh, a height map row after row, or a cloud in
    /// the order in which it was given.
    /// </summary>
    public IReadOnlyList<Vector3d> Points { get; }

    /// <summary>The triangles of a mesh, whose vertices are <see cref="Points"/>; null for other scans. They are not repaired.</summary>
    public TriangleMesh? Mesh { get; private init; }

    /// <summary>The grid of a height map; null for other scans.</summary>
    public ScanGrid? Grid { get; private init; }

    /// <summary>The number of measured points.</summary>
    public int PointCount => PointArray.Length;

    /// <summary>The number of points that the instrument could not measure.</summary>
    public int MissingCount { get; private init; }

    /// <summary>The size of a height map; null for other scans.</summary>
    public (int Columns, int Rows)? GridSize => Map is null ? null : (Map.Columns, Map.Rows);

    /// <summary>The RMS of z about its mean, as measured: no tilt or form is removed.</summary>
    public double RmsHeight => Statistics.Spread(PointArray.Select(p => p.Z));

    /// <summary>What had to be assumed in reading the file.</summary>
    public IReadOnlyList<string> Notes => Diagnostics.Messages(Severity.Note);

    /// <summary>The notes, each with its code and its option.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; }

    internal string Name { get; }

    internal HeightMap? Map { get; private init; }

    /// <summary>The array behind <see cref="Points"/>, which nobody may change.</summary>
    internal Vector3d[] PointArray { get; }

    /// <summary>Reads a scan. The file's extension tells its format; any other extension is read as a text table.</summary>
    /// <exception cref="InputException">The file is missing, malformed or ambiguous, or lacks a spacing.</exception>
    public static Scan Load(string path, ScanOptions? options = null) => ScanFile.Read(path, options ?? new ScanOptions());

    /// <summary>A triangulated scan. Heights count as positive on the side that its triangles face.</summary>
    public static Scan FromMesh(TriangleMesh mesh, LengthUnit unit = default) => Of(Unnamed, unit, mesh, []);

    /// <summary>A cloud of points. Those that are not finite count as missing.</summary>
    public static Scan FromPoints(IEnumerable<Vector3d> points, LengthUnit unit = default) => Of(Unnamed, unit, [.. points], []);

    /// <summary>A height map, indexed by row and then column, with x along the rows. NaN marks a missing point.</summary>
    public static Scan FromHeights(double[,] heights, double spacingX, double spacingY, LengthUnit unit = default)
    {
        var map = new HeightMap(heights.GetLength(1), heights.GetLength(0), spacingX, spacingY, [.. heights.Cast<double>()]);
        return Of(Unnamed, unit, map, []);
    }

    /// <summary>A mesh without triangles is a cloud of points.</summary>
    internal static Scan Of(string name, LengthUnit unit, TriangleMesh mesh, IEnumerable<Diagnostic> notes) =>
        new(name, unit, mesh.Points, notes) { Mesh = mesh.TriangleCount > 0 ? mesh : null };

    internal static Scan Of(string name, LengthUnit unit, Vector3d[] points, IEnumerable<Diagnostic> notes)
    {
        Vector3d[] measured = Array.FindAll(points, p => p.IsFinite);
        return new Scan(name, unit, measured, notes) { MissingCount = points.Length - measured.Length };
    }

    internal static Scan Of(string name, LengthUnit unit, HeightMap map, IEnumerable<Diagnostic> notes)
    {
        Require.Positive(map.SpacingX, $"The x spacing of {name}");
        Require.Positive(map.SpacingY, $"The y spacing of {name}");
        Vector3d[] measured = map.Measured();
        return new Scan(name, unit, measured, notes)
        {
            Map = map,
            Grid = new ScanGrid(map),
            MissingCount = map.Heights.Length - measured.Length,
        };
    }
}

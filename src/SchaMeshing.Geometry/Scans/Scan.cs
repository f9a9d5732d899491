using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace SchaMeshing.Geometry;

/// <summary>A measured surface: a triangle mesh, a height map, a cloud of points or a line profile. Immutable.</summary>
public sealed partial class Scan
{
    /// <summary>What messages call a scan that came from no file.</summary>
    private const string Unnamed = "the scan";

    /// <summary>A list is a height map only with this many points each way, and with this share of its grid filled.</summary>
    private const int LeastListedLines = 4;
    private const double LeastListedShare = 0.25;

    private readonly Once<string> identity;

    private Scan(string name, LengthUnit unit, Vector3d[] points, IEnumerable<Diagnostic> notes)
    {
        if (points.Length == 0)
            throw new InputException(DiagnosticCode.InvalidGeometry, $"{name} holds no measured point.");
        if (!Bounds.Of(points).IsPlausible)
        {
            throw new InputException(
                DiagnosticCode.InvalidGeometry,
                $"{name} has values beyond 1e30. If they mark missing points, name the mark with {Option.Missing}."
            );
        }
        Name = name;
        Unit = unit;
        PointArray = points;
        Points = ImmutableCollectionsMarshal.AsImmutableArray(points);
        Diagnostics = [.. notes];
        identity = new(Describe);
    }

    /// <summary>The unit of its lengths.</summary>
    public LengthUnit Unit { get; }

    /// <summary>
    /// The measured points, without the missing ones: the vertices of a mesh, a height map row after row, or a cloud or
    /// a list in the order in which it was given.
    /// </summary>
    public IReadOnlyList<Vector3d> Points { get; }

    /// <summary>The triangles of a mesh, whose vertices are <see cref="Points"/>; null for other scans. They are not repaired.</summary>
    public TriangleMesh? Mesh { get; private init; }

    /// <summary>The grid of a height map, or of a file that lists the points of one; null for other scans.</summary>
    public ScanGrid? Grid { get; private init; }

    /// <summary>Whether it is a line profile: a height map of one row.</summary>
    public bool IsProfile => Map?.Rows == 1;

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

    /// <summary>What may have been misread.</summary>
    public IReadOnlyList<string> Warnings => Diagnostics.Messages(Severity.Warning);

    /// <summary>The notes and the warnings, each with its code and its option.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; }

    internal string Name { get; }

    /// <summary>Text that is equal for two scans only if they are the same surface.</summary>
    internal string Identity => identity.Value;

    internal HeightMap? Map { get; private init; }

    /// <summary>For a cloud, a direction out of the material; null if nothing tells it.</summary>
    internal Vector3d? Up { get; private init; }

    /// <summary>The array behind <see cref="Points"/>, which nobody may change.</summary>
    internal Vector3d[] PointArray { get; }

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

    /// <summary>A line profile, from its points in any order. Uneven steps are interpolated, and a z of NaN marks a missing point.</summary>
    /// <exception cref="InputException">There are too few points, or their x repeats.</exception>
    public static Scan FromProfile(IEnumerable<(double X, double Z)> points, LengthUnit unit = default) =>
        OfProfile(Unnamed, unit, points, []);

    /// <summary>A mesh without triangles is a cloud of points.</summary>
    internal static Scan Of(string name, LengthUnit unit, TriangleMesh mesh, IEnumerable<Diagnostic> notes, Vector3d? up = null) =>
        mesh.TriangleCount > 0 ? new(name, unit, mesh.Points, notes) { Mesh = mesh } : Of(name, unit, mesh.Points, notes, up);

    internal static Scan Of(string name, LengthUnit unit, Vector3d[] points, IEnumerable<Diagnostic> notes, Vector3d? up = null)
    {
        Vector3d[] measured = Array.FindAll(points, p => p.IsFinite);
        return new Scan(name, unit, measured, notes) { MissingCount = points.Length - measured.Length, Up = up };
    }

    /// <summary>A cloud that is also a height map, if its points stand on a grid and it does not face down.</summary>
    internal static Scan OfList(string name, LengthUnit unit, Vector3d[] points, IEnumerable<Diagnostic> notes, Vector3d? up = null)
    {
        Vector3d[] placed = Array.FindAll(points, p => double.IsFinite(p.X + p.Y));
        HeightMap? map = up?.Z <= 0 || !Gridding.RepeatsCoordinates(placed) ? null : Gridding.OfRegular(placed);
        if (map is null || Math.Min(map.Columns, map.Rows) < LeastListedLines || placed.Length < LeastListedShare * map.Heights.Length)
            return Of(name, unit, points, notes, up);
        Vector3d[] measured = Array.FindAll(placed, p => p.IsFinite);
        return new Scan(name, unit, measured, notes)
        {
            Map = map,
            Grid = new ScanGrid(map),
            MissingCount = map.Heights.Length - measured.Length,
        };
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

    internal static Scan OfProfile(string name, LengthUnit unit, IEnumerable<(double X, double Z)> points, List<Diagnostic> notes) =>
        Of(name, unit, Gridding.OfProfile(points, name, notes), notes);

    /// <summary>One of its lengths, as a message shows it.</summary>
    internal string Shown(double length) => DisplayUnit.Length(length, Unit);

    /// <summary>The same scan with one more note or warning.</summary>
    internal Scan With(Diagnostic diagnostic) =>
        new(Name, Unit, PointArray, [.. Diagnostics, diagnostic])
        {
            Mesh = Mesh,
            Map = Map,
            Grid = Grid,
            MissingCount = MissingCount,
            Up = Up,
        };

    /// <summary>The same surface with its lengths in another unit.</summary>
    internal Scan In(LengthUnit unit)
    {
        double factor = Unit.In(unit);
        if (unit == Unit)
            return this;
        if (Map is { } map)
            return Of(
                Name,
                unit,
                new HeightMap(
                    map.Columns,
                    map.Rows,
                    factor * map.SpacingX,
                    factor * map.SpacingY,
                    Array.ConvertAll(map.Heights, height => factor * height)
                )
                {
                    Corner = factor * map.Corner,
                },
                Diagnostics
            );
        return Mesh is null
            ? Of(Name, unit, Array.ConvertAll(PointArray, p => factor * p), Diagnostics, Up)
            : Of(Name, unit, Mesh.Moved(p => factor * p), Diagnostics);
    }

    private string Describe()
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(MemoryMarshal.AsBytes<int>([(int)Unit, Map?.Columns ?? 0, Map?.Rows ?? 0]));
        hash.AppendData(MemoryMarshal.AsBytes<Vector3d>(PointArray));
        hash.AppendData(MemoryMarshal.AsBytes<int>(Mesh?.Corners ?? []));
        if (Up is { } up)
            hash.AppendData(MemoryMarshal.AsBytes<Vector3d>([up]));
        return $"{Path.GetFileName(Name)} points sha256:{Convert.ToHexStringLower(hash.GetHashAndReset())}";
    }
}

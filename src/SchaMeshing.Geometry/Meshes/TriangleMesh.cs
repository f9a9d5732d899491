using System.Runtime.InteropServices;

namespace SchaMeshing.Geometry;

/// <summary>
/// An immutable triangulated surface. Triangle <c>t</c> has the vertices <c>Indices[3t]</c> to <c>Indices[3t + 2]</c>,
/// counter-clockwise as seen from outside.
/// </summary>
public sealed partial class TriangleMesh
{
    /// <summary>The batch for copying out triangles, which are larger than most items.</summary>
    private const int TriangleBatch = Batches.Light / 4;

    /// <summary>Copies the given vertices and indices.</summary>
    /// <exception cref="InputException">A vertex is not finite, or the indices do not describe triangles of these vertices.</exception>
    public TriangleMesh(IEnumerable<Vector3d> vertices, IEnumerable<int> indices)
    {
        Points = [.. vertices];
        Corners = [.. indices];
        if (Corners.Length % 3 != 0 || Corners.Any(i => (uint)i >= Points.Length))
            throw new InputException(
                DiagnosticCode.InvalidGeometry,
                $"A mesh needs three indices a triangle, each from 0 to {Points.Length - 1}."
            );
        if (!Points.All(p => p.IsFinite))
            throw new InputException(DiagnosticCode.InvalidGeometry, "A vertex of the mesh is not a finite number.");
    }

    private TriangleMesh(Vector3d[] points, int[] corners)
    {
        Points = points;
        Corners = corners;
    }

    /// <summary>The vertices.</summary>
    public IReadOnlyList<Vector3d> Vertices => ImmutableCollectionsMarshal.AsImmutableArray(Points);

    /// <summary>Three indices into <see cref="Vertices"/> for each triangle.</summary>
    public IReadOnlyList<int> Indices => ImmutableCollectionsMarshal.AsImmutableArray(Corners);

    /// <summary>The number of triangles.</summary>
    public int TriangleCount => Corners.Length / 3;

    internal Vector3d[] Points { get; }

    /// <summary>Also the start of each half-edge: half-edge <c>h</c> runs from <c>Corners[h]</c> to <c>Corners[Next(h)]</c>.</summary>
    internal int[] Corners { get; }

    internal Bounds Bounds => Bounds.Of(Points);

    internal Triangle this[int t] => new(Points[Corners[3 * t]], Points[Corners[3 * t + 1]], Points[Corners[3 * t + 2]]);

    /// <summary>Wraps arrays that nobody changes afterwards.</summary>
    internal static TriangleMesh Own(Vector3d[] points, int[] corners) => new(points, corners);

    internal Triangle[] Triangles() => Batches.Map(TriangleCount, t => this[t], TriangleBatch);

    /// <summary>The sum of the triangles' areas.</summary>
    internal double Area() => Enumerable.Range(0, TriangleCount).Sum(t => this[t].Area);

    internal TriangleMesh Moved(Func<Vector3d, Vector3d> move) => new(Array.ConvertAll(Points, p => move(p)), Corners);

    /// <summary>The triangles that pass a test, with only the vertices that they use.</summary>
    internal TriangleMesh Filtered(Func<int, bool> keep) => Part(Enumerable.Range(0, TriangleCount).Where(keep));

    /// <summary>The given triangles, with only the vertices that they use.</summary>
    internal TriangleMesh Part(IEnumerable<int> triangles) => Part(triangles, out _);

    /// <summary>The given triangles, and for each of their vertices its number in this mesh.</summary>
    internal TriangleMesh Part(IEnumerable<int> triangles, out int[] sources)
    {
        var corners = new List<int>();
        foreach (int t in triangles)
            corners.AddRange(Corners.AsSpan(3 * t, 3));
        return Compacted([.. corners], out sources);
    }

    /// <summary>Without the vertices that no triangle uses. For each of the others, its number in this mesh.</summary>
    internal TriangleMesh Compacted(out int[] sources) => Compacted([.. Corners], out sources);

    /// <summary>The volume that the given triangles enclose; negative if they face inwards.</summary>
    internal double Volume(IEnumerable<int> triangles)
    {
        // Cones from the first vertex lose no digits on a mesh that lies far from the origin.
        Vector3d? apex = null;
        double sum = 0;
        foreach (int t in triangles)
        {
            Triangle triangle = this[t];
            apex ??= triangle.A;
            sum += triangle.AreaVector.Dot(triangle.A - apex.Value);
        }
        return sum / 3;
    }

    /// <summary>It takes over the corners.</summary>
    private TriangleMesh Compacted(int[] corners, out int[] sources)
    {
        sources = Numbering.Compact(corners, Points.Length);
        return Own(Array.ConvertAll(sources, v => Points[v]), corners);
    }
}

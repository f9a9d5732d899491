using System.Runtime.CompilerServices;
using static SchaMeshing.Geometry.HalfEdges;

namespace SchaMeshing.Geometry;

/// <summary>
/// A closed manifold triangle mesh with flips, splits and collapses. Half-edges are numbered as in <see cref="HalfEdges"/>.
/// Each triangle carries a face, and each edge a curve or −1; the edits keep both. Removed triangles leave dead slots.
/// </summary>
/// <remarks>In the edits, half-edge h runs from a to b and has the apex c; its twin g has the apex d.</remarks>
internal sealed class EditableSurface
{
    // By half-edge. A dead one starts at −1.
    private readonly List<int> starts;
    private readonly List<int> twins;
    private readonly List<int> curves;

    // By triangle.
    private readonly List<int> faces;

    // By vertex.
    private readonly List<int> leaving;

    public EditableSurface(TriangleMesh mesh, int[]? faceOf = null, int[]? curveOf = null)
    {
        Points = [.. mesh.Points];
        starts = [.. mesh.Corners];
        twins = [.. new HalfEdges(mesh).Twins()];
        curves = [.. curveOf ?? Enumerable.Repeat(-1, starts.Count)];
        faces = [.. faceOf ?? new int[mesh.TriangleCount]];
        leaving = [.. Enumerable.Repeat(-1, Points.Count)];
        for (int h = 0; h < starts.Count; h++)
            leaving[starts[h]] = h;
    }

    public List<Vector3d> Points { get; }

    public int TriangleSlots => faces.Count;

    public int HalfEdgeSlots => starts.Count;

    /// <summary>The slots of the triangles that have not been removed.</summary>
    public IEnumerable<int> Living => Enumerable.Range(0, TriangleSlots).Where(t => IsAlive(3 * t));

    public bool IsAlive(int h) => starts[h] >= 0;

    public int From(int h) => starts[h];

    public int To(int h) => starts[Next(h)];

    public int Twin(int h) => twins[h];

    public int Face(int h) => faces[h / 3];

    public void SetFace(int h, int face) => faces[h / 3] = face;

    public int Curve(int h) => curves[h];

    public bool IsOnCurve(int vertex)
    {
        foreach (int spoke in Around(vertex))
            if (curves[spoke] >= 0)
                return true;
        return false;
    }

    /// <summary>A half-edge that starts at the vertex, or −1 if the vertex was removed.</summary>
    public int Leaving(int vertex) => leaving[vertex];

    /// <summary>The corner that faces the half-edge in its triangle.</summary>
    public Vector3d Apex(int h) => Points[ApexVertex(h)];

    public Vector3d Midpoint(int h) => Vector3d.Midpoint(Points[From(h)], Points[To(h)]);

    public double Length(int h) => Points[From(h)].DistanceTo(Points[To(h)]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Triangle Triangle(int t) => new(Points[starts[3 * t]], Points[starts[3 * t + 1]], Points[starts[3 * t + 2]]);

    /// <summary>The half-edge's triangle, as it would be if the start of the half-edge moved to a point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Triangle Moved(int h, Vector3d start) => new(start, Points[To(h)], Apex(h));

    /// <summary>Whether the triangle of a half-edge is one of the two that collapsing <paramref name="collapsed"/> removes.</summary>
    public bool VanishesWith(int h, int collapsed) => h / 3 == collapsed / 3 || h / 3 == twins[collapsed] / 3;

    /// <summary>A triangle's half-edges, the shortest first.</summary>
    public int[] SidesByLength(int t) => [.. Sides(t).OrderBy(Length)];

    /// <summary>The half-edges that start at the vertex, counter-clockwise.</summary>
    public Fan Around(int vertex) => new(this, leaving[vertex]);

    /// <summary>Whether the edge that a flip would make is not there already.</summary>
    public bool CanFlip(int h)
    {
        int c = ApexVertex(h);
        int d = ApexVertex(twins[h]);
        return c != d && !AreNeighbours(c, d);
    }

    /// <summary>The two triangles that <see cref="Flip"/> would make.</summary>
    public (Triangle First, Triangle Second) Flipped(int h)
    {
        Vector3d c = Apex(h);
        Vector3d d = Apex(twins[h]);
        return (new Triangle(d, c, Points[From(h)]), new Triangle(c, d, Points[To(h)]));
    }

    /// <summary>Replaces the edge by the one between its two apexes.</summary>
    public void Flip(int h)
    {
        int g = twins[h];
        int a = From(h);
        int b = To(h);
        int c = ApexVertex(h);
        int d = ApexVertex(g);

        // The half-edges across the four outer sides.
        int bc = twins[Next(h)];
        int ca = twins[Previous(h)];
        int ad = twins[Next(g)];
        int db = twins[Previous(g)];

        Set(h, d, c, a);
        Set(g, c, d, b);
        Join(Next(h), ca);
        Join(Previous(h), ad);
        Join(Next(g), db);
        Join(Previous(g), bc);
    }

    /// <summary>Puts a new vertex on the edge, and returns it.</summary>
    public int Split(int h, Vector3d point)
    {
        int g = twins[h];
        int a = From(h);
        int b = To(h);
        int c = ApexVertex(h);
        int d = ApexVertex(g);
        int bc = twins[Next(h)];
        int ad = twins[Next(g)];
        int curve = curves[h];

        // One new vertex m, and a new triangle on each side of the edge.
        int m = Points.Count;
        Points.Add(point);
        leaving.Add(-1);
        int h2 = NewTriangle(Face(h));
        int g2 = NewTriangle(Face(g));
        Set(h, a, m, c);
        Set(h2, m, b, c);
        Set(g, b, m, d);
        Set(g2, m, a, d);

        // The new triangles take over two outer sides, and meet the old ones along mc and md.
        Join(Next(h2), bc);
        Join(Next(g2), ad);
        Join(Next(h), Previous(h2));
        Join(Next(g), Previous(g2));

        // Both halves of the edge stay on its curve.
        curves[h] = curve;
        curves[g] = curve;
        Join(g2, h);
        Join(h2, g);
        return m;
    }

    /// <summary>Whether the mesh stays a manifold with distinct curves if the start of the half-edge is merged into its end.</summary>
    public bool CanCollapse(int h)
    {
        int g = twins[h];
        if (FacesTwoCurves(h) || FacesTwoCurves(g))
            return false;

        // The link condition: a and b may share no neighbours but c and d.
        int shared = 0;
        int valence = 0;
        foreach (int spoke in Around(From(h)))
        {
            valence++;
            if (AreNeighbours(To(h), To(spoke)))
                shared++;
        }
        bool isTetrahedron = valence == 3 && ApexVertex(twins[Next(h)]) == ApexVertex(g);
        return shared == 2 && !isTetrahedron;
    }

    /// <summary>Merges the start of the half-edge into its end.</summary>
    public void Collapse(int h)
    {
        int g = twins[h];
        int a = From(h);
        int b = To(h);
        foreach (int spoke in Around(a))
            starts[spoke] = b;
        RemoveCollapsedTriangle(h);
        RemoveCollapsedTriangle(g);
        leaving[a] = -1;
    }

    /// <summary>The living triangles, and the slot of each.</summary>
    public TriangleMesh ToMesh(out int[] slots)
    {
        slots = [.. Living];
        return TriangleMesh.Own([.. Points], [.. starts]).Part(slots);
    }

    private int ApexVertex(int h) => starts[Previous(h)];

    /// <summary>Whether both other sides of the half-edge's triangle lie on curves, which a collapse would merge.</summary>
    private bool FacesTwoCurves(int h) => curves[Next(h)] >= 0 && curves[Previous(h)] >= 0;

    /// <summary>Joins the two neighbours of a triangle whose side <paramref name="h"/> has shrunk to a point.</summary>
    private void RemoveCollapsedTriangle(int h)
    {
        int one = twins[Next(h)];
        int other = twins[Previous(h)];
        curves[other] = Math.Max(curves[one], curves[other]);
        Join(one, other);
        leaving[starts[one]] = one;
        leaving[starts[other]] = other;
        starts[h] = -1;
        starts[Next(h)] = -1;
        starts[Previous(h)] = -1;
    }

    private bool AreNeighbours(int a, int b)
    {
        foreach (int spoke in Around(a))
            if (To(spoke) == b)
                return true;
        return false;
    }

    /// <summary>Adds a slot, and returns its first half-edge.</summary>
    private int NewTriangle(int face)
    {
        faces.Add(face);
        starts.AddRange(-1, -1, -1);
        twins.AddRange(-1, -1, -1);
        curves.AddRange(-1, -1, -1);
        return starts.Count - 3;
    }

    /// <summary>Gives a triangle its corners, from the start of <paramref name="h"/> on.</summary>
    private void Set(int h, int a, int b, int c)
    {
        (starts[h], starts[Next(h)], starts[Previous(h)]) = (a, b, c);
        (leaving[a], leaving[b], leaving[c]) = (h, Next(h), Previous(h));
    }

    /// <summary>Makes the two twins. The edge takes the curve of <paramref name="kept"/>.</summary>
    private void Join(int h, int kept)
    {
        twins[h] = kept;
        twins[kept] = h;
        curves[h] = curves[kept];
    }

    /// <summary>Enumerates the half-edges that leave a vertex, without allocating.</summary>
    internal struct Fan(EditableSurface surface, int first)
    {
        public int Current { get; private set; } = -1;

        public readonly Fan GetEnumerator() => this;

        public bool MoveNext()
        {
            bool starting = Current < 0;
            Current = starting ? first : surface.twins[Previous(Current)];
            return starting ? first >= 0 : Current != first;
        }
    }
}

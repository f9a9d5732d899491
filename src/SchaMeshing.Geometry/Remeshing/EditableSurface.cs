using static SchaMeshing.Geometry.HalfEdges;

namespace SchaMeshing.Geometry;

/// <summary>
/// A closed manifold triangle mesh with flips, splits and collapses. Half-edges are numbered as in <see cref="HalfEdges"/>.
/// Each triangle carries a face, and each edge a curve or −1; the edits keep both. Removed triangles leave dead slots.
/// </summary>
internal sealed class EditableSurface
{
    private readonly List<int> starts,
        twins,
        curves,
        faces,
        leaving;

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

    public bool IsAlive(int h) => starts[h] >= 0;

    public int From(int h) => starts[h];

    public int To(int h) => starts[Next(h)];

    public int Twin(int h) => twins[h];

    public int Face(int h) => faces[h / 3];

    public void SetFace(int h, int face) => faces[h / 3] = face;

    public int Curve(int h) => curves[h];

    /// <summary>A half-edge that starts at the vertex, or −1 if the vertex was removed.</summary>
    public int Leaving(int vertex) => leaving[vertex];

    public Vector3d Apex(int h) => Points[starts[Previous(h)]];

    public double Length(int h) => Points[From(h)].DistanceTo(Points[To(h)]);

    public Triangle Triangle(int t) => new(Points[starts[3 * t]], Points[starts[3 * t + 1]], Points[starts[3 * t + 2]]);

    /// <summary>The half-edges that start at the vertex, counter-clockwise.</summary>
    public Fan Around(int vertex) => new(this, leaving[vertex]);

    public bool CanFlip(int h)
    {
        int c = starts[Previous(h)],
            d = starts[Previous(twins[h])];
        return c != d && !AreNeighbours(c, d);
    }

    /// <summary>The two triangles that <see cref="Flip"/> would make.</summary>
    public (Triangle, Triangle) Flipped(int h) =>
        (new Triangle(Apex(twins[h]), Apex(h), Points[From(h)]), new Triangle(Apex(h), Apex(twins[h]), Points[To(h)]));

    public void Flip(int h)
    {
        int g = twins[h],
            a = From(h),
            b = To(h),
            c = starts[Previous(h)],
            d = starts[Previous(g)];
        int bc = twins[Next(h)],
            ca = twins[Previous(h)],
            ad = twins[Next(g)],
            db = twins[Previous(g)];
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
        int g = twins[h],
            a = From(h),
            b = To(h),
            c = starts[Previous(h)],
            d = starts[Previous(g)],
            m = Points.Count;
        int bc = twins[Next(h)],
            ad = twins[Next(g)],
            curve = curves[h];
        Points.Add(point);
        leaving.Add(-1);
        int h2 = NewTriangle(Face(h)),
            g2 = NewTriangle(Face(g));
        Set(h, a, m, c);
        Set(h2, m, b, c);
        Set(g, b, m, d);
        Set(g2, m, a, d);
        Join(Next(h2), bc);
        Join(Next(g2), ad);
        Join(Next(h), Previous(h2));
        Join(Next(g), Previous(g2));
        curves[h] = curves[g] = curve;
        Join(g2, h);
        Join(h2, g);
        return m;
    }

    /// <summary>Whether the mesh stays a manifold with distinct curves if the start of the half-edge is merged into its end.</summary>
    public bool CanCollapse(int h)
    {
        int g = twins[h],
            shared = 0,
            valence = 0;
        if (curves[Next(h)] >= 0 && curves[Previous(h)] >= 0 || curves[Next(g)] >= 0 && curves[Previous(g)] >= 0)
            return false;
        foreach (int spoke in Around(From(h)))
        {
            valence++;
            if (AreNeighbours(To(h), To(spoke)))
                shared++;
        }
        bool isTetrahedron = valence == 3 && starts[Previous(twins[Next(h)])] == starts[Previous(g)];
        return shared == 2 && !isTetrahedron;
    }

    public void Collapse(int h)
    {
        int g = twins[h],
            a = From(h),
            b = To(h);
        foreach (int spoke in Around(a))
            starts[spoke] = b;
        foreach (int side in (ReadOnlySpan<int>)[h, g])
        {
            int one = twins[Next(side)],
                other = twins[Previous(side)];
            curves[other] = Math.Max(curves[one], curves[other]);
            Join(one, other);
            (leaving[starts[one]], leaving[starts[other]]) = (one, other);
            starts[side] = starts[Next(side)] = starts[Previous(side)] = -1;
        }
        leaving[a] = -1;
    }

    /// <summary>The living triangles, and the slot of each.</summary>
    public TriangleMesh ToMesh(out int[] slots)
    {
        slots = [.. Enumerable.Range(0, TriangleSlots).Where(t => IsAlive(3 * t))];
        return TriangleMesh.Own([.. Points], [.. starts]).Part(slots);
    }

    private bool AreNeighbours(int a, int b)
    {
        foreach (int spoke in Around(a))
            if (To(spoke) == b)
                return true;
        return false;
    }

    private int NewTriangle(int face)
    {
        faces.Add(face);
        foreach (List<int> list in (ReadOnlySpan<List<int>>)[starts, twins, curves])
            list.AddRange(-1, -1, -1);
        return starts.Count - 3;
    }

    private void Set(int h, int a, int b, int c)
    {
        (starts[h], starts[Next(h)], starts[Previous(h)]) = (a, b, c);
        (leaving[a], leaving[b], leaving[c]) = (h, Next(h), Previous(h));
    }

    /// <summary>Makes the two twins. The edge takes the curve of <paramref name="kept"/>.</summary>
    private void Join(int h, int kept) => (twins[h], twins[kept], curves[h]) = (kept, h, curves[kept]);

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

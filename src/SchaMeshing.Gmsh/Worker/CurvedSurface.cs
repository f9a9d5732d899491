using SchaMeshing.Geometry;

namespace SchaMeshing.Gmsh;

/// <summary>Reads Gmsh's triangles, and gives them mid-side nodes and normals on the true geometry.</summary>
internal sealed class CurvedSurface
{
    private const int Line = 1,
        Triangle = 2;
    private readonly Vector3d[] corners;
    private readonly EdgeTable edges;
    private readonly List<Vector3d> middles = [],
        normals = [];
    private readonly List<int> facets = [],
        faceOf = [];

    private CurvedSurface()
    {
        (nuint[] tags, Vector3d[] points, _) = Api.Nodes();
        corners = new Vector3d[(int)tags.DefaultIfEmpty().Max() + 1];
        for (int i = 0; i < tags.Length; i++)
            corners[tags[i]] = points[i];
        edges = new EdgeTable(corners.Length, 3 * corners.Length);
    }

    /// <summary><paramref name="faces"/> pairs each wanted face's index with its tag.</summary>
    public static FacedSurface Read((int Index, int Tag)[] faces, double scale)
    {
        var surface = new CurvedSurface();
        foreach (int curve in faces.SelectMany(face => Api.Boundary(2, face.Tag)).Distinct())
            surface.AddCurve(curve);
        foreach ((int index, int tag) in faces)
            surface.AddFace(index, tag);
        int[] table = [.. surface.facets];
        Vector3d[] nodes = [.. surface.corners, .. surface.middles];
        return new FacedSurface(
            Array.ConvertAll(Numbering.Compact(table, nodes.Length), node => scale * nodes[node]),
            table,
            [.. surface.faceOf],
            [.. surface.normals]
        );
    }

    private static int[] Elements(int type, int tag) => Array.ConvertAll(Api.ElementNodes(type, tag), node => (int)node);

    /// <summary>The edge's number. A new edge starts out straight.</summary>
    private int Edge(int a, int b)
    {
        int edge = edges.Add(a, b);
        if (edge == middles.Count)
            middles.Add(Vector3d.Midpoint(corners[a], corners[b]));
        return edge;
    }

    private void AddCurve(int tag)
    {
        int first = edges.Count;
        foreach (int[] ends in Elements(Line, tag).Chunk(2).Where(ends => ends[0] != ends[1]))
            Edge(ends[0], ends[1]);
        if (edges.Count > first && Api.Type(1, tag) != "Line")
            Project(new Entity(1, tag), [.. Enumerable.Range(first, edges.Count - first)], first);
    }

    /// <summary>Moves the middles of the edges from <paramref name="firstOwn"/> on to the entity, and returns the parameters of all.</summary>
    private Vector3d[] Project(Entity entity, int[] some, int firstOwn)
    {
        (Vector3d[] points, Vector3d[] parameters) = entity.Project(
            Array.ConvertAll(some, e => edges[e]),
            Array.ConvertAll(some, e => middles[e]),
            corners
        );
        for (int i = 0; i < some.Length; i++)
            if (some[i] >= firstOwn)
                middles[some[i]] = points[i];
        return parameters;
    }

    private void AddFace(int index, int tag)
    {
        // Gmsh closes a pole with triangles that have two corners there.
        int[] triangles = [.. Elements(Triangle, tag).Chunk(3).Where(t => t[0] != t[1] && t[1] != t[2] && t[2] != t[0]).SelectMany(t => t)];
        if (triangles.Length == 0)
            throw new GmshException(
                Phrase.Of($"face {index + 1} got no triangles{(Api.LastError() is { Length: > 0 } error ? $" ({error})" : "")}")
            );
        int firstOwn = edges.Count;
        var table = new int[2 * triangles.Length];
        for (int h = 0; h < triangles.Length; h++)
            (table[h / 3 * 6 + h % 3], table[h / 3 * 6 + 3 + h % 3]) = (
                triangles[h],
                corners.Length + Edge(triangles[h], triangles[HalfEdges.Next(h)])
            );
        facets.AddRange(table);
        faceOf.AddRange(Enumerable.Repeat(index, triangles.Length / 3));
        if (Api.Type(2, tag) == "Plane")
        {
            normals.AddRange(Enumerable.Repeat(Api.Normals(tag, [0, 0])[0], table.Length));
            return;
        }
        var face = new Entity(2, tag);
        int[] ends = [.. triangles.Distinct()],
            between = [.. table.Where(node => node >= corners.Length).Distinct()];
        Vector3d[] parameters =
        [
            .. ends.Select(face.ParametersOf),
            .. Project(face, Array.ConvertAll(between, node => node - corners.Length), firstOwn),
        ];
        AddNormals(
            table,
            ends.Concat(between)
                .Zip(face.Normals(parameters), (node, normal) => (node, normal.IsFinite ? normal.Unit() : default))
                .ToDictionary()
        );
    }

    /// <summary>The surface's own normals, but the facet's where the surface has none, as at a pole or an apex.</summary>
    private void AddNormals(int[] table, Dictionary<int, Vector3d> normalAt)
    {
        Vector3d Node(int entry) => table[entry] < corners.Length ? corners[table[entry]] : middles[table[entry] - corners.Length];
        Vector3d OfFacet(int entry) =>
            entry / 6 * 6 is var i
                ? new CurvedFacet(Node(i), Node(i + 1), Node(i + 2), Node(i + 3), Node(i + 4), Node(i + 5)).AreaVector(
                    CurvedFacet.Places[entry % 6]
                )
                : default;
        Vector3d[] own = Batches.Map(table.Length, OfFacet, int.MaxValue);
        double side = Math.CopySign(1, own.Select((normal, entry) => normal.Dot(normalAt[table[entry]])).Sum());
        for (int entry = 0; entry < table.Length; entry++)
        {
            Vector3d stated = normalAt[table[entry]],
                facet = side * own[entry].Unit(),
                across = normalAt[table[entry / 6 * 6 + 3 + (entry + 1) % 3]];
            normals.Add(stated.Dot(facet) > 0.5 || stated.Dot(across) > 0.5 ? stated : facet);
        }
    }
}

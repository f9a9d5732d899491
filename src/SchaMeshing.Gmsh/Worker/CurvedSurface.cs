using SchaMeshing.Geometry;

namespace SchaMeshing.Gmsh;

/// <summary>
/// Reads Gmsh's triangles, and gives them mid-side nodes and normals on the true geometry. A corner node is numbered by its
/// tag, and the mid-side nodes follow in the order of their edges.
/// </summary>
internal sealed class CurvedSurface
{
    /// <summary>Two unit normals agree if their cosine is above this: within 60°.</summary>
    private const double AgreeingCosine = 0.5;

    /// <summary>A stated normal at a singular node is kept if it lies this near to the limit from the facet, as at a pole.</summary>
    private const double SameNormal = 1e-3;

    private readonly Vector3d[] corners;
    private readonly EdgeTable edges;
    private readonly List<Vector3d> midSides = [];
    private readonly List<Vector3d> normals = [];
    private readonly List<int> facets = [];
    private readonly List<int> faceOf = [];
    private readonly List<Vector3d> unprojected = [];

    private CurvedSurface()
    {
        MeshNodes nodes = Api.Nodes();
        corners = new Vector3d[(int)nodes.Tags.DefaultIfEmpty().Max() + 1];
        for (int i = 0; i < nodes.Tags.Length; i++)
            corners[nodes.Tags[i]] = nodes.Points[i];
        edges = new EdgeTable(corners.Length, 3 * corners.Length);

        // A closed surface has about three edges and two facets for each corner. Room for a few more allows for its holes.
        int facetCount = 2 * corners.Length + corners.Length / 16;
        midSides.Capacity = 3 * facetCount / 2;
        normals.Capacity = 6 * facetCount;
        facets.Capacity = 6 * facetCount;
    }

    /// <summary>Of the faces with the <paramref name="wanted"/> indices.</summary>
    public static CadMesh Read(CadBodies bodies, int[] wanted, double scale)
    {
        int[] faceTags = bodies.FaceTags;

        // Curves come first, so that a mid-side node that two faces share lies on both.
        var surface = new CurvedSurface();
        IEnumerable<int> curveTags = wanted.SelectMany(face => Api.Boundary(2, faceTags[face])).Distinct();
        foreach (int tag in curveTags)
            surface.AddCurve(tag);
        foreach (int face in wanted)
            surface.AddFace(face, faceTags[face], bodies.BodyOf[face]);

        // Drop the nodes that no facet uses.
        int[] connectivity = [.. surface.facets];
        int[] used = Numbering.Compact(connectivity, surface.corners.Length + surface.midSides.Count);
        Vector3d[] nodes = Array.ConvertAll(used, node => scale * surface.Position(node));
        var facets = new FacedSurface(nodes, connectivity, [.. surface.faceOf], [.. surface.normals]);
        return new CadMesh(facets, [.. surface.unprojected.Select(point => scale * point)]);
    }

    private static int[] Elements(ElementKind kind, int tag) => Array.ConvertAll(Api.ElementNodes(kind, tag), node => (int)node);

    /// <summary>Gmsh closes a pole with triangles that have two corners there, which are left out.</summary>
    private static int[] TrianglesOf(int faceTag)
    {
        static bool HasThreeCorners(int[] t) => t[0] != t[1] && t[1] != t[2] && t[2] != t[0];
        return [.. Elements(ElementKind.Triangle, faceTag).Chunk(3).Where(HasThreeCorners).SelectMany(triangle => triangle)];
    }

    /// <summary>The mid-side node of the same facet that lies across from a corner, or the next one from a mid-side node.</summary>
    private static int EntryAcross(int entry) => entry / 6 * 6 + 3 + (entry + 1) % 3;

    private Vector3d Position(int node) => node < corners.Length ? corners[node] : midSides[node - corners.Length];

    /// <summary>The edge's number. A new edge starts out straight.</summary>
    private int AddEdge(int a, int b)
    {
        int edge = edges.Add(a, b);
        if (edge == midSides.Count)
            midSides.Add(Vector3d.Midpoint(corners[a], corners[b]));
        return edge;
    }

    private void AddCurve(int tag)
    {
        int firstOwnEdge = edges.Count;
        int[] ends = Elements(ElementKind.Line, tag);
        for (int i = 0; i < ends.Length; i += 2)
        {
            if (ends[i] != ends[i + 1])
                AddEdge(ends[i], ends[i + 1]);
        }
        if (edges.Count == firstOwnEdge || Api.Type(1, tag) == "Line")
            return;
        int[] ownEdges = [.. Enumerable.Range(firstOwnEdge, edges.Count - firstOwnEdge)];
        Project(new Entity(1, tag), ownEdges, firstOwnEdge);
    }

    private void AddFace(int index, int tag, int body)
    {
        int[] triangles = TrianglesOf(tag);
        if (triangles.Length == 0)
        {
            string error = Api.LastError();
            string cause = error == "" ? "" : $" ({error})";
            throw new GmshException(Phrase.Of($"face {index + 1} got no triangles{cause}")) { Fault = new(CadFaultKind.Unmeshed, body) };
        }

        int firstOwnEdge = edges.Count;
        int[] connectivity = WithMidSideNodes(triangles);
        facets.AddRange(connectivity);
        faceOf.AddRange(Enumerable.Repeat(index, triangles.Length / 3));
        if (Api.Type(2, tag) == "Plane")
        {
            Vector3d normal = Api.Normals(tag, [0, 0])[0];
            normals.AddRange(Enumerable.Repeat(normal, connectivity.Length));
            return;
        }

        // Put the mid-side nodes on the face.
        var face = new Entity(2, tag);
        int[] cornerNodes = [.. triangles.Distinct()];
        int[] midSideNodes = [.. connectivity.Where(node => node >= corners.Length).Distinct()];
        int[] faceEdges = Array.ConvertAll(midSideNodes, node => node - corners.Length);
        Vector3d[] midSideParameters = Project(face, faceEdges, firstOwnEdge);

        // Ask for the normal at every node.
        int[] nodes = [.. cornerNodes, .. midSideNodes];
        Vector3d[] stated = face.Normals([.. cornerNodes.Select(face.ParametersOf), .. midSideParameters]);
        var normalAt = new Dictionary<int, Vector3d>(nodes.Length);
        foreach ((int node, Vector3d normal) in nodes.Zip(stated))
            normalAt.Add(node, normal.IsFinite ? normal.Unit() : default);
        AddNormals(connectivity, normalAt);
        SetLimitNormals(face, connectivity, midSideNodes, midSideParameters);
    }

    /// <summary>Six nodes for each triangle, in the order of <see cref="FacedSurface"/>.</summary>
    private int[] WithMidSideNodes(int[] triangles)
    {
        var connectivity = new int[2 * triangles.Length];
        for (int h = 0; h < triangles.Length; h++)
        {
            int entry = h / 3 * 6 + h % 3;
            int edge = AddEdge(triangles[h], triangles[HalfEdges.Next(h)]);
            connectivity[entry] = triangles[h];
            connectivity[entry + 3] = corners.Length + edge;
        }
        return connectivity;
    }

    /// <summary>
    /// Returns the parameters of the edges' mid-side nodes on the entity. Those from <paramref name="firstOwnEdge"/> on are
    /// moved there; the others lie on a curve already.
    /// </summary>
    private Vector3d[] Project(Entity entity, int[] edgeNumbers, int firstOwnEdge)
    {
        (int A, int B)[] ends = Array.ConvertAll(edgeNumbers, edge => edges[edge]);
        Vector3d[] targets = Array.ConvertAll(edgeNumbers, edge => midSides[edge]);
        Foot[] feet = entity.Project(ends, targets, corners);
        for (int i = 0; i < edgeNumbers.Length; i++)
        {
            if (edgeNumbers[i] < firstOwnEdge)
                continue;
            midSides[edgeNumbers[i]] = feet[i].Point;
            if (!feet[i].IsFound)
                unprojected.Add(feet[i].Point);
        }
        return Array.ConvertAll(feet, foot => foot.Parameters);
    }

    /// <summary>An apex has another normal from each side, so each facet of the last face gets the limit from its own.</summary>
    private void SetLimitNormals(Entity face, int[] connectivity, int[] midSideNodes, Vector3d[] midSideParameters)
    {
        Dictionary<int, Vector3d> singular = face.SingularNodes();
        if (singular.Count == 0)
            return;
        Dictionary<int, Vector3d> parametersOf = midSideNodes.Zip(midSideParameters).ToDictionary();
        int first = normals.Count - connectivity.Length;
        for (int entry = 0; entry < connectivity.Length; entry++)
        {
            if (!singular.TryGetValue(connectivity[entry], out Vector3d collapsedAxis))
                continue;
            int entryAcross = EntryAcross(entry);
            Vector3d limit = face.LimitNormal(connectivity[entry], collapsedAxis, parametersOf[connectivity[entryAcross]]);
            bool isTrusted = limit.IsFinite && limit.Dot(normals[first + entryAcross]) > AgreeingCosine;
            if (isTrusted && limit.DistanceTo(normals[first + entry]) > SameNormal)
                normals[first + entry] = limit.Unit();
        }
    }

    /// <summary>The surface's own normals, but the facet's where the surface has none, as at a pole or an apex.</summary>
    private void AddNormals(int[] connectivity, Dictionary<int, Vector3d> normalAt)
    {
        // Find which way the facets face, against the surface's normals.
        var areaVectors = new Vector3d[connectivity.Length];
        double agreement = 0;
        for (int entry = 0; entry < connectivity.Length; entry++)
        {
            CurvedFacet facet = FacetOf(connectivity.AsSpan(entry / 6 * 6, 6));
            areaVectors[entry] = facet.AreaVector(CurvedFacet.Places[entry % 6]);
            agreement += areaVectors[entry].Dot(normalAt[connectivity[entry]]);
        }
        double side = Math.CopySign(1, agreement);

        // Trust a normal that agrees with its facet, or with the normal at a mid-side node across the facet.
        for (int entry = 0; entry < connectivity.Length; entry++)
        {
            Vector3d stated = normalAt[connectivity[entry]];
            Vector3d across = normalAt[connectivity[EntryAcross(entry)]];
            Vector3d ofFacet = side * areaVectors[entry].Unit();
            bool isTrusted = stated.Dot(ofFacet) > AgreeingCosine || stated.Dot(across) > AgreeingCosine;
            normals.Add(isTrusted ? stated : ofFacet);
        }
    }

    private CurvedFacet FacetOf(ReadOnlySpan<int> nodes) =>
        new(Position(nodes[0]), Position(nodes[1]), Position(nodes[2]), Position(nodes[3]), Position(nodes[4]), Position(nodes[5]));
}

namespace SchaMeshing.Geometry;

/// <summary>
/// Makes six-node facets of triangles. The vertices keep their numbers, and one mid-side node for each edge follows
/// them, in the order in which the half-edges first meet the edges.
/// </summary>
internal sealed class MidSideNumbering
{
    private readonly Vector3d[] vertices;
    private readonly EdgeTable edges;

    public MidSideNumbering(Vector3d[] vertices, int[] corners)
    {
        this.vertices = vertices;
        edges = new EdgeTable(vertices.Length, EdgeTable.RoomFor(corners.Length));
        Facets = new int[2 * corners.Length];
        for (int h = 0; h < corners.Length; h++)
        {
            int entry = FacedSurface.CornerEntry(h);
            Facets[entry] = corners[h];
            Facets[entry + 3] = vertices.Length + edges.Add(corners[h], corners[HalfEdges.Next(h)]);
        }
    }

    /// <summary>The connectivity, laid out as <see cref="FacedSurface.Facets"/>.</summary>
    public int[] Facets { get; }

    /// <summary>The vertices, and then the midpoint of each edge.</summary>
    public Vector3d[] StraightNodes()
    {
        Vector3d Midpoint(int edge) => Vector3d.Midpoint(vertices[edges[edge].Low], vertices[edges[edge].High]);
        return [.. vertices, .. Batches.Map(edges.Count, Midpoint, Batches.Light)];
    }

    /// <summary>The vertices, and then for each edge the point that <paramref name="midSideOf"/> gives for its first half-edge.</summary>
    public Vector3d[] Nodes(Func<int, Vector3d> midSideOf)
    {
        // Going backwards leaves the lowest half-edge of each edge.
        var firstHalfEdges = new int[edges.Count];
        for (int h = Facets.Length / 2 - 1; h >= 0; h--)
            firstHalfEdges[Facets[FacedSurface.CornerEntry(h) + 3] - vertices.Length] = h;
        return [.. vertices, .. Batches.Map(edges.Count, edge => midSideOf(firstHalfEdges[edge]))];
    }
}

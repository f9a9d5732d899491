namespace SchaMeshing.Geometry;

/// <summary>
/// Local changes to the corners of a closed <see cref="FacedSurface"/>. The editable surface's "face" of each triangle
/// is the source facet that it lies on, which gives new edges their curve and all nodes their normals.
/// </summary>
internal sealed class SurfaceEdit(FacedSurface source, TriangleMesh flat)
{
    public EditableSurface Surface { get; } = new(flat, [.. Enumerable.Range(0, source.Count)]);

    public int FaceOf(int h) => source.FaceOf[Surface.Face(h)];

    /// <summary>
    /// The given triangles as facets, without the nodes that none uses. An edge that is as it was keeps its mid-side node; a new
    /// one follows the first triangle that has it. <paramref name="inserts"/>, whose nodes begin with the vertices, come first.
    /// </summary>
    public FacedSurface Result(int[] slots, FacedSurface? inserts = null)
    {
        inserts ??= new FacedSurface([.. Surface.Points], [], [], []);
        List<Vector3d> nodes = [.. inserts.Nodes];

        // Collect the mid-side nodes that there are already.
        var midSides = new MidSideNodes(nodes.Count);
        midSides.Keep(inserts.Facets, _ => true);
        midSides.Keep(source.Facets, vertex => nodes[vertex] == source.Nodes[vertex]);

        // Make a facet of each triangle.
        var facets = new int[6 * slots.Length];
        var normals = new Vector3d[facets.Length];
        for (int i = 0; i < slots.Length; i++)
        {
            for (int side = 0; side < 3; side++)
            {
                int h = 3 * slots[i] + side;
                facets[6 * i + side] = Surface.From(h);
                facets[6 * i + 3 + side] = MidSideOf(h, midSides, nodes);
            }
            int sourceFacet = Surface.Face(3 * slots[i]);
            for (int entry = 6 * i; entry < 6 * i + 6; entry++)
                normals[entry] = NormalAt(sourceFacet, facets[entry], nodes[facets[entry]]);
        }

        int[] connectivity = [.. inserts.Facets, .. facets];
        int[] used = Numbering.Compact(connectivity, nodes.Count);
        int[] faceOf = [.. inserts.FaceOf, .. slots.Select(t => FaceOf(3 * t))];
        return new FacedSurface(Array.ConvertAll(used, node => nodes[node]), connectivity, faceOf, [.. inserts.Normals, .. normals]);
    }

    /// <summary>The mid-side node of a half-edge. A new one is added to <paramref name="nodes"/>, and bulges as the source facet does.</summary>
    private int MidSideOf(int h, MidSideNodes midSides, List<Vector3d> nodes)
    {
        int node = midSides.GetOrAdd(Surface.From(h), Surface.To(h), nodes.Count);
        if (node < nodes.Count)
            return node;
        int facet = Surface.Face(h);
        Vector3d a = nodes[Surface.From(h)];
        Vector3d b = nodes[Surface.To(h)];
        Vector3d midpoint = Vector3d.Midpoint(a, b);
        Vector3d bulgeOfEnds = Vector3d.Midpoint(Bulge(facet, a), Bulge(facet, b));
        nodes.Add(midpoint + Bulge(facet, midpoint) - bulgeOfEnds);
        return node;
    }

    /// <summary>A source facet's own normal at one of its nodes, or else the one interpolated at the closest point.</summary>
    private Vector3d NormalAt(int facet, int node, Vector3d position)
    {
        int own = source.Facets.AsSpan(6 * facet, 6).IndexOf(node);
        if (own >= 0)
            return source.Normals[6 * facet + own];
        return source.NormalsOf(facet).At(flat[facet].ClosestWeights(position)).Unit();
    }

    /// <summary>How far a source facet stands off its flat triangle at a point, carried on smoothly beyond its edges.</summary>
    private Vector3d Bulge(int facet, Vector3d p)
    {
        Triangle triangle = flat[facet];
        triangle.Crosses(p, triangle.Normal, out _, out Vector3d weights);

        // The quadratic is carried no further than one height of the triangle beyond an edge.
        bool isNear = Math.Min(weights.X, Math.Min(weights.Y, weights.Z)) > -1;
        if (!isNear)
            weights = triangle.ClosestWeights(p);
        return source[facet].At(weights) - triangle.At(weights);
    }

    /// <summary>The mid-side node of each edge: the first that it was given.</summary>
    private sealed class MidSideNodes(int nodeCount)
    {
        private readonly EdgeTable edges = new(nodeCount);
        private readonly List<int> nodeOf = [];

        public int GetOrAdd(int a, int b, int node)
        {
            int edge = edges.Add(a, b);
            if (edge == nodeOf.Count)
                nodeOf.Add(node);
            return nodeOf[edge];
        }

        /// <summary>Takes over those of six-node facets, on the edges whose ends have not moved.</summary>
        public void Keep(int[] facets, Func<int, bool> isUnmoved)
        {
            for (int start = 0; start < facets.Length; start += 6)
            {
                for (int side = 0; side < 3; side++)
                {
                    int a = facets[start + side];
                    int b = facets[start + (side + 1) % 3];
                    if (isUnmoved(a) && isUnmoved(b))
                        GetOrAdd(a, b, facets[start + 3 + side]);
                }
            }
        }
    }
}

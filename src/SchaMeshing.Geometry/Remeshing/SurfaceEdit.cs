namespace SchaMeshing.Geometry;

/// <summary>
/// Local changes to the corners of a closed <see cref="FacedSurface"/>. The editable surface's "face" of each triangle
/// is the source facet that it lies on, which gives new edges their curve and all nodes their normals.
/// </summary>
internal sealed class SurfaceEdit(FacedSurface source, TriangleMesh flat)
{
    /// <summary>A facet whose normals differ by less than this is plane.</summary>
    private const double PlaneTolerance = 1e-9;

    /// <summary>The source facets of each face that has been searched.</summary>
    private readonly Dictionary<int, FaceFacets> searched = [];

    public EditableSurface Surface { get; } = new(flat, [.. Enumerable.Range(0, source.Count)]);

    /// <summary>
    /// Whether new nodes on a curved face are dropped on whichever facet lies under them. Edits that reach far from a source
    /// facet need that, since its own curve says little there.
    /// </summary>
    public bool FollowsCurvedFaces { get; init; }

    public int FaceOf(int h) => source.FaceOf[Surface.Face(h)];

    /// <summary>The point at a share of the way along a half-edge, on its curve.</summary>
    public Vector3d PointAlong(int h, double share)
    {
        Vector3d start = Surface.Points[Surface.From(h)];
        Vector3d end = Surface.Points[Surface.To(h)];
        return start + share * (end - start) + 4 * share * (1 - share) * (NewMidSide(h) - Surface.Midpoint(h));
    }

    /// <summary>
    /// The given triangles as facets, without the nodes that none uses. An edge that is as it was keeps its mid-side node; a new
    /// one follows the first triangle that has it. <paramref name="inserts"/>, whose nodes begin with the vertices, come first.
    /// </summary>
    public FacedSurface Result(int[] slots, FacedSurface? inserts = null)
    {
        inserts ??= new FacedSurface([.. Surface.Points], [], [], []);
        int vertexCount = Surface.Points.Count;
        var added = new List<Vector3d>();
        Vector3d NodeAt(int node) => node < inserts.Nodes.Length ? inserts.Nodes[node] : added[node - inserts.Nodes.Length];

        // Collect the mid-side nodes that there are already, between the vertices.
        var midSides = new MidSideNodes(vertexCount);
        midSides.Keep(inserts.Facets, node => node < vertexCount);
        midSides.Keep(source.Facets, vertex => inserts.Nodes[vertex] == source.Nodes[vertex]);

        // Make a facet of each triangle.
        var facets = new int[6 * slots.Length];
        var normals = new Vector3d[facets.Length];
        for (int i = 0; i < slots.Length; i++)
        {
            for (int side = 0; side < 3; side++)
            {
                int h = 3 * slots[i] + side;
                facets[6 * i + side] = Surface.From(h);
                facets[6 * i + 3 + side] = MidSideOf(h, midSides, inserts.Nodes.Length, added);
            }
            int sourceFacet = Surface.Face(3 * slots[i]);
            for (int entry = 6 * i; entry < 6 * i + 6; entry++)
                normals[entry] = NormalAt(sourceFacet, facets[entry], NodeAt(facets[entry]));
        }

        int[] connectivity = [.. inserts.Facets, .. facets];
        int[] used = Numbering.Compact(connectivity, inserts.Nodes.Length + added.Count);
        int[] faceOf = [.. inserts.FaceOf, .. slots.Select(t => FaceOf(3 * t))];
        return new FacedSurface(Array.ConvertAll(used, NodeAt), connectivity, faceOf, [.. inserts.Normals, .. normals]);
    }

    /// <summary>
    /// The mid-side node of a half-edge. A new one bulges as the source facet does. It joins the <paramref name="added"/> ones,
    /// whose numbers begin at <paramref name="firstAdded"/>.
    /// </summary>
    private int MidSideOf(int h, MidSideNodes midSides, int firstAdded, List<Vector3d> added)
    {
        int next = firstAdded + added.Count;
        int node = midSides.GetOrAdd(Surface.From(h), Surface.To(h), next);
        if (node == next)
            added.Add(NewMidSide(h));
        return node;
    }

    private Vector3d NewMidSide(int h)
    {
        int facet = Surface.Face(h);
        Vector3d a = Surface.Points[Surface.From(h)];
        Vector3d b = Surface.Points[Surface.To(h)];
        Vector3d midpoint = Vector3d.Midpoint(a, b);

        // An edge between two faces curves within them too, which only its own facet tells.
        bool followsBorder = FollowsCurvedFaces && FaceOf(h) != FaceOf(Surface.Twin(h)) && IsNear(facet, a) && IsNear(facet, b);
        if (IsSearched(facet) && !followsBorder)
            return midpoint + StepToFace(facet, midpoint) - Vector3d.Midpoint(StepToFace(facet, a), StepToFace(facet, b));
        return midpoint + Bulge(facet, midpoint) - Vector3d.Midpoint(Bulge(facet, a), Bulge(facet, b));
    }

    /// <summary>A source facet's own normal at one of its nodes, or else the one interpolated at the closest point.</summary>
    private Vector3d NormalAt(int facet, int node, Vector3d position)
    {
        int own = source.Facets.AsSpan(6 * facet, 6).IndexOf(node);
        bool isSearched = IsSearched(facet);
        if (own >= 0 && (!isSearched || position == source.Nodes[node]))
            return source.Normals[6 * facet + own];
        int under = isSearched ? FacetUnder(facet, position) : facet;
        return source.NormalsOf(under).At(flat[under].ClosestWeights(position)).Unit();
    }

    private bool IsSearched(int facet)
    {
        if (!FollowsCurvedFaces)
            return false;
        for (int entry = 6 * facet + 1; entry < 6 * facet + 6; entry++)
            if (source.Normals[entry].DistanceTo(source.Normals[6 * facet]) > PlaneTolerance)
                return true;
        return false;
    }

    /// <summary>The source facet that is closest to a point, on the face of the given one.</summary>
    private int FacetUnder(int facet, Vector3d p)
    {
        int face = source.FaceOf[facet];
        if (!searched.TryGetValue(face, out FaceFacets? all))
        {
            int[] facets = [.. Enumerable.Range(0, source.Count).Where(other => source.FaceOf[other] == face)];
            all = new FaceFacets(facets, new TriangleTree(Array.ConvertAll(facets, other => flat[other])));
            searched[face] = all;
        }
        return all.Facets[all.Tree.Closest(p, flat[facet].AreaVector).Triangle];
    }

    /// <summary>The step along the normal from a point to the curved facets of a facet's face.</summary>
    private Vector3d StepToFace(int facet, Vector3d p)
    {
        int under = FacetUnder(facet, p);
        Vector3d weights = flat[under].ClosestWeights(p);
        Vector3d normal = source[under].AreaVector(weights).Unit();
        return (source[under].At(weights) - p).Dot(normal) * normal;
    }

    /// <summary>Whether a point is less than one height of a facet beyond each of its edges.</summary>
    private bool IsNear(int facet, Vector3d p)
    {
        flat[facet].Crosses(p, flat[facet].Normal, out _, out Vector3d weights);
        return Math.Min(weights.X, Math.Min(weights.Y, weights.Z)) > -1;
    }

    /// <summary>How far a source facet stands off its flat triangle at a point, carried on smoothly beyond its edges.</summary>
    private Vector3d Bulge(int facet, Vector3d p)
    {
        Triangle triangle = flat[facet];
        triangle.Crosses(p, triangle.Normal, out _, out Vector3d weights);

        // The quadratic is carried no further than one height of the triangle beyond an edge.
        if (!IsNear(facet, p))
            weights = triangle.ClosestWeights(p);
        return source[facet].At(weights) - triangle.At(weights);
    }

    private sealed record FaceFacets(int[] Facets, TriangleTree Tree);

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

        /// <summary>Takes over those of six-node facets, on the edges whose ends both pass.</summary>
        public void Keep(int[] facets, Func<int, bool> passes)
        {
            for (int start = 0; start < facets.Length; start += 6)
            {
                for (int side = 0; side < 3; side++)
                {
                    int a = facets[start + side];
                    int b = facets[start + (side + 1) % 3];
                    if (passes(a) && passes(b))
                        GetOrAdd(a, b, facets[start + 3 + side]);
                }
            }
        }
    }
}

using SchaMeshing.Geometry;

namespace SchaMeshing.Gmsh;

/// <summary>Moves the nodes of facets that lie on a body's tessellation onto its true edges and faces, and gives them its normals.</summary>
internal sealed class TrueSurface
{
    /// <summary>A foot that is further from its node than this share of the node's longest edge is on another part of the entity.</summary>
    private const double MaxMove = 0.5;

    /// <summary>A stated normal is trusted if its cosine with that of the tessellation is above this: within 60°.</summary>
    private const double AgreeingCosine = 0.5;

    private readonly FacedSurface surface;
    private readonly int[] faceTags;

    /// <summary>In the kernel's unit.</summary>
    private readonly Vector3d[] nodes;
    private readonly double[] longestEdges;
    private readonly Vector3d[] normals;

    /// <summary>The entries of the facets' connectivity that hold each node.</summary>
    private readonly Groups entriesOf;
    private readonly bool[] isOnEdge;
    private readonly HashSet<int> unprojected = [];

    private TrueSurface(FacedSurface surface, int[] faceTags, double scale)
    {
        this.surface = surface;
        this.faceTags = faceTags;
        nodes = Array.ConvertAll(surface.Nodes, node => node / scale);
        normals = [.. surface.Normals];
        entriesOf = new Groups(surface.Facets, nodes.Length);
        isOnEdge = new bool[nodes.Length];
        longestEdges = new double[nodes.Length];
        for (int entry = 0; entry < surface.Facets.Length; entry++)
        {
            int node = surface.Facets[entry];
            longestEdges[node] = Math.Max(longestEdges[node], surface[entry / 6].Flat.LongestEdge / scale);
        }
    }

    /// <param name="surface">In the user's unit.</param>
    /// <param name="faceTags">The tag of each face, as the surface numbers them.</param>
    /// <param name="exact">The vertices of the tessellation, which lie on the body already.</param>
    /// <param name="scale">From the kernel's lengths to the user's.</param>
    public static CadMesh Project(FacedSurface surface, int[] faceTags, HashSet<Vector3d> exact, double scale)
    {
        var projection = new TrueSurface(surface, faceTags, scale);
        projection.OntoEdges(exact);
        var facetsOf = new Groups(surface.FaceOf, faceTags.Length);
        for (int face = 0; face < faceTags.Length; face++)
            projection.OntoFace(face, facetsOf[face]);

        Vector3d[] nodes = Array.ConvertAll(projection.nodes, node => scale * node);
        IEnumerable<int> missed = projection.unprojected.Where(node => !exact.Contains(surface.Nodes[node]));
        return new CadMesh(surface with { Nodes = nodes, Normals = projection.normals }, [.. missed.Order().Select(node => nodes[node])]);
    }

    private void OntoEdges(HashSet<Vector3d> exact)
    {
        int[][] curvesOf = Array.ConvertAll(faceTags, tag => Api.Boundary(2, tag));
        Dictionary<int, Bounds> boxes = curvesOf
            .SelectMany(curves => curves)
            .Distinct()
            .ToDictionary(curve => curve, curve => Api.BoundsOf(1, curve));
        for (int node = 0; node < nodes.Length; node++)
        {
            int[] faces = [.. entriesOf[node].Select(entry => surface.FaceOf[entry / 6]).Distinct()];
            isOnEdge[node] = faces.Length > 1;
            if (!isOnEdge[node] || exact.Contains(surface.Nodes[node]))
                continue;
            Vector3d target = nodes[node];
            double reach = MaxMove * longestEdges[node];
            IEnumerable<int> shared = curvesOf[faces[0]].Intersect(curvesOf[faces[1]]);
            Vector3d[] feet =
            [
                .. shared
                    .Where(curve => boxes[curve].DistanceSquared(target) <= reach * reach)
                    .Select(curve => Api.ClosestPoint(1, curve, target))
                    .Where(foot => foot.Parameters.Length > 0 && foot.Point.DistanceTo(target) <= reach)
                    .Select(foot => foot.Point),
            ];
            if (feet.Length == 0)
                unprojected.Add(node);
            else
                nodes[node] = feet.MinBy(target.DistanceTo);
        }
    }

    private void OntoFace(int face, ArraySegment<int> facets)
    {
        int tag = faceTags[face];
        var entity = new Entity(2, tag);
        Dictionary<int, Foot> feet = Feet(entity, face, facets);
        foreach ((int node, Foot foot) in feet.Where(pair => !isOnEdge[pair.Key]))
        {
            if (foot.IsFound)
                nodes[node] = foot.Point;
            else
                unprojected.Add(node);
        }

        // Where the surface has no normal, as at a pole, that of the tessellation stays.
        int[] entries = [.. facets.SelectMany(facet => Enumerable.Range(6 * facet, 6)).Where(entry => feet[surface.Facets[entry]].IsFound)];
        Vector3d[] stated = entity.Normals(Array.ConvertAll(entries, entry => feet[surface.Facets[entry]].Parameters));
        foreach ((int entry, Vector3d normal) in entries.Zip(stated))
        {
            double cosine = normal.Unit().Dot(normals[entry]);
            if (Math.Abs(cosine) > AgreeingCosine)
                normals[entry] = Math.CopySign(1, cosine) * normal.Unit();
        }
    }

    /// <summary>Walks over the face, so that each node's search starts from the foot of a neighbour.</summary>
    private Dictionary<int, Foot> Feet(Entity entity, int face, ArraySegment<int> facets)
    {
        var feet = new Dictionary<int, Foot>();
        var pending = new Queue<int>();
        void Visit(int node, Foot? neighbour)
        {
            if (feet.ContainsKey(node))
                return;
            Foot foot = entity.Project(nodes[node], neighbour, longestEdges[node]);
            bool isNear = foot.Point.DistanceTo(nodes[node]) <= MaxMove * longestEdges[node];
            feet[node] = foot with { IsFound = foot.IsFound && isNear };
            pending.Enqueue(node);
        }

        foreach (int start in facets)
        {
            Visit(surface.Facets[6 * start], neighbour: null);
            while (pending.TryDequeue(out int node))
            {
                foreach (int facet in entriesOf[node].Select(entry => entry / 6).Where(facet => surface.FaceOf[facet] == face))
                {
                    foreach (int next in surface.Facets.AsSpan(6 * facet, 6))
                        Visit(next, feet[node]);
                }
            }
        }
        return feet;
    }
}

namespace SchaMeshing;

/// <summary>Sums the forces on a mesh's nodes in one step.</summary>
internal sealed class NodalForces(JoinedMesh mesh)
{
    private readonly Dictionary<Freedom, double> sums = [];

    public void Add(Freedom at, double value) => sums[at] = sums.GetValueOrDefault(at) + value;

    /// <summary>As an even traction.</summary>
    public void Spread(FaceForce force)
    {
        foreach ((int node, double share) in SharesOfArea(mesh.Face(force.Face)))
        {
            for (int axis = 0; axis < 3; axis++)
                Add(new Freedom(node, axis), share * force.Value[axis]);
        }
    }

    /// <summary>Those that are not zero, in the order of the nodes.</summary>
    public Dictionary<Freedom, double> ToDictionary() =>
        sums.Where(sum => sum.Value != 0).OrderBy(sum => (sum.Key.Node, sum.Key.Axis)).ToDictionary();

    /// <summary>Each shape function's integral, over the area.</summary>
    private Dictionary<int, double> SharesOfArea(MeshFace face)
    {
        var areas = new Dictionary<int, double>();
        foreach ((int index, CurvedFacet facet) in face.CurvedFacets(mesh.Points).Index())
        {
            foreach ((Vector3d at, double weight) in CurvedFacet.Rule)
            {
                foreach ((int node, double shape) in face.Facets.NodesOf(index).Zip(face.Facets.Type.ShapeFunctions(at)))
                    areas[node] = areas.GetValueOrDefault(node) + weight * shape * facet.AreaVector(at).Length;
            }
        }

        // The corners of flat quadratic facets take nothing but rounding.
        double total = areas.Values.Sum();
        return areas.Where(area => Math.Abs(area.Value) > 1e-12 * total).ToDictionary(area => area.Key, area => area.Value / total);
    }
}

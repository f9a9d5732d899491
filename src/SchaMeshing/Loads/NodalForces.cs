namespace SchaMeshing;

/// <summary>Sums the forces on a mesh's nodes in one step.</summary>
internal sealed class NodalForces(JoinedMesh mesh)
{
    private readonly Dictionary<Freedom, double> sums = [];

    public void Add(Freedom at, double value) => sums[at] = sums.GetValueOrDefault(at) + value;

    /// <summary>As an even traction.</summary>
    public void Spread(FaceForce force)
    {
        foreach ((int node, double share) in mesh.Face(force.Face).SharesOfArea(mesh.Points))
        {
            for (int axis = 0; axis < 3; axis++)
                Add(new Freedom(node, axis), share * force.Value[axis]);
        }
    }

    /// <summary>Those that are not zero, in the order of the nodes.</summary>
    public Dictionary<Freedom, double> ToDictionary() =>
        sums.Where(sum => sum.Value != 0).OrderBy(sum => (sum.Key.Node, sum.Key.Axis)).ToDictionary();
}

namespace SchaMeshing.Geometry;

/// <summary>Moves points from the facets of some faces onto the true surfaces that those stand for.</summary>
/// <param name="surfaceOf">For each face its true surface, or null if it stays as it is.</param>
/// <param name="sag">The furthest that any point has to go.</param>
internal sealed class NodeRounding(IReadOnlyList<RevolvedSurface?> surfaceOf, double sag)
{
    /// <summary>A face whose normal has a smaller sine than this, of 20°, with those that bind a point already, cannot bind it further.</summary>
    private const double LeastSine = 0.34;

    /// <summary>Each step about squares the error, which starts under a tenth of the radius.</summary>
    private const int NewtonSteps = 4;

    /// <summary>A neighbouring face follows the rim over this many times the sag, so that none of its facets is squeezed by much.</summary>
    private const double FollowingWidth = 6;

    /// <summary>Where a point goes that lies on the given faces. On their edge, it also stays in the planes of those that do not move.</summary>
    /// <param name="point">On the facets.</param>
    /// <param name="faces">Each with its normal there.</param>
    public Vector3d Rounded(Vector3d point, IReadOnlyList<(int Face, Vector3d Normal)> faces)
    {
        RevolvedSurface[] surfaces = [.. faces.Select(on => surfaceOf[on.Face]).OfType<RevolvedSurface>().Distinct()];
        (double, Vector3d)[] planes = [.. faces.Where(on => surfaceOf[on.Face] is null).Select(on => (0.0, on.Normal))];
        for (int step = 0; step < NewtonSteps && surfaces.Length > 0; step++)
            point += Shift([.. surfaces.Select(surface => surface.At(point)), .. planes], default);
        return point;
    }

    /// <summary>A mesh of the facets, with its nodes and normals on the true surfaces.</summary>
    public FacedSurface Apply(FacedSurface mesh)
    {
        var entriesOf = new Groups(mesh.Facets, mesh.Nodes.Length);
        (int Face, Vector3d Normal)[] FacesAt(int node) =>
            [.. entriesOf[node].Select(entry => (mesh.FaceOf[entry / 6], mesh.Normals[entry])).Distinct()];
        bool[] isRounded = Batches.Map(mesh.Nodes.Length, node =>
            entriesOf[node].Any(entry => surfaceOf[mesh.FaceOf[entry / 6]] is not null)
        );
        Vector3d[] shifts = Batches.Map(mesh.Nodes.Length, node =>
            isRounded[node] ? Rounded(mesh.Nodes[node], FacesAt(node)) - mesh.Nodes[node] : default
        );

        // The other faces follow the nearest point of the rim, each within itself.
        (int From, int To)[] rim = [.. RimOf(mesh, isRounded)];
        var tree = new TriangleTree(Array.ConvertAll(rim, piece => Triangle.Segment(mesh.Nodes[piece.From], mesh.Nodes[piece.To])));
        double width = FollowingWidth * sag;
        Vector3d Following(int node)
        {
            Vector3d point = mesh.Nodes[node];
            double distance = tree.Distance(point, width);
            if (!(distance < width))
                return default;
            (int from, int to) = rim[tree.Closest(point).Triangle];
            Vector3d along = mesh.Nodes[to] - mesh.Nodes[from];
            double share = Math.Clamp((point - mesh.Nodes[from]).Dot(along) / along.LengthSquared, 0, 1);
            Vector3d wanted = (1 - distance / width) * ((1 - share) * shifts[from] + share * shifts[to]);
            return Shift([.. FacesAt(node).Select(on => (0.0, on.Normal))], wanted);
        }

        Vector3d[] nodes = Batches.Map(mesh.Nodes.Length, node => mesh.Nodes[node] + (isRounded[node] ? shifts[node] : Following(node)));
        Vector3d NormalAt(int entry) => surfaceOf[mesh.FaceOf[entry / 6]]?.At(nodes[mesh.Facets[entry]]).Normal ?? mesh.Normals[entry];
        return mesh with { Nodes = nodes, Normals = Batches.Map(mesh.Normals.Length, NormalAt) };
    }

    /// <summary>The shift nearest to a wanted one that undoes each distance along its normal. Earlier ones count before later ones.</summary>
    private static Vector3d Shift((double Distance, Vector3d Normal)[] constraints, Vector3d wanted)
    {
        Vector3d shift = wanted;
        var bound = new List<Vector3d>();
        foreach ((double distance, Vector3d normal) in constraints)
        {
            Vector3d free = bound.Aggregate(normal, (rest, direction) => rest.Across(direction));
            if (free.Length < LeastSine)
                continue;
            shift -= (distance + shift.Dot(normal)) / free.LengthSquared * free;
            bound.Add(free.Unit());
        }
        return shift;
    }

    /// <summary>The halves of the edges that other faces share with rounded ones.</summary>
    private IEnumerable<(int From, int To)> RimOf(FacedSurface mesh, bool[] isRounded)
    {
        for (int h = 0; h < 3 * mesh.Count; h++)
        {
            int middle = mesh.Facets[FacedSurface.CornerEntry(h) + 3];
            if (surfaceOf[mesh.FaceOf[h / 3]] is not null || !isRounded[middle])
                continue;
            yield return (mesh.Facets[FacedSurface.CornerEntry(h)], middle);
            yield return (middle, mesh.Facets[FacedSurface.CornerEntry(HalfEdges.Next(h))]);
        }
    }
}

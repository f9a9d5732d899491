namespace SchaMeshing;

/// <summary>Tells from a deck's nodes in which directions a face is held in a step.</summary>
internal sealed class HeldDirections
{
    /// <summary>A face is a plane if no facet's normal differs from the first by more, and a direction is new if this much of it is.</summary>
    private const double Tolerance = 1e-4;

    private readonly Deck deck;
    private readonly HashSet<Freedom> held;

    /// <summary>The nodes with an equation among their own freedoms, as an oblique plane of symmetry has.</summary>
    private readonly HashSet<int> sliding;

    public HeldDirections(Deck deck, DeckStep step)
    {
        this.deck = deck;
        held = [.. step.Prescribed.Keys];
        held.UnionWith([.. deck.Equations.Where(terms => terms.Skip(1).All(held.Contains)).Select(terms => terms[0])]);
        sliding = [.. deck.Equations.Where(terms => terms.All(term => term.Node == terms[0].Node)).Select(terms => terms[0].Node)];

        // The twins of such a node slide with it.
        sliding.UnionWith([.. deck.Twins.Where(twin => sliding.Contains(twin.Image)).Select(twin => twin.Node)]);
    }

    /// <summary>Orthonormal.</summary>
    public Vector3d[] Of(MeshFace face)
    {
        bool IsHeldAlong(int axis) => face.Nodes.All(node => held.Contains(new Freedom(node, axis)));
        Vector3d[] axes = [.. Enumerable.Range(0, 3).Where(IsHeldAlong).Select(Vector3d.Axis)];
        if (!face.Nodes.Any(sliding.Contains))
            return axes;

        Vector3d[] normals = face.FromFlatAreaVectors(deck.Mesh.Points, area => area.Unit());
        bool IsOnPlane(int node) => sliding.Contains(node) || Enumerable.Range(0, 3).Any(axis => held.Contains(new Freedom(node, axis)));
        bool isMostlySliding = 2 * face.Nodes.Count(sliding.Contains) > face.Nodes.Count;
        bool isOblique = isMostlySliding && face.Nodes.All(IsOnPlane) && normals.All(normal => normal.DistanceTo(normals[0]) < Tolerance);
        Vector3d rest = axes.Aggregate(normals[0], (normal, axis) => normal.Across(axis));
        return isOblique && rest.Length > Tolerance ? [.. axes, rest.Unit()] : axes;
    }
}

using System.Runtime.InteropServices;

namespace SchaMeshing;

/// <summary>
/// Tetrahedra inside a fixed skin, open to local changes. The skin's nodes come first and keep their numbers. Only edges
/// of the skin are ever curved.
/// </summary>
internal sealed class TetMesh
{
    /// <summary>A curved element counts as no worse than its corners until its Jacobian dips below this share of theirs.</summary>
    private const double HarmlessDip = 0.4;

    /// <summary>Corners whose cubed mean ratio is no more than this, a mean ratio of a millionth, count as flat.</summary>
    private const double FlatScore = 1e-18;

    /// <summary>Ranks flat or inverted corners below elements that only their curved edges invert.</summary>
    private const double FlatPenalty = -1e6;

    /// <summary>Stands for the body in a dead slot.</summary>
    private const int NoBody = -1;

    /// <summary>The lists have room for this share more than the fill, so that the few changes to a large mesh do not double them.</summary>
    private const double Spare = 0.02;

    private readonly SkinEdges skinEdges;

    /// <summary>By slot.</summary>
    private List<Tet> tets;
    private List<int> bodies;

    /// <summary>The slots at each node before any change. Only the few nodes that are asked about get a list that can change.</summary>
    private Groups? originalSlotsAt;
    private readonly Dictionary<int, List<int>> currentSlotsAt = [];

    /// <summary>The two counts are of what is about to be added.</summary>
    public TetMesh(Vector3d[] skinNodes, SkinEdges skinEdges, int order, int innerNodeCount = 0, int tetCount = 0)
    {
        static int WithSpare(int count) => count + (int)(Spare * count);
        Nodes = new List<Vector3d>(WithSpare(skinNodes.Length + innerNodeCount));
        Nodes.AddRange(skinNodes);
        SkinNodeCount = skinNodes.Length;
        Order = order;
        this.skinEdges = skinEdges;
        tets = new List<Tet>(WithSpare(tetCount));
        bodies = new List<int>(WithSpare(tetCount));
    }

    public List<Vector3d> Nodes { get; }

    public int SkinNodeCount { get; }

    public int Order { get; }

    /// <summary>Removed tetrahedra leave dead slots.</summary>
    public int Slots => tets.Count;

    public Tet this[int slot] => tets[slot];

    public bool IsAlive(int slot) => bodies[slot] != NoBody;

    public int BodyOf(int slot) => bodies[slot];

    public bool IsOnSkin(int node) => node < SkinNodeCount;

    /// <summary>The mid-side node of an edge of the skin, or −1 if the edge is inside.</summary>
    public int SkinMidSideNode(int a, int b) => IsOnSkin(a) && IsOnSkin(b) ? skinEdges.MidSideNode(a, b) : -1;

    /// <summary>Adds a tetrahedron of a body. The whole fill must be added before the first change.</summary>
    public void Add(Tet tet, int body)
    {
        tets.Add(tet);
        bodies.Add(body);
    }

    /// <summary>The living tetrahedra of each body, in the order of their slots. The mesh is left with none.</summary>
    public Tet[][] TakeTetsByBody(int bodyCount)
    {
        var counts = new int[bodyCount];
        foreach (int body in bodies)
        {
            if (body != NoBody)
                counts[body]++;
        }

        // Backwards, so that the counts run down to zero.
        Tet[][] tetsOf = Array.ConvertAll(counts, count => new Tet[count]);
        for (int slot = Slots - 1; slot >= 0; slot--)
        {
            if (IsAlive(slot))
                tetsOf[bodies[slot]][--counts[bodies[slot]]] = tets[slot];
        }
        tets = [];
        bodies = [];
        originalSlotsAt = null;
        currentSlotsAt.Clear();
        return tetsOf;
    }

    public double Jacobian(Tet t) => Tetrahedra.Jacobian(Nodes[t.A], Nodes[t.B], Nodes[t.C], Nodes[t.D]);

    /// <summary>The cubed mean ratio of the corners; negative if they are inverted.</summary>
    public double CornerScore(Tet t) => Tetrahedra.CubedRatio(Nodes[t.A], Nodes[t.B], Nodes[t.C], Nodes[t.D], Jacobian(t));

    /// <summary>A lower bound on the Jacobian of the element with its curved edges.</summary>
    public double LeastJacobian(Tet t)
    {
        if (Order == 1 || CornersOnSkin(t) < 2)
            return Jacobian(t);
        Span<Vector3d> nodes = stackalloc Vector3d[10];
        for (int corner = 0; corner < 4; corner++)
            nodes[corner] = Nodes[t[corner]];
        for (int edge = 0; edge < 6; edge++)
        {
            (int a, int b) = t.Edge(edge);
            int midSide = SkinMidSideNode(a, b);
            nodes[4 + edge] = midSide >= 0 ? Nodes[midSide] : Vector3d.Midpoint(Nodes[a], Nodes[b]);
        }
        return Tetrahedra.JacobianBounds(nodes).Least;
    }

    /// <summary>
    /// The cubed mean ratio, lowered where curved edges squeeze the element, and negative where they invert it. A score
    /// that is at most <paramref name="toBeat"/> may be returned too high, but still no higher than that.
    /// </summary>
    public double Score(Tet t, double toBeat = double.NegativeInfinity)
    {
        // Judge the corners alone, which is cheap.
        Vector3d a = Nodes[t.A];
        Vector3d b = Nodes[t.B];
        Vector3d c = Nodes[t.C];
        Vector3d d = Nodes[t.D];
        double jacobian = Tetrahedra.Jacobian(a, b, c, d);
        double straight = Tetrahedra.CubedRatio(a, b, c, d, jacobian);
        if (!(straight > FlatScore))
            return FlatPenalty + straight;
        if (straight <= toBeat)
            return straight;

        // Curved edges can only lower that.
        double curved = LeastJacobian(t) / HarmlessDip;
        return curved >= jacobian ? straight : Tetrahedra.CubedRatio(a, b, c, d, curved);
    }

    /// <summary>The slots of the tetrahedra that have the node. The list is the mesh's own, and changes with it.</summary>
    public List<int> Around(int node)
    {
        if (currentSlotsAt.TryGetValue(node, out List<int>? slots))
            return slots;
        originalSlotsAt ??= new Groups(MemoryMarshal.Cast<Tet, int>(CollectionsMarshal.AsSpan(tets)), Nodes.Count, 4);
        slots = node < originalSlotsAt.Count ? [.. originalSlotsAt[node]] : [];
        currentSlotsAt[node] = slots;
        return slots;
    }

    /// <summary>The slots of the tetrahedra that have the edge.</summary>
    public IEnumerable<int> Around(int a, int b) => Around(a).Where(slot => tets[slot].Has(b));

    /// <summary>Fills the space of some tetrahedra of one body with others.</summary>
    public void Replace(IReadOnlyList<int> old, IEnumerable<Tet> fresh)
    {
        int body = bodies[old[0]];
        foreach (int slot in old)
        {
            for (int corner = 0; corner < 4; corner++)
                Around(tets[slot][corner]).Remove(slot);
            bodies[slot] = NoBody;
        }
        foreach (Tet tet in fresh)
        {
            for (int corner = 0; corner < 4; corner++)
                Around(tet[corner]).Add(tets.Count);
            Add(tet, body);
        }
    }

    private int CornersOnSkin(Tet t) =>
        (IsOnSkin(t.A) ? 1 : 0) + (IsOnSkin(t.B) ? 1 : 0) + (IsOnSkin(t.C) ? 1 : 0) + (IsOnSkin(t.D) ? 1 : 0);
}

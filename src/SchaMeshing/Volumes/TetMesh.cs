using System.Runtime.InteropServices;

namespace SchaMeshing;

/// <summary>Four corners with a positive volume.</summary>
internal readonly record struct Tet(int A, int B, int C, int D)
{
    public int this[int corner] =>
        corner switch
        {
            0 => A,
            1 => B,
            2 => C,
            _ => D,
        };

    public bool Has(int node) => A == node || B == node || C == node || D == node;

    public Tet Renumbered(Func<int, int> number) => new(number(A), number(B), number(C), number(D));

    /// <summary>The same tetrahedron, listed from two of its corners.</summary>
    public Tet From(int first, int second)
    {
        Tet t =
            first == A ? this
            : first == B ? new(B, A, D, C)
            : first == C ? new(C, D, A, B)
            : new(D, C, B, A);
        return second == t.B ? t
            : second == t.C ? new(t.A, t.C, t.D, t.B)
            : new(t.A, t.D, t.B, t.C);
    }
}

/// <summary>
/// Tetrahedra inside a fixed skin, open to local changes. The skin's nodes come first and keep their numbers. Only edges
/// of the skin are ever curved.
/// </summary>
internal sealed class TetMesh
{
    /// <summary>A curved element counts as no worse than its corners until its Jacobian dips below this share of theirs.</summary>
    private const double HarmlessDip = 0.4;

    private readonly EdgeTable skinEdges;
    private readonly List<int> skinMiddles = [];
    private readonly List<Tet> tets = [];
    private readonly List<int> bodies = [];
    private readonly Dictionary<int, List<int>> touched = [];
    private Groups? original;

    public TetMesh(FacedSurface skin, int order)
    {
        (Nodes, SkinNodeCount, Order) = ([.. skin.Nodes], skin.Nodes.Length, order);
        skinEdges = new EdgeTable(SkinNodeCount, 3 * skin.Count / 2);
        for (int h = 0; h < 3 * skin.Count; h++)
        {
            int start = h / 3 * 6;
            if (skinEdges.Add(skin.Facets[start + h % 3], skin.Facets[start + (h + 1) % 3]) == skinMiddles.Count)
                skinMiddles.Add(skin.Facets[start + 3 + h % 3]);
        }
    }

    public List<Vector3d> Nodes { get; }

    public int SkinNodeCount { get; }

    public int Order { get; }

    /// <summary>Removed tetrahedra leave dead slots.</summary>
    public int Slots => tets.Count;

    public Tet this[int slot] => tets[slot];

    public bool IsAlive(int slot) => bodies[slot] >= 0;

    public int BodyOf(int slot) => bodies[slot];

    /// <summary>The skin's node in the middle of an edge, or −1 if the edge is inside.</summary>
    public int SkinMidSideNode(int a, int b) =>
        a < SkinNodeCount && b < SkinNodeCount && skinEdges.Find(a, b) is var edge and >= 0 ? skinMiddles[edge] : -1;

    /// <summary>Adds a body's tetrahedra. All must be added before the first change.</summary>
    public void Add(IEnumerable<Tet> filling, int body)
    {
        tets.AddRange(filling);
        bodies.AddRange(Enumerable.Repeat(body, tets.Count - bodies.Count));
    }

    public double Jacobian(Tet t) => Tetrahedra.Jacobian(Nodes[t.A], Nodes[t.B], Nodes[t.C], Nodes[t.D]);

    /// <summary>A lower bound on the Jacobian of the element with its curved edges.</summary>
    public double LeastJacobian(Tet t)
    {
        int onSkin =
            (t.A < SkinNodeCount ? 1 : 0) + (t.B < SkinNodeCount ? 1 : 0) + (t.C < SkinNodeCount ? 1 : 0) + (t.D < SkinNodeCount ? 1 : 0);
        if (Order == 1 || onSkin < 2)
            return Jacobian(t);
        Span<Vector3d> nodes = [Nodes[t.A], Nodes[t.B], Nodes[t.C], Nodes[t.D], default, default, default, default, default, default];
        for (int edge = 0; edge < 6; edge++)
        {
            int i = Tetrahedra.Edges[2 * edge],
                j = Tetrahedra.Edges[2 * edge + 1],
                middle = SkinMidSideNode(t[i], t[j]);
            nodes[4 + edge] = middle >= 0 ? Nodes[middle] : Vector3d.Midpoint(nodes[i], nodes[j]);
        }
        return Tetrahedra.JacobianBounds(nodes).Least;
    }

    /// <summary>
    /// The cubed mean ratio, lowered where curved edges squeeze the element, and negative where they invert it. A score
    /// that is at most <paramref name="toBeat"/> may be returned too high, but still no higher than that.
    /// </summary>
    public double Score(Tet t, double toBeat = double.NegativeInfinity)
    {
        Vector3d a = Nodes[t.A],
            b = Nodes[t.B],
            c = Nodes[t.C],
            d = Nodes[t.D];
        double jacobian = Tetrahedra.Jacobian(a, b, c, d),
            straight = Tetrahedra.CubedRatio(a, b, c, d, jacobian);
        if (!(straight > 1e-18))
            return -1e6 + straight;
        if (straight <= toBeat)
            return straight;
        double curved = LeastJacobian(t) / HarmlessDip;
        return curved >= jacobian ? straight : Tetrahedra.CubedRatio(a, b, c, d, curved);
    }

    /// <summary>The slots of the tetrahedra that have the node. The list is the mesh's own, and changes with it.</summary>
    public List<int> Around(int node)
    {
        original ??= new Groups(MemoryMarshal.Cast<Tet, int>(CollectionsMarshal.AsSpan(tets)), Nodes.Count, 4);
        if (!touched.TryGetValue(node, out List<int>? slots))
            touched[node] = slots = node < original.Count ? [.. original[node]] : [];
        return slots;
    }

    /// <summary>Fills the space of some tetrahedra of one body with others.</summary>
    public void Replace(IReadOnlyList<int> old, IEnumerable<Tet> fresh)
    {
        int body = bodies[old[0]];
        foreach (int slot in old)
        {
            for (int corner = 0; corner < 4; corner++)
                Around(tets[slot][corner]).Remove(slot);
            bodies[slot] = -1;
        }
        foreach (Tet tet in fresh)
        {
            for (int corner = 0; corner < 4; corner++)
                Around(tet[corner]).Add(tets.Count);
            tets.Add(tet);
            bodies.Add(body);
        }
    }
}

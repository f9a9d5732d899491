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

    public static Tet[] Renumbered(Tet[] tets, Func<int, int> number) =>
        Batches.Map(tets.Length, i => tets[i].Renumbered(number), Batches.Light);

    public bool Has(int node) => A == node || B == node || C == node || D == node;

    /// <summary>The nodes at the ends of one of the six <see cref="Tetrahedra.Edges"/>.</summary>
    public (int From, int To) Edge(int edge) => (this[Tetrahedra.Edges[2 * edge]], this[Tetrahedra.Edges[2 * edge + 1]]);

    public Tet Renumbered(Func<int, int> number) => new(number(A), number(B), number(C), number(D));

    /// <summary>The same tetrahedron, listed from two of its corners.</summary>
    public Tet From(int first, int second) => WithFirst(first).WithSecond(second);

    /// <summary>The same tetrahedron, listed from one of its corners.</summary>
    public Tet From(int first) => From(first, A == first ? B : A);

    /// <summary>Swaps two pairs of corners, which keeps the orientation.</summary>
    private Tet WithFirst(int node)
    {
        if (node == A)
            return this;
        if (node == B)
            return new Tet(B, A, D, C);
        return node == C ? new Tet(C, D, A, B) : new Tet(D, C, B, A);
    }

    /// <summary>Rotates the last three corners, which keeps the orientation.</summary>
    private Tet WithSecond(int node)
    {
        if (node == B)
            return this;
        return node == C ? new Tet(A, C, D, B) : new Tet(A, D, B, C);
    }
}

namespace SchaMeshing.Geometry;

/// <summary>Numbers undirected edges in the order in which they are added. Each node chains the edges to its higher neighbours.</summary>
internal sealed class EdgeTable
{
    private readonly int[] first;
    private readonly List<(int Low, int High, int Next)> edges;

    public EdgeTable(int nodeCount, int capacity = 0)
    {
        first = new int[nodeCount];
        Array.Fill(first, -1);
        edges = new(capacity);
    }

    public int Count => edges.Count;

    public (int Low, int High) this[int edge] => (edges[edge].Low, edges[edge].High);

    /// <summary>The number of the edge, or −1.</summary>
    public int Find(int a, int b)
    {
        int edge = first[Math.Min(a, b)],
            high = Math.Max(a, b);
        while (edge >= 0 && edges[edge].High != high)
            edge = edges[edge].Next;
        return edge;
    }

    /// <summary>The number of the edge, which is added if it is new.</summary>
    public int Add(int a, int b)
    {
        if (Find(a, b) is var known and >= 0)
            return known;
        int low = Math.Min(a, b);
        edges.Add((low, Math.Max(a, b), first[low]));
        return first[low] = edges.Count - 1;
    }
}

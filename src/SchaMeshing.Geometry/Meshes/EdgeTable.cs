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

    /// <summary>A closed surface has an edge for every two half-edges. The rest is room for a rim.</summary>
    public static int RoomFor(int halfEdges) => halfEdges / 2 + halfEdges / 50;

    /// <summary>The number of the edge, or −1.</summary>
    public int Find(int a, int b)
    {
        int edge = first[Math.Min(a, b)];
        int high = Math.Max(a, b);
        while (edge >= 0 && edges[edge].High != high)
            edge = edges[edge].Next;
        return edge;
    }

    /// <summary>The number of the edge, which is added if it is new.</summary>
    public int Add(int a, int b)
    {
        int known = Find(a, b);
        if (known >= 0)
            return known;
        int low = Math.Min(a, b);
        int added = edges.Count;
        edges.Add((low, Math.Max(a, b), first[low]));
        first[low] = added;
        return added;
    }

    /// <summary>Adds the edge if it is new, and says whether it was.</summary>
    public bool TryAdd(int a, int b)
    {
        int before = Count;
        return Add(a, b) == before;
    }

    /// <summary>The low and the high node of each edge in turn. The other end of entry <c>i</c> is entry <c>i ^ 1</c>.</summary>
    public int[] Ends()
    {
        var ends = new int[2 * Count];
        for (int edge = 0; edge < Count; edge++)
            (ends[2 * edge], ends[2 * edge + 1]) = this[edge];
        return ends;
    }
}

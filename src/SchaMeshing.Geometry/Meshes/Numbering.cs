namespace SchaMeshing.Geometry;

/// <summary>Renumbers the nodes of element tables.</summary>
internal static class Numbering
{
    /// <summary>Closes the gaps in the node numbers, in place and keeping their order. Returns each node's old number.</summary>
    public static int[] Compact(Span<int> table, int nodeCount)
    {
        var number = new int[nodeCount];
        foreach (int node in table)
            number[node] = 1;
        var sources = new List<int>();
        for (int node = 0; node < nodeCount; node++)
        {
            if (number[node] == 0)
                continue;
            number[node] = sources.Count;
            sources.Add(node);
        }
        foreach (ref int node in table)
            node = number[node];
        return [.. sources];
    }
}

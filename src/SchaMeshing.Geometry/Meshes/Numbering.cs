namespace SchaMeshing.Geometry;

/// <summary>Renumbers the nodes of a connectivity.</summary>
internal static class Numbering
{
    /// <summary>Closes the gaps in the node numbers, in place and keeping their order. Returns each node's old number.</summary>
    public static int[] Compact(Span<int> connectivity, int nodeCount)
    {
        // Mark the nodes that are used.
        var number = new int[nodeCount];
        foreach (int node in connectivity)
            number[node] = 1;

        // Replace each mark by the node's new number.
        var sources = new List<int>();
        for (int node = 0; node < nodeCount; node++)
        {
            if (number[node] == 0)
                continue;
            number[node] = sources.Count;
            sources.Add(node);
        }

        foreach (ref int node in connectivity)
            node = number[node];
        return [.. sources];
    }
}

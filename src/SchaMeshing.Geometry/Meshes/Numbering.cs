namespace SchaMeshing.Geometry;

/// <summary>Renumbers the nodes of a connectivity.</summary>
internal static class Numbering
{
    /// <summary>Closes the gaps in the node numbers, in place and keeping their order. Returns each node's old number.</summary>
    public static int[] Compact(Span<int> connectivity, int nodeCount)
    {
        var isUsed = new bool[nodeCount];
        foreach (int node in connectivity)
            isUsed[node] = true;
        int[] sources = Marked(isUsed);
        if (sources.Length == nodeCount)
            return sources;

        var number = new int[nodeCount];
        for (int i = 0; i < sources.Length; i++)
            number[sources[i]] = i;
        foreach (ref int node in connectivity)
            node = number[node];
        return sources;
    }

    /// <summary>The indices of the marks that are set, in rising order.</summary>
    public static int[] Marked(ReadOnlySpan<bool> marks)
    {
        var indices = new int[marks.Count(true)];
        int next = 0;
        for (int i = 0; i < marks.Length; i++)
        {
            if (marks[i])
                indices[next++] = i;
        }
        return indices;
    }
}

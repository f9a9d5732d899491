namespace SchaMeshing;

/// <summary>Finds the mid-side node of an edge of a skin by its two ends.</summary>
internal sealed class SkinEdges
{
    private readonly EdgeTable edges;

    /// <summary>For each of <see cref="edges"/>.</summary>
    private readonly List<int> midSideNodes;

    public SkinEdges(FacedSurface skin)
    {
        // A closed surface has three edges for two facets.
        edges = new EdgeTable(skin.Nodes.Length, 3 * skin.Count / 2);
        midSideNodes = new List<int>(3 * skin.Count / 2);
        for (int halfEdge = 0; halfEdge < 3 * skin.Count; halfEdge++)
        {
            int start = FacedSurface.CornerEntry(halfEdge);
            int end = FacedSurface.CornerEntry(HalfEdges.Next(halfEdge));
            if (edges.TryAdd(skin.Facets[start], skin.Facets[end]))
                midSideNodes.Add(skin.Facets[start + 3]);
        }
    }

    /// <summary>−1 if the two nodes of the skin have no edge on it.</summary>
    public int MidSideNode(int a, int b)
    {
        int edge = edges.Find(a, b);
        return edge >= 0 ? midSideNodes[edge] : -1;
    }
}

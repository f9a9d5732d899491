using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>The neighbours of each vertex, and the edges that lead to them, in flat arrays.</summary>
internal sealed class Graph
{
    private readonly int[] starts;
    private readonly int[] neighbours;
    private readonly int[] edges;

    /// <param name="ends">The vertices of edge e, at 2e and 2e + 1.</param>
    /// <param name="vertexCount">All vertices are below this.</param>
    public Graph(int[] ends, int vertexCount)
    {
        var endsAt = new Groups(ends, vertexCount);
        starts = new int[vertexCount + 1];
        neighbours = new int[ends.Length];
        edges = new int[ends.Length];
        int next = 0;
        for (int v = 0; v < vertexCount; v++)
        {
            foreach (int end in endsAt[v].AsSpan())
            {
                neighbours[next] = ends[end ^ 1];
                edges[next] = end / 2;
                next++;
            }
            starts[v + 1] = next;
        }
    }

    public ReadOnlySpan<int> Neighbours(int vertex) => neighbours.AsSpan(starts[vertex], starts[vertex + 1] - starts[vertex]);

    /// <summary>In the order of the <see cref="Neighbours"/>.</summary>
    public ReadOnlySpan<int> Edges(int vertex) => edges.AsSpan(starts[vertex], starts[vertex + 1] - starts[vertex]);
}

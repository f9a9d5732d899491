namespace SchaMeshing;

/// <summary>Lets the faces next to a rough edge follow it, less and less with distance along them.</summary>
internal static class EdgeFollowing
{
    /// <summary>The band that follows is this many times as wide as the edge moves, so it is strained by a quarter at most.</summary>
    private const double Reach = 4;

    /// <summary>Adds the followers' moves. <paramref name="normals"/> is zero at nodes that are not on the selected facets.</summary>
    public static void Spread(FacedSurface surface, bool[] selected, Vector3d[] normals, Vector3d[] moves)
    {
        int[] others = [.. Enumerable.Range(0, surface.Count).Where(facet => !selected[facet])];
        int[] corners = [.. others.SelectMany(facet => surface.Facets[(6 * facet)..(6 * facet + 3)])];
        var around = new Groups(corners, surface.Nodes.Length);
        int[] edge = [.. corners.Distinct().Where(node => normals[node] != default)];
        if (edge.Length == 0)
            return;
        double width = Reach * edge.Max(node => moves[node].Length);
        IEnumerable<int> Neighbours(int node) =>
            around[node].SelectMany(h => new[] { corners[HalfEdges.Next(h)], corners[HalfEdges.Previous(h)] });

        Dictionary<int, double> fromEdge = Distances(surface.Nodes, edge, Neighbours, width, out List<int> order);
        var carried = edge.ToDictionary(node => node, node => (Move: moves[node], Normal: normals[node]));
        int[] followers = [.. order.Where(node => normals[node] == default)];
        foreach (int node in followers)
        {
            (Vector3d Move, Vector3d Normal)[] upwind = [.. Neighbours(node).Where(carried.ContainsKey).Select(other => carried[other])];
            carried[node] = (upwind.Aggregate(default(Vector3d), (sum, c) => sum + c.Move) / upwind.Length, upwind[0].Normal);
        }

        // The far side of a thin part keeps its shape.
        int[] pinned =
        [
            .. followers.Where(node => around[node].Any(h => surface.Normals[6 * others[h / 3] + h % 3].Dot(carried[node].Normal) < -0.7)),
        ];
        Dictionary<int, double> fromPins = Distances(surface.Nodes, pinned, Neighbours, width, out _);
        foreach (int node in followers)
            moves[node] =
                (1 - fromEdge[node] / Math.Min(width, fromEdge[node] + fromPins.GetValueOrDefault(node, width))) * carried[node].Move;
        for (int h = 0; h < corners.Length; h++)
        {
            int middle = surface.Facets[6 * others[h / 3] + 3 + h % 3];
            if (normals[middle] == default)
                moves[middle] = Vector3d.Midpoint(moves[corners[h]], moves[corners[HalfEdges.Next(h)]]);
        }
    }

    /// <summary>Dijkstra's distances along edges, as far as <paramref name="limit"/>, and the nodes in the order they were reached.</summary>
    private static Dictionary<int, double> Distances(
        Vector3d[] nodes,
        int[] sources,
        Func<int, IEnumerable<int>> neighbours,
        double limit,
        out List<int> order
    )
    {
        var settled = new Dictionary<int, double>();
        var front = new PriorityQueue<int, double>(sources.Select(node => (node, 0.0)));
        order = [];
        while (front.TryDequeue(out int node, out double distance))
        {
            if (!settled.TryAdd(node, distance))
                continue;
            order.Add(node);
            foreach (int other in neighbours(node))
                if (distance + nodes[node].DistanceTo(nodes[other]) is var further && further < limit)
                    front.Enqueue(other, further);
        }
        return settled;
    }
}

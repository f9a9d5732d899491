namespace SchaMeshing;

/// <summary>Lets the faces next to a rough edge follow it, less and less with distance along them.</summary>
internal sealed class EdgeFollowing
{
    /// <summary>The band that follows is this many times as wide as the edge moves, so it is strained by a quarter at most.</summary>
    private const double Reach = 4;

    /// <summary>A facet whose normal has a lower cosine with the rough face's is on the far side of the part.</summary>
    private const double FarSideCosine = -0.7;

    private readonly FacedSurface surface;
    private readonly Vector3d[] normals;
    private readonly Vector3d[] displacements;

    /// <summary>The facets that are not selected, three corners for each, and the half-edges of those that start at each node.</summary>
    private readonly int[] facets;
    private readonly int[] corners;
    private readonly Groups around;

    /// <summary>A face that keeps its shape whichever way it faces, or −1.</summary>
    private readonly int fixedFace;

    private EdgeFollowing(FacedSurface surface, bool[] selected, Vector3d[] normals, Vector3d[] displacements, int fixedFace)
    {
        this.fixedFace = fixedFace;
        this.surface = surface;
        this.normals = normals;
        this.displacements = displacements;
        facets = [.. Enumerable.Range(0, surface.Count).Where(facet => !selected[facet])];
        corners = surface.Flat(facets).Corners;
        around = new Groups(corners, surface.Nodes.Length);
    }

    /// <summary>Adds the followers' displacements. <paramref name="normals"/> is zero at nodes that are not on the selected facets.</summary>
    public static void Spread(FacedSurface surface, bool[] selected, Vector3d[] normals, Vector3d[] displacements, int fixedFace = -1) =>
        new EdgeFollowing(surface, selected, normals, displacements, fixedFace).Spread();

    private void Spread()
    {
        int[] edge = [.. corners.Distinct().Where(IsRough)];
        if (edge.Length == 0)
            return;

        // Find the band along the edge, and what each of its nodes follows.
        double width = Reach * edge.Max(node => displacements[node].Length);
        OrderedDictionary<int, double> fromEdge = Distances(edge, width);
        int[] followers = [.. fromEdge.Keys.Where(node => !IsRough(node))];
        Dictionary<int, Lead> leads = CarryOutwards(edge, followers);

        // The far side of a thin part keeps its shape, so the band ends there if that is nearer.
        int[] pinned = [.. followers.Where(node => IsOnFarSide(node, leads[node].Normal))];
        OrderedDictionary<int, double> fromPins = Distances(pinned, width);
        foreach (int node in followers)
        {
            double widthHere = Math.Min(width, fromEdge[node] + fromPins.GetValueOrDefault(node, width));
            displacements[node] = (1 - fromEdge[node] / widthHere) * leads[node].Displacement;
        }
        MoveMidSideNodes();
    }

    private bool IsRough(int node) => normals[node] != default;

    /// <summary>The entry of the surface's connectivity at which a half-edge of <see cref="corners"/> starts.</summary>
    private int EntryOf(int h) => 6 * facets[h / 3] + h % 3;

    private bool IsOnFarSide(int node, Vector3d roughNormal) =>
        around[node].Any(h => surface.FaceOf[facets[h / 3]] == fixedFace || surface.Normals[EntryOf(h)].Dot(roughNormal) < FarSideCosine);

    /// <summary>Each neighbour comes once for every facet that it shares with the node.</summary>
    private IEnumerable<int> Neighbours(int node)
    {
        foreach (int h in around[node])
        {
            yield return corners[HalfEdges.Next(h)];
            yield return corners[HalfEdges.Previous(h)];
        }
    }

    /// <summary>Dijkstra's distances along edges, as far as <paramref name="limit"/>, in the order in which the nodes are reached.</summary>
    private OrderedDictionary<int, double> Distances(int[] sources, double limit)
    {
        var settled = new OrderedDictionary<int, double>();
        var front = new PriorityQueue<int, double>(sources.Select(node => (node, 0.0)));
        while (front.TryDequeue(out int node, out double distance))
        {
            if (!settled.TryAdd(node, distance))
                continue;
            foreach (int neighbour in Neighbours(node))
            {
                double further = distance + surface.Nodes[node].DistanceTo(surface.Nodes[neighbour]);
                if (further < limit)
                    front.Enqueue(neighbour, further);
            }
        }
        return settled;
    }

    /// <summary>Each follower, nearest first, takes the mean displacement of its neighbours that are nearer to the edge.</summary>
    private Dictionary<int, Lead> CarryOutwards(int[] edge, int[] followers)
    {
        Dictionary<int, Lead> leads = edge.ToDictionary(node => node, node => new Lead(displacements[node], normals[node]));
        foreach (int node in followers)
        {
            Lead[] nearer = [.. Neighbours(node).Where(leads.ContainsKey).Select(neighbour => leads[neighbour])];
            Vector3d sum = nearer.Aggregate(default(Vector3d), (total, lead) => total + lead.Displacement);
            leads[node] = new Lead(sum / nearer.Length, nearer[0].Normal);
        }
        return leads;
    }

    private void MoveMidSideNodes()
    {
        for (int h = 0; h < corners.Length; h++)
        {
            int midSide = surface.Facets[EntryOf(h) + 3];
            if (!IsRough(midSide))
                displacements[midSide] = Vector3d.Midpoint(displacements[corners[h]], displacements[corners[HalfEdges.Next(h)]]);
        }
    }

    /// <summary>What a node follows: the full displacement of the edge near it, and the rough face's normal there.</summary>
    private readonly record struct Lead(Vector3d Displacement, Vector3d Normal);
}

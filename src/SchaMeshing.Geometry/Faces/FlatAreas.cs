namespace SchaMeshing.Geometry;

/// <summary>Finds the planes of a closed mesh, also where they run into a fillet without an edge.</summary>
/// <param name="mesh">The mesh.</param>
/// <param name="facets">Its triangles.</param>
/// <param name="twins">The twin of each half-edge.</param>
/// <param name="sharp">For each half-edge, whether it is a sharp edge, which no plane crosses.</param>
/// <param name="rounding">How far a vertex may lie off its plane.</param>
internal sealed class FlatAreas(TriangleMesh mesh, Triangle[] facets, int[] twins, bool[] sharp, double rounding)
{
    /// <summary>A facet may tilt from its cluster by a tenth of a degree, and by what rounding can do to its normal.</summary>
    private const double FlatAngle = 0.1 * (Math.PI / 180);

    /// <summary>The latter is taken as this share of the rounding, over the facet's width.</summary>
    private const double RoundingShare = 0.2;

    /// <summary>A neighbour is a cluster's peer, unless the cluster is this many times as wide.</summary>
    private const double FarWider = 3;

    /// <summary>A plane has at least this share of the whole area.</summary>
    private const double LeastArea = 1e-3;

    // In place of the number of a cluster's only peer.
    private const int NoPeer = -1;
    private const int SeveralPeers = -2;

    /// <summary>
    /// For each triangle, its plane or −1. A flat cluster is a plane if it is far wider than the facets that it runs
    /// smoothly into, which tells it from one strip of a cylinder.
    /// </summary>
    public int[] Planes()
    {
        int[] clusterOf = Clusters(out int count);

        // Measure the clusters.
        var sizes = new int[count];
        var areas = new double[count];
        var perimeters = new double[count];
        for (int t = 0; t < facets.Length; t++)
        {
            Watch.Advance(t, facets.Length);
            int cluster = clusterOf[t];
            sizes[cluster]++;
            areas[cluster] += facets[t].Area;
            for (int h = 3 * t; h < 3 * t + 3; h++)
                if (clusterOf[twins[h] / 3] != cluster)
                    perimeters[cluster] += Start(twins[h]).DistanceTo(Start(h));
        }

        // Two clusters that have no peer but each other are both planes.
        int[] peerOf = Peers(clusterOf, areas, perimeters);
        double leastArea = LeastArea * areas.Sum();
        bool IsPlane(int cluster)
        {
            int peer = peerOf[cluster];
            bool standsOut = peer == NoPeer || (peer >= 0 && peerOf[peer] == cluster);
            return sizes[cluster] >= 2 && areas[cluster] >= leastArea && standsOut;
        }

        return Array.ConvertAll(clusterOf, cluster => IsPlane(cluster) ? cluster : -1);
    }

    private Vector3d Start(int h) => mesh.Points[mesh.Corners[h]];

    /// <summary>The peer that each cluster runs smoothly into. Widths are taken as area over perimeter.</summary>
    private int[] Peers(int[] clusterOf, double[] areas, double[] perimeters)
    {
        var peerOf = new int[areas.Length];
        Array.Fill(peerOf, NoPeer);
        for (int h = 0; h < twins.Length; h++)
        {
            int own = clusterOf[h / 3];
            int other = clusterOf[twins[h] / 3];
            if (sharp[h] || own == other)
                continue;
            bool isPeer = FarWider * areas[other] / perimeters[other] > areas[own] / perimeters[own];
            if (isPeer && peerOf[own] != other)
                peerOf[own] = peerOf[own] == NoPeer ? other : SeveralPeers;
        }
        return peerOf;
    }

    /// <summary>The flat cluster of each triangle. The widest facets, whose normals are the surest, are the first seeds.</summary>
    private int[] Clusters(out int count)
    {
        var clusterOf = new int[facets.Length];
        Array.Fill(clusterOf, -1);
        var front = new Queue<int>();
        IEnumerable<int> seeds = Enumerable.Range(0, facets.Length).OrderByDescending(t => facets[t].Width);
        count = 0;
        foreach (int seed in seeds)
        {
            Watch.Check();
            if (clusterOf[seed] >= 0)
                continue;
            clusterOf[seed] = count++;
            Grow(seed, clusterOf, front);
        }
        return clusterOf;
    }

    /// <summary>Spreads the seed's cluster over the free facets that lie in its plane.</summary>
    private void Grow(int seed, int[] clusterOf, Queue<int> front)
    {
        Vector3d origin = facets[seed].Centroid;
        Vector3d areaVector = facets[seed].AreaVector;
        front.Enqueue(seed);
        while (front.TryDequeue(out int t))
        {
            for (int h = 3 * t; h < 3 * t + 3; h++)
            {
                int next = twins[h] / 3;
                if (sharp[h] || clusterOf[next] >= 0)
                    continue;
                Vector3d normal = areaVector.Unit();
                Vector3d apex = Start(HalfEdges.Previous(twins[h]));
                double offPlane = Math.Abs((apex - origin).Dot(normal));
                double allowedTilt = FlatAngle + RoundingShare * rounding / facets[next].Width;
                if (offPlane > rounding || facets[next].AreaVector.AngleTo(normal) > allowedTilt)
                    continue;
                clusterOf[next] = clusterOf[seed];
                areaVector += facets[next].AreaVector;
                front.Enqueue(next);
            }
        }
    }
}

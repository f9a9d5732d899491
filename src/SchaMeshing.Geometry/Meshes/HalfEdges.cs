namespace SchaMeshing.Geometry;

/// <summary>How the triangles of a list of corners meet. Half-edge <c>h</c> belongs to triangle <c>h / 3</c> and starts at its corner <c>h</c>.</summary>
internal sealed class HalfEdges
{
    public HalfEdges(int[] corners, int vertexCount)
    {
        Edges = new EdgeTable(vertexCount, EdgeTable.RoomFor(corners.Length));
        EdgeOf = new int[corners.Length];
        for (int h = 0; h < corners.Length; h++)
        {
            Watch.Check(h);
            EdgeOf[h] = Edges.Add(corners[h], corners[Next(h)]);
        }
        OnEdge = new Groups(EdgeOf, Edges.Count);
    }

    public HalfEdges(TriangleMesh mesh)
        : this(mesh.Corners, mesh.Points.Length) { }

    public EdgeTable Edges { get; }

    public int[] EdgeOf { get; }

    /// <summary>The half-edges on each edge: two inside a surface, one on its rim, more where it branches.</summary>
    public Groups OnEdge { get; }

    /// <summary>Whether every edge has exactly two triangles.</summary>
    public bool IsClosed => Enumerable.Range(0, Edges.Count).All(edge => OnEdge[edge].Count == 2);

    /// <summary>The three half-edges of a triangle.</summary>
    public static int[] Sides(int triangle) => [3 * triangle, 3 * triangle + 1, 3 * triangle + 2];

    public static int Next(int h) => h % 3 == 2 ? h - 2 : h + 1;

    public static int Previous(int h) => h % 3 == 0 ? h + 2 : h - 1;

    /// <summary>The triangles that are left when those at any vertex that the rim passes twice are dropped.</summary>
    public static int[] Unpinched(int[] corners, int vertexCount)
    {
        int[] kept = [.. Enumerable.Range(0, corners.Length / 3)];
        while (true)
        {
            // Count the rim's half-edges that leave each vertex.
            int[] keptCorners = Batches.Map(3 * kept.Length, h => corners[3 * kept[h / 3] + h % 3], Batches.Light);
            var edges = new HalfEdges(keptCorners, vertexCount);
            var passes = new int[vertexCount];
            for (int h = 0; h < keptCorners.Length; h++)
                if (edges.IsRim(h))
                    passes[keptCorners[h]]++;
            if (!Array.Exists(passes, count => count > 1))
                return kept;

            // Dropping triangles moves the rim, which may then pinch elsewhere.
            kept = Array.FindAll(kept, t => passes[corners[3 * t]] < 2 && passes[corners[3 * t + 1]] < 2 && passes[corners[3 * t + 2]] < 2);
        }
    }

    /// <summary>The other half-edge of an edge that has exactly two, or −1.</summary>
    public int Twin(int h)
    {
        ArraySegment<int> onEdge = OnEdge[EdgeOf[h]];
        return onEdge.Count == 2 ? onEdge[0] + onEdge[1] - h : -1;
    }

    public bool IsRim(int h) => OnEdge[EdgeOf[h]].Count == 1;

    public int[] Twins() => Batches.Map(EdgeOf.Length, Twin, Batches.Light);

    /// <summary>The connected piece of each triangle.</summary>
    public int[] Pieces(out int count) => Pieces(Twins(), out count);

    /// <summary>The connected piece of each triangle, where only half-edges that pass <paramref name="joins"/> connect.</summary>
    public static int[] Pieces(int[] twins, out int count, Func<int, bool>? joins = null)
    {
        var sets = new DisjointSets(twins.Length / 3);
        for (int h = 0; h < twins.Length; h++)
            if (twins[h] > h && (joins is null || joins(h)))
                sets.Join(h / 3, twins[h] / 3);
        return sets.Labels(out count);
    }
}

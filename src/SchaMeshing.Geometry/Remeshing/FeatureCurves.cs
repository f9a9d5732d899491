namespace SchaMeshing.Geometry;

/// <summary>The feature edges of a mesh, chained into curves that end at corners.</summary>
internal sealed class FeatureCurves
{
    private readonly SplitMesh split;
    private readonly TriangleMesh mesh;

    public FeatureCurves(SplitMesh split)
    {
        this.split = split;
        mesh = split.Surface.Mesh;

        // A curve runs on through a vertex that has two feature edges and no sharp turn. Any other on a feature is a corner.
        int[] featureStarts = [.. mesh.Corners.Select((v, h) => split.IsFeature[h] ? v : -1)];
        var leaving = new Groups(featureStarts, mesh.Points.Length);
        var chains = new DisjointSets(mesh.Corners.Length);
        IsCorner = new bool[mesh.Points.Length];
        for (int v = 0; v < IsCorner.Length; v++)
        {
            ArraySegment<int> features = leaving[v];
            foreach (int h in features)
                chains.Join(h, split.Twins[h]);
            if (features.Count == 2 && RunsSmoothly(features[0], features[1]))
                chains.Join(features[0], features[1]);
            else
                IsCorner[v] = features.Count > 0;
        }

        CurveOf = NumberCurves(chains, out int count);
        var members = new Groups(CurveOf, count);
        Curves = Batches.Map(count, curve => Segments(members[curve]));
    }

    /// <summary>The curve of each half-edge, or −1.</summary>
    public int[] CurveOf { get; }

    /// <summary>Whether each vertex ends a curve.</summary>
    public bool[] IsCorner { get; }

    /// <summary>The segments of each curve.</summary>
    public TriangleTree[] Curves { get; }

    private Vector3d Start(int h) => mesh.Points[mesh.Corners[h]];

    private Vector3d End(int h) => Start(split.Twins[h]);

    /// <summary>Whether two half-edges that leave one vertex make a line without a sharp turn.</summary>
    private bool RunsSmoothly(int a, int b) => (Start(a) - End(a)).AngleTo(End(b) - Start(b)) < FaceSplitter.SharpAngle;

    /// <summary>The curve of each half-edge, numbered in the order in which they are first met.</summary>
    private int[] NumberCurves(DisjointSets chains, out int count)
    {
        var numbers = new Dictionary<int, int>();
        var curveOf = new int[mesh.Corners.Length];
        Array.Fill(curveOf, -1);
        for (int h = 0; h < curveOf.Length; h++)
        {
            if (!split.IsFeature[h])
                continue;
            int chain = chains.Root(h);
            numbers.TryAdd(chain, numbers.Count);
            curveOf[h] = numbers[chain];
        }
        count = numbers.Count;
        return curveOf;
    }

    /// <summary>One segment for each pair of twins.</summary>
    private TriangleTree Segments(ArraySegment<int> halfEdges) =>
        new([.. halfEdges.Where(h => h < split.Twins[h]).Select(h => Triangle.Segment(Start(h), End(h)))]);
}

namespace SchaMeshing.Geometry;

/// <summary>The feature edges of a mesh, chained into curves that end at corners.</summary>
internal sealed class FeatureCurves
{
    public FeatureCurves(SplitMesh split)
    {
        TriangleMesh mesh = split.Surface.Mesh;
        Vector3d End(int h) => mesh.Points[mesh.Corners[split.Twins[h]]];
        var leaving = new Groups([.. mesh.Corners.Select((v, h) => split.IsFeature[h] ? v : -1)], mesh.Points.Length);
        var chains = new DisjointSets(mesh.Corners.Length);
        IsCorner = new bool[mesh.Points.Length];
        for (int v = 0; v < IsCorner.Length; v++)
        {
            foreach (int h in leaving[v])
                chains.Join(h, split.Twins[h]);
            if (leaving[v] is [int a, int b] && (mesh.Points[v] - End(a)).AngleTo(End(b) - mesh.Points[v]) < FaceSplitter.SharpAngle)
                chains.Join(a, b);
            else
                IsCorner[v] = leaving[v].Count > 0;
        }
        var numbers = new Dictionary<int, int>();
        CurveOf =
        [
            .. split.IsFeature.Select(
                (feature, h) =>
                    !feature ? -1
                    : numbers.TryAdd(chains.Root(h), numbers.Count) ? numbers.Count - 1
                    : numbers[chains.Root(h)]
            ),
        ];
        var members = new Groups(CurveOf, numbers.Count);
        Curves = Batches.Map(numbers.Count, curve => new TriangleTree([
            .. members[curve].Where(h => h < split.Twins[h]).Select(h => Triangle.Segment(mesh.Points[mesh.Corners[h]], End(h))),
        ]));
    }

    /// <summary>The curve of each half-edge, or −1.</summary>
    public int[] CurveOf { get; }

    /// <summary>Whether each vertex ends a curve.</summary>
    public bool[] IsCorner { get; }

    public TriangleTree[] Curves { get; }
}

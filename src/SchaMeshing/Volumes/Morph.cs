namespace SchaMeshing;

/// <summary>
/// Carries a displacement of a part's skin into its depth, keeping every number. Each inner corner takes the mean of its
/// neighbours, layer by layer, so short waves die out within their own length and small elements move almost rigidly.
/// </summary>
internal sealed class Morph
{
    private const int Sweeps = 5;

    /// <summary>The moved elements must keep this share of their straight Jacobians.</summary>
    private const double LeastJacobianShare = 0.01;

    /// <summary>The worst element, and the first percentile, must each reach a fair quality or keep a share of what it had.</summary>
    private const double FairWorst = 0.15;
    private const double KeptOfWorst = 0.6;
    private const double FairPercentile = 0.3;
    private const double KeptOfPercentile = 0.8;

    private readonly PartMesh mesh;
    private readonly MeshQuality smoothQuality;

    /// <summary>The two corners of each edge in turn, so that entries <c>i</c> and <c>i ^ 1</c> are neighbours.</summary>
    private readonly int[] edgeEnds;
    private readonly Groups endsAtNode;
    private readonly List<MidSideNode> innerMidSideNodes = [];

    /// <summary>The inner corners, the nearest to the rough faces first.</summary>
    private readonly int[] byDepth;

    public Morph(FilledPart smooth)
    {
        mesh = smooth.Mesh;
        (edgeEnds, smoothQuality) = Batches.Both(() => CollectEdges().Ends(), () => new ElementMeasures(mesh.Nodes, mesh.Elements).Quality);
        endsAtNode = new Groups(edgeEnds, mesh.Nodes.Length);
        byDepth = InnerCornersFrom(RefinedSkinNodes(smooth));
    }

    /// <summary>Null if the elements would be inverted, much worse than they were, or poor where none was.</summary>
    public PartMesh? Apply(DisplacedSkin skin, CancellationToken cancellation)
    {
        Vector3d[] nodes = Diffuse(skin, cancellation);
        for (int node = 0; node < nodes.Length; node++)
            nodes[node] += mesh.Nodes[node];
        foreach ((int node, int from, int to) in innerMidSideNodes)
            nodes[node] = Vector3d.Midpoint(nodes[from], nodes[to]);
        var measures = new ElementMeasures(nodes, mesh.Elements);
        if (!IsSound(measures))
            return null;
        return mesh with { Nodes = nodes, Measures = measures, OffSurface = mesh.OffSurface.Union(skin.OffSurface).ToHashSet() };
    }

    private bool IsOnSkin(int node) => node < mesh.SkinNodes.Length;

    /// <summary>Numbers the edges between corners, and notes the mid-side nodes of those inside.</summary>
    private EdgeTable CollectEdges()
    {
        var edges = new EdgeTable(mesh.Nodes.Length);
        foreach (ElementBlock block in mesh.Elements.Blocks)
        {
            ElementType type = block.Type;
            (int From, int To)[] localEdges = [.. type.Edges];
            for (int element = 0; element < block.Count; element++)
            {
                Watch.Check(element);
                ReadOnlySpan<int> nodes = block.Element(element);
                for (int edge = 0; edge < localEdges.Length; edge++)
                {
                    int from = nodes[localEdges[edge].From];
                    int to = nodes[localEdges[edge].To];
                    int known = edges.Count;
                    bool isNew = edges.Add(from, to) == known;
                    if (isNew && type.Order == 2 && !IsOnSkin(nodes[type.CornerCount + edge]))
                        innerMidSideNodes.Add(new MidSideNode(nodes[type.CornerCount + edge], from, to));
                }
            }
        }
        return edges;
    }

    /// <summary>The nodes of the refined faces, which are the ones that may be rough; or all of the skin's, if none is refined.</summary>
    private List<int> RefinedSkinNodes(FilledPart part)
    {
        FacedSurface skin = part.Skin.Smooth;
        HashSet<int> faces = [.. part.Part.Zones.Where(zone => zone.SizeSources.Any()).SelectMany(zone => zone.Footprint.Faces)];
        var isRefined = new bool[skin.Nodes.Length];
        for (int facet = 0; facet < skin.Count; facet++)
        {
            if (faces.Count > 0 && !faces.Contains(skin.FaceOf[facet]))
                continue;
            foreach (int node in skin.Facets.AsSpan(6 * facet, 6))
                isRefined[node] = true;
        }
        return [.. Numbering.Marked(Array.ConvertAll(mesh.SkinNodes, node => isRefined[node]))];
    }

    /// <summary>A breadth-first walk along the edges.</summary>
    private int[] InnerCornersFrom(List<int> reached)
    {
        var isReached = new bool[mesh.Nodes.Length];
        foreach (int node in reached)
            isReached[node] = true;
        for (int i = 0; i < reached.Count; i++)
        {
            foreach (int end in endsAtNode[reached[i]])
            {
                int neighbour = edgeEnds[end ^ 1];
                if (!isReached[neighbour])
                    reached.Add(neighbour);
                isReached[neighbour] = true;
            }
        }
        return [.. reached.Where(node => !IsOnSkin(node))];
    }

    /// <summary>The displacement of each node of the skin and each inner corner.</summary>
    private Vector3d[] Diffuse(DisplacedSkin skin, CancellationToken cancellation)
    {
        var displacements = new Vector3d[mesh.Nodes.Length];
        var isKnown = new bool[mesh.Nodes.Length];
        for (int node = 0; node < mesh.SkinNodes.Length; node++)
        {
            displacements[node] = skin.Displacements[mesh.SkinNodes[node]];
            isKnown[node] = true;
        }
        for (int sweep = 0; sweep < Sweeps; sweep++)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (int node in byDepth)
            {
                Vector3d sum = default;
                int count = 0;
                foreach (int end in endsAtNode[node].AsSpan())
                {
                    int neighbour = edgeEnds[end ^ 1];
                    if (!isKnown[neighbour])
                        continue;
                    sum += displacements[neighbour];
                    count++;
                }
                displacements[node] = sum / count;
                isKnown[node] = true;
            }
        }
        return displacements;
    }

    private bool IsSound(ElementMeasures moved) =>
        moved.LeastJacobianShare > LeastJacobianShare
        && moved.Quality.Min >= Math.Min(FairWorst, KeptOfWorst * smoothQuality.Min)
        && (moved.Quality.Min >= MeshQuality.Poor || smoothQuality.Min < MeshQuality.Poor)
        && moved.Quality.FirstPercentile >= Math.Min(FairPercentile, KeptOfPercentile * smoothQuality.FirstPercentile);

    private readonly record struct MidSideNode(int Node, int From, int To);
}

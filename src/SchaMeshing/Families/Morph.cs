namespace SchaMeshing;

/// <summary>
/// Carries a displacement of a part's skin into its depth, keeping every number. Each inner corner takes the mean of its
/// neighbours, layer by layer, so short waves die out within their own length and small elements move almost rigidly.
/// </summary>
internal sealed class Morph
{
    private const int Sweeps = 5;
    private readonly PartMesh mesh;
    private readonly int order;
    private readonly Groups edgesAt;
    private readonly int[] ends,
        layered;
    private readonly (int Middle, int A, int B)[] innerMiddles;
    private readonly MeshQuality smoothQuality;

    public Morph(MeshedPart part, int order)
    {
        (mesh, this.order) = (part.Mesh, order);
        int width = Tetrahedra.NodeCount(order),
            skinCount = mesh.SkinNodes.Length;
        var (edges, middles) = (new EdgeTable(mesh.Nodes.Length), new List<(int, int, int)>());
        for (int start = 0; start < mesh.Table.Length; start += width)
        {
            for (int edge = 0; edge < 6; edge++)
            {
                int a = mesh.Table[start + Tetrahedra.Edges[2 * edge]],
                    b = mesh.Table[start + Tetrahedra.Edges[2 * edge + 1]],
                    known = edges.Count;
                if (edges.Add(a, b) == known && order == 2 && mesh.Table[start + 4 + edge] >= skinCount)
                    middles.Add((mesh.Table[start + 4 + edge], a, b));
            }
        }
        ends = Batches.Map(2 * edges.Count, i => i % 2 == 0 ? edges[i / 2].Low : edges[i / 2].High, 65536);
        (edgesAt, innerMiddles) = (new Groups(ends, mesh.Nodes.Length), [.. middles]);

        // Outwards from the refined faces, which are the ones that may be rough.
        FacedSurface skin = part.Skin.Smooth;
        HashSet<int> refined = [.. part.Part.Zones.Where(zone => zone.SizeSources.Any()).SelectMany(zone => zone.Footprint.Faces)];
        HashSet<int> sources = [.. skin.Facets.Where((_, entry) => refined.Count == 0 || refined.Contains(skin.FaceOf[entry / 6]))];
        List<int> reached = [.. Enumerable.Range(0, skinCount).Where(node => sources.Contains(mesh.SkinNodes[node]))];
        var seen = new bool[mesh.Nodes.Length];
        reached.ForEach(node => seen[node] = true);
        for (int i = 0; i < reached.Count; i++)
        {
            foreach (int end in edgesAt[reached[i]])
            {
                if (seen[ends[end ^ 1]])
                    continue;
                seen[ends[end ^ 1]] = true;
                reached.Add(ends[end ^ 1]);
            }
        }
        layered = [.. reached.Where(node => node >= skinCount)];
        smoothQuality = new ElementShapes(mesh.Nodes, mesh.Table, order).Quality;
    }

    /// <summary>Null if the elements would be inverted, or much worse than they were.</summary>
    public PartMesh? Apply(RoughSurface rough, CancellationToken cancellation)
    {
        var (moves, known) = (new Vector3d[mesh.Nodes.Length], new bool[mesh.Nodes.Length]);
        for (int node = 0; node < mesh.SkinNodes.Length; node++)
            (moves[node], known[node]) = (rough.Displacements[mesh.SkinNodes[node]], true);
        for (int sweep = 0; sweep < Sweeps; sweep++)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (int node in layered)
            {
                (Vector3d sum, int count) = (default, 0);
                foreach (int end in edgesAt[node].AsSpan())
                    if (known[ends[end ^ 1]])
                        (sum, count) = (sum + moves[ends[end ^ 1]], count + 1);
                (moves[node], known[node]) = (sum / count, true);
            }
        }
        for (int node = 0; node < moves.Length; node++)
            moves[node] += mesh.Nodes[node];
        foreach ((int middle, int a, int b) in innerMiddles)
            moves[middle] = Vector3d.Midpoint(moves[a], moves[b]);

        var shapes = new ElementShapes(moves, mesh.Table, order);
        bool isSound =
            shapes.LeastJacobianShare > 0.01
            && shapes.Quality.Min >= Math.Min(0.15, 0.6 * smoothQuality.Min)
            && shapes.Quality.FirstPercentile >= Math.Min(0.3, 0.8 * smoothQuality.FirstPercentile);
        return isSound ? mesh with { Nodes = moves, OffSurface = mesh.OffSurface.Union(rough.Displaced).ToHashSet() } : null;
    }
}

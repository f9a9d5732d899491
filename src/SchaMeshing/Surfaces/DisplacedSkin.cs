namespace SchaMeshing;

/// <summary>A smooth surface mesh with every node of its rough faces, mid-side nodes too, moved to its exact place.</summary>
internal sealed class DisplacedSkin
{
    private readonly TriangleSkin[] ofOrder;

    private DisplacedSkin(FacedSurface smooth, Vector3d[] displacements, double[] heights, bool[] isRough)
    {
        Smooth = smooth;
        Displacements = displacements;
        Heights = heights;
        IsRough = isRough;
        Moved = Partly(1);
        ofOrder = [new(Smooth, Moved, order: 1), new(Smooth, Moved, order: 2)];
    }

    /// <summary>The mesh on the donor.</summary>
    public FacedSurface Smooth { get; }

    /// <summary>The moved mesh. Its normals are still those of the smooth faces.</summary>
    public FacedSurface Moved { get; }

    /// <summary>How far each node moved.</summary>
    public Vector3d[] Displacements { get; }

    /// <summary>The height at each node of a rough face, and zero elsewhere.</summary>
    public double[] Heights { get; }

    /// <summary>Whether each node lies on a rough face.</summary>
    public bool[] IsRough { get; }

    /// <summary>The nodes that were taken off the exact surface by <see cref="MovingRigidly"/>.</summary>
    public IReadOnlySet<int> OffSurface { get; private init; } = new HashSet<int>();

    /// <summary>The displace stage.</summary>
    public static DisplacedSkin Of(
        FacedSurface smooth,
        IEnumerable<Zone> zones,
        CancellationToken cancellation,
        EarlyDisplacements? early = null
    )
    {
        early?.Stop();
        int count = smooth.Nodes.Length;
        Vector3d[]? total = null;
        var heights = new double[count];
        var isRough = new bool[count];
        foreach (Zone zone in zones.Where(zone => zone.Field is not null))
        {
            (Vector3d[] displacements, Vector3d[] normals) = DisplacementsOf(zone, smooth, early, cancellation);
            for (int node = 0; node < count; node++)
            {
                total?[node] += displacements[node];
                heights[node] += displacements[node].Dot(normals[node]);
                isRough[node] |= normals[node] != default;
            }
            total ??= displacements;
        }
        return new DisplacedSkin(smooth, total ?? new Vector3d[count], heights, isRough);
    }

    /// <summary>The normal along which a zone moves each of its nodes; zero at the others.</summary>
    public static Vector3d[] NormalsOn(Zone zone, FacedSurface smooth)
    {
        var normals = new Vector3d[smooth.Nodes.Length];
        for (int facet = 0; facet < smooth.Count; facet++)
        {
            if (!zone.Holds(smooth.FaceOf[facet]))
                continue;
            for (int entry = 6 * facet; entry < 6 * facet + 6; entry++)
                normals[smooth.Facets[entry]] = smooth.Normals[entry];
        }
        return normals;
    }

    /// <summary>With each connected group of the given facets moved as one piece, so that it cannot fold.</summary>
    public DisplacedSkin MovingRigidly(IEnumerable<int> facets)
    {
        var pieces = new DisjointSets(Displacements.Length);
        var nodes = new HashSet<int>();
        foreach (int facet in facets)
        {
            ReadOnlySpan<int> own = Smooth.Facets.AsSpan(6 * facet, 6);
            foreach (int node in own)
            {
                pieces.Join(node, own[0]);
                nodes.Add(node);
            }
        }

        Vector3d[] displacements = [.. Displacements];
        foreach (IGrouping<int, int> piece in nodes.Order().GroupBy(pieces.Root))
        {
            Vector3d mean = piece.Aggregate(default(Vector3d), (sum, node) => sum + Displacements[node]) / piece.Count();
            foreach (int node in piece)
                displacements[node] = mean;
        }
        return new DisplacedSkin(Smooth, displacements, Heights, IsRough) { OffSurface = nodes };
    }

    /// <summary>The mesh with a share of the displacement.</summary>
    public FacedSurface Partly(double share) =>
        Smooth with
        {
            Nodes = Batches.Map(Displacements.Length, node => Smooth.Nodes[node] + share * Displacements[node], Batches.Light),
        };

    public TriangleSkin OfOrder(int order) => ofOrder[order - 1];

    /// <summary>One zone's displacement of each node, and its normal at those of its own nodes; zero at the others.</summary>
    private static (Vector3d[] Displacements, Vector3d[] Normals) DisplacementsOf(
        Zone zone,
        FacedSurface smooth,
        EarlyDisplacements? early,
        CancellationToken cancellation
    )
    {
        bool[] isSelected = Array.ConvertAll(smooth.FaceOf, zone.Holds);
        Vector3d[] normals = NormalsOn(zone, smooth);
        var isOnOtherFace = new bool[smooth.Nodes.Length];
        for (int entry = 0; entry < smooth.Facets.Length; entry++)
        {
            if (!isSelected[entry / 6])
                isOnOtherFace[smooth.Facets[entry]] = true;
        }

        Vector3d DisplacementOf(int node)
        {
            bool staysPut = normals[node] == default || isOnOtherFace[node] && !zone.HasRoughEdge;
            if (staysPut)
                return default;
            var point = new SurfacePoint(smooth.Nodes[node], normals[node]);
            return early?.Of(zone, point) ?? zone.Displacement(point);
        }
        Vector3d[] displacements = Batches.Map(normals.Length, DisplacementOf, cancellation: cancellation);
        if (zone.HasRoughEdge)
            EdgeFollowing.Spread(smooth, isSelected, normals, displacements, fixedFace: zone.IsBed ? Prism.TopFace : -1);
        return (displacements, normals);
    }
}

namespace SchaMeshing;

/// <summary>A smooth surface mesh with every node of its rough faces, mid-side nodes too, moved to its exact place.</summary>
/// <param name="Smooth">The mesh on the donor.</param>
/// <param name="Displacements">How far each node moved.</param>
/// <param name="Heights">The height at each node of a rough face, and zero elsewhere.</param>
/// <param name="IsRough">Whether each node lies on a rough face.</param>
internal sealed record RoughSurface(FacedSurface Smooth, Vector3d[] Displacements, double[] Heights, bool[] IsRough)
{
    /// <summary>The moved mesh. Its normals are still those of the smooth faces.</summary>
    public FacedSurface Moved { get; } = Scaled(Smooth, Displacements, 1);

    /// <summary>The nodes that were taken off the exact surface by <see cref="Carrying"/>.</summary>
    public IReadOnlySet<int> Displaced { get; private init; } = new HashSet<int>();

    public static RoughSurface Of(FacedSurface smooth, IEnumerable<Zone> zones, CancellationToken cancellation)
    {
        int count = smooth.Nodes.Length;
        var (total, heights, isRough) = (new Vector3d[count], new double[count], new bool[count]);
        foreach (Zone zone in zones)
        {
            if (zone.Field is null)
                continue;
            bool[] selected = Array.ConvertAll(smooth.FaceOf, zone.Footprint.Faces.Contains);
            var (normals, onOther) = (new Vector3d[count], new bool[count]);
            for (int entry = 0; entry < smooth.Facets.Length; entry++)
            {
                if (selected[entry / 6])
                    normals[smooth.Facets[entry]] = smooth.Normals[entry];
                else
                    onOther[smooth.Facets[entry]] = true;
            }
            Vector3d[] moves = Batches.Map(
                count,
                node =>
                    normals[node] == default || onOther[node] && !zone.HasRoughEdge
                        ? default
                        : zone.Displacement(new SurfacePoint(smooth.Nodes[node], normals[node])),
                1024,
                cancellation
            );
            if (zone.HasRoughEdge)
                EdgeFollowing.Spread(smooth, selected, normals, moves);
            for (int node = 0; node < count; node++)
            {
                total[node] += moves[node];
                heights[node] += moves[node].Dot(normals[node]);
                isRough[node] |= normals[node] != default;
            }
        }
        return new RoughSurface(smooth, total, heights, isRough);
    }

    /// <summary>With each connected group of the given facets moved as one piece, so that it cannot fold.</summary>
    public RoughSurface Carrying(IEnumerable<int> facets)
    {
        var groups = new DisjointSets(Displacements.Length);
        var nodes = new HashSet<int>();
        foreach (int entry in facets.SelectMany(facet => Enumerable.Range(6 * facet, 6)))
        {
            groups.Join(Smooth.Facets[entry], Smooth.Facets[entry / 6 * 6]);
            nodes.Add(Smooth.Facets[entry]);
        }
        Vector3d[] moves = [.. Displacements];
        foreach (var group in nodes.Order().GroupBy(groups.Root))
        {
            Vector3d mean = group.Aggregate(default(Vector3d), (sum, node) => sum + Displacements[node]) / group.Count();
            foreach (int node in group)
                moves[node] = mean;
        }
        return new RoughSurface(Smooth, moves, Heights, IsRough) { Displaced = nodes };
    }

    /// <summary>The mesh with a share of the displacement.</summary>
    public FacedSurface Partly(double share) => Scaled(Smooth, Displacements, share);

    /// <summary>The RMS distance of the facets from a zone's exact surface, over its RMS height.</summary>
    public double Deviation(Zone zone, int order)
    {
        if (zone.Field is not { Sq: > 0 } field)
            return 0;
        int[] facets = [.. Enumerable.Range(0, Smooth.Count).Where(facet => zone.Footprint.Faces.Contains(Smooth.FaceOf[facet]))];
        int stride = 1 + facets.Length / 10_000;
        (double Squares, double Area)[] sums = Batches.Map(
            facets.Length / stride,
            i =>
            {
                int facet = facets[i * stride];
                CurvedFacet flat = Smooth[facet],
                    mesh = order == 2 ? Moved[facet] : CurvedFacet.Straight(Moved[facet].Flat);
                CurvedFacet normals = Smooth.NormalsOf(facet);
                (double squares, double area) = (0, 0);
                foreach ((Vector3d at, double weight) in CurvedFacet.Rule)
                {
                    var point = new SurfacePoint(flat.At(at), normals.At(at).Unit());
                    if (field.Footprint.RegionDepth(zone.Counterpart?.Invoke(point) ?? point) < 0)
                        continue;
                    double miss = (point.Position + zone.Displacement(point) - mesh.At(at)).Dot(mesh.AreaVector(at).Unit());
                    (squares, area) = (squares + weight * flat.Flat.Area * miss * miss, area + weight * flat.Flat.Area);
                }
                return (squares, area);
            },
            256
        );

        // A region that falls between the points of the rule is not in the mesh at all.
        return sums.Sum(s => s.Area) is var total and > 0 ? Math.Sqrt(sums.Sum(s => s.Squares) / total) / field.Sq : 1;
    }

    private static FacedSurface Scaled(FacedSurface smooth, Vector3d[] displacements, double share) =>
        smooth with
        {
            Nodes = Batches.Map(displacements.Length, node => smooth.Nodes[node] + share * displacements[node], 65536),
        };
}

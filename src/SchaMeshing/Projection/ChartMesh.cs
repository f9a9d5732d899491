namespace SchaMeshing;

/// <summary>Where a point of the smooth surface lies on a <see cref="ChartMesh"/>.</summary>
internal readonly record struct SurfaceLocation(int Triangle, Vector3d Weights);

/// <summary>The selected faces' reference triangles, cut fine enough to carry maps to the plane.</summary>
internal sealed class ChartMesh
{
    /// <summary>A point is not dropped on a triangle whose normal has a lower cosine with its own, as it would land far off.</summary>
    private const double LeastCosine = 0.7;

    /// <summary>A point within this share of a triangle's longest edge of its plane is on it already.</summary>
    private const double OnPlane = 1e-9;

    private readonly TriangleTree tree;

    public ChartMesh(Tessellation surface)
    {
        Surface = surface;
        Twins = new HalfEdges(Mesh).Twins();
        tree = new TriangleTree(Mesh.Triangles());
    }

    public Tessellation Surface { get; }

    public TriangleMesh Mesh => Surface.Mesh;

    public int[] Twins { get; }

    /// <summary>Only what lies within <paramref name="margin"/> of the footprint is refined.</summary>
    public static ChartMesh Of(Footprint footprint, double longestEdge, double margin)
    {
        Region? region = footprint.Region;
        bool IsNear(Triangle triangle) => region is null || triangle.Bounds.Grown(margin).Overlaps(region.Bounds);
        return new ChartMesh(Bisection.Refine(footprint.Surface, longestEdge, IsNear));
    }

    /// <summary>Drops the point along its true normal, since the closest point would stick at the edges between facets.</summary>
    public SurfaceLocation Locate(SurfacePoint point)
    {
        Hit hit = tree.Closest(point.Position, point.Normal);
        Triangle triangle = tree.Triangles[hit.Triangle];
        double cosine = triangle.Normal.Dot(point.Normal);
        double above = (point.Position - triangle.A).Dot(triangle.Normal);
        if (cosine < LeastCosine || Math.Abs(above) < OnPlane * triangle.LongestEdge)
            return new SurfaceLocation(hit.Triangle, hit.Weights);

        Hit dropped = tree.Closest(point.Position - above / cosine * point.Normal, point.Normal);
        return new SurfaceLocation(dropped.Triangle, dropped.Weights);
    }
}

namespace SchaMeshing;

/// <summary>Where a point of the smooth surface lies on a <see cref="ChartMesh"/>.</summary>
internal readonly record struct SurfaceLocation(int Triangle, Vector3d Weights);

/// <summary>The selected faces' reference triangles, cut fine enough to carry maps to the plane.</summary>
internal sealed class ChartMesh
{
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
    public static ChartMesh Of(Footprint footprint, double longestEdge, double margin) =>
        new(
            Bisection.Refine(footprint.Surface, longestEdge, t =>
                footprint.Region is not { } region || t.Bounds.Grown(margin).Overlaps(region.Bounds)
            )
        );

    /// <summary>Drops the point along its true normal, since the closest point would stick at the edges between facets.</summary>
    public SurfaceLocation Locate(SurfacePoint point)
    {
        Hit hit = tree.Closest(point.Position, point.Normal);
        Triangle triangle = tree.Triangles[hit.Triangle];
        double slant = triangle.Normal.Dot(point.Normal),
            above = (point.Position - triangle.A).Dot(triangle.Normal);
        if (slant < 0.7 || Math.Abs(above) < 1e-9 * triangle.LongestEdge)
            return new SurfaceLocation(hit.Triangle, hit.Weights);
        hit = tree.Closest(point.Position - above / slant * point.Normal, point.Normal);
        return new SurfaceLocation(hit.Triangle, hit.Weights);
    }
}

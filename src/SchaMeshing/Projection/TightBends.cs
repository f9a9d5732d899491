namespace SchaMeshing;

/// <summary>
/// Where a face bends more tightly than the heights are tall, as at a cone's tip or in a small fillet, its normals would
/// cross. There the heights all go one way, the mean of the normals nearby.
/// </summary>
internal sealed class TightBends
{
    private readonly Vector3d[] bends;
    private readonly TriangleTree tight;
    private readonly double width;

    public TightBends(Tessellation surface, double tallest, double width)
    {
        int[] triangles = [.. Enumerable.Range(0, surface.Mesh.TriangleCount).Where(t => surface.Curvature(t) * tallest > 0.7)];
        bends = [.. triangles.Select(t => surface.Curvature(t) * surface.Mesh[t].AreaVector)];
        (tight, this.width) = (new TriangleTree([.. triangles.Select(t => surface.Mesh[t])]), width);
    }

    /// <summary>The <paramref name="usual"/> direction, turned as far as the bends nearby require, and still rising by 1 along the normal.</summary>
    public Vector3d Direction(SurfacePoint point, Vector3d usual)
    {
        double distance = bends.Length == 0 ? width : tight.Distance(point.Position, width);
        if (distance >= width)
            return usual;
        var near = new List<int>();
        tight.Boxes.Near(Bounds.Empty.With(point.Position).Grown(2 * width), near);
        (Vector3d sum, double total) = (default, 0);
        foreach (int i in near)
        {
            double weight = Math.Pow(Math.Max(0, 1 - tight.Triangles[i].DistanceSquared(point.Position) / (4 * width * width)), 2);
            (sum, total) = (sum + weight * bends[i], total + weight * bends[i].Length);
        }

        // Around a wire the normals cancel, and no one way would serve.
        double lift = sum.Unit().Dot(point.Normal),
            share = Math.Pow(1 - distance * distance / (width * width), 2) * Math.Clamp(10 * lift * sum.Length / total - 0.2, 0, 1);
        return usual + share * (sum.Unit() / Math.Max(lift, Mitres.LeastLift) - usual);
    }
}

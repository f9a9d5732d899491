namespace SchaMeshing;

/// <summary>
/// Where a face bends more tightly than the heights are tall, as at a cone's tip or in a small fillet, its normals would
/// cross. There the heights all go one way, the mean of the normals nearby.
/// </summary>
internal sealed class TightBends
{
    /// <summary>A bend is tight if the tallest height is more than this share of its radius.</summary>
    private const double TightShare = 0.7;

    /// <summary>
    /// Around a wire the normals cancel, and no one way would serve. So their say is a ramp in their mean's component
    /// along the point's own normal: none up to 0.02, and full from 0.12.
    /// </summary>
    private const double SaySlope = 10;
    private const double SayOffset = 0.2;

    private readonly TriangleTree tight;

    /// <summary>The normal of each tight triangle, times its area and its curvature.</summary>
    private readonly Vector3d[] bends;
    private readonly double width;

    public TightBends(Tessellation surface, double tallest, double width)
    {
        this.width = width;
        int[] triangles = [.. Enumerable.Range(0, surface.Mesh.TriangleCount).Where(t => surface.Curvature(t) * tallest > TightShare)];
        tight = new TriangleTree([.. triangles.Select(t => surface.Mesh[t])]);
        bends = [.. triangles.Select(t => surface.Curvature(t) * surface.Mesh[t].AreaVector)];
    }

    /// <summary>The <paramref name="usual"/> direction, turned as far as the bends nearby require, and still rising by 1 along the normal.</summary>
    public Vector3d Direction(SurfacePoint point, Vector3d usual)
    {
        if (bends.Length == 0)
            return usual;
        double distance = tight.Distance(point.Position, width);
        if (distance >= width)
            return usual;

        // The one way that the heights go at the bend.
        (Vector3d sum, double sumOfLengths) = BendsAround(point.Position);
        double rise = sum.Unit().Dot(point.Normal);
        Vector3d common = sum.Unit() / Math.Max(rise, Mitres.LeastRise);

        // It gives way to the usual one with distance.
        double nearness = Math.Pow(1 - distance * distance / (width * width), 2);
        double say = Math.Clamp(SaySlope * rise * sum.Length / sumOfLengths - SayOffset, 0, 1);
        return usual + nearness * say * (common - usual);
    }

    /// <summary>Sums the bends, with weights that fall to zero at twice the width.</summary>
    private (Vector3d Sum, double SumOfLengths) BendsAround(Vector3d p)
    {
        var near = new List<int>();
        tight.Boxes.Near(Bounds.Around(p, 2 * width), near);
        Vector3d sum = default;
        double sumOfLengths = 0;
        foreach (int t in near)
        {
            double weight = Math.Pow(Math.Max(0, 1 - tight.Triangles[t].DistanceSquared(p) / (4 * width * width)), 2);
            sum += weight * bends[t];
            sumOfLengths += weight * bends[t].Length;
        }
        return (sum, sumOfLengths);
    }
}

namespace SchaMeshing;

/// <summary>
/// The way that heights go near sharp edges between selected faces. On an edge it is the mitre, which raises both faces by
/// the same height, and it turns back to each face's own normal over a width, so that nothing tears or folds.
/// </summary>
internal sealed class Mitres
{
    /// <summary>The least rise along the normal that a unit direction counts as having. It caps a knife edge's mitre at about three heights.</summary>
    public const double LeastRise = 0.35;

    /// <summary>
    /// An edge of other faces, as across a thin wall, has no say at a point. Its say is a ramp in the cosine between the
    /// point's normal and that of its nearer side: none up to 0.7, and full from 0.9.
    /// </summary>
    private const double SaySlope = 5;
    private const double SayOffset = 3.5;

    /// <summary>Weights are raised to this power for the rise, so that only the sides that the point is almost on count.</summary>
    private const double RisePower = 16;

    private readonly SharpEdge[] edges;
    private readonly BoxTree edgeBoxes;
    private readonly double width;

    public Mitres(IEnumerable<Crease> creases, double width)
    {
        this.width = width;
        edges = [.. creases.GroupBy(crease => crease.Faces).Select(group => new SharpEdge([.. group]))];
        edgeBoxes = new BoxTree([.. edges.Select(edge => edge.Bounds)]);
    }

    /// <summary>The displacement of a point for a height of 1.</summary>
    public Vector3d Direction(SurfacePoint point)
    {
        if (edges.Length == 0 || width == 0)
            return point.Normal;
        List<Side> sides = SidesNear(point);
        Vector3d mean = sides.Aggregate(default(Vector3d), (sum, side) => sum + side.Weight * side.Normal).Unit();

        // Lengthen the mean until the sides rise by 1.
        double weightedRise = 0;
        double totalWeight = 0;
        foreach (Side side in sides)
        {
            double weight = Math.Pow(side.Weight, RisePower);
            weightedRise += weight * mean.Dot(side.Normal);
            totalWeight += weight;
        }
        return mean / Math.Max(weightedRise / totalWeight, LeastRise);
    }

    /// <summary>The point's own face, and the one beyond each edge within the width.</summary>
    private List<Side> SidesNear(SurfacePoint point)
    {
        var near = new List<int>();
        edgeBoxes.Near(Bounds.Around(point.Position, width), near);
        near.Sort();

        List<Side> sides = [new Side(point.Normal, 1)];
        foreach (int index in near)
        {
            SharpEdge edge = edges[index];
            if (edge.Path.Distance(point.Position, width) >= width)
                continue;
            Hit hit = edge.Path.Closest(point.Position);
            Crease crease = edge.Creases[hit.Triangle];
            bool isOnRight = crease.Right.Dot(point.Normal) > crease.Left.Dot(point.Normal);
            Vector3d own = isOnRight ? crease.Right : crease.Left;
            Vector3d beyond = isOnRight ? crease.Left : crease.Right;
            double nearness = Math.Pow(1 - hit.Distance / width, 2);
            double say = Math.Clamp(SaySlope * own.Dot(point.Normal) - SayOffset, 0, 1);
            sides.Add(new Side(beyond, nearness * say));
        }
        return sides;
    }

    private readonly record struct Side(Vector3d Normal, double Weight);

    /// <summary>All the creases between two faces.</summary>
    private sealed class SharpEdge(Crease[] creases)
    {
        public Crease[] Creases => creases;

        public TriangleTree Path { get; } = new([.. creases.Select(crease => crease.Segment)]);

        public Bounds Bounds => creases.Aggregate(Bounds.Empty, (box, crease) => box.With(crease.Segment.Bounds));
    }
}

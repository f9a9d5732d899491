namespace SchaMeshing;

/// <summary>
/// The way that heights go near sharp edges between selected faces. On an edge it is the mitre, which lifts both faces by
/// the same height, and it turns back to each face's own normal over a width, so that nothing tears or folds.
/// </summary>
internal sealed class Mitres
{
    /// <summary>Caps the mitre of a knife edge at about three times the height.</summary>
    public const double LeastLift = 0.35;

    private readonly (TriangleTree Path, Crease[] Pieces)[] edges;
    private readonly BoxTree near;
    private readonly double width;

    public Mitres(IEnumerable<Crease> creases, double width)
    {
        this.width = width;
        edges =
        [
            .. creases
                .GroupBy(crease => crease.Faces)
                .Select(edge => (new TriangleTree([.. edge.Select(crease => crease.Segment)]), edge.ToArray())),
        ];
        near = new BoxTree([
            .. edges.Select(edge => edge.Pieces.Aggregate(Bounds.Empty, (box, crease) => box.With(crease.Segment.Bounds))),
        ]);
    }

    public Vector3d Direction(SurfacePoint point)
    {
        if (edges.Length == 0 || width == 0)
            return point.Normal;
        var candidates = new List<int>();
        near.Near(Bounds.Empty.With(point.Position).Grown(width), candidates);
        List<(Vector3d Normal, double Weight)> sides = [(point.Normal, 1)];
        foreach ((TriangleTree path, Crease[] pieces) in candidates.Order().Select(i => edges[i]))
        {
            if (path.Distance(point.Position, width) >= width)
                continue;
            Hit hit = path.Closest(point.Position);
            (Vector3d own, Vector3d other) = (pieces[hit.Triangle].Left, pieces[hit.Triangle].Right);
            if (other.Dot(point.Normal) > own.Dot(point.Normal))
                (own, other) = (other, own);

            // An edge of other faces, as across a thin wall, has no say here.
            sides.Add((other, Math.Pow(1 - hit.Distance / width, 2) * Math.Clamp(5 * own.Dot(point.Normal) - 3.5, 0, 1)));
        }
        Vector3d mean = sides.Aggregate(default(Vector3d), (sum, side) => sum + side.Weight * side.Normal).Unit();
        double lift = sides.Sum(side => Math.Pow(side.Weight, 16) * mean.Dot(side.Normal)) / sides.Sum(side => Math.Pow(side.Weight, 16));
        return mean / Math.Max(lift, LeastLift);
    }
}

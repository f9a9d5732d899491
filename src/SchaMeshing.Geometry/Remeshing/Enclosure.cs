namespace SchaMeshing.Geometry;

/// <summary>A convex piece of space, as all that lies inside each of its walls.</summary>
/// <param name="Walls">Each gives a point's distance from itself, positive inside.</param>
/// <param name="Tolerance">A point that is this near to a wall lies on it.</param>
/// <param name="Reach">Where its outline on a surface matters.</param>
internal sealed record Enclosure(IReadOnlyList<Func<Vector3d, double>> Walls, double Tolerance, Bounds Reach)
{
    private const int Bisections = 45;

    /// <summary>The share of the way along a path at which a function, whose sign differs at the two ends, is zero.</summary>
    public static double Crossing(Func<double, double> valueAt)
    {
        bool startsInside = valueAt(0) > 0;
        double low = 0;
        double high = 1;
        for (int i = 0; i < Bisections; i++)
        {
            double between = (low + high) / 2;
            if (valueAt(between) > 0 == startsInside)
                low = between;
            else
                high = between;
        }
        return (low + high) / 2;
    }

    /// <summary>Whether a point is inside, or no further than the margin beyond any wall.</summary>
    public bool Contains(Vector3d p, double margin = 0) => Walls.All(wall => wall(p) >= -Tolerance - margin);

    /// <summary>A facet belongs to the side that its centre is on.</summary>
    public bool Contains(CurvedFacet facet) => Contains(facet.At(new Vector3d(1, 1, 1) / 3));

    /// <summary>1 for a distance inside a wall, −1 for one outside, and 0 on it.</summary>
    public int SideOf(double distance) => Math.Abs(distance) <= Tolerance ? 0 : Math.Sign(distance);

    public Enclosure Shifted(Vector3d by)
    {
        Func<Vector3d, double> Shift(Func<Vector3d, double> wall) => p => wall(p - by);
        return new Enclosure([.. Walls.Select(Shift)], Tolerance, new Bounds(Reach.Min + by, Reach.Max + by));
    }
}

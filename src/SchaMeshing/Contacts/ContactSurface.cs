using MathNet.Numerics.Statistics;

namespace SchaMeshing;

/// <summary>One side of a contact pair, to measure distances to. It is of no use once its points have moved.</summary>
internal sealed class ContactSurface
{
    private const int NewtonSteps = 12;

    /// <summary>In shares of a facet: a negligible distance, and how far outside every facet a line may pass and still hit.</summary>
    private const double Negligible = 1e-9;
    private const double MostOutside = 0.05;

    /// <summary>Neighbouring facets are sought within this share of an edge.</summary>
    private const double NeighbourReach = 0.3;

    private readonly Vector3d[] points;
    private readonly FacetTree tree;

    public ContactSurface(Vector3d[] points, MeshFace face)
    {
        this.points = points;
        Face = face;
        tree = new FacetTree(points, face);
    }

    public MeshFace Face { get; }

    public FacetShape Shape => Face.Shape;

    public Bounds Bounds => tree.Bounds;

    public Facet this[int facet] => new(Face.Facets, facet, points);

    /// <summary>Null unless the face is one.</summary>
    public PlaneRectangle? AsRectangle() => PlaneRectangle.Of(points, Face);

    /// <summary>The edge length that a quarter of the facets are below, if they were regular.</summary>
    public double FineEdgeLength()
    {
        double[] areas = Face.FromFlatAreaVectors(points, area => area.Length);
        return Shape.EdgeLengthOf(ArrayStatistics.OrderStatisticInplace(areas, areas.Length / 4 + 1));
    }

    /// <summary>
    /// How far along <paramref name="direction"/> from a point the curved surface lies; NaN if it does not face the point there.
    /// It is sought from <paramref name="back"/> behind the point, since the two may overlap.
    /// </summary>
    public double DistanceFrom(Vector3d point, Vector3d direction, double back)
    {
        if (tree.Cast(point, direction, -back) is not { } hit || hit.Flat.AreaVector.Dot(direction) >= 0)
            return double.NaN;
        Crossing best = Cross(hit, point, direction);
        if (best.Outside <= Negligible)
            return best.Distance;

        // The curved edges do not lie over the straight ones, so the line may cross the next facet.
        foreach (FacetHit near in tree.Around(hit.Point, NeighbourReach * hit.Flat.LongestEdge))
        {
            Crossing other = Cross(near, point, direction);
            if (other.Outside < best.Outside)
                best = other;
        }
        return best.Outside < MostOutside ? best.Distance : double.NaN;
    }

    /// <summary>The value of a field at the nodes, at the place that is nearest to a point.</summary>
    public Vector3d NearestValue(Vector3d point, Vector3d[] atNodes)
    {
        FacetHit hit = tree.Closest(point);
        return new Facet(Face.Facets, hit.Facet, atNodes).At(this[hit.Facet].PlaceOf(point, hit.Place));
    }

    /// <summary>Newton's method for where a line meets a facet, from a place on it.</summary>
    private Crossing Cross(FacetHit start, Vector3d point, Vector3d direction)
    {
        Facet facet = this[start.Facet];
        Vector3d place = start.Place;
        for (int step = 0; step < NewtonSteps; step++)
        {
            (Vector3d u, Vector3d v) = facet.Tangents(place);
            Vector3d miss = point - facet.At(place);
            double determinant = u.Cross(v).Dot(direction);
            double du = miss.Cross(v).Dot(direction) / determinant;
            double dv = u.Cross(miss).Dot(direction) / determinant;
            place += Shape.Step(du, dv);
            if (Math.Abs(du) + Math.Abs(dv) < Negligible)
                return new Crossing((facet.At(place) - point).Dot(direction), Shape.Outside(place));
        }
        return new Crossing(double.NaN, double.PositiveInfinity);
    }

    /// <summary>How far along the line it is, and how far outside the facet's edges.</summary>
    private readonly record struct Crossing(double Distance, double Outside);
}

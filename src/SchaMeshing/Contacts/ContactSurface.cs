namespace SchaMeshing;

/// <summary>One side of a contact pair, to measure distances to.</summary>
internal sealed class ContactSurface
{
    private const int NewtonSteps = 12;

    /// <summary>In barycentric coordinates: a negligible distance, and how far outside every facet a line may pass and still hit.</summary>
    private const double Negligible = 1e-9;
    private const double MostOutside = 0.05;

    /// <summary>Neighbouring facets are sought within this share of an edge.</summary>
    private const double NeighbourReach = 0.3;

    private readonly TriangleTree tree;

    public ContactSurface(Vector3d[] points, MeshFace face)
    {
        Face = face;
        Facets = face.CurvedFacets(points);
        tree = new TriangleTree(Array.ConvertAll(Facets, facet => facet.Flat));
        Bounds = Facets.Aggregate(Bounds.Empty, (box, facet) => box.With(facet.Flat.Bounds));
    }

    public MeshFace Face { get; }

    public CurvedFacet[] Facets { get; }

    public Bounds Bounds { get; }

    /// <summary>
    /// How far along <paramref name="direction"/> from a point the curved surface lies; NaN if it does not face the point there.
    /// It is sought from <paramref name="back"/> behind the point, since the two may overlap.
    /// </summary>
    public double DistanceFrom(Vector3d point, Vector3d direction, double back)
    {
        if (tree.Cast(point, direction, -back) is not { } hit || tree.Triangles[hit.Triangle].AreaVector.Dot(direction) >= 0)
            return double.NaN;
        Crossing best = Cross(Facets[hit.Triangle], point, direction, hit.Weights);
        if (best.Outside <= Negligible)
            return best.Distance;

        // The curved edges do not lie over the straight ones, so the line may cross the next facet.
        var near = new List<int>();
        tree.Boxes.Near(Bounds.Empty.With(hit.Point).Grown(NeighbourReach * tree.Triangles[hit.Triangle].LongestEdge), near);
        foreach (int facet in near)
        {
            Crossing other = Cross(Facets[facet], point, direction, tree.Triangles[facet].ClosestWeights(hit.Point));
            if (other.Outside < best.Outside)
                best = other;
        }
        return best.Outside < MostOutside ? best.Distance : double.NaN;
    }

    /// <summary>The value of a field at the nodes, at the place that is nearest to a point.</summary>
    public Vector3d NearestValue(Vector3d point, Vector3d[] atNodes)
    {
        Hit hit = tree.Closest(point);
        return CurvedFacet.Of(atNodes, Face.Facets.Element(hit.Triangle)).At(hit.Weights);
    }

    /// <summary>Newton's method for where a line meets a facet, from the given weights.</summary>
    private static Crossing Cross(CurvedFacet facet, Vector3d point, Vector3d direction, Vector3d weights)
    {
        for (int step = 0; step < NewtonSteps; step++)
        {
            (Vector3d u, Vector3d v) = facet.Tangents(weights);
            Vector3d miss = point - facet.At(weights);
            double determinant = u.Cross(v).Dot(direction);
            double du = miss.Cross(v).Dot(direction) / determinant;
            double dv = u.Cross(miss).Dot(direction) / determinant;
            weights += new Vector3d(-du - dv, du, dv);
            if (Math.Abs(du) + Math.Abs(dv) < Negligible)
                return new Crossing((facet.At(weights) - point).Dot(direction), -Math.Min(weights.X, Math.Min(weights.Y, weights.Z)));
        }
        return new Crossing(double.NaN, double.PositiveInfinity);
    }

    /// <summary>How far along the line it is, and how far outside the facet's edges.</summary>
    private readonly record struct Crossing(double Distance, double Outside);
}

namespace SchaMeshing;

/// <summary>One side of a contact pair, to measure distances to.</summary>
internal sealed class ContactSurface
{
    private readonly TriangleTree tree;

    /// <summary><paramref name="table"/> has <paramref name="width"/> nodes a facet.</summary>
    public ContactSurface(Vector3d[] points, int[] table, int width)
    {
        (Table, Width) = (table, width);
        Facets = Batches.Map(table.Length / width, f => CurvedFacet.Of(points, table.AsSpan(f * width, width)));
        tree = new TriangleTree(Array.ConvertAll(Facets, facet => facet.Flat));
        Bounds = Facets.Aggregate(Bounds.Empty, (box, facet) => box.With(facet.Flat.Bounds));
    }

    public CurvedFacet[] Facets { get; }

    public int[] Table { get; }

    public int Width { get; }

    public Bounds Bounds { get; }

    /// <summary>
    /// How far along <paramref name="way"/> from a point the curved surface lies; NaN if it does not face the point there.
    /// It is sought from <paramref name="back"/> behind the point, since the two may overlap.
    /// </summary>
    public double DistanceFrom(Vector3d p, Vector3d way, double back)
    {
        if (tree.Cast(p, way, -back) is not { } hit || tree.Triangles[hit.Triangle].AreaVector.Dot(way) >= 0)
            return double.NaN;
        (double distance, double outside) = Pierce(Facets[hit.Triangle], p, way, hit.Weights);
        if (outside <= 1e-9)
            return distance;

        // The curved edges do not lie over the straight ones, so the line may cross the next facet.
        var near = new List<int>();
        tree.Boxes.Near(Bounds.Empty.With(hit.Point).Grown(0.3 * tree.Triangles[hit.Triangle].LongestEdge), near);
        foreach (int facet in near)
            if (Pierce(Facets[facet], p, way, tree.Triangles[facet].ClosestWeights(hit.Point)) is var other && other.Outside < outside)
                (distance, outside) = other;
        return outside < 0.05 ? distance : double.NaN;
    }

    /// <summary>Newton's method for where the line meets the facet, and how far outside its edges that is.</summary>
    private static (double Distance, double Outside) Pierce(CurvedFacet facet, Vector3d p, Vector3d way, Vector3d weights)
    {
        for (int step = 0; step < 12; step++)
        {
            (Vector3d u, Vector3d v) = facet.Tangents(weights);
            Vector3d miss = p - facet.At(weights);
            double determinant = u.Cross(v).Dot(way),
                du = miss.Cross(v).Dot(way) / determinant,
                dv = u.Cross(miss).Dot(way) / determinant;
            weights += new Vector3d(-du - dv, du, dv);
            if (Math.Abs(du) + Math.Abs(dv) < 1e-9)
                return ((facet.At(weights) - p).Dot(way), -Math.Min(weights.X, Math.Min(weights.Y, weights.Z)));
        }
        return (double.NaN, double.PositiveInfinity);
    }
}

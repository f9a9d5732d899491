namespace SchaMeshing;

/// <summary>Drops points on a smooth skin along its true normals. That is exact on a plane, and at the nodes of a curved face.</summary>
internal sealed class FootFinder
{
    private const int NewtonSteps = 20;

    /// <summary>In barycentric coordinates: a step that ends the search, and how far outside a facet still counts as on it.</summary>
    private const double Converged = 1e-12;
    private const double OnFacet = 1e-9;

    private readonly FacedSurface skin;
    private readonly TriangleTree tree;

    public FootFinder(FacedSurface skin)
    {
        this.skin = skin;
        tree = new TriangleTree(Batches.Map(skin.Count, facet => skin[facet].Flat));
    }

    /// <summary>The foot, and the index of the donor's face that it is on.</summary>
    public (SurfacePoint Foot, int Face) FootOf(Vector3d point)
    {
        // The closest flat triangle is the right facet, or lies next to it.
        Hit closest = tree.Closest(point);
        var near = new List<int>();
        tree.Boxes.Near(Bounds.Empty.With(closest.Point).Grown(tree.Triangles[closest.Triangle].LongestEdge / 2), near);
        foreach (int facet in near.Prepend(closest.Triangle).Distinct())
        {
            Vector3d weights = Solve(facet, point);
            if (weights is { X: >= -OnFacet, Y: >= -OnFacet, Z: >= -OnFacet })
                return At(facet, weights);
        }

        // No normal runs through a point that lies beside the face, or over a sharp edge of it.
        return At(closest.Triangle, closest.Weights);
    }

    private (SurfacePoint, int) At(int facet, Vector3d weights) =>
        (new SurfacePoint(skin[facet].At(weights), skin.NormalsOf(facet).At(weights).Unit()), skin.FaceOf[facet]);

    /// <summary>Newton's method for the weights at which position + distance × normal is the point; NaN if it finds none.</summary>
    private Vector3d Solve(int facet, Vector3d point)
    {
        CurvedFacet positions = skin[facet];
        CurvedFacet normals = skin.NormalsOf(facet);
        Vector3d weights = positions.Flat.ClosestWeights(point);
        double distance = 0;
        for (int step = 0; step < NewtonSteps; step++)
        {
            Vector3d normal = normals.At(weights);
            (Vector3d positionU, Vector3d positionV) = positions.Tangents(weights);
            (Vector3d normalU, Vector3d normalV) = normals.Tangents(weights);
            Vector3d alongU = positionU + distance * normalU;
            Vector3d alongV = positionV + distance * normalV;
            Vector3d miss = point - positions.At(weights) - distance * normal;

            // Cramer's rule.
            double determinant = alongU.Cross(alongV).Dot(normal);
            double du = miss.Cross(alongV).Dot(normal) / determinant;
            double dv = alongU.Cross(miss).Dot(normal) / determinant;
            distance += alongU.Cross(alongV).Dot(miss) / determinant;
            weights += new Vector3d(-du - dv, du, dv);

            // Far from the origin, rounding alone moves the weights by more than the last step should.
            double rounding = 1e-14 * point.Length / positions.Flat.Width;
            if (Math.Abs(du) + Math.Abs(dv) < Converged + rounding)
                return weights;
        }
        return new Vector3d(double.NaN, double.NaN, double.NaN);
    }
}

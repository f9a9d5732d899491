namespace SchaMeshing.Geometry;

/// <summary>The plane of least squared distance from points.</summary>
internal static class FittedPlane
{
    /// <summary>Through their centroid. Its normal may point to either side.</summary>
    public static Frame Of(Vector3d[] points)
    {
        // Summed from the first point, so that a far origin costs no digits.
        Vector3d centre = points[0] + points.Aggregate(default(Vector3d), (sum, p) => sum + (p - points[0])) / points.Length;
        return Frame.OnSurface(centre, LeastSquares.ThinnestDirection(points.Select(p => (p - centre, 1.0))));
    }
}

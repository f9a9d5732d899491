using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>Fits the plane of a patch, and the axes of a body.</summary>
internal static class Forms
{
    /// <summary>The plane of least squared distance through the weighted centroid, facing the same side as <paramref name="up"/>.</summary>
    public static Frame BestPlane(Vector3d[] points, double[]? weights, Vector3d up)
    {
        (Vector3d centre, Vector3d[] axes) = PrincipalAxes(points, weights);
        return Frame.OnSurface(centre, axes[0].Dot(up) < 0 ? -axes[0] : axes[0]);
    }

    /// <summary>The least-squares plane through a map's heights: its height at the first point, and its slopes.</summary>
    public static (double Level, double SlopeX, double SlopeY) PlaneOf(HeightMap map)
    {
        // Fit in coordinates of about size 1, which keeps the equations well conditioned.
        double width = map.Columns * map.SpacingX;
        double height = map.Rows * map.SpacingY;
        var fit = new LeastSquares(3);
        for (int cell = 0; cell < map.Heights.Length; cell++)
        {
            (double x, double y, double z) = map[cell];
            if (double.IsFinite(z))
                fit.Add([1, x / width, y / height], z);
        }
        double[] plane = fit.Solve();
        return (plane[0], plane[1] / width, plane[2] / height);
    }

    /// <summary>A closed body's own axes, longest first, each pointing to the side that the body reaches further.</summary>
    public static Frame BodyAxes(Vector3d[] points, double[] weights)
    {
        (Vector3d centre, Vector3d[] axes) = PrincipalAxes(points, weights);
        Vector3d Signed(Vector3d axis)
        {
            double thirdMoment = points.Select((p, i) => weights[i] * Math.Pow((p - centre).Dot(axis), 3)).Sum();
            return thirdMoment < 0 ? -axis : axis;
        }

        return Frame.Along(centre, Signed(axes[0]), Signed(axes[2]));
    }

    private static (Vector3d Centre, Vector3d[] ThinnestFirst) PrincipalAxes(Vector3d[] points, double[]? weights)
    {
        // The centroid, summed from the first point so that a far origin costs no digits.
        Vector3d sum = default;
        for (int i = 0; i < points.Length; i++)
            sum += (weights?[i] ?? 1) * (points[i] - points[0]);
        Vector3d centre = points[0] + sum / (weights?.Sum() ?? points.Length);

        // The eigenvectors of the second moments about it.
        var moments = new LeastSquares(3);
        for (int i = 0; i < points.Length; i++)
        {
            (double x, double y, double z) = points[i] - centre;
            moments.Add([x, y, z], 0, weights?[i] ?? 1);
        }
        Vector3d[] axes = [.. moments.Modes().Select(mode => new Vector3d(mode.Vector[0], mode.Vector[1], mode.Vector[2]))];
        return (centre, axes);
    }
}

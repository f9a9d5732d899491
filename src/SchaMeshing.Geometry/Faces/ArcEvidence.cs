namespace SchaMeshing.Geometry;

/// <summary>
/// Tells whether vertices that lie on a shape are evidence of it. Any three points lie on a circle, and so do the four corners
/// of a flat with a bevel at each end, so a few steps around a circle count only if they are as even as a CAD program makes them.
/// </summary>
internal static class ArcEvidence
{
    private const int FewestSteps = 3;

    /// <summary>So many steps lie on a circle by no accident, even with a symmetry.</summary>
    private const int ConvincingSteps = 6;

    /// <summary>The longest of fewer steps, over the shortest.</summary>
    private const double MostStepRatio = 1.5;

    /// <summary>Angles closer than this are one, in radians, unless the vertices' tolerance asks for more.</summary>
    private const double SameAngle = 1e-3;

    /// <summary>A vertex that is nearer to the axis than this share of the furthest has no reliable angle.</summary>
    private const double NearAxis = 0.1;

    /// <param name="shape">The shape.</param>
    /// <param name="vertices">Those that lie on it.</param>
    /// <param name="tolerance">How far they may be off.</param>
    public static bool Supports(RevolvedSurface shape, Vector3d[] vertices, double tolerance)
    {
        // A sphere has no axis of its own, and its centre must be met by every circle on it.
        if (shape.Type == FaceType.Sphere)
            return true;
        Vector3d[] local = Array.ConvertAll(vertices, Frame.OnSurface(shape.Origin, shape.Axis).ToLocal);
        static double FromAxis(Vector3d point) => double.Hypot(point.X, point.Y);
        double furthest = local.Max(FromAxis);
        IEnumerable<double> aroundAxis = local.Where(p => FromAxis(p) > NearAxis * furthest).Select(p => Math.Atan2(p.Y, p.X));
        IEnumerable<double> aroundTube = local.Select(p => Math.Atan2(p.Z, FromAxis(p) - shape.Radius));
        return IsArc(aroundAxis, tolerance / furthest) && (shape.HasStraightProfile || IsArc(aroundTube, tolerance / shape.Profile));
    }

    private static bool IsArc(IEnumerable<double> angles, double tolerance)
    {
        double[] sorted = [.. angles.Order()];
        IEnumerable<double> gaps = sorted.Zip([.. sorted.Skip(1), sorted[0] + Math.Tau], (from, to) => to - from);

        // The widest gap is where the arc is open. Angles that are too dense to tell apart are an arc if they spread.
        double[] steps = [.. gaps.Order().SkipLast(1)];
        double[] distinct = Array.FindAll(steps, step => step > Math.Max(SameAngle, tolerance));
        bool isDense = distinct.Sum() < steps.Sum() / 2;
        return isDense
            || distinct.Length >= ConvincingSteps
            || distinct.Length >= FewestSteps && distinct[^1] <= MostStepRatio * distinct[0];
    }
}

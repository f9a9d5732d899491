namespace SchaMeshing.Geometry;

/// <summary>
/// A cylinder, a cone, a sphere or a torus: a line or a circle, revolved about an axis. In the half-plane through the axis, a point
/// has its distance from the axis as x, and its place along it as y.
/// </summary>
/// <param name="Type">Which of the four it is.</param>
/// <param name="Origin">A point of the axis: the centre of a sphere or a torus.</param>
/// <param name="Axis">A unit vector.</param>
/// <param name="Radius">The distance from the axis, at the origin, of the line or of the circle's centre. That of a sphere is 0.</param>
/// <param name="Profile">The radius of the circle; or the angle by which the line leans away from the axis, in radians.</param>
internal sealed record RevolvedSurface(FaceType Type, Vector3d Origin, Vector3d Axis, double Radius, double Profile)
{
    /// <summary>−1 where the material is outside it, as around a bore.</summary>
    public double Side { get; init; } = 1;

    public bool HasStraightProfile => Type is FaceType.Cylinder or FaceType.Cone;

    /// <summary>The radius of its tighter bend; for a cone, at the origin.</summary>
    public double LeastRadius => Math.Abs(HasStraightProfile ? Radius : Profile);

    /// <summary>No bend near the point has a smaller radius.</summary>
    public double LeastRadiusAt(Vector3d point)
    {
        double fromAxis = (point - Origin).Across(Axis).Length;
        return Type switch
        {
            FaceType.Cone => fromAxis,
            FaceType.Torus => Math.Min(LeastRadius, fromAxis),
            _ => LeastRadius,
        };
    }

    /// <summary>How far a point lies out of the material, and the outward normal at the nearest point of the surface.</summary>
    public (double Distance, Vector3d Normal) At(Vector3d point)
    {
        Vector3d across = (point - Origin).Across(Axis);
        var inPlane = new Vector3d(across.Length - Radius, (point - Origin).Dot(Axis), 0);
        Vector3d normal = HasStraightProfile ? new(Math.Cos(Profile), -Math.Sin(Profile), 0) : inPlane.Unit();
        double distance = HasStraightProfile ? inPlane.Dot(normal) : inPlane.Length - Profile;

        // The tip of a cone has the normal of its axis.
        const double onAxis = 1e-5;
        bool isTip = Type == FaceType.Cone && across.Length < onAxis * (Math.Abs(Radius) + Math.Abs(inPlane.Y));
        return (Side * distance, Side * ((isTip ? 0 : normal.X) * across.Unit() + normal.Y * Axis).Unit());
    }

    /// <summary>With every length multiplied, and then shifted.</summary>
    public RevolvedSurface Scaled(double factor, Vector3d shift) =>
        this with
        {
            Origin = shift + factor * Origin,
            Radius = factor * Radius,
            Profile = HasStraightProfile ? Profile : factor * Profile,
        };

    /// <summary>Such as "a cylinder of radius 4 mm".</summary>
    public string Describe(LengthUnit unit) =>
        Type switch
        {
            FaceType.Cylinder => $"a cylinder of radius {DisplayUnit.Length(Radius, unit)}",
            FaceType.Cone => Phrase.Of($"a cone with a half-angle of {double.RadiansToDegrees(Math.Acos(Math.Abs(Math.Cos(Profile))))}°"),
            FaceType.Sphere => $"a sphere of radius {DisplayUnit.Length(Profile, unit)}",
            _ when Radius < 0 => $"a barrel whose profile has a radius of {DisplayUnit.Length(Profile, unit)}",
            _ => $"a torus of radii {DisplayUnit.Length(Radius, unit)} and {DisplayUnit.Length(Profile, unit)}",
        };
}

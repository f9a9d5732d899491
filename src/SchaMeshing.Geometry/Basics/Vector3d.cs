using System.Runtime.CompilerServices;

namespace SchaMeshing.Geometry;

// Its arithmetic is marked for inlining because the searches and the element measures use up the compiler's budget for that.

/// <summary>A point or a direction in space.</summary>
/// <param name="X">The x coordinate.</param>
/// <param name="Y">The y coordinate.</param>
/// <param name="Z">The z coordinate.</param>
public readonly record struct Vector3d(double X, double Y, double Z)
{
    /// <summary>A coordinate below this share of the length is rounding noise, and is shown as 0.</summary>
    private const double ShownPrecision = 1e-9;

    internal static Vector3d UnitX => new(1, 0, 0);

    internal static Vector3d UnitY => new(0, 1, 0);

    internal static Vector3d UnitZ => new(0, 0, 1);

    /// <summary>The distance from the origin.</summary>
    public double Length => Math.Sqrt(LengthSquared);

    internal double LengthSquared
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => X * X + Y * Y + Z * Z;
    }

    internal bool IsFinite => double.IsFinite(X) && double.IsFinite(Y) && double.IsFinite(Z);

    internal double this[int axis] =>
        axis switch
        {
            0 => X,
            1 => Y,
            _ => Z,
        };

    /// <summary>The sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector3d operator +(Vector3d a, Vector3d b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    /// <summary>The difference.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector3d operator -(Vector3d a, Vector3d b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    /// <summary>The opposite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector3d operator -(Vector3d a) => new(-a.X, -a.Y, -a.Z);

    /// <summary>The multiple.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector3d operator *(double s, Vector3d a) => new(s * a.X, s * a.Y, s * a.Z);

    /// <summary>The fraction.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector3d operator /(Vector3d a, double s) => new(a.X / s, a.Y / s, a.Z / s);

    /// <summary>The scalar product.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Dot(Vector3d other) => X * other.X + Y * other.Y + Z * other.Z;

    /// <summary>The vector product.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector3d Cross(Vector3d other) => new(Y * other.Z - Z * other.Y, Z * other.X - X * other.Z, X * other.Y - Y * other.X);

    /// <summary>The coordinates, rounded for reading.</summary>
    public override string ToString()
    {
        double noise = ShownPrecision * Length;
        double Shown(double value) => Math.Abs(value) < noise ? 0 : value;
        return Phrase.Of($"({Shown(X)}, {Shown(Y)}, {Shown(Z)})");
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static Vector3d Min(Vector3d a, Vector3d b) => new(Quick.Min(a.X, b.X), Quick.Min(a.Y, b.Y), Quick.Min(a.Z, b.Z));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static Vector3d Max(Vector3d a, Vector3d b) => new(Quick.Max(a.X, b.X), Quick.Max(a.Y, b.Y), Quick.Max(a.Z, b.Z));

    internal static Vector3d Midpoint(Vector3d a, Vector3d b) => 0.5 * (a + b);

    internal static Vector3d Axis(int axis) =>
        axis switch
        {
            0 => UnitX,
            1 => UnitY,
            _ => UnitZ,
        };

    /// <summary>The direction, or zero for zero.</summary>
    internal Vector3d Unit()
    {
        double length = Length;
        return length > 0 ? this / length : default;
    }

    internal double DistanceTo(Vector3d other) => (this - other).Length;

    internal double AngleTo(Vector3d other) => Math.Atan2(Cross(other).Length, Dot(other));

    /// <summary>The part of this vector that lies in the plane with the given unit normal.</summary>
    internal Vector3d Across(Vector3d normal) => this - Dot(normal) * normal;

    internal Vector3d Rotated(Vector3d unitAxis, double angle) =>
        Dot(unitAxis) * unitAxis + Math.Cos(angle) * Across(unitAxis) + Math.Sin(angle) * unitAxis.Cross(this);
}

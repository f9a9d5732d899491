using System.Runtime.CompilerServices;

namespace SchaMeshing.Geometry;

/// <summary>An axis-aligned box.</summary>
internal readonly record struct Bounds(Vector3d Min, Vector3d Max)
{
    /// <summary>For a ray a box is grown by this share of its size, so that rounding loses none that grazes it.</summary>
    private const double RaySlack = 1e-9;

    /// <summary>The box that holds nothing: joined with a point or a box, it gives that.</summary>
    public static Bounds Empty =>
        new(
            new(double.PositiveInfinity, double.PositiveInfinity, double.PositiveInfinity),
            new(double.NegativeInfinity, double.NegativeInfinity, double.NegativeInfinity)
        );

    public Vector3d Centre => Vector3d.Midpoint(Min, Max);

    public Vector3d Size => Max - Min;

    public double Diagonal => Size.Length;

    /// <summary>Whether it lies within 1e30 of the origin. A coordinate beyond that is damage, or a mark for a missing point.</summary>
    public bool IsPlausible => Math.Max(Min.Length, Max.Length) < 1e30;

    public int LongestAxis
    {
        get
        {
            Vector3d size = Size;
            if (size.X >= size.Y && size.X >= size.Z)
                return 0;
            return size.Y >= size.Z ? 1 : 2;
        }
    }

    /// <summary>The box that reaches <paramref name="margin"/> from a point along each axis.</summary>
    public static Bounds Around(Vector3d centre, double margin) => Empty.With(centre).Grown(margin);

    public static Bounds Of(IEnumerable<Vector3d> points) => points.Aggregate(Empty, (box, p) => box.With(p));

    public static Bounds Of(ReadOnlySpan<Vector3d> points)
    {
        Bounds box = Empty;
        foreach (Vector3d p in points)
            box = box.With(p);
        return box;
    }

    public Bounds With(Vector3d p) => new(Vector3d.Min(Min, p), Vector3d.Max(Max, p));

    public Bounds With(Bounds other) => new(Vector3d.Min(Min, other.Min), Vector3d.Max(Max, other.Max));

    public Bounds Grown(double margin) => new(Min - new Vector3d(margin, margin, margin), Max + new Vector3d(margin, margin, margin));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Overlaps(in Bounds other) =>
        Min.X <= other.Max.X
        && Max.X >= other.Min.X
        && Min.Y <= other.Max.Y
        && Max.Y >= other.Min.Y
        && Min.Z <= other.Max.Z
        && Max.Z >= other.Min.Z;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double DistanceSquared(Vector3d p) => Vector3d.Max(Vector3d.Max(Min - p, p - Max), default).LengthSquared;

    /// <summary>Where a ray enters the box, beyond a distance, by the slab test; infinite if it does not.</summary>
    public double EntryOf(Vector3d origin, Vector3d direction, double from)
    {
        double enter = from;
        double leave = double.PositiveInfinity;
        double slack = RaySlack * (Size.X + Size.Y + Size.Z);
        ClipToSlab(Min.X - slack - origin.X, Max.X + slack - origin.X, direction.X, ref enter, ref leave);
        ClipToSlab(Min.Y - slack - origin.Y, Max.Y + slack - origin.Y, direction.Y, ref enter, ref leave);
        ClipToSlab(Min.Z - slack - origin.Z, Max.Z + slack - origin.Z, direction.Z, ref enter, ref leave);
        return enter <= leave ? enter : double.PositiveInfinity;
    }

    /// <summary>Narrows a ray's span to where one of its coordinates, which starts at 0 and gains the step, lies between two values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void ClipToSlab(double low, double high, double step, ref double enter, ref double leave)
    {
        if (step != 0)
        {
            enter = Quick.Max(enter, Quick.Min(low / step, high / step));
            leave = Quick.Min(leave, Quick.Max(low / step, high / step));
        }
        else if (low > 0 || high < 0)
        {
            enter = double.PositiveInfinity;
        }
    }
}

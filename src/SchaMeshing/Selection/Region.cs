namespace SchaMeshing;

/// <summary>A ball or a box that confines roughness and the fine mesh to part of the selected faces.</summary>
public sealed record Region
{
    private readonly Bounds core;
    private readonly double radius;

    private Region(Bounds core, double radius) => (this.core, this.radius) = (core, radius);

    internal string Identity =>
        Phrase.Of($"{core.Min.X:R},{core.Min.Y:R},{core.Min.Z:R} to {core.Max.X:R},{core.Max.Y:R},{core.Max.Z:R} radius {radius:R}");

    internal Bounds Bounds => core.Grown(radius);

    /// <summary>The points within a distance of a centre.</summary>
    /// <exception cref="InputException">The radius is not positive.</exception>
    public static Region Ball(Vector3d centre, double radius)
    {
        Require.Positive(radius, $"The radius of {Option.Region}");
        Require.Finite(centre.Length, $"The centre of {Option.Region}");
        return new Region(new Bounds(centre, centre), radius);
    }

    /// <summary>The axis-aligned box between two opposite corners.</summary>
    /// <exception cref="InputException">The box is a line or a point.</exception>
    public static Region Box(Vector3d corner, Vector3d opposite)
    {
        Bounds box = Bounds.Of([corner, opposite]);
        Require.Positive(box.Size.X * box.Size.Y + box.Size.Y * box.Size.Z + box.Size.Z * box.Size.X, $"The extent of {Option.Region}");
        return new Region(box, 0);
    }

    internal static Region Parse(string text, LengthUnit unit, Phrase place) =>
        text.Split('=', 2, StringSplitOptions.TrimEntries) switch
        {
            ["ball", var list] when Units.Lengths(list, "X,Y,Z,R", unit, place) is var v => Ball(new(v[0], v[1], v[2]), v[3]),
            ["box", var list] when Units.Lengths(list, "X0,Y0,Z0,X1,Y1,Z1", unit, place) is var v => Box(
                new(v[0], v[1], v[2]),
                new(v[3], v[4], v[5])
            ),
            _ => throw new InputException(
                DiagnosticCode.InvalidValue,
                $"{place}: expected ball=X,Y,Z,R or box=X0,Y0,Z0,X1,Y1,Z1, but got {Phrase.Quote(text)}."
            ),
        };

    /// <summary>How far from the region a point is; zero inside.</summary>
    internal double Distance(Vector3d p) => Math.Max(0, Math.Sqrt(core.DistanceSquared(p)) - radius);

    /// <summary>
    /// About how far along a surface one must go from a point to leave the region; negative outside. A wall that the
    /// surface runs parallel to is never reached, so a box may end exactly on the face.
    /// </summary>
    internal double Depth(SurfacePoint point)
    {
        (Vector3d p, Vector3d n) = point;
        if (radius > 0)
        {
            double offset = (p - core.Min).Dot(n);
            return radius * radius > offset * offset
                ? Math.Sqrt(radius * radius - offset * offset) - (p - core.Min).Across(n).Length
                : -radius;
        }
        double depth = double.PositiveInfinity,
            slack = 1e-6 * core.Diagonal;
        for (int axis = 0; axis < 3; axis++)
        {
            double inside = Math.Min(p[axis] - core.Min[axis], core.Max[axis] - p[axis]),
                climb = Math.Sqrt(Math.Max(0, 1 - n[axis] * n[axis]));
            depth = Math.Min(depth, climb > 1e-4 ? inside / climb : (inside + slack) * 1e12);
        }
        return depth;
    }
}

using System.Runtime.CompilerServices;

namespace SchaMeshing.Geometry;

/// <summary>Three points. They may coincide, so this also serves for a segment or a point.</summary>
internal readonly record struct Triangle(Vector3d A, Vector3d B, Vector3d C)
{
    /// <summary>With a smaller squared sine at corner A, the triangle has no plane to project on, and only its edges count.</summary>
    private const double DegenerateSineSquared = 1e-24;

    /// <summary>A line that meets the plane at a smaller squared sine counts as parallel to it.</summary>
    private const double ParallelSineSquared = 1e-18;

    /// <summary>How far a barycentric weight of a crossing may be out of range, so that no line slips between two neighbours.</summary>
    private const double EdgeSlack = 1e-10;

    /// <summary>The normal, as long as the area.</summary>
    public Vector3d AreaVector
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => 0.5 * (B - A).Cross(C - A);
    }

    public Vector3d Normal => AreaVector.Unit();

    public double Area => AreaVector.Length;

    public Vector3d Centroid => (A + B + C) / 3;

    public Bounds Bounds => new Bounds(A, A).With(B).With(C);

    public double LongestEdge => Math.Sqrt(Quick.Max((B - A).LengthSquared, Quick.Max((C - B).LengthSquared, (A - C).LengthSquared)));

    /// <summary>The height over the longest edge.</summary>
    public double Width
    {
        get
        {
            double edge = LongestEdge;
            return edge > 0 ? 2 * Area / edge : 0;
        }
    }

    /// <summary>The mean ratio: 1 when equilateral, 0 when flat.</summary>
    public double Quality
    {
        get
        {
            double squares = (B - A).LengthSquared + (C - B).LengthSquared + (A - C).LengthSquared;
            return squares > 0 ? 4 * Math.Sqrt(3) * Area / squares : 0;
        }
    }

    public Vector3d this[int corner] =>
        corner switch
        {
            0 => A,
            1 => B,
            _ => C,
        };

    public static Triangle Segment(Vector3d a, Vector3d b) => new(a, b, b);

    public double Angle(int corner) => (this[(corner + 1) % 3] - this[corner]).AngleTo(this[(corner + 2) % 3] - this[corner]);

    /// <summary>The point with the given barycentric weights.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector3d At(Vector3d weights) => weights.X * A + weights.Y * B + weights.Z * C;

    public double DistanceSquared(Vector3d p) => (At(ClosestWeights(p)) - p).LengthSquared;

    /// <summary>A lower bound on <see cref="DistanceSquared"/> that takes no division.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double BoxDistanceSquared(Vector3d p) =>
        new Bounds(Vector3d.Min(A, Vector3d.Min(B, C)), Vector3d.Max(A, Vector3d.Max(B, C))).DistanceSquared(p);

    /// <summary>The barycentric weights of the closest point.</summary>
    public Vector3d ClosestWeights(Vector3d p)
    {
        Vector3d ab = B - A;
        Vector3d ac = C - A;
        Vector3d ap = p - A;
        Vector3d normal = ab.Cross(ac);
        double squared = normal.LengthSquared;

        // Project on the plane. Without one, p counts as outside every edge.
        double u = -1;
        double v = -1;
        double w = -1;
        if (squared > DegenerateSineSquared * ab.LengthSquared * ac.LengthSquared)
        {
            v = ap.Cross(ac).Dot(normal) / squared;
            w = ab.Cross(ap).Dot(normal) / squared;
            u = 1 - v - w;
            if (u >= 0 && v >= 0 && w >= 0)
                return new Vector3d(u, v, w);
        }

        // The closest point lies on an edge that p is outside of.
        double best = double.PositiveInfinity;
        Vector3d weights = Vector3d.UnitX;
        if (w < 0 && Closer(ab, ap, ref best, out double t))
            weights = new(1 - t, t, 0);
        if (v < 0 && Closer(ac, ap, ref best, out t))
            weights = new(1 - t, 0, t);
        if (u < 0 && Closer(C - B, p - B, ref best, out t))
            weights = new(0, 1 - t, t);
        return weights;
    }

    /// <summary>Where the line through <paramref name="origin"/> crosses the triangle, in lengths of <paramref name="direction"/>.</summary>
    public bool Crosses(Vector3d origin, Vector3d direction, out double along, out Vector3d weights)
    {
        // Möller and Trumbore's solution, by Cramer's rule.
        Vector3d ab = B - A;
        Vector3d ac = C - A;
        Vector3d side = direction.Cross(ac);
        Vector3d from = origin - A;
        Vector3d up = from.Cross(ab);
        double determinant = ab.Dot(side);
        double v = from.Dot(side) / determinant;
        double w = direction.Dot(up) / determinant;
        along = ac.Dot(up) / determinant;
        weights = new Vector3d(1 - v - w, v, w);

        bool meetsPlane = determinant * determinant > ParallelSineSquared * ab.Cross(ac).LengthSquared * direction.LengthSquared;
        return meetsPlane && v >= -EdgeSlack && w >= -EdgeSlack && v + w <= 1 + EdgeSlack;
    }

    /// <summary>How far along a ray it lies, beyond a distance; infinite if the ray misses it.</summary>
    public double DistanceAlong(Vector3d origin, Vector3d direction, double from) =>
        Crosses(origin, direction, out double along, out _) && along >= from ? along : double.PositiveInfinity;

    /// <summary>The four triangles that the midpoints of the edges cut this one into.</summary>
    public Triangle[] Quarters()
    {
        Vector3d ab = Vector3d.Midpoint(A, B);
        Vector3d bc = Vector3d.Midpoint(B, C);
        Vector3d ca = Vector3d.Midpoint(C, A);
        return [new(A, ab, ca), new(ab, B, bc), new(ca, bc, C), new(ab, bc, ca)];
    }

    /// <summary>Whether the edge's closest point, at the share <paramref name="t"/> of it, lowers the squared distance <paramref name="best"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Closer(Vector3d edge, Vector3d offset, ref double best, out double t)
    {
        double squared = edge.LengthSquared;
        t = squared > 0 ? Math.Clamp(offset.Dot(edge) / squared, 0, 1) : 0;
        double distance = (offset - t * edge).LengthSquared;
        if (distance >= best)
            return false;
        best = distance;
        return true;
    }
}

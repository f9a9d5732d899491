using System.Runtime.CompilerServices;

namespace SchaMeshing.Geometry;

/// <summary>Three points. They may coincide, so this also serves for a segment or a point.</summary>
internal readonly record struct Triangle(Vector3d A, Vector3d B, Vector3d C)
{
    /// <summary>The normal, as long as the area.</summary>
    public Vector3d AreaVector => 0.5 * (B - A).Cross(C - A);

    public Vector3d Normal => AreaVector.Unit();

    public double Area => AreaVector.Length;

    public Vector3d Centroid => (A + B + C) / 3;

    public Bounds Bounds => new Bounds(A, A).With(B).With(C);

    public double LongestEdge => Math.Sqrt(Math.Max((B - A).LengthSquared, Math.Max((C - B).LengthSquared, (A - C).LengthSquared)));

    /// <summary>The height over the longest edge.</summary>
    public double Width => LongestEdge is var edge and > 0 ? 2 * Area / edge : 0;

    /// <summary>The mean ratio: 1 when equilateral, 0 when flat.</summary>
    public double Quality =>
        (B - A).LengthSquared + (C - B).LengthSquared + (A - C).LengthSquared is var sum and > 0 ? 4 * Math.Sqrt(3) * Area / sum : 0;

    public Vector3d this[int corner] =>
        corner == 0 ? A
        : corner == 1 ? B
        : C;

    public static Triangle Segment(Vector3d a, Vector3d b) => new(a, b, b);

    public double Angle(int corner) => (this[(corner + 1) % 3] - this[corner]).AngleTo(this[(corner + 2) % 3] - this[corner]);

    /// <summary>The point with the given barycentric weights.</summary>
    public Vector3d At(Vector3d weights) => weights.X * A + weights.Y * B + weights.Z * C;

    public double DistanceSquared(Vector3d p) => (At(ClosestWeights(p)) - p).LengthSquared;

    /// <summary>The barycentric weights of the closest point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Vector3d ClosestWeights(Vector3d p)
    {
        Vector3d ab = B - A,
            ac = C - A,
            ap = p - A,
            normal = ab.Cross(ac);
        double u = -1,
            v = -1,
            w = -1,
            squared = normal.LengthSquared;
        if (squared > 1e-24 * ab.LengthSquared * ac.LengthSquared)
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
        Vector3d ab = B - A,
            ac = C - A,
            side = direction.Cross(ac),
            from = origin - A,
            up = from.Cross(ab);
        double determinant = ab.Dot(side),
            v = from.Dot(side) / determinant,
            w = direction.Dot(up) / determinant;
        along = ac.Dot(up) / determinant;
        weights = new Vector3d(1 - v - w, v, w);
        const double slack = 1e-10;
        return determinant * determinant > 1e-18 * ab.Cross(ac).LengthSquared * direction.LengthSquared
            && v >= -slack
            && w >= -slack
            && v + w <= 1 + slack;
    }

    /// <summary>The four triangles that the middles of the edges cut this one into.</summary>
    public Triangle[] Quarters()
    {
        Vector3d ab = Vector3d.Midpoint(A, B),
            bc = Vector3d.Midpoint(B, C),
            ca = Vector3d.Midpoint(C, A);
        return [new(A, ab, ca), new(ab, B, bc), new(ca, bc, C), new(ab, bc, ca)];
    }

    private static bool Closer(Vector3d edge, Vector3d offset, ref double best, out double t)
    {
        t = edge.LengthSquared is var squared and > 0 ? Math.Clamp(offset.Dot(edge) / squared, 0, 1) : 0;
        double distance = (offset - t * edge).LengthSquared;
        if (distance >= best)
            return false;
        best = distance;
        return true;
    }
}

using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>The closed outline of a scan, as seen along a frame's z.</summary>
internal static class Outline
{
    /// <summary>The convex hull, by Andrew's monotone chain.</summary>
    public static Vector3d[] Hull(Vector3d[] points, Frame frame)
    {
        (double X, double Y) InPlane(Vector3d p)
        {
            Vector3d local = frame.ToLocal(p);
            return (local.X, local.Y);
        }

        Vector3d[] sorted = [.. points];
        Array.Sort(Array.ConvertAll(sorted, InPlane), sorted);
        return [.. HalfHull(sorted, frame.Z), .. HalfHull(Enumerable.Reverse(sorted), frame.Z)];
    }

    /// <summary>The centre of the enclosed area, in the frame's plane.</summary>
    public static Vector3d Centroid(Vector3d[] outline, Frame frame)
    {
        // A fan of triangles from the frame's origin, whose areas have signs.
        Triangle[] fan = [.. Edges(outline, frame).Select(edge => edge with { C = default })];
        double area = fan.Sum(triangle => triangle.AreaVector.Z);
        if (area == 0)
            return frame.Origin;

        Vector3d centroid = default;
        foreach (Triangle triangle in fan)
            centroid += triangle.AreaVector.Z / area * triangle.Centroid;
        return frame.ToWorld(centroid);
    }

    /// <summary>The distance from the frame's origin to the outline; zero if the origin is outside.</summary>
    public static double Clearance(Vector3d[] outline, Frame frame)
    {
        Triangle[] edges = [.. Edges(outline, frame)];

        // Seen from inside the outline goes once round, and from outside not at all.
        double winding = edges.Sum(edge => Math.Atan2(edge.A.Cross(edge.B).Z, edge.A.Dot(edge.B)));
        bool isInside = Math.Abs(winding) > Math.PI;
        return isInside ? Math.Sqrt(edges.Min(edge => edge.DistanceSquared(default))) : 0;
    }

    /// <summary>The chain through sorted points that turns only left, without its last point, where the other half starts.</summary>
    private static List<Vector3d> HalfHull(IEnumerable<Vector3d> sorted, Vector3d up)
    {
        var chain = new List<Vector3d>();
        foreach (Vector3d p in sorted)
        {
            while (chain.Count >= 2 && new Triangle(chain[^2], chain[^1], p).AreaVector.Dot(up) <= 0)
                chain.RemoveAt(chain.Count - 1);
            chain.Add(p);
        }
        return chain[..^1];
    }

    /// <summary>The outline's segments, projected on the frame's plane and in its coordinates.</summary>
    private static IEnumerable<Triangle> Edges(Vector3d[] outline, Frame frame)
    {
        Vector3d[] projected = Array.ConvertAll(outline, p => frame.ToLocal(p) with { Z = 0 });
        return projected.Select((p, i) => Triangle.Segment(p, projected[(i + 1) % projected.Length]));
    }
}

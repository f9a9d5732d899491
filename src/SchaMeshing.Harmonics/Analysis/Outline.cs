using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>The closed outline of a scan, as seen along a frame's z.</summary>
internal static class Outline
{
    /// <summary>The convex hull, by Andrew's monotone chain.</summary>
    public static Vector3d[] Hull(Vector3d[] points, Frame frame)
    {
        Vector3d[] sorted = [.. points];
        Array.Sort(Array.ConvertAll(sorted, p => frame.ToLocal(p) is var local ? (local.X, local.Y) : default), sorted);
        List<Vector3d> Chain(IEnumerable<Vector3d> inOrder)
        {
            var chain = new List<Vector3d>();
            foreach (Vector3d p in inOrder)
            {
                while (chain.Count >= 2 && new Triangle(chain[^2], chain[^1], p).AreaVector.Dot(frame.Z) <= 0)
                    chain.RemoveAt(chain.Count - 1);
                chain.Add(p);
            }
            return chain[..^1];
        }

        return [.. Chain(sorted), .. Chain(Enumerable.Reverse(sorted))];
    }

    /// <summary>The centre of the enclosed area, in the frame's plane.</summary>
    public static Vector3d Centroid(Vector3d[] outline, Frame frame)
    {
        Triangle[] fan = [.. Edges(outline, frame).Select(edge => edge with { C = default })];
        double area = fan.Sum(t => t.AreaVector.Z);
        return area == 0
            ? frame.Origin
            : frame.ToWorld(fan.Aggregate(default(Vector3d), (sum, t) => sum + t.AreaVector.Z / area * t.Centroid));
    }

    /// <summary>The distance from the frame's origin to the outline; zero if the origin is outside.</summary>
    public static double Clearance(Vector3d[] outline, Frame frame)
    {
        Triangle[] edges = [.. Edges(outline, frame)];
        double turn = edges.Sum(edge => Math.Atan2(edge.A.Cross(edge.B).Z, edge.A.Dot(edge.B)));
        return Math.Abs(turn) > Math.PI ? Math.Sqrt(edges.Min(edge => edge.DistanceSquared(default))) : 0;
    }

    private static IEnumerable<Triangle> Edges(Vector3d[] outline, Frame frame) =>
        outline.Select(
            (p, i) => Triangle.Segment(frame.ToLocal(p) with { Z = 0 }, frame.ToLocal(outline[(i + 1) % outline.Length]) with { Z = 0 })
        );
}

using System.Runtime.CompilerServices;

namespace SchaMeshing.Geometry;

/// <summary>A point on one of a set of triangles, and how far it is from where the search began.</summary>
internal readonly record struct Hit(int Triangle, Vector3d Weights, Vector3d Point, double Distance);

/// <summary>Closest points and rays on a set of triangles, segments or points.</summary>
internal sealed class TriangleTree(Triangle[] triangles)
{
    public Triangle[] Triangles { get; } = triangles;

    public BoxTree Boxes { get; } = new(Array.ConvertAll(triangles, t => t.Bounds));

    /// <summary>The distance to the closest triangle, or <paramref name="limit"/> if that is less.</summary>
    public double Distance(Vector3d p, double limit = double.PositiveInfinity)
    {
        double best = limit * limit;
        int closest = Boxes.Least(new Nearest(Triangles, p, default), ref best);
        return closest < 0 ? limit : Math.Sqrt(best);
    }

    /// <summary>
    /// The closest point. With <paramref name="facing"/>, triangles that face away from it count only if there is no other,
    /// which keeps a point on its own side of a thin wall.
    /// </summary>
    public Hit Closest(Vector3d p, Vector3d facing = default)
    {
        double best = double.PositiveInfinity;
        int t = Boxes.Least(new Nearest(Triangles, p, facing), ref best);
        if (t < 0)
            t = Boxes.Least(new Nearest(Triangles, p, default), ref best);
        Vector3d weights = Triangles[t].ClosestWeights(p);
        return new Hit(t, weights, Triangles[t].At(weights), Math.Sqrt(best));
    }

    /// <summary>The first triangle that the ray meets between the two distances. <paramref name="direction"/> is a unit vector.</summary>
    public Hit? Cast(Vector3d origin, Vector3d direction, double from, double to = double.PositiveInfinity)
    {
        int t = Boxes.Least(new Ray(Triangles, origin, direction, from), ref to);
        if (t < 0)
            return null;
        Triangles[t].Crosses(origin, direction, out _, out Vector3d weights);
        return new Hit(t, weights, origin + to * direction, to);
    }

    /// <summary>Costs are squared distances.</summary>
    private readonly struct Nearest(Triangle[] triangles, Vector3d p, Vector3d facing) : ILeastSearch
    {
        private readonly bool filtered = facing != default;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double Bound(int node, in Bounds box) => box.DistanceSquared(p);

        public double Cost(int item, double toBeat)
        {
            ref readonly Triangle triangle = ref triangles[item];
            if (triangle.BoxDistanceSquared(p) > BoxTree.Clearly * toBeat)
                return double.PositiveInfinity;
            return filtered && triangle.AreaVector.Dot(facing) < 0 ? double.PositiveInfinity : triangle.DistanceSquared(p);
        }
    }

    /// <summary>Costs are distances along the ray.</summary>
    private readonly struct Ray(Triangle[] triangles, Vector3d origin, Vector3d direction, double from) : ILeastSearch
    {
        public double Bound(int node, in Bounds box) => box.EntryOf(origin, direction, from);

        public double Cost(int item, double toBeat) => triangles[item].DistanceAlong(origin, direction, from);
    }
}

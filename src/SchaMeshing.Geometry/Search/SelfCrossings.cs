namespace SchaMeshing.Geometry;

/// <summary>Two triangles that pass through each other.</summary>
/// <param name="First">The triangle with the lower number.</param>
/// <param name="Second">The other.</param>
/// <param name="At">A point that they share.</param>
/// <param name="Depth">The least distance that one must move along a normal to clear the other.</param>
internal readonly record struct Crossing(int First, int Second, Vector3d At, double Depth)
{
    public int[] Triangles => [First, Second];
}

/// <summary>Finds where the skin of one body passes through itself by more than the rounding of its coordinates.</summary>
internal static class SelfCrossings
{
    /// <summary>Among the given triangles of a mesh, the deepest first. They keep their numbers.</summary>
    public static Crossing[] Among(TriangleMesh mesh, IReadOnlyList<int> triangles, double rounding)
    {
        var corners = new int[3 * triangles.Count];
        for (int i = 0; i < triangles.Count; i++)
            Array.Copy(mesh.Corners, 3 * triangles[i], corners, 3 * i, 3);

        var crossings = new List<Crossing>();
        foreach ((int i, int j, Vector3d at) in SelfIntersection.Find(TriangleMesh.Own(mesh.Points, corners)))
        {
            Triangle first = mesh[triangles[i]];
            Triangle second = mesh[triangles[j]];
            double depth = Math.Min(Reach(first, second), Reach(second, first));
            if (depth > rounding)
                crossings.Add(new Crossing(triangles[i], triangles[j], at, depth));
        }
        return [.. crossings.OrderByDescending(crossing => crossing.Depth)];
    }

    /// <summary>The area of the triangles that cross.</summary>
    public static double Area(TriangleMesh mesh, Crossing[] crossings) =>
        crossings.SelectMany(crossing => crossing.Triangles).Distinct().Sum(t => mesh[t].Area);

    /// <summary>How far a triangle reaches through the plane of another, on the side where that is less.</summary>
    private static double Reach(Triangle triangle, Triangle other)
    {
        Vector3d normal = other.Normal;
        double a = (triangle.A - other.A).Dot(normal);
        double b = (triangle.B - other.A).Dot(normal);
        double c = (triangle.C - other.A).Dot(normal);
        double above = Math.Max(a, Math.Max(b, c));
        double below = -Math.Min(a, Math.Min(b, c));
        return Math.Min(above, below);
    }
}

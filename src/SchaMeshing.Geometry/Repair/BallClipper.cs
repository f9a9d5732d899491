namespace SchaMeshing.Geometry;

/// <summary>Cuts a mesh along the surface of a ball, and keeps the inside.</summary>
internal sealed class BallClipper(TriangleMesh mesh, Vector3d centre, double radius)
{
    /// <summary>An edge keeps at least this share of its length, since a cut right at its vertex would leave a sliver.</summary>
    private const double LeastShare = 0.05;

    private readonly List<Vector3d> points = [.. mesh.Points];
    private readonly List<int> corners = [];
    private readonly Dictionary<(int Inner, int Outer), int> cuts = [];

    public TriangleMesh Clip()
    {
        var loop = new List<int>();
        for (int t = 0; t < mesh.TriangleCount; t++)
        {
            // Go round the triangle, taking its vertices inside the ball and its crossings.
            loop.Clear();
            for (int h = 3 * t; h < 3 * t + 3; h++)
            {
                int a = mesh.Corners[h];
                int b = mesh.Corners[HalfEdges.Next(h)];
                bool startsInside = IsInside(a);
                if (startsInside)
                    loop.Add(a);
                if (startsInside != IsInside(b))
                    loop.Add(startsInside ? Cut(a, b) : Cut(b, a));
            }
            AddFan(loop);
        }
        return TriangleMesh.Own([.. points], [.. corners]).Part(Enumerable.Range(0, corners.Count / 3));
    }

    private bool IsInside(int vertex) => mesh.Points[vertex].DistanceTo(centre) <= radius;

    /// <summary>The vertex where an edge leaves the ball. Both triangles of the edge get the same.</summary>
    private int Cut(int inner, int outer)
    {
        if (cuts.TryGetValue((inner, outer), out int known))
            return known;

        // The positive root of |from + t along| = radius.
        Vector3d from = mesh.Points[inner] - centre;
        Vector3d along = mesh.Points[outer] - mesh.Points[inner];
        double half = from.Dot(along) / along.LengthSquared;
        double t = Math.Sqrt(half * half + (radius * radius - from.LengthSquared) / along.LengthSquared) - half;

        int added = points.Count;
        points.Add(mesh.Points[inner] + Math.Max(t, LeastShare) * along);
        cuts[(inner, outer)] = added;
        return added;
    }

    /// <summary>Adds nothing, a triangle, or a quadrilateral cut along its shorter diagonal.</summary>
    private void AddFan(List<int> loop)
    {
        double Diagonal(int from) => points[loop[from]].DistanceTo(points[loop[from + 2]]);
        int hub = loop.Count == 4 && Diagonal(1) < Diagonal(0) ? 1 : 0;
        for (int i = 2; i < loop.Count; i++)
            corners.AddRange(loop[hub], loop[hub + i - 1], loop[(hub + i) % loop.Count]);
    }
}

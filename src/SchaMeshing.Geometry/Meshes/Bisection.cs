namespace SchaMeshing.Geometry;

/// <summary>Refines a tessellation without changing its shape or opening cracks.</summary>
internal sealed class Bisection
{
    /// <summary>The limit on the edge length falls by this factor at a time.</summary>
    private const double LimitStep = 1.5;

    /// <summary>The most passes at one limit.</summary>
    private const int MaxPasses = 20;

    private readonly Tessellation coarse;
    private readonly List<Vector3d> points;

    /// <summary>The edges to halve. The midpoint of each follows the coarse vertices in <see cref="points"/>.</summary>
    private readonly EdgeTable cuts;
    private readonly List<int> corners = [];
    private readonly List<Vector3d> normals = [];
    private readonly List<int> faceOf = [];

    private Bisection(Tessellation coarse)
    {
        this.coarse = coarse;
        points = [.. coarse.Mesh.Points];
        cuts = new EdgeTable(points.Count);
    }

    /// <summary>Halves edges until none is longer than <paramref name="longest"/>, among the triangles that are <paramref name="wanted"/>.</summary>
    public static Tessellation Refine(Tessellation surface, double longest, Func<Triangle, bool> wanted)
    {
        // The longest edges go first, so that slivers are cut across and not along.
        double limit = surface.Mesh.Triangles().Max(t => t.LongestEdge);
        while (limit > longest)
        {
            limit = Math.Max(longest, limit / LimitStep);
            for (int pass = 0; pass < MaxPasses; pass++)
            {
                var bisection = new Bisection(surface);
                bisection.MarkEdges(limit, wanted);
                if (bisection.cuts.Count == 0)
                    break;
                surface = bisection.CutTriangles();
            }
        }
        return surface;
    }

    private void MarkEdges(double limit, Func<Triangle, bool> wanted)
    {
        TriangleMesh mesh = coarse.Mesh;
        for (int h = 0; h < mesh.Corners.Length; h++)
        {
            int a = mesh.Corners[h];
            int b = mesh.Corners[HalfEdges.Next(h)];
            if (points[a].DistanceTo(points[b]) > limit && wanted(mesh[h / 3]) && cuts.TryAdd(a, b))
                points.Add(Vector3d.Midpoint(points[a], points[b]));
        }
    }

    private Tessellation CutTriangles()
    {
        for (int t = 0; t < coarse.Mesh.TriangleCount; t++)
            Cut(coarse.Mesh.Corners.AsSpan(3 * t, 3), coarse.NormalsOf(t), coarse.FaceOf[t]);
        return new Tessellation(TriangleMesh.Own([.. points], [.. corners]), [.. faceOf], [.. normals]);
    }

    /// <summary>Adds a triangle, cut at its longest marked side, and its halves in the same way.</summary>
    private void Cut(ReadOnlySpan<int> vertices, Triangle cornerNormals, int face)
    {
        int i = LongestMarkedSide(vertices);
        if (i < 0)
        {
            corners.AddRange(vertices);
            normals.AddRange(cornerNormals.A, cornerNormals.B, cornerNormals.C);
            faceOf.Add(face);
            return;
        }
        int j = (i + 1) % 3;
        int k = (i + 2) % 3;
        int midpoint = MidpointOf(vertices[i], vertices[j]);
        Vector3d normal = Vector3d.Midpoint(cornerNormals[i], cornerNormals[j]).Unit();
        Cut([vertices[i], midpoint, vertices[k]], new(cornerNormals[i], normal, cornerNormals[k]), face);
        Cut([midpoint, vertices[j], vertices[k]], new(normal, cornerNormals[j], cornerNormals[k]), face);
    }

    /// <summary>The corner at which that side starts, or −1 if none is marked.</summary>
    private int LongestMarkedSide(ReadOnlySpan<int> vertices)
    {
        int longest = -1;
        double most = 0;
        for (int side = 0; side < 3; side++)
        {
            int a = vertices[side];
            int b = vertices[(side + 1) % 3];
            if (MidpointOf(a, b) < 0)
                continue;
            double length = points[a].DistanceTo(points[b]);
            if (length > most)
            {
                longest = side;
                most = length;
            }
        }
        return longest;
    }

    /// <summary>The new vertex on an edge, or −1 if the edge is not marked.</summary>
    private int MidpointOf(int a, int b)
    {
        int coarseCount = coarse.Mesh.Points.Length;
        if (Math.Max(a, b) >= coarseCount)
            return -1;
        int edge = cuts.Find(a, b);
        return edge < 0 ? -1 : coarseCount + edge;
    }
}

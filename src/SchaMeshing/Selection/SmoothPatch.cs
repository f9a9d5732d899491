namespace SchaMeshing;

/// <summary>
/// Faces of a donor, or the part of them in an enclosure, cut out exactly. It is made from the reference, so it is the same
/// at every mesh size.
/// </summary>
/// <remarks>The cutting is done on the flat reference, whose triangles stand in for faces, and the result is put on the true surface.</remarks>
internal sealed class SmoothPatch
{
    /// <summary>A triangle may meet a wall if its centre is nearer to that than this many times the change towards its corners.</summary>
    private const double WallReach = 2;

    private readonly DonorShape shape;

    private SmoothPatch(DonorShape shape, int[] triangles, Enclosure? enclosure, double resolution)
    {
        this.shape = shape;
        Tessellation flat = shape.Reference.Part(triangles) with { FaceOf = triangles };
        if (enclosure is not null && triangles.Length > 0)
        {
            flat = Refined(flat, enclosure, resolution);
            foreach (Func<Vector3d, double> wall in enclosure.Walls)
                flat = Clipped(flat, enclosure, wall);
        }

        Facets = Batches.Map(flat.Mesh.TriangleCount, t => Curved(flat.FaceOf[t], flat.Mesh[t]));
        var points = new Vector3d[flat.Mesh.Points.Length];
        for (int h = 0; h < flat.Mesh.Corners.Length; h++)
            points[flat.Mesh.Corners[h]] = Facets[h / 3].Flat[h % 3];
        int[] faceOf = Array.ConvertAll(flat.FaceOf, triangle => shape.Reference.FaceOf[triangle]);
        Surface = new Tessellation(TriangleMesh.Own(points, flat.Mesh.Corners), faceOf, flat.Normals);
        Area = Facets.Sum(facet => facet.Area);
    }

    /// <summary>Connected triangles whose vertices are on the true surface.</summary>
    public Tessellation Surface { get; }

    /// <summary>Each of those triangles, as it curves there.</summary>
    public CurvedFacet[] Facets { get; }

    public double Area { get; }

    public static SmoothPatch Whole(Footprint footprint) => new(footprint.Donor.Shape, TrianglesOf(footprint), null, 0);

    /// <summary>The outline has no segment longer than <paramref name="resolution"/>.</summary>
    public static SmoothPatch Within(Footprint footprint, Enclosure enclosure, double resolution)
    {
        Tessellation reference = footprint.Donor.Shape.Reference;
        bool IsNear(int t) => enclosure.Contains(reference.Mesh[t].Centroid, reference.Mesh[t].LongestEdge);
        return new SmoothPatch(footprint.Donor.Shape, Array.FindAll(TrianglesOf(footprint), IsNear), enclosure, resolution);
    }

    private static int[] TrianglesOf(Footprint footprint) =>
        [.. footprint.Faces.Order().SelectMany(face => footprint.Donor.TrianglesOf[face])];

    private CurvedFacet Curved(int triangle, Triangle piece)
    {
        CurvedFacet flat = CurvedFacet.Straight(piece);
        Vector3d True(Vector3d p) => shape.OnTrueSurface(triangle, p);
        return new CurvedFacet(True(flat.A), True(flat.B), True(flat.C), True(flat.AB), True(flat.BC), True(flat.CA));
    }

    private Tessellation Refined(Tessellation flat, Enclosure enclosure, double resolution)
    {
        var tree = new Once<TriangleTree>(() => new TriangleTree(flat.Mesh.Triangles()));
        bool MayMeetWall(Triangle piece)
        {
            Vector3d centre = piece.Centroid;
            if (!shape.IsFaceted)
            {
                int triangle = flat.FaceOf[tree.Value.Closest(centre).Triangle];
                centre = shape.OnTrueSurface(triangle, centre);
                piece = Curved(triangle, piece).Flat;
            }

            bool IsMet(Func<Vector3d, double> wall)
            {
                double distance = wall(centre);
                double Change(Vector3d corner) => Math.Abs(wall(corner) - distance);
                double change = Math.Max(Change(piece.A), Math.Max(Change(piece.B), Change(piece.C)));
                return change > enclosure.Tolerance && Math.Abs(distance) < WallReach * change;
            }
            return enclosure.Contains(centre, piece.LongestEdge) && enclosure.Walls.Any(IsMet);
        }

        // Every pass asks again for each long edge.
        var known = new Dictionary<Triangle, bool>();
        bool IsWanted(Triangle piece)
        {
            if (!known.ContainsKey(piece))
                known[piece] = MayMeetWall(piece);
            return known[piece];
        }
        return Bisection.Refine(flat, resolution, IsWanted);
    }

    /// <summary>What lies inside one wall, by Sutherland and Hodgman's method. Neighbours share the vertex where their edge is cut.</summary>
    private Tessellation Clipped(Tessellation flat, Enclosure enclosure, Func<Vector3d, double> wall)
    {
        int[] starts = flat.Mesh.Corners;
        List<Vector3d> points = [.. flat.Mesh.Points];
        double DistanceAt(int h, Vector3d p) => wall(shape.OnTrueSurface(flat.FaceOf[h / 3], p));
        var sides = new int[points.Count];
        for (int h = 0; h < starts.Length; h++)
            sides[starts[h]] = enclosure.SideOf(DistanceAt(h, points[starts[h]]));

        var cuts = new EdgeTable(points.Count);
        PatchCorner Crossing(int h)
        {
            int next = HalfEdges.Next(h);
            Vector3d Along(double share) => points[starts[h]] + share * (points[starts[next]] - points[starts[h]]);
            double share = Enclosure.Crossing(share => DistanceAt(h, Along(share)));
            if (cuts.TryAdd(starts[h], starts[next]))
                points.Add(Along(share));
            Vector3d normal = (1 - share) * flat.Normals[h] + share * flat.Normals[next];
            return new PatchCorner(sides.Length + cuts.Find(starts[h], starts[next]), normal.Unit());
        }

        var kept = new List<PatchCorner>();
        var triangles = new List<int>();
        var polygon = new List<PatchCorner>();
        for (int t = 0; t < flat.Mesh.TriangleCount; t++)
        {
            polygon.Clear();
            for (int h = 3 * t; h < 3 * t + 3; h++)
            {
                if (sides[starts[h]] >= 0)
                    polygon.Add(new PatchCorner(starts[h], flat.Normals[h]));
                if (sides[starts[h]] * sides[starts[HalfEdges.Next(h)]] < 0)
                    polygon.Add(Crossing(h));
            }
            for (int i = 2; i < polygon.Count; i++)
            {
                kept.AddRange(polygon[0], polygon[i - 1], polygon[i]);
                triangles.Add(flat.FaceOf[t]);
            }
        }
        TriangleMesh mesh = TriangleMesh.Own([.. points], [.. kept.Select(corner => corner.Vertex)]);
        return new Tessellation(mesh.Filtered(_ => true), [.. triangles], [.. kept.Select(corner => corner.Normal)]);
    }

    private readonly record struct PatchCorner(int Vertex, Vector3d Normal);
}

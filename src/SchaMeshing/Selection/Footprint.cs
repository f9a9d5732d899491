namespace SchaMeshing;

/// <summary>Where roughness or a fine mesh goes: the selected faces, cut down to a region if there is one.</summary>
internal sealed class Footprint
{
    /// <summary>The samples from which the width is measured, and the area and the centroid within a region.</summary>
    private const int GaugeSamples = 4000;

    /// <summary>The normals of faces in one plane differ by less than this many radians.</summary>
    private const double CoplanarAngle = 1e-4;

    /// <summary>Reference triangles with this many times the area of their flat faces lie folded, and largely beside them.</summary>
    private const double FoldedArea = 1.1;

    /// <summary>The outline has eight segments to a side of those triangles, so it is this many times as close to the true edge.</summary>
    private const double OutlineGain = 8 * 8;

    private readonly TriangleTree outline;

    /// <summary>The number in the donor's reference of each triangle of <see cref="Surface"/>.</summary>
    private readonly int[] triangles;

    /// <summary>How far the true face may lie from each triangle of <see cref="Surface"/>.</summary>
    private readonly double[] deviations;

    /// <summary>What a region leaves of <see cref="Surface"/>, and the same for each of those triangles.</summary>
    private readonly Tessellation pieces;
    private readonly double[] pieceDeviations;

    public Footprint(Donor donor, int[] faces, Region? region, OptionName? regionOption = null)
    {
        Donor = donor;
        Faces = [.. faces];
        Region = region;

        // The whole faces, and their edges as they run on the true surface.
        triangles = [.. faces.SelectMany(face => donor.TrianglesOf[face])];
        Surface = donor.Shape.Reference.Part(triangles);
        var edges = new HalfEdges(Surface.Mesh);
        Triangle[] Trace(int h) => Segments(donor.Shape.Trace(3 * triangles[h / 3] + h % 3));
        IEnumerable<int> rim = Enumerable.Range(0, Surface.Mesh.Corners.Length).Where(edges.IsRim);
        outline = new TriangleTree([.. rim.SelectMany(Trace)]);
        Creases = Crease.Find(Surface, edges, Trace);
        deviations = Batches.Map(Surface.Mesh.TriangleCount, t => Deviation(t, edges));

        // What the region leaves of them.
        RegionCut cover = LiesBesideFaces() ? InsideOutline() : new RegionCut(Surface, deviations);
        (Tessellation covering, double[] coverDeviations) = cover;
        (pieces, pieceDeviations) = region is null ? cover : RegionCut.Of(covering, coverDeviations, region);
        SurfacePoint[] gauge = pieces.Mesh.TriangleCount > 0 ? Sample(GaugeSamples) : [];
        if (gauge.Length == 0)
            throw MissedBy(regionOption ?? Option.Region);

        // Whole faces have exact measures. Within a region, the samples that fall inside give them.
        if (region is null)
        {
            DonorFace[] whole = [.. faces.Select(face => donor.Faces[face])];
            Area = whole.Sum(face => face.Area);
            Centroid = whole.Aggregate(default(Vector3d), (sum, face) => sum + face.Area * face.Centroid) / Area;
        }
        else
        {
            Area = pieces.Mesh.Triangles().Sum(t => t.Area) * gauge.Length / GaugeSamples;
            Centroid = gauge.Aggregate(default(Vector3d), (sum, point) => sum + point.Position) / gauge.Length;
        }
        Width = MeasureWidth(gauge);
    }

    public Donor Donor { get; }

    public HashSet<int> Faces { get; }

    public Region? Region { get; }

    /// <summary>The reference triangles of the selected faces, whole.</summary>
    public Tessellation Surface { get; }

    public Crease[] Creases { get; }

    public double Area { get; }

    public Vector3d Centroid { get; }

    /// <summary>The diameter of the largest disc that fits.</summary>
    public double Width { get; }

    /// <summary>Whether all the faces lie in one plane.</summary>
    public bool IsFlat
    {
        get
        {
            DonorFace first = FirstFace;
            return Faces.All(face => LiesInPlaneOf(Donor.Faces[face], first));
        }
    }

    /// <summary>Whether any of the faces is no plane.</summary>
    public bool IsCurved => Faces.Any(face => Donor.Faces[face].Type != FaceType.Plane);

    /// <summary>The points that bound the footprint: every point of it lies within their hull.</summary>
    public IEnumerable<Vector3d> Hull => pieces.Mesh.Points.Concat(Region is null ? Outline.Select(segment => segment.A) : []);

    /// <summary>Segments that follow the edge of the selected faces closely.</summary>
    public Triangle[] Outline => outline.Triangles;

    public bool HasOutline => Outline.Length > 0;

    private DonorFace FirstFace => Donor.Faces[Faces.First()];

    /// <summary>How far the true face may be from a triangle of <see cref="Surface"/>, with room for rounding.</summary>
    public double Tolerance(int triangle) => 2 * deviations[triangle] + Donor.Tolerance;

    /// <summary>The point of the true face that a point on a triangle of <see cref="Surface"/> stands for.</summary>
    public Vector3d OnTrueSurface(int triangle, Vector3d point) => Donor.Shape.OnTrueSurface(triangles[triangle], point);

    /// <summary>The error for a region, given by that option, which leaves nothing of the faces.</summary>
    public InputException MissedBy(OptionName option) =>
        new(
            DiagnosticCode.EmptySelection,
            $"{option} misses the selected faces, which lie between {Surface.Mesh.Bounds.Min} and {Surface.Mesh.Bounds.Max}."
        );

    public double OutlineDistance(Vector3d p, double limit = double.PositiveInfinity) => outline.Distance(p, limit);

    public double RegionDepth(SurfacePoint point) => Region?.Depth(point) ?? double.PositiveInfinity;

    /// <summary>
    /// Where a patch's centre goes: the given point or the centroid, dropped on the plane of flat faces, or else on the faces.
    /// </summary>
    public SurfacePoint Anchor(Vector3d? origin)
    {
        Vector3d wanted = origin ?? Centroid;
        if (!IsFlat)
            return Nearest(wanted);
        Vector3d normal = FirstFace.Normal;
        return new SurfacePoint(Centroid + (wanted - Centroid).Across(normal), normal);
    }

    /// <summary>Even samples, and points along the outline, so that no narrow part is missed.</summary>
    public SurfacePoint[] Probes(int count)
    {
        IEnumerable<SurfacePoint> vertices = Enumerable
            .Range(0, pieces.Mesh.Corners.Length)
            .DistinctBy(h => pieces.Mesh.Points[pieces.Mesh.Corners[h]])
            .Select(h => pieces.At(h / 3, Vector3d.Axis(h % 3)));
        return [.. Sample(count), .. vertices.Where(IsInRegion).Take(count)];
    }

    /// <summary>For flat faces: the ends of the outline's segments, and about <paramref name="count"/> points between them.</summary>
    public IEnumerable<SurfacePoint> EdgeProbes(int count)
    {
        double step = Outline.Sum(segment => segment.LongestEdge) / count;
        IEnumerable<Vector3d> Along(Triangle segment)
        {
            int parts = 1 + (int)(segment.LongestEdge / step);
            return Enumerable.Range(0, parts).Select(part => segment.A + (double)part / parts * (segment.B - segment.A));
        }
        return Outline.SelectMany(Along).Select(point => new SurfacePoint(point, FirstFace.Normal)).Where(IsInRegion);
    }

    public SurfacePoint Nearest(Vector3d p)
    {
        int nearest = Enumerable.Range(0, pieces.Mesh.TriangleCount).MinBy(t => pieces.Mesh[t].DistanceSquared(p));
        return pieces.At(nearest, pieces.Mesh[nearest].ClosestWeights(p));
    }

    /// <summary>Up to <paramref name="count"/> points that each stand for the same area.</summary>
    public SurfacePoint[] Sample(int count) => Region is null ? pieces.Sample(count) : [.. pieces.Sample(count).Where(IsInRegion)];

    public IEnumerable<SizeSource> SizeSources(double size) =>
        pieceDeviations.Select((deviation, t) => new SizeSource(pieces.Mesh[t], size, deviation));

    private static Triangle[] Segments(Vector3d[] path) => [.. path.Zip(path.Skip(1), Triangle.Segment)];

    private bool IsInRegion(SurfacePoint point) => RegionDepth(point) >= 0;

    private bool LiesInPlaneOf(DonorFace face, DonorFace plane) =>
        face.Type == FaceType.Plane
        && face.Normal.AngleTo(plane.Normal) < CoplanarAngle
        && Math.Abs((face.Centroid - plane.Centroid).Dot(plane.Normal)) <= Donor.Tolerance;

    /// <summary>On a thin ring, the reference's straight sides cut across the hole by more than the ring is wide.</summary>
    private bool LiesBesideFaces() => IsFlat && Surface.Mesh.Area() > FoldedArea * Faces.Sum(face => Donor.Faces[face].Area);

    /// <summary>Triangles that cover flat faces as their outline bounds them.</summary>
    private RegionCut InsideOutline()
    {
        DonorFace face = FirstFace;
        List<Triangle> triangles = Trapezoids.Inside(Outline, new SurfacePoint(face.Centroid, face.Normal));
        Vector3d[] points = [.. triangles.SelectMany(triangle => new[] { triangle.A, triangle.B, triangle.C })];
        var mesh = TriangleMesh.Own(points, [.. Enumerable.Range(0, points.Length)]);
        int[] faceOf = [.. Enumerable.Repeat(Faces.First(), triangles.Count)];
        var cover = new Tessellation(mesh, faceOf, [.. Enumerable.Repeat(face.Normal, points.Length)]);
        return new RegionCut(cover, [.. Enumerable.Repeat(deviations.Max() / OutlineGain, triangles.Count)]);
    }

    /// <summary>The sag of a triangle, and the most by which a curved outline bulges from one of its sides.</summary>
    private double Deviation(int t, HalfEdges edges)
    {
        Triangle triangle = Surface.Mesh[t];
        double bulge = 0;
        for (int side = 0; side < 3; side++)
        {
            if (edges.IsRim(3 * t + side))
                bulge = Math.Max(bulge, outline.Distance(Vector3d.Midpoint(triangle[side], triangle[(side + 1) % 3])));
        }
        return Surface.Sag(t) + bulge;
    }

    /// <summary>Twice the depth of the deepest sample, but no more than a disc of the same area has, as a closed surface has no edge.</summary>
    private double MeasureWidth(SurfacePoint[] gauge)
    {
        SurfacePoint[] centres = IsFlat ? [.. gauge, Nearest(Centroid)] : gauge;
        double deepest = centres.Max(point => Math.Min(OutlineDistance(point.Position), RegionDepth(point)));
        return Math.Min(2 * deepest, 2 * Math.Sqrt(Area / Math.PI));
    }
}

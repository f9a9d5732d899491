namespace SchaMeshing;

/// <summary>A piece of a sharp edge inside a selection, with the faces that meet there and their normals.</summary>
internal readonly record struct Crease(Triangle Segment, (int, int) Faces, Vector3d Left, Vector3d Right);

/// <summary>Where roughness or a fine mesh goes: the selected faces, cut down to a region if there is one.</summary>
internal sealed class Footprint
{
    private const int GaugeSamples = 4000;
    private readonly TriangleTree outline;
    private readonly Tessellation pieces;
    private readonly double[] reaches,
        tolerances;

    public Footprint(Donor donor, int[] faces, Region? region)
    {
        (Donor, Faces, Region) = (donor, faces.ToHashSet(), region);
        int[] triangles = [.. faces.SelectMany(face => donor.TrianglesOf[face])];
        Surface = donor.Shape.Reference.Part(triangles);
        var edges = new HalfEdges(Surface.Mesh);
        IEnumerable<int> halfEdges = Enumerable.Range(0, Surface.Mesh.Corners.Length);
        Triangle[] Along(int h) =>
            donor.Shape.Trace(3 * triangles[h / 3] + h % 3) is var path ? [.. path.Zip(path.Skip(1), Triangle.Segment)] : [];
        outline = new TriangleTree([.. halfEdges.Where(edges.IsRim).SelectMany(Along)]);
        Creases = [.. halfEdges.Where(h => edges.Twin(h) > h).SelectMany(h => CreasesOn(h, edges.Twin(h), Along))];
        double Bulge(int h) =>
            edges.IsRim(h) ? outline.Distance(Vector3d.Midpoint(Surface.Mesh[h / 3][h % 3], Surface.Mesh[h / 3][(h + 1) % 3])) : 0;
        reaches = Batches.Map(Surface.Mesh.TriangleCount, t =>
            Surface.Sag(t) + Math.Max(Bulge(3 * t), Math.Max(Bulge(3 * t + 1), Bulge(3 * t + 2)))
        );
        (pieces, tolerances) = (Surface, reaches);
        if (region is not null)
            (pieces, reaches) = Cut(region);

        SurfacePoint[] gauge = pieces.Mesh.TriangleCount > 0 ? Sample(GaugeSamples) : [];
        if (gauge.Length == 0)
            throw new InputException(
                DiagnosticCode.EmptySelection,
                $"{Option.Region} misses the selected faces, which lie between {Surface.Mesh.Bounds.Min} and {Surface.Mesh.Bounds.Max}."
            );
        double whole = faces.Sum(face => donor.Faces[face].Area);
        Area = region is null ? whole : pieces.Mesh.Triangles().Sum(t => t.Area) * gauge.Length / GaugeSamples;
        Centroid = region is null
            ? faces.Aggregate(default(Vector3d), (sum, face) => sum + donor.Faces[face].Area * donor.Faces[face].Centroid) / whole
            : gauge.Aggregate(default(Vector3d), (sum, point) => sum + point.Position) / gauge.Length;
        SurfacePoint[] probes = [.. gauge, .. IsFlat && Nearest(Centroid) is var middle ? [middle] : Array.Empty<SurfacePoint>()];
        Width = Math.Min(
            2 * probes.Max(point => Math.Min(OutlineDistance(point.Position), RegionDepth(point))),
            2 * Math.Sqrt(Area / Math.PI)
        );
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
    public bool IsFlat =>
        Donor.Faces[Faces.First()] is var first
        && Faces
            .Select(face => Donor.Faces[face])
            .All(face =>
                face.Type == FaceType.Plane
                && face.Normal.AngleTo(first.Normal) < 1e-4
                && Math.Abs((face.Centroid - first.Centroid).Dot(first.Normal)) <= Donor.Tolerance
            );

    /// <summary>The points that bound the footprint: every point of it lies within their hull.</summary>
    public IEnumerable<Vector3d> Hull => pieces.Mesh.Points.Concat(Region is null ? outline.Triangles.Select(segment => segment.A) : []);

    /// <summary>How far the true face may be from a triangle of <see cref="Surface"/>, with room for rounding.</summary>
    public double Tolerance(int triangle) => 2 * tolerances[triangle] + Donor.Tolerance;

    /// <summary>Segments that follow the edge of the selected faces closely.</summary>
    public Triangle[] Outline => outline.Triangles;

    public bool HasOutline => outline.Triangles.Length > 0;

    public double OutlineDistance(Vector3d p, double limit = double.PositiveInfinity) => outline.Distance(p, limit);

    public double RegionDepth(SurfacePoint point) => Region?.Depth(point) ?? double.PositiveInfinity;

    /// <summary>Where a patch's centre goes: the given point or the centroid, dropped on the plane of flat faces, or else on the faces.</summary>
    public SurfacePoint Anchor(Vector3d? origin)
    {
        if (!IsFlat)
            return Nearest(origin ?? Centroid);
        Vector3d normal = Donor.Faces[Faces.First()].Normal;
        return new SurfacePoint(Centroid + ((origin ?? Centroid) - Centroid).Across(normal), normal);
    }

    /// <summary>Even samples, and points along the outline, so that no narrow part is missed.</summary>
    public SurfacePoint[] Probes(int count) =>
        [
            .. Sample(count),
            .. Enumerable
                .Range(0, pieces.Mesh.Corners.Length)
                .DistinctBy(h => pieces.Mesh.Points[pieces.Mesh.Corners[h]])
                .Select(h => pieces.At(h / 3, Vector3d.Axis(h % 3)))
                .Where(point => RegionDepth(point) >= 0)
                .Take(count),
        ];

    public SurfacePoint Nearest(Vector3d p)
    {
        int t = Enumerable.Range(0, pieces.Mesh.TriangleCount).MinBy(i => pieces.Mesh[i].DistanceSquared(p));
        return pieces.At(t, pieces.Mesh[t].ClosestWeights(p));
    }

    /// <summary>Up to <paramref name="count"/> points that each stand for the same area.</summary>
    public SurfacePoint[] Sample(int count) =>
        Region is null ? pieces.Sample(count) : [.. pieces.Sample(count).Where(point => RegionDepth(point) >= 0)];

    public IEnumerable<SizeSource> SizeSources(double size) => reaches.Select((reach, t) => new SizeSource(pieces.Mesh[t], size, reach));

    private IEnumerable<Crease> CreasesOn(int h, int twin, Func<int, Triangle[]> along)
    {
        (int left, int right) = Surface.FaceOf[h / 3] <= Surface.FaceOf[twin / 3] ? (h, twin) : (twin, h);
        Vector3d Normal(int start, int end, double t) => ((1 - t) * Surface.Normals[start] + t * Surface.Normals[end]).Unit();
        (Vector3d Left, Vector3d Right) At(double t) => (Normal(left, HalfEdges.Next(left), t), Normal(HalfEdges.Next(right), right, t));
        if (At(0.5).Left.AngleTo(At(0.5).Right) < 0.02)
            return [];
        Triangle[] segments = along(left);
        return segments.Select(
            (segment, i) =>
                At((i + 0.5) / segments.Length) is var sides
                    ? new Crease(segment, (Surface.FaceOf[left / 3], Surface.FaceOf[right / 3]), sides.Left, sides.Right)
                    : default
        );
    }

    /// <summary>Halves the triangles that the region's border crosses until they are small, and keeps those that touch it.</summary>
    private (Tessellation, double[]) Cut(Region region)
    {
        var (points, normals, kept) = (new List<Vector3d>(), new List<Vector3d>(), new List<double>());
        Vector3d extent = Vector3d.Min(region.Bounds.Size, Surface.Mesh.Bounds.Size);
        double fine = Math.Max(
            Math.Min(
                extent.Length,
                4
                    * (
                        extent.X
                        + extent.Y
                        + extent.Z
                        - Math.Max(extent.X, Math.Max(extent.Y, extent.Z))
                        - Math.Min(extent.X, Math.Min(extent.Y, extent.Z))
                    )
            ) / 60,
            extent.Length / 2000
        );
        var pending = new Stack<(Triangle Shape, Triangle Normals, double Reach)>(
            Enumerable.Range(0, Surface.Mesh.TriangleCount).Select(t => (Surface.Mesh[t], Surface.NormalsOf(t), reaches[t]))
        );
        while (pending.TryPop(out (Triangle Shape, Triangle Normals, double Reach) piece))
        {
            (Triangle t, Triangle n, double reach) = piece;
            if (!t.Bounds.Grown(reach + 1e-3 * fine).Overlaps(region.Bounds) || region.Distance(t.Centroid) > 0.67 * t.LongestEdge + reach)
                continue;
            if (t.LongestEdge <= fine || region.Distance(t.A) + region.Distance(t.B) + region.Distance(t.C) <= 1e-3 * fine)
            {
                points.AddRange(t.A, t.B, t.C);
                normals.AddRange(n.A, n.B, n.C);
                kept.Add(reach);
                continue;
            }
            int i = Enumerable.Range(0, 3).MaxBy(corner => t[corner].DistanceTo(t[(corner + 1) % 3])),
                j = (i + 1) % 3,
                k = (i + 2) % 3;
            Vector3d middle = Vector3d.Midpoint(t[i], t[j]),
                normal = Vector3d.Midpoint(n[i], n[j]);
            pending.Push((new(t[i], middle, t[k]), new(n[i], normal, n[k]), reach));
            pending.Push((new(middle, t[j], t[k]), new(normal, n[j], n[k]), reach));
        }
        return (
            new Tessellation(TriangleMesh.Own([.. points], [.. Enumerable.Range(0, points.Count)]), new int[kept.Count], [.. normals]),
            [.. kept]
        );
    }
}

using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>The part of a scan that a centre or a radius asks for.</summary>
/// <param name="Centre">In the scan's coordinates.</param>
/// <param name="Radius">From the centre.</param>
/// <param name="Normal">That of the plane in which the radius is measured; zero if it is measured in space.</param>
internal sealed record ScanDisc(Vector3d Centre, double Radius, Vector3d Normal)
{
    /// <summary>A point counts as inside up to this share beyond the square of the radius, to allow for rounding.</summary>
    private const double RimTolerance = 1e-9;

    /// <summary>Null if all of the scan is asked for.</summary>
    public static ScanDisc? Asked(Scan scan, AnalysisOptions options, CancellationToken cancellation)
    {
        if (options.Centre is null && options.Radius is null)
            return null;

        // A mesh is cut with a ball, which may reach over its rim, and leaves out the far side of a closed one.
        if (scan.Mesh is { } mesh && options is { Centre: { } centre, Radius: { } radius })
            return new ScanDisc(NearestOn(mesh, centre), radius, Normal: default);
        PreparedScan disc = Preparation.Run(scan, options with { Patch = PatchMode.Disc, Basis = null }, [], cancellation);
        return new ScanDisc(disc.Frame.Origin, disc.Radius, disc.Frame.Z);
    }

    public bool Holds(Vector3d point) => (point - Centre).Across(Normal).LengthSquared <= Radius * Radius * (1 + RimTolerance);

    /// <summary>The facets whose corners all lie in it, so that every vertex is a measured point.</summary>
    public TriangleMesh Cut(TriangleMesh mesh) => mesh.Filtered(t => Holds(mesh[t].A) && Holds(mesh[t].B) && Holds(mesh[t].C));

    /// <summary>Of a closed cloud, only the side that the disc lies on.</summary>
    public Scan Cut(Scan cloud)
    {
        Scan sheet = CloudSheet.Of(cloud, Centre, Preparation.DiscMargin * Radius, []);
        return Scan.Of(cloud.Name, cloud.Unit, Array.FindAll(sheet.PointArray, Holds), [], Normal);
    }

    /// <summary>The least rectangle around it, with the points outside it missing.</summary>
    public HeightMap Cut(HeightMap map)
    {
        int[] inside = [.. Enumerable.Range(0, map.Heights.Length).Where(cell => Holds(map[cell]))];
        if (inside.Length == 0)
            return map with { Columns = 0, Rows = 0, Heights = [] };
        int firstColumn = inside.Min(cell => cell % map.Columns);
        int firstRow = inside[0] / map.Columns;
        int columns = inside.Max(cell => cell % map.Columns) - firstColumn + 1;
        int rows = inside[^1] / map.Columns - firstRow + 1;

        var heights = new double[columns * rows];
        Array.Fill(heights, double.NaN);
        foreach (int cell in inside)
            heights[(cell / map.Columns - firstRow) * columns + cell % map.Columns - firstColumn] = map.Heights[cell];
        Vector3d corner = map[firstRow * map.Columns + firstColumn] with { Z = 0 };
        return new HeightMap(columns, rows, map.SpacingX, map.SpacingY, heights) { Corner = corner };
    }

    /// <summary>A centre that has no z takes that of the vertex which is nearest in x and y.</summary>
    private static Vector3d NearestOn(TriangleMesh mesh, Vector3d centre)
    {
        Vector3d wanted = centre;
        if (double.IsNaN(centre.Z))
            wanted = centre with { Z = mesh.Points.MinBy(point => double.Hypot(point.X - centre.X, point.Y - centre.Y)).Z };
        Triangle nearest = mesh.Triangles().MinBy(facet => facet.DistanceSquared(wanted));
        return nearest.At(nearest.ClosestWeights(wanted));
    }
}

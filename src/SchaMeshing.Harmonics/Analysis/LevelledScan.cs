using System.Numerics;
using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>All of a scan as heights above its form, on a grid in its own plane, with true lengths. Its centre is that of its outline.</summary>
internal sealed class LevelledScan
{
    /// <summary>A grid that is tilted by more than this slope, of 5°, is sampled anew in its plane. Below it, a change of scale does.</summary>
    private const double MostKeptTilt = 0.0875;

    /// <summary>Facets are sampled at this many steps for each spacing of their vertices, up to that many nodes.</summary>
    private const double StepsPerFacet = 2;
    private const double MostNodesOnFacets = 8e6;

    /// <summary>A surface whose projection keeps less than this share of its area is no height map.</summary>
    private const double LeastProjectedShare = 0.4;

    /// <summary>Shares of the area from which overhangs, and gaps, get a warning.</summary>
    private const double NotableOverhang = 0.02;
    private const double NotableGaps = 0.05;

    private readonly Scan scan;
    private readonly List<Diagnostic> diagnostics = [];

    public LevelledScan(Scan scan, Form form)
    {
        if (scan.PointCount < PreparedScan.LeastPoints)
            throw PreparedScan.TooSmall(scan.Name, scan.PointCount);
        Scan core = StrayPoints.Without(scan);
        this.scan = core is { Mesh: null, Map: null } ? CloudSheet.Of(core, centre: null, reach: null, diagnostics) : core;
        Gridded gridded = OnGrid();
        Spacing = gridded.Spacing;

        // The centroid of what was measured is the centre.
        var area = new MeasuredArea(gridded.Map);
        Complex centre = area.Outline.Centroid;
        Outline = area.Outline.Mapped(corner => corner - centre);
        Frame = gridded.Frame with { Origin = gridded.Frame.ToWorld(new Vector3d(centre.Real, centre.Imaginary, 0)) };
        IsMeasured = [.. area.IsInside.Select((isInside, cell) => isInside && double.IsFinite(gridded.Map.Heights[cell]))];
        DescribeGaps(gridded, area);

        Map = WithoutForm(gridded.Map, form).Filled() with { Corner = new(-centre.Real, -centre.Imaginary, 0) };
    }

    /// <summary>About the centre, with smooth heights in its gaps and outside its outline.</summary>
    public HeightMap Map { get; }

    /// <summary>For each cell of the map.</summary>
    public bool[] IsMeasured { get; }

    /// <summary>About the centre.</summary>
    public ScanOutline Outline { get; }

    /// <summary>The centre and the axes, in the scan's coordinates.</summary>
    public Frame Frame { get; }

    /// <summary>That of the measured points, which may be wider than the map's.</summary>
    public double Spacing { get; }

    /// <summary>What was repaired, filled and dropped.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics => diagnostics;

    private Gridded OnGrid()
    {
        if (scan.Map is { } map)
            return OfMap(map);
        Patch? patch = scan.Mesh is null ? null : Preparation.Repaired(scan.Mesh, scan.Name, diagnostics).Patch;
        bool facesUp = patch?.Mesh.Triangles().All(facet => facet.AreaVector.Z >= 0) ?? !(scan.Up?.Z <= 0);
        if (facesUp && Gridding.OfRegular(patch?.Mesh.Points ?? scan.PointArray) is { } regular)
            return OfMap(regular);
        return patch is null ? OfCloud(scan.PointArray) : OfFacets(patch.Mesh.Triangles()[..patch.MeasuredCount], patch.Mesh.Points.Length);
    }

    private Gridded OfMap(HeightMap placed)
    {
        HeightMap map = placed with { Corner = default };
        (double level, double slopeX, double slopeY) = Forms.PlaneOf(map);
        Vector3d normal = new Vector3d(-slopeX, -slopeY, 1).Unit();
        DiscPatch.CheckTilt(scan, normal);
        if (double.Hypot(slopeX, slopeY) > MostKeptTilt && map.Rows > 1)
            return OfFacets(placed.Triangulated().Triangles(), scan.PointCount);

        double HeightIn(int cell) => normal.Z * (map[cell].Z - level - slopeX * map[cell].X - slopeY * map[cell].Y);
        HeightMap inPlane = map with
        {
            SpacingX = map.SpacingX * double.Hypot(1, slopeX),
            SpacingY = map.SpacingY * double.Hypot(1, slopeY),
            Heights = Batches.Map(map.Heights.Length, HeightIn, Batches.Light),
        };
        Frame frame = Frame.OnSurface(placed.Corner + level * Vector3d.UnitZ, normal);
        return new Gridded(inPlane, frame, Math.Min(inPlane.SpacingX, inPlane.SpacingY), IsResampled: false);
    }

    private Gridded OfFacets(Triangle[] facets, int vertices)
    {
        Vector3d up = facets.Aggregate(default(Vector3d), (sum, facet) => sum + facet.AreaVector);
        double[] areas = Array.ConvertAll(facets, facet => facet.Area);
        if (!(up.Length > LeastProjectedShare * areas.Sum()))
        {
            throw new InputException(
                DiagnosticCode.UnsuitableScan,
                $"{scan.Name} is closed, or curves too far to be heights over a plane. "
                    + $"Analyse a patch of it, with {Option.Centre} and {Option.Radius}, and use the coefficients."
            );
        }

        Frame plane = Forms.BestPlane(Array.ConvertAll(facets, facet => facet.Centroid), areas, up);
        Triangle[] local = Array.ConvertAll(facets, facet => new Triangle(
            plane.ToLocal(facet.A),
            plane.ToLocal(facet.B),
            plane.ToLocal(facet.C)
        ));
        double overhang = local.Where(facet => facet.AreaVector.Z < 0).Sum(facet => facet.Area) / areas.Sum();
        if (overhang > NotableOverhang)
        {
            Phrase text = $"{100 * overhang:G2}% of {scan.Name} overhangs, which heights cannot show. Only its top is used there.";
            diagnostics.Add(Diagnostic.Warning(DiagnosticCode.Converted, text));
        }

        Vector3d size = local.Aggregate(Bounds.Empty, (box, facet) => box.With(facet.Bounds)).Size;
        double spacing = Math.Sqrt(up.Length / vertices);
        double step = Math.Max(spacing / StepsPerFacet, Math.Sqrt(size.X * size.Y / MostNodesOnFacets));
        return Gridded.Of(Gridding.OfFacets(local, step), plane, Math.Max(spacing, step));
    }

    private Gridded OfCloud(Vector3d[] points)
    {
        Frame plane = Forms.BestPlane(points, null, scan.Up ?? Vector3d.UnitZ);
        Vector3d[] local = Array.ConvertAll(points, plane.ToLocal);
        Vector3d size = Bounds.Of(local).Size;
        if (!(Math.Min(size.X, size.Y) > Math.Max(size.X, size.Y) / points.Length))
            throw new InputException(DiagnosticCode.UnsuitableScan, $"The points of {scan.Name} lie on a line, so they are no surface.");

        // The cells that hold a point tell the area, and so the spacing, however ragged the cloud is.
        double cell = 3 * Math.Sqrt(size.X * size.Y / points.Length);
        int occupied = local.Select(p => (Math.Floor(p.X / cell), Math.Floor(p.Y / cell))).Distinct().Count();
        double spacing = cell * Math.Sqrt((double)occupied / points.Length);
        return Gridded.Of(Gridding.OfScattered(local, spacing), plane, spacing);
    }

    private HeightMap WithoutForm(HeightMap map, Form form)
    {
        int[] cells = [.. Enumerable.Range(0, IsMeasured.Length).Where(cell => IsMeasured[cell])];
        Vector3d[] levelled = new FormRemoval(scan, diagnostics).Remove(
            form,
            Array.ConvertAll(cells, cell => map[cell]),
            [.. cells.Select(_ => 1.0)]
        );
        double[] heights = [.. map.Heights.Select(_ => double.NaN)];
        for (int i = 0; i < cells.Length; i++)
            heights[cells[i]] = levelled[i].Z;
        return map with { Heights = heights };
    }

    private void DescribeGaps(Gridded gridded, MeasuredArea area)
    {
        int used = IsMeasured.Count(isMeasured => isMeasured);
        double droppedShare = 1 - (double)used / gridded.Map.Heights.Count(double.IsFinite);
        double gapShare = 1 - (double)used / area.IsInside.Count(isInside => isInside);
        void Tell(double share, Phrase text) =>
            diagnostics.Add(
                share > NotableGaps ? Diagnostic.Warning(DiagnosticCode.DoubtfulFit, text) : Diagnostic.Note(DiagnosticCode.Repaired, text)
            );

        if (gridded.IsResampled)
            diagnostics.Add(
                Diagnostic.Note(
                    DiagnosticCode.Converted,
                    $"{scan.Name} was put on a grid of {scan.Shown(gridded.Map.SpacingX)} in its best-fit plane."
                )
            );
        if (droppedShare > 0)
            Tell(droppedShare, $"{100 * droppedShare:G2}% of the points of {scan.Name} lie apart from the rest, and were left out.");
        if (gapShare > 0)
            Tell(
                gapShare,
                $"{100 * gapShare:G2}% of {scan.Name} lies in gaps. They are filled smoothly, so they have less of the short waves."
            );
    }

    /// <summary>Heights along a frame's z, whose first point lies at its origin.</summary>
    private sealed record Gridded(HeightMap Map, Frame Frame, double Spacing, bool IsResampled)
    {
        public static Gridded Of(HeightMap placed, Frame plane, double spacing) =>
            new(placed with { Corner = default }, plane with { Origin = plane.ToWorld(placed.Corner) }, spacing, IsResampled: true);
    }
}

using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>Gives the measured heights of a scan above their form. Points that stand on a grid are used as they are.</summary>
/// <param name="scan">Of any kind.</param>
/// <param name="form">What to remove.</param>
/// <param name="disc">The part to keep; null for all.</param>
/// <param name="diagnostics">Is told what was repaired, resampled and left out.</param>
internal sealed class MeasuredHeights(Scan scan, Form form, ScanDisc? disc, List<Diagnostic> diagnostics)
{
    /// <summary>Above this slope, of 5°, the shear that subtracting a plane leaves is worth a note.</summary>
    private const double NotableTilt = 0.0875;

    /// <summary>Facets are sampled at this many steps for each spacing of their vertices, up to that many nodes.</summary>
    private const double StepsPerFacet = 2;
    private const double MostNodesOnFacets = 8e6;

    /// <summary>A mesh that overhangs by more than this share of its area gets a warning, and by more than that, no figures.</summary>
    private const double NotableOverhang = 0.02;
    private const double MostOverhang = 0.1;

    /// <summary>The facets of a triangulated grid are half a cell each. One of more than this share of a cell spans several.</summary>
    private const double LargestFacetOfGrid = 0.75;

    /// <summary>A cloud whose RMS height is over this share of its width is a body. A hemisphere has 0.16, and a sphere 0.33.</summary>
    private const double MostCloudRelief = 0.2;

    private FormRemoval Removal => new(scan, diagnostics: null);

    /// <exception cref="InputException">There are too few points, or they are no heights over a plane.</exception>
    public EvaluatedSurface Run()
    {
        if (scan.Map is { } map)
            return OfMap(disc?.Cut(map) ?? map);
        if (scan.Mesh is { } mesh)
            return OfMesh(mesh);
        Scan part = disc?.Cut(scan) ?? scan;
        RequireEnough(part.PointCount);
        bool mayBeGrid = !(part.Up?.Z <= 0) && Gridding.RepeatsCoordinates(part.PointArray);
        if (mayBeGrid && Gridding.OfRegular(part.PointArray) is { } regular)
            return OfMap(regular);
        return OfResampled(part.PointArray, new LevelledScan(part, form));
    }

    private static HeightMap MeasuredOf(LevelledScan levelled)
    {
        double HeightAt(int cell) => levelled.IsMeasured[cell] ? levelled.Map.Heights[cell] : double.NaN;
        return levelled.Map with { Heights = Batches.Map(levelled.IsMeasured.Length, HeightAt, Batches.Light) };
    }

    /// <summary>A mesh that was thinned has its vertices on a grid too, but facets that are larger than the cells.</summary>
    private static bool IsFilledBy(HeightMap grid, TriangleMesh mesh)
    {
        double cell = grid.SpacingX * grid.SpacingY;
        return Enumerable.Range(0, mesh.TriangleCount).All(t => mesh[t].AreaVector.Z < LargestFacetOfGrid * cell);
    }

    private EvaluatedSurface OfMap(HeightMap map)
    {
        int count = map == scan.Map ? scan.PointCount : map.Heights.Count(double.IsFinite);
        RequireEnough(count);
        if (!scan.IsProfile && Math.Min(map.Columns, map.Rows) < 2)
            throw new InputException(DiagnosticCode.UnsuitableScan, $"The points of {scan.Name} lie on a line, so they are no surface.");
        if (form == Form.Plane)
            return EvaluatedSurface.OfNodes(WithoutPlane(map with { Corner = default }), count);

        // A steep map is sampled anew in its plane.
        Scan part = map == scan.Map ? scan : Scan.Of(scan.Name, scan.Unit, map, []);
        var levelled = new LevelledScan(part, form);
        if (levelled.Map.Columns != map.Columns || levelled.Map.Rows != map.Rows)
            return OfResampled(part.PointArray, levelled);
        int kept = levelled.IsMeasured.AsSpan().Count(true);
        DescribeStrays(count - kept);
        return EvaluatedSurface.OfNodes(MeasuredOf(levelled), kept);
    }

    /// <summary>The usual case needs no outline, filling or list of points, each of which takes more memory than the map.</summary>
    private HeightMap WithoutPlane(HeightMap map)
    {
        (double level, double slopeX, double slopeY) = Forms.PlaneOf(map);
        Vector3d normal = new Vector3d(-slopeX, -slopeY, 1).Unit();
        DiscPatch.CheckTilt(scan, normal);
        if (double.Hypot(slopeX, slopeY) > NotableTilt)
        {
            double degrees = double.RadiansToDegrees(Math.Acos(normal.Z));
            Phrase text =
                $"{scan.Name} is tilted by {degrees:F0}°. Its texture's heights are normal to its plane, but its slopes and directions are approximate.";
            diagnostics.Add(Diagnostic.Note(DiagnosticCode.Converted, text));
        }

        var heights = new double[map.Heights.Length];
        for (int row = 0, cell = 0; row < map.Rows; row++)
        {
            double levelOfRow = level + slopeY * row * map.SpacingY;
            for (int column = 0; column < map.Columns; column++, cell++)
            {
                double above = map.Heights[cell] - levelOfRow - slopeX * column * map.SpacingX;
                heights[cell] = double.IsFinite(above) ? normal.Z * above : double.NaN;
            }
        }
        return new HeightMap(
            map.Columns,
            map.Rows,
            map.SpacingX * double.Hypot(1, slopeX),
            map.SpacingY * double.Hypot(1, slopeY),
            heights
        );
    }

    private EvaluatedSurface OfMesh(TriangleMesh raw)
    {
        // Keep the measured facets of one sheet.
        (TriangleMesh clean, Patch patch) = Preparation.Repaired(raw, scan.Name, diagnostics);
        if (disc is not null)
        {
            TriangleMesh inside = disc.Cut(clean);
            RequireEnough(inside.Points.Length);
            patch = PatchRepair.Run(inside, [], scan.Name, disc.Centre);
        }
        if (patch.IsClosed)
            throw NoHeights("is closed");
        bool hasHoles = patch.MeasuredCount < patch.Mesh.TriangleCount;
        TriangleMesh mesh = hasHoles ? patch.Mesh.Part(Enumerable.Range(0, patch.MeasuredCount)) : patch.Mesh;
        RequireEnough(mesh.Points.Length);

        bool facesUp = Enumerable.Range(0, mesh.TriangleCount).All(t => mesh[t].AreaVector.Z >= 0);
        return facesUp && Gridding.OfRegular(mesh.Points) is { } regular && IsFilledBy(regular, mesh) ? OfMap(regular) : OfFacets(mesh);
    }

    private EvaluatedSurface OfFacets(TriangleMesh mesh)
    {
        // Take the vertices to their plane, and remove the form.
        (Vector3d[] areaVectors, double[] areas) = new Patch(mesh, mesh.TriangleCount, []).VertexShares();
        Frame plane = Forms.BestPlane(mesh.Points, areas, up: areaVectors.Aggregate((a, b) => a + b));
        Vector3d[] points = Removal.Remove(form, Array.ConvertAll(mesh.Points, plane.ToLocal), areas);
        Triangle[] facets = TriangleMesh.Own(points, mesh.Corners).Triangles();
        CheckOverhang(facets);

        // Each counts by the area under it.
        double[] projected = Array.ConvertAll(areaVectors, vector => Math.Abs(vector.Dot(plane.Z)));
        double area = projected.Sum();
        double spacing = Math.Sqrt(area / points.Length);
        Vector3d size = Bounds.Of(points).Size;
        double step = Math.Max(spacing / StepsPerFacet, Math.Sqrt(size.X * size.Y / MostNodesOnFacets));
        return new EvaluatedSurface(Gridding.OfFacets(facets, step), Math.Max(spacing, step), points.Length)
        {
            Scattered = new ScatteredPoints(points, projected),
            OfFacets = Gradients.OfFacets(facets),
            Area = area,
        };
    }

    private void CheckOverhang(Triangle[] facets)
    {
        double overhang = facets.Where(facet => facet.AreaVector.Z < 0).Sum(facet => facet.Area) / facets.Sum(facet => facet.Area);
        if (!(overhang <= MostOverhang))
            throw NoHeights("curves too far to be heights over a plane");
        if (overhang > NotableOverhang)
        {
            Phrase text = $"{100 * overhang:G2}% of {scan.Name} overhangs, so the slopes of its texture are those of its top alone.";
            diagnostics.Add(Diagnostic.Warning(DiagnosticCode.Converted, text));
        }
    }

    private EvaluatedSurface OfResampled(Vector3d[] points, LevelledScan levelled)
    {
        HeightMap grid = MeasuredOf(levelled);
        (Vector3d[] kept, double[] areas) = ScatteredPoints.OfCloud(Array.ConvertAll(points, levelled.Frame.ToLocal), grid);
        DescribeStrays(points.Length - kept.Length);
        RequireEnough(kept.Length);
        var surface = new EvaluatedSurface(grid, levelled.Spacing, kept.Length)
        {
            Scattered = new ScatteredPoints(Removal.Remove(form, kept, areas), areas),
            Area = areas.Sum(),
        };
        if (new HeightMoments(surface.Heights(), surface.Width).Rms > MostCloudRelief * surface.Width)
            throw NoHeights("curves too far to be heights over a plane");
        return surface;
    }

    private void DescribeStrays(int count)
    {
        if (count <= 0)
            return;
        Phrase text = $"The texture leaves out {Phrase.Count(count, "point")} of {scan.Name}, apart from the rest.";
        diagnostics.Add(Diagnostic.Note(DiagnosticCode.Repaired, text));
    }

    private void RequireEnough(int points)
    {
        if (points < PreparedScan.LeastPoints)
        {
            throw new InputException(
                DiagnosticCode.UnsuitableScan,
                $"{scan.Name} has {Phrase.Count(points, "point")} to take figures from, and they need {PreparedScan.LeastPoints}."
            );
        }
    }

    private InputException NoHeights(string cause) =>
        new(DiagnosticCode.UnsuitableScan, $"{scan.Name} {cause}. Take a small patch of it, with {Option.Centre} and {Option.Radius}.");
}

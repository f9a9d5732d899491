using SchaMeshing.Harmonics;

namespace SchaMeshing;

/// <summary>The paper's projection: the selection is mapped conformally onto the whole cap, or a closed one onto the sphere.</summary>
internal static class Stretching
{
    public static Pattern Of(
        SourcePatch patch,
        Footprint footprint,
        Roughness roughness,
        List<string> warnings,
        CancellationToken cancellation
    )
    {
        var mesh = ChartMesh.Of(footprint, Math.Sqrt(footprint.Area) / 60, 0);
        Patch sheet = Sheet(mesh, patch);
        Vector3d[] shares = sheet.VertexShares().Normals;
        Frame frame = (
            sheet.IsClosed
                ? Frame.Identity with
                {
                    Origin = footprint.Centroid,
                }
                : Frame.OnSurface(footprint.Centroid, shares.Aggregate((a, b) => a + b).Unit())
        ).Rotated(double.DegreesToRadians(roughness.RotateDegrees));
        sheet = sheet with { Mesh = sheet.Mesh.Moved(frame.ToLocal) };
        Coefficients source = patch.Coefficients;
        CapMap map = sheet.IsClosed ? SphereMap.Of(sheet, cancellation) : CapMap.OfPatch(sheet, source.HalfAngleDegrees, cancellation);
        TriangleMesh image = TriangleMesh.Own(map.OnCap, sheet.Mesh.Corners);
        (double area, double angle) = map.Distortions();
        if (area > 0.5)
            warnings.Add(
                Phrase.Of(
                    $"Stretching distorts areas by d_area = {area:F2}, so the wavelengths vary a lot over the face. --mapping true-scale keeps them."
                )
            );

        // How many times longer the waves are on each triangle than in the source.
        double sourceArea = (sheet.IsClosed ? 4 : 1) * Math.PI * source.Radius * source.Radius,
            capArea = image.Triangles().Sum(t => t.Area);
        double[] stretches =
        [
            .. AreaSampling
                .Spread(mesh.Mesh, 2000)
                .Select(spot => Math.Sqrt(sheet.Mesh[spot.Triangle].Area / image[spot.Triangle].Area * capArea / sourceArea))
                .Order(),
        ];
        double Value(Series series, SurfacePoint point) =>
            mesh.Locate(point) is var spot && image[spot.Triangle].At(spot.Weights) is var p ? series.At(Cap.Theta(p), Cap.Phi(p)) : 0;
        var placement = new Placement
        {
            Stretch = Math.Sqrt(footprint.Area / sourceArea),
            AreaDistortion = area,
            AngleDistortion = angle,
        };
        Func<SurfacePoint, double> Laid(Series series) => point => Value(series, point);
        var pattern = new Pattern(heights => Laid(new Series(source.Functions, heights)), placement)
        {
            LeastStretch = stretches[stretches.Length / 10],
        };
        if (!roughness.AllChannels)
            return pattern;

        (double[] x, double[] y) = source.InPlane
            ?? throw new InputException($"--channels xyz needs x and y, and {patch.Name} holds only heights.");
        Series[] series = [.. new[] { x, y, source.Heights }.Select(channel => new Series(source.Functions, patch.Windowed(channel)))];
        Vector3d Whole(SurfacePoint point) =>
            frame.DirectionToWorld(new(Value(series[0], point), Value(series[1], point), Value(series[2], point)));
        return pattern with { Lay = _ => point => Whole(point).Dot(point.Normal), Sideways = point => Whole(point).Across(point.Normal) };
    }

    /// <summary>The selection with its holes spanned, if it has the shape that the file needs. Its own triangles keep their numbers.</summary>
    private static Patch Sheet(ChartMesh mesh, SourcePatch patch)
    {
        var edges = new HalfEdges(mesh.Mesh);
        List<int[]> holes = Holes.Rims(mesh.Mesh, edges);
        bool needsClosed = patch.Coefficients.Basis == Basis.Sphere;
        if (needsClosed != (holes.Count == 0))
        {
            throw new InputException(
                needsClosed
                    ? $"{patch.Name} is a whole sphere, so it can be stretched only over a closed surface. Use --face all."
                    : $"{patch.Name} is an open patch, and the selection is closed. Use --mapping true-scale, or a sphere file."
            );
        }
        int[] rim = holes.MaxBy(hole => Holes.Perimeter(mesh.Mesh, hole)) ?? [];
        holes.Remove(rim);
        var sheet = new Patch(Holes.Fill(mesh.Mesh, edges, holes), mesh.Mesh.TriangleCount, rim);
        edges.Pieces(out int pieces);
        Triangle[] own = mesh.Mesh.Triangles();
        bool isTube = !needsClosed && own.Aggregate(default(Vector3d), (sum, t) => sum + t.AreaVector).Length < 0.02 * own.Sum(t => t.Area);
        return pieces == 1 && sheet.Handles == 0 && !isTube
            ? sheet
            : throw new InputException(
                "--mapping stretch needs one connected selection that is neither a tube nor has a hole right through it. Use --mapping true-scale."
            );
    }
}

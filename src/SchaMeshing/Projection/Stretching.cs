using SchaMeshing.Harmonics;

namespace SchaMeshing;

/// <summary>The paper's projection: the selection is mapped conformally onto the whole cap, or a closed one onto the sphere.</summary>
internal sealed class Stretching : IPattern
{
    /// <summary>The map is made on triangles this many times shorter than the selection is wide.</summary>
    private const double EdgesAcross = 60;

    /// <summary>The paper's d_area above which the wavelengths vary enough to warn of.</summary>
    private const double NotableAreaDistortion = 0.5;

    /// <summary>A selection whose normals cancel to this share of its area is a tube.</summary>
    private const double TubeShare = 0.02;

    /// <summary>A field without modes has no cap of its own. It gets one so shallow that it is nearly the flat disc.</summary>
    private const double ShallowHalfAngleDegrees = 10;

    private const int StretchSamples = 2000;

    private readonly ChartMesh mesh;
    private readonly TriangleMesh image;
    private readonly Frame frame;

    /// <summary>The x, y and z of the source, if all three move the surface.</summary>
    private readonly HarmonicField[]? channels;

    private Stretching(string name, IHeightField field, Footprint footprint, Roughness roughness, CancellationToken cancellation)
    {
        // Map the selection onto the cap.
        Coefficients? coefficients = (field as HarmonicField)?.Source;
        mesh = ChartMesh.Of(footprint, Math.Sqrt(footprint.Area) / EdgesAcross, 0);
        Patch sheet = Sheet(mesh, name, coefficients?.Basis == Basis.Sphere);
        frame = FrameOf(sheet, footprint).Rotated(double.DegreesToRadians(roughness.RotateDegrees));
        sheet = sheet with { Mesh = sheet.Mesh.Moved(frame.ToLocal) };
        CapMap map = sheet.IsClosed
            ? SphereMap.Of(sheet, cancellation)
            : CapMap.OfPatch(sheet, coefficients?.HalfAngleDegrees ?? ShallowHalfAngleDegrees, cancellation);
        image = TriangleMesh.Own(map.OnCap, sheet.Mesh.Corners);

        // Measure what that does to the waves.
        double sourceArea = coefficients?.Area ?? Math.PI * field.Radius * field.Radius;
        (double areaDistortion, double angleDistortion) = map.Distortions();
        LeastStretch = LowStretch(sheet, sourceArea);
        Placement = new Placement
        {
            Stretch = Math.Sqrt(footprint.Area / sourceArea),
            AreaDistortion = areaDistortion,
            AngleDistortion = angleDistortion,
        };
        channels = roughness.AllChannels ? AllChannels(coefficients, name, roughness) : null;
    }

    public Placement Placement { get; }

    public double LeastStretch { get; }

    public static Stretching Of(
        string name,
        IHeightField field,
        Footprint footprint,
        Roughness roughness,
        List<Diagnostic> warnings,
        CancellationToken cancellation
    )
    {
        if (double.IsInfinity(field.Radius))
            throw Unsuitable($"{Option.Mapping.Is(Mapping.Stretch)} needs a disc to stretch, and {name} has no finite radius.");
        var stretching = new Stretching(name, field, footprint, roughness, cancellation);
        if (stretching.Placement.AreaDistortion > NotableAreaDistortion)
        {
            warnings.Add(
                Diagnostic.Warning(
                    DiagnosticCode.Distorted,
                    $"Stretching distorts areas by d_area = {stretching.Placement.AreaDistortion:F2}, so the wavelengths vary a lot "
                        + $"over the face. {Option.Mapping.Is(Mapping.TrueScale)} keeps them."
                )
            );
        }
        return stretching;
    }

    public ISurfaceHeights Lay(IHeightField field) => channels is null ? new Heights(this, field) : new Displacements(this, channels);

    private static InputException Unsuitable(Phrase message) => new(DiagnosticCode.UnsuitableMapping, message);

    private static Frame FrameOf(Patch sheet, Footprint footprint)
    {
        if (sheet.IsClosed)
            return Frame.Identity with { Origin = footprint.Centroid };
        Vector3d meanNormal = sheet.VertexShares().Normals.Aggregate((sum, normal) => sum + normal).Unit();
        return Frame.OnSurface(footprint.Centroid, meanNormal);
    }

    private static HarmonicField[] AllChannels(Coefficients? coefficients, string name, Roughness roughness)
    {
        if (coefficients?.InPlane is not { } inPlane)
            throw Unsuitable($"{Option.Channels.IsWord("xyz", "true")} needs x and y, and {name} holds only heights.");
        double[][] channels = [inPlane.X, inPlane.Y, coefficients.Heights];
        HarmonicField[] windowed = Array.ConvertAll(channels, channel => new HarmonicField(
            coefficients,
            coefficients.Windowed(channel, roughness.Window)
        ));
        return roughness.Seed is { } seed ? Array.ConvertAll(windowed, channel => channel.Realised(seed)) : windowed;
    }

    /// <summary>The selection with its holes spanned, if it has the shape that the source needs. Its own triangles keep their numbers.</summary>
    private static Patch Sheet(ChartMesh mesh, string name, bool isWholeSphere)
    {
        var edges = new HalfEdges(mesh.Mesh);
        List<int[]> holes = Holes.Rims(mesh.Mesh, edges);
        bool isClosed = holes.Count == 0;
        if (isWholeSphere && !isClosed)
            throw Unsuitable(
                $"{name} is a whole sphere, so it can be stretched only over a closed surface. Use {Option.Select.IsWord("all", "\"all\"")}."
            );
        if (!isWholeSphere && isClosed)
            throw Unsuitable(
                $"{name} is an open patch, and the selection is closed. Use {Option.Mapping.Is(Mapping.TrueScale)}, or a sphere file."
            );

        // The longest hole is the rim, and the others are spanned.
        int[] rim = holes.MaxBy(hole => Holes.Perimeter(mesh.Mesh, hole)) ?? [];
        holes.Remove(rim);
        var sheet = new Patch(Holes.Fill(mesh.Mesh, edges, holes), mesh.Mesh.TriangleCount, rim);

        edges.Pieces(out int pieces);
        if (pieces != 1 || sheet.Handles != 0 || !isClosed && IsTube(mesh.Mesh))
        {
            throw Unsuitable(
                $"{Option.Mapping.Is(Mapping.Stretch)} needs one connected selection that is neither a tube nor has a hole right through it. "
                    + $"Use {Option.Mapping.Is(Mapping.TrueScale)}."
            );
        }
        return sheet;
    }

    private static bool IsTube(TriangleMesh open)
    {
        Triangle[] triangles = open.Triangles();
        Vector3d areaVector = triangles.Aggregate(default(Vector3d), (sum, triangle) => sum + triangle.AreaVector);
        return areaVector.Length < TubeShare * triangles.Sum(triangle => triangle.Area);
    }

    /// <summary>The factor on the source's wavelengths that nine tenths of the selection reach.</summary>
    private double LowStretch(Patch sheet, double sourceArea)
    {
        double capArea = image.Triangles().Sum(triangle => triangle.Area);
        double StretchOf(int triangle) => Math.Sqrt(sheet.Mesh[triangle].Area / image[triangle].Area * capArea / sourceArea);
        double[] stretches = [.. AreaSampling.Spread(mesh.Mesh, StretchSamples).Select(sample => StretchOf(sample.Triangle)).Order()];
        return stretches[stretches.Length / 10];
    }

    private double HeightAt(IHeightField field, SurfacePoint point)
    {
        SurfaceLocation location = mesh.Locate(point);
        Vector3d onCap = image[location.Triangle].At(location.Weights);
        double theta = Cap.Theta(onCap);
        double phi = Cap.Phi(onCap);
        if (field is HarmonicField harmonic)
            return harmonic.HeightAtAngles(theta, phi);
        double distance = field.Radius * Math.Tan(theta / 2) / Math.Tan(double.DegreesToRadians(ShallowHalfAngleDegrees) / 2);
        return field.HeightAt(distance * Math.Cos(phi), distance * Math.Sin(phi));
    }

    private sealed class Heights(Stretching map, IHeightField field) : ISurfaceHeights
    {
        public double HeightAt(SurfacePoint point) => map.HeightAt(field, point);
    }

    private sealed class Displacements(Stretching map, HarmonicField[] channels) : ISurfaceHeights
    {
        public double HeightAt(SurfacePoint point) => At(point).Dot(point.Normal);

        public Vector3d SidewaysAt(SurfacePoint point) => At(point).Across(point.Normal);

        private Vector3d At(SurfacePoint point)
        {
            var local = new Vector3d(map.HeightAt(channels[0], point), map.HeightAt(channels[1], point), map.HeightAt(channels[2], point));
            return map.frame.DirectionToWorld(local);
        }
    }
}

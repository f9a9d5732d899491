namespace SchaMeshing.Tests;

/// <summary>On faces of ten times the source's area, copies keep what was measured.</summary>
public class CopiesTests : Scratch
{
    private const double Side = 8;

    private static readonly Func<double, double, double> Ground = MadeScans.Ground();

    [Test]
    public void A_ground_surface_keeps_its_lay_and_its_heights(
        [Values("plate", "shaft")] string shape,
        [Values("scan", "disc", "seed")] string source
    )
    {
        Scan scan = MadeScans.Map(Ground, 100, 100, Side / 100);
        Roughness roughness = source == "scan" ? new(scan) : new(Analyzer.Analyze(scan, new() { MaxIndex = 50 }).Coefficients);
        roughness = roughness with { Fade = 0, Seed = source == "seed" ? 3 : null };
        LaidOn laid = shape == "plate" ? LaidOn.Plate(25, 25, roughness) : new(Donor.Cylinder(4, 25), "type=cylinder", roughness);
        double Height(double x, double y) => shape == "plate" ? laid.OnPlate(x, y) : laid.OnShaft(4, x, y);

        var got = NodeFigures.Of(Height, 25, 25, 0.06);

        var wanted = NodeFigures.Of((x, y) => source == "scan" || double.Hypot(x - 4, y - 4) < 4 ? Ground(x, y) : 0, Side, Side, 0.06);
        SurfaceStatistics measured = laid.Field.Source!;
        Assert.That(measured.Skewness, Is.LessThan(-0.5));
        AssertKept(got, measured.Sq, measured.Sdq, measured.Skewness, NodeFigures.Of(Ground, Side, Side, 0.06).SlopeRatio);
        Assert.That(measured.Sq, Is.EqualTo(wanted.Sq / (source == "scan" ? 1 : Math.Sqrt(Math.PI / 4))).Within(5).Percent);
        Assert.That(AlongLay(Height, 25), Is.EqualTo(AlongLay(Ground, Side)).Within(0.15), "the length of the grooves");
        Assert.That(Math.Abs(got.Mean), Is.LessThan(0.01 * got.Sq));
        Assert.That(laid.Warnings, Is.EqualTo(source == "seed" ? [] : new[] { DiagnosticCode.BlendedCopies }));
    }

    [Test]
    public void A_pitted_surface_keeps_its_skewness_on_any_face([Values("plate", "ball")] string shape)
    {
        Func<double, double, double> pitted = MadeScans.Pitted();
        var roughness = new Roughness(Analyzer.Analyze(MadeScans.Map(pitted, 120, 120, 0.1), new() { MaxIndex = 60 }).Coefficients)
        {
            Fade = 0,
        };
        LaidOn laid = shape == "plate" ? LaidOn.Plate(20, 20, roughness) : new(Donor.Sphere(5), "all", roughness);

        double[] heights = Array.ConvertAll(laid.Field.Footprint.Sample(7001), laid.Field.Height);

        double skewness = heights.Average(height => Math.Pow(height, 3)) / Math.Pow(heights.Rms(), 3);
        Assert.That(skewness, Is.LessThan(-0.7).And.EqualTo(laid.Field.Source!.Skewness).Within(0.1));
        Assert.That(laid.Warnings, Is.EqualTo(new[] { DiagnosticCode.BlendedCopies }));
    }

    [Test]
    public void Straight_grooves_stay_straight([Values(0, 20)] double degrees)
    {
        static double Profile(double x) => 0.01 * Math.Cos(Math.Tau * x) + 0.003 * Math.Cos(2.3 * Math.Tau * x);
        Scan ruled = MadeScans.Map(
            (x, y) => Profile(x * Math.Cos(degrees * Math.PI / 180) + y * Math.Sin(degrees * Math.PI / 180)),
            150,
            150,
            0.04
        );

        var laid = LaidOn.Plate(13, 13, new(ruled) { Fade = 0 });

        var got = NodeFigures.Of(laid.OnPlate, 13, 13, 0.03);
        Assert.That(got.SlopeRatio, Is.GreaterThan(degrees == 0 ? 100 : 15));
        Assert.That(got.Sdq, Is.EqualTo(NodeFigures.Of((x, _) => Profile(x), 10, 0.2, 0.03).Sdq).Within(10).Percent);
    }

    [Test]
    public void An_oblique_lay_has_no_seam_round_a_shaft()
    {
        var roughness = new Roughness(MadeScans.Map(Ground, 100, 100, Side / 100))
        {
            Wavelengths = new(0.6, 2),
            RotateDegrees = 55,
            Fade = 0,
        };
        var laid = new LaidOn(Donor.Cylinder(3, 6), "type=cylinder", roughness);
        const double step = 0.004;

        double[] heights = Batches.Map((int)(2.2 * Math.Tau * 3 / step), i => laid.OnShaft(3, i * step, 3));

        double[] slopes = [.. heights.Zip(heights.Skip(1), (a, b) => (b - a) / step)];
        Assert.That(slopes.Zip(slopes.Skip(1), (a, b) => Math.Abs(b - a)).Max(), Is.LessThan(0.3 * slopes.Rms()));
        Assert.That(
            NodeFigures.Of((x, y) => laid.OnShaft(3, x, y), 18, 6, 0.06).Anisotropy,
            Is.EqualTo(1 / Math.Tan(55 * Math.PI / 180)).Within(10).Percent
        );
    }

    [Test]
    public void An_isotropic_Gaussian_scan_keeps_the_blend_of_turned_copies()
    {
        Coefficients scanned = Analyzer.Analyze(MadeScans.Map(MadeScans.Isotropic(), 120, 120, 0.1)).Coefficients;

        var roughness = new Roughness(scanned) { Wavelengths = new(1, 2), Fade = 0 };

        var laid = LaidOn.Plate(20, 20, roughness);

        IHeightField field = scanned.ToHeightField(LengthUnit.Millimetre, roughness.Window);
        ISurfaceHeights blend = Tiling.Of("the scan", field, Site.Of(roughness, laid.Field.Footprint), [], default).Lay(field);
        SurfacePoint[] points = laid.Field.Footprint.Sample(100);
        Assert.That(points.Select(laid.Field.Height), Is.EqualTo(points.Select(blend.HeightAt)).Within(1e-12));
        Assert.That(laid.Diagnostics.Single(said => said.Code == DiagnosticCode.BlendedCopies).Message, Does.Not.Contain("lay"));
    }

    [Test]
    public void Halving_the_size_gives_the_same_surface()
    {
        var face = new FaceOptions("type=cylinder") { Roughness = new(MadeScans.Map(Ground, 50, 50, 0.08)) { Wavelengths = new(1, 2) } };
        VolumeMesh coarse = Mesher.Mesh(Donor.Cylinder(1.5, 4), face, new() { Size = 0.4 });

        VolumeMesh fine = Mesher.Mesh(Donor.Cylinder(1.5, 4), face, new() { Size = 0.2 });

        RoughSurface surface = coarse.Face("rough").Surface!;
        Assert.That(
            fine.NodesOn("rough").Select(node => surface.At(node).Position.DistanceTo(node)).Rms(),
            Is.LessThan(0.01 * fine.Face("rough").Sq)
        );
    }

    [Test, Category(Corpus.Category), Category("Validation")]
    public void Public_machined_surfaces_keep_their_figures_at_the_nodes(
        [Values("ground", "ski")] string name,
        [Values("plate", "shaft")] string shape
    )
    {
        Coefficients source =
            name == "ground"
                ? Coefficients.Load(Corpus.At("data/instruments/ground.scha.json")).In(LengthUnit.Millimetre)
                : Analyzer.Analyze(Scan.Load(Corpus.At("data/instruments/ski_alicona.x3p"))).Coefficients;
        var window = new Window { Wavelengths = name == "ground" ? new(0.095, 0.477) : new(0.3, 1.7) };
        double radius = source.Radius;
        double side = Math.Sqrt(10 * Math.PI) * radius;
        Donor donor = shape == "plate" ? Donor.Box(side, side, radius) : Donor.Cylinder(radius, 5 * radius);
        var face = new FaceOptions(shape == "plate" ? "z=max" : "type=cylinder")
        {
            Roughness = new(source) { Wavelengths = window.Wavelengths },
        };

        VolumeMesh mesh = Mesher.Mesh(donor, face, new() { Growth = 0.8 });

        double fade = mesh.Face("rough").Fade!.Value;
        bool IsUnfaded(double along, double length) => along > fade && along < length - fade;
        NodeFigures got =
            shape == "plate"
                ? NodeFigures.Of(mesh, p => p, p => IsUnfaded(p.X, side) && IsUnfaded(p.Y, side))
                : NodeFigures.Of(mesh, NodeFigures.Cylinder(radius), p => IsUnfaded(p.Y, 5 * radius));
        IHeightField field = source.ToHeightField(LengthUnit.Millimetre, window);
        var inner = NodeFigures.Of(
            (x, y) => field.HeightAt(x - 0.55 * radius, y - 0.55 * radius),
            1.1 * radius,
            1.1 * radius,
            radius / 100
        );
        Spectrum spectrum = source.Spectrum(window);
        MeshFace rough = mesh.Face("rough");
        double skewness = rough.SourceStatistics!.Skewness;
        Stated.Against("Sq in µm", 1000 * got.Sq, 1000 * spectrum.Sq, (-2.5, 2.5));
        Stated.Against("Sdq", got.Sdq, spectrum.Sdq, (-2.5, 2.5));
        Stated.Against("the skewness", got.Skewness, skewness, (-10, 10));
        Stated.Against("the slope ratio", got.SlopeRatio, name == "ground" ? 14 : inner.SlopeRatio, (-20, 10));
        if (shape == "plate")
        {
            Stated.Against("Sq with the fade", rough.Statistics!.Sq, rough.UnfadedStatistics!.Sq, (-14, -9));
            Stated.Against("the slope ratio with the fade", rough.Statistics.SlopeRatio, rough.UnfadedStatistics.SlopeRatio, (-32, -12));
        }
    }

    [Test, Category(Corpus.Category)]
    public void A_face_just_beyond_the_disc_of_the_ground_scan_has_its_grooves()
    {
        var roughness = new Roughness(Coefficients.Load(Corpus.At("data/instruments/ground.scha.json")))
        {
            Wavelengths = new(0.095, 0.477),
            Fade = 0,
        };

        var laid = LaidOn.Plate(0.716, 0.716, roughness);

        Assert.That(1 / NodeFigures.Of(laid.OnPlate, 0.716, 0.716, 0.005).Anisotropy, Is.EqualTo(14).Within(20).Percent);
    }

    private static void AssertKept(NodeFigures got, double sq, double sdq, double skewness, double slopeRatio)
    {
        Assert.That(got.Sq, Is.EqualTo(sq).Within(10).Percent, "Sq");
        Assert.That(got.Sdq, Is.EqualTo(sdq).Within(10).Percent, "Sdq");
        Assert.That(got.Skewness, Is.EqualTo(skewness).Within(0.1), "skewness");
        Assert.That(got.SlopeRatio, Is.InRange(0.8 * slopeRatio, 1.4 * slopeRatio), "slope ratio");
    }

    /// <summary>The correlation of points that lie a quarter of the scan apart along x.</summary>
    private static double AlongLay(Func<double, double, double> height, double side)
    {
        const double lag = Side / 4;
        IEnumerable<(double X, double Y)> points = Enumerable
            .Range(0, 5000)
            .Select(i => (i * 0.7548777 % 1 * (side - lag), i * 0.5698403 % 1 * side));
        return NodeFigures.Correlation(points.Select(p => (height(p.X, p.Y), height(p.X + lag, p.Y))));
    }
}

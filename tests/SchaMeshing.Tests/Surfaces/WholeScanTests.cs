using System.Text.Json.Nodes;

namespace SchaMeshing.Tests;

/// <summary>A face that fits on a scan gets that scan, from the scan itself and from the coefficients that cover it.</summary>
public class WholeScanTests : Scratch
{
    private const double Step = 0.08;

    private static readonly Func<double, double, double> Surface = MadeScans.Isotropic();

    [Test]
    public void A_face_nearly_as_large_as_a_scan_has_its_heights([Values(100, 250)] int columns, [Values] bool throughCoefficients)
    {
        const int rows = 60;
        Put("scan.txt", MadeScans.Text(MadeScans.Heights((x, y) => Surface(x, y) + 0.02 * x - 0.01 * y, columns, rows, Step, Step)));
        (double width, double length) = (0.95 * (columns - 1) * Step, 0.95 * (rows - 1) * Step);
        Cad("part.brep", $"Box(1) = {{{(-width / 2).Text()}, {(-length / 2).Text()}, -1, {width.Text()}, {length.Text()}, 1}};");
        if (throughCoefficients)
            Json("analyze @scan.txt --spacing 0.08 --patch cover -o @scan.scha.json");
        string source = throughCoefficients ? "@scan.scha.json" : "@scan.txt --spacing 80um";

        JsonNode summary = Json($"mesh @part.brep --face z=max --roughness {source} --fade 0 --size 0.2 --growth 1 -o @part.inp");

        Vector3d[] nodes = new InpMesh(At("part.inp")).NodesOf("rough");
        (double, double) Pair(Vector3d node) => (node.Z, Surface(node.X + (columns - 1) * Step / 2, node.Y + (rows - 1) * Step / 2));
        Assert.That(NodeFigures.Correlation(nodes.Select(Pair)), Is.GreaterThan(0.99));
        Assert.That(nodes.Select(node => node.Z).Rms(), Is.EqualTo(nodes.Select(node => Pair(node).Item2).Rms()).Within(2).Percent);
        Assert.That(summary["faces"]!["rough"]!["copies"].Number(), Is.EqualTo(1));
        Assert.That(summary["warnings"]!.AsArray(), Is.Empty);
    }

    [Test]
    public void A_map_fits_a_face_of_its_own_size_only_with_cover([Values("cover", "disc")] string patch)
    {
        static double Turned(double x, double y) => 0.01 * Math.Cos(Math.Tau * x);
        Put("turned.txt", MadeScans.Text(MadeScans.Heights(Turned, 121, 121, 1.0 / 30, 1.0 / 30)));
        Json($"analyze @turned.txt --spacing 0.0333333 --patch {patch} -o @turned.scha.json");

        var laid = LaidOn.Plate(4, 4, new(Coefficients.Load(At("turned.scha.json"))) { Wavelengths = new(0.5, 4), Fade = 0 });

        if (patch == "cover")
        {
            Assert.That(laid.Warnings, Is.Empty);
            IEnumerable<(double X, double Y)> points = Enumerable.Range(0, 41 * 41).Select(i => (i % 41 * 0.1, i / 41 * 0.1));
            Assert.That(NodeFigures.Correlation(points.Select(p => (laid.OnPlate(p.X, p.Y), Turned(p.X, p.Y)))), Is.GreaterThan(0.98));
            return;
        }
        Assert.That(
            laid.Diagnostics.Single(said => said.Code == DiagnosticCode.BlendedCopies).Message,
            Does.Contain("2.81 × 2.81").And.Contain("Cover")
        );
    }

    [Test]
    public void Every_kind_of_ragged_scan_gives_its_heights_inside_its_outline(
        [Values("map", "grid", "cloud", "mesh")] string kind,
        [Values] bool throughCoefficients
    )
    {
        // An 8 × 6 rectangle without its four corners, so that its centroid is known, and with a small gap.
        static bool IsMeasured(double x, double y) => Math.Abs(x - 4) + Math.Abs(y - 3) < 5.52 && double.Hypot(x - 3, y - 2) > 0.1;
        double[,] heights = MadeScans.Heights((x, y) => IsMeasured(x, y) ? Surface(x, y) : double.NaN, 161, 101, 0.05, 0.06);
        var map = Scan.FromHeights(heights, 0.05, 0.06);
        Vector3d Jittered(Vector3d p, int i)
        {
            var random = new KeyedRandom(i);
            (double x, double y) = (p.X + 0.04 * (random.Uniform() - 0.5), p.Y + 0.04 * (random.Uniform() - 0.5));
            return new Vector3d(x, y, Surface(x, y));
        }
        TriangleMesh facets = map.Map!.Triangulated();
        Scan scan = kind switch
        {
            "map" => map,
            "grid" => Scan.FromPoints(map.Points.Reverse().Select(p => p + new Vector3d(100, -50, 7))),
            "cloud" => Scan.FromPoints(map.Points.Select(Jittered)),
            _ => Scan.FromMesh(
                TriangleMesh.Own([.. facets.Points.Select(Jittered)], facets.Corners).Moved(p => p.Rotated(Vector3d.UnitX, 0.5))
            ),
        };
        Roughness roughness = throughCoefficients ? new(Analyzer.Analyze(scan, new() { Patch = PatchMode.Cover }).Coefficients) : new(scan);

        var inside = LaidOn.Plate(6, 4, roughness with { Fade = 0 });
        var overCorners = LaidOn.Plate(7.6, 5.6, roughness with { Fade = 0, Wavelengths = new(0.6, 2) });

        Assert.That(
            NodeFigures.Of((x, y) => inside.OnPlate(x, y) - Surface(x + 1, y + 1), 6, 4, 0.05).Sq,
            Is.LessThan(0.15 * MadeScans.Sq)
        );
        Assert.That(inside.Warnings, Is.Empty);
        Assert.That(overCorners.Warnings, Does.Contain(DiagnosticCode.BlendedCopies));
    }

    [Test]
    public void A_scan_takes_a_window_a_level_a_place_and_a_unit()
    {
        static double Long(double x, double y) => 0.01 * Math.Cos(Math.Tau * (x + 0.05) / 4);
        static double Short(double x, double y) => 0.002 * Math.Cos(Math.Tau * (y + 0.05));
        double[,] microns = MadeScans.Heights((x, y) => 1000 * (Long(x, y) + Short(x, y)), 120, 120, 0.1, 0.1);
        var scan = Scan.FromHeights(microns, 100, 100, LengthUnit.Micrometre);

        var laid = LaidOn.Plate(
            4,
            4,
            new(scan)
            {
                Wavelengths = new(0.5, 2),
                Scale = 2,
                RotateDegrees = 90,
                Origin = new(1, 1, 1),
                Fade = 0,
            }
        );

        // The patch's y runs along the model's −x.
        Assert.That(NodeFigures.Of((x, y) => laid.OnPlate(x, y) - 2 * Short(0, 5.95 - (x - 1)), 4, 4, 0.05).Sq, Is.LessThan(0.03 * 0.0028));
    }

    [Test]
    public void The_size_that_a_warning_gives_does_fit()
    {
        var roughness = new Roughness(MadeScans.Map(Surface, 100, 60, Step)) { Wavelengths = new(0.6, 2) };

        string said = LaidOn.Plate(4.5, 7, roughness).Diagnostics.Single(warning => warning.Code == DiagnosticCode.BlendedCopies).Message;

        Assert.That(said, Does.Contain("a face of 3.08 × 4.79 would have fitted").And.Contain("RotateDegrees = 90"));
        Assert.That(LaidOn.Plate(3.08, 4.79, roughness).Field.Placement.Copies, Is.EqualTo(1));
        Assert.That(LaidOn.Plate(4.5, 7, roughness with { RotateDegrees = 90 }).Field.Placement.Copies, Is.EqualTo(1));
    }

    [Test]
    public void An_outline_is_stored_and_bounds_the_figures_and_the_reconstruction()
    {
        Scan scan = MadeScans.Map(Surface, 150, 40, Step);
        Analyzer.Analyze(scan, new() { Patch = PatchMode.Cover }).Coefficients.Save(At("a.scha.json"));

        var stored = Coefficients.Load(At("a.scha.json"));

        Assert.That(stored.Outline!.Select(corner => (Math.Abs(corner.X), Math.Abs(corner.Y))), Is.All.EqualTo((6.0, 1.6)).Within(1e-3));
        Assert.That(stored.Spectrum().Sq, Is.EqualTo(scan.RmsHeight).Within(2).Percent);
        Assert.That(stored.Reconstruct().Bounds.Size.Y, Is.InRange(3.1, 3.22));
    }

    [Test]
    public void A_job_reads_a_scan_and_a_changed_scan_rebuilds_its_members()
    {
        Put("scan.txt", MadeScans.Text(MadeScans.Heights((x, y) => 1000 * Surface(x, y), 50, 50, Step, Step)));
        Put(
            "job.toml",
            """
            body.a = { box = [3, 3, 1] }
            face.top = { body = "a", select = "z=max", roughness = "scan.txt", spacing = "80um", scan_unit = "um", size = 0.3 }
            sweep = { "face.top.ra" = [0.002, 0.004] }
            """
        );

        JsonArray members = Json("run @job.toml")["members"]!.AsArray();
        Assert.That(members.Select(member => member!["faces"]!["top"]!["sa"].Number()), Is.EqualTo(new[] { 0.002, 0.004 }).Within(1e-9));
        Assert.That(Json("run @job.toml")["built"].Number(), Is.Zero);
        Put("scan.txt", MadeScans.Text(MadeScans.Heights(MadeScans.Isotropic(2), 50, 50, Step, Step)));
        Assert.That(Json("run @job.toml")["built"].Number(), Is.EqualTo(2));
    }

    [Test, Category(Corpus.Category)]
    public void A_rock_joint_that_is_larger_than_its_disc_is_the_measured_one([Values] bool throughCoefficients)
    {
        var scan = Scan.Load(Corpus.At("data/scans/rock_joint_grasselli.stl"));
        Coefficients cover = Analyzer.Analyze(scan, new() { Patch = PatchMode.Cover }).Coefficients;

        var laid = LaidOn.Plate(14, 14, (throughCoefficients ? new Roughness(cover) : new(scan)) with { Fade = 0 });

        IEnumerable<Vector3d> onFace = scan
            .Points.Select(cover.Frame!.Value.ToLocal)
            .Where(p => Math.Max(Math.Abs(p.X), Math.Abs(p.Y)) < 7);
        Assert.That(NodeFigures.Correlation(onFace.Select(p => (p.Z, laid.OnPlate(p.X + 7, p.Y + 7)))), Is.GreaterThan(0.99));
    }
}

using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;

namespace SchaMeshing.Tests;

/// <summary>Faults of a measurement get a warning that names their option, and the option gives back the clean surface.</summary>
public class CleaningTests : Scratch
{
    private const int Side = 96;
    private const double Step = 0.1;
    private const double Sq = MadeScans.Sq;

    private static readonly Func<double, double, double> Rough = MadeScans.Isotropic();
    private static readonly AnalysisOptions Coarse = new() { MaxIndex = 8, Patch = PatchMode.Disc };

    public enum Kind
    {
        Map,
        Cloud,
        Mesh,
    }

    [Test]
    public void A_sound_surface_is_sent_to_no_option_and_loses_no_point(
        [Values] Kind kind,
        [Values("pitted", "ground", "steps", "scratch")] string name
    )
    {
        Func<double, double, double> surface = name switch
        {
            "pitted" => MadeScans.Pitted(),
            "ground" => MadeScans.Ground(),
            "steps" => (x, y) => Rough(x, y) + ((x + Step / 2) % 3 > 1.5 && (y + Step / 2) % 3 > 1.5 ? 30 * Sq : 0),
            _ => (x, y) => Rough(x, y) - (Math.Abs(x - y) < Step ? 30 * Sq : 0),
        };
        Scan scan = Made(kind, (x, y, _) => surface(x, y));
        Assert.That(
            new SpikeSearch(scan).Find().Select(spike => (scan.Map?[spike.Point] ?? scan.Points[spike.Point], spike.Offset)),
            Is.Empty
        );
        Assert.That(Options(scan).OfType<string>(), Is.Empty);
        Assert.That(scan.Despiked().Points, Is.EqualTo(scan.Points));
    }

    [Test]
    public void Spikes_are_told_of_and_removed([Values] Kind kind)
    {
        // Lone ones of both signs, one in a corner, and a block of 3 by 3, all on a tilted plane.
        int[] spikes = [0, 500, 2222, 4700, 7777, .. Enumerable.Range(0, 9).Select(i => 6000 + i / 3 * Side + i % 3)];
        double Clean(double x, double y) => Rough(x, y) + 0.05 * x;
        Scan spiked = Made(kind, (x, y, i) => Clean(x, y) + (spikes.Contains(i) ? (i == 2222 ? -25 : 40) * Sq : 0));
        Assert.That(Options(spiked), Is.EqualTo(["Despike"]));

        Scan cleaned = spiked.Despiked();
        Assert.That(cleaned.PointCount, Is.EqualTo(Side * Side - (kind == Kind.Mesh ? 0 : spikes.Length)));
        Assert.That(cleaned.Points.Select(p => Math.Abs(p.Z - Clean(p.X, p.Y))), Is.All.LessThan(4 * Sq));
        Assert.That(Options(cleaned), Is.Empty);
    }

    [Test]
    public void Dense_spikes_are_removed_too()
    {
        static bool IsSpike(int point) => new KeyedRandom(point).Uniform() < 0.05;
        Scan cleaned = Made(Kind.Map, (x, y, i) => Rough(x, y) + (IsSpike(i) ? 100 * Sq : 0)).Despiked();
        Assert.That(cleaned.MissingCount, Is.EqualTo(Enumerable.Range(0, Side * Side).Count(IsSpike)));
    }

    [Test]
    public void A_block_that_is_too_wide_for_a_spike_is_told_of_and_kept()
    {
        Scan scan = Made(Kind.Map, (x, y, i) => Rough(x, y) + (i / Side is >= 40 and < 45 && i % Side is >= 40 and < 45 ? 100 * Sq : 0))
            .Despiked();
        Assert.That(scan.MissingCount, Is.Zero);
        Assert.That(Analyzer.Analyze(scan, Coarse).Warnings, Has.Some.Contain("far off the rest"));
    }

    [Test]
    public void A_profile_is_despiked()
    {
        Scan spiked = Scan.FromProfile(
            Enumerable.Range(0, 500).Select(i => (i * Step / 2, Rough(i * Step / 2, 0) + (i is 77 or 300 or 301 ? 1 : 0)))
        );
        Assert.That((spiked.Despiked().MissingCount, spiked.Despiked().RmsHeight), Is.EqualTo((3, Sq)).Within(Sq / 2));
    }

    [Test]
    public void Stray_points_do_not_move_the_patch([Values(PatchMode.Disc, PatchMode.Cover)] PatchMode patch)
    {
        Scan clean = Made(Kind.Cloud, (x, y, _) => Rough(x, y));
        Scan strayed = Scan.FromPoints([.. clean.Points, new(90, 90, 0.5), new(90.1, 90, 0.5), new(-4e4, 3, 70)]);
        AnalysisOptions options = Coarse with { Patch = patch };
        Assert.That(Analyzer.Analyze(strayed, options).Sq, Is.EqualTo(Analyzer.Analyze(clean, options).Sq));
        Assert.That(Options(strayed), Is.EqualTo(["Despike"]));
        Assert.That(strayed.Despiked().Points, Is.EqualTo(clean.Points));
    }

    [Test]
    public void Line_offsets_are_told_of_and_removed_and_a_real_bow_stays([Values] bool inRows, [Values(0, 0.02)] double bow)
    {
        double[] offsets = [.. Normal.Samples(new MersenneTwister(3), 0, 2 * Sq).Take(Side)];
        double Clean(double x, double y) => Rough(x, y) + bow * (x * x + y * y);
        Scan striped = Made(Kind.Map, (x, y, i) => Clean(x, y) + offsets[inRows ? i / Side : i % Side]);
        Assert.That(Options(striped), Has.Member("LevelLines"));

        // The true means of the lines cannot be told from offsets, so they are lost.
        double[] rough = [.. Made(Kind.Map, (x, y, _) => Rough(x, y)).Points.Select(p => p.Z)];
        double[] means =
        [
            .. rough
                .Index()
                .GroupBy(cell => inRows ? cell.Index / Side : cell.Index % Side)
                .Select(line => line.Average(cell => cell.Item)),
        ];
        Scan expected = Made(Kind.Map, (x, y, i) => Clean(x, y) - means[inRows ? i / Side : i % Side]);
        AnalysisOptions options = Coarse with { Form = Form.Quadric };
        Scan levelled = striped.WithLevelLines();
        Assert.That(Analyzer.Analyze(levelled, options).Sq, Is.EqualTo(Analyzer.Analyze(expected, options).Sq).Within(3).Percent);
        Assert.That(Options(levelled), bow == 0 ? Is.Empty : Is.EqualTo(["Form"]));
        Assert.That(() => Made(Kind.Cloud, (_, _, _) => 0).WithLevelLines(), Throws.TypeOf<InputException>());
    }

    [TestCase("sphere", 15)]
    [TestCase("sphere", -400)]
    [TestCase("cylinder", 12)]
    [TestCase("cylinder", -100)]
    public void A_round_form_is_told_of_and_removed(string form, double radius)
    {
        // Off the centre, tilted, and for a cylinder with its axis at 30° to x.
        double Sag(double x, double y)
        {
            double across = form == "sphere" ? double.Hypot(x - 4, y - 5) : 0.5 * (x - 4) - Math.Sqrt(0.75) * (y - 5);
            return radius * (Math.Sqrt(1 - across * across / radius / radius) - 1);
        }
        Put(
            "a.txt",
            "Unit: mm\nSpacing: 0.1\n" + MadeScans.Text(MadeScans.Heights((x, y) => Sag(x, y) + Rough(x, y) / 10, Side, Side, Step, Step))
        );
        Assert.That(Json("analyze @a.txt --max-index 8")["warnings"]!.ToString(), Does.Contain("--form " + form));

        double flat = Analyzer.Analyze(Made(Kind.Map, (x, y, _) => Rough(x, y) / 10), Coarse).Sq;
        System.Text.Json.Nodes.JsonNode found = Json("analyze @a.txt --max-index 8 --form " + form);
        Assert.That(found["sq"].Number(), Is.EqualTo(flat).Within(1).Percent);
        Assert.That(found["notes"]!.ToString(), Does.Contain($"{(radius > 0 ? "convex" : "concave")} {form} of radius"));
        Assert.That(found["warnings"]!.ToString(), Does.Not.Contain("--form"));
    }

    [Test]
    public void Heights_on_a_deep_form_are_along_its_normal([Values(Form.Sphere, Form.Cylinder)] Form form)
    {
        const double radius = 6;
        Vector3d OnForm(Vector3d p)
        {
            Vector3d across = form == Form.Sphere ? p : p with { Y = 0 };
            Vector3d normal = across with { Z = Math.Sqrt(radius * radius - across.LengthSquared) } / radius;
            return p - across + (radius + Rough(p.X, p.Y)) * normal;
        }
        ScanAnalysis found = Analyzer.Analyze(
            Scan.FromMesh(Shapes.Disc(5, Step, (_, _) => 0).Moved(OnForm)),
            new() { MaxIndex = 8, Form = form }
        );
        Assert.That(found.Sq, Is.EqualTo(Sq).Within(4).Percent);
        Assert.That(found.Warnings, Has.Some.Match(@"radius (6|6\.00\d|5\.99\d) mm.*along its normal"));
    }

    [Test]
    public void A_polynomial_form_takes_off_its_degree_and_no_more()
    {
        Put(
            "a.txt",
            "Unit: mm\nSpacing: 0.1\n"
                + MadeScans.Text(MadeScans.Heights((x, y) => 1e-4 * Math.Pow(x - 5, 3) * Math.Pow(y - 4, 2), 40, 40, Step, Step))
        );
        Assert.That(
            Json("analyze @a.txt --max-index 4 --form polynomial:5")["sq"].Number(),
            Is.LessThan(1e-3 * Json("analyze @a.txt --max-index 4")["sq"].Number())
        );
        Put("b.txt", "Unit: mm\nSpacing: 0.1\n" + MadeScans.Text(MadeScans.Heights(Rough, Side, Side, Step, Step)));
        Assert.That(Json("analyze @b.txt --max-index 4 --form polynomial:5")["sq"].Number(), Is.EqualTo(Sq).Within(5).Percent);
        Assert.That(Refusal("analyze @a.txt --form polynomial:13"), Does.Contain("N from 1 to 12"));
    }

    [Test]
    public void A_disc_that_uses_little_of_a_strip_gets_a_warning() =>
        Assert.That(
            Analyzer.Analyze(MadeScans.Map(Rough, 400, 24, Step), Coarse).Warnings,
            Has.Some.Contain("408 of the 9600 points").And.Some.Contain("Cover")
        );

    [Test]
    public void A_scan_as_a_roughness_is_cleaned_and_warned_of_too()
    {
        Stl("part.stl", Shapes.Box(4, 4, 2));
        Put(
            "a.txt",
            "Unit: mm\nSpacing: 0.1\n"
                + MadeScans.Text(MadeScans.Heights((x, y) => Rough(x, y) + (x == 2 && y == 2 ? 0.5 : 0), 48, 48, Step, Step))
        );
        const string line = "mesh @part.stl --face z=max --roughness @a.txt --wavelengths 1,2 --size 0.4 --order 1 -o @a.inp";
        Assert.That(Json(line)["warnings"]!.ToString(), Does.Contain("--despike"));
        Assert.That(Json(line + " --despike")["warnings"]!.ToString(), Does.Not.Contain("--despike"));
    }

    /// <summary>The options that the warnings of faults and forms name.</summary>
    private static string?[] Options(Scan scan) =>
        [
            .. Analyzer
                .Analyze(scan, Coarse)
                .Diagnostics.Where(warning => warning.Code is DiagnosticCode.SuspectData or DiagnosticCode.FormLeft)
                .Select(warning => warning.Option),
        ];

    /// <summary>The height takes x, y and the number of the point. The points of a cloud or a mesh are moved off the grid.</summary>
    private static Scan Made(Kind kind, Func<double, double, int, double> height)
    {
        var random = new MersenneTwister(1, threadSafe: false);
        Vector3d Point(int i)
        {
            double jitter = kind == Kind.Map ? 0 : 0.6;
            double x = Step * (i % Side + jitter * (random.NextDouble() - 0.5));
            double y = Step * (i / Side + jitter * (random.NextDouble() - 0.5));
            return new Vector3d(x, y, height(x, y, i));
        }
        Vector3d[] points = [.. Enumerable.Range(0, Side * Side).Select(Point)];
        var map = new HeightMap(Side, Side, Step, Step, [.. points.Select(p => p.Z)]);
        return kind switch
        {
            Kind.Map => Scan.Of("the map", default, map, []),
            Kind.Cloud => Scan.FromPoints(points),
            _ => Scan.FromMesh(TriangleMesh.Own(points, map.Triangulated().Corners)),
        };
    }
}

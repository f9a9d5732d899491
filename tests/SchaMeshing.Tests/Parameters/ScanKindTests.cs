using MathNet.Numerics.Random;

namespace SchaMeshing.Tests;

/// <summary>One surface gives the same figures as a map, a mesh and a cloud, and what has none says so.</summary>
public class ScanKindTests
{
    private const double Amplitude = 0.02;
    private const double Wavenumber = Math.Tau / 0.77;

    [Test]
    public void Points_and_vertices_on_a_grid_are_used_as_they_are()
    {
        Scan map = Scan.FromHeights(MadeScans.Heights(MadeScans.Ground(), 60, 40, 0.2, 0.3), 0.2, 0.3);
        static double?[] Figures(Scan scan)
        {
            ArealParameters areal = TextureParameters.Of(scan).Areal!;
            return [areal.Sa, areal.Sz, areal.Sdq, areal.Sal, areal.Std, areal.Sk, areal.Area];
        }
        Assert.That(Figures(Scan.FromPoints(map.Points.Reverse())), Is.EqualTo(Figures(map)).Within(1e-9));
        Assert.That(Figures(Scan.FromMesh(map.Map!.Triangulated())), Is.EqualTo(Figures(map)).Within(1e-9));
    }

    [Test]
    public void A_coarse_mesh_keeps_the_heights_of_its_vertices_however_it_lies()
    {
        TriangleMesh mesh = Shapes.Disc(6, 0.13, Grooves).Moved(p => p.Rotated(Vector3d.UnitX, 0.5) + new Vector3d(100, 0, 9));
        var texture = TextureParameters.Of(Scan.FromMesh(mesh));
        Assert.That(texture.Areal!.Sq, Is.EqualTo(Amplitude / Math.Sqrt(2)).Within(1).Percent);
        Assert.That(texture.Areal.Sz, Is.EqualTo(2 * Amplitude).Within(2).Percent);
        Assert.That(texture.Areal.Area, Is.EqualTo(36 * Math.PI).Within(1).Percent);
        Assert.That(texture.Areal.Sdr, Is.EqualTo(100 * (mesh.Area() / texture.Areal.Area - 1)).Within(0.01).Percent);
        Assert.That(texture.Areal.Std, Is.EqualTo(30).Within(0.3));
        Assert.That(texture.Diagnostics.Select(note => note.Message), Has.One.Contains("on a grid of"));
    }

    [Test]
    public void The_long_cut_off_acts_on_the_vertices_of_a_mesh()
    {
        TriangleMesh mesh = Shapes.Disc(6, 0.1, (x, y) => Grooves(x, y) + 0.05 * Math.Cos(x / 4));
        ArealParameters areal = TextureParameters.Of(Scan.FromMesh(mesh), new() { LongCutoff = 2.5 }).Areal!;
        Assert.That(areal.Sq, Is.EqualTo(Amplitude / Math.Sqrt(2)).Within(2).Percent, "at the rim it takes a little of the grooves");
    }

    [Test]
    public void The_points_of_a_cloud_count_by_their_area()
    {
        // The half that has twice the amplitude has two thirds of the points.
        var random = new MersenneTwister(1, threadSafe: false);
        Vector3d Draw(int i)
        {
            double x = 4 * random.NextDouble() + (i % 3 == 0 ? 0 : 4);
            double y = 8 * random.NextDouble();
            return new Vector3d(x, y, (x < 4 ? 1 : 2) * Grooves(x, y));
        }
        ArealParameters areal = TextureParameters.Of(Scan.FromPoints(Enumerable.Range(0, 30_000).Select(Draw))).Areal!;
        Assert.That(areal.Sq, Is.EqualTo(Amplitude * Math.Sqrt(1.25)).Within(2).Percent);
        Assert.That(areal.Std, Is.EqualTo(30).Within(0.5));
    }

    [TestCase(false)]
    [TestCase(true)]
    public void A_disc_has_only_its_own_points_and_the_form_is_that_of_the_analysis(bool isMesh)
    {
        static double Height(double x, double y) => (x > 6 ? 3 : 1) * Grooves(x, y) + 0.01 * x * x;
        Scan scan = isMesh
            ? Scan.FromMesh(Shapes.Disc(6, 0.1, (x, y) => Height(x + 5, y + 5)).Shifted(5, 5, 0))
            : MadeScans.Map(Height, 150, 120, 0.07);
        var options = new AnalysisOptions
        {
            Centre = new Vector3d(3, 4, double.NaN),
            Radius = 2.5,
            Form = Form.Quadric,
            MaxIndex = 4,
        };
        ArealParameters areal = Analyzer.Analyze(scan, options).Texture().Areal!;
        Assert.That(areal.Sq, Is.EqualTo(Amplitude / Math.Sqrt(2)).Within(2).Percent);
        Assert.That(areal.Radius, Is.EqualTo(2.5));
        Assert.That(areal.Area, Is.EqualTo(Math.PI * 2.5 * 2.5).Within(6).Percent);
    }

    [Test]
    public void A_closed_scan_has_no_figures_but_a_patch_of_it_has()
    {
        TriangleMesh ball = Shapes.Sphere(10, 160);
        foreach (Scan scan in new[] { Scan.FromMesh(ball), Scan.FromPoints(ball.Vertices) })
        {
            var texture = TextureParameters.Of(scan);
            Assert.That(texture.Areal, Is.Null);
            Assert.That(texture.Diagnostics[^1].Message, Does.StartWith("There are no ISO 25178 figures").And.Contain("Radius"));
        }
        var patch = new AnalysisOptions { Centre = new Vector3d(10, 0, 0), Radius = 3 };
        Assert.That(TextureParameters.Of(Scan.FromMesh(ball), null, patch).Areal!.Sz, Is.EqualTo(0.45).Within(0.03));
    }

    [Test]
    public void A_flat_scan_has_heights_of_nothing_and_no_ratios()
    {
        var texture = TextureParameters.Of(MadeScans.Map((x, y) => 3 + 0.01 * x, 30, 30, 1));
        ArealParameters areal = texture.Areal!;
        Assert.That(areal.Sz, Is.LessThan(1e-12));
        Assert.That(new[] { areal.Ssk, areal.Sku, areal.Sal, areal.Str, areal.Std, areal.Sk, texture.Rock!.Jrc }, Has.All.Null);
        Assert.That(texture.Diagnostics.Select(note => note.Message), Has.One.Contains("is flat"));
    }

    [Test]
    public void Any_small_or_ragged_map_gives_numbers_or_nulls()
    {
        var random = new MersenneTwister(1, threadSafe: false);
        for (int round = 0; round < 150; round++)
        {
            double missing = random.NextDouble() * random.NextDouble();
            double Height(double x, double y) => x + y > 0 && random.NextDouble() < missing ? double.NaN : 0.1 * random.NextDouble();
            double[,] heights = MadeScans.Heights(Height, random.Next(1, 40), random.Next(2, 40), 1, 1);
            var options = new TextureOptions
            {
                ShortCutoff = round % 2 == 0 ? null : 0.01 + 3 * random.NextDouble(),
                LongCutoff = round % 3 == 0 ? null : 4 + 90 * random.NextDouble(),
                JrcStep = round % 5 == 0 ? null : 0.01 + 50 * random.NextDouble(),
            };
            var analysis = new AnalysisOptions { Form = round % 7 == 0 ? Form.Quadric : Form.Plane };
            var texture = TextureParameters.Of(Scan.FromHeights(heights, 1, 2), options, analysis);
            IEnumerable<object?> figures = typeof(ArealParameters)
                .GetProperties()
                .Select(p => texture.Areal is null ? null : p.GetValue(texture.Areal));
            Assert.That(figures.Append(texture.Rock?.Z2).OfType<double>().All(double.IsFinite), $"round {round}");
        }
    }

    private static double Grooves(double x, double y) => Amplitude * Math.Cos(Wavenumber * (x * Math.Sqrt(0.75) + y / 2));
}

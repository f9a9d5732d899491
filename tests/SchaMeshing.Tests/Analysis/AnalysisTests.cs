using System.Text.Json.Nodes;

namespace SchaMeshing.Tests;

public class AnalysisTests : Scratch
{
    private static double Waves(double x, double y) =>
        0.05 * Math.Sin(2.1 * x + y) * Math.Cos(1.3 * y) + 0.02 * Math.Sin(4 * y - 3 * x) + 0.01 * Math.Sin(9 * x + 5 * y);

    private static double[] Figures(ScanAnalysis a, double unit) =>
        [
            a.Coefficients.Radius / unit,
            a.Sq / unit,
            a.Rmse / unit,
            a.Fdec.A / unit,
            a.Sdq,
            a.Kurtosis,
            a.AreaDistortion,
            a.Hurst!.Exponent,
            a.Descriptors[7],
        ];

    [Test]
    public void Results_do_not_change_with_rotation_translation_or_unit([Values("whole", "disc", "cloud", "closed")] string kind)
    {
        TriangleMesh mesh =
            kind == "closed"
                ? Dome.Of(DomeGrid.Equilateral, Math.PI, 0.07)
                    .Moved(p => (5 + 0.2 * p.X * p.X * (3 + p.X) + 0.1 * p.Z * p.Z * (p.Z - 4) + 3 * Waves(3 * p.X + p.Z, 3 * p.Y)) * p)
                : Shapes.Disc(5, 0.15, Waves).Moved(p => p with { X = p.X * (1.2 + 0.03 * p.Y) });
        Vector3d axis = new Vector3d(1, 2, 3).Unit();
        var options = new AnalysisOptions { Patch = kind == "disc" ? PatchMode.Disc : null };
        ScanAnalysis Run(TriangleMesh m, LengthUnit unit) =>
            Analyzer.Analyze(kind == "cloud" ? Scan.FromPoints(m.Vertices, unit) : Scan.FromMesh(m, unit), options);
        double[] moved = Figures(
            Run(mesh.Moved(p => 1000 * (p.Rotated(axis, 1.1) + new Vector3d(70, -20, 5))), LengthUnit.Micrometre),
            1000
        );
        IEnumerable<double> changes = moved.Zip(Figures(Run(mesh, LengthUnit.Millimetre), 1), Stated.PercentOff);
        Stated.Value("the greatest change in per cent", changes.Max(Math.Abs), (0, 0.01));
    }

    [Test]
    public void On_a_flat_patch_the_error_hardly_depends_on_the_half_angle()
    {
        Scan scan = Scan.FromMesh(new HeightMap(128, 128, 1, 1, [.. FourierSurface.Of(128, 0.7, 1, 1e-2).Cast<double>()]).Triangulated());
        var options = new AnalysisOptions { Radius = 60, MaxIndex = 25 };
        double Rmse(double degrees) => Analyzer.Analyze(scan, options with { HalfAngleDegrees = degrees }).Rmse;
        Assert.That(Rmse(50), Is.EqualTo(Rmse(10)).Within(5).Percent);
    }

    [TestCase(0.4), TestCase(0.9)]
    public void The_Hurst_exponent_and_the_spectrum_of_Fourier_surfaces_are_found(double hurst)
    {
        ScanAnalysis Run(int seed) => Analyzer.Analyze(Scan.FromHeights(FourierSurface.Of(128, hurst, seed, 1e-3, 0.08, -0.05), 1, 1));
        ScanAnalysis[] runs = [.. Enumerable.Range(0, 12).Select(Run)];
        Assert.That(runs.Average(run => run.Hurst!.Exponent), Is.EqualTo(hurst).Within(0.025));
        Assert.That(runs.Count(run => run.Hurst!.Interval.Contains(hurst)), Is.AtLeast(10));
        Assert.That(runs.Select(run => run.Hurst!.IsPowerLaw), Is.All.True);

        IEnumerable<SpectrumBin> bins = runs.SelectMany(run => run.Coefficients.Spectrum().Bins);
        double OverExpected(SpectrumBin bin) => bin.Density / (1e-3 * Math.Pow(Math.Tau / bin.Wavelength, -2 - 2 * hurst));
        Assert.That(bins.Where(bin => bin.Wavelength is > 5 and < 12).Average(OverExpected), Is.EqualTo(1).Within(0.1));
    }

    [Test]
    public void A_roll_off_is_warned_of_and_a_range_below_it_gives_the_exponent()
    {
        Json("generate --hurst 0.7 --rms 0.01 --radius 10 --wavelengths 0.45,20 --roll-off 1.6 -o @a.scha.json");
        Json("reconstruct @a.scha.json --size 0.07 -o @a.ply");
        JsonNode whole = Json("analyze @a.ply --patch disc --max-index 60");
        JsonNode part = Json("analyze @a.ply --patch disc --max-index 60 --hurst-range 0.5,1.5");
        Assert.That(whole["warnings"]!.ToJsonString(), Does.Contain("no power law"));
        Assert.That(part["warnings"]!.AsArray(), Is.Empty);
        Assert.That(part["hurst_interval"]![0].Number(), Is.AtMost(0.7));
        Assert.That(part["hurst_interval"]![1].Number(), Is.AtLeast(0.7));
    }

    [Test]
    public void A_sine_wave_on_a_bowl_has_its_known_statistics()
    {
        Stl("bowl.stl", Shapes.Disc(10, 0.15, (x, y) => 0.02 * (x * x + 0.5 * y * y) + 0.01 * Math.Sin(Math.Tau * y / 2)));
        JsonNode found = Json("analyze @bowl.stl --form quadric --spectrum @psd.csv");
        Assert.That(found["sq"].Number(), Is.EqualTo(0.01 / Math.Sqrt(2)).Within(2).Percent);
        Assert.That(found["sdq"].Number(), Is.EqualTo(0.01 * Math.PI / Math.Sqrt(2)).Within(3).Percent);
        Assert.That(new[] { found["skewness"].Number(), found["kurtosis"].Number() }, Is.EqualTo(new[] { 0, 1.5 }).Within(0.06));

        // The columns are the wavelength, q and the density.
        IEnumerable<double[]> rows = File.ReadLines(At("psd.csv")).Skip(1).Select(line => Array.ConvertAll(line.Split(','), Tools.Parse));
        double[] peak = rows.MaxBy(row => row[2])!;
        Assert.That(peak[0], Is.EqualTo(2).Within(15).Percent);
    }

    [Test]
    public void Notes_and_warnings_have_their_codes_and_name_properties()
    {
        Scan bowl = Scan.FromMesh(Shapes.Disc(1, 0.1, (x, y) => x * x + y * y));
        ScanAnalysis found = Analyzer.Analyze(bowl);
        Diagnostic curved = found.Diagnostics.Single(diagnostic => diagnostic.Option == nameof(AnalysisOptions.Form));
        Assert.That((curved.Severity, curved.Code), Is.EqualTo((Severity.Warning, DiagnosticCode.FormLeft)));
        Assert.That(curved.Message, Does.Contain("Form = Form.Quadric"));
        Assert.That(found.Warnings, Has.Member(curved.Message));
        Assert.That(found.Notes, Has.Some.Contain("carry indices up to").And.No.Member(curved.Message));
    }

    [TestCase("--grid equilateral", 0.8), TestCase("--grid rosca", 0.5)]
    public void The_reconstruction_lies_on_the_scan(string grid, double leastQuality)
    {
        Stl("scan.obj", Shapes.Disc(3, 0.06, Waves).Moved(p => p.Rotated(Vector3d.UnitX, 0.7) + new Vector3d(5, 6, 7)));
        Json("analyze @scan.obj --patch disc -o @a.scha.json");
        Json($"reconstruct @a.scha.json {grid} --size 0.05 -o @back.stl");
        Assert.That(Json("compare @scan.obj @back.stl")["rmse"].Number(), Is.LessThan(0.03 * Json("info @a.scha.json")["sq"].Number()));
        Assert.That(MeshFile.Read(At("back.stl")).Triangles().Min(t => t.Quality), Is.GreaterThan(leastQuality));
    }

    [Test]
    public void Distances_between_known_surfaces_are_exact()
    {
        Stl("a.stl", Shapes.Disc(1, 0.1, (_, _) => 0));
        Stl("b.ply", Shapes.Disc(1, 0.1, (x, _) => 0.01 * x));
        JsonNode found = Json("compare @a.stl @b.ply");
        Assert.That(
            new[] { found["rmse"].Number(), found["mean"].Number(), found["hausdorff"].Number() },
            Is.EqualTo(new[] { 0.005, 0.04 / (3 * Math.PI), 0.01 }).Within(0.5).Percent
        );
    }

    [Test]
    public void Analysing_a_meshed_face_gives_the_spectrum_that_went_in()
    {
        Coefficients source = new SelfAffineSurface
        {
            Hurst = 0.8,
            Rms = 0.05,
            Radius = 10,
            Wavelengths = new(1.5, 6),
            Seed = 4,
        }.Generate();
        AssertSpectrumSurvivesMeshing(source, new(1.5, 6), Donor.Load(Cad("puck.step", "Cylinder(1) = {0, 0, 0, 0, 0, 3, 9.99};")));
    }

    [Test]
    public void As_the_paper_finds_a_flat_patch_suits_the_cap_better_than_the_hemisphere() =>
        Assert.That(HemisphereOverCap(Scan.FromMesh(Shapes.Disc(3, 0.08, Waves))), Is.InRange(1.5, 30));

    /// <summary>The ratio of the distances from the two reconstructions to the scan, at K = 15.</summary>
    internal static double HemisphereOverCap(Scan scan)
    {
        double Error(Basis basis)
        {
            Coefficients fitted = Analyzer.Analyze(scan, new() { Basis = basis, MaxIndex = 15 }).Coefficients;
            Scan reconstructed = Scan.FromMesh(fitted.Reconstruct());
            return SurfaceDistance.EachWay(reconstructed, scan, default).There!.Value.Rmse;
        }

        return Error(Basis.Hemisphere) / Error(Basis.Cap);
    }

    [Test, Category(Corpus.Category)]
    public void The_rock_joint_goes_onto_a_block_and_comes_back()
    {
        Coefficients rock = Analyzer.Analyze(Scan.Load(Corpus.At("data/scans/rock_joint_grasselli.stl"))).Coefficients;
        AssertSpectrumSurvivesMeshing(
            rock,
            new(2, 8),
            Donor.Load(Cad("puck.step", $"Cylinder(1) = {{0, 0, 0, 0, 0, 4, {(0.999 * rock.Radius).Text()}}};"))
        );
        rock.Save(At("rock.scha.json"));
        Stl("block.stl", Shapes.Box(16, 16, 6));
        Json("mesh @block.stl --face z=max --roughness @rock.scha.json --wavelengths 2,8 -o @block.inp");
        Assert.That(Corpus.Audit(At("block.inp"))["volume"].Number(), Is.EqualTo(1536).Within(1).Percent);
    }

    private static void AssertSpectrumSurvivesMeshing(Coefficients source, Interval band, Donor puck)
    {
        VolumeMesh mesh = Mesher.Mesh(
            puck,
            new("z=max")
            {
                Roughness = new(source) { Wavelengths = band, Fade = 0 },
            }
        );
        var window = new Window { Wavelengths = band };
        Coefficients back = Analyzer
            .Analyze(Scan.FromPoints(mesh.NodesOn("rough")), new() { Radius = source.Radius, MaxIndex = source.MaxIndex })
            .Coefficients;
        double[] Densities(Coefficients coefficients) => [.. coefficients.Spectrum(window).Bins.Select(bin => bin.Density)];
        Assert.That(Densities(back), Has.Length.EqualTo(Densities(source).Length));
        Stated.Errors("the density in each ring", Densities(back).Zip(Densities(source), Stated.PercentOff), (-1, 1));
    }
}

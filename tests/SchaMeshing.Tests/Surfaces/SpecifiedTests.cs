using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace SchaMeshing.Tests;

/// <summary>Roughness as a drawing gives it, and requests that cannot be met.</summary>
public class SpecifiedTests : Scratch
{
    private const string Micro = "--face z=max --hurst 0.8 --rms 1um --wavelengths 20um,500um";

    [TestCase(-1, 5, 4, null, 1)]
    [TestCase(0.8, 3, 0.25, 0, 2)]
    [TestCase(-2, 12, 14, 0, 3)]
    [TestCase(-0.5, 2.5, 1, null, 4)]
    public void A_face_ten_waves_wide_has_what_was_asked_at_its_nodes(
        double skewness,
        double kurtosis,
        double anisotropy,
        double? fade,
        long seed
    )
    {
        var roughness = new Roughness(0.8, new(0.4, 1))
        {
            Sa = 0.004,
            Skewness = skewness,
            Kurtosis = kurtosis,
            Anisotropy = anisotropy,
            Fade = fade,
            Seed = seed,
        };

        VolumeMesh mesh = Mesher.Mesh(Donor.Box(10, 10, 1), new("z=max") { Roughness = roughness }, new() { Size = 0.1, Growth = 1 });

        var got = NodeFigures.Of(mesh, p => p);
        Assert.That(got.Sa, Is.EqualTo(0.004).Within(2).Percent);
        Assert.That(new[] { got.Skewness, got.Kurtosis }, Is.EqualTo(new[] { skewness, kurtosis }).Within(3).Percent);
        Assert.That(got.Anisotropy, Is.EqualTo(anisotropy).Within(10).Percent);
    }

    [Test]
    public void The_reported_figures_are_those_of_the_nodes_and_Sz_is_met()
    {
        Cad("part.brep", "Box(1) = {0, 0, -1, 5, 5, 1};");

        JsonNode face = Json(
            "mesh @part.brep --face z=max --hurst 0.7 --wavelengths 0.6,2 --sz 40um --fade 0 --size 0.1 --growth 1 -o @a.inp"
        )["faces"]!["rough"]!;

        double[] heights = Array.ConvertAll(new InpMesh(At("a.inp")).NodesOf("rough"), node => node.Z);
        Assert.That(heights.Max() - heights.Min(), Is.EqualTo(0.04).Within(2).Percent);
        double mean = heights.Average();
        double sq = heights.Select(height => height - mean).Rms();
        Assert.That(face["mean"].Number(), Is.EqualTo(mean).Within(0.02 * sq));
        Assert.That(face["sa"].Number(), Is.EqualTo(heights.Average(height => Math.Abs(height - mean))).Within(2).Percent);
        Assert.That(face["skewness"].Number(), Is.EqualTo(heights.Average(height => Math.Pow((height - mean) / sq, 3))).Within(0.05));
        Assert.That(face["kurtosis"].Number(), Is.EqualTo(heights.Average(height => Math.Pow((height - mean) / sq, 4))).Within(3).Percent);
        Assert.That(face["meshed"]!["sdq"].Number(), Is.EqualTo(face["sdq"].Number()).Within(2).Percent);
        Assert.That(face["source"]!["kurtosis"].Number(), Is.EqualTo(3));
    }

    [Test]
    public void Generate_gives_a_file_the_same_figures()
    {
        Json("generate --hurst 0.8 --ra 2um --radius 5 --wavelengths 0.3,1 --skewness -1 --kurtosis 5 --anisotropy 4 -o @a.scha.json");

        IHeightField field = Coefficients.Load(At("a.scha.json")).ToHeightField(LengthUnit.Millimetre);

        var inner = NodeFigures.Of((x, y) => field.HeightAt(x - 3.5, y - 3.5), 7, 7, 0.03);
        Assert.That(
            new[] { inner.Sa, inner.Skewness, inner.Kurtosis, inner.Anisotropy },
            Is.EqualTo(new[] { 0.002, -1, 5, 4 }).Within(20).Percent
        );
        SurfaceStatistics whole = new FieldSurvey(field, null).Statistics();
        Assert.That(
            new[] { whole.Sa, whole.Skewness, whole.Kurtosis, whole.Anisotropy },
            Is.EqualTo(new[] { 0.002, -1, 5, 4 }).Within(6).Percent
        );
    }

    [TestCase(1000, 0.5), TestCase(100_000, 0.8)]
    public void A_wide_band_has_its_power_law_at_every_scale(double ratio, double hurst)
    {
        var laid = LaidOn.Plate(100, 100, new(hurst, new(10 / ratio, 10)) { Rms = 0.01, Fade = 0 });
        double Differences(double lag) =>
            Enumerable
                .Range(0, 8000)
                .Select(i => (X: i * 0.7548777 % 1 * 95, Y: i * 0.5698403 % 1 * 95))
                .Select(p => laid.OnPlate(p.X + lag, p.Y) - laid.OnPlate(p.X, p.Y))
                .Rms();

        // The mean square difference over a lag is 2 ∫ C (1 − J0) over the band.
        double Expected(double lag)
        {
            double[] numbers = [.. Enumerable.Range(0, 4000).Select(i => Math.Tau / 10 * Math.Pow(ratio, (i + 0.5) / 4000))];
            double sum = numbers.Sum(q => Math.Pow(q, -2 * hurst) * (1 - MathNet.Numerics.SpecialFunctions.BesselJ(0, q * lag)));
            return 0.01 * Math.Sqrt(2 * sum / numbers.Sum(q => Math.Pow(q, -2 * hurst)));
        }

        double[] lags = [1 / ratio, 20 / ratio, 0.1, 2];
        Assert.That(lags.Select(Differences), Is.EqualTo(lags.Select(Expected)).Within(5).Percent);
        Assert.That(laid.Warnings, Is.Empty);
    }

    [Test]
    public void Random_heights_keep_a_shafts_diameter([Values(1, 2, 3)] long seed, [Values(null, 0)] double? fade)
    {
        var laid = new LaidOn(
            Donor.Cylinder(1.5, 4),
            "type=cylinder",
            new(0.8, new(1.5, 6))
            {
                Rms = 0.02,
                Seed = seed,
                Fade = fade,
            }
        );

        double mean = Enumerable
            .Range(0, 200 * 100)
            .Average(i => laid.OnShaft(1.5, i % 200 * 1.5 * Math.Tau / 200, (i / 200 + 0.5) * 0.04));

        Assert.That(mean, Is.Zero.Within(0.005 * 0.02));
    }

    [Test]
    public void A_skewness_gives_a_short_shaft_no_lay([Values(1, 2, 3)] long seed)
    {
        var laid = new LaidOn(
            Donor.Cylinder(0.6, 2),
            "type=cylinder",
            new(0.8, new(0.4, 2))
            {
                Sa = 0.002,
                Skewness = -1,
                Seed = seed,
                Fade = 0,
            }
        );

        Assert.That(NodeFigures.Of((x, y) => laid.OnShaft(0.6, x, y), 3.77, 2, 0.02).Anisotropy, Is.InRange(1 / 1.3, 1.3));
    }

    [Test]
    public void One_wavelength_is_a_band_too() =>
        Assert.That(
            LaidOn.Plate(10, 10, new(0.8, new(1, 1)) { Rms = 0.01, Fade = 0 }).Field.Sdq,
            Is.EqualTo(0.01 * Math.Tau).Within(5).Percent
        );

    [Test]
    public void A_level_holds_along_the_normal_whichever_way_the_heights_go()
    {
        var roughness = new Roughness(0.8, new(1, 2))
        {
            Rms = 0.02,
            Direction = new(0, 1, 1),
            Fade = 0,
        };

        VolumeMesh mesh = Mesher.Mesh(Donor.Box(5, 5, 2), new("z=max") { Roughness = roughness }, new() { Growth = 1 });

        Assert.That(NodeFigures.Of(mesh, p => p).Sq, Is.EqualTo(0.02).Within(2).Percent);
    }

    [Test]
    public void A_region_that_is_narrower_than_the_band_gets_a_warning()
    {
        var laid = new LaidOn(Donor.Box(50, 50, 10), "z=max", new(0.8, new(0.02, 0.5)) { Rms = 0.001 }, Region.Ball(new(25, 25, 10), 0.1));

        Assert.That(laid.Diagnostics.Single().Message, Does.Contain("Sdq of 0.068").And.Contain("Region"));
    }

    [Test]
    public void Micro_roughness_is_refused_with_a_region_and_a_band_that_fit()
    {
        Cad("part.brep", "Box(1) = {0, 0, 0, 50, 50, 10};");

        string said = Refusal($"mesh @part.brep {Micro} -o @a.inp");

        double radius = Tools.Parse(Regex.Match(said, @"--region ball=25,25,10,([\d.]+) ").Groups[1].Value);
        double shortest = Tools.Parse(Regex.Match(said, @"--wavelengths ([\d.]+),0.5 ").Groups[1].Value);
        double Estimate(string keys)
        {
            Put(
                "job.toml",
                $"body.a = {{ box = [50, 50, 10] }}\nface.top = {{ body = \"a\", select = \"z=max\", hurst = 0.8, rms = 0.001, {keys} }}"
            );
            return Json("run @job.toml --check")["elements"].Number();
        }
        Assert.That(Estimate($"wavelengths = [0.02, 0.5], region = {{ ball = [25, 25, 10, {radius.Text()}] }}"), Is.InRange(8e6, 2e7));
        Assert.That(Estimate($"wavelengths = [{shortest.Text()}, 0.5]"), Is.InRange(8e6, 2e7));
    }

    [Test]
    public void Generate_warns_of_a_band_that_its_disc_cannot_hold() =>
        Assert.That(
            Json("generate --hurst 0.8 --rms 1um --radius 2.3 --wavelengths 0.5,50 -o @a.scha.json")["warnings"]![0]!.ToString(),
            Does.Contain("only up to 4.725")
        );

    [TestCase("--rms 1e308", "is only 6 across")]
    [TestCase("--sa 1e30", "Check --sa")]
    [TestCase("--rms-slope 500", "across")]
    [TestCase("--rms 1e-30", "lost in the digits")]
    [TestCase("--rms 0.02 --direction +x", "right angles")]
    [TestCase("--rms 0.02 --ra 0.02", "--rms and --ra each set")]
    [TestCase("--rms 0.02 --skewness 2 --kurtosis 4", "above 5")]
    [TestCase("--rms 0.02 --anisotropy 0", "--anisotropy must be")]
    [TestCase("--rms 0.02 --lay circular", "--anisotropy is missing")]
    [TestCase("--rms 0.02 --spacing 1", "--spacing is for a scan")]
    [TestCase("--rms 0.02 --form quadric", "--form is taken off a scan")]
    public void A_request_that_cannot_be_met_is_refused(string options, string cause)
    {
        Cad("part.brep", "Box(1) = {0, 0, 0, 4, 4, 2};");

        Assert.That(Refusal($"mesh @part.brep --face z=max --hurst 0.8 --wavelengths 2,4 {options} -o @a.inp"), Does.Contain(cause));
    }
}

using System.Text.Json;
using System.Text.Json.Nodes;
using Cake.SchaMeshing;

namespace SchaMeshing.Tests;

/// <summary>Line profiles, and what <c>scha</c> shows.</summary>
public class TextureCommandTests : Scratch
{
    private const double Amplitude = 0.002;
    private const double Wavenumber = Math.Tau / 0.08;

    private static readonly JsonSerializerOptions AsCakeReads = new() { PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower };

    [Test]
    public void A_profile_is_measured_between_its_run_in_and_its_run_out()
    {
        PutProfile(x => Amplitude * Math.Cos(Wavenumber * x) + 0.002 * Math.Sin(x / 2) + 0.01 * x);
        JsonNode json = Json("analyze @trace.txt --long-cutoff 0.8 --jrc-step 20um");
        Assert.That(json.AsObject().Select(pair => pair.Key), Is.EqualTo("unit scan profile notes warnings diagnostics".Split(' ')));

        (string Key, double Value)[] exact =
        [
            ("evaluation_length", 4),
            ("sampling_length", 0.8),
            ("sampling_lengths", 5),
            ("ra", 2 / Math.PI * Amplitude),
            ("rq", Amplitude / Math.Sqrt(2)),
            ("rz", 2 * Amplitude),
            ("rt", 2 * Amplitude),
            ("rp", Amplitude),
            ("rku", 1.5),
            ("rdq", Amplitude * Wavenumber / Math.Sqrt(2)),
            ("z2", Amplitude / 0.02),
        ];
        foreach ((string key, double value) in exact)
            Assert.That(json["profile"]![key].Number(), Is.EqualTo(value).Within(1).Percent, key);
        Assert.That(json["profile"]!["jrc"], Is.Null, "a Z2 of 0.1 is just below the scale");
    }

    [Test]
    public void Rz_is_a_mean_over_fifths_and_Rt_is_not()
    {
        PutProfile(x => (Math.Abs(x - 2.4) < 0.4 ? 6 : 1) * Amplitude * Math.Cos(Wavenumber * x));
        Outcome outcome = Scha("analyze @trace.txt");
        Assert.That(outcome.Succeeded(), Does.Match(@"Rz (8|7\.99\d|8\.00\d) µm").And.Match(@"Rt (24|23\.99|24\.01) µm"));
        Assert.That(outcome.Error, Does.Contain("Without --long-cutoff"));
    }

    [Test]
    public void A_gap_in_a_profile_does_not_count()
    {
        IEnumerable<double> places = Enumerable.Range(0, 4000).Select(i => i * 0.001);
        var scan = Scan.FromProfile(places.Select(x => (x, x is > 1.59 and < 2.41 ? double.NaN : Amplitude * Math.Cos(Wavenumber * x))));
        ProfileParameters profile = TextureParameters.Of(scan).Profile!;
        Assert.That(profile.Rq, Is.EqualTo(Amplitude / Math.Sqrt(2)).Within(1).Percent);
        Assert.That(profile.Rz, Is.EqualTo(2 * Amplitude).Within(1).Percent);
        Assert.That(profile.SamplingLengthCount, Is.EqualTo(4));
    }

    [Test, Category(Corpus.Category)]
    public void A_stylus_trace_has_the_figures_of_its_heights_about_their_line()
    {
        JsonNode profile = Json($"analyze {Corpus.At("data/instruments/xy-4.txt")}")["profile"]!;
        Assert.That(profile["ra"].Number(), Is.EqualTo(0.004026).Within(5e-7));
        Assert.That(profile["rq"].Number(), Is.EqualTo(0.007792).Within(5e-7));
    }

    [TestCase("-o @a.scha.json", "--roughness")]
    [TestCase("--spectrum @a.csv", "--roughness")]
    [TestCase("--report @a.html", "--roughness")]
    [TestCase("--radius 1", "line profile")]
    [TestCase("--short-cutoff 1 --long-cutoff 0.5", "must be below")]
    [TestCase("--jrc-step 0", "--jrc-step must be above zero")]
    public void What_a_profile_cannot_give_is_refused(string flags, string message)
    {
        PutProfile(Math.Sin);
        Assert.That(Refusal("analyze @trace.txt " + flags), Does.Contain(message));
    }

    [Test]
    public void The_cut_offs_change_the_figures_and_not_the_coefficients()
    {
        Put("map.txt", MadeScans.Text(MadeScans.Heights(MadeScans.Isotropic(), 60, 50, 0.1, 0.1)));
        const string command = "analyze @map.txt --spacing 0.1 --max-index 8";
        JsonNode plain = Json(command + " -o @a.scha.json");
        JsonNode filtered = Json(command + " -o @b.scha.json --long-cutoff 800um");
        Assert.That(File.ReadAllText(At("b.scha.json")), Is.EqualTo(File.ReadAllText(At("a.scha.json"))));
        Assert.That(filtered["iso_25178"]!["sq"].Number(), Is.LessThan(0.7 * plain["iso_25178"]!["sq"].Number()));
        Assert.That(filtered["iso_25178"]!["long_cutoff"].Number(), Is.EqualTo(0.8).Within(1e-12));
        Assert.That(
            Scha(command).Succeeded(),
            Does.Contain("all of the scan, 3000 points on 30 mm²; no filter").And.Match(@"Sa [\d.]+ µm")
        );

        SchaAnalysis read = plain.Deserialize<SchaAnalysis>(AsCakeReads)!;
        Assert.That(read.Iso25178!.Smr1, Is.EqualTo(plain["iso_25178"]!["smr1"].Number()));
        Assert.That(read.Rock!.Directions[2].Z2, Is.EqualTo(plain["rock"]!["directions"]![2]!["z2"].Number()));
    }

    [TestCase(0.0005774, LengthUnit.Millimetre, "0.5774 µm")]
    [TestCase(-3.5e-8, LengthUnit.Metre, "-35 nm")]
    [TestCase(0.099999999, LengthUnit.Millimetre, "0.1 mm")]
    [TestCase(2500, LengthUnit.Micrometre, "2.5 mm")]
    [TestCase(250, LengthUnit.Centimetre, "2.5 m")]
    [TestCase(0, LengthUnit.Millimetre, "0 mm")]
    [TestCase(32e-6, LengthUnit.Inch, "32 µin")]
    [TestCase(0.02, LengthUnit.Inch, "0.02 in")]
    [TestCase(0.0005, null, "0.0005 units")]
    public void A_length_is_shown_in_the_unit_that_suits_it(double length, LengthUnit? model, string shown) =>
        Assert.That(DisplayUnit.Length(length, model), Is.EqualTo(shown));

    /// <summary>4.8 mm at steps of 1 µm.</summary>
    private void PutProfile(Func<double, double> height) =>
        Put("trace.txt", string.Join('\n', Enumerable.Range(0, 4800).Select(i => $"{(i * 0.001).Text()} {height(i * 0.001).Text()}")));
}

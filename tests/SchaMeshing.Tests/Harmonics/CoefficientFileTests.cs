namespace SchaMeshing.Tests;

public class CoefficientFileTests : Scratch
{
    private const string Least = """
        { "format": "scha-coefficients", "version": 1, "basis": "cap", "half_angle_deg": 10, "max_index": 2, "radius": 5,
          "owner": { "lab": "Ü" }, "channels": { "z": [0, 0, 0, 0, 0.3, 0, 0, 0, 0.4] } }
        """;

    [Test]
    public void The_least_file_opens_and_keeps_further_keys()
    {
        var c = Coefficients.Load(Put("a.scha.json", Least));
        Assert.That((c.Unit, c.Frame, c.X), Is.EqualTo(default((LengthUnit?, Frame?, IReadOnlyList<double>?))));
        Assert.That(c.Spectrum().Sq, Is.EqualTo(0.5).Within(1e-15));
        c.Save(At("b.scha.json"));
        Assert.That(Coefficients.Load(At("b.scha.json")).Extras["owner"]!["lab"]!.ToString(), Is.EqualTo("Ü"));
    }

    [Test]
    public void Saving_loses_no_digit()
    {
        Coefficients c = new SelfAffineSurface
        {
            Hurst = 0.3,
            Rms = 1e-7,
            Radius = 1.0 / 3,
            Wavelengths = new(0.1, 1),
            Unit = LengthUnit.Inch,
        }.Generate();
        c.Save(At("a.scha.json"));
        var back = Coefficients.Load(At("a.scha.json"));
        Assert.That(back.Z, Is.EqualTo(c.Z));
        Assert.That((back.Radius, back.Unit), Is.EqualTo((c.Radius, c.Unit)));
    }

    [TestCase("\"version\": 1", "\"version\": 2", "Update SchaMeshing")]
    [TestCase("\"max_index\": 2", "\"max_index\": 3", "must hold 16 numbers, but holds 9")]
    [TestCase("\"radius\": 5", "\"radius\": -5", "\"radius\" must be")]
    [TestCase("\"radius\": 5,", "", "\"radius\" is missing")]
    [TestCase("\"radius\": 5", "\"radius\": 5, \"unit\": \"ft\"", "is not a unit")]
    [TestCase("0.3", "\"x\"", "entry 4 of channel \"z\"")]
    [TestCase("scha-coefficients", "other", "is no coefficient file")]
    [TestCase("0.4] } }", "0.", "line 2")]
    public void A_faulty_file_is_refused_with_the_cause(string good, string bad, string message)
    {
        Put("a.scha.json", Least.Replace(good, bad, StringComparison.Ordinal));
        Assert.That(Refusal("info @a.scha.json"), Does.Contain("a.scha.json").And.Contain(message));
    }
}

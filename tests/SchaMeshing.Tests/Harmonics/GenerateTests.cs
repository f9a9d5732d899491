namespace SchaMeshing.Tests;

public class GenerateTests : Scratch
{
    private static readonly SelfAffineSurface Usual = new()
    {
        Hurst = 0.8,
        Rms = 0.05,
        Radius = 20,
        Wavelengths = new(2, 10),
        Seed = 7,
    };

    [Test]
    public void The_band_is_complete_at_the_lowest_index_that_can_hold_it()
    {
        Coefficients c = Usual.Generate();
        Assert.That(c.Wavelength(c.MaxIndex, c.MaxIndex), Is.LessThanOrEqualTo(2));
        Assert.That(c.Wavelength(c.MaxIndex - 1, c.MaxIndex - 1), Is.GreaterThan(2));
        Assert.That(c.Z.Select((q, entry) => q != 0 == (c.WavelengthOf(entry) is >= 2 and <= 10)), Is.All.True);
    }

    [Test]
    public void Heights_and_slopes_on_the_disc_are_those_of_the_spectrum()
    {
        Coefficients c = Usual.Generate();
        const int count = 50_000;
        static (double X, double Y) OnSpiral(int i)
        {
            double r = 19.999 * Math.Sqrt((i + 0.5) / count);
            return (r * Math.Cos(2.399963 * i), r * Math.Sin(2.399963 * i));
        }

        (double X, double Y)[] points = [.. Enumerable.Range(0, count).Select(OnSpiral)];
        double[] z = c.HeightsAt(points);
        double[] east = c.HeightsAt([.. points.Select(p => (p.X + 1e-4, p.Y))]);
        double[] north = c.HeightsAt([.. points.Select(p => (p.X, p.Y + 1e-4))]);
        Assert.That(z.Rms(), Is.EqualTo(0.05).Within(0.5).Percent);
        Assert.That(
            z.Select((h, i) => double.Hypot(east[i] - h, north[i] - h) / 1e-4).Rms(),
            Is.EqualTo(c.Spectrum().Sdq).Within(0.5).Percent
        );
    }

    [Test]
    public void A_wider_band_keeps_the_same_long_waves()
    {
        Coefficients narrow = Usual.Generate();
        Coefficients wide = (Usual with { Wavelengths = new(1, 10) }).Generate();
        double[] ratios = [.. narrow.Z.Zip(wide.Z).Where(pair => pair.First != 0).Select(pair => pair.Second / pair.First)];
        Assert.That(ratios, Has.Length.GreaterThan(500).And.All.EqualTo(ratios[0]).Within(1e-9));
        Assert.That((Usual with { Seed = 8 }).Generate().Z, Is.Not.EqualTo(narrow.Z));
    }

    [Test]
    public void The_spectrum_is_a_power_law_below_the_roll_off_and_flat_above()
    {
        SelfAffineSurface rolledOff = Usual with { Wavelengths = new(1, 6), RollOff = 2.5 };
        SpectrumBin[] bins = [.. Enumerable.Range(0, 10).SelectMany(seed => (rolledOff with { Seed = seed }).Generate().Spectrum().Bins)];
        double Slope(Predicate<SpectrumBin> range)
        {
            SpectrumBin[] chosen = Array.FindAll(bins, range);
            double[] logWavelengths = Array.ConvertAll(chosen, bin => Math.Log(bin.Wavelength));
            double[] logDensities = Array.ConvertAll(chosen, bin => Math.Log(bin.Density));
            return MathNet.Numerics.Fit.Line(logWavelengths, logDensities).B;
        }

        Assert.That(Slope(bin => bin.Wavelength < 2.4), Is.EqualTo(2 + 2 * 0.8).Within(0.1));
        Assert.That(Slope(bin => bin.Wavelength > 2.6), Is.EqualTo(0).Within(0.3));
    }

    [Test]
    public void A_new_realisation_has_the_same_spectrum_and_other_heights()
    {
        Coefficients c = Usual.Generate();
        double[] other = Realisation.Of(c.Heights, 1);
        Assert.That(new Spectrum(c, other).Sdq, Is.EqualTo(c.Spectrum().Sdq).Within(1e-12));
        Assert.That(other.Zip(c.Z, (a, b) => a * b).Sum() / (0.05 * 0.05), Is.EqualTo(0).Within(0.3));
    }

    [Test]
    public void Info_reports_what_generate_was_asked_for()
    {
        Json("generate --hurst 0.5 --rms 20um --radius 1cm --wavelengths 1,5 --seed 2 -o @a.scha.json");
        var info = Json("info @a.scha.json");
        Assert.That(info["sq"].Number(), Is.EqualTo(0.02).Within(1e-12));
        Assert.That(info["radius"].Number(), Is.EqualTo(10));
        Assert.That(info["wavelengths"].Numbers(), Is.EqualTo(new[] { 1.0, 5 }).Within(0.1));
        Assert.That(Json("info @a.scha.json --unit um")["sq"].Number(), Is.EqualTo(20).Within(1e-9));
    }

    [Test]
    public void A_library_user_is_told_of_properties_and_given_a_code()
    {
        SelfAffineSurface reversed = Usual with { Wavelengths = new(5, 1) };
        Diagnostic error = Assert.Throws<InputException>(() => reversed.Generate())!.Diagnostic;
        Assert.That(error.Code, Is.EqualTo(DiagnosticCode.InvalidValue));
        Assert.That(error.Option, Is.EqualTo(nameof(SelfAffineSurface.Wavelengths)));
        Assert.That(error.Message, Does.StartWith("Wavelengths = new(5, 1) is empty"));
    }

    [TestCase("--hurst 1.5 --wavelengths 1,5", "--hurst must be from 0 to 1")]
    [TestCase("--hurst 0.5 --wavelengths 5,1", "shortest wavelength first")]
    [TestCase("--hurst 0.5 --wavelengths 0.01,5", "Lower --radius")]
    [TestCase("--hurst 0.5 --wavelengths 100,500", "holds no mode")]
    [TestCase("--hurst 0,5 --wavelengths 1,5", "is not a number")]
    public void A_bad_request_names_its_option(string options, string message) =>
        Assert.That(Refusal($"generate --rms 1 --radius 10 {options} -o @a.scha.json"), Does.Contain(message));
}

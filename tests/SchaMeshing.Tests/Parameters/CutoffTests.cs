namespace SchaMeshing.Tests;

public class CutoffTests
{
    [TestCase(1, 0)]
    [TestCase(1, 40)]
    [TestCase(1.7, 90)]
    [TestCase(0.6, 135)]
    public void The_filter_passes_what_the_standard_says_in_every_direction(double wavelength, double degrees)
    {
        (double sin, double cos) = double.SinCosPi(degrees / 180);
        double[] before =
        [
            .. MadeScans.Heights((x, y) => Math.Cos(Math.Tau * (x * cos + y * sin) / wavelength), 100, 60, 0.05, 0.1).Cast<double>(),
        ];
        var map = new HeightMap(100, 60, 0.05, 0.1, [.. before]);
        GaussianFilter.Smooth(map, cutoff: 1, CancellationToken.None);

        double transmission = Math.Pow(0.5, 1 / (wavelength * wavelength));
        foreach (int cell in Enumerable.Range(0, before.Length).Where(cell => map[cell] is { X: > 1 and < 3.9, Y: > 1 and < 4.9 }))
            Assert.That(map.Heights[cell], Is.EqualTo(transmission * before[cell]).Within(1e-5));
    }

    [Test]
    public void A_slope_passes_unchanged_at_edges_and_gaps()
    {
        static double Height(double x, double y) =>
            double.Hypot(x - 20, y - 9) < 8 || (x + 3 * y) % 7 == 0 ? double.NaN : 1e-9 * (5 + x - 2 * y);
        double[] before = [.. MadeScans.Heights(Height, 50, 40, 1, 1).Cast<double>()];
        var map = new HeightMap(50, 40, 1, 1, [.. before]);
        GaussianFilter.Smooth(map, cutoff: 15, CancellationToken.None);
        Assert.That(map.Heights, Is.EqualTo(before).Within(1e-16));
    }

    [Test]
    public void The_cut_offs_keep_the_waves_between_them()
    {
        static double Wave(double x, double wavelength) => Math.Cos(Math.Tau * x / wavelength);
        Scan scan = MadeScans.Map((x, y) => 0.02 * Wave(x, 0.05) + 0.01 * Wave(y, 0.5) + 0.02 * Wave(x - y, 20), 700, 700, 0.01);
        ArealParameters areal = TextureParameters.Of(scan, new() { ShortCutoff = 0.2, LongCutoff = 1 }).Areal!;

        double transmission = Math.Pow(0.5, Math.Pow(0.2 / 0.5, 2)) * (1 - Math.Pow(0.5, Math.Pow(1 / 0.5, 2)));
        Assert.That(areal.Sq, Is.EqualTo(transmission * 0.01 / Math.Sqrt(2)).Within(2).Percent);
        Assert.That(areal.Std, Is.EqualTo(90).Within(0.2));
    }

    [TestCase(0.2, "points are 0.1 mm apart")]
    [TestCase(9, "only 4 mm across")]
    public void A_cut_off_that_the_scan_cannot_carry_gets_a_warning(double cutoff, string cause)
    {
        var texture = TextureParameters.Of(MadeScans.Map(MadeScans.Isotropic(), 40, 40, 0.1), new() { LongCutoff = cutoff });
        Diagnostic warning = texture.Diagnostics.Single(diagnostic => diagnostic.Severity == Severity.Warning);
        Assert.That(warning.Option, Is.EqualTo(nameof(TextureOptions.LongCutoff)));
        Assert.That(warning.Message, Does.Contain(cause));
    }
}

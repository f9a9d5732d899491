using System.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;
using MathNet.Numerics.RootFinding;

namespace SchaMeshing.Tests;

/// <summary>The figures of ISO 25178-2 on surfaces for which they are known.</summary>
public class ClosedFormTests
{
    private const double Amplitude = 0.05;

    /// <summary>In radians of a sinusoid, where its autocorrelation is 0.2.</summary>
    private static readonly double Decay = Math.Acos(0.2);

    [TestCase(30, 0.02, 0.02)]
    [TestCase(112.3, 0.015, 0.025)]
    public void A_tilted_sinusoid_at_an_angle(double degrees, double stepX, double stepY)
    {
        const double wavenumber = Math.Tau / 0.63;
        const double slope = Amplitude * wavenumber;
        (double sin, double cos) = double.SinCosPi(degrees / 180);
        double Height(double x, double y) => Amplitude * Math.Cos(wavenumber * (x * cos + y * sin)) + 0.01 * x - 0.02 * y + 7;
        var texture = TextureParameters.Of(Scan.FromHeights(MadeScans.Heights(Height, 900, 700, stepX, stepY), stepX, stepY));

        // The flattest secant starts at a crest or ends in a trough, so one of Spk and Svk is 0.
        double core = (1 - Math.Cos(0.4 * Math.PI)) / 0.4;
        double beyond = Math.Acos(core - 1);
        ArealParameters areal = texture.Areal!;
        Agree(
            (areal.Sa, 2 / Math.PI * Amplitude),
            (areal.Sq, Amplitude / Math.Sqrt(2)),
            (areal.Sp, Amplitude),
            (areal.Sv, Amplitude),
            (areal.Sz, 2 * Amplitude),
            (areal.Sku, 1.5),
            (areal.Sdq, slope / Math.Sqrt(2)),
            (areal.Sdr, 100 * Integrate.OnClosedInterval(t => double.Hypot(1, slope * double.SinPi(t)) - 1, 0, 1)),
            (areal.Sal, Decay / wavenumber),
            (areal.Sk, core * Amplitude),
            (Math.Max(areal.Spk!.Value, areal.Svk!.Value), 2 * Amplitude * (Math.Sin(beyond) / beyond - (core - 1)))
        );
        Assert.That(areal.Std, Is.EqualTo(degrees).Within(0.2));
        Assert.That(areal.Str, Is.Null);
        Assert.That(texture.Diagnostics.Select(note => note.Message), Has.One.Contains("There is no Str"));
    }

    [TestCase(false)]
    [TestCase(true)]
    public void An_egg_box_with_and_without_gaps(bool hasGaps)
    {
        const double wavenumber = Math.Tau / 0.8;
        const double step = 16.0 / 601;
        double Wave(double x) => Math.Cos(wavenumber * (x + step / 2));
        double[,] heights = MadeScans.Heights((x, y) => Amplitude * Wave(x) * Wave(y), 601, 601, step, step);
        var random = new MersenneTwister(1, threadSafe: false);
        for (int cell = 0; hasGaps && cell < heights.Length; cell++)
        {
            (int row, int column) = Math.DivRem(cell, 601);
            if (random.NextDouble() < 0.1 || double.Hypot(row - 200, column - 350) < 120)
                heights[row, column] = double.NaN;
        }
        ArealParameters areal = TextureParameters.Of(Scan.FromHeights(heights, step, step)).Areal!;

        double AddedArea(double u, double v) =>
            double.Hypot(1, Amplitude * wavenumber * double.Hypot(double.SinPi(u) * double.CosPi(v), double.CosPi(u) * double.SinPi(v)))
            - 1;
        Agree(
            (areal.Sa, 4 / (Math.PI * Math.PI) * Amplitude),
            (areal.Sq, Amplitude / 2),
            (areal.Sz, 2 * Amplitude),
            (areal.Sku, 2.25),
            (areal.Sdq, Amplitude * wavenumber / Math.Sqrt(2)),
            (areal.Sdr, 100 * Integrate.OnRectangle(AddedArea, 0, 1, 0, 1)),
            (areal.Sal, Decay / wavenumber),
            (areal.Str, Decay / (Math.Sqrt(2) * Math.Acos(Math.Sqrt(0.2))))
        );
        Assert.That(areal.PointCount, Is.EqualTo(heights.Cast<double>().Count(double.IsFinite)));
    }

    [Test]
    public void Triangular_grooves()
    {
        const double pitch = 400.37;
        const double depth = 60;
        double Height(double x, double y) => depth * Math.Abs(Math.IEEERemainder(y - 6005, pitch)) / (pitch / 2);
        ArealParameters areal = TextureParameters.Of(Scan.FromHeights(MadeScans.Heights(Height, 40, 12011, 50, 1), 50, 1)).Areal!;

        double slope = 2 * depth / pitch;
        Agree(
            (areal.Sa, depth / 4),
            (areal.Sq, depth / Math.Sqrt(12)),
            (areal.Sp, depth / 2),
            (areal.Sv, depth / 2),
            (areal.Sku, 1.8),
            (areal.Sdq, slope),
            (areal.Sdr, 100 * (double.Hypot(1, slope) - 1)),
            (areal.Sal, pitch * Brent.FindRoot(u => 1 - 24 * u * u + 32 * u * u * u - 0.2, 0, 0.25)),
            (areal.Std, 90),
            (areal.Sk, depth)
        );
        Assert.That(new[] { areal.Spk, areal.Svk }, Has.All.LessThan(0.01 * depth));
    }

    [Test]
    public void A_Gaussian_surface_with_a_Gaussian_autocorrelation()
    {
        // Its autocorrelation is exp(−(u / across)² − (v / along)²), with u at 60° to x. Only its phases are random.
        const int side = 1024;
        const double across = 8;
        const double along = 20;
        var lattice = new Lattice(side, side, side, side);
        Complex[] spectrum = lattice.Spectrum(lattice.Noise(1));
        for (int entry = 0; entry < spectrum.Length; entry++)
        {
            Complex wave = lattice.WaveOf(entry) * Complex.FromPolarCoordinates(1, -Math.PI / 3);
            double amplitude = Math.Exp(-(Math.Pow(across * wave.Real, 2) + Math.Pow(along * wave.Imaginary, 2)) / 8);
            spectrum[entry] *= amplitude / spectrum[entry].Magnitude;
        }
        double[] heights = lattice.Values(spectrum);
        double scale = 1 / heights.Rms();
        ArealParameters areal = TextureParameters.Of(MadeScans.Map((x, y) => scale * heights[(int)(y * side + x)], side, side, 1)).Areal!;

        Agree(
            (areal.Sa, Math.Sqrt(2 / Math.PI)),
            (areal.Sq, 1),
            (areal.Sdq, Math.Sqrt(2) * double.Hypot(1 / across, 1 / along)),
            (areal.Sal, across * Math.Sqrt(Math.Log(5))),
            (areal.Str, across / along)
        );
        Assert.That(areal.Std, Is.EqualTo(60).Within(10), "the spectrum's peak is broad");
    }

    [Test]
    public void The_core_of_Gaussian_heights()
    {
        const int side = 400;
        int[] ranks = Combinatorics.GeneratePermutation(side * side, new MersenneTwister(1, threadSafe: false));
        double Height(double x, double y) => Normal.InvCDF(0, 1, (ranks[(int)(y * side + x)] + 0.5) / ranks.Length);
        ArealParameters areal = TextureParameters.Of(MadeScans.Map(Height, side, side, 1)).Areal!;

        double top = Normal.InvCDF(0, 1, 0.7) / 0.4;
        double above = 1 - Normal.CDF(0, 1, top);
        double reduced = 2 * (Normal.PDF(0, 1, top) / above - top);
        Agree((areal.Sk, 2 * top), (areal.Spk, reduced), (areal.Svk, reduced), (areal.Smr1, 100 * above), (areal.Smr2, 100 - 100 * above));
    }

    [Test]
    public void Plateaus_with_pits_have_deep_dales_and_low_peaks()
    {
        ArealParameters areal = TextureParameters.Of(MadeScans.Map(MadeScans.Pitted(), 100, 100, 0.15)).Areal!;
        Assert.That(areal.Svk, Is.GreaterThan(2 * areal.Spk!.Value));
        Assert.That(areal.Sv, Is.GreaterThan(areal.Sp));
        Assert.That(areal.Ssk, Is.LessThan(-0.5));
    }

    [Test]
    public void Z2_follows_the_direction_and_a_JRC_off_the_scale_is_none()
    {
        const double wavenumber = Math.Tau / 6.1;
        const double height = 0.3;
        Complex wave = Complex.FromPolarCoordinates(wavenumber, Math.PI / 6);
        double[,] heights = MadeScans.Heights((x, y) => height * Math.Cos(wave.Real * x + wave.Imaginary * y), 600, 400, 0.13, 0.2);
        var texture = TextureParameters.Of(Scan.FromHeights(heights, 0.13, 0.2));

        JointRoughness rock = texture.Rock!;
        Assert.That(rock.Step, Is.EqualTo(0.5));
        Assert.That(rock.Directions.Select(direction => direction.Degrees), Is.EqualTo(Enumerable.Range(0, 12).Select(i => 15 * i)));
        foreach (JointDirection direction in rock.Directions)
        {
            double phase = wavenumber * rock.Step * double.CosPi((direction.Degrees - 30) / 180);
            double z2 = Math.Sqrt(2) * height * Math.Abs(Math.Sin(phase / 2)) / rock.Step;
            Assert.That(direction.Z2, Is.EqualTo(z2).Within(0.002), $"at {direction.Degrees}°");
            Assert.That(direction.Jrc, z2 > 0.102 ? Is.EqualTo(32.2 + 32.47 * Math.Log10(z2)).Within(0.1) : Is.Null);
        }
        Assert.That(texture.Diagnostics.Select(note => note.Message), Has.One.Contains("no JRC in 3 of 12 directions"));
    }

    /// <summary>Each within 1%. The misses are printed, for the manual.</summary>
    private static void Agree(params (double? Measured, double Exact)[] figures)
    {
        double?[] percents = [.. figures.Select(figure => 100 * (figure.Measured / figure.Exact - 1))];
        TestContext.Out.WriteLine("Misses in percent: " + string.Join(' ', percents.Select(percent => Phrase.Of($"{percent:F2}"))));
        Assert.That(percents, Has.All.InRange(-1.0, 1.0));
    }
}

namespace SchaMeshing.Tests;

/// <summary>All with E* = 1, on a period of 1.</summary>
public class HalfSpaceTheoryTests
{
    private const double Amplitude = 1e-3;

    [Test]
    public void A_wave_closes_as_Westergaard_says([Values] bool isMirrored)
    {
        const int points = 4096;
        double[] loads = [0.05, 0.1, 0.3, 0.6, 0.9];
        double[] xs = [.. Enumerable.Range(0, points).Select(i => (i + 0.5) / points)];
        var profile = Scan.FromProfile(xs.Select(x => (x, Amplitude * Math.Cos(Math.Tau * x))));
        HalfSpaceResult result = HalfSpace.Solve(
            new(profile),
            At(loads.Select(f => f * Math.PI * Amplitude)) with
            {
                Periodic = !isMirrored,
            }
        );
        foreach ((double f, HalfSpacePoint point) in loads.Zip(result.Curve))
        {
            Assert.That(point.AreaFraction, Is.EqualTo(2 / Math.PI * Math.Asin(Math.Sqrt(f))).Within(0.5).Percent);
            Assert.That(point.MeanGap, Is.EqualTo(Amplitude * (1 - f * (1 - Math.Log(f)))).Within(0.5).Percent);
            Assert.That(point.Stiffness, Is.EqualTo(-Math.PI / Math.Log(f)).Within(0.5).Percent);
        }
    }

    [Test]
    public void A_two_way_wave_has_its_known_areas_and_gaps()
    {
        double[] loads = [0.1, 0.2, 0.4, 0.8];
        Roughness wave = Map(512, (x, y) => Amplitude * Math.Cos(Math.Tau * x) * Math.Cos(Math.Tau * y));
        HalfSpaceResult result = HalfSpace.Solve(wave, At(loads.Select(f => f * Math.Sqrt(2) * Math.PI * Amplitude)));
        double[] areas = [0.1906, 0.3451, 0.6198, 0.8976];
        double[] gaps = [0.3847, 0.2046, 0.07691, 0.003846];
        Assert.That(result.Curve.Select(point => point.AreaFraction), Is.EqualTo(areas).Within(0.5).Percent);
        Assert.That(result.Curve.Select(point => point.MeanGap / Amplitude), Is.EqualTo(gaps).Within(0.5).Percent);
    }

    [Test]
    public void A_sphere_touches_as_Hertz_says()
    {
        const double radius = 10;
        const double touch = 0.06;
        double force = 4 * Math.Pow(touch, 3) / (3 * radius);
        Roughness sphere = Map(500, (x, y) => -(Math.Pow(x - 0.5, 2) + Math.Pow(y - 0.5, 2)) / (2 * radius));
        HalfSpaceResult result = HalfSpace.Solve(sphere, At([force]));
        double area = Math.PI * touch * touch;
        Assert.That(result.Curve[0].AreaFraction, Is.EqualTo(area).Within(1).Percent);
        Assert.That(result.Maps[0].Pressures.Heights.Max(), Is.EqualTo(1.5 * force / area).Within(1).Percent);
        Assert.That(result.Curve[0].Spots, Is.EqualTo(1));
    }

    [Test]
    public void Beyond_the_pressure_that_flattens_it_a_wave_has_no_gap()
    {
        Roughness wave = Map(32, (x, _) => Amplitude * Math.Cos(Math.Tau * x));
        HalfSpacePoint point = HalfSpace.Solve(wave, At([1.01 * Math.PI * Amplitude])).Curve[0];
        Assert.That((point.AreaFraction, point.MeanGap, point.Stiffness), Is.EqualTo((1, 0, double.PositiveInfinity)));
    }

    [Test]
    public void A_soft_wave_is_cut_off_at_its_bearing_area()
    {
        const double hardness = 1e-7;
        double[] shares = [0.1, 0.5, 0.8, 1];
        var wave = new Roughness((x, _) => Amplitude * Math.Cos(Math.Tau * x), new Interval(1, 1));
        HalfSpaceOptions options = At(shares.Select(share => share * hardness)) with { Hardness = hardness, Side = 1, Grid = (40_000, 2) };
        foreach ((double share, HalfSpacePoint point) in shares.Zip(HalfSpace.Solve(wave, options).Curve))
        {
            double gap = Amplitude * ((1 - share) * double.CosPi(share) + double.SinPi(share) / Math.PI);
            Assert.That(point.AreaFraction, Is.EqualTo(share).Within(1).Percent);
            Assert.That(point.MeanGap, Is.EqualTo(gap).Within(1).Percent);
            double closing = Math.PI * Amplitude * (1 - share) * double.SinPi(share);
            Assert.That(1 / point.Stiffness, Is.EqualTo(closing / hardness).Within(1).Percent);
        }
    }

    [TestCase(null)]
    [TestCase(0.08)]
    public void The_stiffness_is_the_slope_of_the_curve(double? hardness)
    {
        const double pressure = 0.01;
        const double step = 0.01 * pressure;
        Roughness rough = Roughness.SelfAffine(0.8, new(0.05, 0.25)) with { RmsSlope = 0.1 };
        HalfSpaceOptions options = At([pressure + step, pressure - step, pressure]) with
        {
            Hardness = hardness,
            Side = 1,
            Grid = (240, 250),
        };
        IReadOnlyList<HalfSpacePoint> curve = HalfSpace.Solve(rough, options).Curve;
        Assert.That(curve[2].Stiffness, Is.EqualTo(2 * step / (curve[1].MeanGap - curve[0].MeanGap)).Within(1).Percent);
    }

    private static HalfSpaceOptions At(IEnumerable<double> pressures) =>
        new()
        {
            Young = 0.91,
            Poisson = 0.3,
            Pressures = [.. pressures],
            Periodic = true,
        };

    private static Roughness Map(int cells, Func<double, double, double> height)
    {
        var heights = new double[cells, cells];
        for (int row = 0; row < cells; row++)
        {
            for (int column = 0; column < cells; column++)
                heights[row, column] = height((column + 0.5) / cells, (row + 0.5) / cells);
        }
        return new Roughness(Scan.FromHeights(heights, 1.0 / cells, 1.0 / cells));
    }
}

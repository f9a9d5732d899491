using System.Numerics;

namespace SchaMeshing.Tests;

/// <summary>The flattening of curved, graded patches with uneven rims, against their exact conformal maps.</summary>
public class ConformalMapTests
{
    private static readonly Dictionary<string, MadePatch> Patches = new()
    {
        ["lobed dome"] = new(w => Cap.Lift(Lobed(w, 5, 0.6)), 30) { Shift = 0.4, Jitter = 0.25 },
        ["nearly a hemisphere"] = new(w => Cap.Lift(Lobed(w, 3, 0.08)), 30) { Shift = 0.3, Jitter = 0.3 },
        ["more than a hemisphere"] = new(w => Cap.Lift(2 * Uneven(w)), 32) { Grading = 1.6, Jitter = 0.2 },
        ["steeply graded dome"] = new(w => Cap.Lift(0.7 * Lobed(w, 3, 0.6)), 34) { Shift = 0.8, Jitter = 0.25 },
        ["Enneper's surface"] = new(w => Enneper(0.9 * Uneven(w)), 26) { Shift = new Complex(0, 0.5), Grading = 0.7 },
        ["notched catenoid with ears"] = new(w => Catenoid(1.2 * Notched(w)), 30)
        {
            Shift = 0.5,
            Jitter = 0.25,
            Ears = 0.3,
        },
        ["toothed dome with ears"] = new(w => Cap.Lift(Lobed(w, 40, 0.7)), 40)
        {
            Shift = 0.2,
            Jitter = 0.2,
            Ears = 0.7,
        },
        ["fine dome with ears"] = new(w => Cap.Lift(1.3 * Uneven(w)), 105)
        {
            Shift = 0.5,
            Jitter = 0.3,
            Ears = 0.2,
        },
    };

    private static IEnumerable<string> Names => Patches.Keys;

    [Test]
    public void The_map_distorts_as_little_as_the_exact_one([ValueSource(nameof(Names))] string name, [Values(10, 90, null)] int? degrees)
    {
        (Patch patch, Complex[] disc) = Patches[name].Build();
        CapMap map = CapMap.OfPatch(patch, degrees, default);

        (double area, double angle) = map.Distortions();
        (double leastArea, double exactAngle) = BestPlaced(patch.Mesh, disc, map.HalfAngleDegrees, degrees is null).Distortions();
        Stated.Value("d_angle over the exact map's", angle / exactAngle, (0, 1.02));
        Stated.Value("d_area over the least of its Möbius transformations", area / leastArea, (0, 1.02));
        Assert.That((map.FoldCount, map.IsConverged), Is.EqualTo((0, true)));
    }

    [Test]
    public void On_a_rough_grid_with_a_stepped_rim_the_estimate_is_nearly_the_least()
    {
        // Roughness makes the weights of the diagonals negative here and there, and with them the flux through the rim.
        const int Side = 120;
        var random = new KeyedRandom(1);
        TriangleMesh grid = new HeightMap(Side, Side, 1, 1, new double[Side * Side]).Triangulated().Shifted(-Side / 2, -Side / 2, 0);
        TriangleMesh rough = grid.Moved(p => p with { Z = 0.1 * random.Normal() });
        IEnumerable<int> inside = Enumerable.Range(0, grid.TriangleCount).Where(t => grid[t].Centroid.Length < 0.48 * Side);
        Patch patch = PatchRepair.Run(rough.Part(inside, out _), [], "patch");

        Complex[] estimate = new DiscMap(patch, patch.VertexShares().Areas, default).Estimate;
        double estimated = new Distortion(patch.Mesh).Angle(v => Cap.Lift(Cap.FlatRadius(10) * estimate[v]));
        Assert.That(estimated, Is.AtMost(1.1 * CapMap.OfPatch(patch, 10, default).Distortions().Angle));
    }

    [TestCase(150, true), TestCase(30, false)]
    public void A_fit_that_loses_the_ends_of_a_strip_says_so(int length, bool isLost)
    {
        const int width = 30;
        double[] heights =
        [
            .. Enumerable.Range(0, length * width).Select(i => 0.1 * Math.Sin(0.4 * (i % length)) * Math.Cos(0.3 * (i / length))),
        ];
        TriangleMesh strip = new HeightMap(length, width, 1, 1, heights).Triangulated();

        ScanAnalysis analysis = Analyzer.Analyze(Scan.FromMesh(strip), new() { MaxIndex = 20 });

        Assert.That(analysis.Rmse > 0.2 * analysis.Sq, Is.EqualTo(isLost));
        Assert.That(analysis.Warnings.Any(warning => warning.Contains("The fit misses the scan")), Is.EqualTo(isLost));
    }

    [Test]
    public void A_strip_too_long_to_map_conformally_is_not_folded_and_says_that_it_did_not_converge()
    {
        TriangleMesh strip = new HeightMap(300, 12, 1, 1, new double[300 * 12]).Triangulated();
        CapMap map = CapMap.OfPatch(PatchRepair.Run(strip, [], "patch"), 10, default);
        Assert.That((map.FoldCount, map.IsConverged), Is.EqualTo((0, false)));
    }

    [Test]
    public void A_patch_of_a_few_triangles_is_mapped(
        [Values(2, 3, 4)] int columns,
        [Values(2, 3)] int rows,
        [Values(10, null)] int? degrees
    )
    {
        TriangleMesh grid = new HeightMap(columns, rows, 1, 1, new double[columns * rows]).Triangulated();
        CapMap map = CapMap.OfPatch(PatchRepair.Run(grid, [], "patch"), degrees, default);
        Assert.That((map.FoldCount, map.IsConverged), Is.EqualTo((0, true)));
    }

    [Test]
    public void The_gradient_of_the_energy_is_its_slope([Values(10, 130)] double degrees)
    {
        const double Step = 1e-6;
        (Patch patch, Complex[] disc) = (Patches["notched catenoid with ears"] with { Rings = 6 }).Build();
        var energy = new ConformalEnergy(patch, CotangentLaplacian.WeightsOf(patch.Mesh), disc, Cap.FlatRadius(degrees));
        var gradient = new Complex[disc.Length];
        energy.At(disc, gradient);
        double Slope(int vertex, Complex direction)
        {
            double EnergyAt(double step) => energy.At([.. disc.Select((w, v) => v == vertex ? w + step * direction : w)]).Energy;
            return (EnergyAt(Step) - EnergyAt(-Step)) / (2 * Step);
        }

        int onRim = patch.Rim[3];
        Assert.That(gradient[5].Real, Is.EqualTo(Slope(5, 1)).Within(1e-5));
        Assert.That(gradient[5].Imaginary, Is.EqualTo(Slope(5, Complex.ImaginaryOne)).Within(1e-5));
        Assert.That(gradient[onRim].Real, Is.EqualTo(Slope(onRim, Complex.ImaginaryOne * disc[onRim])).Within(1e-5));
    }

    [Test]
    public void So_it_is_where_the_triangles_are_summed_in_parts()
    {
        const double Step = 1e-5;
        TriangleMesh grid = new HeightMap(101, 101, 1, 1, new double[101 * 101]).Triangulated();
        Patch patch = PatchRepair.Run(grid, [], "patch");
        Complex[] disc = Array.ConvertAll(patch.Mesh.Points, p => new Complex((p.X - 50) / 70, (p.Y - 50) / 100));
        var energy = new ConformalEnergy(patch, CotangentLaplacian.WeightsOf(patch.Mesh), disc, Cap.FlatRadius(60));
        var gradient = new Complex[disc.Length];
        energy.At(disc, gradient);

        // All inner vertices move at once, so every triangle counts.
        var random = new Random(1);
        Complex[] moves =
        [
            .. disc.Select((_, v) => patch.Rim.Contains(v) ? 0 : new Complex(random.NextDouble(), random.NextDouble()) / 100),
        ];
        double EnergyAt(double step) => energy.At([.. disc.Zip(moves, (w, move) => w + step * move)]).Energy;
        double slope = gradient.Zip(moves, (g, move) => (Complex.Conjugate(g) * move).Real).Sum();
        Assert.That(slope, Is.EqualTo((EnergyAt(Step) - EnergyAt(-Step)) / (2 * Step)).Within(1e-5));
    }

    [Test]
    public void Folds_are_undone_where_they_are()
    {
        (Patch patch, Complex[] disc) = new MadePatch(Cap.Lift, 12) { Ears = 0.5 }.Build();
        Complex[] map = [.. disc];
        (map[patch.Rim[4]], map[patch.Rim[5]]) = (map[patch.Rim[5]], map[patch.Rim[4]]);
        (map[20], map[21]) = (map[21], map[20]);

        Untangling.OrderRim(patch.Rim, map);
        Assert.That(Untangling.TryUnfold(patch, map));
        Assert.That(new CapMap(patch.Mesh, Array.ConvertAll(map, Cap.Lift), 90).FoldCount, Is.Zero);
        Assert.That(map.Zip(disc, (moved, exact) => (moved - exact).Magnitude).Count(distance => distance > 1e-12), Is.LessThan(15));
    }

    /// <summary>The exact map after the Möbius transformation of least d_area, by a compass search over all triangles.</summary>
    private static CapMap BestPlaced(TriangleMesh mesh, Complex[] disc, double degrees, bool isHalfAngleOpen)
    {
        const double FirstStep = 0.2;
        const double LastStep = 1e-3;
        const double DegreesPerUnit = 100;
        var distortion = new Distortion(mesh);
        Vector3d OnCap(CapPlacement placement, int v) =>
            Cap.Lift(Cap.FlatRadius(placement.Degrees) * DiscMap.Moebius(disc[v], placement.Centre));
        double Cost(CapPlacement placement) => distortion.Area(v => OnCap(placement, v));
        IEnumerable<CapPlacement> Around(CapPlacement placement, double step)
        {
            yield return placement with
            {
                Centre = DiscMap.Moebius(step, -placement.Centre),
            };
            yield return placement with
            {
                Centre = DiscMap.Moebius(new Complex(0, step), -placement.Centre),
            };
            if (isHalfAngleOpen)
                yield return placement with
                {
                    Degrees = Math.Clamp(placement.Degrees + DegreesPerUnit * step, 10, 160),
                };
        }

        var best = new CapPlacement(degrees, 0);
        for (double step = FirstStep; step > LastStep; )
        {
            CapPlacement next = Around(best, step).Concat(Around(best, -step)).Prepend(best).MinBy(Cost);
            if (next == best)
                step /= 2;
            best = next;
        }
        return new CapMap(mesh, [.. Enumerable.Range(0, disc.Length).Select(v => OnCap(best, v))], best.Degrees);
    }

    private static Complex Lobed(Complex w, int lobes, double depth) => w + depth / (lobes + 1) * Complex.Pow(w, lobes + 1);

    private static Complex Uneven(Complex w) => w + 0.12 * w * w + new Complex(0, 0.06) * Complex.Pow(w, 4) + 0.03 * Complex.Pow(w, 8);

    private static Complex Notched(Complex w) => w - 0.012 / (1.13 - w) + 0.012 / (new Complex(0, 1.15) + w);

    private static Vector3d Enneper(Complex z) => new((z - z * z * z / 3).Real, (z + z * z * z / 3).Imaginary, (z * z).Real);

    private static Vector3d Catenoid(Complex z) =>
        new(Math.Cosh(z.Imaginary) * Math.Sin(z.Real), z.Imaginary, Math.Cosh(z.Imaginary) * Math.Cos(z.Real));
}

namespace SchaMeshing.Tests;

/// <summary>Materials that yield, and large deformation.</summary>
public class PlasticityTests : Solving
{
    private const double Yield = 2000;

    /// <summary>
    /// Of a steel ball of radius 10 on a rigid flat. By Hertz and von Mises, the peak pressure is then 1.613 times the yield
    /// stress.
    /// </summary>
    private static readonly double FirstYield =
        Math.Pow(Math.PI * 1.613 * Yield, 3) * 10 * 10 / (6 * Math.Pow(210000 / (1 - 0.3 * 0.3), 2));

    private static string Bar(string material) =>
        $"[body.bar]\nbox = [1, 1, 1]\nmaterial = {{ {material} }}\nmax_size = 1\n"
        + Face("base", "bar", "z=min")
        + Face("top", "bar", "z=max");

    [TestCase("yield = 300", 300)]
    [TestCase("yield = 300, hardening = 10000", 300 + 10000 * (0.01 - 300 / 210000.0) / (1 + 10000 / 210000.0))]
    [TestCase("plastic = [[300, 0], [350, 0.002], [360, 0.004]]", 360)]
    public void A_bar_follows_its_hardening_curve(string plasticity, double stress)
    {
        string job =
            Bar($"young = 210000, poisson = 0.3, {plasticity}") + Step("pull", "symmetry = [\"base\"]", "move = { top = { z = 0.01 } }");

        Assert.That(Solve(job).Reaction("top").Z, Is.EqualTo(stress).Within(0.1).Percent);
    }

    [Test]
    public void Large_deformation_finds_equilibrium_in_the_deformed_shape()
    {
        string job =
            Bar("young = 10, poisson = 0")
            + Step("pull", "symmetry = [\"base\"]", "move = { top = { z = 0.2 } }", "large_deformation = true");

        Assert.That(
            Solve(job).Reaction("top").Z,
            Is.EqualTo(10 * 1.2 * (1.2 * 1.2 - 1) / 2).Within(0.1).Percent,
            "Saint Venant and Kirchhoff's law"
        );
    }

    [Test]
    public void Elastic_asperities_far_past_yield_are_warned_of()
    {
        string job =
            Touching.Changed(("size = 2", "hurst = 0.8\nwavelengths = [2.5, 4]\nrms = 0.01\nfade = 0"))
            + Step("load", "fix = [\"base\"]", "pressure = { top = 1 }");

        Assert.That(Build(job), Does.Contain("warning: The asperities of contact interface are elastic"));
        Assert.That(Build(job.Changed(("poisson = 0.3", "poisson = 0.3, yield = 400"))), Does.Not.Contain("warning"));
    }

    [TestCase(0.95, false), TestCase(1.05, true)]
    public void A_sphere_first_yields_within_5_percent_of_the_load_of_theory(double share, bool yields)
    {
        Solution solved = Solve(Sphere(size: 0.04, $"force = {{ cut = [0, 0, {(-share * FirstYield / 12).Text()}] }}", "increments = 1"));

        double strain = solved.Field("PE", 0).Max(node => Math.Abs(node.Value));
        TestContext.Out.WriteLine(Phrase.Of($"at {share} of the load, the plastic strain is {strain:G2}"));
        Assert.That(strain, yields ? Is.Positive : Is.Zero);
    }

    [Test]
    public void A_sphere_keeps_a_dent_when_it_is_unloaded()
    {
        Solution solved = Solve(
            Sphere(size: 0.2, "move = { cut = { z = -0.05 } }", "increments = 4")
                + Step("unload", "move = { cut = { z = 0 } }", "increments = 1")
        );

        (Vector3d Place, double Value)[] rises = [.. solved.Field("DISP", 2).Where(node => node.Place.Z >= 0)];
        double far = rises.MaxBy(node => node.Place.Z).Value;
        double dent = rises.Where(node => node.Place.Length < 0.01).Max(node => node.Value) - far;
        Assert.That(solved.Reaction("base").Length, Is.LessThan(1e-3 * solved.Reaction("base", 0).Length));

        // Etsion, Kligerman and Kadin's fit gives 0.39 at ten times the approach of first yield.
        Stated.Against("the dent over the approach", dent / 0.05, 0.39, (-5, 5));
    }

    /// <summary>A wedge of 30° of half a ball, on a rigid flat.</summary>
    private string Sphere(double size, params string[] load)
    {
        Cad("ball.step", "Sphere(1) = {0, 0, 10, 10, -Pi / 2, 0, Pi / 6};");
        return $"[body.ball]\ndonor = \"ball.step\"\nmaterial = {{ young = 210000, poisson = 0.3, yield = {Yield.Text()} }}\n"
            + "[body.flat]\nbox = [4, 4, 2]\ntranslate = [-1, -1, -2]\nrigid = true\n"
            + Face("tip", "ball", "type=sphere", $"region = \"ball=0,0,0,{(8 * size).Text()}\"\nsize = {size.Text()}\ngrowth = 0.4")
            + Face("cut", "ball", "normal=+z", "platen = true")
            + Face("near", "ball", "normal=-y")
            + Face("far", "ball", "normal=-0.5,0.866,0")
            + Face("anvil", "flat", "z=max")
            + Face("base", "flat", "z=min")
            + "[contact.c]\nmain = \"anvil\"\nsecondary = \"tip\"\ngap = 0\n"
            + Step("load", ["fix = [\"base\"]", "symmetry = [\"near\", \"far\"]", .. load]);
    }
}

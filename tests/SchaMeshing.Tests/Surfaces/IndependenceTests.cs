namespace SchaMeshing.Tests;

/// <summary>Each use of randomness has its own stream.</summary>
public class IndependenceTests
{
    private const double Side = 20;

    private static readonly Roughness Narrow = new(0.8, new(0.8, 1.2)) { Rms = 0.005, Fade = 0 };

    [Test]
    public void Faces_without_a_seed_are_independent([Values("spectrum", "copies")] string source)
    {
        Coefficients small = new SelfAffineSurface
        {
            Hurst = 0.8,
            Rms = 0.005,
            Radius = 5,
            Wavelengths = new(0.8, 1.2),
        }.Generate();
        Roughness roughness = source == "spectrum" ? Narrow : new(small) { Fade = 0 };

        ModelPlan plan = Plan(roughness, new("lid", "upper", new("z=min") { Roughness = roughness }));

        // The lid's patch is seen from below, so its y runs the other way.
        Assert.That(Correlation(plan, y => Side - y), Is.Zero.Within(0.08));
        Assert.That(Correlation(plan, y => y), Is.Zero.Within(0.08));
        Assert.That(plan.Diagnostics.Select(said => said.Code), Has.None.EqualTo(DiagnosticCode.RelatedFaces));
    }

    [Test]
    public void Faces_with_one_seed_keep_its_surface_and_get_a_warning()
    {
        Roughness seeded = Narrow with { Seed = 4 };

        ModelPlan plan = Plan(seeded, new("lid", "upper", new("z=min") { Roughness = seeded }));

        Assert.That(Correlation(plan, y => Side - y), Is.GreaterThan(0.999));
        Assert.That(plan.Diagnostics.Select(said => said.Code), Does.Contain(DiagnosticCode.RelatedFaces));
    }

    [Test]
    public void A_mismatch_is_independent_over_many_seeds()
    {
        double Of(int seed) => Correlation(Plan(Narrow with { Seed = seed }, Mate(mismatch: 100)), y => y);

        // One surface has about 700 modes, so the mean of six has a standard error of 0.016.
        Assert.That(Enumerable.Range(1, 6).Average(Of), Is.Zero.Within(0.045));
    }

    [Test]
    public void A_mismatch_keeps_the_long_waves_of_any_source([Values("scan", "copies", "shaped")] string source)
    {
        Roughness roughness = source switch
        {
            "scan" => new(MadeScans.Map(MadeScans.Isotropic(), 140, 140, 0.15)) { Fade = 0 },
            "copies" => new(MadeScans.Map(MadeScans.Isotropic(), 70, 70, 0.15)) { Fade = 0 },
            _ => new(0, new(0.6, 2))
            {
                Rms = 0.01,
                Anisotropy = 2,
                Fade = 0,
            },
        };

        // Each has half its power on either side of the band's geometric middle.
        Assert.That(Correlation(Plan(roughness, Mate(Math.Sqrt(0.6 * 2))), y => y), Is.EqualTo(0.5).Within(0.15));
        Assert.That(Correlation(Plan(roughness, Mate(100)), y => y), Is.Zero.Within(0.15));
    }

    [Test]
    public void A_mismatch_that_loses_its_mates_skewness_gets_a_warning() =>
        Assert.That(
            Plan(Narrow with { Skewness = -1 }, Mate(100)).Diagnostics.Single().Message,
            Does.Contain("lid differs").And.Contain("skewness")
        );

    [Test]
    public void A_small_mate_reports_its_own_part_of_the_surface_with_pits_for_peaks()
    {
        Model model = Pair(
            new(0.8, new(1, 3))
            {
                Rms = 0.02,
                Skewness = -1,
                Fade = 0,
            },
            Mate(null),
            side: 8,
            lidSide: 3
        );

        VolumeMesh mesh = Mesher.Mesh(model with { Mesh = new() { Growth = 1 } });

        var nodes = NodeFigures.Of(mesh, p => p with { Z = 1 - p.Z }, face: "lid");
        SurfaceStatistics reported = mesh.Face("lid").Statistics!;
        Assert.That(reported.Sq, Is.EqualTo(nodes.Sq).Within(2).Percent);
        Assert.That(reported.Mean, Is.EqualTo(nodes.Mean).Within(0.02 * nodes.Sq));
        Assert.That(reported.Skewness, Is.EqualTo(nodes.Skewness).Within(0.05));
    }

    private static Face Mate(double? mismatch) => new("lid", "upper", new("z=min")) { Mate = "joint", Mismatch = mismatch };

    private static Model Pair(Roughness joint, Face lid, double side = Side, double lidSide = Side) =>
        new()
        {
            Bodies = [new("lower", Donor.Box(side, side, 1)), new("upper", Donor.Box(lidSide, lidSide, 1)) { Translate = Vector3d.UnitZ }],
            Faces = [new("joint", "lower", new("z=max") { Roughness = joint }), lid],
        };

    private static ModelPlan Plan(Roughness joint, Face lid)
    {
        using var context = new StageContext(new MeshOptions().Timeout, null, default);
        return PlanStage.Run(Pair(joint, lid), context);
    }

    private static double Correlation(ModelPlan plan, Func<double, double> lidY)
    {
        double Height(string face, double x, double y, double up) =>
            plan[face].Field!.Height(plan[face].OnField(new(new(x, y, 1), up * Vector3d.UnitZ)));
        IEnumerable<(double X, double Y)> points = Enumerable
            .Range(0, 8000)
            .Select(i => (i * 0.7548777 % 1 * Side, i * 0.5698403 % 1 * Side));
        return NodeFigures.Correlation(points.Select(p => (Height("joint", p.X, p.Y, 1), Height("lid", p.X, lidY(p.Y), -1))));
    }
}

namespace SchaMeshing.Tests;

/// <summary>Solves the examples in CalculiX from the files as written. The quick versions have smaller blocks or coarser meshes.</summary>
public class ContactTests : Scratch
{
    private const string Validation = "Validation";
    private static readonly (string, string)[] Small =
    [
        ("[6, 6, 3]", "[3, 3, 1.5]"),
        ("[0, 0, 3]", "[0, 0, 1.5]"),
        ("seed = 1", "seed = 1\nfade = 0\nmax_size = 1"),
        ("select = \"z=min\"\n\n[face.top]", "select = \"z=min\"\n\n[face.top]\nmax_size = 1"),
    ];

    private string Solve(string job)
    {
        string name = $"job{Directory.GetFiles(Folder).Length}";
        Put(name + ".toml", job);
        IEnumerable<string> warnings = Json($"run @{name}.toml")["warnings"]!.AsArray().Select(warning => (string)warning!);
        Assert.That(warnings, Is.All.Contain("are elastic"), "these are checks of elastic contact, and may be warned of that alone");
        return Calculix.Solve(At($"out/{name}.inp"));
    }

    private double Force(string job) => Calculix.Reaction(Solve(job), "base").Z;

    [TestCase(0.1, 2.5, Category = Validation), TestCase(0.17, 10)]
    public void A_ball_on_a_flat_has_the_peak_pressure_and_the_contact_radius_of_Hertz(double size, double percent)
    {
        string dat = Solve(
            Jobs.Example(
                "hertz",
                ("size = 0.1\n", $"size = {size.Text()}\n"),
                ("growth = 0.5", size > 0.1 ? "growth = 0.8" : "growth = 0.5")
            )
        );
        double force = Calculix.Reaction(dat, "base").Z,
            modulus = 210000 / (2 * (1 - 0.3 * 0.3));
        double radius = Math.Cbrt(3 * force * 10 / (4 * modulus)),
            peak = 3 * force / (2 * Math.PI * radius * radius);
        double foundRadius = Math.Sqrt(Calculix.Tables(dat, "area,  normal force")[^2][0][0] / Math.PI);
        double foundPeak = Calculix.Field(At("out/job0.frd"), "CONTACT", 3).Where(node => node.Place.Z < 0).Max(node => node.Value);
        Stated.Against(Phrase.Of($"at {force:F0} N, the peak pressure"), foundPeak, peak, (-percent, percent));
        Stated.Against("the radius", foundRadius, radius, (-percent, percent));
    }

    [TestCase(false, Category = Validation), TestCase(true)]
    public void Mated_blocks_are_as_stiff_as_smooth_ones_and_a_rough_face_on_a_flat_is_far_softer(bool small)
    {
        string mated = Jobs.Example("mated", small ? Small : []);
        double smooth = Force(mated.Changed(("rms = 0.02", "rms = 0")));
        Assert.That(smooth, Is.EqualTo(210000 * 0.02 * (small ? 9 / 3.0 : 36 / 6.0)).Within(10).Percent, "about E A u / L");
        Stated.Against("the force of mated blocks", Force(mated), smooth, (-0.5, 0.5));
        double onFlat = Force(Jobs.Example("rough-on-flat", small ? Small : []));
        Stated.Value("the force on a flat, over that of smooth blocks", onFlat / smooth, small ? (0.16, 0.21) : (0.05, 0.06));
    }

    [TestCase(false, 2), TestCase(true, 5), Category(Validation)]
    public void The_force_at_the_default_size_is_that_at_half_the_size(bool small, double percent)
    {
        string job = Jobs.Example("rough-on-flat", small ? Small : []);
        Put("usual.toml", job);
        double size = Json("run @usual.toml")["faces"]!["joint"]!["size"].Number();
        double finer = Force(job.Changed(("rms = 0.02", $"rms = 0.02\nsize = {(size / 2).Text()}")));
        Stated.Against("the force at the default size", Force(job), finer, (-percent, percent));
    }

    [TestCase(false, Category = Validation), TestCase(true)]
    public void A_mated_joint_under_pressure_and_then_shear_dilates(bool small)
    {
        string dat = Solve(Jobs.Example("dilation", small ? [.. Small, ("y = 0 } }", "y = 0 } }\nincrements = 2")] : []));
        double[] rises = [.. Calculix.Tables(dat, "displacements (vx,vy,vz) for set TOP").Select(rows => rows.Average(row => row[3]))];
        Assert.That(Calculix.Reaction(dat, "base").Z, Is.EqualTo(50 * (small ? 9 : 36)).Within(0.5).Percent);
        Assert.That(rises[0], Is.Negative);
        Stated.Value("the rise in µm", 1000 * (rises[^1] - rises[0]), (2.5, 3.2));
    }

    [TestCase(0.0), TestCase(0.3)]
    public void A_body_held_only_by_rough_contact_carries_its_pressure(double friction)
    {
        string job = Jobs.Example("rough-on-flat", Small)
            .Changed(
                ("move = { top = [0, 0, -0.02] }", "pressure = { top = 400 }\nincrements = 1"),
                ("gap = 0", $"gap = 0.001\nfriction = {friction.Text()}"),
                ("[2, 4]", "[1.5, 2.5]"),
                ("rms = 0.02", "rms = 0.01\nsize = 0.45")
            );
        Assert.That(Force(job), Is.EqualTo(400 * 9).Within(0.5).Percent);
    }

    [Test]
    public void Bonded_rough_blocks_act_as_one()
    {
        string job = Jobs.Example("mated", Small)
            .Changed(
                ("mate = \"joint\"", "mate = \"joint\"\nbonded = true"),
                ("[contact.interface]\nmain = \"lid\"\nsecondary = \"joint\"\ngap = 0\n", ""),
                ("poisson = 0.3", "poisson = 0"),
                ("-0.02]", "0.02]")
            );
        Assert.That(Force(job), Is.EqualTo(-210000 * 9 * 0.02 / 3).Within(0.01).Percent);
    }
}

namespace SchaMeshing.Tests;

/// <summary>Sliding, soft layers, platens, ties and rigid bodies.</summary>
public class InteractionTests : Solving
{
    private const string FixBase = "fix = [\"base\"]";

    private static string Gasket(double young, double friction, string size) =>
        $"[body.lower]\nbox = [20, 20, 20]\n{Steel}\n"
        + $"[body.gasket]\nbox = [20, 20, 2]\ntranslate = [0, 0, 20]\nmaterial = {{ young = {young.Text()}, poisson = 0.4 }}\n"
        + $"[body.upper]\nbox = [20, 20, 20]\ntranslate = [0, 0, 22]\n{Steel}\n"
        + Face("base", "lower", "z=min")
        + Face("top", "upper", "z=max")
        + Face("bed", "lower", "z=max", size)
        + Face("under", "gasket", "z=min", size)
        + Face("over", "gasket", "z=max", size)
        + Face("lid", "upper", "z=min", size)
        + $"[contact.below]\nmain = \"bed\"\nsecondary = \"under\"\nfriction = {friction.Text()}\n"
        + $"[contact.above]\nmain = \"lid\"\nsecondary = \"over\"\nfriction = {friction.Text()}\n"
        + "[mesh]\nmax_size = 20\ngrowth = 1\n";

    private static string Slider(double friction) =>
        $"[body.lower]\nbox = [12, 2, 2]\n{Steel}\n[body.upper]\nbox = [2, 2, 1]\ntranslate = [1, 0, 2]\n{Steel}\n"
        + Face("base", "lower", "z=min")
        + Face("joint", "lower", "z=max", "size = 1")
        + Face("lid", "upper", "z=min", "size = 1")
        + Face("top", "upper", "z=max")
        + $"[contact.c]\nmain = \"lid\"\nsecondary = \"joint\"\ngap = 0\nfriction = {friction.Text()}\n[mesh]\nmax_size = 4\n";

    [TestCase(0.0, Category = Validation), TestCase(0.2, Category = Validation)]
    public void A_block_that_has_slid_six_elements_bears_what_it_would_if_it_were_put_there(double friction)
    {
        string put = Slider(0).Changed(("[1, 0, 2]", "[7, 0, 2]")) + Step("press", FixBase, "move = { top = [0, 0, -0.01] }");
        double expected = Solve(put).Reaction("base").Z;

        Solution slid = Solve(
            Slider(friction) + Step("press", FixBase, "move = { top = [0, 0, -0.01] }") + Step("slide", "move = { top = [6, 0, -0.01] }")
        );

        Vector3d reaction = slid.Reaction("base");
        Stated.Against("the normal force", reaction.Z, expected, (-1, 1));
        Stated.Value("the shear over it", -reaction.X / reaction.Z, (friction - 0.002, friction + 0.002));
    }

    [Test]
    public void The_default_penalty_costs_a_thin_soft_gasket_under_2_percent()
    {
        string job = Gasket(young: 10, friction: 0.5, "size = 10") + Step("press", FixBase, "pressure = { top = 1 }");
        double Sinking(string variant) => -Solve(variant).Displacements("top").Average(displacement => displacement.Z);

        double usual = Sinking(job);

        Assert.That(usual, Is.EqualTo(Sinking(job.Changed(("friction = 0.5", "friction = 0.5\npenalty = 20000")))).Within(2).Percent);
        Assert.That(usual, Is.EqualTo(0.108).Within(5).Percent);
    }

    [Test, Category(Validation)]
    public void Seating_never_passes_the_working_load()
    {
        string messages = Build(Gasket(young: 500, friction: 0.1, "size = 10") + Step("press", FixBase, "pressure = { top = 20 }"));
        AddRequests("*NODE PRINT, NSET=base, TOTALS=ONLY\nRF");

        var solved = new Solution(Deck, messages, withSeating: true);

        Assert.That(solved.StepCount, Is.EqualTo(2));
        Assert.That(solved.Reaction("base", 0).Z, Is.InRange(0, 8000));
        Assert.That(solved.Reaction("base", 1).Z, Is.EqualTo(8000).Within(0.01).Percent);
    }

    [Test]
    public void A_platen_on_a_slope_rises_and_resists_as_Patton_says()
    {
        const double slope = 10 * Math.PI / 180;
        string job =
            $"[body.lower]\nbox = [6, 4, 2]\nrotate = [0, -10, 0]\n{Steel}\n"
            + $"[body.upper]\nbox = [4, 4, 2]\nrotate = [0, -10, 0]\ntranslate = [0, 0, 2.1]\n{Steel}\n"
            + Face("base", "lower", "z=min")
            + Face("joint", "lower", "z=max", "size = 2")
            + Face("lid", "upper", "z=min")
            + Face("top", "upper", "z=max", "platen = true")
            + "[contact.c]\nmain = \"lid\"\nsecondary = \"joint\"\ngap = 0\nfriction = 0.3\n[mesh]\nmax_size = 4\n";

        Solution solved = Solve(
            job + Step("press", FixBase, "force = { top = [0, 0, -100] }") + Step("shear", "move = { top = { x = 0.5, y = 0 } }")
        );

        Assert.That(-solved.Reaction("base").X, Is.EqualTo(100 * Math.Tan(slope + Math.Atan(0.3))).Within(0.5).Percent);
        Assert.That(solved.Reaction("top").X, Is.EqualTo(-solved.Reaction("base").X).Within(0.01).Percent);
        Assert.That(
            solved.Displacements("top").Select(displacement => displacement.Z),
            Is.All.EqualTo(0.5 * Math.Tan(slope)).Within(0.5).Percent
        );
    }

    [Test, Category(Corpus.Category)]
    public void A_measured_rock_joint_dilates_under_a_level_platen()
    {
        Scha($"analyze \"{Corpus.At("data/scans/rock_joint_grasselli.stl")}\" --patch disc --max-index 20 -o @rock.scha.json").Succeeded();
        string job = Jobs.Example(
            "direct-shear",
            ("hurst = 0.8 ", "roughness = \"rock.scha.json\" "),
            ("[7, 14]\nrms = 0.15", "[7, 30]"),
            ("seed = 1\n", ""),
            ("-1000", "-392"),
            ("x = 0.5", "x = 1")
        );

        Solution solved = Solve(job);

        Assert.That(-solved.Reaction("base").X, Is.EqualTo(489).Within(2).Percent);
        Assert.That(solved.Displacements("top")[0].Z, Is.EqualTo(0.274).Within(2).Percent);
    }

    [Test]
    public void A_tie_joins_faces_that_overlap_in_part()
    {
        string lap = Blocks.Changed(("[0, 0, 2]", "[1.7, 0, 2]"));
        string tie = "[contact.glue]\nmain = \"lid\"\nsecondary = \"joint\"\ntie = true\n";

        Solution solved = Solve(lap + tie + Step("pull", FixBase, "force = { top = [30, 0, 100] }"));

        Assert.That(solved.Reaction("base").DistanceTo(new Vector3d(-30, 0, -100)), Is.LessThan(0.01));
        Assert.That(solved.Displacements("top").Max(displacement => displacement.Length), Is.LessThan(0.002));
        Put("bonded.toml", lap.Changed(("[face.top]", "mate = \"joint\"\nbonded = true\n[face.top]")));
        Assert.That(Refusal("run @bonded.toml"), Does.Contain("tie = true"));
    }

    [TestCase("over", "under"), TestCase("under", "over")]
    public void Tied_bodies_are_seated_as_one(string main, string secondary)
    {
        string cap =
            $"[body.cap]\nbox = [4, 4, 1]\ntranslate = [0, 0, 4]\n{Steel}\n" + Face("over", "cap", "z=min") + Face("crown", "cap", "z=max");
        string tie = $"[contact.glue]\nmain = \"{main}\"\nsecondary = \"{secondary}\"\ntie = true\n";

        Solution solved = Solve(
            Touching.Changed(("[face.top]", "[face.under]\nsize = 2")) + cap + tie + Step("press", FixBase, "pressure = { crown = 10 }")
        );

        Assert.That(solved.Reaction("base").Z, Is.EqualTo(160).Within(0.01).Percent);
    }

    [Test]
    public void Tied_blocks_whose_meshes_differ_act_as_one()
    {
        string job =
            Blocks.Changed(("poisson = 0.3", "poisson = 0"), ("size = 2", "size = 0.9"))
            + "[contact.glue]\nmain = \"lid\"\nsecondary = \"joint\"\ntie = true\n";

        Solution solved = Solve(job + Step("pull", FixBase, "move = { top = [0, 0, 0.004] }"));

        Assert.That(solved.Reaction("top").Z, Is.EqualTo(210000 * 16 * 0.004 / 4).Within(0.5).Percent);
    }

    [TestCase("move = { top = [0, 0, -0.002] }"), TestCase("force = { top = [0, 0, -3360] }")]
    public void A_rigid_body_gives_nothing(string load)
    {
        string job = Touching.Changed(($"[0, 0, 2]\n{Steel}", "[0, 0, 2]\nrigid = true"), ("poisson = 0.3", "poisson = 0"));

        Solution solved = Solve(job + Step("press", FixBase, load));

        Assert.That(solved.Reaction("base").Z, Is.EqualTo(210000 * 16 * 0.002 / 2).Within(2).Percent);
        Assert.That(
            solved.Field("DISP", 2).Where(node => node.Place.Z > 3).Select(node => node.Value),
            Is.All.EqualTo(-0.002).Within(2).Percent
        );
    }

    [Test]
    public void A_contact_may_have_the_name_of_a_body()
    {
        Solution solved = Solve(
            Touching.Changed(("contact.interface", "contact.upper")) + Step("press", FixBase, "pressure = { top = 1 }")
        );

        Assert.That(solved.Reaction("base").Z, Is.EqualTo(16).Within(0.01).Percent);
    }

    [Test]
    public void An_element_type_must_be_one_of_the_solver()
    {
        string job = Touching + "[output]\nelement_type = \"C3D10H\"\n";

        Assert.That(Refused(job), Does.Contain("that CalculiX has").And.Contain("solver = \"abaqus\""));
        Build(job + "solver = \"abaqus\"\n");
        Assert.That(File.ReadAllText(Deck), Does.Contain("TYPE=C3D10H"));
    }
}

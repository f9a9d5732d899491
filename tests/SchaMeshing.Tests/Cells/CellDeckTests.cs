namespace SchaMeshing.Tests;

/// <summary>A smooth periodic cell is an endless layer, whose strains are uniform and known exactly.</summary>
public class CellDeckTests : ResultsFixture
{
    private const double ShearModulus = 210000 / (2 * 1.3);
    private const double ConstrainedModulus = 210000 * 0.7 / (1.3 * 0.4);
    private const string Cell = $"periodic = true\n{Steel}\n";
    private const string Hexahedra = "[mesh]\nelements = \"hex\"\nsize = 0.5\n";

    /// <summary>2 × 1 and 1 high.</summary>
    private static readonly string Layer = $"[body.lower]\nbox = [2, 1, 1]\n{Cell}" + Face("base", "lower", "z=min");

    private static readonly string Alone = Layer + Face("top", "lower", "z=max");

    private static readonly string Stacked =
        $"{Layer}[body.upper]\nbox = [2, 1, 1]\ntranslate = [0, 0, 1]\n{Cell}"
        + Face("joint", "lower", "z=max")
        + Face("top", "upper", "z=max")
        + Face("lid", "upper", "z=min");

    private static readonly string Pressing = Step("press", "fix = [\"base\"]", "move = { top = [0, 0, -0.001] }");
    private static readonly string InContact = Stacked + "[contact.interface]\nmain = \"lid\"\nsecondary = \"joint\"\n";

    private static IEnumerable<TestCaseData> Layers()
    {
        static TestCaseData Case(string name, string job, double height) => new TestCaseData(job, height).SetArgDisplayNames(name);
        yield return Case("hexahedra", Alone + Hexahedra, 1);
        yield return Case("tetrahedra", Alone + Hexahedra.Replace("hex", "tet", StringComparison.Ordinal), 1);
        yield return Case("a platen", Alone + "platen = true\n" + Hexahedra, 1);
        yield return Case("bonded", Stacked + "mate = \"joint\"\nbonded = true\n" + Hexahedra, 2);
        yield return Case("tied", InContact + "tie = true\n" + Hexahedra, 2);
    }

    private static IEnumerable<TestCaseData> Contradictions()
    {
        static TestCaseData Case(string job, string said) => new TestCaseData(job, said).SetArgDisplayNames(said);
        const string upper = "translate = [0, 0, 1]\nperiodic = true";
        const string rough = "hurst = 0.8\nwavelengths = [1, 2]\nrms = 0.001\n";
        string side = Alone + Face("side", "lower", "x=min");
        string mated = Stacked.Changed(("[face.joint]\n", "[face.joint]\n" + rough)) + "mate = \"joint\"\n";
        yield return Case(side + Pressing + "symmetry = [\"side\"]\n", "side cannot be a plane of symmetry");
        yield return Case(side + Pressing + "pressure = { side = 1 }\n", "side cannot be loaded");
        yield return Case(side + Step("hold", "fix = [\"side\"]"), "side cannot be held");
        yield return Case(side + "platen = true\n", "side cannot be a platen");
        yield return Case(Stacked.Changed((upper, "translate = [0, 0, 1]")) + "mate = \"joint\"\nbonded = true\n", "cannot be joined");
        yield return Case(InContact.Changed(("[2, 1, 1]\ntranslate", "[1, 1, 1]\ntranslate")), "one width and length");
        yield return Case(mated.Changed(("[2, 1, 1]\nperiodic = true", "[2, 1, 1]")), "does not repeat");
        yield return Case(mated.Changed(("[0, 0, 1]", "[0.5, 0, 1]")), "exactly over each other");
        yield return Case(Alone + rough + "region = { ball = [1, 0.5, 1, 0.4] }\n", "rough all over");
    }

    [TestCaseSource(nameof(Layers))]
    public void A_layer_is_strained_evenly_under_holds_that_change(string layer, double height)
    {
        string job =
            layer
            + Step("load", "fix = [\"base\"]", "force = { top = [40, 20, -100] }")
            + Step("move", "move = { top = [0.001, 0, -0.002] }")
            + Step("reload", "force = { top = [0, 0, 0] }", "pressure = { top = 10 }");

        Outcome run = Solved(job);

        run.Succeeded();
        Assert.That(run.Error, Does.Not.Contain("warning"));
        ResultRow[] rows = Rows();
        static Vector3d Strain(Vector3d stress) => new(stress.X / ShearModulus, stress.Y / ShearModulus, stress.Z / ConstrainedModulus);
        AssertClose(rows[0].Displacement("top"), height * Strain(new(20, 10, -50)));
        AssertClose(rows[0].Force("base"), new(-40, -20, 100));
        AssertClose(height * Strain(rows[1].Force("top") / 2), new(0.001, 0, -0.002));
        AssertClose(rows[2].Displacement("top"), height * Strain(new(0, 0, -10)));
        Assert.That(EliminatedAndUsedLater(), Is.Empty);
        Build(job + "[output]\nsolver = \"abaqus\"\n");
        Assert.That(WrittenDeck.Fault(Deck), Is.Null);
        Assert.That(File.ReadAllText(Deck), Does.Not.Contain("*TIE"));
    }

    [Test]
    public void A_tilted_cell_slides_on_its_base_and_is_pinned_only_against_that()
    {
        string tilted = Alone.Changed(("periodic", "rotate = [30, 0, 0]\nperiodic"), ("z=min", "id=5"), ("z=max", "id=6"));

        Outcome run = Solved(tilted + Step("press", "symmetry = [\"base\"]", "pressure = { top = 50 }") + Hexahedra);

        run.Succeeded();
        var normal = new Vector3d(0, -0.5, Math.Sqrt(0.75));
        Assert.That(run.Error, Does.Contain("translation along").And.Not.Contain("rotation").And.Not.Contain("warning"));
        AssertClose(Rows()[0].Force("base"), 100 * normal);
        Assert.That(Rows()[0].Displacement("top").Dot(normal), Is.EqualTo(-50 / ConstrainedModulus).Within(0.01).Percent);
    }

    [Test]
    public void A_loose_cell_is_seated_on_another_and_carries_its_load()
    {
        Outcome run = Solved(InContact + Step("press", "fix = [\"base\"]", "pressure = { top = 50 }") + Hexahedra);

        run.Succeeded();
        Assert.That(run.Error, Does.Not.Contain("rotation").And.Not.Contain("warning"));
        AssertClose(Rows()[^1].Force("base"), new(0, 0, 100));
        Assert.That(Rows()[^1]["interface.area"], Is.EqualTo(2).Within(0.1).Percent);
    }

    [Test]
    public void A_cell_without_steps_is_tied_too()
    {
        Build(Alone + Hexahedra);

        Assert.That(File.ReadAllText(Deck), Does.Contain("*EQUATION"));
    }

    [TestCaseSource(nameof(Contradictions))]
    public void What_contradicts_the_ties_is_refused(string job, string said) => Assert.That(Refused(job + Hexahedra), Does.Contain(said));

    [TestCase("[0, 0, -0.001]", "[0.2, 0, -0.001]", "After step press, 10% of joint lies beyond")]
    [TestCase("translate = [0, 0, 1]", "translate = [0, 0.25, 1]", "From the start, 25% of joint lies beyond")]
    [TestCase("translate = [0, 0, 1]\nperiodic = true", "translate = [0, 0, 1]", "its sides are free")]
    public void A_partner_that_is_not_endless_is_warned_of(string old, string changed, string said)
    {
        Put("job.toml", (InContact + Pressing + Hexahedra).Changed((old, changed)));

        Assert.That(Scha("run @job.toml --check").Error, Does.Contain(said));
    }

    [Test]
    public void A_loaded_flat_is_warned_of_unless_it_stays_level([Values] bool isPlaten)
    {
        string job = InContact.Changed(
            ($"[0, 0, 1]\n{Cell}", "[0, 0, 1]\nrigid = true\n"),
            ("[face.top]", isPlaten ? "[face.top]\nplaten = true" : "[face.top]")
        );
        Put("job.toml", job + Step("press", "fix = [\"base\"]", "pressure = { top = 50 }") + Hexahedra);

        Outcome check = Scha("run @job.toml --check");

        check.Succeeded();
        Assert.That(check.Error.Contains("free to tilt", StringComparison.Ordinal), Is.EqualTo(!isPlaten));
    }

    private static void AssertClose(Vector3d got, Vector3d exact) =>
        Stated.Value($"the relative error at {exact}", got.DistanceTo(exact) / exact.Length, (0, 1e-5));

    /// <summary>Abaqus takes no freedom in an equation that an earlier one has eliminated.</summary>
    private IEnumerable<Freedom> EliminatedAndUsedLater()
    {
        var eliminated = new HashSet<Freedom>();
        foreach (Freedom[] terms in DeckReader.Read(Deck).Equations)
        {
            foreach (Freedom used in terms.Where(eliminated.Contains))
                yield return used;
            eliminated.Add(terms[0]);
        }
    }
}

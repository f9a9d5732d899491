namespace SchaMeshing.Tests;

/// <summary>The starters of <c>scha init</c>, solved as they are written.</summary>
public class TemplateTests : Solving
{
    private string Template(string name)
    {
        Scha($"init @starter.toml --template {name}").Succeeded();
        return File.ReadAllText(At("starter.toml"));
    }

    [TestCase("press-fit"), TestCase("bolted-flange"), TestCase("direct-shear"), TestCase("stone-with-mortar"), TestCase("cell")]
    public void A_template_is_its_example_and_gives_a_sound_Abaqus_deck(string name)
    {
        string job = Template(name);

        string messages = Build(job + "[output]\nsolver = \"abaqus\"\n");

        Assert.That(job, Is.EqualTo(File.ReadAllText(Path.Combine(Tools.Root, "examples", name, "job.toml"))));
        Assert.That(messages, Does.Not.Contain("warning"));
        Assert.That(WrittenDeck.Fault(Deck), Is.Null);
    }

    [Test]
    public void The_summary_shows_no_rounding_as_the_gap_of_mates()
    {
        Template("direct-shear");

        Assert.That(Scha("run @starter.toml").Succeeded(), Does.Contain("interface: gap least 0, mean 0, greatest 0 mm"));
    }

    [Test]
    public void An_unknown_template_is_refused_with_the_known_ones() =>
        Assert.That(Refusal("init @job.toml --template flange"), Does.Contain("bolted-flange"));

    [Test]
    public void A_bolted_flange_with_a_rough_gasket_carries_its_preload()
    {
        Solution solved = Solve(Template("bolted-flange"));

        Stated.Against("the force under the gasket", solved.ContactForce("gasket_bottom").Z, 5000, (-0.1, 0.1));
        Stated.Against("the force on top of it", -solved.ContactForce("gasket_top").Z, 5000, (-0.1, 0.1));
    }

    [Test]
    public void A_joint_in_direct_shear_rises_level_and_resists_more_than_its_friction()
    {
        Solution solved = Solve(Template("direct-shear"));

        Vector3d reaction = solved.Reaction("base");
        double[] rises = [.. solved.Displacements("top").Select(displacement => displacement.Z)];
        Assert.That(reaction.Z, Is.EqualTo(1000).Within(0.01).Percent);
        Stated.Value("the shear, of which friction alone gives 600", -reaction.X, (790, 850));
        Stated.Value("the rise in µm", 1000 * rises[0], (50, 56));
        Assert.That(rises, Is.All.EqualTo(rises[0]).And.Positive);
    }

    [TestCase(false), TestCase(true, Category = Validation)]
    public void Mortar_passes_its_load_to_the_stone(bool inContact)
    {
        string job = Template("stone-with-mortar");
        string contact = Face("bed", "mortar", "name=bed") + "[contact.bond]\nmain = \"bed\"\nsecondary = \"joint\"\nfriction = 0.7\n";

        Solution solved = Solve(inContact ? job + contact : job);

        Assert.That(solved.Reaction("base").DistanceTo(new Vector3d(-2000, 0, 8000)), Is.LessThan(1));
    }
}

namespace SchaMeshing.Tests;

/// <summary>Free motions and holds that contradict each other.</summary>
public class RestraintTests : Solving
{
    private const string FixBase = "fix = [\"base\"]";

    private static readonly string OneBlock =
        $"[body.b]\nbox = [4, 4, 2]\n{Steel}\nmax_size = 2\n"
        + Face("base", "b", "z=min")
        + Face("top", "b", "z=max")
        + Face("side", "b", "x=max");

    [TestCase("pressure = { top = 100 }", "translation along z")]
    [TestCase("move = { base = { z = 0 } }\npressure = { side = 100 }", "translation along x")]
    [TestCase(FixBase + "\n[step.two]\npressure = { base = 100 }", "step.two: nothing holds the body b against translation along z")]
    [TestCase("force = { top = [10, 0, 0], base = [-10, 0, 0] }", "rotation about y")]
    public void A_loaded_motion_that_nothing_resists_is_refused(string loads, string motion) =>
        Assert.That(Refused(OneBlock + Step("one", loads)), Does.Contain("nothing holds the body b").And.Contain(motion));

    [TestCase(0.0, "[1, 0, -100]", "translation along x")]
    [TestCase(0.2, "[0, 25, -100]", "translation along y")]
    [TestCase(0.2, "[0, 0, 100]", "translation along z")]
    [TestCase(2.0, "[150, 0, -100]", "rotation about y")]
    public void A_contact_only_pushes_and_rubs_only_as_far_as_its_friction_goes(double friction, string force, string motion)
    {
        string job = Touching + $"friction = {friction.Text()}\n" + Step("load", FixBase, $"force = {{ top = {force} }}");

        Assert.That(Refused(job), Does.Contain("nothing holds the body upper").And.Contain(motion));
    }

    [Test]
    public void A_move_that_presses_a_body_over_the_edge_of_its_contact_is_refused()
    {
        string job =
            Touching + "friction = 0.3\n" + Face("side", "upper", "x=max") + Step("p", FixBase, "move = { side = { z = -0.002 } }");

        Assert.That(Refused(job), Does.Contain("nothing holds the body upper against rotation about y").And.Contain("it tips"));
    }

    [Test]
    public void Friction_under_a_move_carries_only_what_that_move_presses()
    {
        // The move presses with about 1700 N.
        string Sheared(double force) =>
            Touching
            + "friction = 0.2\n"
            + Step("p", FixBase, "move = { top = { z = -0.002 } }", $"force = {{ top = [{force.Text()}, 0, 0] }}");

        Assert.That(Refused(Sheared(600)), Does.Contain("nothing holds the body upper against translation along x"));
        Assert.That(Build(Sheared(300)), Does.Contain("warning: In step p, only the friction of interface carries the load"));
        Assert.That(Build(Sheared(50)), Does.Not.Contain("warning"));
    }

    [Test]
    public void A_step_in_which_nothing_acts_yet_solves()
    {
        Solution solved = Solve(Touching + Step("rest", FixBase) + Step("load", "pressure = { top = 10 }"));

        Assert.That(solved.Reaction("base", 0).Length, Is.LessThan(1e-6));
        Assert.That(solved.Reaction("base", 1).Z, Is.EqualTo(160).Within(0.01).Percent);
    }

    [Test]
    public void Holds_that_share_an_edge_must_agree()
    {
        string job = Touching + Face("side", "upper", "x=min") + Step("p", "fix = [\"base\", \"side\"]", "move = { top = [0, 0, -0.002] }");

        Assert.That(Refused(job), Does.Contain("side and top share points, and their holds contradict each other"));
    }

    [Test]
    public void Loads_that_balance_need_no_hold()
    {
        Solution solved = Solve(OneBlock + Step("squeeze", "pressure = { top = 100, base = 100 }"));

        Assert.That(
            solved.Field("STRESS", 2).Select(node => node.Value),
            Is.All.EqualTo(-100).Within(0.01),
            "a pin that bore a force would show"
        );
        Assert.That(solved.Field("DISP", 2).Max(node => Math.Abs(node.Value)), Is.LessThanOrEqualTo(100 * 2 / 210000.0));
        Assert.That(solved.Messages, Does.Contain("nothing holds or loads the body b"));
    }

    [Test]
    public void A_plane_of_symmetry_may_lie_at_any_angle()
    {
        // The block is turned as a whole, so it is still squeezed evenly.
        string turned =
            $"[body.b]\nbox = [4, 4, 2]\nrotate = [30, 0, 0]\n{Steel}\nmax_size = 2\n"
            + Face("base", "b", "normal=0,0.5,-0.866")
            + Face("top", "b", "normal=0,-0.5,0.866");

        Solution solved = Solve(turned + Step("press", "symmetry = [\"base\"]", "pressure = { top = 100 }"));

        Assert.That(solved.Reaction("base").DistanceTo(1600 * new Vector3d(0, -0.5, Math.Sqrt(0.75))), Is.LessThan(0.01));
        Assert.That(solved.Field("STRESS", 0).Select(node => node.Value), Is.All.EqualTo(0).Within(0.01), "it is free to spread");
    }

    [Test]
    public void A_curved_face_is_no_plane_of_symmetry()
    {
        string job =
            $"[body.b]\ncylinder = {{ radius = 1, height = 1 }}\n{Steel}\n"
            + Face("wall", "b", "type=cylinder")
            + Step("s", "symmetry = [\"wall\"]");

        Assert.That(Refused(job), Does.Contain("wall does not lie in one plane"));
    }
}

namespace SchaMeshing.Tests;

/// <summary>What a step keeps, and what it lets go of, as CalculiX finds it.</summary>
public class LoadHistoryTests : Solving
{
    private const string Rubbing = Touching + "friction = 0.2\n";
    private const string FixBase = "fix = [\"base\"]";

    [Test]
    public void A_pressure_takes_over_from_a_move_along_its_normal()
    {
        Solution solved = Solve(
            Rubbing + Step("seat", FixBase, "move = { top = { z = -0.0002 } }") + Step("load", "pressure = { top = 100 }", "increments = 1")
        );

        Assert.That(solved.Reaction("base").Z, Is.EqualTo(1600).Within(0.01).Percent);
        Assert.That(solved.Messages, Does.Contain("releases the hold of top along z"));
    }

    [Test]
    public void A_move_takes_over_from_a_pressure()
    {
        Solution solved = Solve(
            Touching + Step("load", FixBase, "pressure = { top = 100 }") + Step("move", "move = { top = [0, 0, -0.001] }", "increments = 1")
        );

        Assert.That((string?)WrittenDeck.Audit(Deck)["steps"]!.AsArray()[^1]!["pressures"]!["top"]!.ToJsonString(), Is.EqualTo("0.0"));
        Assert.That(
            solved.Reaction("base").Z,
            Is.EqualTo(210000 * 16 * 0.001 / 4).Within(7).Percent,
            "E A u / L, and a little more for the held ends"
        );
        Assert.That(solved.Messages, Does.Contain("releases the pressure on top"));
    }

    [Test]
    public void A_pressure_after_a_move_leaves_the_face_held_sideways()
    {
        Solution solved = Solve(
            Touching + Step("a", FixBase, "move = { top = [0, 0, -0.002] }") + Step("b", "pressure = { top = 50 }", "increments = 1")
        );

        Assert.That(solved.Reaction("base").Z, Is.EqualTo(800).Within(0.01).Percent);
        Assert.That(solved.Field("DISP", 0).Concat(solved.Field("DISP", 1)).Max(node => Math.Abs(node.Value)), Is.LessThan(0.001));
    }

    [Test]
    public void A_move_that_lets_go_of_a_preload_is_warned_of()
    {
        string messages = Build(
            Rubbing + Step("press", FixBase, "move = { top = [0, 0, -0.002] }") + Step("shear", "move = { top = { x = 0.02 } }")
        );

        Assert.That(messages, Does.Contain("warning: Step shear releases the hold of top along y and z"));
    }

    [Test]
    public void A_force_is_a_total_and_a_force_of_zero_unloads()
    {
        Solution solved = Solve(
            Rubbing + Step("load", FixBase, "force = { top = [60, -30, -1000] }") + Step("unload", "force = { top = [0, 0, 0] }")
        );

        Assert.That(solved.Reaction("base", 0).DistanceTo(new Vector3d(-60, 30, 1000)), Is.LessThan(0.01));
        Assert.That(solved.Reaction("base", 1).Length, Is.LessThan(0.01));
        Assert.That(solved.Displacements("top", 1).Max(displacement => displacement.Length), Is.LessThan(0.001));
    }

    [TestCase("{ x = 0.002, y = 0 }"), TestCase("[0.002, 0, -0.0004]")]
    public void A_body_that_has_slid_can_be_left_to_friction(string drag)
    {
        Solution solved = Solve(
            Rubbing + Step("drag", FixBase, $"move = {{ top = {drag} }}") + Step("press", "move = { top = { z = -0.001 } }")
        );

        Assert.That(solved.Reaction("base").Z, Is.EqualTo(210000 * 16 * 0.001 / 4).Within(5).Percent);
        Assert.That(solved.Reaction("base").Across(Vector3d.UnitZ).Length, Is.LessThan(0.5));
    }

    [Test]
    public void A_body_that_is_lifted_off_is_seated_again_for_a_later_load()
    {
        Solution solved = Solve(
            Touching + Step("lift", FixBase, "move = { top = [0, 0, 0.05] }") + Step("load", "pressure = { top = 10 }")
        );

        Assert.That(solved.Reaction("base", 0).Length, Is.LessThan(1e-6));
        Assert.That(solved.Reaction("base", 1).Z, Is.EqualTo(160).Within(0.01).Percent);
    }
}

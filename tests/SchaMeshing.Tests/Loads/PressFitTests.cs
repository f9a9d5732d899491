using System.Text.Json.Nodes;

namespace SchaMeshing.Tests;

/// <summary>Shafts in hubs. Lamé's pressure is E δ (b² − a²) / (2 a b²): 157.5 MPa for δ = 0.01, a = 5 and b = 10.</summary>
public class PressFitTests : Solving
{
    private const double Lame = 157.5;
    private const string Cuts =
        "[step.fit]\nsymmetry = [\"shaft_cut\", \"shaft_far_cut\", \"shaft_middle\", \"hub_cut\", \"hub_far_cut\", \"hub_middle\"]";

    private static string Fit => Jobs.Example("press-fit");

    private static string DrawnOversize =>
        Fit.Changed(
            (
                "radius = 5, height = 2, angle = 60 }\nmaterial = { young = 210000, poisson = 0.3 }\n\n[body.hub]",
                $"radius = 5.01, height = 2, angle = 60 }}\n{Steel}\n[body.hub]"
            ),
            ("interference = \"10um\"", "")
        );

    private static double PressureIn(Solution solved) => solved.Reaction("hub_cut").Length / (5 * 2);

    [Test]
    public void An_interference_gives_the_pressure_of_Lame()
    {
        Solution solved = Solve(Fit);

        Stated.Against("the pressure", PressureIn(solved), Lame, (-0.5, 0.5));
        Assert.That(solved.Reaction("hub_far_cut").Length, Is.EqualTo(solved.Reaction("hub_cut").Length).Within(0.01).Percent);
        Assert.That(solved.Messages, Is.Empty);
    }

    [Test]
    public void An_overlap_that_is_drawn_is_measured_along_the_normal_and_kept()
    {
        Solution solved = Solve(DrawnOversize);

        Assert.That(PressureIn(solved), Is.EqualTo(Lame).Within(2).Percent);
        Assert.That(solved.Messages, Does.Contain("overlap by 0.01 along their normal").And.Not.Contain("gap = 0"));
    }

    [Test]
    public void A_gap_cannot_be_set_on_a_sector()
    {
        Put("job.toml", DrawnOversize.Changed(("[step.fit]", "gap = 0\n[step.fit]")));

        Assert.That(Refusal("run @job.toml"), Does.Contain("no shift changes that evenly").And.Contain("interference"));
    }

    [Test]
    public void A_negative_gap_is_told_of_interference() =>
        Assert.That(Refused(Fit.Changed(("interference = \"10um\"", "gap = -0.01"))), Does.Contain("give interference = 0.01"));

    [Test]
    public void A_whole_fit_that_nothing_holds_sideways_does_not_drift()
    {
        string job =
            $"[body.shaft]\ncylinder = {{ radius = 5.002, height = 2 }}\n{Steel}\n"
            + $"[body.hub]\ncylinder = {{ radius = 10, inner_radius = 5, height = 2 }}\n{Steel}\n"
            + Face("seat", "shaft", "type=cylinder")
            + Face("bore", "hub", "near=3.5,3.5,1")
            + Face("shaft_end", "shaft", "z=min")
            + Face("hub_end", "hub", "z=min")
            + "[contact.fit]\nmain = \"bore\"\nsecondary = \"seat\"\n[mesh]\nmax_size = 3\n";

        Solution solved = Solve(job + Step("fit", "move = { shaft_end = { z = 0 }, hub_end = { z = 0 } }"));

        Assert.That(solved.Field("DISP", 0).Concat(solved.Field("DISP", 1)).Max(node => Math.Abs(node.Value)), Is.LessThan(0.003));
        Assert.That(
            solved.Field("STRESS", 0).Where(node => node.Place.Across(Vector3d.UnitZ).Length < 3).Average(node => node.Value),
            Is.EqualTo(-Lame / 5).Within(2).Percent
        );
    }

    [Test]
    public void A_cone_keeps_its_interference_only_if_it_locks_itself()
    {
        string Fitted(double friction) =>
            Cone($"interference = 0.01\nfriction = {friction.Text()}", size: 2)
            + Face("foot", "seat", "z=min")
            + Step("fit", "symmetry = [\"foot\"]");

        Assert.That(Refused(Fitted(0.1)), Does.Contain("nothing holds the body plug against translation along z"));
        Solution solved = Solve(Fitted(0.6));
        double squeeze = solved.Field("STRESS", 0).Where(node => node.Place.Across(Vector3d.UnitZ).Length < 2).Average(node => node.Value);
        Assert.That(-squeeze, Is.EqualTo(198).Within(10).Percent, "Lamé's pressure for a cylinder of the mean radius");
    }

    [Test]
    public void A_gap_on_a_cone_is_set_along_its_axis()
    {
        Put("job.toml", Cone("gap = 0.05", size: 0.8));

        JsonNode gap = Json("run @job.toml")["contacts"]!["fit"]!;

        Vector3d[] nodes = new InpMesh(Deck).NodesOf("outer");
        Assert.That(gap["mean_gap"].Number(), Is.EqualTo(0.05).Within(1).Percent);
        Assert.That(
            nodes.Min(node => node.Z),
            Is.EqualTo(0.05 * Math.Sqrt(17)).Within(1).Percent,
            "the gap over the sine of the half-angle"
        );
    }

    [Test]
    public void The_Abaqus_deck_of_a_fit_takes_its_overlap_up_by_degrees()
    {
        Build(Fit.Changed((Cuts, Cuts + "\nincrements = 4\nlarge_deformation = true")) + "\n[output]\nsolver = \"abaqus\"\n");

        Assert.That(WrittenDeck.Fault(Deck), Is.Null);
        Assert.That(File.ReadAllText(Deck), Does.Contain("*CONTACT INTERFERENCE, SHRINK\nseat, bore").And.Contain("NLGEOM=YES"));
    }

    /// <summary>A plug in its seat, with a taper of 1 in 4.</summary>
    private string Cone(string contact, double size)
    {
        const string cone = "Cone(1) = {0, 0, 0, 0, 0, 4, 3, 4};";
        Cad("plug.step", cone);
        Cad("seat.step", cone + "Cylinder(2) = {0, 0, 0, 0, 0, 4, 6}; BooleanDifference{Volume{2}; Delete;}{Volume{1}; Delete;}");
        return $"[body.plug]\ndonor = \"plug.step\"\n{Steel}\n[body.seat]\ndonor = \"seat.step\"\n{Steel}\n"
            + Face("outer", "plug", "type=cone", $"size = {size.Text()}")
            + Face("inner", "seat", "type=cone")
            + $"[contact.fit]\nmain = \"outer\"\nsecondary = \"inner\"\n{contact}\n[mesh]\nmax_size = 3\n";
    }
}

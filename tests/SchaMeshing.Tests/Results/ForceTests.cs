using System.Text.Json.Nodes;

namespace SchaMeshing.Tests;

/// <summary>The forces and displacements of the results, against what CalculiX prints, and against equilibrium.</summary>
public class ForceTests : ResultsFixture
{
    private static readonly string ThreeBlocks =
        Touching.Changed(("gap = 0", "gap = 0\nfriction = 0.3"))
        + $"[body.cap]\nbox = [4, 4, 2]\ntranslate = [0, 0, 4]\n{Steel}\n"
        + Face("under", "cap", "z=min", "size = 2")
        + Face("roof", "cap", "z=max")
        + "[contact.upper]\nmain = \"under\"\nsecondary = \"top\"\nfriction = 0.3\ngap = 0\n";

    [Test]
    public void Every_step_of_a_model_with_two_contacts_has_the_totals_that_CalculiX_prints()
    {
        string steps =
            Step("press", "fix = [\"base\"]", "pressure = { roof = 50 }", "increments = 2")
            + Step("shear", "move = { roof = { x = 0.0002 } }", "increments = 2")
            + Step("squeeze", "move = { roof = [0.0002, 0, -0.003] }", "increments = 1");
        Solved(ThreeBlocks + steps).Succeeded();
        ResultRow[] rows = Rows();
        var printed = new Solution(Deck, "");

        Assert.That(
            rows.Select(row => $"{row.Cells["step"]} {row["increment"]}"),
            Is.EqualTo(new[] { "press 1", "press 2", "shear 1", "shear 2", "squeeze 1" })
        );
        foreach ((int step, ResultRow end) in rows.GroupBy(row => row.Cells["step"]).Select(step => step.Last()).Index())
        {
            Assert.That(end.Force("base").DistanceTo(printed.Reaction("base", step)), Is.LessThan(0.01));
            foreach ((string contact, string secondary) in new[] { ("interface", "joint"), ("upper", "top") })
            {
                Vector3d force = printed.ContactForce(secondary, step);
                Assert.That(end[contact + ".force"], Is.Positive.And.EqualTo(-force.Z).Within(1e-4).Percent);
                Assert.That(end[contact + ".shear"], Is.EqualTo(double.Hypot(force.X, force.Y)).Within(1e-3));
            }
        }

        Assert.That(rows[0]["roof.fz"], Is.EqualTo(-400), "half of the pressure");
        Assert.That(rows[1]["roof.uz"], Is.EqualTo(printed.Displacements("roof", 0).Average(move => move.Z)).Within(2).Percent);
        Assert.That(rows[^1].Displacement("roof").DistanceTo(new(0.0002, 0, -0.003)), Is.LessThan(1e-9));
        Assert.That(rows[3]["upper.shear"], Is.GreaterThan(1));
        Assert.That(rows.Select(row => (row.Force("base") + row.Force("roof")).Length / row["base.fz"]), Is.All.LessThan(2e-3));
        Assert.That(
            rows.Take(2).Select(row => (row["interface.area"], row["interface.mean_gap"])),
            Is.All.EqualTo((16.0, 0.0)).Within(0.01)
        );
        Assert.That(rows[1].Cells["interface.stiffness"], Is.Empty);
    }

    [TestCase("", new[] { 3.0, 0 })]
    [TestCase("large_deformation = true", new[] { 1.5, 3, 1.5, 0 })]
    public void Faces_that_meet_each_have_their_own_force_and_those_balance(string more, double[] onTip)
    {
        string job =
            "[body.beam]\nbox = [6, 2, 1]\nmaterial = { young = 2000, poisson = 0.3 }\nmax_size = 1.5\n"
            + Face("root", "beam", "x=min")
            + Face("top", "beam", "z=max")
            + Face("tip", "beam", "x=max")
            + Face("side", "beam", "y=max")
            + Step(
                "one",
                "fix = [\"root\"]",
                "pressure = { top = 0.5 }",
                "force = { tip = [3, 0, 1], side = [0, -2, 0.5] }",
                "increments = 2",
                more
            )
            + Step("two", "force = { tip = [0, 0, 0] }", "increments = 2");

        Solved(job).Succeeded();

        ResultRow[] rows = Rows();
        Assert.That(rows.Select(row => row["tip.fx"]), Is.EqualTo(onTip).Within(1e-6));
        Assert.That(rows[^1].Force("side").DistanceTo(new(0, -2, 0.5)), Is.LessThan(1e-6));
        Assert.That(rows[^1]["top.fz"], Is.EqualTo(-6).Within(1).Percent);
        Vector3d Sum(ResultRow row) => row.Force("root") + row.Force("top") + row.Force("tip") + row.Force("side");
        Assert.That(rows.Select(row => Sum(row).Length), Is.All.LessThan(2e-3));
    }

    [Test]
    public void A_pressure_that_is_added_beside_another_ramps_up_and_leaves_that_alone()
    {
        string job = Pressed.Changed(("gap = 0", "gap = 0\nfriction = 0.3")) + Face("side", "upper", "y=max");

        Outcome run = Solved(job + Step("push", "pressure = { side = 5 }", "increments = 2"));

        Assert.That(run.Error, Does.Not.Contain("warning"));
        Assert.That(Rows()[^2]["interface.force"], Is.EqualTo(800).Within(0.5).Percent);
        Assert.That(Rows()[^2]["interface.shear"], Is.EqualTo(20).Within(2).Percent);
    }

    [Test]
    public void A_block_that_slides_over_an_edge_has_the_area_that_is_left_and_a_slip_without_friction()
    {
        string steps =
            Step("press", "fix = [\"base\"]", "move = { top = [0, 0, -0.001] }")
            + Step("slide", "move = { top = [0.4, 0, -0.001] }", "increments = 2");

        Solved(Touching + steps).Succeeded();

        JsonNode end = Tools.Python("read_series.py", At("out/job.results.pvd")).AsArray()[^1]!;
        Assert.That(Rows()[^1]["interface.area"], Is.EqualTo(4 * 3.6).Within(1.5).Percent);
        Assert.That(end["slip"]!["most"].Number(), Is.EqualTo(0.4).Within(1).Percent);
    }

    [Test]
    public void Friction_after_a_way_through_the_air_is_warned_of()
    {
        string steps = Step("over", "fix = [\"base\"]", "move = { top = [0.1, 0, 0] }") + Step("down", "move = { top = [0.1, 0, -0.011] }");

        Outcome run = Solved(Touching.Changed(("gap = 0", "gap = 0.01\nfriction = 0.2")) + steps);

        Assert.That(run.Error, Does.Contain("closes in step down after its faces have moved past each other"));
    }

    [Test]
    public void A_plane_of_symmetry_bears_only_along_its_normal()
    {
        string job =
            $"[body.sector]\ncylinder = {{ radius = 4, inner_radius = 2, height = 1, angle = 60 }}\n{Steel}\nmax_size = 1\n"
            + Face("cut", "sector", "normal=-y")
            + Face("far", "sector", "near=1.5,2.598,0.5")
            + Face("base", "sector", "z=min")
            + Face("bore", "sector", "near=1.732,1,0.5")
            + Step("press", "symmetry = [\"cut\", \"far\", \"base\"]", "pressure = { bore = 100 }");

        Solved(job).Succeeded();

        // The hoop force is the pressure times the bore's radius and its height.
        ResultRow row = Rows().Single();
        Assert.That(row.Force("cut").DistanceTo(new(0, -200, 0)), Is.LessThan(0.1));
        Assert.That(row.Force("far").DistanceTo(200 * new Vector3d(-Math.Sqrt(0.75), 0.5, 0)), Is.LessThan(0.1));
        Assert.That(row.Force("base").Length, Is.LessThan(0.1));
    }

    [Test]
    public void A_gasket_of_one_layer_of_elements_has_its_whole_pressure_on_both_sides()
    {
        string job = ThreeBlocks.Changed(
            ("box = [4, 4, 2]\ntranslate = [0, 0, 2]", "box = [4, 4, 0.5]\ntranslate = [0, 0, 2]"),
            ("translate = [0, 0, 4]", "translate = [0, 0, 2.5]"),
            ("main = \"lid\"\nsecondary = \"joint\"", "main = \"joint\"\nsecondary = \"lid\""),
            ("poisson = 0.3", "poisson = 0")
        );
        Put("job.toml", job + Step("press", "fix = [\"base\"]", "pressure = { roof = 50 }", "increments = 1"));

        JobResult result = Job.Load(At("job.toml")).Run(new RunOptions { Solve = true });

        IEnumerable<double> written = Calculix.Field(At("out/job.frd"), "CONTACT", 3).Select(node => node.Value);
        Assert.That(written, Has.Some.InRange(5, 40), "as CalculiX has it");
        Assert.That(result.ContactMaps.SelectMany(map => map.Pressures[0]), Is.Not.Empty.And.All.InRange(48, 52));
    }

    [Test]
    public void A_press_fit_has_the_integral_of_Lames_pressure()
    {
        Outcome run = Solved(Jobs.Example("press-fit"));

        ResultRow row = Rows().Single();
        Assert.That(run.Error, Does.Contain("wrap around each other"));
        Assert.That(row["fit.area"], Is.EqualTo(Math.PI / 6 * 10 * 2).Within(0.5).Percent);
        Assert.That(row["fit.force"] / row["fit.area"], Is.EqualTo(157.5).Within(1).Percent);
    }

    [Test]
    public void The_series_has_each_increments_fields_for_another_reader()
    {
        string plastic = Touching.Changed(
            ("poisson = 0.3 }", "poisson = 0.3, yield = 400, hardening = 2000 }"),
            ("gap = 0", "gap = 0\nfriction = 0.1")
        );
        string steps =
            Step("press", "fix = [\"base\"]", "move = { top = [0, 0, -0.02] }", "increments = 2")
            + Step("slide", "move = { top = [0.05, 0, -0.02] }", "increments = 2");
        Solved(plastic + steps).Succeeded();

        JsonArray series = Tools.Python("read_series.py", At("out/job.results.pvd")).AsArray();

        ResultRow[] rows = Rows();
        JsonNode pressed = series[rows.Count(row => row.Cells["step"] == "press") - 1]!;
        Assert.That(series.Select(frame => frame!["time"].Number()), Is.EqualTo(rows.Select(row => row["time"])));
        Assert.That(pressed["displacement"]!["least"].Numbers()[2], Is.EqualTo(-0.02).Within(1e-7));
        Assert.That(pressed["stress"]!["least"].Numbers()[2], Is.LessThan(-400));
        Assert.That(pressed["von_mises"]!["most"].Number(), Is.InRange(400, 500));
        Assert.That(pressed["plastic_strain"]!["most"].Number(), Is.InRange(0.002, 0.02));
        Assert.That(pressed["gap"]!["most"].Number(), Is.Zero);
        Assert.That(
            series[^1]!["contact_pressure"]!["most"].Number(),
            Is.EqualTo(rows[^1]["interface.peak_pressure"]).Within(0.01).Percent
        );
        Assert.That(series[^1]!["slip"]!["most"].Number(), Is.InRange(0.03, 0.06));
        Assert.That((rows[^1].Force("base") + rows[^1].Force("top")).Length, Is.LessThan(1e-3 * rows[^1]["base.fz"]));
    }
}

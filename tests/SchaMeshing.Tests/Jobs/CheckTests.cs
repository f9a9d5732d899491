namespace SchaMeshing.Tests;

/// <summary><c>--check</c> refuses what the run refuses, in any member, and nothing else.</summary>
public class CheckTests : Scratch
{
    private const string Steel = "material = { young = 210000, poisson = 0.3 }";

    private const string TwoBlocks = $$"""
        body.lower = { box = [4, 4, 2], {{Steel}} }
        body.upper = { box = [4, 4, 2], translate = [0, 0, 2], {{Steel}} }
        face.a = { body = "lower", select = "z=max" }
        face.b = { body = "upper", select = "z=min" }

        """;

    private const string Plate = """
        body.plate.box = [8, 8, 0.3]
        face.top = { body = "plate", select = "z=max", hurst = 0.8, wavelengths = [2, 4], rms = 0.02 }

        """;

    private const string LayerOnSlope = """
        body.stone.cylinder = { radius = 5, height = 6, angle = 170 }
        body.mortar.layer = { on = "f", thickness = 2 }
        face.f = { body = "stone", select = "type=cylinder", hurst = 0.8, wavelengths = [2, 4], rms = 0.15, fade = 0.3 }
        """;

    private static readonly string PressFit = Jobs.Example("press-fit");

    private static IEnumerable<TestCaseData> Faults =>
        [
            Case("a gap on a sector", PressFit.Changed(("interference = \"10um\"", "gap = 0.05")), "no shift changes that evenly"),
            Case("too much interference", PressFit.Changed(("\"10um\"", "1")), "too much for edges"),
            Case("a tie across a gap", TwoBlocks.Changed(("0, 2]", "0, 2.2]")) + Joint("tie = true"), "needs faces that touch"),
            Case("a tie that sets a gap", TwoBlocks + Joint("tie = true, gap = 0.2"), "needs faces that touch"),
            Case("a tie beside its face", TwoBlocks.Changed(("[0, 0, 2]", "[9, 0, 2]")) + Joint("tie = true"), "do not face each other"),
            Case(
                "a bond that overlaps in part",
                TwoBlocks.Changed(("[0, 0, 2]", "[1, 0, 2]"), ("\"z=min\"", "\"z=min\", mate = \"a\", bonded = true")),
                "must lie wholly on the other"
            ),
            Case("a pierced wall", Plate.Changed(("0.02", "0.25")), "pierce face"),
            Case("a layer that pierces its side", LayerOnSlope, "of the layer mortar"),
        ];

    [TestCaseSource(nameof(Faults))]
    public void It_foresees(string job, string cause)
    {
        Put("job.toml", job);
        Assert.That(Refusal("run @job.toml --check"), Does.Contain(cause));
    }

    [TestCaseSource(nameof(Faults)), Category("Validation")]
    public void The_run_refuses_too(string job, string cause)
    {
        Put("job.toml", job);
        Assert.That(Refusal("run @job.toml"), Does.Contain(cause));
    }

    [Test]
    public void It_passes_a_gap_that_a_sector_is_drawn_with()
    {
        Put("job.toml", PressFit.Changed(("interference = \"10um\"", "gap = 0.05"), ("inner_radius = 5,", "inner_radius = 5.05,")));
        Scha("run @job.toml --check").Succeeded();
    }

    [Test, Category("Validation")]
    public void It_passes_a_layer_whose_side_goes_with_a_rough_edge()
    {
        Put("job.toml", LayerOnSlope.Changed(("rms = 0.15, fade = 0.3", "rms = 0.004, fade = 0")));
        Assert.That(Json("run @job.toml --check")["warnings"]!.ToString(), Does.Not.Contain("pierce"));
    }

    [TestCase("\"face.joint.hurst\" = [0.5, 7]", "hurst-7", "hurst")]
    [TestCase("\"face.joint.rms\" = [0.02, 500]", "rms-500", "RMS height would be")]
    [TestCase("\"mesh.max_elements\" = [100000, 10]", "max_elements-10", "estimate")]
    [TestCase("\"face.joint.expect\" = [\"area=36\", \"area=50\"]", "50", "expect")]
    public void It_names_the_member_at_fault(string sweep, string member, string cause)
    {
        Put("job.toml", $"{Jobs.Block}[sweep]\n{sweep}");
        Assert.That(Refusal("run @job.toml --check"), Does.Match($@"^error: \S*{member}\S*: ").And.Contain(cause));
    }

    [Test]
    public void It_reaches_the_last_of_many_members_that_differ_in_size()
    {
        string sizes = string.Join(", ", Enumerable.Range(10, 22).Select(tenths => (tenths / 10.0).Text()));
        Put("job.toml", $"{Jobs.Block}[sweep]\n\"face.joint.size\" = [{sizes}, 0.0001]");
        Assert.That(Refusal("run @job.toml --check"), Does.Contain("0.0001").And.Contain("max_elements"));
    }

    [Test]
    public void Members_that_differ_only_in_their_seeds_are_planned_once_unless_a_wall_is_near()
    {
        static bool IsPlannedOnce(double thickness)
        {
            Model Seeded(int seed)
            {
                Roughness roughness = Roughness.SelfAffine(0.8, new Interval(2, 4)) with { Rms = 0.02, Seed = seed };
                return new Model
                {
                    Bodies = [new Body("plate", Donor.FromMesh(Shapes.Box(8, 8, thickness)))],
                    Faces = [new Face("top", "plate", new FaceOptions("z=max") { Roughness = roughness })],
                };
            }

            using var context = new StageContext(TimeSpan.FromMinutes(1), progress: null, CancellationToken.None);
            var check = new ModelCheck(context);
            return ReferenceEquals(check.Of(Seeded(1)), check.Of(Seeded(2)));
        }

        Assert.That(IsPlannedOnce(thickness: 3));
        Assert.That(IsPlannedOnce(thickness: 0.12), Is.False);
    }

    private static string Joint(string keys) => $"contact.joint = {{ main = \"b\", secondary = \"a\", {keys} }}";

    private static TestCaseData Case(string name, string job, string cause) => new TestCaseData(job, cause).SetArgDisplayNames(name);
}

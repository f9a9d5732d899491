using System.Text.Json.Nodes;

namespace SchaMeshing.Tests;

/// <summary>Sets that are confined to a part of their faces, against the areas of theory.</summary>
public class WithinTests : Scratch
{
    private const string PressedSquare = """
        [body.b]
        box = [10, 10, 5]
        material = { young = 210000, poisson = 0.3 }

        [face.base]
        body = "b"
        select = "z=min"

        [face.top]
        body = "b"
        select = "z=max"
        within = "box=4,4,0,6,6,9"
        size = 1

        [step.p]
        fix = ["base"]
        pressure = { top = 100 }

        [mesh]
        max_size = 5
        growth = 0.8

        """;

    private static readonly MeshOptions Coarse = new() { Growth = 0.8 };

    private static IEnumerable<TestCaseData> Parts()
    {
        static TestCaseData Case(string name, Donor donor, string select, Region within, double area) =>
            new TestCaseData(donor, select, within, area).SetArgDisplayNames(name);
        yield return Case("a tiny disc", Donor.Box(10, 10, 5), "z=max", Region.Ball(new(3, 5, 5), 0.02), Math.PI * 0.0004);
        yield return Case("a corner", Donor.FromMesh(Shapes.Box(10, 10, 5)), "all", Region.Ball(new(10, 10, 5), 3), 0.75 * Math.PI * 9);
        yield return Case("a cap", Donor.Sphere(10), "all", Region.Ball(new(0, 0, 10), 4), Math.PI * 16);
        yield return Case(
            "a window",
            Donor.Cylinder(5, 10),
            "type=cylinder",
            Region.Box(new(0, -2.5, 2), new(9, 2.5, 6)),
            20 * Math.PI / 3
        );
    }

    [Test]
    public void A_pressure_on_a_square_of_a_face_has_the_total_of_that_square()
    {
        Put("job.toml", PressedSquare);
        JsonNode faces = Json("run @job.toml")["faces"]!;
        Assert.That(
            new[] { faces["top"]!["area"].Number(), faces["top"]!["nominal_area"].Number() },
            Is.All.EqualTo(4).Within(0.1).Percent
        );
        Assert.That(faces.AsObject().Sum(face => face.Value!["area"].Number()), Is.EqualTo(400).Within(1e-6), "the skin is whole");
        WrittenDeck.Audit(At("out/job.inp"));
        Assert.That(Calculix.Reaction(Calculix.Solve(At("out/job.inp")), "base").Z, Is.EqualTo(400).Within(0.1).Percent);
    }

    [TestCaseSource(nameof(Parts))]
    public void A_set_has_the_area_of_its_part(Donor donor, string select, Region within, double area)
    {
        var face = new Face("part", "b", new FaceOptions(select)) { Within = within };
        VolumeMesh mesh = Mesher.Mesh(
            new Model
            {
                Bodies = [new Body("b", donor)],
                Faces = [face],
                Mesh = Coarse,
            }
        );
        MeshFace part = mesh.Face("part");
        Assert.That(new[] { part.NominalArea, part.Area * part.PressureFactor }, Is.All.EqualTo(area).Within(0.05).Percent);
        Assert.That(part.Area, Is.EqualTo(area).Within(0.3).Percent);
        Assert.That(mesh.NodesOn("part").Max(within.Distance), Is.LessThan(0.01 * Math.Sqrt(area)));
    }

    [Test]
    public void Bonded_mates_keep_their_sets_in_a_family_whose_whole_faces_are_rough()
    {
        string upper = """
            size = 0.6
            within = "box=1,1,0,3,4,9"

            [body.upper]
            box = [4, 4, 1]
            translate = [1.5, 1.5, 3]

            [face.under]
            body = "upper"
            select = "z=min"
            mate = "joint"
            bonded = true
            within = "ball=4,4,3,1.2"

            [mesh]
            growth = 0.8

            [sweep]
            "face.joint.seed" = [1, 2]
            """;
        Put("job.toml", Jobs.Block + upper);
        Assert.That(Scha("run @job.toml").Error, Does.Not.Contain("warning"));
        Assert.That(Directory.GetFiles(At("out"), "*.inp", SearchOption.AllDirectories), Has.Length.EqualTo(2));
        foreach (string deck in Directory.GetFiles(At("out"), "*.inp", SearchOption.AllDirectories))
        {
            WrittenDeck.Audit(deck);
            var mesh = new InpMesh(deck);
            Bounds joint = Bounds.Of(mesh.NodesOf("joint"));
            Assert.That(new[] { joint.Min.X, joint.Min.Y, joint.Max.X, joint.Max.Y }, Is.EqualTo(new[] { 1, 1, 3, 4 }).Within(0.03));
            Assert.That(mesh.NodesOf("under").Max(node => double.Hypot(node.X - 4, node.Y - 4)), Is.EqualTo(1.2).Within(0.02));
            Assert.That(mesh.NodesOf("block_face_6").Select(node => node.Z - 3).Rms(), Is.GreaterThan(0.01), "rough outside the set too");
        }
    }

    [TestCase("ball=40,4,5,1", "line 12: face.top.within: within misses")]
    [TestCase("ball=4,4,5,-1", "The radius of within")]
    public void A_wrong_region_is_refused_under_its_own_name(string within, string cause)
    {
        Put("job.toml", PressedSquare.Changed(("box=4,4,0,6,6,9", within)));
        Assert.That(Refusal("run @job.toml --check"), Does.Contain(cause).And.Not.Contain("region"));
    }
}

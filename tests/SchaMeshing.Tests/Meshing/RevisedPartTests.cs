using System.Text.Json.Nodes;

namespace SchaMeshing.Tests;

/// <summary>A selection that a new revision of a part has moved is seen, and can be refused.</summary>
public class RevisedPartTests : Scratch
{
    private const string Block = "Box(1) = {0, 0, 0, 8, 8, 2};";
    private const string WithPin =
        Block + "Cylinder(2) = {1.5, 1.5, 2, 0, 0, 1, 0.6}; BooleanUnion(3) = {Volume{1}; Delete;}{Volume{2}; Delete;};";

    [Test]
    public void The_summary_names_the_faces_and_an_expectation_refuses_others()
    {
        Cad("a.step", Block);
        Cad("b.step", WithPin);
        Assert.That(
            Scha("mesh @a.step --face z=max --expect area=64,count=1 -o @a.inp").Succeeded(),
            Does.Contain("rough is face 6 (plane, 64 mm²)")
        );
        JsonNode chosen = Json("mesh @b.step --face z=max -o @b.inp")["faces"]!["rough"]!["donor_faces"]![0]!;
        Assert.That(((string?)chosen["type"], chosen["area"].Number()), Is.EqualTo(("plane", Math.PI * 0.36)).Within(1e-6));
        Assert.That(Refusal("mesh @b.step --face z=max --expect area=64+-5% -o @c.inp"), Does.Contain("(plane, 1.131 mm²)"));

        Put("job.toml", "[body.a]\ndonor = \"b.step\"\n\n[face.top]\nbody = \"a\"\nselect = \"normal=+z\"\nexpect = \"count=1\"\n");
        Assert.That(Refusal("run @job.toml --check"), Does.Contain("job.toml, line").And.Contain("expect is \"count=1\""));
    }

    [TestCase("area=64", true)]
    [TestCase("64.5", true)]
    [TestCase("area=65", false)]
    [TestCase("area=66+-2", true)]
    [TestCase("area=66 ± 2%", false)]
    [TestCase("count=1 and area=60,10%", true)]
    [TestCase("count=2", false)]
    [TestCase("big", false)]
    public void An_expectation_is_an_area_with_a_tolerance_or_a_count(string expected, bool isMet) =>
        Assert.That(
            () => Expectation.Check(expected, "z=max", Donor.FromMesh(Shapes.Box(8, 8, 8)), [0], trueArea: 64),
            isMet ? Throws.Nothing : Throws.TypeOf<InputException>()
        );

    [TestCase(WithPin)]
    [TestCase(Block + "Box(2) = {0, 0, 2, 8, 8, 1}; Torus(3) = {20, 0, 0, 3, 1};")]
    [TestCase(
        Block
            + "Cylinder(2) = {2, 2, -1, 0, 0, 9, 1}; Cylinder(3) = {6, 6, 1, 0, 0, 9, 1}; BooleanDifference(4) = {Volume{1}; Delete;}{Volume{2, 3}; Delete;};"
    )]
    public void Every_face_is_offered_a_selector_that_picks_it_without_its_id(string script)
    {
        Donor donor = Donor.Load(Cad("a.step", script));
        foreach (JsonNode? face in Json("faces @a.step").AsArray())
        {
            string selector = (string)face!["selector"]!;
            Assert.That(selector, Does.Not.Contain("id="));
            Assert.That(donor.Select(selector).Select(picked => picked.Id), Is.EqualTo([(int)face["id"]!]), selector);
        }
    }
}

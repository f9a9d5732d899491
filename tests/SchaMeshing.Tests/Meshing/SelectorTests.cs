namespace SchaMeshing.Tests;

public class SelectorTests : Scratch
{
    /// <summary>A bush with a countersink, and a fillet that runs smoothly into its top.</summary>
    private Donor Bush() =>
        Donor.Load(Stl("bush.stl", Shapes.Revolved(48, [(3, 0), (10, 0), .. Shapes.Arc(9, 7, 1, 0, 90, 6), (4, 8), (3, 7)])));

    [TestCase("z=min", "Plane -z"), TestCase("z=max", "Plane +z"), TestCase("normal=+z", "Plane +z"), TestCase("normal=0,0,-2", "Plane -z")]
    [
        TestCase("type=cone", "Cone +z"),
        TestCase("TYPE = Cylinder", "Cylinder"),
        TestCase("near=0, 0, 3mm", "Cylinder"),
        TestCase("largest", "Freeform +z")
    ]
    [TestCase("largest and type=plane", "Plane -z"), TestCase("type=plane and not largest", "Plane +z")]
    [TestCase("z=min or type=cone and z=max", "Plane -z"), TestCase("(type=cone or type=cylinder) and largest", "Cylinder")]
    [TestCase("not (type=plane or type=freeform)", "Cone +z; Cylinder")]
    public void A_selector_picks_the_faces_it_names(string selector, string expected) =>
        Assert.That(
            string.Join(
                "; ",
                Bush()
                    .Select(selector)
                    .Select(f => $"{f.Type}{(f.Normal.Z > 0.9 ? " +z" : f.Normal.Z < -0.9 ? " -z" : "")}")
                    .Order()
            ),
            Is.EqualTo(expected)
        );

    [TestCase("z=max and type=cylinder", "matches none of the 5 faces"), TestCase("id=9", "numbered 1 to 5"), TestCase("top", "is no term")]
    [
        TestCase("z=max z=min", "expected \"and\" or \"or\""),
        TestCase("(all", "bracket"),
        TestCase("all and", "ends where"),
        TestCase("type=3", "is no type")
    ]
    public void A_bad_selector_says_why(string selector, string message) =>
        Assert.That(() => Bush().Select(selector), Throws.TypeOf<InputException>().With.Message.Contain(message));

    [TestCase("part.step"), TestCase("part.brep")]
    public void Faces_of_a_CAD_part_are_measured_exactly(string name)
    {
        Cad(
            name,
            "Box(1) = {0, 0, 0, 10, 20, 5}; Cylinder(2) = {5, 5, -1, 0, 0, 9, 2}; BooleanDifference(3) = {Volume{1}; Delete;}{Volume{2}; Delete;};"
        );
        var top = Json($"faces @{name} --face z=max")[0]!;
        double hole = 4 * Math.PI;
        Assert.That(top["area"].Number(), Is.EqualTo(200 - hole).Within(1e-6));
        Assert.That(top["centroid"].Numbers(), Is.EqualTo(new[] { 5, (2000 - 5 * hole) / (200 - hole), 5 }).Within(1e-6));
        Assert.That(top["normal"].Numbers(), Is.EqualTo(new[] { 0.0, 0, 1 }));
        var all = Json($"faces @{name} --unit cm --donor-unit mm").AsArray();
        Assert.That(all.Select(face => face!["id"].Number()), Is.EqualTo(Enumerable.Range(1, 7)));
        Assert.That(all.Single(face => face!["type"]!.ToString() == "cylinder")!["area"].Number(), Is.EqualTo(0.2 * Math.PI).Within(1e-8));
    }
}

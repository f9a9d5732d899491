namespace SchaMeshing.Tests;

/// <summary>CAD files that hold faces and no solid.</summary>
public class LooseFaceTests : Scratch
{
    private const string DropSolids = " Delete { Volume{:}; }";

    [TestCase("a.step", "Sphere(1) = {0, 0, 0, 3};", 36 * Math.PI)]
    [TestCase("a.brep", "Torus(1) = {0, 0, 0, 3, 1};", 6 * Math.PI * Math.PI)]
    [TestCase("a.step", "Sphere(1) = {0, 0, 0, 3}; Dilate {{0, 0, 0}, {1, 0.5, 1.5}} { Volume{1}; }", 27 * Math.PI)]
    [TestCase("a.step", "Cone(1) = {0, 0, 0, 0, 0, 4, 3, 0};", 12 * Math.PI)]
    public void One_closed_face_or_a_shell_with_an_apex_is_a_solid(string name, string script, double volume)
    {
        var donor = Donor.Load(Cad(name, script + DropSolids));
        Assert.That(donor.Notes.Single(), Does.Contain("sewn"));
        Assert.That(Mesher.Mesh(donor).Volume, Is.EqualTo(volume).Within(0.3).Percent);
    }

    [TestCase("a.step"), TestCase("a.brep")]
    public void Each_closed_shell_is_a_body_and_one_inside_another_a_void(string name)
    {
        const string script = "Box(1) = {0, 0, 0, 4, 4, 4}; Box(2) = {1, 1, 1, 2, 2, 2}; Sphere(3) = {9, 0, 0, 3};";
        var donor = Donor.Load(Cad(name, script + DropSolids));
        Assert.That((donor.BodyCount, donor.Faces.Count), Is.EqualTo((2, 13)));
        Assert.That(donor.Volume, Is.EqualTo(56 + 36 * Math.PI).Within(1e-6));
        Assert.That(donor.Notes, Has.One.Contain("void"));
        Assert.That(Mesher.Mesh(donor).Volume, Is.EqualTo(donor.Volume).Within(0.3).Percent);
    }

    [TestCase(""), TestCase(DropSolids)]
    public void A_face_beside_the_solid_is_left_out_with_a_note(string more)
    {
        var donor = Donor.Load(Cad("a.step", "Box(1) = {0, 0, 0, 4, 4, 4}; Rectangle(9) = {6, 0, 0, 2, 2};" + more));
        Assert.That(donor.Volume, Is.EqualTo(64).Within(1e-9));
        Assert.That(donor.Notes, Has.One.Contain("1 face of the file is part of no solid"));
    }

    [Test]
    public void A_narrow_gap_is_sewn_and_the_note_says_how_far()
    {
        var donor = Donor.Load(BoxWithLiftedLid("0.003"));
        Assert.That(donor.Notes.Single(), Does.Contain("gaps of up to 0.017"));
        Assert.That(Mesher.Mesh(donor).Volume, Is.EqualTo(1000).Within(0.1).Percent);
    }

    [Test]
    public void A_wide_gap_is_refused_with_its_place()
    {
        BoxWithLiftedLid("0.2");
        Assert.That(
            Refusal("faces @a.step"),
            Does.Match(@"8 edges have a face on one side only, as at \(.*, 10(\.2)?\)\. Close the surface")
        );
    }

    private string BoxWithLiftedLid(string gap) =>
        Cad(
            "a.step",
            $"Box(1) = {{0, 0, 0, 10, 10, 10}};{DropSolids} Delete {{ Surface{{6}}; }} Rectangle(9) = {{0, 0, 10 + {gap}, 10, 10}};"
        );
}

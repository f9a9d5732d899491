namespace SchaMeshing.Tests;

public class SelfCrossingTests : Scratch
{
    [Test]
    public void A_tangle_in_a_scan_is_repaired_and_changes_no_id()
    {
        TriangleMesh tangled = TangledBall();
        Assert.That(SelfIntersection.Find(tangled), Is.Not.Empty);
        var donor = Donor.FromMesh(tangled);

        Assert.That(donor.Notes, Has.One.Contains("crossed itself").And.Contains("repaired by smoothing"));
        Assert.That(SelfIntersection.Find(donor.Shape.Reference.Mesh), Is.Empty);
        Assert.That(donor.Shape.Reference.FaceOf, Is.EqualTo(FaceSplitter.Split(SolidRepair.Run(tangled, "ball").Mesh).Surface.FaceOf));
        var made = Json($"mesh \"{Stl("ball.stl", tangled)}\" -o @a.vtu");
        Assert.That(made["volume"].Number(), Is.EqualTo(4 * Math.PI * 125 / 3).Within(1).Percent);
    }

    [TestCase(1.9, TestName = "Deep_crossings_are_refused_with_their_place")]
    [TestCase(1.99, TestName = "Shallow_crossings_are_refused_once_the_mesh_has_them_too")]
    public void Overlapping_turns_are_refused(double pitch)
    {
        string spring = Stl("spring.stl", ExportedParts.Spring(pitch));
        Assert.That(Refusal($"mesh \"{spring}\" -o @a.vtu"), Does.Match(@"crosses itself at \(.*\), .*face.*leave a gap there"));
        Assert.That(Scha($"faces \"{spring}\"").Status, Is.Zero);
    }

    [Test]
    public void Bodies_that_overlap_are_no_self_crossing()
    {
        var donor = Donor.FromMesh(Shapes.Together(Shapes.Box(4, 4, 4), Shapes.Box(4, 4, 4).Shifted(1, 2, 3)));
        Assert.That(donor.BodyCount, Is.EqualTo(2));
        Assert.That(donor.Notes, Is.Empty);
    }

    [Category(Corpus.Category)]
    [TestCase("cases/parts/spring.stl"), TestCase("data/hard/defect_coupling_crosses_itself.stl")]
    public void Real_parts_that_cross_themselves_are_refused(string part) =>
        Assert.That(Refusal($"mesh \"{Corpus.At(part)}\" -o @a.vtu"), Does.Contain("crosses itself at"));

    /// <summary>One vertex is dragged over its neighbours and under the surface, and the next is lifted.</summary>
    private static TriangleMesh TangledBall()
    {
        TriangleMesh ball = SolidRepair.Run(Shapes.Sphere(5, 120), "ball").Mesh;
        Vector3d dragged = ball.Points.MinBy(p => p.DistanceTo(new(5, 0, 0)));
        Vector3d lifted = ball.Points.MinBy(p => p.DistanceTo(new(5, 0.26, 0)));
        return ball.Moved(p =>
            p == dragged ? p + new Vector3d(0.04, 0.3, 0.05)
            : p == lifted ? p + new Vector3d(0.1, -0.2, 0)
            : p
        );
    }
}

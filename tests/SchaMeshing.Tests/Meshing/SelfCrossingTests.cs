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

    [Test]
    public void Bodies_that_touch_on_a_face_with_facets_of_their_own_stay_apart()
    {
        // The two boxes share the corners of a warped face, and cut it along different diagonals, so that they overlap a little.
        Vector3d Warped(Vector3d p) => p.Z == 0 ? new(p.X, p.Y, 0.05 * p.X * p.Y) : p;
        TriangleMesh upper = Shapes.Box(2, 2, 2).Shifted(-1, -1, 0);
        TriangleMesh below = upper.Moved(p => new Vector3d(p.X, -p.Y, -p.Z));
        foreach (double sign in new[] { 1.0, -1.0 })
        {
            TriangleMesh both = Shapes.Together(upper, below).Moved(p => Warped(new Vector3d(sign * p.X, sign * p.Y, p.Z)));
            TriangleMesh turned = Shapes.Together(upper, below).Moved(p => Warped(new Vector3d(-sign * p.Y, sign * p.X, p.Z)));
            foreach (Donor donor in new[] { both, turned }.Select(mesh => Donor.FromMesh(mesh)))
            {
                Assert.That(donor.BodyCount, Is.EqualTo(2));
                Assert.That(donor.Notes, Is.Empty);
            }
        }
    }

    [Test]
    public void A_body_that_is_left_out_is_neither_remeshed_nor_refused()
    {
        TriangleMesh box = Shapes.Box(4, 3, 2);
        DonorShape alone = Donor.FromMesh(box).Shape;
        DonorShape withSpring = Donor.FromMesh(Shapes.Together(box, ExportedParts.Spring(1.9).Shifted(100, 0, 0))).Shape;

        // No remesher could finish the spring at the size that it is given.
        var onSpring = new SizeSource(Triangle.Segment(new(100, 0, 0), new(100, 0, 1)), Size: 1e-4, Reach: 10);
        SizeField field = new SizeField(0.5, []).With([onSpring], growth: 1);
        using var context = new StageContext(TimeSpan.FromMinutes(1), progress: null, CancellationToken.None);
        withSpring.Mesh(field, [0], context).AssertIdenticalTo(alone.Mesh(field, [0], context));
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

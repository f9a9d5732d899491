namespace SchaMeshing.Tests;

public class MeshBodyTests
{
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

    [Test]
    public void A_small_body_that_misses_its_volume_is_remeshed_alone()
    {
        TriangleMesh ball = Shapes.Sphere(0.5, 12).Shifted(20, 0, 0);
        DonorShape shape = Donor.FromMesh(Shapes.Together(Shapes.Box(10, 10, 10), ball)).Shape;
        var field = new SizeField(0.6, []);
        using var context = new StageContext(TimeSpan.FromMinutes(1), progress: null, CancellationToken.None);
        double ErrorOf(FacedSurface skin) => Math.Abs(shape.VolumeOf(skin, 1, order: 2) / shape.Bodies[1].Volume - 1);
        Assert.That(ErrorOf(shape.Mesh(field, [1], context)), Is.GreaterThan(0.004));

        FacedSurface both = shape.Mesh(field, [0, 1], context);
        both.AssertClosedAndOriented(4);
        Assert.That(ErrorOf(both), Is.AtMost(0.004));
        Assert.That(both.FacetsOn(0), Has.Length.EqualTo(shape.Mesh(field, [0], context).FacetsOn(0).Length).Within(10).Percent);
    }
}

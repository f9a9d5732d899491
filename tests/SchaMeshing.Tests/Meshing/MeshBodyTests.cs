namespace SchaMeshing.Tests;

public class MeshBodyTests
{
    [Test]
    public void Bodies_that_touch_on_a_face_with_facets_of_their_own_stay_apart()
    {
        // The two boxes share the corners of a warped face, and cut it along different diagonals, so that they overlap a little
        // or leave a gap. An overlap could be one body too, so that guess is told.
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
                bool overlap = donor.Volume > 2 * 8;
                Assert.That(donor.Notes, overlap ? Has.One.Contains("separated 1 body") : Is.Empty);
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
    public void A_flap_over_the_rim_of_a_face_keeps_its_id_and_is_left_out_of_the_mesh()
    {
        var donor = Donor.FromMesh(NotchedPrismWithFlap());
        int flap = donor.Faces.Single(face => face.Normal.Z < 0 && face.Centroid.Z > 0.5).Id;
        Assert.That(donor.Notes, Has.One.Contains("folds flat onto itself").And.One.Contains($"such as face {flap}"));

        using var context = new StageContext(TimeSpan.FromMinutes(1), progress: null, CancellationToken.None);
        FacedSurface skin = donor.Shape.Mesh(new SizeField(0.4, []), [0], context);
        skin.AssertClosedAndOriented(2);
        Assert.That(skin.FacetsOn(flap - 1), Is.Empty);
        Assert.That(skin.Volume(), Is.EqualTo(6).Within(1e-9));
        Assert.That(skin.AllFacets().Where(facet => facet.Flat.Centroid.Z > 1 - 1e-9).Sum(facet => facet.Area), Is.EqualTo(6).Within(1e-9));

        var onFlap = new FaceOptions($"id={flap}");
        Assert.That(() => Mesher.Mesh(donor, onFlap), Throws.TypeOf<InputException>().With.Message.Contains("flap"));
    }

    [Test]
    public void A_sharp_blade_is_no_flap() =>
        Assert.That(Donor.FromMesh(Shapes.Revolved(24, (0, -0.0005), (5, 0), (0, 0.0005))).Notes, Has.None.Contains("folds flat"));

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

    /// <summary>An arrowhead, 1 high. One facet of its top covers the notch too, and another lies back over the notch.</summary>
    private static TriangleMesh NotchedPrismWithFlap()
    {
        Vector3d[] low = [new(0, 0, 0), new(2, 1, 0), new(4, 0, 0), new(2, 4, 0)];
        Vector3d[] high = Array.ConvertAll(low, p => p + Vector3d.UnitZ);
        List<Triangle> facets =
        [
            new(low[0], low[3], low[1]),
            new(low[1], low[3], low[2]),
            new(high[0], high[2], high[3]),
            new(high[0], high[1], high[2]),
        ];
        for (int i = 0; i < 4; i++)
            facets.AddRange(new Triangle(low[i], low[(i + 1) % 4], high[(i + 1) % 4]), new Triangle(low[i], high[(i + 1) % 4], high[i]));
        return Shapes.Soup(facets);
    }
}

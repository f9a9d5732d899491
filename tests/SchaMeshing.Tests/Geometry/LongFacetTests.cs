namespace SchaMeshing.Tests;

public class LongFacetTests : Scratch
{
    [TestCase(131, 127, 2.5, 30, 0.55), TestCase(131, 127, 2.5, 10, 0.175), TestCase(25, 276, 2.5, 20, 0.4)]
    [TestCase(359, 360, 2.5, 30, 0.8), TestCase(500, 37, 1, 12, 0.3), TestCase(64, 63, 2.5, 60, 0.6), TestCase(720, 701, 2, 8, 0.3)]
    public void Rims_of_unlike_counts_tie_no_knots(int lowerCount, int upperCount, double upperRadius, double height, double size)
    {
        SplitMesh pin = Split(ExportedParts.Pin(lowerCount, upperCount, 2.5, upperRadius, height));
        FacedSurface surface = Remesher.Run(new MeshGeometry(pin), new SizeField(size, []), CancellationToken.None);

        surface.AssertClosedAndOriented(2);
        var donor = new TriangleTree(pin.Surface.Mesh.Triangles());
        Assert.That(surface.Nodes.Max(node => donor.Distance(node)), Is.LessThan(1e-9));
        IEnumerable<CurvedFacet> onCurvedFaces = surface
            .AllFacets()
            .Where((_, facet) => pin.Types[surface.FaceOf[facet]] != FaceType.Plane);
        Assert.That(onCurvedFaces.Min(facet => facet.Flat.Quality), Is.GreaterThan(0.05));
    }

    [Test]
    public void A_pin_with_unlike_rims_has_no_sliver()
    {
        string pin = Stl("pin.stl", ExportedParts.Pin(131, 127, 2.5, 2.5, 30));
        var made = Json($"mesh \"{pin}\" --face largest --size 0.55 -o @a.vtu");
        Assert.That(made["mean_ratio_min"].Number(), Is.GreaterThan(0.2));
        Assert.That(made["nodes_off_surface"].Number(), Is.Zero);
    }

    [TestCase(40, 0.5, 4), TestCase(60, 1, 5)]
    public void The_pleats_of_a_twisted_face_are_merged(int slices, double turns, double height)
    {
        SplitMesh bar = Split(ExportedParts.TwistedBar(slices, turns, height));
        var field = new SizeField(0.25, []);
        FacedSurface pleated = Remesher.Run(new MeshGeometry(bar), field, CancellationToken.None);
        (FacedSurface merged, int changes) = Defeaturing.Run(pleated, field, _ => false);

        int Needles(FacedSurface surface) => surface.AllFacets().Count(facet => facet.Flat.Quality < 0.2);
        Assert.That(changes, Is.Positive);
        Assert.That(Needles(merged), Is.LessThan(Needles(pleated) / 4));
        Assert.That(merged.Volume(), Is.EqualTo(pleated.Volume()).Within(0.4).Percent);
        Assert.That(SelfIntersection.Find(merged.Flat()), Is.Empty);
    }

    [Test]
    public void A_shallow_step_is_no_pleat()
    {
        SplitMesh stepped = Split(Shapes.Revolved(48, (0, 0), (5, 0), (5, 1), (3, 1), (3, 1.03), (0, 1.03)));
        var field = new SizeField(0.6, []);
        FacedSurface surface = Remesher.Run(new MeshGeometry(stepped), field, CancellationToken.None);
        Assert.That(Defeaturing.Run(surface, field, _ => false).Changes, Is.Zero);
    }

    private static SplitMesh Split(TriangleMesh soup) => FaceSplitter.Split(SolidRepair.Run(soup, "solid").Mesh);
}

namespace SchaMeshing.Tests;

public class RemesherTests
{
    private const double Rounding = 1e-9;

    /// <summary>Each solid at two random sizes of its own.</summary>
    private static IEnumerable<TestCaseData> Cases =>
        TestSolid.Names.SelectMany((name, i) => new TestCaseData[] { new(name, 2 * i), new(name, 2 * i + 1) });

    [TestCaseSource(nameof(Cases))]
    public void The_result_is_closed_and_oriented_and_has_the_topology_of_the_donor(string name, int seed)
    {
        var solid = TestSolid.Named(name);
        FacedSurface surface = solid.Remeshed(TestSolid.Size(seed));
        surface.AssertClosedAndOriented(solid.EulerCharacteristic);
    }

    [TestCaseSource(nameof(Cases))]
    public void Every_node_lies_on_the_donors_facets_of_its_own_face(string name, int seed)
    {
        var solid = TestSolid.Named(name);
        FacedSurface surface = solid.Remeshed(TestSolid.Size(seed));
        for (int face = 0; face < solid.FaceCount; face++)
        {
            var donor = new TriangleTree(solid.TrianglesOf(face));
            IEnumerable<int> nodes = surface.Facets.Where((_, entry) => surface.FaceOf[entry / 6] == face).Distinct();
            Assert.That(nodes.Max(node => donor.Distance(surface.Nodes[node])), Is.LessThan(Rounding), $"face {face}");
        }
    }

    [TestCase("box", 8, 4 * (10 + 8 + 6))]
    [TestCase("tilted plate", 8, 4 * (12 + 9 + 1))]
    [TestCase("hollow box", 16, 4 * (9 + 8 + 7) + 4 * (4 + 3 + 2))]
    [TestCase("hexagonal nut", 24, 12 * (3 + 6 + 4))]
    public void Corners_and_straight_edges_are_kept_at_any_size(string name, int corners, double edgeLength)
    {
        var solid = TestSolid.Named(name);
        Assert.That(solid.Mesh.Points, Has.Length.EqualTo(corners));
        foreach (double size in new[] { TestSolid.Size(corners), 3, 100 })
        {
            FacedSurface surface = solid.Remeshed(size);
            FacetSide[] borders = surface.Borders();
            Assert.That(borders.Select(side => surface.Nodes[side.From]), Is.SupersetOf(solid.Mesh.Points), $"size {size}");
            Assert.That(borders.Sum(surface.LengthOf) / 2, Is.EqualTo(edgeLength).Within(Rounding), $"size {size}");
        }
    }

    [TestCase("cylinder", 4 + 4)]
    [TestCase("tube", 3 + 3 + 6 + 6)]
    public void Round_edges_are_followed_even_when_the_size_is_far_too_large(string name, double sumOfRadii)
    {
        var solid = TestSolid.Named(name);
        FacedSurface surface = solid.Remeshed(100);
        surface.AssertClosedAndOriented(solid.EulerCharacteristic);

        // A polygon of chords over 45° has 97.4% of the length of its circle.
        double length = surface.Borders().Sum(surface.LengthOf) / 2;
        Assert.That(length / (Math.Tau * sumOfRadii), Is.InRange(0.97, 1));
    }

    [TestCaseSource(nameof(Cases))]
    public void Face_areas_and_the_volume_are_kept(string name, int seed)
    {
        var solid = TestSolid.Named(name);
        FacedSurface surface = solid.Remeshed(TestSolid.Size(seed));

        // On a curved face, the quadratic facets smooth over the donor's own flat ones.
        double percent = TestSolid.FlatFaced.Contains(name) ? Rounding : 0.5;
        for (int face = 0; face < solid.FaceCount; face++)
            Assert.That(surface.AreaOf(face), Is.EqualTo(solid.TrianglesOf(face).Sum(t => t.Area)).Within(percent).Percent, $"face {face}");
        double volume = solid.Mesh.Triangles().Sum(t => t.A.Dot(t.B.Cross(t.C))) / 6;
        Assert.That(surface.Volume(), Is.EqualTo(volume).Within(percent).Percent);
    }

    [TestCaseSource(nameof(Cases))]
    public void Edges_follow_a_uniform_size_and_triangles_are_well_shaped(string name, int seed)
    {
        FacedSurface surface = TestSolid.Named(name).Remeshed(TestSolid.Size(seed));
        AssertNearOne([.. surface.Sides().Select(side => surface.LengthOf(side) / TestSolid.Size(seed))]);
        double[] qualities = [.. surface.AllFacets().Select(facet => facet.Flat.Quality)];
        Assert.That(qualities.Min(), Is.GreaterThan(0.6));
        Assert.That(qualities.Average(), Is.GreaterThan(0.9));
    }

    [TestCase("box", 1), TestCase("hexagonal nut", 2), TestCase("cylinder", 3), TestCase("ball", 4)]
    public void Edges_follow_a_size_that_grows_away_from_a_point(string name, int seed)
    {
        const double growth = 0.2;
        const double coarse = 1.6;
        double fine = TestSolid.Size(seed) / 8;
        var solid = TestSolid.Named(name);
        Vector3d focus = solid.Mesh[(int)(new KeyedRandom(seed, 1).Uniform() * solid.Mesh.TriangleCount)].Centroid;
        SizeSource source = new(new Triangle(focus, focus, focus), fine);
        FacedSurface surface = solid.Remeshed(new SizeField(coarse, []).With([source], growth));
        surface.AssertClosedAndOriented(solid.EulerCharacteristic);

        // The fine zone and the rest must each follow it.
        double Wanted(FacetSide side) => Math.Min(coarse, fine + growth * surface.Nodes[side.MidSide].DistanceTo(focus));
        ILookup<bool, double> ratios = surface
            .Sides()
            .ToLookup(side => Wanted(side) < 3 * fine, side => surface.LengthOf(side) / Wanted(side));
        AssertNearOne([.. ratios[true]]);
        AssertNearOne([.. ratios[false]]);
    }

    [TestCase("hexagonal nut"), TestCase("tube")]
    public void The_same_input_gives_the_same_mesh_and_is_left_as_it_was(string name)
    {
        var solid = TestSolid.Named(name);
        var geometry = new MeshGeometry(solid.Split);
        var field = new SizeField(0.8, []);
        FacedSurface first = Remesher.Run(geometry, field, CancellationToken.None);
        Remesher.Run(geometry, field, CancellationToken.None).AssertIdenticalTo(first);
    }

    [Test]
    public void It_can_be_cancelled()
    {
        var geometry = new MeshGeometry(TestSolid.Named("box").Split);
        var cancelled = new CancellationToken(canceled: true);
        Assert.That(() => Remesher.Run(geometry, new SizeField(1, []), cancelled), Throws.InstanceOf<OperationCanceledException>());
    }

    /// <summary>The remesher aims for lengths from 4/5 to 4/3 of the size, and leaves a few outside that.</summary>
    private static void AssertNearOne(double[] ratios)
    {
        Assert.That(ratios.Average(), Is.InRange(0.85, 1.15));
        Assert.That(ratios.Count(ratio => ratio is > 0.7 and < 1.4), Is.AtLeast(0.85 * ratios.Length));
        Assert.That(ratios.Min(), Is.GreaterThan(0.45));
        Assert.That(ratios.Max(), Is.LessThan(1.7));
    }
}

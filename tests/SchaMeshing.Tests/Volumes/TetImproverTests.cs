namespace SchaMeshing.Tests;

/// <summary>What must hold of any filling after the improver, checked by the tests' own geometry.</summary>
public class TetImproverTests
{
    private static IEnumerable<TestCaseData> PoorCubes =>
        from order in new[] { 1, 2 }
        from bodyCount in new[] { 1, 2 }
        from seed in new[] { 1, 2, 3 }
        select new TestCaseData(order, bodyCount, seed);

    [TestCaseSource(nameof(PoorCubes))]
    public void Each_body_still_fills_its_own_untouched_skin(int order, int bodyCount, int seed)
    {
        var filling = TestFilling.Cube(order, bodyCount, seed);
        int slots = filling.Mesh.Slots;
        ImproveAndCheck(filling, bodyCount);
        Assert.That(filling.Mesh.Slots, Is.GreaterThan(slots), "some elements were replaced");
    }

    [TestCaseSource(nameof(PoorCubes))]
    public void The_worst_quality_rises_and_a_second_run_does_not_lower_it(int order, int bodyCount, int seed)
    {
        var filling = TestFilling.Cube(order, bodyCount, seed);
        Assert.That(filling.Tets.Min(filling.MeanRatio), Is.LessThan(0.1));
        Improve(filling);
        Assert.That(filling.Tets.Min(filling.MeanRatio), Is.GreaterThan(0.25));

        double improved = WorstScore(filling);
        Improve(filling);
        Assert.That(WorstScore(filling), Is.GreaterThanOrEqualTo(improved));
    }

    [Test]
    public void The_same_filling_always_gives_the_same_result([Values(1, 2)] int order)
    {
        var first = TestFilling.Cube(order, bodyCount: 2, seed: 4);
        var second = TestFilling.Cube(order, bodyCount: 2, seed: 4);
        Improve(first);
        Improve(second);
        Assert.That(second.Mesh.Nodes, Is.EqualTo(first.Mesh.Nodes));
        Assert.That(second.Tets, Is.EqualTo(first.Tets));
    }

    [Test]
    public void A_good_filling_is_left_as_it_is()
    {
        var filling = TestFilling.Cube(order: 1, bodyCount: 1, seed: null);
        Vector3d[] nodes = [.. filling.Mesh.Nodes];
        Tet[] tets = filling.Tets;
        Improve(filling);
        Assert.That(filling.Mesh.Nodes, Is.EqualTo(nodes));
        Assert.That(filling.Tets, Is.EqualTo(tets));
    }

    [Test]
    public void An_element_that_only_its_curved_edge_inverts_is_repaired()
    {
        // Dent one edge in the bottom face, by more than a quarter of the height of the cells above it.
        var filling = TestFilling.Cube(order: 2, bodyCount: 1, seed: null);
        List<Vector3d> nodes = filling.Mesh.Nodes;
        IEnumerable<int> midSideNodes = filling.Skin.Facets.Where((_, entry) => entry % 6 >= 3);
        int dented = midSideNodes.MinBy(node => nodes[node].DistanceTo(new Vector3d(3, 3, 0)));
        nodes[dented] += new Vector3d(0, 0, 0.3);
        Assert.That(filling.Tets.Min(filling.MeanRatio), Is.GreaterThan(0.4));
        Assert.That(filling.Tets.Min(filling.LeastSampledJacobian), Is.Negative);
        ImproveAndCheck(filling, bodyCount: 1);
    }

    [Test]
    public void A_node_is_inserted_where_nothing_else_helps()
    {
        var filling = TestFilling.Spindle(wedges: 64);
        double before = filling.Tets.Min(filling.MeanRatio);
        ImproveAndCheck(filling, bodyCount: 1);
        Assert.That(filling.Mesh.Nodes, Has.Count.GreaterThan(filling.Mesh.SkinNodeCount));
        Assert.That(filling.Tets.Min(filling.MeanRatio), Is.GreaterThan(before));
    }

    [TestCase(1, 3), TestCase(2, 2)]
    public void A_face_is_flipped_inside_a_body_but_not_between_two(int bodyCount, int expectedTets)
    {
        var filling = TestFilling.Lens(bodyCount);
        ImproveAndCheck(filling, bodyCount);
        Assert.That(filling.Tets, Has.Length.EqualTo(expectedTets));
    }

    private static void Improve(TestFilling filling) => new TetImprover(filling.Mesh).Run(CancellationToken.None);

    /// <summary>The improver's own measure, which counts the curved edges too.</summary>
    private static double WorstScore(TestFilling filling) => filling.Tets.Min(tet => filling.Mesh.Score(tet));

    private static void ImproveAndCheck(TestFilling filling, int bodyCount)
    {
        TetMesh mesh = filling.Mesh;
        Vector3d[] skinNodes = [.. mesh.Nodes.Take(mesh.SkinNodeCount)];
        Tet[][] before = [.. Enumerable.Range(0, bodyCount).Select(filling.TetsOf)];
        double[] volumes = Array.ConvertAll(before, tets => tets.Sum(filling.Volume));
        double worst = WorstScore(filling);

        Improve(filling);

        Assert.That(mesh.Nodes.Take(mesh.SkinNodeCount), Is.EqualTo(skinNodes), "the nodes of the skin");
        Assert.That(filling.Tets.Min(filling.Volume), Is.Positive, "the least volume");
        Assert.That(filling.Tets.Min(filling.LeastSampledJacobian), Is.Positive, "the least Jacobian");
        Assert.That(WorstScore(filling), Is.GreaterThanOrEqualTo(worst), "the worst score");
        for (int body = 0; body < bodyCount; body++)
        {
            // Every side that is not one of the body's skin meets exactly one other.
            Tet[] after = filling.TetsOf(body);
            Assert.That(TestFilling.OpenSides(after), Is.EqualTo(TestFilling.OpenSides(before[body])), $"the skin of body {body}");
            Assert.That(after.Sum(filling.Volume), Is.EqualTo(volumes[body]).Within(1e-10), $"the volume of body {body}");
        }
    }
}

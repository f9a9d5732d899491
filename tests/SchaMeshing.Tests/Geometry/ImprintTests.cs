namespace SchaMeshing.Tests;

public class ImprintTests
{
    private const double Rounding = 1e-9;

    /// <summary>The middle of the top of the box, which is 10 by 8.</summary>
    private static readonly Vector3d Top = new(5, 4, 6);

    [Test]
    public void A_patch_inside_a_face_replaces_what_it_covers_and_nothing_else([Range(1, 10)] int seed, [Values] bool hasHole)
    {
        // The patch is rotated and shifted at random, and may be finer or coarser than the skin.
        var random = new KeyedRandom(seed);
        var box = TestSolid.Named("box");
        FacedSurface skin = box.Remeshed(0.5 + random.Uniform());
        Vector3d centre = Top + new Vector3d(random.Uniform() - 0.5, 0.5 * random.Uniform(), 0);
        Frame frame = Frame.OnSurface(centre, Vector3d.UnitZ).Rotated(Math.Tau * random.Uniform());
        int cells = 3 + (int)(10 * random.Uniform());
        bool IsHole(int column, int row) => hasHole && column == cells / 2 && row == cells / 2;
        FacedSurface patch = Grid(frame, 3.5, 3, cells, IsHole);

        int top = box.FaceAt(Top);
        FacedSurface result = Imprinted(box, skin, [top], patch);
        AssertAreasAndVolume(box, skin, result, Rounding);
        for (int face = 0; face < box.FaceCount; face++)
            if (face != top)
                Assert.That(result.FacetsOn(face), Is.EqualTo(skin.FacetsOn(face)), $"face {face}");
    }

    [Test]
    public void A_rim_that_passes_close_to_a_border_does_not_pull_it_aside([Range(1, 4)] int seed)
    {
        var box = TestSolid.Named("box");
        FacedSurface skin = box.Remeshed(TestSolid.Size(seed));
        FacedSurface patch = Grid(Frame.OnSurface(Top, Vector3d.UnitZ), 9.4, 7.4, cells: 9);
        FacedSurface result = Imprinted(box, skin, [box.FaceAt(Top)], patch);
        AssertAreasAndVolume(box, skin, result, Rounding);
        Assert.That(result.Borders(), Has.Length.EqualTo(skin.Borders().Length));
    }

    [Test]
    public void A_patch_may_reach_the_borders_of_its_face([Range(1, 4)] int seed, [Values(4, 10)] double width)
    {
        var box = TestSolid.Named("box");
        FacedSurface skin = box.Remeshed(TestSolid.Size(seed));
        Frame frame = Frame.OnSurface(Top with { X = width / 2 }, Vector3d.UnitZ);
        FacedSurface result = Imprinted(box, skin, [box.FaceAt(Top)], Grid(frame, width, 8, cells: 3 + 3 * seed));

        // The sides get new nodes along the top, but keep their shape.
        AssertAreasAndVolume(box, skin, result, Rounding);
        int bottom = box.FaceAt(Top with { Z = 0 });
        Assert.That(result.FacetsOn(bottom), Is.EqualTo(skin.FacetsOn(bottom)));
    }

    [TestCase("cylinder", 4, 0, 4), TestCase("cylinder", 0, 0, 8), TestCase("tube", 3, 0, 2), TestCase("tube", 4.5, 0, 4)]
    [TestCase("hexagonal nut", 4.5, 0, 4), TestCase("ball", 5, 0, 0), TestCase("torus", 7, 0, 0)]
    public void A_whole_face_can_be_replaced_by_another_mesh_of_it(string name, double x, double y, double z)
    {
        var solid = TestSolid.Named(name);
        int face = solid.FaceAt(new Vector3d(x, y, z));
        FacedSurface skin = solid.Remeshed(0.9);
        FacedSurface patch = PartOf(solid.Remeshed(0.7), (_, faceOfFacet) => faceOfFacet == face);
        AssertAreasAndVolume(solid, skin, Imprinted(solid, skin, [face], patch), percent: 0.3);
    }

    [Test]
    public void A_cap_is_laid_into_a_curved_face([Range(1, 4)] int seed)
    {
        const double radius = 5;
        static FacedSurface OnSphere(FacedSurface surface) =>
            surface with
            {
                Nodes = Array.ConvertAll(surface.Nodes, p => radius * p.Unit()),
            };
        var ball = TestSolid.Named("ball");
        var random = new KeyedRandom(seed);
        Vector3d pole = new Vector3d(random.Normal(), random.Normal(), random.Normal()).Unit();
        FacedSurface skin = OnSphere(ball.Remeshed(seed % 2 == 0 ? 0.7 : 0.9));
        FacedSurface cap = PartOf(OnSphere(ball.Remeshed(seed % 2 == 0 ? 0.9 : 0.7)), (facet, _) =>
            facet.Flat.Centroid.AngleTo(pole) < 0.8
        );

        FacedSurface result = Imprinted(ball, skin, [0], cap);
        AssertAreasAndVolume(ball, skin, result, percent: 0.1);

        // The midpoint of a straight edge would lie 0.012 to 0.02 inside the sphere. New mid-side nodes follow it, but for a
        // few on edges that reach far beyond their source facet.
        double[] misses = [.. result.Nodes.Except(skin.Nodes).Except(cap.Nodes).Select(node => Math.Abs(node.Length - radius))];
        Assert.That(misses.Count(miss => miss < 0.002), Is.GreaterThan(0.85 * misses.Length));
        Assert.That(misses.Max(), Is.LessThan(0.05));
    }

    [Test]
    public void A_patch_on_two_faces_gives_each_facet_the_face_under_it()
    {
        var box = TestSolid.Named("box");
        HashSet<int> faces = [box.FaceAt(Top), box.FaceAt(new Vector3d(0, 4, 3))];
        FacedSurface skin = box.Remeshed(1);
        FacedSurface patch = PartOf(box.Remeshed(0.7), (_, face) => faces.Contains(face));

        FacedSurface result = Imprinted(box, skin, faces, patch with { FaceOf = new int[patch.Count] });
        Assert.That(result.FaceOf[..patch.Count], Is.EqualTo(patch.FaceOf));
        AssertAreasAndVolume(box, skin, result, Rounding);
    }

    [Test]
    public void The_same_input_gives_the_same_mesh_and_is_left_as_it_was()
    {
        var box = TestSolid.Named("box");
        FacedSurface skin = box.Remeshed(1);
        FacedSurface patch = Grid(Frame.OnSurface(Top, Vector3d.UnitZ).Rotated(0.3), 4, 3, cells: 7);
        HashSet<int> top = [box.FaceAt(Top)];
        Imprint.Run(skin, top, patch)!.AssertIdenticalTo(Imprint.Run(skin, top, patch)!);
        skin.AssertIdenticalTo(box.Remeshed(new SizeField(1, [])));
    }

    [Test]
    public void A_patch_that_faces_into_the_body_is_refused()
    {
        var box = TestSolid.Named("box");
        FacedSurface patch = Grid(Frame.OnSurface(Top, -Vector3d.UnitZ), 4, 3, cells: 5);
        Assert.That(Imprint.Run(box.Remeshed(1), new HashSet<int> { box.FaceAt(Top) }, patch), Is.Null);
    }

    [Test]
    public void A_patch_that_covers_a_face_which_was_not_given_is_refused()
    {
        // Its rim lies on the side of the cylinder, but it goes over the top.
        var cylinder = TestSolid.Named("cylinder");
        FacedSurface hood = PartOf(cylinder.Remeshed(0.7), (facet, _) => facet.Flat.Centroid.Z > 5);
        HashSet<int> side = [cylinder.FaceAt(new Vector3d(4, 0, 4))];
        HashSet<int> sideAndTop = [.. side, cylinder.FaceAt(new Vector3d(0, 0, 8))];
        FacedSurface skin = cylinder.Remeshed(1);
        Assert.That(Imprint.Run(skin, side, hood), Is.Null);
        Imprinted(cylinder, skin, sideAndTop, hood);
    }

    [Test]
    public void A_patch_that_hangs_over_the_edge_is_refused([Range(1, 4)] int seed)
    {
        var box = TestSolid.Named("box");
        FacedSurface patch = Grid(Frame.OnSurface(Top with { X = 10 }, Vector3d.UnitZ).Rotated(0.2 * seed), 5, 4, cells: 6);
        Assert.That(Imprint.Run(box.Remeshed(TestSolid.Size(seed)), new HashSet<int> { box.FaceAt(Top) }, patch), Is.Null);
    }

    [Test]
    public void A_skin_that_is_not_closed_is_refused()
    {
        var box = TestSolid.Named("box");
        FacedSurface open = PartOf(box.Remeshed(1), (facet, _) => facet.Flat.Centroid.Z > 0.1);
        FacedSurface patch = Grid(Frame.OnSurface(Top, Vector3d.UnitZ), 4, 3, cells: 5);
        Assert.That(Imprint.Run(open, new HashSet<int> { box.FaceAt(Top) }, patch), Is.Null);
    }

    /// <summary>Runs an imprint that must succeed, and asserts what holds for every result.</summary>
    private static FacedSurface Imprinted(TestSolid solid, FacedSurface skin, HashSet<int> faces, FacedSurface patch)
    {
        FacedSurface? result = Imprint.Run(skin, faces, patch);
        Assert.That(result, Is.Not.Null);
        result.AssertClosedAndOriented(solid.EulerCharacteristic);

        // The patch's facets come first, node for node.
        Assert.That(result.AllFacets()[..patch.Count], Is.EqualTo(patch.AllFacets()));
        Assert.That(result.Normals[..patch.Normals.Length], Is.EqualTo(patch.Normals));
        Assert.That(result.FaceOf[..patch.Count].Distinct(), Is.EquivalentTo(faces));
        Assert.That(result.AllFacets().Min(facet => facet.Flat.Quality), Is.GreaterThan(0.2));
        return result;
    }

    private static void AssertAreasAndVolume(TestSolid solid, FacedSurface before, FacedSurface after, double percent)
    {
        for (int face = 0; face < solid.FaceCount; face++)
            Assert.That(after.AreaOf(face), Is.EqualTo(before.AreaOf(face)).Within(percent).Percent, $"face {face}");
        Assert.That(after.Volume(), Is.EqualTo(before.Volume()).Within(percent).Percent);
    }

    /// <summary>The facets that are chosen by their shape and their face, less those at a vertex that the rim would pass twice.</summary>
    private static FacedSurface PartOf(FacedSurface surface, Func<CurvedFacet, int, bool> chosen)
    {
        int[] facets = [.. Enumerable.Range(0, surface.Count).Where(facet => chosen(surface[facet], surface.FaceOf[facet]))];
        int[] kept = HalfEdges.Unpinched(surface.Flat(facets).Corners, surface.Nodes.Length);
        return surface.Part(Array.ConvertAll(kept, i => facets[i]));
    }

    /// <summary>A rectangle around a frame's origin that faces along its z, as a grid with two facets in each cell.</summary>
    private static FacedSurface Grid(Frame frame, double width, double height, int cells, Func<int, int, bool>? isHole = null)
    {
        int stride = cells + 1;
        Vector3d PointAt(int i) =>
            frame.ToWorld(new(width * (i % stride) / cells - width / 2, height * (i / stride) / cells - height / 2, 0));
        Vector3d[] points = [.. Enumerable.Range(0, stride * stride).Select(PointAt)];

        var corners = new List<int>();
        for (int row = 0; row < cells; row++)
        {
            for (int column = 0; column < cells; column++)
            {
                int i = row * stride + column;
                if (isHole?.Invoke(column, row) != true)
                    corners.AddRange(i, i + 1, i + stride + 1, i, i + stride + 1, i + stride);
            }
        }
        var numbering = new MidSideNumbering(points, [.. corners]);
        Vector3d[] normals = Array.ConvertAll(numbering.Facets, _ => frame.Z);
        return new FacedSurface(numbering.StraightNodes(), numbering.Facets, new int[corners.Count / 3], normals);
    }
}

using SchaMeshing.Gmsh;

namespace SchaMeshing.Tests;

/// <summary>CAD faces that Gmsh meshes badly or not at all, or whose shape it does not tell.</summary>
public class AwkwardFaceTests : Scratch
{
    /// <summary>A stretch that is too slight to matter makes OpenCASCADE store every face as a spline.</summary>
    private const string AsSplines = " Dilate {{0, 0, 0}, {1, 1, 1.0000001}} { Volume{:}; }";

    private static readonly FaceMethod Tessellated = new(Careful: false, BodySet.All);

    [Test]
    public void A_body_that_is_left_out_is_not_meshed()
    {
        // No mesher could finish the ball at this size.
        CadSource source = Source("Box(1) = {0, 0, 0, 1, 1, 1}; Sphere(2) = {9, 0, 0, 3};");
        var onBall = new SizeSource(Triangle.Segment(new(9, 0, 0), new(9, 0, 0)), Size: 1e-7, Reach: 4);
        using GmshSession gmsh = NewSession();
        FacedSurface box = gmsh.MeshCad(
            source,
            new SizeField(1, []).With([onBall], growth: 1),
            [0, 1, 2, 3, 4, 5],
            FaceMethod.Usual
        ).Surface;
        Assert.That(box.Flat().Triangles().Sum(triangle => triangle.Area), Is.EqualTo(6).Within(1e-9));
    }

    [Test]
    public void A_thin_ring_on_which_Gmsh_diverges_is_meshed_from_the_tessellation()
    {
        var donor = Donor.Load(Cad("a.step", "Box(1) = {0, 0, 0, 9, 9, 9}; Torus(2) = {0, 0, 0, 50, 0.5};"));
        Assert.That(donor.Notes.Single(), Does.Contain("faces of body 2").And.Contain("tessellation"));
        Tessellation ring = donor.Shape.Reference.Part(donor.TrianglesOf[6]);
        Assert.That(ring.Mesh.Points.Max(p => Math.Abs(double.Hypot(double.Hypot(p.X, p.Y) - 50, p.Z) - 0.5)), Is.LessThan(1e-9));
        Assert.That(donor.Volume, Is.EqualTo(729 + 25 * Math.PI * Math.PI).Within(1e-6));
    }

    [TestCase(""), TestCase(AsSplines)]
    public void A_remeshed_tessellation_has_its_nodes_and_normals_on_the_true_faces(string storage)
    {
        const string bead =
            "Sphere(1) = {0, 0, 0, 5}; Cylinder(2) = {-9, 0, 0, 18, 0, 0, 2}; BooleanDifference(3) = {Volume{1}; Delete;}{Volume{2}; Delete;};";
        using GmshSession gmsh = NewSession();
        (FacedSurface surface, Vector3d[] unprojected) = gmsh.MeshCad(Source(bead + storage), new SizeField(1, []), [0, 1], Tessellated);
        Assert.That(new HalfEdges(surface.Flat()).IsClosed);
        Assert.That(unprojected, Is.Empty);
        for (int entry = 0; entry < surface.Facets.Length; entry++)
        {
            Vector3d node = surface.Nodes[surface.Facets[entry]];
            bool isOnBall = surface.FaceOf[entry / 6] == 0;
            Vector3d radial = isOnBall ? node : node with { X = 0 };
            Assert.That(radial.Length, Is.EqualTo(isOnBall ? 5 : 2).Within(1e-4));
            if (Math.Abs(node.Z) < 4.999)
                Assert.That(surface.Normals[entry].Across(radial.Unit()).Length, Is.LessThan(3e-3));
        }
    }

    [Test]
    public void Each_method_is_tried_in_turn_and_the_refusal_has_both_causes()
    {
        var retries = new RetryLoop();
        int Fail(FaceMethod method) =>
            throw (
                method.Tessellated.Contains(2)
                    ? new GmshException("no tessellation") { Fault = new(CadFaultKind.Untessellated, 2) }
                    : new GmshException("no periodic mesh") { Fault = new(CadFaultKind.Unmeshed, 2) }
            );
        Assert.That(
            () => FaceMeshing.Run(FaceMethod.Usual, retries, Fail),
            Throws.TypeOf<GmshException>().With.Message.EqualTo("no periodic mesh, and no tessellation")
        );
        Assert.That(retries.History, Has.Count.EqualTo(2));
        Assert.That(retries.History[1].Reason, Does.Contain("tessellation of body 3"));
    }

    [TestCase("a.brep", 10), TestCase("a.step", 3)]
    public void A_cone_has_true_normals_up_to_its_tip(string name, int height)
    {
        var donor = Donor.Load(Cad(name, $"Cone(1) = {{0, 0, 0, 0, 0, {height}, 5, 0}};"));
        using var context = new StageContext(GmshSession.DefaultTimeout, null, CancellationToken.None);
        FacedSurface surface = donor.Shape.Mesh(new SizeField(0.7, []), [0], context);
        double Error(int entry)
        {
            // The tip has the normal of the line from it through the facet.
            Vector3d around = surface.Nodes[surface.Facets[entry]] with { Z = 0 };
            if (around.Length < 1e-9)
                around = surface.Nodes[surface.Facets[entry / 6 * 6 + 3 + (entry + 1) % 3]] with { Z = 0 };
            return surface.Normals[entry].AngleTo(height * around.Unit() + 5 * Vector3d.UnitZ);
        }

        IEnumerable<int> onCone = Enumerable.Range(0, surface.Facets.Length).Where(entry => surface.FaceOf[entry / 6] == 0);
        Assert.That(onCone.Max(Error), Is.LessThan(1e-3));
    }

    [TestCase("Cone(1) = {0, 0, 0, 0, 0, 0.3, 10, 9.7};", FaceType.Cone)]
    [TestCase("Cone(1) = {0, 0, 0, 0, 0, 1, 10, 9, 0.5};", FaceType.Cone)]
    [TestCase("Cone(1) = {0, 0, 0, 0, 0, 1, 10, 9.98};", FaceType.Cone)]
    [TestCase("Cone(1) = {0, 0, 0, 0, 0, 1, 10, 0};", FaceType.Cone)]
    [TestCase("Sphere(1) = {0, 0, 0, 10, 0.5, 0.55};", FaceType.Sphere)]
    [TestCase("Cylinder(1) = {0, 0, 0, 0, 0, 0.3, 10};", FaceType.Cylinder)]
    public void A_narrow_band_that_is_stored_as_a_spline_has_its_own_type(string script, FaceType type)
    {
        var donor = Donor.Load(Cad("a.brep", script + AsSplines));
        Assert.That(donor.Faces.Select(face => face.Type).Where(found => found != FaceType.Plane), Is.EqualTo(new[] { type }));
    }

    [TestCase(2, 1), TestCase(1, 0)]
    public void A_mid_side_node_whose_projection_fails_is_counted(int order, int count)
    {
        var donor = new Donor("the part", "one miss", default, _ => new WithOneMiss(Donor.Cylinder(1, 2).Shape));
        VolumeMesh mesh = Mesher.Mesh(donor, null, new() { Order = order });
        Assert.That(mesh.NodesOffSurface, Is.EqualTo(count));
        Assert.That(mesh.Warnings, Has.Exactly(count).Contain("1 node could not be projected"));
    }

    [Test]
    public void Fills_that_share_a_size_field_get_the_same_sizes_as_alone()
    {
        var corner = new SizeSource(Triangle.Segment(default, new(1, 1, 1)), Size: 0.2);
        SizeField field = new SizeField(1, []).With([corner], growth: 0.4);
        SizeField wider = field with { Layers = [new([], 1), .. field.Layers] };
        using GmshSession gmsh = NewSession();
        TriangleMesh skin = gmsh.MeshCad(Source("Box(1) = {0, 0, 0, 2, 2, 2};"), field, [0, 1, 2, 3, 4, 5], FaceMethod.Usual)
            .Surface.Flat()
            .Filtered(_ => true);
        int first = gmsh.Fill(skin, field, FillMethod.Delaunay).Inner.Length;
        Assert.That(gmsh.Fill(skin, wider, FillMethod.Delaunay).Inner, Has.Length.EqualTo(first));
    }

    private static GmshSession NewSession() => new(TimeSpan.FromMinutes(5), CancellationToken.None);

    private CadSource Source(string script) => new(CadKind.Brep, File.ReadAllBytes(Cad("a.brep", script)), default, Scale: 1);

    /// <summary>Reports a mid-side node as one that the kernel could not project.</summary>
    private sealed class WithOneMiss(DonorShape inner) : DonorShape
    {
        public override IReadOnlyList<DonorFace> Faces => inner.Faces;

        public override IReadOnlyList<DonorBody> Bodies => inner.Bodies;

        public override IReadOnlyList<Diagnostic> Notes => inner.Notes;

        public override Tessellation Reference => inner.Reference;

        public override Vector3d[] Trace(int halfEdge) => inner.Trace(halfEdge);

        public override FacedSurface Mesh(SizeField field, IReadOnlyList<int> bodies, StageContext context) =>
            inner.Mesh(field, bodies, context);

        public override CadMesh MeshAndCheck(SizeField field, IReadOnlyList<int> bodies, StageContext context)
        {
            FacedSurface surface = Mesh(field, bodies, context);
            return new CadMesh(surface, [surface[0].AB]);
        }
    }
}

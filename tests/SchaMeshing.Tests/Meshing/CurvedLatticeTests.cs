namespace SchaMeshing.Tests;

/// <summary>Lattices on cylinders and cones. The surfaces are about the z axis, with a radius that is linear in z.</summary>
public class CurvedLatticeTests : Scratch
{
    private const string Cut = "BooleanDifference{Volume{1}; Delete;}{Volume{2}; Delete;}";
    private const string Shaft = "Cylinder(1) = {0, 0, 0, 0, 0, 6, 2};";
    private const string Validation = "Validation";

    [TestCase(Shaft, 2, 0, TestName = "A shaft")]
    [TestCase("Box(1) = {-4, -4, 0, 8, 8, 6}; Cylinder(2) = {0, 0, -1, 0, 0, 8, 2};" + Cut, 2, 0, TestName = "A bore")]
    [TestCase("Cone(1) = {0, 0, 0, 0, 0, 4, 3, 1};", 3, -0.5, TestName = "A cone that narrows")]
    [TestCase(Shaft + "Box(2) = {1.5, -0.4, 2, 1, 0.8, 2};" + Cut, 2, 0, TestName = "A shaft with a keyway")]
    [TestCase("Cylinder(1) = {0, 0, 0, 0, 0, 6, 4, 2};", 4, 0, TestName = "A part of a cylinder", Category = Validation)]
    [TestCase("Cone(1) = {0, 0, 0, 0, 0, 6, 2, 2.12};", 2, 0.02, TestName = "A slight taper", Category = Validation)]
    [TestCase("Cone(1) = {0, 0, 0, 0, 0, 1, 2, 5};", 2, 3, TestName = "A flat cone that widens", Category = Validation)]
    [TestCase("Cone(1) = {0, 0, 0, 0, 0, 5, 4, 0};", 4, -0.8, TestName = "A cone with its tip", Category = Validation)]
    [TestCase("Cone(1) = {0, 0, 0, 0, 0, 4, 8, 6, 1.5};", 8, -0.5, TestName = "A part of a cone", Category = Validation)]
    [TestCase(
        "Box(1) = {-5, -5, 0, 10, 10, 4}; Cone(2) = {0, 0, 0, 0, 0, 4, 1, 3};" + Cut,
        1,
        0.5,
        TestName = "A conical seat",
        Category = Validation
    )]
    public void A_face_is_covered_evenly_and_exactly(string script, double radius, double slope) =>
        AssertLattice(Donor.Load(Cad("part.step", script)), radius, slope, tolerance: 1e-9);

    [Test]
    public void So_is_one_whose_edge_is_a_spline()
    {
        string drilled = Cad("part.step", Shaft + "Cylinder(2) = {0, 0, 3, 5, 3, 0, 0.6};" + Cut);

        // The file's edge is that far from its face.
        AssertLattice(Donor.Load(drilled), radius: 2, slope: 0, tolerance: 1e-5);
    }

    [TestCase(Shaft, 2, 0)]
    [TestCase("Cone(1) = {0, 0, 0, 0, 0, 4, 3, 1};", 3, -0.5, Category = Validation)]
    public void So_is_a_face_of_a_mesh_file(string script, double radius, double slope)
    {
        string geometry = Put("part.geo", $"SetFactory(\"OpenCASCADE\");\n{script}\nMesh.MeshSizeMax = 0.4;\n");
        Tools.Run("gmsh", [geometry, "-2", "-bin", "-o", At("part.stl")]).Succeeded();

        // The file has single precision.
        AssertLattice(Donor.Load(At("part.stl")), radius, slope, tolerance: 1e-6);
    }

    [Test]
    public void The_size_grows_from_the_true_face_whatever_its_radius()
    {
        const double size = 0.1;
        const double growth = 0.4;
        var donor = Donor.Load(Cad("drum.step", "Cylinder(1) = {0, 0, 0, 0, 0, 50, 40};"));
        var side = new Footprint(donor, [donor.Faces.Single(face => face.Type == FaceType.Cylinder).Id - 1], null);

        SizeField field = new SizeField(10, []).With(FaceSources.Of(side, size), growth);

        for (double angle = 0; angle < Math.Tau; angle += 0.003)
        {
            Vector3d At(double depth) => new((40 - depth) * Math.Cos(angle), (40 - depth) * Math.Sin(angle), 50 * angle / Math.Tau);
            Assert.That(field.At(At(0)), Is.EqualTo(size).Within(3).Percent);
            Assert.That(field.At(At(0.5)), Is.EqualTo(size + growth * 0.5).Within(5).Percent);
        }
    }

    private static void AssertLattice(Donor donor, double radius, double slope, double tolerance)
    {
        const int facetCount = 9000;
        DonorFace curved = donor.Faces.Where(face => face.Type != FaceType.Plane).MaxBy(face => face.Area)!;
        double size = Math.Sqrt(curved.Area / facetCount * 4 / Math.Sqrt(3));

        VolumeMesh mesh = Mesher.Mesh(donor, new FaceOptions($"id={curved.Id}") { Size = size });

        MeshFace face = mesh.Faces[0];
        double OffSurface(Vector3d node) => Math.Abs(double.Hypot(node.X, node.Y) - radius - slope * node.Z);
        Assert.That(face.Nodes.Max(node => OffSurface(mesh.Nodes[node])), Is.LessThan(tolerance));
        Assert.That(face.FacetCount, Is.EqualTo(facetCount).Within(5).Percent);
        Assert.That(LatticeTests.ShareOfLattice(mesh, size), Is.GreaterThan(0.8));
        Assert.That(mesh.Retries.Where(retry => retry.Reason.Contains("lattice")), Is.Empty);
        Assert.That(mesh.Volume, Is.EqualTo(mesh.DonorVolume).Within(0.05).Percent);
        Assert.That(mesh.Quality.FirstPercentile, Is.GreaterThan(0.35));
    }
}

namespace SchaMeshing.Tests;

/// <summary>Large faces with one edge length, which are laid out and filled directly.</summary>
public class LatticeTests : Scratch
{
    [TestCase(3, true), TestCase(0.25, false)]
    public void A_plate_with_a_hole_is_filled_exactly_whether_or_not_the_layers_fit(double thickness, bool fits)
    {
        var donor = Donor.Load(
            Cad(
                "plate.step",
                $"Box(1) = {{0, 0, 0, 12, 12, {thickness.Text()}}}; Cylinder(2) = {{4, 5, -1, 0, 0, 9, 1.5}}; BooleanDifference{{Volume{{1}}; Delete;}}{{Volume{{2}}; Delete;}}"
            )
        );
        VolumeMesh mesh = Mesher.Mesh(donor, new FaceOptions("z=max") { Size = 0.12 });
        Assert.That(mesh.Volume, Is.EqualTo((144 - Math.PI * 1.5 * 1.5) * thickness).Within(0.01).Percent);
        Assert.That(mesh.Faces[0].FacetCount, Is.EqualTo(mesh.Faces[0].NominalArea / (Math.Sqrt(3) / 4 * 0.12 * 0.12)).Within(3).Percent);
        Assert.That(mesh.Quality.FirstPercentile, Is.GreaterThan(0.35));
        Assert.That(
            mesh.Nodes.Count(p => Math.Abs(thickness - p.Z - 1.7 * 0.12) < 1e-6) > 1000,
            Is.EqualTo(fits),
            "nodes on the floor of the first layer"
        );
    }

    [TestCase("Box(1) = {-9, -9, -5, 18, 18, 5};", "z=max")]
    [TestCase("Cylinder(1) = {-9, 0, -40, 18, 0, 0, 40};", "type=cylinder", Category = "Validation")]
    public void A_region_gets_a_lattice_and_the_face_coarsens_around_it(string script, string selector)
    {
        const double size = 0.08;
        const double radius = 3;
        var donor = Donor.Load(Cad("part.step", script));

        VolumeMesh mesh = Mesher.Mesh(donor, new FaceOptions(selector) { Size = size, Region = Region.Ball(default, radius) });

        Triangle[] inside = [.. FacetsOf(mesh).Where(facet => facet.Centroid.Length < radius)];
        Assert.That(inside, Has.Length.EqualTo(Math.PI * radius * radius / Equilateral(size)).Within(3).Percent);
        Assert.That(inside.Count(facet => IsOfLattice(facet, size)), Is.GreaterThan(0.9 * inside.Length));
        Assert.That(mesh.Nodes.Count(node => node.Length > 2 * radius), Is.LessThan(0.1 * mesh.Nodes.Count));
        Assert.That(mesh.Quality.FirstPercentile, Is.GreaterThan(0.35));
    }

    [Test]
    public void A_small_face_in_the_plane_of_a_lattice_keeps_its_size()
    {
        const double size = 0.12;
        const string slotted = "Box(1) = {0, 0, 0, 13, 8, 3}; Box(2) = {8, -1, 2, 3, 10, 2};";
        var donor = Donor.Load(Cad("part.step", slotted + "BooleanDifference{Volume{1}; Delete;}{Volume{2}; Delete;}"));

        VolumeMesh mesh = Mesher.Mesh(donor, new FaceOptions("z=max") { Size = size });

        Assert.That(FacetsOf(mesh).Count(facet => facet.Centroid.X > 10), Is.EqualTo(2 * 8 / Equilateral(size)).Within(5).Percent);
    }

    /// <summary>Of the facets of the mesh's first face.</summary>
    internal static double ShareOfLattice(VolumeMesh mesh, double size) =>
        FacetsOf(mesh).Average(facet => IsOfLattice(facet, size) ? 1.0 : 0);

    private static double Equilateral(double edge) => Math.Sqrt(3) / 4 * edge * edge;

    /// <summary>No other mesher keeps the area so closely. That of a chord is a little under that of its curved face.</summary>
    private static bool IsOfLattice(Triangle facet, double size) => Math.Abs(facet.Area / Equilateral(size) - 1) < 0.002;

    private static IEnumerable<Triangle> FacetsOf(VolumeMesh mesh)
    {
        ElementBlock facets = mesh.Faces[0].Facets;
        Triangle At(int i) => new(mesh.Nodes[facets.Element(i)[0]], mesh.Nodes[facets.Element(i)[1]], mesh.Nodes[facets.Element(i)[2]]);
        return Enumerable.Range(0, facets.Count).Select(At);
    }
}

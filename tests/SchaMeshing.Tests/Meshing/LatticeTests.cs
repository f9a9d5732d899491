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
}

using System.Globalization;
using System.Text.Json.Nodes;

namespace SchaMeshing.Tests;

/// <summary>Facets that only seem to be a shape, shapes that do not seem to be one, and what rounding does to the rest of a part.</summary>
public class DoubtfulShapeTests : Scratch
{
    [TestCase(2, 8), TestCase(0, 8)]
    public void A_pin_with_shallow_chamfers_is_no_barrel(double lower, double upper)
    {
        (double, double)[] chamfer = lower > 0 ? [(4.5, 0)] : [];
        TriangleMesh pin = Revolved(64, [(0, 0), .. chamfer, (5, lower), (5, upper), (4.5, 10), (0, 10)]);

        VolumeMesh mesh = Mesher.Mesh(Donor.FromMesh(pin), new("largest") { Size = 2 });

        Assert.That(mesh.Nodes.Max(node => double.Hypot(node.X, node.Y)), Is.LessThan(5 + 1e-9));
        Assert.That(Donor.FromMesh(pin).Select("largest").Single().Type, Is.EqualTo(FaceType.Freeform));
    }

    [Test]
    public void A_short_taper_with_few_of_the_vertices_is_not_pushed_onto_its_cylinder()
    {
        IEnumerable<(double, double)> wall = Enumerable.Range(0, 15).Select(i => (5.0, 0.7 * i));
        TriangleMesh pin = Revolved(48, [(0, 0), .. wall, (4.7, 10.4), (4.4, 11), (0, 11)]);

        VolumeMesh mesh = Mesher.Mesh(Donor.FromMesh(pin), new("largest") { Size = 1 });

        Assert.That(mesh.Nodes.Where(node => node.Z > 10.99).Max(node => double.Hypot(node.X, node.Y)), Is.LessThan(4.42));
    }

    [TestCase(6), TestCase(0.5)]
    public void A_flat_between_two_bevels_is_no_cylinder(double depth)
    {
        (double X, double Y)[] outline = [(-6, -3), (6, -3), (6, 2.3), (4, 3), (-4, 3), (-6, 2.3)];
        var facets = new List<Triangle>();
        for (int i = 0; i < outline.Length; i++)
        {
            Vector3d Corner(int step, double z) => new(outline[(i + step) % outline.Length].X, outline[(i + step) % outline.Length].Y, z);
            facets.AddRange(new(Corner(0, 0), Corner(1, 0), Corner(1, depth)), new(Corner(0, 0), Corner(1, depth), Corner(0, depth)));
            facets.AddRange(new(default, Corner(1, 0), Corner(0, 0)), new(depth * Vector3d.UnitZ, Corner(0, depth), Corner(1, depth)));
        }
        Donor key = Donor.FromMesh(Shapes.Soup([.. facets]));

        Assert.That(key.Faces.Select(face => face.Type), Is.All.AnyOf(FaceType.Plane, FaceType.Freeform));
        Assert.That(Mesher.Mesh(key, new("y=max") { Size = 2 }).Nodes.Max(node => node.Y), Is.LessThan(3 + 1e-9));
    }

    [Test]
    public void The_bands_of_a_coarse_torus_are_one_torus()
    {
        TriangleMesh ring = Revolved(
            36,
            [.. Enumerable.Range(0, 13).Select(i => (5 + 1.5 * double.CosPi(i % 12 / 6.0), 1.5 * double.SinPi(i % 12 / 6.0)))]
        );

        Assert.That(Donor.FromMesh(ring).Faces.Select(face => (face.Type, face.ShapeId)), Is.All.EqualTo((FaceType.Torus, 1)));
    }

    [TestCase(24, 4.5), TestCase(16, 4.92)]
    public void A_thin_wall_is_rounded_on_both_sides(int sides, double bore)
    {
        Stl("bush.stl", Revolved(sides, [(bore, 0), (5, 0), (5, 1), (bore, 1), (bore, 0)]));

        JsonNode made = Json("mesh @bush.stl --face near=0,0,0.5 --size 0.7 -o @a.inp");

        Assert.That(made["volume"].Number(), Is.EqualTo(Math.PI * (25 - bore * bore)).Within(0.1).Percent);
    }

    [Test]
    public void Rounding_what_may_be_a_polygon_is_a_warning_and_either_area_may_be_expected()
    {
        Stl("prism.stl", Revolved(12, [(0, 0), (5, 0), (5, 6), (0, 6)]));

        JsonNode made = Json("mesh @prism.stl --face type=cylinder --expect area=188.5+-0.1 --size 2 -o @a.inp");

        // The circle has π / 3 of the polygon's area.
        Assert.That(made["warnings"]!.ToString(), Does.Contain("4.7").And.Contain("--keep-facets"));
        Assert.That(Refusal("mesh @prism.stl --expect count=1 -o @b.inp"), Does.Contain("--face"));
    }

    [Test]
    public void The_tip_of_a_cone_counts_in_its_volume_and_its_area()
    {
        Stl("cone.stl", Revolved(20, [(0, 0), (5, 0), (0, 8)]));

        JsonNode made = Json("mesh @cone.stl --face type=cone --size 2 -o @a.inp");

        Assert.That(made["donor_volume"].Number(), Is.EqualTo(Math.PI * 25 * 8 / 3).Within(0.02).Percent);
        Assert.That(made["faces"]!["rough"]!["nominal_area"].Number(), Is.EqualTo(Math.PI * 5 * Math.Sqrt(89)).Within(0.05).Percent);
    }

    [TestCase("F2", 0), TestCase("F3", 0), TestCase("G6", 2000)]
    public void Tilted_planes_of_a_text_file_with_few_digits_are_planes(string format, double offset)
    {
        var frame = Frame.OnSurface(new Vector3d(offset, offset / 2, 0), new Vector3d(1, 2, 3).Unit());
        TriangleMesh pin = Revolved(32, [(0, 0), (5, 0), (5, 6), (0, 6)]).Moved(frame.ToWorld);
        string Printed(Vector3d p) =>
            "vertex " + string.Join(' ', new[] { p.X, p.Y, p.Z }.Select(x => x.ToString(format, CultureInfo.InvariantCulture)));
        IEnumerable<string> facets = pin.Triangles()
            .Select(t => $"facet normal 0 0 0\nouter loop\n{Printed(t.A)}\n{Printed(t.B)}\n{Printed(t.C)}\nendloop\nendfacet\n");

        Donor donor = Donor.Load(Put("pin.stl", $"solid pin\n{string.Concat(facets)}endsolid\n"));

        FaceType[] shapes = [.. donor.Faces.DistinctBy(face => face.ShapeId).Select(face => face.Type)];
        Assert.That(shapes, Is.EquivalentTo(new[] { FaceType.Plane, FaceType.Plane, FaceType.Cylinder }));
    }

    [Test]
    public void A_step_file_that_lacks_an_entity_is_refused_for_that()
    {
        string[] lines = File.ReadAllLines(Cad("a.step", "Box(1) = {0, 0, 0, 1, 1, 1};"));
        string plane = lines.First(line => line.Contains("= PLANE", StringComparison.Ordinal));
        File.WriteAllLines(At("a.step"), lines.Where(line => line != plane));

        Assert.That(Scha("faces @a.step").Error, Does.Contain($"refers to {plane.Split(' ')[0]}, which the file does not have"));
    }

    /// <summary>A profile that runs anticlockwise in the half-plane of radius and height, turned about z.</summary>
    private static TriangleMesh Revolved(int sides, (double Radius, double Z)[] profile)
    {
        Vector3d On(int i, int side) =>
            new(
                profile[i].Radius * double.CosPi(2.0 * (side % sides) / sides),
                profile[i].Radius * double.SinPi(2.0 * (side % sides) / sides),
                profile[i].Z
            );
        IEnumerable<Triangle> facets =
            from i in Enumerable.Range(0, profile.Length - 1)
            from side in Enumerable.Range(0, sides)
            from facet in new Triangle[]
            {
                new(On(i, side), On(i, side + 1), On(i + 1, side + 1)),
                new(On(i, side), On(i + 1, side + 1), On(i + 1, side)),
            }
            where facet.Area > 0
            select facet;
        return Shapes.Soup([.. facets]);
    }
}

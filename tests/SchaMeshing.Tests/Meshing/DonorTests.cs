using System.Text.RegularExpressions;

namespace SchaMeshing.Tests;

public class DonorTests : Scratch
{
    private const string TwoBlocks = "Box(1) = {0, 0, 0, 2, 2, 2}; Box(2) = {0, 0, 2, 2, 2, 1};";

    [Test]
    public void A_mesh_with_every_fault_is_mended_and_says_how()
    {
        List<Triangle> facets = [.. Shapes.Revolved(32, (1, 0), (3, 0), (3, 2), (1, 2)).Triangles()];
        double volume = Donor.Load(Stl("clean.obj", Shapes.Soup(facets))).Volume;
        facets[5] = facets[5] with { A = facets[5].B, B = facets[5].A };
        facets[80] = facets[80] with { A = facets[80].A + new Vector3d(2e-5, 0, 0) };
        facets.RemoveAt(150);
        facets.AddRange(
            facets[9],
            facets[200] with
            {
                A = facets[200].B,
                B = facets[200].A,
            },
            new(new(9, 0, 0), new(9.1, 0, 0), new(9, 0.1, 0))
        );
        var donor = Donor.Load(Stl("faulty.obj", Shapes.Soup(facets.Select(t => t with { A = t.B, B = t.A }))));
        Assert.That(
            donor.Notes.Single(),
            Does.Match("welded 1 vertex.*2 duplicate facets.*closed 1 hole.*1 stray piece.*turned 1 facet.*1 shell")
        );
        Assert.That(
            donor.Faces.Select(face => face.Type),
            Is.EquivalentTo(new[] { FaceType.Plane, FaceType.Plane, FaceType.Cylinder, FaceType.Cylinder })
        );
        Assert.That(Mesher.Mesh(donor).Volume, Is.EqualTo(volume).Within(0.3).Percent);
    }

    [Test]
    public void A_crack_along_a_T_junction_is_closed()
    {
        Triangle[] facets = Shapes.Box(1, 2, 3).Triangles();
        Vector3d middle = Vector3d.Midpoint(facets[0].A, facets[0].B);
        var donor = Donor.Load(Stl("a.stl", Shapes.Soup([facets[0] with { A = middle }, facets[0] with { B = middle }, .. facets[1..]])));
        Assert.That((donor.Faces.Count, Math.Round(Mesher.Mesh(donor).Volume, 9)), Is.EqualTo((6, 6.0)));
    }

    [TestCase("stl"), TestCase("step")]
    public void A_void_stays_empty_and_an_island_in_it_is_a_body(string kind)
    {
        var donor = Donor.Load(
            kind == "stl"
                ? Stl(
                    "a.stl",
                    Shapes.Together(Shapes.Box(6, 6, 6), Shapes.Box(3, 3, 3).Shifted(1, 1, 1), Shapes.Box(1, 1, 1).Shifted(2, 2, 2))
                )
                : Cad(
                    "a.step",
                    "Box(1) = {0, 0, 0, 6, 6, 6}; Box(2) = {1, 1, 1, 3, 3, 3}; BooleanDifference(3) = {Volume{1}; Delete;}{Volume{2}; Delete;}; Box(4) = {2, 2, 2, 1, 1, 1};"
                )
        );
        Assert.That(donor.Select("near=1.1,1.5,1.5")[0].Normal, Is.EqualTo(Vector3d.UnitX));
        Assert.That(Mesher.Mesh(donor).Volume, Is.EqualTo(216 - 27 + 1).Within(1e-9));
        Assert.That(Mesher.Mesh(donor, options: new() { Bodies = [2] }).Volume, Is.EqualTo(1).Within(1e-9));
    }

    [TestCase(2, 0), TestCase(2, 2)]
    public void Bodies_that_touch_at_a_face_or_an_edge_are_told_apart(double x, double y)
    {
        var donor = Donor.Load(Stl("a.stl", Shapes.Together(Shapes.Box(2, 2, 2), Shapes.Box(2, 2, 2).Shifted(x, y, 0))));
        Assert.That((donor.BodyCount, donor.Faces.Count), Is.EqualTo((2, 12)));
        Assert.That(Mesher.Mesh(donor).Volume, Is.EqualTo(16).Within(1e-9));
    }

    [Test]
    public void An_open_surface_is_no_donor()
    {
        Stl("a.stl", Shapes.Disc(1, 0.2, (x, y) => x * x + y * y));
        Assert.That(Refusal("faces @a.stl"), Does.Contain("not the skin of a solid"));
    }

    [Test]
    public void Shapes_are_told_from_facets_alone()
    {
        FaceType TypeOf(TriangleMesh mesh) =>
            Donor.Load(Stl("a.stl", mesh.Moved(p => p.Rotated(new Vector3d(1, 2, 2) / 3, 1) + Vector3d.UnitX))).Select("largest")[0].Type;
        Assert.That(TypeOf(Shapes.Sphere(2, 24)), Is.EqualTo(FaceType.Sphere));
        Assert.That(TypeOf(Shapes.Revolved(32, Shapes.Arc(3, 0, 1, 0, 360, 16)[..^1])), Is.EqualTo(FaceType.Torus));
        Assert.That(TypeOf(Shapes.Revolved(24, (0, 0), (2, 0), (1, 4), (0, 4))), Is.EqualTo(FaceType.Cone));
        Assert.That(TypeOf(Shapes.Sphere(2, 24).Moved(p => p with { X = 1.3 * p.X, Y = 1.1 * p.Y })), Is.EqualTo(FaceType.Freeform));
    }

    [Test]
    public void A_remeshed_coarse_cylinder_stays_on_its_facets_and_has_smooth_normals()
    {
        TriangleMesh prism = Shapes.Revolved(16, (0, 0), (2, 0), (2, 10), (0, 10));
        var donor = Donor.Load(Stl("a.obj", prism));
        using var context = new StageContext(TimeSpan.MaxValue, null, default);
        FacedSurface skin = donor.Shape.Mesh(new SizeField(0.3, []), [0], context);
        var facets = new TriangleTree(prism.Triangles());
        Assert.That(skin.Nodes.Max(p => facets.Distance(p)), Is.LessThan(1e-12));
        Assert.That(skin.Flat().Triangles().Min(t => t.Quality), Is.GreaterThan(0.5));
        Assert.That(
            skin.Facets.Select(
                    (node, entry) =>
                        Math.Abs(skin.Normals[entry].Z) > 0.5 ? 0 : skin.Normals[entry].AngleTo(skin.Nodes[node] with { Z = 0 })
                )
                .Max(),
            Is.LessThan(0.01)
        );
    }

    [Test]
    public void A_hairline_ledge_is_merged_and_spoils_no_element()
    {
        VolumeMesh mesh = Mesher.Mesh(
            Donor.Load(
                Cad(
                    "a.step",
                    "Box(1) = {0, 0, 0, 10, 10, 5}; Box(2) = {0, 0, 5, 9.999, 10, 5}; BooleanUnion(3) = {Volume{1}; Delete;}{Volume{2}; Delete;};"
                )
            )
        );
        Assert.That(mesh.MergedSlivers, Is.Positive);
        Assert.That(mesh.Quality.Min, Is.GreaterThan(0.2));
        Assert.That(mesh.Volume, Is.EqualTo(999.95).Within(0.01).Percent);
    }

    [Test]
    public void Bodies_of_an_assembly_are_separate_unless_the_file_joins_them()
    {
        int Doubled(VolumeMesh mesh) => mesh.Nodes.Count - mesh.Nodes.Distinct().Count();
        Assert.That(Doubled(Mesher.Mesh(Donor.Load(Cad("apart.step", TwoBlocks)))), Is.AtLeast(4));
        VolumeMesh joined = Mesher.Mesh(Donor.Load(Cad("joined.brep", TwoBlocks + " Coherence;")));
        Assert.That((Doubled(joined), joined.Faces.Count, Math.Round(joined.Volume, 9)), Is.EqualTo((0, 11, 12.0)));
        var made = Json("mesh @apart.step --face \"body=1 and normal=+z\" --hurst 0.5 --rms 0.01 --wavelengths 0.8,2 -o @a.inp");
        Assert.That(made["warnings"]!.ToJsonString(), Does.Contain("body 1 reaches into body 2"));
        Assert.That(Json("mesh @apart.step --body 2 --face z=min -o @a.inp")["volume"].Number(), Is.EqualTo(4).Within(1e-9));
        Assert.That(File.ReadAllText(At("a.inp")), Does.Contain("ELSET=body_2").And.Not.Contain("body_1"));
    }

    [Test]
    public void Loose_faces_are_sewn_into_a_solid()
    {
        var donor = Donor.Load(Cad("a.step", "Cylinder(1) = {0, 0, 0, 0, 0, 3, 1}; Delete { Volume{1}; }"));
        Assert.That(donor.Notes.Single(), Does.Contain("sewn"));
        Assert.That(Mesher.Mesh(donor).Volume, Is.EqualTo(3 * Math.PI).Within(0.02).Percent);
    }

    [Test]
    public void Faces_have_the_names_of_the_STEP_file()
    {
        string text = File.ReadAllText(Cad("a.step", TwoBlocks + " Cylinder(3) = {5, 0, 0, 0, 0, 3, 1};"));

        // OpenCASCADE writes a box's faces from x=min to z=max, and a cylinder's side first.
        string[] names = ["", "", "", "", "", "seal face", "NONE", "", "", "", "", "it''s \\X2\\00DC\\X0\\ber", "shank", "", ""];
        int next = 0;
        var donor = Donor.Load(Put("named.step", Regex.Replace(text, @"ADVANCED_FACE\(''", _ => $"ADVANCED_FACE('{names[next++]}'")));
        Assert.That(donor.Select("name=\"Seal Face\"").Single().Centroid.DistanceTo(new(1, 1, 2)), Is.LessThan(1e-9));
        Assert.That(donor.Select("name=shank").Single().Type, Is.EqualTo(FaceType.Cylinder));
        Assert.That(donor.Select("body=2 and normal=+z").Single().Name, Is.EqualTo("it's Über"));
        Assert.That(Donor.Load(At("named.step")).Faces, Is.EqualTo(donor.Faces));
    }
}

using System.Text.Json.Nodes;

namespace SchaMeshing.Tests;

/// <summary>Cylinders, cones, spheres and tori of a mesh donor are told, selected whole, and meshed on their true shape.</summary>
public class FittedShapeTests : Scratch
{
    private const double Radius = 4;
    private const double Length = 7;

    [TestCase(25, 25)]
    [TestCase(25, 276)]
    [TestCase(13, 40)]
    public void A_shank_is_one_cylinder_however_its_rims_are_joined(int lower, int upper)
    {
        Donor pin = Donor.FromMesh(Frustum(lower, upper, Radius));
        DonorFace[] shank = [.. pin.Faces.Where(face => Math.Abs(face.Normal.Z) < 0.5)];
        Assert.That(shank.Select(face => (face.Type, face.ShapeId)), Is.All.EqualTo((FaceType.Cylinder, shank[0].Id)));
        foreach (string selector in new[] { "type=cylinder", "largest", "near=4,0,3" })
            Assert.That(pin.Select(selector), Is.EqualTo(shank), selector);
        Assert.That(pin.Select($"id={shank[^1].Id}"), Is.EqualTo([shank[^1]]));
    }

    [Test]
    public void The_two_rims_of_a_cone_do_not_make_it_a_sphere() =>
        Assert.That(
            Donor.FromMesh(Frustum(25, 31, upperRadius: 3)).Select("largest").Select(face => face.Type),
            Is.All.EqualTo(FaceType.Cone)
        );

    [Test]
    public void Roughness_lies_about_the_true_cylinder_and_the_caps_stay_flat([Values(25, 276)] int upper)
    {
        Stl("pin.stl", Frustum(25, upper, Radius));
        JsonNode made = Json("mesh @pin.stl --face type=cylinder --hurst 0.8 --rms 0.007 --wavelengths 1.5,3 -o @a.inp");
        Assert.That(made["donor_volume"].Number(), Is.EqualTo(Math.PI * Radius * Radius * Length).Within(0.01).Percent);
        Assert.That(made["faces"]!["rough"]!["nominal_area"].Number(), Is.EqualTo(Math.Tau * Radius * Length).Within(0.01).Percent);
        Assert.That(made["diagnostics"]!.ToString(), Does.Contain("on a cylinder of radius 4 mm"));

        var roughness = new Roughness(hurst: 0.8, new Interval(1.5, 3)) { Rms = 0.007 };
        VolumeMesh mesh = Mesher.Mesh(Donor.Load(At("pin.stl")), new("type=cylinder") { Roughness = roughness });
        IEnumerable<Vector3d> NodesOf(MeshFace face) => face.Nodes.Select(node => mesh.Nodes[node]);
        Assert.That(NodesOf(mesh.Faces[0]).Select(p => double.Hypot(p.X, p.Y) - Radius).Rms(), Is.EqualTo(0.007).Within(6).Percent);
        Assert.That(
            mesh.Faces.Skip(1).SelectMany(NodesOf).Select(p => Math.Min(Math.Abs(p.Z), Math.Abs(p.Z - Length))),
            Is.All.LessThan(1e-9)
        );
        Assert.That(mesh.Warnings, Is.Empty);
    }

    [Test]
    public void Facets_that_are_kept_get_a_warning_with_their_height()
    {
        Stl("pin.stl", Frustum(25, 25, Radius));
        JsonNode made = Json(
            "mesh @pin.stl --face type=cylinder --keep-facets --hurst 0.8 --rms 0.007 --wavelengths 2,4 --order 1 --size 0.5 -o @a.inp"
        );
        Assert.That(made["donor_volume"].Number(), Is.EqualTo(12.5 * Math.Sin(Math.Tau / 25) * Radius * Radius * Length).Within(1e-3));

        // A chord of a 25-gon sags by R (1 − cos 7.2°), and a parabola has 0.298 of its height as RMS: 9.4 µm.
        Assert.That(made["warnings"]!.ToString(), Does.Match(@"RMS height of about 9\.[34]"));
    }

    [TestCase("Sphere(1) = {1, 2, 3, 4};", "sphere", 4.0 / 3 * Math.PI * 64)]
    [TestCase("Torus(1) = {1, 2, 3, 4, 1.5}; Rotate {{1, 2, 0}, {0, 0, 0}, 0.5} {Volume{1};}", "torus", 2 * Math.PI * Math.PI * 4 * 2.25)]
    [TestCase("Cone(1) = {0, 0, 0, 2, 3, 6, 4, 2};", "cone", Math.PI * 7 / 3 * 28)]
    [TestCase(
        "Box(2) = {-5, -5, 0, 10, 10, 3}; Cylinder(3) = {0, 0, -1, 0, 0, 5, 3}; BooleanDifference(1) = {Volume{2}; Delete;}{Volume{3}; Delete;};",
        "cylinder",
        300 - 27 * Math.PI
    )]
    public void A_coarse_stl_gives_the_volume_of_its_true_shape(string script, string type, double volume)
    {
        string coarse = "\nMesh.MeshSizeFromCurvature = 22; Mesh.MeshSizeMax = 2;\n";
        Tools.Run("gmsh", [Put("a.geo", "SetFactory(\"OpenCASCADE\");\n" + script + coarse), "-2", "-o", At("a.stl")]).Succeeded();
        Assert.That(Donor.Load(At("a.stl")).Volume, Is.Not.EqualTo(volume).Within(0.3).Percent);
        JsonNode made = Json($"mesh @a.stl --face type={type} --size 0.6 -o @a.inp");
        Assert.That((made["volume"].Number(), made["donor_volume"].Number()), Is.EqualTo((volume, volume)).Within(0.03).Percent);
        Assert.That(made["mean_ratio_min"].Number(), Is.GreaterThan(0.1));
    }

    [Test]
    public void A_bore_that_is_meshed_finer_than_its_sag_folds_no_neighbour()
    {
        const string script =
            "Box(2) = {-2, -2, 0, 4, 4, 0.3}; Cylinder(3) = {0, 0, -1, 0, 0, 5, 1.5}; BooleanDifference(1) = {Volume{2}; Delete;}{Volume{3}; Delete;};";
        Tools
            .Run(
                "gmsh",
                [
                    Put("a.geo", $"SetFactory(\"OpenCASCADE\");\n{script}\nMesh.MinimumCirclePoints = 12; Mesh.MeshSizeMin = 0.8;\n"),
                    "-2",
                    "-o",
                    At("a.stl"),
                ]
            )
            .Succeeded();
        JsonNode made = Json("mesh @a.stl --face type=cylinder --size 0.04 -o @a.inp");
        Assert.That(made["volume"].Number(), Is.EqualTo(0.3 * (16 - 2.25 * Math.PI)).Within(0.01).Percent);
        Assert.That((made["nodes_off_surface"].Number(), made["retries"]!.AsArray().Count), Is.EqualTo((0, 0)));
    }

    [Test]
    public void A_flat_on_a_shaft_stays_flat()
    {
        double[] degrees = [.. Enumerable.Range(0, 33).Select(i => 20 + 10.0 * i)];
        Donor shaft = Donor.FromMesh(Lofted(degrees, degrees, Radius));
        Assert.That(shaft.Select("near=5,0,3").Select(face => face.Type), Is.EqualTo([FaceType.Plane]));
        Assert.That(shaft.Select("near=-5,0,3").Select(face => face.Type), Is.All.EqualTo(FaceType.Cylinder));
    }

    private static TriangleMesh Frustum(int lower, int upper, double upperRadius)
    {
        static double[] Even(int count) => [.. Enumerable.Range(0, count).Select(i => 360.0 * i / count)];
        return Lofted(Even(lower), Even(upper), upperRadius);
    }

    /// <summary>Two rims with corners at the given angles, joined as a CAD program does, and closed by fans.</summary>
    private static TriangleMesh Lofted(double[] lower, double[] upper, double upperRadius)
    {
        static Vector3d On(double[] rim, int i, double radius, double z) =>
            new(radius * double.CosPi(rim[i % rim.Length] / 180), radius * double.SinPi(rim[i % rim.Length] / 180), z);
        Vector3d Low(int i) => On(lower, i, Radius, 0);
        Vector3d High(int j) => On(upper, j, upperRadius, Length);
        static double Angle(double[] rim, int i) => i < rim.Length ? rim[i] : 360 + rim[0];

        var facets = new List<Triangle>();
        for (int i = 0, j = 0; i < lower.Length || j < upper.Length; )
        {
            if (j == upper.Length || (i < lower.Length && Angle(lower, i + 1) <= Angle(upper, j + 1)))
                facets.AddRange(new Triangle(Low(i), Low(++i), High(j)), new Triangle(default, Low(i), Low(i - 1)));
            else
                facets.AddRange(new Triangle(Low(i), High(j + 1), High(j++)), new Triangle(Length * Vector3d.UnitZ, High(j - 1), High(j)));
        }
        return Shapes.Soup([.. facets]);
    }
}

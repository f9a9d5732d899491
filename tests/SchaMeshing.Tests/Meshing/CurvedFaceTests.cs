namespace SchaMeshing.Tests;

public class CurvedFaceTests : Scratch
{
    private static readonly Roughness Waves = Roughness.SelfAffine(0.8, new(1.5, 4)) with { Rms = 0.03, Fade = 0 };

    [TestCase("Sphere(1) = {0, 0, 0, 3};"), TestCase("Torus(1) = {0, 0, 0, 3, 1.2};"), TestCase("Cone(1) = {0, 0, 0, 0, 0, 4, 4, 0};")]
    public void Each_node_stands_at_its_height_along_the_true_normal(string script)
    {
        VolumeMesh mesh = Mesher.Mesh(Donor.Load(Cad("a.step", script)), new("largest") { Roughness = Waves });
        double Above(Vector3d p) =>
            double.Hypot(p.X, p.Y) is var r && script[0] == 'S' ? p.Length - 3
            : script[0] == 'T' ? double.Hypot(r - 3, p.Z) - 1.2
            : (r + p.Z - 4) / Math.Sqrt(2);
        int[] nodes = [.. mesh.Faces[0].Nodes.Where(node => mesh.Nodes[node].Z < 3.3)];
        Assert.That(nodes.Select(node => Above(mesh.Nodes[node]) - mesh.Heights[node]), Is.All.EqualTo(0).Within(1e-6));
        Assert.That(nodes.Select(node => mesh.Heights[node]).Rms(), Is.EqualTo(0.03).Within(15).Percent);
        Assert.That(mesh.Faces[0].Deviation, Is.LessThan(0.05));
    }

    [Test]
    public void A_gently_curved_face_carries_the_measured_patch_itself()
    {
        Coefficients patch = new SelfAffineSurface
        {
            Hurst = 0.8,
            Rms = 0.03,
            Radius = 8,
            Wavelengths = new(2, 5),
        }.Generate();
        var arch = Donor.Load(
            Cad("a.step", "Cylinder(1) = {0, 0, 0, 0, 0, 6, 5, Pi / 2}; Rotate {{0, 0, 1}, {0, 0, 0}, Pi / 4} { Volume{1}; }")
        );
        VolumeMesh mesh = Mesher.Mesh(
            arch,
            new("type=cylinder")
            {
                Roughness = new(patch) { Fade = 0, Origin = new(0, 5, 3) },
            }
        );
        Vector3d[] nodes = mesh.NodesOn("rough");
        double[] unrolled = patch.HeightsAt([.. nodes.Select(p => (5 * Math.Atan2(p.X, p.Y), 3 - p.Z))]);
        Assert.That(mesh.Faces[0].Placement!.Copies, Is.EqualTo(1));
        Assert.That(nodes.Select((p, i) => double.Hypot(p.X, p.Y) - 5 - unrolled[i]).Rms() / 0.03, Is.LessThan(0.02));
    }

    [Test]
    public void Sharp_edges_between_rough_faces_are_mitred_and_neither_tear_nor_fold()
    {
        VolumeMesh mesh = Mesher.Mesh(
            Donor.Load(Stl("a.stl", Shapes.Box(4, 4, 4).Shifted(-2, -2, -2))),
            new("all") { Roughness = Waves with { Rms = 0.06 } },
            new() { Size = 0.15 }
        );
        Vector3d[] nodes = mesh.NodesOn("rough");
        double[] misses =
        [
            .. mesh.Faces[0]
                .Facets.Connectivity.Distinct()
                .Select(node =>
                    mesh.Nodes[node] is var p ? Math.Max(Math.Abs(p.X), Math.Max(Math.Abs(p.Y), Math.Abs(p.Z))) - 2 - mesh.Heights[node] : 0
                ),
        ];
        Assert.That(misses, Is.All.EqualTo(0).Within(1e-3));
        Assert.That(
            nodes.Count(p => Math.Abs(Math.Abs(p.X) - Math.Abs(p.Y)) < 1e-4 && Math.Abs(p.X) > 1.7 && Math.Abs(p.Z) < 1),
            Is.GreaterThan(60),
            "edges stay on the diagonal"
        );
        Assert.That((mesh.Faces.Count, mesh.NodesOffSurface), Is.EqualTo((1, 0)));
        Assert.That(mesh.Quality.Min, Is.GreaterThan(0.2));
    }

    [TestCase("ball=12,12,5,3"), TestCase("box=9,9,5,15,15,6")]
    public void A_region_confines_the_roughness_and_the_fine_mesh(string text)
    {
        var region = Region.Parse(text, default, "");
        VolumeMesh mesh = Mesher.Mesh(
            Donor.Load(Stl("a.stl", Shapes.Box(100, 100, 5))),
            new("z=max") { Roughness = Waves with { Fade = null }, Region = region }
        );
        Vector3d[] nodes = mesh.NodesOn("rough");
        Assert.That(nodes.Where(p => region.Distance(p with { Z = 5 }) > 0).Select(p => p.Z), Is.All.EqualTo(5).Within(1e-12));
        Assert.That(
            nodes.Where(p => region.Distance(p with { Z = 5 }) == 0).Select(p => p.Z - 5).Rms(),
            Is.EqualTo(0.03).Within(20).Percent
        );
        Assert.That(mesh.ElementCount, Is.LessThan(8000));
    }

    [Test]
    public void Stretching_a_patch_over_a_round_face_scales_it()
    {
        Coefficients patch = new SelfAffineSurface
        {
            Hurst = 0.8,
            Rms = 0.03,
            Radius = 2,
            Wavelengths = new(0.8, 2),
        }.Generate();
        VolumeMesh mesh = Mesher.Mesh(
            Donor.Load(Cad("a.step", "Cylinder(1) = {0, 0, 0, 0, 0, 2, 6};")),
            new("z=max")
            {
                Roughness = new(patch) { Fade = 0, Mapping = Mapping.Stretch },
            }
        );
        Vector3d[] nodes = mesh.NodesOn("rough");
        Assert.That(
            patch.HeightsAt([.. nodes.Select(p => (p.X / 3.0001, p.Y / 3.0001))]).Select((h, i) => nodes[i].Z - 2 - h).Rms() / 0.03,
            Is.LessThan(0.03)
        );
        Assert.That(mesh.Faces[0].Placement!.Stretch, Is.EqualTo(3).Within(1e-6));
        Assert.That(mesh.Faces[0].Placement!.AreaDistortion, Is.LessThan(0.02));
    }

    [Test]
    public void A_sphere_file_is_stretched_over_a_closed_donor_along_the_normal_one_way_or_in_all_channels()
    {
        static double Bumps(Vector3d p) => 0.02 * (35 * Math.Pow(p.Z, 4) - 30 * p.Z * p.Z + 3) / 8;
        Stl(
            "stone.ply",
            Dome.Of(DomeGrid.Equilateral, Math.PI, 0.08).Moved(p => (1 + Bumps(p) + 0.002 * p.X * p.X - 0.05 * p.Z * p.Z) * p)
        );
        Json("analyze @stone.ply --max-index 8 -o @a.scha.json");
        var ball = Donor.Load(Cad("ball.step", "Sphere(1) = {0, 0, 0, 5};"));
        var roughness = new Roughness(Coefficients.Load(At("a.scha.json"))) { Mapping = Mapping.Stretch, Indices = new(4, 4) };
        Vector3d[] Nodes(Roughness r) => Mesher.Mesh(ball, new("all") { Roughness = r }, new() { Size = 1 }).NodesOn("rough");
        Vector3d[] normal = Nodes(roughness),
            upwards = Nodes(roughness with { Direction = Vector3d.UnitZ }),
            whole = Nodes(roughness with { AllChannels = true });
        Assert.That(normal.Select(p => p.Length - 5 - Bumps(p.Unit())).Rms() / (0.02 / 3), Is.LessThan(0.15));
        Assert.That(upwards.Zip(normal, (a, b) => a.DistanceTo(5 * b.Unit() + (b.Length - 5) * Vector3d.UnitZ)), Is.All.LessThan(1e-6));
        Assert.That(whole.Zip(normal, (a, b) => a.Across(b.Unit()).Length).Max(), Is.GreaterThan(1e-3));
        Assert.That(Refusal("mesh @ball.step --face all --roughness @a.scha.json -o @a.inp"), Does.Contain("--mapping stretch"));
    }

    [Test]
    public void A_tube_cannot_be_stretched()
    {
        Cad("a.step", "Cylinder(1) = {0, 0, 0, 0, 0, 5, 2};");
        Assert.That(
            Refusal("mesh @a.step --face largest --hurst 0.5 --rms 0.01 --wavelengths 1,2 --mapping stretch -o @a.inp"),
            Does.Contain("tube")
        );
    }

    [Test]
    public void Roughness_that_would_close_a_slot_is_refused_before_the_fill()
    {
        Cad(
            "a.step",
            "Box(1) = {0, 0, 0, 8, 8, 4}; Box(2) = {1, -1, 2, 9, 10, 0.1}; BooleanDifference(3) = {Volume{1}; Delete;}{Volume{2}; Delete;};"
        );
        Assert.That(
            Refusal("mesh @a.step --face \"normal=+z and not z=max\" --hurst 0.8 --rms 0.1 --wavelengths 2,4 -o @a.inp"),
            Does.Match(@"pierce face \d+ .* at \(.*, 2\.1\).*would fit")
        );
    }
}

using System.Text.Json.Nodes;

namespace SchaMeshing.Tests;

public class PlaneFaceTests : Scratch
{
    private static readonly Coefficients Patch = new SelfAffineSurface
    {
        Hurst = 0.8,
        Rms = 0.08,
        Radius = 12,
        Wavelengths = new(3, 8),
        Seed = 1,
    }.Generate();
    private static readonly Roughness Unfaded = new(Patch) { Fade = 0 };

    private Donor Block(double height = 6) => Donor.Load(Stl("block.stl", Shapes.Box(12, 10, height)));

    [TestCase("z=max", 1, 0, 0, 0, 1, 0), TestCase("z=min", 1, 0, 0, 0, -1, 0), TestCase("x=max", 0, 1, 0, 0, 0, 1)]
    [TestCase("x=min", 0, 1, 0, 0, 0, -1), TestCase("y=max", 1, 0, 0, 0, 0, -1), TestCase("y=min", 1, 0, 0, 0, 0, 1)]
    public void Every_node_lies_on_the_exact_surface(string selector, int xx, int xy, int xz, int yx, int yy, int yz)
    {
        Donor donor = Block();
        Vector3d x = new(xx, xy, xz),
            y = new(yx, yy, yz);
        VolumeMesh mesh = Mesher.Mesh(donor, new(selector) { Roughness = Unfaded });
        Assert.That(Misses(mesh, new Frame(donor.Select(selector)[0].Centroid, x, y, x.Cross(y))), Is.All.EqualTo(0).Within(1e-9));
    }

    [Test]
    public void Origin_rotation_scale_and_window_place_the_patch()
    {
        var window = new Window { Wavelengths = new(4, 6) };
        VolumeMesh mesh = Mesher.Mesh(
            Block(),
            new("z=max")
            {
                Roughness = Unfaded with { Origin = new(5, 4, 0), RotateDegrees = 90, Scale = 2, Wavelengths = window.Wavelengths },
            }
        );
        Vector3d[] nodes = mesh.NodesOn("rough");
        Assert.That(
            nodes.Select(p => (p.Z - 6) / 2),
            Is.EqualTo(Patch.HeightsAt([.. nodes.Select(p => (p.Y - 4, 5 - p.X))], window)).Within(1e-9)
        );
    }

    [Test]
    public void The_fade_leaves_the_middle_exact_and_the_other_faces_where_they_were()
    {
        VolumeMesh mesh = Mesher.Mesh(Block(), new("z=max") { Roughness = new(Patch) });
        Assert.That(mesh.Faces[0].Fade, Is.EqualTo(1).Within(1e-9), "a tenth of the width");
        Vector3d[] nodes = mesh.NodesOn("rough");
        double[] inset = [.. nodes.Select(p => Math.Min(Math.Min(p.X, 12 - p.X), Math.Min(p.Y, 10 - p.Y)))],
            misses = Misses(mesh, Frame.Identity with { Origin = new(6, 5, 6) });
        Assert.That(misses.Where((_, i) => inset[i] >= 1), Is.Not.Empty.And.All.EqualTo(0).Within(1e-9));
        Assert.That(nodes.Where((_, i) => inset[i] < 1e-9).Select(p => p.Z), Is.Not.Empty.And.All.EqualTo(6));
    }

    [Test]
    public void With_a_rough_edge_the_walls_follow_and_a_thin_plate_keeps_its_flat_base()
    {
        Donor plate = Block(height: 0.5);
        VolumeMesh mesh = Mesher.Mesh(plate, new("z=max") { Roughness = Unfaded }, new() { Size = 0.4 });
        Assert.That(mesh.NodesOn($"face_{plate.Select("z=min")[0].Id}").Select(p => p.Z), Is.All.EqualTo(0));
        Assert.That(mesh.NodesOn($"face_{plate.Select("x=max")[0].Id}").Select(p => p.X), Is.All.EqualTo(12).Within(1e-12));
    }

    [TestCase(1), TestCase(2)]
    public void The_reported_level_and_deviation_are_those_of_the_facets(int order)
    {
        VolumeMesh mesh = Mesher.Mesh(Block(), new("z=max") { Roughness = Unfaded with { Rms = 0.05 } }, new() { Order = order });
        MeshFace face = mesh.Faces[0];
        var random = new KeyedRandom(1);
        (Vector3d At, Vector3d Normal)[] samples =
        [
            .. face
                .Facets.Connectivity.Chunk(3 * order)
                .Select(nodes => CurvedFacet.Of(mesh.Points, nodes))
                .SelectMany(facet =>
                    Enumerable
                        .Range(0, 20)
                        .Select(_ =>
                            (Math.Sqrt(random.Uniform()), random.Uniform()) is var (r, s) && new Vector3d(1 - r, r * s, r - r * s) is var w
                                ? (facet.At(w), facet.AreaVector(w) / facet.Flat.AreaVector.Z)
                                : default
                        )
                ),
        ];
        double[] exact = Patch.HeightsAt([.. samples.Select(s => (s.At.X - 6, s.At.Y - 5))]);
        double mean = samples.Average(s => s.At.Z);
        Assert.That(face.Sq, Is.EqualTo(0.05).Within(1e-12));
        Assert.That(samples.Select(s => s.At.Z - mean).Rms(), Is.EqualTo(0.05).Within(4).Percent);
        Assert.That(samples.Select(s => double.Hypot(s.Normal.X, s.Normal.Y)).Rms(), Is.EqualTo(face.Sdq).Within(4).Percent);
        Assert.That(
            samples.Select((s, i) => s.At.Z - 6 - face.Scale!.Value * exact[i]).Rms() / 0.05,
            Is.EqualTo(face.Deviation).Within(20).Percent.And.LessThan(0.05)
        );
    }

    [Test]
    public void Sizes_grow_with_distance_up_to_the_cap()
    {
        VolumeMesh mesh = Mesher.Mesh(
            Block(),
            new("z=max"),
            new()
            {
                Size = 0.3,
                Growth = 0.3,
                MaxSize = 1.2,
                Order = 1,
            }
        );
        double MeanEdge(Func<double, bool> atDepth) =>
            mesh
                .Faces.SelectMany(f => f.Facets.Connectivity)
                .Chunk(3)
                .Select(n => new Triangle(mesh.Points[n[0]], mesh.Points[n[1]], mesh.Points[n[2]]))
                .Where(t => atDepth(6 - t.Centroid.Z))
                .Average(t => t.A.DistanceTo(t.B));
        Assert.That(MeanEdge(depth => depth < 1e-9), Is.EqualTo(0.3).Within(15).Percent);
        Assert.That(MeanEdge(depth => depth is > 1 and < 2), Is.EqualTo(0.75).Within(15).Percent);
        Assert.That(MeanEdge(depth => depth > 4), Is.EqualTo(1.2).Within(15).Percent);
        Assert.That(mesh.Volume, Is.EqualTo(720).Within(1e-9));
    }

    [Test]
    public void A_steep_surface_keeps_all_its_nodes_and_valid_elements()
    {
        VolumeMesh mesh = Mesher.Mesh(Block(), new("z=max") { Roughness = Unfaded with { RmsSlope = 0.7 } });
        Assert.That(mesh.Faces[0].Sdq, Is.EqualTo(0.7).Within(1e-12));
        Assert.That(mesh.NodesOffSurface, Is.Zero);
        Assert.That(mesh.Quality.FirstPercentile, Is.GreaterThan(0.3));
    }

    [Test]
    public void A_face_with_a_hole_is_rough_and_the_bore_stays_round()
    {
        var donor = Donor.Load(
            Cad(
                "ring.step",
                "Cylinder(1) = {0, 0, 0, 0, 0, 4, 9}; Cylinder(2) = {0, 0, -1, 0, 0, 9, 3}; BooleanDifference(3) = {Volume{1}; Delete;}{Volume{2}; Delete;};"
            )
        );
        VolumeMesh mesh = Mesher.Mesh(donor, new("z=max") { Roughness = Unfaded });
        Assert.That(Misses(mesh, Frame.Identity with { Origin = new(0, 0, 4) }), Is.All.EqualTo(0).Within(1e-9));
        Assert.That(
            mesh.NodesOn($"face_{donor.Select("near=0,0,2")[0].Id}").Select(p => double.Hypot(p.X, p.Y)),
            Is.All.EqualTo(3).Within(1e-7)
        );
        Assert.That(Mesher.Mesh(donor).Volume, Is.EqualTo(288 * Math.PI).Within(0.02).Percent);
        Assert.That(Mesher.Mesh(donor, options: new() { Order = 1 }).Volume, Is.EqualTo(288 * Math.PI).Within(0.5).Percent);
    }

    [Test]
    public void The_units_of_the_file_the_donor_and_the_model_may_all_differ()
    {
        Patch.In(LengthUnit.Micrometre).Save(At("um.scha.json"));
        Stl("cm.stl", Shapes.Box(1.2, 1, 0.6));
        JsonNode metres = Json(
            "mesh @cm.stl --donor-unit cm --unit m --face z=max --roughness @um.scha.json --wavelengths 3mm,0.006 -o @a.vtu"
        );
        MeshFace face = Mesher.Mesh(Block(), new("z=max") { Roughness = new(Patch) { Wavelengths = new(3, 6) } }).Faces[0];
        Assert.That(1000 * metres["faces"]!["rough"]!["sq"].Number(), Is.EqualTo(face.Sq).Within(0.1).Percent);
        Assert.That(metres["donor_volume"].Number(), Is.EqualTo(720e-9).Within(1e-4).Percent);
    }

    private static double[] Misses(VolumeMesh mesh, Frame frame)
    {
        Vector3d[] local = [.. mesh.NodesOn("rough").Select(frame.ToLocal)];
        return [.. Patch.HeightsAt([.. local.Select(p => (p.X, p.Y))]).Zip(local, (height, p) => p.Z - height)];
    }
}

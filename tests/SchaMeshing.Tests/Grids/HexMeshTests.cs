using System.Text.Json.Nodes;
using static SchaMeshing.Tests.GridChecks;

namespace SchaMeshing.Tests;

public class HexMeshTests : Scratch
{
    private static readonly Interval Waves = new(0.4, 1);

    private static double Height(Vector3d p) => 0.01 * Math.Sin(7 * p.X + 3 * p.Z) + 0.006 * Math.Cos(11 * p.Y - 5 * p.X);

    private static FaceOptions Wavy(string select) => new(select) { Roughness = new Roughness(Height, Waves) { Fade = 0 } };

    private static VolumeMesh Smooth(double x, double y, double z, MeshOptions options) =>
        Mesher.Mesh(Donor.Box(x, y, z), new FaceOptions("z=max") { Size = 1 }, options);

    [Test]
    public void Any_count_of_facets_coarsens_without_shrinking_into_under_8_sound_elements_each()
    {
        foreach (int count in Enumerable.Range(1, 140))
        {
            var cuboid = new Cuboid(Frame.Identity, new Vector3d(count, 141 - count, 150), [0, 1, 2, 3, 4, 5]);
            double[] TicksOn(int axis) => Ticks.Along(cuboid.Size[axis], 1, []);
            GridLayout layout = Coarsening.FromOneSide(cuboid, TicksOn(0), TicksOn(1), new Grading(3, 0.4, double.PositiveInfinity, 20));
            var corners = new GridNumbering(layout);
            GridElements grid = HexahedronLayers.Of(layout, corners, order: 1);
            var measures = new ElementMeasures(Batches.Map(corners.Count, corners.PointOf), new ElementList([grid.Block]));
            Assert.That(measures.Quality.Min, Is.GreaterThan(0.52), $"{count}");
            Assert.That(measures.Volume, Is.EqualTo(150.0 * count * (141 - count)).Within(1e-9).Percent);
            Assert.That(grid.Block.Count, Is.LessThan(8 * count * (141 - count)), $"{count}");
        }
    }

    [Test]
    public void The_nodes_of_a_rough_side_lie_on_the_exact_surface_and_the_far_side_stays_flat(
        [Values(1, 2)] int order,
        [Values("z=max", "z=min", "x=max", "y=min")] string select
    )
    {
        var size = new Vector3d(1.3, 1.1, 0.9);
        VolumeMesh mesh = Mesher.Mesh(Donor.Box(size.X, size.Y, size.Z), Wavy(select), Hex(order));
        mesh.AssertConforming();

        int axis = select[0] - 'x';
        Vector3d normal = (select.EndsWith("max", StringComparison.Ordinal) ? 1 : -1) * Vector3d.Axis(axis);
        double level = Math.Max(0, size.Dot(normal));
        foreach (int node in mesh.Face("rough").Nodes)
        {
            double rise = mesh.Nodes[node].Dot(normal) - level;
            Assert.That(rise, Is.EqualTo(Height(mesh.Nodes[node] - rise * normal)).Within(1e-12));
            Assert.That(mesh.Heights[node], Is.EqualTo(rise).Within(1e-12));
        }
        string far = $"face_{2 * axis + (level > 0 ? 1 : 2)}";
        Assert.That(mesh.NodesOn(far).Select(node => node.Dot(normal)), Is.All.EqualTo(level - size[axis]));
        Assert.That(mesh.Face(far).FacetCount, Is.LessThan(mesh.Face("rough").FacetCount / 3));
        Assert.That(mesh.ElementCount, Is.LessThan(8 * mesh.Face("rough").FacetCount));
        Assert.That(mesh.Face("rough").Deviation, Is.InRange(1e-4, 0.05));
        Assert.That(mesh.LeastScaledJacobianAtCorners(), Is.GreaterThan(0.45));
        Assert.That(mesh.Warnings, Is.Empty);
    }

    [Test]
    public void The_volume_gains_the_integral_of_the_heights()
    {
        var bump = new Roughness((Vector3d p) => 0.1 * Math.Sin(Math.PI * p.X / 2) * Math.Sin(Math.PI * p.Y), new Interval(1, 4))
        {
            Fade = 0,
        };
        VolumeMesh mesh = Mesher.Mesh(Donor.Box(2, 1, 3), new FaceOptions("z=max") { Roughness = bump, Size = 0.05 }, Hex());
        Assert.That(mesh.Volume - 6, Is.EqualTo(0.1 * 8 / (Math.PI * Math.PI)).Within(0.001).Percent);
    }

    [Test]
    public void The_size_holds_down_to_the_depth_and_no_edge_passes_the_longest()
    {
        VolumeMesh mesh = Smooth(32, 32, 40, Hex(1) with { Depth = 6.5, MaxSize = 4.5 });
        (double Longest, Vector3d Centre)[] elements = [.. mesh.Extents()];
        Assert.That(elements.Where(element => element.Centre.Z > 33).Select(element => element.Longest), Is.All.EqualTo(1).Within(1e-12));
        Assert.That(elements.Count(element => element.Centre.Z > 33), Is.EqualTo(7 * 32 * 32));
        Assert.That(elements.Max(element => element.Longest), Is.InRange(4, 4.5));
    }

    [Test]
    public void A_slow_growth_coarsens_later_and_none_never_does()
    {
        int Count(double growth) => Smooth(16, 16, 30, Hex(1) with { Growth = growth }).ElementCount;
        Assert.That(Count(0), Is.EqualTo(16 * 16 * 30));
        Assert.That(new[] { Count(0.4), Count(0.1), Count(0) }, Is.Ordered.Ascending.And.Unique);
    }

    [TestCase(20, 20, 0.3)]
    [TestCase(20, 20, 3.4)]
    [TestCase(20, 20, 6.1)]
    [TestCase(40, 0.2, 20)]
    [TestCase(9, 9, 90)]
    public void Sheets_strips_and_columns_are_filled(double x, double y, double z)
    {
        VolumeMesh mesh = Smooth(x, y, z, Hex());
        mesh.AssertConforming();
        Assert.That(mesh.Volume, Is.EqualTo(x * y * z).Within(1e-9).Percent);
        Assert.That(mesh.Quality.Min, Is.GreaterThan(0.5));
    }

    [Test]
    public void Two_opposite_rough_sides_coarsen_towards_the_middle()
    {
        VolumeMesh mesh = Mesher.Mesh(Donor.Box(1.6, 1.6, 2), Wavy("z=max or z=min"), Hex());
        mesh.AssertConforming();
        Assert.That(mesh.Extents().MaxBy(element => element.Longest).Centre.Z, Is.InRange(0.4, 1.6));
        Assert.That(mesh.ElementCount, Is.LessThan(8 * mesh.Face("rough").FacetCount));
        Assert.That(mesh.Face("rough").Deviation, Is.LessThan(0.01));
    }

    [Test]
    public void Rough_sides_that_meet_keep_one_size_throughout_and_say_so()
    {
        var roughness = new Roughness(0.8, new Interval(0.4, 0.8)) { RmsSlope = 0.1, Seed = 2 };
        VolumeMesh mesh = Mesher.Mesh(Donor.Box(1, 1, 1), new FaceOptions("all") { Roughness = roughness }, Hex());
        mesh.AssertConforming();
        Assert.That(mesh.Notes, Has.Some.Contains("one size throughout"));
        Assert.That(mesh.Face("rough").Deviation, Is.LessThan(0.05));
    }

    [Test]
    public void A_size_for_all_faces_leaves_the_base_and_the_sides_coarse()
    {
        VolumeMesh mesh = Mesher.Mesh(
            new Model
            {
                Bodies = [new("block", Donor.Box(1.6, 1.6, 1.6))],
                Faces = [new("top", "block", Wavy("z=max")), new("base", "block", new("z=min")), new("side", "block", new("x=min"))],
                Mesh = Hex() with { Size = 0.1 },
            }
        );
        Assert.That((mesh.Face("top").FacetCount, mesh.Face("base").FacetCount), Is.EqualTo((256, 16)));
        Assert.That(mesh.Face("top").Size, Is.EqualTo(0.1).Within(1e-12));
        Assert.That(mesh.Face("base").Size, Is.Null);
    }

    [Test]
    public void A_set_within_a_box_has_its_exact_area()
    {
        var patch = new Face("patch", "block", new("z=max")) { Within = Region.Box(new(0.37, 0.21, 0), new(1.13, 0.9, 2)) };
        VolumeMesh mesh = Mesher.Mesh(
            new Model
            {
                Bodies = [new("block", Donor.Box(2, 1, 1))],
                Faces = [patch],
                Mesh = Hex(),
            }
        );
        mesh.AssertConforming();
        Assert.That(mesh.Face("patch").Area, Is.EqualTo(0.76 * 0.69).Within(1e-12));
    }

    [Test]
    public void A_round_set_refines_the_grid_only_if_its_face_has_no_size_and_says_so()
    {
        VolumeMesh Mesh(double? size)
        {
            var patch = new Face("patch", "block", new("z=max") { Size = size }) { Within = Region.Ball(new(1, 1, 1), 0.4) };
            return Mesher.Mesh(
                new Model
                {
                    Bodies = [new("block", Donor.Box(2, 2, 1))],
                    Faces = [patch],
                    Mesh = Hex(1),
                }
            );
        }
        Assert.That(Mesh(null).Notes, Has.Some.Contains("To follow the outline"));
        Assert.That(Mesh(null).Face("patch").Area, Is.EqualTo(Math.PI * 0.16).Within(5).Percent);
        Assert.That(Mesh(0.25).Face("patch").Size, Is.EqualTo(0.25));
    }

    [Test]
    public void A_cuboid_with_rounded_corners_keeps_its_volume_and_gets_a_note()
    {
        Frame turn = PlacedShape.FrameOf(new(20, 35, 50), new(5, -3, 2));
        static Vector3d Rounded(Vector3d p) => new(Math.Round(p.X, 3), Math.Round(p.Y, 3), Math.Round(p.Z, 3));
        Put("part.stl", Shapes.Box(10, 8, 6).Moved(turn.ToWorld).Moved(Rounded).AsText());
        VolumeMesh mesh = Mesher.Mesh(Donor.Load(At("part.stl")), options: Hex());
        Assert.That(mesh.Volume, Is.EqualTo(480).Within(0.02).Percent);
        Assert.That(mesh.Notes, Has.Some.Contains("exact cuboid"));
    }

    [TestCase("part.step")]
    [TestCase("part.stl")]
    public void A_cuboid_at_any_angle_gets_hexahedra_on_its_own_faces(string name)
    {
        Frame turn = PlacedShape.FrameOf(new(20, 35, 50), new(5, -3, 2));
        if (name == "part.stl")
            Stl(name, Shapes.Box(3, 2, 1).Moved(turn.ToWorld));
        else
            Cad(name, "Box(1) = {0, 0, 0, 3, 2, 1}; Rotate {{1, 2, 3}, {1, 0, 0}, 0.7} { Volume{1}; }");
        JsonNode json = Json($"mesh @{name} --face largest --hurst 0.8 --rms 0.005 --wavelengths 0.4,1 --seed 1 --elements hex -o @a.inp");
        Assert.That(json["volume"].Number(), Is.EqualTo(6).Within(0.3).Percent);
        Assert.That(json["faces"]!["rough"]!["sq"].Number(), Is.EqualTo(0.005).Within(1e-6).Percent);
        double[] areas =
        [
            .. json["faces"]!.AsObject().Where(face => face.Key != "rough").Select(face => face.Value!["area"].Number()).Order(),
        ];
        Assert.That(areas, Is.EqualTo(new double[] { 2, 2, 3, 3, 6 }).Within(1e-3).Percent);
    }

    [Test]
    public void A_box_has_the_same_face_ids_and_the_same_surface_as_with_tetrahedra()
    {
        var face = new FaceOptions("y=max")
        {
            Roughness = new Roughness(0.8, new Interval(1, 2)) { Rms = 0.02, Seed = 4 },
        };
        VolumeMesh hexahedra = Mesher.Mesh(Donor.Box(3, 2, 2.5), face, Hex());
        VolumeMesh tetrahedra = Mesher.Mesh(Donor.Box(3, 2, 2.5), face);
        foreach (MeshFace own in hexahedra.Faces)
        {
            Bounds BoundsIn(VolumeMesh mesh) => Bounds.Of(mesh.NodesOn(own.Name));
            Assert.That(BoundsIn(hexahedra).Centre.DistanceTo(BoundsIn(tetrahedra).Centre), Is.LessThan(0.01), own.Name);
        }
        RoughSurface other = tetrahedra.Face("rough").Surface!;
        Assert.That(hexahedra.NodesOn("rough").Max(node => other.At(node).Position.DistanceTo(node)), Is.LessThan(0.005 * 0.02));
    }

    [TestCase("Cylinder(1) = {0, 0, 0, 0, 0, 2, 1};", "is not plane")]
    [TestCase("Wedge(1) = {0, 0, 0, 2, 2, 2, 1};", "not at right angles")]
    [TestCase("Wedge(1) = {0, 0, 0, 2, 2, 2, 1.998};", "not at right angles")]
    [TestCase("Wedge(1) = {0, 0, 0, 2, 2, 2};", "it has 5 faces")]
    [TestCase("Box(1) = {0, 0, 0, 1, 1, 1}; Box(2) = {2, 0, 0, 1, 1, 1};", "Pick one with --body")]
    public void Another_shape_is_refused_with_the_reason(string script, string reason)
    {
        Cad("part.step", script);
        Assert.That(Refusal("mesh @part.step --elements hex -o @a.inp"), Does.Contain(reason).And.Contain("--elements tet"));
    }

    [Test]
    public void A_roughness_that_would_invert_elements_is_refused_with_a_level_that_fits()
    {
        VolumeMesh Mesh(double rms) =>
            Mesher.Mesh(Donor.Box(2, 2, 0.1), new("z=max") { Roughness = new Roughness(0.8, new Interval(0.5, 1)) { Rms = rms } }, Hex());
        InputException error = Assert.Throws<InputException>(() => Mesh(0.1))!;
        Assert.That(error.Diagnostic.Code, Is.EqualTo(DiagnosticCode.TooRough));
        Assert.That(Mesh(Tools.Parse(error.Message.Split("Rms = ")[1].Split(' ')[0])).Quality.Min, Is.Positive);
    }

    [TestCase(1e-9)]
    [TestCase(1e-3)]
    [TestCase(0.02)]
    public void A_size_that_passes_the_limit_is_refused_before_any_grid_is_made(double size)
    {
        var face = new FaceOptions("z=max") { Size = size };
        InputException error = Assert.Throws<InputException>(() =>
            Mesher.Mesh(Donor.Box(1, 1, 1), face, Hex() with { MaxElements = 10_000 })
        )!;
        Assert.That(error.Diagnostic.Code, Is.EqualTo(DiagnosticCode.LimitExceeded));
    }

    [Test]
    public void A_grid_that_no_array_could_hold_is_refused_whatever_the_limit()
    {
        var face = new FaceOptions("z=max") { Size = 1e-4 };
        Assert.That(
            () => Mesher.Mesh(Donor.Box(1, 1, 1), face, Hex() with { MaxElements = long.MaxValue }),
            Throws.TypeOf<InputException>().With.Message.Contains("more than one body can hold")
        );
    }

    [Test]
    public void A_slope_of_0_4_leaves_a_scaled_Jacobian_of_about_a_half([Values(1, 2)] int order, [Values(1, 2, 3)] int seed)
    {
        VolumeMesh mesh = Steep(order, seed);
        Stated.Value("the least scaled Jacobian", mesh.Quality.Min, (0.42, 0.65));
        Assert.That(mesh.ElementCount, Is.LessThan(8 * mesh.Face("rough").FacetCount));
        if (order == 1)
            Assert.That(mesh.LeastScaledJacobianAtCorners(), Is.EqualTo(mesh.Quality.Min).Within(1e-6));
    }

    [Test]
    [Category(Corpus.Category)]
    public void A_steep_surface_passes_the_independent_audit([Values(1, 2)] int order)
    {
        string audit = Corpus.At("tools/audit_hex.py");
        VolumeMesh mesh = Steep(order, seed: 3);
        mesh.Save(At("a.inp"));
        JsonNode found = Tools.Python(audit, At("a.inp"));
        Assert.That(found["scaled_jacobian_min"].Number(), Is.GreaterThan(0.35).And.EqualTo(mesh.Quality.Min).Within(0.01));
        Assert.That(found["volume"].Number(), Is.EqualTo(mesh.Volume).Within(1e-9).Percent);
    }

    private static VolumeMesh Steep(int order, int seed)
    {
        var roughness = new Roughness(0.8, new Interval(0.1 * (4 - order), 0.6)) { RmsSlope = 0.4, Seed = seed };
        return Mesher.Mesh(Donor.Box(1.1, 0.9, 1), new FaceOptions("z=max") { Roughness = roughness }, Hex(order));
    }
}

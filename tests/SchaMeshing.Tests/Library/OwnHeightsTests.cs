namespace SchaMeshing.Tests;

public class OwnHeightsTests
{
    private static readonly Interval Band = new(2, 3);

    private static double Waves(double x, double y) => 0.03 * Math.Sin(Math.Tau * x / 2) + 0.02 * Math.Cos(Math.Tau * y / 3 + 1);

    private static VolumeMesh Mesh(Donor donor, string face, Roughness roughness) =>
        Mesher.Mesh(donor, new(face) { Roughness = roughness, Size = 0.6 });

    private static Diagnostic Refusal(Donor donor, string face, Roughness roughness) =>
        Assert.Throws<InputException>(() => Mesh(donor, face, roughness))!.Diagnostic;

    [Test]
    public void A_function_of_x_and_y_is_placed_rotated_and_scaled_as_a_patch_is()
    {
        var roughness = new Roughness(Waves, Band)
        {
            Origin = new(1, 2, 0),
            RotateDegrees = 90,
            Scale = 2,
            Fade = 0,
        };
        Vector3d[] nodes = Mesh(Donor.Box(5, 4, 2), "z=max", roughness).NodesOn("rough");
        Assert.That(nodes.Select(node => node.Z - 2 - 2 * Waves(node.Y - 2, 1 - node.X)), Is.All.EqualTo(0).Within(1e-12));
    }

    [Test]
    public void A_sine_reports_the_height_and_the_slope_of_theory_and_takes_a_level()
    {
        var sine = new Roughness((x, _) => Math.Sin(Math.Tau * x / 2), new(2, 2)) { Rms = 0.02, Fade = 0 };
        MeshFace face = Mesh(Donor.Box(6, 3, 2), "z=max", sine).Faces[0];
        Assert.That(new[] { face.Scale!.Value, face.Sdq }, Is.EqualTo(new[] { 0.02 * Math.Sqrt(2), 0.02 * Math.PI }).Within(0.5).Percent);
    }

    [Test]
    public void A_function_of_x_and_y_is_unrolled_onto_a_half_cylinder()
    {
        var roughness = new Roughness(Waves, Band) { Origin = new(0, 2, 2), Fade = 0 };
        var half = new FaceOptions("type=cylinder")
        {
            Roughness = roughness,
            Region = Region.Box(new(-1.5, 0, -1), new(1.5, 3, 5)),
            Size = 0.6,
        };
        RoughSurface surface = Mesher.Mesh(Donor.Cylinder(2, 4), half).Faces[0].Surface!;
        foreach (double angle in new[] { -0.4, 0.1, 0.45 })
            Assert.That(
                surface.At(new(2 * Math.Sin(angle), 2 * Math.Cos(angle), 2.7)).Height,
                Is.EqualTo(Waves(2 * angle, -0.7)).Within(1e-3)
            );
    }

    [Test]
    public void A_function_of_position_goes_all_round_a_shaft_where_one_of_x_and_y_is_refused()
    {
        var shaft = Donor.Cylinder(2, 4);
        var turned = new Roughness(point => 0.04 * Math.Sin(Math.PI * point.Z), new(2, 2)) { Fade = 0 };
        Vector3d[] nodes = Mesh(shaft, "type=cylinder", turned).NodesOn("rough");
        Assert.That(
            nodes.Select(node => double.Hypot(node.X, node.Y) - 2 - 0.04 * Math.Sin(Math.PI * node.Z)),
            Is.All.EqualTo(0).Within(1e-7)
        );
        Assert.That(Refusal(shaft, "type=cylinder", new(Waves, Band)).Code, Is.EqualTo(DiagnosticCode.UnsuitableMapping));
    }

    [Test]
    public void Coefficients_as_a_field_give_the_nodes_of_the_coefficients_in_any_unit()
    {
        var surface = new SelfAffineSurface
        {
            Hurst = 0.8,
            Rms = 40,
            Radius = 4000,
            Wavelengths = new(2000, 4000),
            Unit = LengthUnit.Micrometre,
        };
        Coefficients patch = surface.Generate();
        var box = Donor.Box(4, 4, 2);
        Assert.That(
            Mesh(box, "z=max", new(patch.ToHeightField(LengthUnit.Millimetre))).Nodes,
            Is.EqualTo(Mesh(box, "z=max", new(patch)).Nodes)
        );
        Assert.That(Refusal(box, "z=max", new(patch.ToHeightField(LengthUnit.Micrometre))).Message, Does.Contain("one unit"));
    }

    [Test]
    public void A_field_that_is_too_small_is_blended_with_a_warning_and_never_asked_beyond_its_rim()
    {
        VolumeMesh mesh = Mesh(Donor.Box(16, 16, 1), "z=max", new(new Disc(5)) { Fade = 0 });
        Assert.That(mesh.Diagnostics.Select(diagnostic => diagnostic.Code), Does.Contain(DiagnosticCode.BlendedCopies));
        double sq = Math.Sqrt((0.03 * 0.03 + 0.02 * 0.02) / 2);
        Assert.That(mesh.NodesOn("rough").Select(node => node.Z - 1).Rms(), Is.EqualTo(sq).Within(15).Percent);
    }

    [Test]
    public void A_field_is_stretched_over_a_disc_by_the_ratio_of_their_radii()
    {
        VolumeMesh mesh = Mesh(Donor.Cylinder(4, 1), "z=max", new(new Disc(2)) { Mapping = Mapping.Stretch, Fade = 0 });
        Assert.That(mesh.NodesOn("rough").Select(node => node.Z - 1 - Waves(node.X / 2, node.Y / 2)).Rms(), Is.LessThan(1e-3));
    }

    [Test]
    public void Heights_that_are_no_numbers_and_options_that_cannot_act_are_refused()
    {
        var box = Donor.Box(4, 4, 2);
        Assert.That(Refusal(box, "z=max", new((x, _) => Math.Sqrt(x), Band)).Message, Does.Contain("gives NaN at x = -"));
        Assert.That(Refusal(box, "z=max", new(Waves, Band) { Seed = 1 }).Option, Is.EqualTo(nameof(Roughness.Seed)));
        Assert.That(
            Refusal(box, "z=max", new(point => point.X, Band) { RotateDegrees = 1 }).Option,
            Is.EqualTo(nameof(Roughness.RotateDegrees))
        );
        Assert.That(Refusal(box, "z=max", new(Waves, new(0, 1))).Code, Is.EqualTo(DiagnosticCode.InvalidValue));
    }

    [Test]
    public void A_constant_function_is_refused_whatever_its_level()
    {
        var box = Donor.Box(4, 4, 2);
        var constant = new Roughness((_, _) => 0.1, Band) { Fade = 0 };
        Diagnostic[] refusals =
        [
            Refusal(box, "z=max", constant with { Rms = 0.01 }),
            Refusal(box, "z=max", constant with { RmsSlope = 0.01 }),
            Refusal(box, "z=max", constant),
        ];
        Assert.That(refusals.Select(refusal => refusal.Message), Is.All.Contains("level all over the selected faces, at 0.1"));
        Assert.That(refusals.Select(refusal => refusal.Option), Is.EqualTo(new[] { "Rms", "RmsSlope", null }));
    }

    [Test]
    public void A_level_scales_the_mean_too()
    {
        var raised = new Roughness((x, _) => 3 + Math.Sqrt(2) * Math.Sin(Math.Tau * x / 2), new(2, 2)) { Rms = 0.01, Fade = 0 };
        RoughSurface surface = Mesh(Donor.Box(4, 4, 2), "z=max", raised).Faces[0].Surface!;
        Assert.That(surface.At(new(2, 2, 2)).Height, Is.EqualTo(0.03).Within(1).Percent);

        var nearlyLevel = new Roughness((x, _) => 1 + 1e-4 * Math.Sin(x), Band) { Rms = 0.01, Fade = 0 };
        Diagnostic refusal = Refusal(Donor.Box(4, 4, 2), "z=max", nearlyLevel);
        Assert.That((refusal.Code, refusal.Option), Is.EqualTo((DiagnosticCode.TooRough, "Rms")));
    }

    [Test]
    public void A_direction_that_lies_in_the_faces_is_refused()
    {
        var waves = new Roughness(point => Waves(point.X, point.Z), Band);
        Assert.That(Refusal(Donor.Box(4, 4, 2), "z=max", waves with { Direction = new(1, 1, 0) }).Option, Is.EqualTo("Direction"));
        Assert.That(
            Refusal(Donor.Cylinder(2, 4), "type=cylinder", waves with { Direction = new(0, 0, 1) }).Option,
            Is.EqualTo("Direction")
        );
    }

    [Test]
    public void An_oblique_direction_moves_a_point_sideways_and_a_point_beside_the_face_goes_to_its_edge()
    {
        var oblique = new Roughness(point => Waves(point.X, point.Y), Band) { Direction = new(3, 0, 4), Fade = 0 };
        RoughSurface surface = Mesh(Donor.Box(4, 4, 2), "z=max", oblique).Faces[0].Surface!;
        RoughPoint point = surface.At(new(1.5, 1, 2));

        Assert.That(point.Height, Is.EqualTo(0.8 * Waves(1.5, 1)).Within(1e-12));
        Assert.That(point.Position.X, Is.EqualTo(1.5 + 0.6 * Waves(1.5, 1)).Within(1e-12));
        Assert.That(surface.At(new(9, 1, 2)).Smooth.DistanceTo(new(4, 1, 2)), Is.LessThan(1e-12));
    }

    [TestCase("lower", "joint"), TestCase("upper", "lid")]
    public void The_height_of_a_bonded_node_is_that_of_the_body_that_is_listed_first(string firstBody, string itsFace)
    {
        Body[] bodies = [new("lower", Donor.Box(3, 3, 1)), new("upper", Donor.Box(3, 3, 1)) { Translate = new(0, 0, 1) }];
        var model = new Model
        {
            Bodies = [.. bodies.OrderBy(body => body.Name != firstBody)],
            Faces =
            [
                new("joint", "lower", new("z=max") { Roughness = new(Waves, Band), Size = 0.6 }),
                new("lid", "upper", new("z=min")) { Mate = "joint", Bonded = true },
            ],
        };
        VolumeMesh mesh = Mesher.Mesh(model);
        MeshFace face = mesh.Face(itsFace);
        Assert.That(
            face.Nodes.Select(node => mesh.Heights[node] - face.Surface!.At(mesh.Nodes[node]).Height),
            Is.All.EqualTo(0).Within(1e-9)
        );
    }

    /// <summary>The waves, and no number beyond the rim.</summary>
    private sealed record Disc(double Radius) : IHeightField
    {
        public Interval Wavelengths => Band;

        public double HeightAt(double x, double y) => double.Hypot(x, y) <= Radius ? Waves(x, y) : double.NaN;
    }
}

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

    /// <summary>The waves, and no number beyond the rim.</summary>
    private sealed record Disc(double Radius) : IHeightField
    {
        public Interval Wavelengths => Band;

        public double HeightAt(double x, double y) => double.Hypot(x, y) <= Radius ? Waves(x, y) : double.NaN;
    }
}

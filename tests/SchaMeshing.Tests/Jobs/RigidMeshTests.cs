namespace SchaMeshing.Tests;

/// <summary>A rigid body has few elements, and takes none from its partner.</summary>
public class RigidMeshTests
{
    private static readonly Material Steel = new(210000, 0.3);

    private static Model Pressed(Body upper, double? blockSize) =>
        new()
        {
            Bodies = [new Body("block", Donor.Box(6, 6, 2)) { Material = Steel }, upper with { Material = Steel }],
            Faces =
            [
                new Face("top", "block", new FaceOptions("z=max") { Size = blockSize }),
                new Face("under", "upper", new FaceOptions("z=min")),
            ],
            Contacts = [new Contact("c", "under", "top")],
        };

    private static ModelPlan Plan(Model model)
    {
        using var context = new StageContext(model.Mesh.Timeout, null, CancellationToken.None);
        return PlanStage.Run(model, context);
    }

    [Test]
    public void A_plate_on_a_fine_block_has_tens_of_elements()
    {
        var plate = new Body("upper", Donor.Box(20, 20, 2)) { Translate = new(-7, -7, 2), Rigid = true };
        VolumeMesh mesh = Mesher.Mesh(Pressed(plate, blockSize: 0.4));
        Assert.That(mesh.Bodies[1].ElementCount, Is.LessThan(100));
        Assert.That(mesh.Volume, Is.EqualTo(872).Within(1e-6));
    }

    [Test]
    public void A_flat_punch_gives_its_partner_the_size_that_an_elastic_one_would_and_keeps_none()
    {
        var punch = new Body("upper", Donor.Box(3, 3, 2)) { Translate = new(1, 1, 2), Rigid = true };
        ModelPlan plan = Plan(Pressed(punch, blockSize: null));
        Assert.That(plan["top"].FinestSize, Is.EqualTo(3.0 / 12).Within(1e-9));
        Assert.That(plan["under"].FinestSize, Is.Null);
    }

    [Test]
    public void A_ball_keeps_the_size_of_its_partner()
    {
        var ball = new Body("upper", Donor.Sphere(2)) { Translate = new(3, 3, 4), Rigid = true };
        Assert.That(Plan(Pressed(ball, blockSize: 0.4))["under"].FinestSize, Is.EqualTo(0.4));
    }
}

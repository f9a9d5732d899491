using System.Text.Json.Nodes;

namespace SchaMeshing.Tests;

/// <summary>A part of many bodies, of which a retry touches only those that it concerns.</summary>
public class AssemblyTests : Scratch
{
    private const int Count = DonorShape.ManyBodies;
    private const double Pitch = 10;

    private static readonly int[] Bodies = [.. Enumerable.Range(0, Count)];

    [TestCase("row.stl"), TestCase("row.step")]
    public void A_retry_remeshes_only_the_body_whose_sizes_have_changed(string name)
    {
        DonorShape shape = Donor.Load(RowOfCubes(name)).Shape;
        using var context = new StageContext(TimeSpan.FromMinutes(1), progress: null, CancellationToken.None);
        Vector3d[] NodesOf(FacedSurface skin, int body) => skin.Part(shape.FacetsOf(skin, body)).Nodes;
        FacedSurface first = shape.Mesh(new SizeField(0.25, []), Bodies, context);

        // A size that is a little less everywhere would give every body another mesh, if it were remeshed.
        var onFirstBody = new SizeSource(Triangle.Segment(default, Vector3d.UnitZ), Size: 0.05);
        FacedSurface second = shape.Mesh(new SizeField(0.241, []).With([onFirstBody], growth: 1), Bodies, context);
        second.AssertClosedAndOriented(2 * Count);
        Assert.That(NodesOf(second, 0), Has.Length.GreaterThan(1.1 * NodesOf(first, 0).Length));
        foreach (int body in Bodies.Skip(1))
            Assert.That(NodesOf(second, body), Is.EqualTo(NodesOf(first, body)));
    }

    [Test]
    public void A_fineness_acts_only_on_the_bodies_that_ask_for_it()
    {
        var donor = Donor.FromMesh(Shapes.Together(Shapes.Sphere(1, 24), Shapes.Sphere(1, 24).Shifted(Pitch, 0, 0)));
        var sizes = new DonorSizes(donor, [0, 1]);
        double LeastOn(int body, DonorSizes of) =>
            of.Sources(order: 2, fineness: 2).Where(source => source.Shape.A.X > Pitch / 2 == (body == 1)).Min(source => source.Size);
        Assert.That(LeastOn(0, sizes.AlsoRefining([1])), Is.EqualTo(LeastOn(0, sizes)));
        Assert.That(LeastOn(1, sizes.AlsoRefining([1])), Is.EqualTo(LeastOn(1, sizes) / 2).Within(1e-12));
    }

    [Test]
    public void Its_mesh_is_sound_and_the_same_on_one_core()
    {
        string[] mesh = ["mesh", RowOfCubes("row.stl"), "--size", "0.15", "--quiet", "--json", "-o"];
        JsonNode made = JsonNode.Parse(Tools.Run(Tools.Scha, [.. mesh, At("a.inp")]).Succeeded())!;
        Tools.Run("env", ["DOTNET_PROCESSOR_COUNT=1", Tools.Scha, .. mesh, At("b.inp")]).Succeeded();
        Assert.That(WrittenDeck.Fault(At("a.inp")), Is.Null);
        Assert.That(made["volume"].Number(), Is.EqualTo(Count).Within(1e-9));

        IEnumerable<string> Content(string deck) =>
            File.ReadLines(At(deck)).Where(line => !line.StartsWith("**", StringComparison.Ordinal));
        Assert.That(Content("b.inp"), Is.EqualTo(Content("a.inp")));
    }

    private string RowOfCubes(string name) =>
        name.EndsWith(".stl", StringComparison.Ordinal)
            ? Stl(name, Shapes.Together([.. Bodies.Select(body => Shapes.Box(1, 1, 1).Shifted(Pitch * body, 0, 0))]))
            : Cad(name, string.Concat(Bodies.Select(body => $"Box({body + 1}) = {{{(Pitch * body).Text()}, 0, 0, 1, 1, 1}};")));
}

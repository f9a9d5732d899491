using System.Text.Json.Nodes;

namespace SchaMeshing.Tests;

/// <summary>The lengths of the edges under a face, measured from the written mesh.</summary>
public class DepthTests : Scratch
{
    private const string Block = "[body.part]\nbox = [3, 3, 3]\n[face.top]\nbody = \"part\"\nselect = \"z=max\"\n";

    /// <summary>At the size of 0.055 the face is a lattice, and the growth of 1 has direct layers under it.</summary>
    [TestCase(0.12, 0.6, 0.4), TestCase(0.12, 0, 0.2), TestCase(0.055, 0.11, 0.8), TestCase(0.055, 0, 1)]
    public void Edges_keep_the_size_down_to_the_depth_and_then_grow(double size, double depth, double growth)
    {
        Cad("block.step", "Box(1) = {0, 0, 0, 3, 3, 3};");
        Json($"mesh @block.step --face z=max --size {size.Text()} --depth {depth.Text()} --growth {growth.Text()} --max-size 3 -o @a.inp");
        double[] ratios = Ratios(At("a.inp"), point => 3 - point.Z, size, depth, growth);
        Assert.That(ratios, Has.All.InRange(0.75, 1.25));
    }

    [TestCase(0.2), TestCase(0.4)]
    public void Without_a_depth_they_grow_alike_but_are_about_half_as_long_again(double growth)
    {
        Cad("block.step", "Box(1) = {0, 0, 0, 3, 3, 3};");
        Json($"mesh @block.step --face z=max --size 0.08 --growth {growth.Text()} --max-size 3 -o @a.inp");
        Assert.That(Ratios(At("a.inp"), point => 3 - point.Z, 0.08, 0, growth), Has.All.InRange(1.15, 1.6));
    }

    [Test]
    public void The_depth_follows_a_curved_face()
    {
        Cad("shaft.step", "Cylinder(1) = {0, 0, 0, 0, 0, 1.5, 2};");
        Json("mesh @shaft.step --face type=cylinder --size 0.14 --depth 0.56 --max-size 3 -o @a.inp");
        Assert.That(Ratios(At("a.inp"), point => 2 - double.Hypot(point.X, point.Y), 0.14, 0.56, 0.4), Has.All.InRange(0.75, 1.25));
    }

    [Test]
    public void Under_a_region_it_holds_too_and_the_estimate_counts_it()
    {
        Put("job.toml", Block + "region = { ball = [1.5, 1.5, 3, 0.2] }\nsize = 0.05\ndepth = 0.4\n[mesh]\nmax_size = 1\n");
        JsonNode made = Json("run @job.toml");
        double FromRegion(Vector3d point) => double.Hypot(3 - point.Z, Math.Max(0, double.Hypot(point.X - 1.5, point.Y - 1.5) - 0.2));
        Assert.That(Ratios((string)made["files"]![0]!, FromRegion, 0.05, 0.4, 0.4), Has.All.InRange(0.7, 1.25));
        Assert.That(Json("run @job.toml --check")["elements"].Number(), Is.EqualTo(made["elements"].Number()).Within(40).Percent);
    }

    [Test]
    public void Members_that_share_a_mesh_have_it_and_the_estimate_counts_it()
    {
        const string rough = "hurst = 0.8\nwavelengths = [0.6, 1.2]\nrms = 0.003\nsize = 0.15\n";
        Put("job.toml", Block + rough + "[mesh]\ndepth = 0.6\nmax_size = 3\n[sweep]\n\"face.top.seed\" = [1, 2]\n");
        double estimate = Json("run @job.toml --check")["elements"].Number();
        foreach (JsonNode? member in Json("run @job.toml")["members"]!.AsArray())
        {
            Assert.That((string)member!["mesh"]!, Is.EqualTo("shared"));
            Assert.That(Ratios((string)member["files"]![0]!, point => 3 - point.Z, 0.15, 0.6, 0.4), Has.All.InRange(0.75, 1.25));
            Assert.That(estimate, Is.EqualTo(member["elements"].Number()).Within(30).Percent);
        }
    }

    [TestCase("size = 0.02\n"), TestCase("hurst = 0.8\nwavelengths = [0.08, 1]\nrms = 0.001\n")]
    public void A_depth_that_would_pass_the_limit_is_refused_by_name(string sizing)
    {
        Put("job.toml", Block + sizing + "depth = 3\n");
        Assert.That(Refusal("run @job.toml"), Does.Contain("depth = 3"));
    }

    [Test]
    public void A_negative_depth_is_refused_and_one_with_no_size_to_keep_is_warned_of()
    {
        Stl("block.stl", Shapes.Box(1, 1, 1));
        Assert.That(Refusal("mesh @block.stl --face z=max --size 0.2 --depth -1 -o @a.inp"), Does.Contain("--depth must be zero or more"));
        Assert.That(Scha("mesh @block.stl --size 0.5 --depth 1 -o @a.inp").Error, Does.Contain("--depth does nothing"));
    }

    /// <summary>The mean of the edges' lengths over the documented ones, in slices that end at 2, 4, 8 and 16 sizes deep.</summary>
    private static double[] Ratios(string deck, Func<Vector3d, double> depthOf, double size, double depth, double growth)
    {
        double[] ratios =
        [
            .. from edge in new WrittenTets(deck).Edges()
            let below = depthOf(edge.Middle)
            where below > size / 2 && below < 16 * size && below < 1.5
            group edge.Length / (size + growth * Math.Max(0, below - depth)) by Math.Max(0, (int)Math.Log2(below / size)) into slice
            orderby slice.Key
            select slice.Average(),
        ];
        Assert.That(ratios, Has.Length.AtLeast(3));
        TestContext.Out.WriteLine(string.Join(' ', ratios.Select(ratio => Math.Round(ratio, 2).Text())));
        return ratios;
    }
}

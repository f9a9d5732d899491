using System.Text.Json.Nodes;

namespace SchaMeshing.Tests;

/// <summary>The estimate of the elements, and the limit on them.</summary>
public class ElementLimitTests : Scratch
{
    private const string Rough = "hurst = 0.8, rms = 0.002";

    [TestCase("box = [30, 20, 0.5]", null, 2, TestName = "{m}(a thin plate)")]
    [TestCase("sphere.radius = 5", null, 1, Category = "Validation")]
    [TestCase(
        "cylinder = { radius = 20, height = 60 }",
        $"select = \"type=cylinder\", {Rough}, wavelengths = [0.5, 1], region.ball = [0, 20, 30, 0.7]",
        2,
        TestName = "{m}(a region on a shaft)"
    )]
    [TestCase("cylinder = { radius = 10, inner_radius = 9.7, height = 30 }", null, 2, Category = "Validation")]
    [TestCase("cylinder = { radius = 0.1, height = 100 }", null, 2, Category = "Validation")]
    [TestCase("box = [6, 6, 3]", $"select = \"z=max\", {Rough}, wavelengths = [1, 4], depth = 1", 2, Category = "Validation")]
    [TestCase("box = [6, 6, 3]", $"select = \"z=max\", {Rough}, wavelengths = [1.5, 4], growth = 0", 2, Category = "Validation")]
    [TestCase(
        "sphere.radius = 50",
        $"select = \"all\", {Rough}, wavelengths = [0.1, 0.3], region.ball = [0, 0, 50, 0.5]",
        2,
        Category = "Validation"
    )]
    public void The_estimate_is_within_a_factor_of_two(string body, string? face, int order)
    {
        string faces = face is null ? "" : $"face.f = {{ body = \"b\", {face} }}";
        AssertEstimate($"body.b = {{ {body} }}\n{faces}\nmesh.order = {order}");
    }

    [TestCaseSource(nameof(RealParts)), Category(Corpus.Category), Category("Validation")]
    public void So_it_is_on_real_parts_both_smooth_and_rough(string part)
    {
        string path = Corpus.At("data/" + part);
        double width = Math.Sqrt(Json($"faces \"{path}\" --face largest").AsArray().Sum(face => face!["area"].Number()));
        string body = $"body.b.donor = '{path}'\n";
        string waves = $"wavelengths = [{(width / 10).Text()}, {(width / 3).Text()}], rms = {(width / 1000).Text()}";
        AssertEstimate(body);
        AssertEstimate(body + $"face.f = {{ body = \"b\", select = \"largest\", hurst = 0.8, {waves} }}");
    }

    [TestCase(""), TestCase("--check")]
    public void A_thin_plate_is_refused_by_an_estimate_that_says_it_is_one(string flag)
    {
        Put("job.toml", "body.p.box = [100, 100, 0.5]\nmesh = { order = 1, max_elements = 1000 }");
        Assert.That(Refusal($"run @job.toml {flag}"), Does.Contain("max_elements is 1000").And.Contain("That is an estimate"));
    }

    [Test]
    public void The_check_holds_a_rough_block_to_the_limit()
    {
        Put("job.toml", Jobs.Block + "[mesh]\nmax_elements = 10");
        Assert.That(Refusal("run @job.toml --check"), Does.Contain("max_elements is 10").And.Contain("That is an estimate"));
    }

    [Test]
    public void The_limit_holds_for_all_bodies_together()
    {
        Stl("cube.stl", Shapes.Box(1, 1, 1));
        const string one = "body.a.donor = \"cube.stl\"\n";
        Put("job.toml", one);
        int limit = (int)(1.5 * Json("run @job.toml --check")["elements"].Number());
        Put("job.toml", $"{one}body.b = {{ donor = \"cube.stl\", translate = [2, 0, 0] }}\nmesh.max_elements = {limit}");
        Assert.That(Refusal("run @job.toml"), Does.Contain($"max_elements is {limit}"));
    }

    [Test]
    public void A_mesh_that_passes_its_estimate_is_refused_by_its_count_shared_or_not()
    {
        // The estimate of a wall without inner nodes is a little low.
        Stl("plate.stl", Shapes.Box(30, 20, 0.5));
        const string plate = "body.p = { donor = \"plate.stl\", material = { young = 1, poisson = 0.3 } }\n";
        Put("job.toml", plate);
        int count = (int)Json("run @job.toml")["elements"].Number();
        Assert.That(Json("run @job.toml --check")["elements"].Number(), Is.LessThan(count - 1));

        Put("job.toml", $"{plate}mesh.max_elements = {count - 1}");
        Assert.That(Json("run @job.toml --check")["warnings"]!.ToString(), Does.Contain("may yet be refused"));
        Assert.That(Refusal("run @job.toml"), Does.Contain($"has {count} elements"));

        Put("family.toml", $"{plate}output.directory = \"family\"\n[sweep]\n\"mesh.max_elements\" = [{count}, {count - 1}]");
        JsonArray members = JsonNode.Parse(Scha("run @family.toml --json").Output)!["members"]!.AsArray();
        Assert.That((string?)members[0]!["mesh"], Is.EqualTo("shared"));
        Assert.That((string?)members[1]!["error"], Does.Contain($"has {count} elements"));
    }

    private static string[] RealParts() =>
        [
            "cad/bearing_608zz.step",
            "cad/component8_bspline.step",
            "cad/flange_dn15.step",
            "cad/onshape_part_metre.step",
            "cad/screw_m6_threaded.step",
            "hard/lead_screw_nut.stl",
            "stl/angle_block_near_duplicate_vertices.STL",
            "stl/fuze_bottle_scan.obj",
            "stl/stone_002_007a_mm.stl",
        ];

    private void AssertEstimate(string job)
    {
        Put("job.toml", job);
        double estimate = Json("run @job.toml --check")["elements"].Number();
        Stated.Value("the estimate over the count", estimate / Json("run @job.toml")["elements"].Number(), (0.5, 2));
    }
}

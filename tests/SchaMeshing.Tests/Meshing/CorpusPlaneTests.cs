using System.Text.Json.Nodes;

namespace SchaMeshing.Tests;

[Category(Corpus.Category)]
public class CorpusPlaneTests : Scratch
{
    [
        TestCase("cad/flange_dn15.step", 28560.33, Category = "Validation"),
        TestCase("cad/featuretype_inch.STEP", 190532),
        TestCase("stl/plate_holes_solid_header.STL", 767362, Category = "Validation")
    ]
    public void The_largest_plane_face_of_a_real_part_takes_roughness(string part, double volume)
    {
        Json("generate --hurst 0.8 --rms 0.1 --radius 190 --wavelengths 12,30 -o @a.scha.json");
        Json($"mesh \"{Corpus.At("data/" + part)}\" --face \"type=plane and largest\" --roughness @a.scha.json -o @a.inp");
        Assert.That(Corpus.Audit(At("a.inp"))["volume"].Number(), Is.EqualTo(volume).Within(1).Percent);
    }

    [Test]
    public void The_papers_cube_takes_a_workspace_directly()
    {
        JsonNode summary = Json(
            $"mesh \"{Corpus.At("data/stl/sch_donor_cube.stl")}\" --donor-unit cm --face z=max "
                + $"--roughness \"{Corpus.At("data/mat/cap_k40.mat")}\" --wavelengths 4,8 -o @a.inp"
        );
        Assert.That(Corpus.Audit(At("a.inp"))["volume"].Number(), Is.EqualTo(2000).Within(1).Percent);
        Assert.That(summary["warnings"]!.AsArray(), Is.Empty);
    }

    [TestCase("x=max", 0), TestCase("x=min", 0), TestCase("y=max", 0), TestCase("y=min", 0), TestCase("z=max", 0), TestCase("z=min", 0)]
    [TestCase("z=max", 0.5), TestCase("x=max", 0.5)]
    public void Rough_nodes_agree_with_the_independent_evaluator(string selector, double tilt)
    {
        string tools = Corpus.At("tools");
        Cad("block.step", $"Box(1) = {{3, 4, 5, 8, 9, 10}}; Rotate {{{{1, 2, 0.5}}, {{0, 0, 0}}, {tilt.Text()}}} {{ Volume{{1}}; }}");
        Json("generate --hurst 0.6 --rms 0.05 --radius 8 --wavelengths 2.5,9 --half-angle 35 -o @a.scha.json");
        Json($"mesh @block.step --face {selector} --roughness @a.scha.json --fade 0 -o @a.inp");
        JsonNode face = Json($"faces @block.step --face {selector}")[0]!;
        string List(string key) => string.Join(',', face[key].Numbers().Select(Tools.Text));
        Assert.That(
            Tools.Python("capfield_miss.py", tools, At("a.inp"), At("a.scha.json"), List("centroid"), List("normal")).Number(),
            Is.LessThan(1e-4)
        );
    }
}

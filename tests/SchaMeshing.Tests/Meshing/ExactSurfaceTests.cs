using System.Text.Json.Nodes;

namespace SchaMeshing.Tests;

/// <summary>Written faces against <c>exact_face.py</c>, which works out the surface from the docs alone.</summary>
public class ExactSurfaceTests : Scratch
{
    /// <summary>Over Sq; the accuracy that docs/method.md states for the functions.</summary>
    private const double NodeTolerance = 1e-7;

    /// <summary>
    /// In per cent. The product takes a level from 20,000 evenly spread points, about 140 a side; what the edge leaves of that
    /// spacing is a few times 140^-1.5.
    /// </summary>
    private const double LevelTolerance = 0.2;

    /// <summary>In per cent. The squared distance is smooth on a facet, but for the creases of the fade.</summary>
    private const double DeviationTolerance = 3;

    private const string Block = "Box(1) = {0, 0, 0, 5, 4, 3};";
    private const string Top = """ "corner": [0, 0, 3], "first_edge": [5, 0, 0], "second_edge": [0, 4, 0] """;

    private static string Patch => Tools.InTests("Fixtures/pins/cap.scha.json");

    [TestCase("--face z=max", Top, TestName = "{m}(as measured, with the default fade)")]
    [TestCase(
        "--face x=min --fade 0 --indices 3,6 --rms 0.04",
        """ "corner": [0, 0, 0], "first_edge": [0, 0, 3], "second_edge": [0, 4, 0], "fade": 0, "indices": [3, 6], "rms": 0.04 """,
        TestName = "{m}(a face across x, with a rough edge and an RMS height)"
    )]
    [TestCase(
        "--face z=min --fade 1 --wavelengths 2,5 --rotate 35 --origin 2,1.5,0 --rms-slope 0.2",
        """
            "corner": [0, 0, 0], "first_edge": [0, 4, 0], "second_edge": [5, 0, 0],
            "fade": 1, "wavelengths": [2, 5], "rotate": 35, "origin": [2, 1.5, 0], "rms_slope": 0.2
            """,
        TestName = "{m}(rotated and shifted, with a wide fade and an RMS slope)"
    )]
    public void Nodes_and_reported_levels_are_those_of_the_documented_surface(string options, string request)
    {
        Cad("block.brep", Block);

        AssertDocumentedSurface(Patch, options, request);
    }

    [Test]
    public void A_wide_cap_in_another_unit_is_laid_on_a_tilted_face_as_documented()
    {
        // The rotation has the cosine 0.8 and the sine 0.6.
        Cad("block.brep", Block + " Rotate {{0, 1, 0}, {0, 0, 0}, Atan2(3, 4)} { Volume{1}; }");
        Json("generate --unit um --hurst 0.6 --rms 30 --radius 4000 --wavelengths 2500,6000 --half-angle 110 --seed 3 -o @wide.scha.json");

        AssertDocumentedSurface(
            At("wide.scha.json"),
            "--face normal=3,0,4 --scale 2",
            """ "corner": [1.8, 0, 2.4], "first_edge": [4, 0, -3], "second_edge": [0, 4, 0], "scale": 2 """
        );
    }

    [TestCase(1)]
    [TestCase(2)]
    public void The_reported_deviation_is_that_of_the_written_facets(int order)
    {
        Cad("block.brep", Block);

        (JsonNode reported, JsonNode exact) = MeshAndCompare(Patch, $"--face z=max --order {order}", Top);

        Assert.That(reported["deviation"].Number(), Is.EqualTo(exact["deviation"].Number()).Within(DeviationTolerance).Percent);
        Assert.That(exact["deviation"].Number(), Is.AtMost(0.05));
    }

    private void AssertDocumentedSurface(string patch, string options, string request)
    {
        (JsonNode reported, JsonNode exact) = MeshAndCompare(patch, options, request);

        // The nodes have the documented shape, at the documented level.
        Assert.That(exact["furthest_node"].Number(), Is.LessThan(NodeTolerance));
        Assert.That(exact["written_scale"].Number(), Is.EqualTo(exact["scale"].Number()).Within(LevelTolerance).Percent);
        Assert.That(exact["deviation"].Number(), Is.AtMost(0.05), "what the default size promises");

        // The figures are those of the surface that the nodes lie on.
        Assert.That(reported["scale"].Number() / exact["written_scale"].Number(), Is.EqualTo(1).Within(NodeTolerance));
        Assert.That(reported["fade"].Number(), Is.EqualTo(exact["fade"].Number()).Within(1e-6));
        Assert.That(reported["wavelengths"].Numbers(), Is.EqualTo(exact["wavelengths"].Numbers()).Within(1e-6));
        foreach (string level in (string[])["sq", "sdq", "sq_unfaded"])
            Assert.That(reported[level].Number(), Is.EqualTo(exact[level].Number()).Within(LevelTolerance).Percent, level);
    }

    private (JsonNode Reported, JsonNode Exact) MeshAndCompare(string patch, string options, string request)
    {
        JsonNode summary = Json($"mesh @block.brep --roughness \"{patch}\" {options} --growth 1 --max-size 4 -o @block.inp");
        JsonNode exact = Tools.Python("exact_face.py", At("block.inp"), patch, $"{{{request}}}");
        return (summary["faces"]!["rough"]!, exact);
    }
}

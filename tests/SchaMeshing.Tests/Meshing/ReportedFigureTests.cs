using System.Text.Json.Nodes;

namespace SchaMeshing.Tests;

/// <summary>Reported roughness and gaps against measurements of the written facets, where no exact surface is known.</summary>
public class ReportedFigureTests : Scratch
{
    /// <summary>
    /// In per cent. Sq can differ by no more than the facets' deviation, which is about 1% for quadratic ones at a quarter of the
    /// shortest wavelength.
    /// </summary>
    private const double SqTolerance = 1;

    /// <summary>In per cent. Slopes converge one order more slowly than heights.</summary>
    private const double SdqTolerance = 3;

    private const string Validation = "Validation";

    private const double Rms = 0.05;

    /// <summary>Both sides search the same facets for it, until the step is negligible.</summary>
    private const double LeastGapTolerance = 1e-5 * Rms;

    /// <summary>The product integrates the gap as a quadratic on each facet of one face, so it misses the other's deviation.</summary>
    private const double MeanGapTolerance = 0.01 * Rms;

    private const string Waves = "hurst = 0.8\nwavelengths = [2, 4]\nrms = 0.05\nfade = 0\n";
    private const string OtherWaves = Waves + "seed = 2\nsize = 0.4";
    private const string Mismatched = "mate = \"joint\"\nmismatch = 3";
    private const string WholeLid = "box = [5, 4, 2]\ntranslate = [0, 0, 2.5]";

    [TestCase("Box(1) = {0, 0, 0, 12, 9, 2};", "--face z=max --fade 0", "plane", Category = Validation)]
    [TestCase("Box(1) = {0, 0, 0, 5, 4, 2};", "--face z=max --fade 0 --mapping stretch --size 0.4", "plane", Category = Validation)]
    [TestCase("Box(1) = {0, 0, 0, 9, 9, 2};", "--face z=max --fade 1 --region ball=4,4,2,2.5", "disc 4 4 2.5")]
    [TestCase("Cylinder(1) = {0, 0, 0, 0, 0, 4, 2.5};", "--face type=cylinder --fade 1", "cylinder 2.5")]
    [TestCase("Sphere(1) = {0, 0, 0, 2.5};", "--face all", "sphere 2.5", Category = Validation)]
    public void Sq_and_Sdq_are_those_of_the_written_facets(string part, string options, string shape)
    {
        Cad("part.brep", part);
        string roughness = $"--roughness \"{Tools.InTests("Fixtures/pins/cap.scha.json")}\" --wavelengths 2,4 --rms {Rms.Text()}";

        JsonNode summary = Json($"mesh @part.brep {roughness} {options} --growth 1 --max-size 4 -o @part.inp");

        AssertRoughness(summary["faces"]!["rough"]!, WrittenDeck.Roughness(At("part.inp"), "rough", shape));
    }

    [TestCase("mate = \"joint\"")]
    [TestCase(Mismatched)]
    public void A_mates_Sq_and_Sdq_are_those_of_its_own_facets(string lid)
    {
        JsonNode summary = RunPair(WholeLid, lid, "gap = 0");

        AssertRoughness(summary["faces"]!["lid"]!, WrittenDeck.Roughness(At("out/job.inp"), "lid", "plane"));
    }

    [TestCase(WholeLid, OtherWaves, "", TestName = "{m}(two rough faces, left apart)")]
    [TestCase(
        WholeLid,
        OtherWaves,
        "gap = 0\n[mesh]\norder = 1",
        TestName = "{m}(two rough faces of linear facets)",
        Category = Validation
    )]
    [TestCase(WholeLid, Mismatched, "gap = 0.01", TestName = "{m}(a mismatch)", Category = Validation)]
    [TestCase("box = [2.3, 1.7, 2]\ntranslate = [1.1, 0.7, 2]", "", "gap = 0", TestName = "{m}(a small flat punch)")]
    public void The_least_and_the_mean_gap_are_those_between_the_written_facets(string upper, string lid, string rest)
    {
        JsonNode reported = RunPair(upper, lid, rest)["contacts"]!["interface"]!;

        JsonNode measured = WrittenDeck.Gap(At("out/job.inp"), "joint", "lid");

        Assert.That(reported["least_gap"].Number(), Is.EqualTo(measured["least"].Number()).Within(LeastGapTolerance));
        Assert.That(reported["mean_gap"].Number(), Is.EqualTo(measured["mean"].Number()).Within(MeanGapTolerance));
    }

    [Test]
    public void Each_member_on_a_shared_mesh_reports_the_figures_of_its_own_deck()
    {
        JsonNode family = RunPair(WholeLid, "", "gap = 0.01\n[sweep]\n\"face.joint.seed\" = [1, 2]");

        JsonArray members = family["members"]!.AsArray();
        Assert.That(members.Select(member => (string?)member!["mesh"]), Is.EqualTo(Enumerable.Repeat("shared", 2)));
        foreach (JsonNode? member in members)
        {
            string deck = (string)member!["files"]![0]!;
            AssertRoughness(member["faces"]!["joint"]!, WrittenDeck.Roughness(deck, "joint", "plane"));

            JsonNode contact = member["contacts"]![0]!;
            JsonNode gap = WrittenDeck.Gap(deck, "joint", "lid");
            Assert.That(gap["least"].Number(), Is.EqualTo(0.01).Within(LeastGapTolerance));
            Assert.That(contact["least"].Number(), Is.EqualTo(gap["least"].Number()).Within(LeastGapTolerance));
            Assert.That(contact["mean"].Number(), Is.EqualTo(gap["mean"].Number()).Within(MeanGapTolerance));

            double worstRatio = WrittenDeck.Audit(deck)["mean_ratios"]![0].Number();
            Assert.That(member["quality"]!["min"].Number(), Is.EqualTo(worstRatio).Within(1e-6));
        }
    }

    private static void AssertRoughness(JsonNode reported, JsonNode measured)
    {
        Assert.That(reported["sq"].Number(), Is.EqualTo(measured["sq"].Number()).Within(SqTolerance).Percent, "Sq");
        Assert.That(reported["sdq"].Number(), Is.EqualTo(measured["sdq"].Number()).Within(SdqTolerance).Percent, "Sdq");
    }

    /// <summary>Runs a job with a rough block under another body.</summary>
    /// <param name="upper">The other body's shape and place.</param>
    /// <param name="lid">More keys of its face.</param>
    /// <param name="rest">More keys of the contact, and any further tables.</param>
    private JsonNode RunPair(string upper, string lid, string rest)
    {
        Put(
            "job.toml",
            $$"""
            [body.lower]
            box = [5, 4, 2]
            material = { young = 1000, poisson = 0.3 }

            [body.upper]
            material = { young = 1000, poisson = 0.3 }
            {{upper}}

            [face.joint]
            body = "lower"
            select = "z=max"
            growth = 1
            {{Waves}}

            [face.lid]
            body = "upper"
            select = "z=min"
            growth = 1
            {{lid}}

            [contact.interface]
            main = "lid"
            secondary = "joint"
            {{rest}}
            """
        );
        return Json("run @job.toml");
    }
}

using System.Text.Json.Nodes;

namespace SchaMeshing.Tests;

/// <summary>The trial of real parts: waves of a tenth to a third of its width on the largest face. The Parts target runs it on all.</summary>
[Category(Corpus.Category), Category("Parts")]
public class CorpusTrialTests : Scratch
{
    /// <summary>One of each format, and those whose faults are the quickest to show.</summary>
    private static readonly string[] InEveryRun =
    [
        "cad/shaft_welle.step",
        "cad/cube1000_ideas.igs",
        "stl/defect_nut_m8_small_holes.stl",
        "stl/multibody_crlf_flipped.stl",
        "hard/bearing_608zz_coarse.stl",
        "hard/leg_fork.STEP",
        "hard/screw_iso10642.stl",
    ];

    [TestCaseSource(nameof(Parts))]
    public void The_largest_face_takes_roughness_with_no_flat_element_and_no_rough_node_off_the_surface(string part)
    {
        string path = Corpus.At("data/" + part);
        double length = Math.Sqrt(Json($"faces \"{path}\" --face largest").AsArray().Sum(face => face!["area"].Number()));

        JsonNode made = Json(
            $"mesh \"{path}\" --face largest --hurst 0.8 --wavelengths {(length / 10).Text()},{(length / 3).Text()} --rms {(length / 1000).Text()} -o @a.inp"
        );

        JsonNode audit = Corpus.Audit(At("a.inp"));
        Assert.That(audit["volume"].Number(), Is.EqualTo(made["donor_volume"].Number()).Within(1).Percent);
        Assert.That(audit["mean_ratio_1_percent"].Number(), Is.AtLeast(0.2));
        Assert.That(audit["mean_ratio_min"].Number(), Is.AtLeast(0.1));
        Assert.That(made["faces"]!["rough"]!["deviation"].Number(), Is.AtMost(0.05));
        Assert.That(made["warnings"]!.ToJsonString(), Does.Not.Match(@"[1-9]\d* on rough faces"));
    }

    /// <summary>The one that crosses itself is in <see cref="SelfCrossingTests"/>.</summary>
    private static IEnumerable<TestCaseData> Parts() =>
        Corpus
            .Files("cad", "stl", "hard")
            .Where(part => !part.StartsWith("hard/defect_", StringComparison.Ordinal))
            .Select(part => InEveryRun.Contains(part) ? new TestCaseData(part) : new TestCaseData(part).SetCategory("Validation"));
}

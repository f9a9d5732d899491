using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace SchaMeshing.Tests;

public class DeckAuditTests : Scratch
{
    /// <summary>Relative; what the 14 digits of the coordinates leave of a volume.</summary>
    private const double VolumeTolerance = 1e-11;

    /// <summary>Relative. A curved facet's area is no polynomial, so two quadrature rules differ a little.</summary>
    private const double AreaTolerance = 1e-5;

    /// <summary>The product holds mean ratios in single precision.</summary>
    private const double MeanRatioTolerance = 1e-6;

    /// <summary>Two cubes with an edge of 2, in quadratic elements.</summary>
    private const string BondedDeck = "bonded/scale-1/bonded.inp";

    /// <summary>Linear elements, with a contact pair and two steps.</summary>
    private const string ContactDeck = "contact/low/contact.inp";

    [TestCase(1), TestCase(2)]
    public void A_rough_ring_is_sound_and_has_the_reported_counts_volume_areas_and_mean_ratios(int order)
    {
        Cad(
            "ring.brep",
            "Cylinder(1) = {0, 0, 0, 0, 0, 2, 4}; Cylinder(2) = {0, 0, -1, 0, 0, 4, 2}; BooleanDifference{Volume{1}; Delete;}{Volume{2}; Delete;}"
        );
        JsonNode reported = Json(
            $"mesh @ring.brep --face z=max --hurst 0.8 --rms 0.1 --wavelengths 3,6 --order {order} --size 1 -o @ring.inp"
        );

        JsonNode audit = WrittenDeck.Audit(At("ring.inp"));

        AssertFiguresAreTheDecks(reported, audit);
        Assert.That(audit["volumes"]!["body_1"].Number(), Is.EqualTo(Math.PI * (16 - 4) * 2).Within(2).Percent);
    }

    [TestCase("calculix"), TestCase("abaqus", Category = "Validation")]
    public void A_contact_deck_is_sound_and_holds_what_its_job_asks_for(string solver)
    {
        string job = Jobs.Example("dilation", ("gap = 0", "gap = 0\npenalty = 2e6"));
        Put("job.toml", $"{job}\n[mesh]\nsize = 1.5\nmax_size = 3\n[output]\nsolver = \"{solver}\"");
        JsonNode reported = Json("run @job.toml");

        JsonNode audit = WrittenDeck.Audit(At("out/job.inp"));

        AssertFiguresAreTheDecks(reported, audit);
        Assert.That(audit["shared_sides"].Number(), Is.Zero);
        Assert.That(Values(audit["volumes"]).Values.Sum(), Is.EqualTo(2 * 6 * 6 * 3).Within(1e-9), "what one mate loses, the other gains");
        AssertJson(
            audit["materials"],
            """{ "lower": { "young": 210000, "poisson": 0.3 }, "upper": { "young": 210000, "poisson": 0.3 } }"""
        );
        AssertJson(audit["contact_pairs"], """[{ "secondary": "joint", "main": "lid", "friction": 0.2, "penalty": 2e6 }]""");

        // The first step seats the upper block, which only contact holds afterwards.
        JsonArray steps = audit["steps"]!.AsArray();
        Assert.That(steps, Has.Count.EqualTo(3));
        Assert.That(steps[0]!["boundary"]!["top.z"].Number(), Is.Negative);
        AssertJson(
            steps[1],
            """{ "boundary": { "base.x": 0, "base.y": 0, "base.z": 0 }, "pressures": { "top": 50 }, "forces": {}, "increments": 1 }"""
        );
        AssertJson(
            steps[2],
            """
            {
                "boundary": { "base.x": 0, "base.y": 0, "base.z": 0, "top.x": 0.04, "top.y": 0 },
                "pressures": { "top": 50 }, "forces": {}, "increments": 4
            }
            """
        );
    }

    [Test]
    public void The_audit_measures_two_bonded_cubes_exactly()
    {
        JsonNode audit = WrittenDeck.Audit(Stored(BondedDeck));

        Assert.That(Values(audit["volumes"]).Values.Sum(), Is.EqualTo(16).Within(1e-12));
        Assert.That(audit["areas"]!["lower_face_5"].Number(), Is.EqualTo(4).Within(1e-12));
        Assert.That(audit["shared_sides"].Number(), Is.EqualTo(audit["facets"]!["joint"].Number()));
    }

    [TestCase(ContactDeck, @"^2,0,", "2,0.0000000000000000001,", "over 20 characters")]
    [TestCase(ContactDeck, @"^(\*NSET, NSET=joint\n.*)\n", "$1,", "over 16 entries")]
    [TestCase(ContactDeck, @"NSET=lid$", "NSET=JOINT", "node set joint is defined twice")]
    [TestCase(ContactDeck, @"^joint, lid$", "joint, cover", "surface cover is not defined")]
    [TestCase(ContactDeck, @"^base, 1, 1", "floor, 1, 1", "node set floor is not defined")]
    [TestCase(ContactDeck, @"^(\*ELEMENT.*\n\d+),\d+", "$1,9999", "node 9999 is not defined")]
    [TestCase(ContactDeck, @"^(\*ELEMENT.*\n\d+)(,\d+)(,\d+)", "$1$3$2", "Jacobian of element 1 is not positive")]
    [TestCase(ContactDeck, @"^(\*ELEMENT.*\n)\d+(.*\n)", "${0}9999$2", "meets more than one other|does not match")]
    [TestCase(ContactDeck, @"^(\*SURFACE, NAME=base.*\n).*\n", "$1", "meets no other and lies in no surface")]
    [TestCase(ContactDeck, @"^(\*NSET, NSET=joint\n)\d+,", "$1", "node set joint is not the nodes of its surface")]
    [TestCase(ContactDeck, @"^\*ELEMENT", "9999,0,0,0\n$0", "1 nodes are in no element")]
    [TestCase(BondedDeck, @"^(\*ELEMENT.*\n\d+(?:,\d+){8})(,\d+)(,\d+)", "$1$3$2", "Jacobian of element 1 is not positive")]
    public void The_audit_catches_a_damaged_deck(string deck, string pattern, string replacement, string fault)
    {
        string sound = File.ReadAllText(Stored(deck));
        string damaged = new Regex(pattern, RegexOptions.Multiline).Replace(sound, replacement, count: 1);
        Assert.That(damaged, Is.Not.EqualTo(sound));

        Assert.That(WrittenDeck.Fault(Put("damaged.inp", damaged)), Does.Match(fault));
    }

    [Test]
    public void The_audit_catches_a_crack_at_one_mid_side_node()
    {
        // The first element gets its own copy of its last node, in the same place.
        string sound = File.ReadAllText(Stored(BondedDeck));
        Match element = Regex.Match(sound, @"(\*ELEMENT.*\n.*,)(\d+)\n");
        string position = Regex.Match(sound, $@"\n{element.Groups[2]}(,.*)").Groups[1].Value;
        string damaged = sound.Changed((element.Value, $"9999{position}\n{element.Groups[1]}9999\n"));

        Assert.That(WrittenDeck.Fault(Put("damaged.inp", damaged)), Does.Contain("does not match its neighbour's"));
    }

    private static string Stored(string deck) => Tools.InTests("Fixtures/family-0.1.0/" + deck);

    private static Dictionary<string, double> Values(JsonNode? table) =>
        table!.AsObject().ToDictionary(entry => entry.Key, entry => entry.Value.Number());

    private static void AssertJson(JsonNode? found, string expected) =>
        Assert.That(JsonNode.DeepEquals(found, JsonNode.Parse(expected)), () => $"Expected {expected}, but found {found}.");

    private static void AssertFiguresAreTheDecks(JsonNode reported, JsonNode audit)
    {
        Assert.That(reported["nodes"].Number(), Is.EqualTo(audit["nodes"].Number()));
        Assert.That(reported["elements"].Number(), Is.EqualTo(audit["elements"].Number()));
        Assert.That(reported["volume"].Number() / Values(audit["volumes"]).Values.Sum(), Is.EqualTo(1).Within(VolumeTolerance));

        JsonObject faces = reported["faces"]!.AsObject();
        Assert.That(faces.Select(face => face.Key), Is.EquivalentTo(Values(audit["areas"]).Keys));
        foreach ((string name, JsonNode? face) in faces)
        {
            Assert.That(face!["facets"].Number(), Is.EqualTo(audit["facets"]![name].Number()), name);
            Assert.That(face["area"].Number() / audit["areas"]![name].Number(), Is.EqualTo(1).Within(AreaTolerance), name);
        }

        double[] sorted = audit["mean_ratios"].Numbers();
        AssertQuantile(reported["mean_ratio_min"].Number(), sorted, 0);
        AssertQuantile(reported["mean_ratio_1_percent"].Number(), sorted, 0.01);
        AssertQuantile(reported["mean_ratio_median"].Number(), sorted, 0.5);
    }

    /// <summary>Where the share falls between two elements, either of them will do.</summary>
    private static void AssertQuantile(double reported, double[] sorted, double share)
    {
        double rank = share * (sorted.Length - 1);
        double below = sorted[(int)Math.Floor(rank)];
        double above = sorted[(int)Math.Ceiling(rank)];
        Assert.That(reported, Is.InRange(below - MeanRatioTolerance, above + MeanRatioTolerance), $"the mean ratio at {share}");
    }
}

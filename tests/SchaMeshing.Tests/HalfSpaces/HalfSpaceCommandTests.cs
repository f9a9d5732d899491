using System.Text.Json;
using System.Text.Json.Nodes;
using Cake.SchaMeshing;

namespace SchaMeshing.Tests;

public class HalfSpaceCommandTests : Scratch
{
    private const string Unit = "--young 1 --poisson 0";
    private const string Spectrum = "--hurst 0.8 --wavelengths 0.1,0.4 --side 1.6";
    private const string Small = $"halfspace {Unit} {Spectrum} --rms-slope 0.1 --grid 128";
    private const string OnMap = $"halfspace @map.txt --spacing 0.01 --scan-unit mm {Unit}";

    [TestCase(128, 128, "periodic")]
    [TestCase(106, 75, "periodic")]
    [TestCase(63, 80, "mirrored")]
    [Category(Corpus.Category)]
    public void A_self_affine_map_agrees_with_the_reference(int columns, int rows, string edges)
    {
        string[] pressures = ["0.0005", "0.005", "0.04"];
        WriteMap("map.txt", columns, rows);
        JsonNode expected = Tools.Python(
            "half_space_curve.py",
            [Corpus.At("tools/halfspace.py"), At("map.txt"), (0.01 * columns).Text(), (0.01 * rows).Text(), edges, .. pressures]
        );
        JsonNode curve = Json($"{OnMap} --pressures {string.Join(',', pressures)}{(edges == "periodic" ? " --periodic" : "")}")["curve"]!;
        foreach (string key in new[] { "area_fraction", "mean_gap", "stiffness" })
            Assert.That(Column(curve, key), Is.EqualTo(Column(expected, key)).Within(0.5).Percent, key);
    }

    [Test]
    public void The_curve_is_in_the_order_given_in_JSON_in_CSV_and_for_Cake()
    {
        const string line = $"{Small} --pressures 0.01,1,0.002 -o @curve.csv --report @curve.html";
        Json(line);
        JsonNode json = Json(line);
        string[][] rows = [.. File.ReadLines(At("curve.csv")).Select(row => row.Split(','))];
        Assert.That(rows[0], Is.EqualTo(new[] { "pressure", "area_fraction", "mean_gap", "stiffness", "spots" }));
        Assert.That(rows[1..].Select(row => row[0]), Is.EqualTo(new[] { "0.01", "1", "0.002" }));
        Assert.That(rows[1..].Select(row => Tools.Parse(row[2])), Is.EqualTo(Column(json["curve"]!, "mean_gap")));
        Assert.That(rows[2][3], Is.Empty);
        Assert.That(File.ReadAllText(At("curve.html")), Does.Contain("Contact at 0.002"));

        SchaHalfSpace read = json.Deserialize<SchaHalfSpace>(SchaTool.Json)!;
        Assert.That(read.Curve.Select(point => point.Stiffness is null), Is.EqualTo(new[] { false, true, false }));
        var settings = new SchaHalfSpaceSettings { Pressures = [0.5, 2] };
        Assert.That(SchaArguments.Of(settings, "/"), Is.EqualTo(new[] { "--pressures=0.5", "--pressures=2" }));
        Assert.That(Json($"{Small} --pressures=0.5 --pressures=2")["curve"]!.AsArray(), Has.Count.EqualTo(2));
    }

    [Test]
    public void The_result_does_not_depend_on_the_thread_count()
    {
        string[] words = Words($"halfspace {Unit} {Spectrum} --rms 1um --grid 300 --pressures 0.001,0.01 --json");
        string With(string threads) => Tools.Run(Tools.Scha, words, Folder, ("DOTNET_PROCESSOR_COUNT", threads)).Succeeded();
        Assert.That(With("1"), Is.EqualTo(With("5")));
    }

    [Test]
    public void A_synthetic_surface_has_its_level_and_is_the_same_on_every_grid()
    {
        JsonNode On(string grid) => Json($"halfspace {Unit} {Spectrum} --rms 2um --skewness -1 --pressures 0.005 --grid {grid}");
        JsonNode coarse = On("200");
        JsonNode fine = On("257,300");
        Assert.That(fine["sq"].Number(), Is.EqualTo(0.002).Within(1e-9));
        foreach (string key in new[] { "area_fraction", "mean_gap", "stiffness" })
            Assert.That(Column(coarse["curve"]!, key), Is.EqualTo(Column(fine["curve"]!, key)).Within(2).Percent, key);
    }

    [Test]
    public void Two_bodies_add_their_compliances_and_their_heights()
    {
        WriteMap("map.txt", 64, 48);
        JsonNode one = Json($"{OnMap} --periodic --scale 3 --pressures 0.02");
        JsonNode two = Json(
            $"{OnMap} --periodic --second-roughness @map.txt --second-scale 2 --second-young 0.75 --second-poisson 0.5 --pressures 0.01"
        );
        Assert.That(Column(two["curve"]!, "mean_gap"), Is.EqualTo(Column(one["curve"]!, "mean_gap")).Within(0.05).Percent);
        Assert.That(Codes(two), Does.Contain("related_faces"));
    }

    [Test]
    public void A_second_spectrum_is_independent_of_the_first()
    {
        JsonNode both = Json($"{Small} --second-hurst 0.8 --second-wavelengths 0.1,0.4 --second-rms-slope 0.1 --pressures 0.01");
        Assert.That(both["sdq"].Number(), Is.EqualTo(0.1 * Math.Sqrt(2)).Within(10).Percent);
    }

    [Test]
    public void A_window_a_seed_and_coefficients_all_give_a_surface_at_its_level()
    {
        WriteMap("map.txt", 60, 50);
        Scha("generate --hurst 0.8 --rms 0.01 --radius 3 --wavelengths 1,3 -o @made.scha.json").Succeeded();
        string[] sources = [$"{OnMap} --wavelengths 0.1,0.3", $"{OnMap} --seed 3", $"halfspace @made.scha.json {Unit}"];
        foreach (string source in sources)
        {
            JsonNode json = Json($"{source} --rms-slope 0.05 --pressures 0.003");
            Assert.That(json["sdq"].Number(), Is.EqualTo(0.05).Within(1e-7), source);
            Assert.That(Column(json["curve"]!, "area_fraction")[0] * 0.05 / 0.003, Is.InRange(1.5, 3), source);
        }
    }

    [Test]
    public void Coarse_grids_and_few_spots_are_told_for_the_pressures_that_they_concern()
    {
        JsonNode json = Json($"{Small} --pressures 1e-6,0.02");
        Assert.That(Codes(json), Is.EquivalentTo(new[] { "coarse_grid", "few_spots" }));
        foreach (string flag in new[] { "coarse_grid", "few_spots" })
            Assert.That(json["curve"]!.AsArray().Select(point => (bool)point![flag]!), Is.EqualTo(new[] { true, false }), flag);
    }

    [Test]
    public void A_scan_that_does_not_repeat_is_not_taken_for_periodic_in_silence()
    {
        File.WriteAllLines(At("map.txt"), Enumerable.Range(0, 20).Select(row => string.Join(' ', Enumerable.Repeat($"{row}e-4", 20))));
        Assert.That(Scha($"{OnMap} --periodic --pressures 0.001").Error, Does.Contain("do not meet"));
    }

    [TestCase($"halfspace {Unit} --pressures 1", "no surface")]
    [TestCase($"{Small} --pressures 1,-2", "--pressures must be above zero")]
    [TestCase($"{Small} --pressures 3 --hardness 2", "--hardness of 2")]
    [TestCase($"{Small} --pressures 1 --second-young 2", "--second-poisson is missing")]
    [TestCase($"{Small} --pressures 1 --second-rms 2", "--second-rms has no roughness")]
    [TestCase($"{Small} --pressures 1 -o @curve.txt", "must end in .csv")]
    [TestCase($"halfspace {Unit} {Spectrum} --rms 0 --pressures 1", "flat")]
    [TestCase($"halfspace {Unit} {Spectrum} --rms 1um --pressures 1 --grid 100000", "coarser --grid")]
    [TestCase($"halfspace {Unit} {Spectrum} --rms 1um --pressures 1 --grid 4", "holds waves of")]
    public void Bad_input_is_refused_with_its_cause(string line, string cause) => Assert.That(Refusal(line), Does.Contain(cause));

    private static double[] Column(JsonNode curve, string key) => [.. curve.AsArray().Select(point => point![key].Number())];

    private static string[] Codes(JsonNode json) => [.. json["diagnostics"]!.AsArray().Select(entry => (string)entry!["code"]!)];

    /// <summary>A self-affine map that repeats, at a spacing of 0.01.</summary>
    private void WriteMap(string name, int columns, int rows)
    {
        Roughness roughness = Roughness.SelfAffine(0.8, new(0.05, 0.3)) with { RmsSlope = 0.1 };
        var grid = new HalfSpaceGrid(new PeriodicGrid(columns, rows, 0.01 * columns, 0.01 * rows), IsMirrored: false);
        float[] heights = PeriodicRoughness.Synthetic(roughness, grid, default, []).Heights.Heights;
        File.WriteAllLines(At(name), heights.Chunk(columns).Select(row => string.Join(' ', row.Select(height => Tools.Text(height)))));
    }
}

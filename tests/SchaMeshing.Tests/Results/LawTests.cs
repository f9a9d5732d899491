using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace SchaMeshing.Tests;

/// <summary>Roughness as a contact's law: against the half-space, and against the same roughness as a mesh.</summary>
public class LawTests : ResultsFixture
{
    private const string Law = "law = { hurst = 0.8, wavelengths = [0.05, 0.2], rms = 0.0005, seed = 1 }";
    private const string Waves = "hurst = 0.8\nrms = 0.002\nwavelengths = [0.35, 2]\nfade = 0\nseed = 1\n";

    private static readonly string WithLaw = Touching.Changed(("gap = 0", "gap = 0\n" + Law));

    [TestCase("pressure = { top = 100 }\nincrements = 10")]
    [TestCase("move = { top = [0, 0, -0.003] }\nincrements = 10", Category = Validation)]
    public void Two_smooth_blocks_with_a_law_close_as_the_half_space_says(string load)
    {
        Outcome run = Solved(WithLaw + Step("press", "fix = [\"base\"]", load));

        run.Succeeded();
        ResultRow[] all = Rows();
        double top = all[^1]["interface.force"];
        ResultRow[] rows = [.. all.Skip(Math.Max(0, Array.FindLastIndex(all, row => row["interface.force"] <= 1.001 * top / 10)))];
        var roughness = new Roughness(0.8, new(0.05, 0.2)) { Rms = 0.0005, Seed = 1 };
        var options = new HalfSpaceOptions
        {
            Young = 105000,
            Poisson = 0.3,
            Pressures = [.. rows.Select(row => row["interface.force"] / 16)],
        };
        IReadOnlyList<HalfSpacePoint> exact = HalfSpace.Solve(roughness, options).Curve;

        // What the blocks give is known from the same blocks without a law.
        Solved(Touching + Step("press", "fix = [\"base\"]", load.Changed(("increments = 10", "increments = 1")))).Succeeded();
        double perForce = -Rows()[^1]["top.uz"] / Rows()[^1]["interface.force"];
        double Closure(ResultRow row) => -row["top.uz"] - perForce * row["interface.force"];
        double whole = exact[0].MeanGap - exact[^1].MeanGap;
        Assert.That(run.Error, Does.Not.Contain("fitted over"));
        Assert.That(top / rows[0]["interface.force"], Is.GreaterThan(9.9));
        double Miss(ResultRow row, HalfSpacePoint point) => Closure(row) - Closure(rows[0]) - (exact[0].MeanGap - point.MeanGap);
        Stated.Errors("the closure, as a share of the whole", rows.Zip(exact, Miss).Select(miss => 100 * miss / whole), (-6, 4.5));
        foreach ((ResultRow row, HalfSpacePoint point) in rows.Zip(exact))
        {
            Assert.That(row["interface.mean_gap"], Is.EqualTo(point.MeanGap).Within(2).Percent);
            Assert.That(row["interface.area"], Is.EqualTo(16 * point.AreaFraction).Within(3).Percent);
        }
    }

    [Test]
    public void Abaqus_gets_the_curve_as_a_table_that_rises_from_nothing()
    {
        Put("job.toml", WithLaw + Step("press", "fix = [\"base\"]", "pressure = { top = 100 }") + "[output]\nsolver = \"abaqus\"");

        JsonNode law = Json("run @job.toml")["contacts"]!["interface"]!["law"]!;

        IEnumerable<string> table = File.ReadLines(Deck).SkipWhile(line => !line.EndsWith("TABULAR", StringComparison.Ordinal)).Skip(1);
        double[][] rows = [.. table.TakeWhile(line => line[0] != '*').Select(line => line.Split(',').Select(Tools.Parse).ToArray())];
        Assert.That(law["pressures"].Numbers(), Is.EqualTo(new[] { 10, 100 }).Within(2).Percent);
        Assert.That(rows[0], Is.EqualTo(new[] { 0, 0 }));
        Assert.That(rows.Zip(rows.Skip(1)).All(pair => pair.Second[0] > pair.First[0] && pair.Second[1] > pair.First[1]));
        Assert.That(rows[^1][0], Is.GreaterThan(100));
        Assert.That(rows.First(row => row[0] > 100)[1], Is.InRange(2 * 0.0005, 4 * 0.0005), "a few Sq, from the highest peak");
    }

    [Test]
    public void A_solution_outside_the_range_of_its_law_is_warned_of()
    {
        string job = WithLaw.Changed((Law, Law + "\npressures = [3, 30]")) + Step("press", "fix = [\"base\"]", "pressure = { top = 100 }");

        Assert.That(Solved(job).Error, Does.Contain("fitted over 3 to 30").And.Contain("pressures = [10, 100]"));
    }

    [Test]
    public void A_light_step_before_a_heavy_one_converges()
    {
        string job = Touching.Changed(("gap = 0", "gap = 0\n" + Law.Changed(("rms = 0.0005", "rms = 0.0005, skewness = -1"))));

        Solved(job + Step("light", "fix = [\"base\"]", "pressure = { top = 2 }") + Step("heavy", "pressure = { top = 300 }")).Succeeded();

        Assert.That(Rows().Last(row => row.Cells["step"] == "light")["interface.force"], Is.EqualTo(32).Within(0.5).Percent);
        Assert.That(Rows()[^1]["interface.force"], Is.EqualTo(4800).Within(0.5).Percent);
    }

    [Test]
    public void A_law_rests_is_pressed_and_is_lifted_by_moves_and_one_that_is_unloaded_is_warned_of()
    {
        string moves =
            Step("rest", "fix = [\"base\", \"top\"]")
            + Step("press", "move = { top = [0, 0, -0.003] }")
            + Step("lift", "move = { top = [0, 0, 0] }");
        string loads = Step("press", "fix = [\"base\"]", "pressure = { top = 50 }") + Step("release", "pressure = { top = 0 }");

        Solved(WithLaw + moves).Succeeded();

        Assert.That(new[] { Rows()[0], Rows()[^1] }.Select(row => row["interface.force"]), Is.All.Zero);
        Assert.That(Rows().Max(row => row["interface.force"]), Is.GreaterThan(500));
        Assert.That(Build(WithLaw + loads), Does.Contain("Step release leaves the faces of contact interface touching with no load"));
    }

    [Test]
    public void A_split_face_has_the_long_waves_of_the_whole_one_and_its_law_the_rest()
    {
        VolumeMesh MeshOf(string more) =>
            Job.Load(Put("job.toml", OnRigidFlat(3, 3, 1.5, Waves + more, "move = { top = [0, 0, -0.005] }"))).Run().Mesh!;
        VolumeMesh whole = MeshOf("size = 0.3");
        VolumeMesh split = MeshOf("split = 1");

        Vector3d[] places = [.. Enumerable.Range(0, 3600).Select(i => new Vector3d((i % 60 + 0.5) / 20, (i / 60 + 0.5) / 20, 1.5))];
        double Height(VolumeMesh mesh, Vector3d place) => mesh.Face("joint").Surface!.At(place).Height;
        double rest = places.Select(place => Height(whole, place) - Height(split, place)).Rms();
        Match note = Regex.Match(string.Concat(split.Notes), @"stands for waves of 0.35 to 1 mm, with an Sq of ([\d.]+)");
        Assert.That(rest, Is.EqualTo(Tools.Parse(note.Groups[1].Value)).Within(3).Percent);
        Assert.That(split.Face("joint").Size, Is.EqualTo(0.25).Within(2).Percent);
        Assert.That((whole.Contacts[0].Law, split.Contacts[0].Law is null), Is.EqualTo(((LawFit?)null, false)));
    }

    [Test, Category(Validation)]
    public void A_split_block_is_as_stiff_as_one_that_is_fully_meshed()
    {
        ResultRow[] RowsOf(string more)
        {
            Solved(
                    OnRigidFlat(3, 3, 1.5, Waves + more, "force = { top = [0, 0, -3000] }\nincrements = 4")
                        .Changed(("select = \"z=max\"\n\n[face.base]", "select = \"z=max\"\nplaten = true\n[face.base]"))
                )
                .Succeeded();
            return Rows();
        }
        static double Stiffness(ResultRow[] rows) =>
            (rows[^1]["interface.force"] - rows[^2]["interface.force"]) / (rows[^2]["top.uz"] - rows[^1]["top.uz"]);

        ResultRow[] whole = RowsOf("");
        ResultRow[] split = RowsOf("split = 0.7");

        void Compare(string column, (double, double) percent) => Stated.Against(column, split[^1][column], whole[^1][column], percent);
        Stated.Against("the block's stiffness", Stiffness(split), Stiffness(whole), (-1, 5));
        Compare("interface.stiffness", (3, 10));
        Compare("interface.mean_gap", (-3, 3));

        // A single octave of short waves is hardly a separate scale, which shows most in the area.
        Compare("interface.area", (7, 15));
    }

    [TestCase("size = 2", "size = 2\nsplit = 1", "needs a face with a scan")]
    [TestCase("size = 2", Waves + "split = 3", "leaves nothing to mesh")]
    [TestCase("gap = 0", "gap = 0\npenalty = 1e6\n" + Law, "takes the place of penalty")]
    [TestCase("gap = 0", "gap = 0\npressures = [1, 10]", "is for a contact with a law")]
    [TestCase("gap = 0", "gap = 0\nlaw = { hardness = 5 }", "roughness or hurst")]
    [TestCase("gap = 0", "gap = 0\nlaw = { hurst = 0.8, rms = 0.001 }", "wavelengths is missing")]
    public void A_law_or_a_split_that_could_not_act_is_refused(string old, string changed, string cause) =>
        Assert.That(Refused(Pressed.Changed((old, changed))), Does.Contain(cause));

    [Test]
    public void The_refusal_of_too_fine_a_mesh_suggests_a_split_that_fits()
    {
        string job = Pressed.Changed(
            ("size = 2", "hurst = 0.8\nwavelengths = [0.02, 2]\nra = 0.0008"),
            ("max_size = 4", "max_elements = 50000")
        );

        string advice = Regex.Match(Refused(job), @"split = [\d.]+").Value;

        Put("job.toml", job.Changed(("ra = 0.0008", "ra = 0.0008\n" + advice), ("max_elements = 50000", "max_elements = 150000")));
        Assert.That(Json("run @job.toml --check")["elements"].Number(), Is.InRange(20_000, 150_000));
    }
}

using System.Text.Json.Nodes;

namespace SchaMeshing.Tests;

/// <summary>Results are those of the deck that lies beside them, and no work done by hand is lost to them.</summary>
public class ResultFileTests : ResultsFixture
{
    private const string Sweep = "[sweep]\n\"step.press.pressure.top\" = [25, 50]\n";

    [Test]
    public void A_deck_that_was_solved_elsewhere_gives_the_same_results_without_records_or_programs()
    {
        Solved(Pressed).Succeeded();
        Directory.CreateDirectory(At("there/out"));
        File.Copy(At("job.toml"), At("there/job.toml"));
        foreach (string name in new[] { "job.inp", "job.dat", "job.frd" })
            Put("there/out/" + name, File.ReadAllText(At("out/" + name)).ReplaceLineEndings("\r\n"));

        Tools.Run(Tools.Scha, ["results", "job.toml"], At("there"), ("SCHA_CCX", "none"), ("SCHA_GMSH_LIBRARY", "none")).Succeeded();

        Assert.That(File.ReadAllText(At("there/out/job.results.csv")), Is.EqualTo(File.ReadAllText(At("out/job.results.csv"))));
    }

    [Test]
    public void A_second_run_solves_nothing_and_writes_again_what_is_missing()
    {
        Solved(Pressed).Succeeded();
        DateTime solved = File.GetLastWriteTimeUtc(At("out/job.frd"));

        Assert.That(Solved(Pressed).Succeeded(), Does.Contain("solved before"));
        File.Delete(At("out/job.results.0001.vtu"));
        Solved(Pressed).Succeeded();

        Assert.That(At("out/job.results.0001.vtu"), Does.Exist);
        Assert.That(File.GetLastWriteTimeUtc(At("out/job.frd")), Is.EqualTo(solved));
    }

    [Test]
    public void After_a_change_to_the_job_they_are_refused_then_stale_and_then_replaced()
    {
        Solved(Pressed).Succeeded();
        string changed = Pressed.Changed(("top = 50", "top = 60"), ("increments = 2", "increments = 1"));

        Put("job.toml", changed);
        Assert.That(Refusal("results @job.toml"), Does.Contain("before a change"));
        JsonNode built = Json("run @job.toml");
        Assert.That(built["solution"], Is.Null);
        Assert.That(built["stale_files"]!.ToString(), Does.Contain("job.results.csv").And.Contain("job.results.0002.vtu"));
        Assert.That(Refusal("results @job.toml"), Does.Contain("Solve the deck again"));

        Outcome run = Solved(changed);
        Assert.That(run.Error, Does.Not.Contain("warning"));
        Assert.That(Rows().Single()["top.fz"], Is.EqualTo(-960));
        Assert.That(At("out/job.results.0002.vtu"), Does.Not.Exist);
    }

    [Test]
    public void An_edited_deck_is_solved_as_it_is_and_an_edited_table_is_kept()
    {
        Solved(Pressed).Succeeded();
        File.AppendAllText(At("out/job.results.csv"), "my remark\n");
        Edit("out/job.inp", "top, P, 50", "top, P, 70");
        Assert.That(Json("run @job.toml")["stale_files"]!.ToString(), Does.Contain("job.results.csv").And.Contain("job.frd"));

        Solved(Pressed).Succeeded();

        Assert.That(Rows()[^1]["top.fz"], Is.EqualTo(-1120));
        Assert.That(Rows()[^1]["interface.force"], Is.EqualTo(1120).Within(0.1).Percent);
        Assert.That(File.ReadAllText(At("out/job.results.kept.csv")), Does.EndWith("my remark\n"));
    }

    [TestCase("young = 210000", "young = 70000", "the title of another job")]
    [TestCase("box = [4, 4, 2]", "box = [4, 4.5, 2]", "other nodes")]
    [TestCase("-0.001", "-0.002", "other displacements")]
    public void Results_that_were_copied_from_another_deck_are_refused(string old, string changed, string sign)
    {
        string job = Touching + Step("press", "fix = [\"base\"]", "move = { top = [0, 0, -0.001] }");
        Solved(job).Succeeded();
        Directory.Move(At("out"), At("other"));
        Build(job.Changed((old, changed)));
        File.Copy(At("other/job.dat"), At("out/job.dat"));
        IEnumerable<string> fields = File.ReadLines(At("other/job.frd"));
        File.WriteAllLines(At("out/job.frd"), fields.Where(line => sign.Contains("title") || !line.Contains("SchaMeshing job")));

        Assert.That(Refusal("results @job.toml"), Does.Contain(sign));
        Assert.That(At("out/job.results.csv"), Does.Not.Exist);
    }

    [Test]
    public void Results_that_do_not_balance_the_loads_and_a_table_that_was_edited_are_warned_of()
    {
        Solved(Pressed).Succeeded();
        File.AppendAllText(At("out/job.results.csv"), "mine\n");
        Assert.That(Scha("results @job.toml").Error, Does.Contain("job.results.csv was changed by hand"));

        Edit("out/job.inp", "top, P, 50", "top, P, 80");
        Directory.Delete(At("out/.scha"), recursive: true);

        Assert.That(Scha("results @job.toml").Error, Does.Contain("out of balance by 480"));
    }

    [Test]
    public void Files_that_are_cut_off_or_damaged_anywhere_never_give_other_numbers_as_whole()
    {
        Solved(Pressed).Succeeded();
        string[] whole = File.ReadAllLines(At("out/job.results.csv"));
        var random = new Random(18);
        foreach (string path in new[] { At("out/job.dat"), At("out/job.frd"), Deck })
        {
            byte[] bytes = File.ReadAllBytes(path);
            for (int round = 0; round < 20; round++)
            {
                bool isCut = round % 2 == 0;
                int place = round == 0 ? bytes.Length - 20 : random.Next(bytes.Length);
                File.WriteAllBytes(path, isCut ? bytes[..place] : [.. bytes[..place], (byte)'?', .. bytes[(place + 1)..]]);
                File.Delete(At("out/job.results.csv"));
                File.Delete(At("out/.scha/job..json"));

                Outcome read = Scha("results @job.toml --force");

                string[] rows = File.Exists(At("out/job.results.csv")) ? File.ReadAllLines(At("out/job.results.csv")) : [];
                string what = $"{path} at {place}: {read.Error}";
                Assert.That(read.Error, Does.Not.Contain("Exception").And.Not.Contain("nexpected"), what);
                if (isCut)
                    Assert.That(rows, Is.EqualTo(read.Status == 0 ? whole : whole.Take(Math.Min(rows.Length, whole.Length - 1))), what);
            }
            File.WriteAllBytes(path, bytes);
        }
    }

    [Test]
    public void A_family_is_solved_resumes_and_has_its_final_results_in_the_table()
    {
        JsonNode Run(string job) => JsonNode.Parse(Solved(job, "--json").Succeeded())!["solutions"]!;

        Assert.That(Run(Pressed + Sweep)["solved"].Number(), Is.EqualTo(2));
        JsonNode grown = Run(Pressed + Sweep.Changed(("50]", "50, 75]")));
        Scha("run @job.toml").Succeeded();

        ResultRow[] table = Rows("out/family.csv");
        Assert.That((grown["solved"].Number(), grown["solved_before"].Number()), Is.EqualTo((1.0, 2.0)));
        Assert.That(table.Select(row => row.Cells["solution"]), Is.All.EqualTo("solved"));
        Assert.That(table.Select(row => row["interface.force"]), Is.EqualTo(new[] { 400, 800, 1200 }).Within(0.1).Percent);
        Assert.That(table[0]["top.uz"], Is.EqualTo(Rows("out/top-25/job.results.csv")[^1]["top.uz"]));

        // Once the members are others, the table has none of the old results.
        Put("job.toml", Pressed.Changed(("young = 210000", "young = 70000")) + Sweep);
        Scha("run @job.toml --prune").Succeeded();
        Assert.That(Rows("out/family.csv")[0].Cells.Keys, Does.Not.Contain("interface.force"));
        Assert.That(
            Directory.GetFiles(At("out"), "job.*", SearchOption.AllDirectories).Where(path => !path.Contains(".scha")),
            Has.Exactly(2).Items
        );
    }

    [Test]
    public void A_member_that_is_not_solved_has_no_final_results_and_fails_the_run()
    {
        Build(Pressed + Sweep);
        Calculix.Solve(At("out/top-25/job.inp"));

        Outcome read = Scha("results @job.toml");

        ResultRow[] table = Rows("out/family.csv");
        Assert.That(read.Status, Is.EqualTo(1));
        Assert.That(
            table.Select(row => (row.Cells["solution"], row.Cells["top.fz"])),
            Is.EqualTo(new[] { ("solved", "-400"), ("failed", "") })
        );
        Assert.That(table[1].Cells["message"], Does.Contain("job.dat does not exist"));
        Assert.That(Scha("run @job.toml --gather --solve").Status, Is.EqualTo(1));
        Assert.That(Scha("run @job.toml --solve --shard 2/2").Succeeded(), Does.Contain("1 solved"));
        Assert.That(Scha("run @job.toml --gather --solve").Succeeded(), Does.Contain("0 solved, 2 up to date"));
    }

    [Test]
    public void Solvers_share_the_cores_as_far_as_the_memory_allows()
    {
        Assert.That(SolverBudget.For([5000, 5000, 5000], null, cores: 8, memoryBytes: 16L << 30), Is.EqualTo(new SolverBudget(3, 2)));
        Assert.That(SolverBudget.For([5000, 120_000, 5000], null, cores: 8, memoryBytes: 16L << 30), Is.EqualTo(new SolverBudget(2, 4)));
        Assert.That(SolverBudget.For([1_000_000, 5000], null, cores: 8, memoryBytes: 16L << 30), Is.EqualTo(new SolverBudget(1, 8)));
    }
}

namespace SchaMeshing.Tests;

public class StaleFileTests : FamilyFixture
{
    [Test]
    public void Dropped_members_and_formats_are_named_and_pruned_but_not_the_users_files_or_edits()
    {
        Run(ThreeSeeds);
        Put("out/seed-2/job.frd", "solved");
        Put("out/seed-2/spooles.out", "");
        Put("out/seed-3/notes.txt", "mine");
        Put("out/seed-3/job.dat", "solved from my deck");
        File.AppendAllText(At("out/seed-3/job.inp"), "** mine\n");
        string fewer = ThreeSeeds.Changed(("[1, 2, 3]", "[1, 4]"), (", \"vtu\"", ""));
        string[] ours = ["seed-1/job.vtu", "seed-2/job.frd", "seed-2/job.inp", "seed-2/job.vtu", "seed-3/job.vtu"];
        string[] edited = ["seed-3/job.dat", "seed-3/job.inp"];

        FamilyRun named = Run(fewer);
        Assert.That(named.Built, Is.EqualTo(1));
        Assert.That(named.Stale, Is.EquivalentTo(ours.Concat(edited)));
        foreach (string file in named.Stale)
            Assert.That(named.Error, Does.Contain(file));

        FamilyRun pruned = Run(fewer, "--prune");
        Assert.That(pruned.Pruned, Is.EqualTo(ours));
        Assert.That(pruned.Stale, Is.EqualTo(edited));
        Assert.That(At("out/seed-2"), Does.Not.Exist);

        Assert.That(Run(fewer, "--gather --prune --force").Stale, Is.Empty);
        Assert.That(OutputFiles(), Is.EqualTo(new[] { "seed-1/job.inp", "seed-3/notes.txt", "seed-4/job.inp" }));
    }

    [Test]
    public void The_decks_of_members_that_fail_now_are_stale_until_the_job_is_as_before()
    {
        Run(ThreeSeeds);
        string failing = ThreeSeeds.Changed(("z=max", "type=torus"));

        FamilyRun failed = Run(failing);
        Assert.That(failed.Stale, Is.EqualTo(OutputFiles()));
        Assert.That(failed.Error.Split('\n').Count(line => line.StartsWith("error:", StringComparison.Ordinal)), Is.EqualTo(1));

        FamilyRun back = Run(ThreeSeeds);
        Assert.That((back.Built, back.Stale.Length), Is.EqualTo((0, 0)));

        Run(failing, "--prune");
        Assert.That(OutputFiles(), Is.Empty);
        Assert.That(Column("status"), Is.All.EqualTo("failed"));
    }

    [Test]
    public void So_are_those_of_members_that_fail_by_a_limit_alone()
    {
        Run(ThreeSeeds);
        Put("out/seed-1/job.frd", "solved");

        Assert.That(Run(ThreeSeeds + "[mesh]\nmax_elements = 10").Stale, Is.EqualTo(OutputFiles()));
    }

    [TestCase(true)]
    [TestCase(false)]
    public void The_results_of_an_edited_deck_are_stale_once_it_is_removed_or_ours_is_put_back(bool isRemoved)
    {
        Run(ThreeSeeds);
        Put("out/seed-1/job.frd", "of the edited deck");
        if (isRemoved)
            File.Delete(At("out/seed-1/job.inp"));
        else
            File.SetLastWriteTimeUtc(At("out/seed-1/job.inp"), DateTime.UtcNow.AddMinutes(1));

        FamilyRun run = Run(ThreeSeeds, "--prune");

        Assert.That(run.Stale, Is.EqualTo(new[] { "seed-1/job.frd" }));
        Assert.That(run.Pruned, Is.Empty, "it may be work done by hand");
    }

    [Test]
    public void A_solver_that_outlasts_its_deck_leaves_stale_results()
    {
        Run(ThreeSeeds);
        Put("out/seed-1/job.12d", "");
        Put("out/seed-1/job.cvg", "1");
        string changed = ThreeSeeds.Changed(("rms = 0.02", "rms = 0.03"));
        Run(changed);

        Put("out/seed-1/job.cvg", "1 2");
        Put("out/seed-1/job.frd", "of the old deck");

        Assert.That(Run(changed).Stale, Is.EqualTo(new[] { "seed-1/job.12d", "seed-1/job.cvg", "seed-1/job.frd" }));
    }

    [Test]
    public void A_key_that_ends_like_an_earlier_one_does_not_take_its_folder()
    {
        Run(Small + "[sweep]\n\"body.block.max_size\" = [2]");

        FamilyRun run = Run(Small + "[sweep]\n\"mesh.max_size\" = [2]");

        Assert.That(Column("member").Single(), Does.StartWith("max_size-2_"));
        Assert.That(run.Stale, Does.Contain("max_size-2/job.inp"));
    }

    [Test]
    public void A_solvers_results_are_stale_once_their_deck_is_replaced_and_until_it_is_solved_again()
    {
        Run(ThreeSeeds);
        foreach (string file in new[] { "seed-1/job.frd", "seed-1/job.sta", "seed-2/job.frd", "seed-2/job.sta" })
            Put("out/" + file, "first");
        Assert.That(Run(ThreeSeeds, "--force").Stale, Is.Empty);
        string rougher = ThreeSeeds.Changed(("0.02", "0.03"));
        Assert.That(Run(rougher).Stale, Has.Length.EqualTo(4));

        // One member is solved again, which leaves one result as it was. The other's get new times, as in a copy.
        Put("out/seed-1/job.frd", "second");
        foreach (string file in new[] { "seed-1/job.sta", "seed-2/job.frd", "seed-2/job.sta" })
            File.SetLastWriteTimeUtc(At("out/" + file), DateTime.UtcNow.AddMinutes(1));

        Assert.That(Run(rougher, "--prune").Pruned, Is.EqualTo(new[] { "seed-2/job.frd", "seed-2/job.sta" }));
    }

    [Test]
    public void Removing_the_sweep_leaves_its_members_and_table_stale_and_adding_one_the_lone_deck()
    {
        Run(ThreeSeeds);
        string[] family = OutputFiles();

        Assert.That(Run(Small).Stale, Is.EquivalentTo(family.Append("family.csv")));
        Run(Small, "--prune");
        Assert.That(
            Directory.GetFileSystemEntries(At("out")).Select(Path.GetFileName),
            Is.EquivalentTo(new[] { ".scha", "job.inp", "job.vtu" })
        );
        Assert.That(Run(ThreeSeeds, "--gather").Stale, Is.EqualTo(new[] { "job.inp", "job.vtu" }));
    }

    [Test]
    public void Two_jobs_in_one_folder_keep_their_own_tables_and_files()
    {
        Run(ThreeSeeds, name: "a.toml");
        string table = File.ReadAllText(At("out/family.csv"));

        FamilyRun second = Run(ThreeSeeds.Changed(("[1, 2, 3]", "[3, 4]")), "--prune", "a.b.toml");
        FamilyRun first = Run(ThreeSeeds, "--prune", "a.toml");

        Assert.That(second.Error, Does.Contain("a.b.family.csv"));
        Assert.That(Column("member", "out/a.b.family.csv"), Is.EqualTo(new[] { "seed-3", "seed-4" }));
        Assert.That(File.ReadAllText(At("out/family.csv")), Is.EqualTo(table));
        Assert.That((first.Built, first.Pruned.Length, second.Pruned.Length), Is.EqualTo((0, 0, 0)));
        Assert.That(OutputFiles(), Has.Length.EqualTo(10));
    }

    [Test]
    public void Another_job_file_of_the_same_name_is_refused_while_the_first_is_there()
    {
        Run(ThreeSeeds, "--gather");
        Directory.CreateDirectory(At("other"));
        string other = ThreeSeeds.Changed(("[output]", "[output]\ndirectory = \"../out\""));

        FamilyRun refused = Run(other, name: "other/job.toml");
        File.Delete(At("job.toml"));

        Assert.That(refused.Status, Is.EqualTo(2));
        Assert.That(refused.Error, Does.Contain(At("job.toml")));
        Assert.That(Run(other, "--gather", "other/job.toml").Error, Is.Empty);
    }

    [Test]
    public void A_file_of_the_users_that_has_the_tables_name_is_left_alone()
    {
        Directory.CreateDirectory(At("out"));
        Put("out/family.csv", "father,mother\n");

        Run(ThreeSeeds, "--gather");

        Assert.That(File.ReadAllText(At("out/family.csv")), Is.EqualTo("father,mother\n"));
        Assert.That(Table("out/job.family.csv"), Has.Length.EqualTo(3));
    }
}

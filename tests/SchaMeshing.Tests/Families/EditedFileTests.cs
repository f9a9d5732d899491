namespace SchaMeshing.Tests;

public class EditedFileTests : FamilyFixture
{
    private const string Deck = "out/seed-2/job.inp";
    private const string Edit = "** my own step\n";

    [Test]
    public void An_edited_deck_is_named_and_kept_until_a_run_is_forced()
    {
        Run(ThreeSeeds);
        File.AppendAllText(At(Deck), Edit);

        FamilyRun again = Run(ThreeSeeds);
        Assert.That((again.Status, again.Built, (int)again.Json["up_to_date"]!), Is.EqualTo((0, 0, 2)));
        Assert.That(again.Error, Does.Contain($"warning: {At(Deck)} was changed by hand"));
        Assert.That(Column("status"), Is.EqualTo(new[] { "done", "changed", "done" }));
        Assert.That(Column("message")[1], Does.Contain("job.inp was changed"));

        // A further format is written beside it.
        Assert.That(Run(ThreeSeeds.Changed(("\"vtu\"", "\"vtu\", \"msh\"")), "--prune").Status, Is.Zero);
        Assert.That(At("out/seed-2/job.msh"), Does.Exist);

        // Other values cannot be built there.
        string rougher = ThreeSeeds.Changed(("0.02", "0.03"));
        FamilyRun blocked = Run(rougher, "--prune");
        Assert.That((blocked.Status, blocked.Built), Is.EqualTo((1, 2)));
        Assert.That(Column("status"), Is.EqualTo(new[] { "done", "pending", "done" }));
        Assert.That(Run(rougher, "--check").Status, Is.EqualTo(2));
        Assert.That(File.ReadAllText(At(Deck)), Does.EndWith(Edit));

        Assert.That(Run(rougher, "--force").Error, Does.Contain($"{At(Deck)} had been changed"));
        Assert.That(Column("status"), Is.All.EqualTo("done"));
        Assert.That(File.ReadAllText(At(Deck)), Does.Not.Contain(Edit));
    }

    [Test]
    public void Damage_that_keeps_the_length_and_the_time_is_noticed_even_without_Gmsh()
    {
        Run(ThreeSeeds);
        DateTime written = File.GetLastWriteTimeUtc(At(Deck));
        byte[] bytes = File.ReadAllBytes(At(Deck));
        bytes.AsSpan(2000, 4096).Clear();
        File.SetLastWriteTimeUtc(Put(Deck, bytes), written);

        Assert.That(Run(ThreeSeeds).Changed, Is.EqualTo(new[] { "seed-2/job.inp" }));
        File.Delete(At("out/family.csv"));
        Tools.Run(Tools.Scha, ["run", "job.toml", "--gather"], Folder, (Gmsh.GmshLibrary.Variable, At("none.so"))).Succeeded();
        Assert.That(Column("status"), Is.EqualTo(new[] { "done", "changed", "done" }));
    }

    [Test]
    public void The_edited_deck_of_a_job_without_a_sweep_is_kept_too()
    {
        Run(Small);
        File.AppendAllText(At("out/job.inp"), Edit);

        FamilyRun again = Run(Small);
        FamilyRun changed = Run(Small.Changed(("0.02", "0.03")));

        Assert.That((again.Status, changed.Status), Is.EqualTo((0, 2)));
        Assert.That(again.Changed, Is.EqualTo(new[] { "job.inp" }));
        Assert.That(changed.Error, Does.Contain("job.inp was changed by hand").And.Contain("--force"));
        Assert.That(File.ReadAllText(At("out/job.inp")), Does.EndWith(Edit));
    }

    [Test]
    public void Without_their_records_files_are_set_aside_unless_they_are_what_would_be_written()
    {
        Run(ThreeSeeds);
        string[] before = OutputFiles();
        File.AppendAllText(At(Deck), Edit);
        Directory.Delete(At("out/.scha"), recursive: true);

        FamilyRun again = Run(ThreeSeeds);

        Assert.That(OutputFiles().Except(before), Is.EqualTo(new[] { "seed-2/job.kept.inp" }));
        Assert.That(File.ReadAllText(At("out/seed-2/job.kept.inp")), Does.EndWith(Edit));
        Assert.That(again.Error, Does.Contain("job.kept.inp"));
        Assert.That(Column("status"), Is.All.EqualTo("done"));
    }

    [Test]
    public void An_edited_table_is_set_aside_and_written_anew()
    {
        Run(ThreeSeeds, "--gather");
        File.AppendAllText(At("out/family.csv"), "my sum\n");

        FamilyRun again = Run(ThreeSeeds, "--gather");

        Assert.That(File.ReadAllText(At("out/family.kept.csv")), Does.EndWith("my sum\n"));
        Assert.That(again.Error, Does.Contain("family.kept.csv"));
        Assert.That(Table(), Has.Length.EqualTo(3));
    }

    [Test]
    public void An_edit_that_is_made_during_the_meshing_is_kept()
    {
        Run(Small);
        Put("job.toml", Small.Changed(("0.02", "0.03")));
        var editing = new OnProgress(() => File.AppendAllText(At("out/job.inp"), Edit));

        InputException error = Assert.Throws<InputException>(() => Job.Load(At("job.toml")).Run(progress: editing))!;

        Assert.That(error.Diagnostic.Code, Is.EqualTo(DiagnosticCode.FileChanged));
        Assert.That(File.ReadAllText(At("out/job.inp")), Does.EndWith(Edit));
    }
}

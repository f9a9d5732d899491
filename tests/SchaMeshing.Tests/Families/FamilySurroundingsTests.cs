namespace SchaMeshing.Tests;

public class FamilySurroundingsTests : FamilyFixture
{
    [TestCase("TMPDIR", ""), TestCase("TMPDIR", "--check"), TestCase(Gmsh.GmshLibrary.Variable, "")]
    public void A_fault_that_would_stop_every_member_is_reported_once(string variable, string option)
    {
        Put("job.toml", ThreeSeeds);

        Outcome outcome = Tools.Run(Tools.Scha, Words($"run job.toml {option}"), Folder, (variable, At("nowhere")));

        Assert.That(outcome.Status, Is.EqualTo(1));
        Assert.That(outcome.Error.Trim().Split('\n'), Has.Length.EqualTo(1).And.All.Contains(At("nowhere")));
    }

    [Test]
    public void An_output_folder_that_cannot_be_made_is_reported_once()
    {
        Put("out", "a file");

        FamilyRun run = Run(ThreeSeeds);

        Assert.That(run.Error.Trim().Split('\n'), Has.Length.EqualTo(1).And.All.Contains(At("out")));
    }

    [Test]
    public void A_members_own_folder_that_cannot_be_made_stops_no_other()
    {
        Directory.CreateDirectory(At("out"));
        Put("out/seed-2", "a file");

        Run(ThreeSeeds);

        Assert.That(Column("status"), Is.EqualTo(new[] { "done", "failed", "done" }));
    }

    [Test]
    public void A_part_that_has_the_name_of_an_output_is_not_replaced_even_by_force()
    {
        Directory.CreateDirectory(At("out"));
        const string part =
            "solid cad\nfacet normal 0 0 1\nouter loop\nvertex 0 0 0\nvertex 1 0 0\nvertex 0 1 0\nendloop\nendfacet\nendsolid\n";
        Put("out/job.stl", part);

        FamilyRun run = Run(Small.Changed(("vtu", "stl")), "--force");

        Assert.That(run.Status, Is.EqualTo(2));
        Assert.That(File.ReadAllText(At("out/job.stl")), Is.EqualTo(part));
    }
}

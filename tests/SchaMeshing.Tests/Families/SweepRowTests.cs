namespace SchaMeshing.Tests;

/// <summary>Names and rows need no mesh, so these tests mostly gather.</summary>
public class SweepRowTests : FamilyFixture
{
    private const string FromRows = Small + "[sweep]\nrows = \"rows.csv\"\n";

    private FamilyRun Gather(string table)
    {
        Put("rows.csv", table);
        return Run(FromRows, "--gather");
    }

    private Dictionary<string, string> SeedsByFolder(params IEnumerable<string> rows)
    {
        Gather("name,face.joint.seed\n" + string.Join('\n', rows));
        return Table().ToDictionary(row => row["member"], row => row["face.joint.seed"]);
    }

    [Test]
    public void Names_in_any_script_are_kept_and_no_folder_depends_on_the_order()
    {
        string[] rows =
        [
            "plain,1",
            "шлиф,2",
            "粗糙,3",
            "#7 coarse,4",
            "a b,5",
            "a_b,6",
            "a/b,7",
            "Up,8",
            "up,9",
            "???,10",
            "NUL,11",
            new string('ж', 90) + ",12",
        ];

        Dictionary<string, string> seeds = SeedsByFolder(rows);

        Assert.That(SeedsByFolder(rows.Reverse()), Is.EquivalentTo(seeds));
        Assert.That(seeds.Keys.Take(4), Is.EqualTo(new[] { "plain", "шлиф", "粗糙", "7_coarse" }));
        Assert.That(seeds["a_b"], Is.EqualTo("6"));
        Assert.That(seeds.Keys.Distinct(StringComparer.OrdinalIgnoreCase).Count(), Is.EqualTo(rows.Length));
        Assert.That(seeds.Keys, Has.None.EqualTo("NUL"));
        Assert.That(seeds.Keys.Select(System.Text.Encoding.UTF8.GetByteCount), Is.All.LessThanOrEqualTo(80));
        Assert.That(Column("name"), Does.Contain("#7 coarse"));
    }

    [Test]
    public void A_name_that_several_members_have_gets_their_values_whatever_comes_first()
    {
        Put("rows.csv", "name,face.joint.rotate\nfine,5\n");
        Run(FromRows + "\"face.joint.seed\" = [2, 1]", "--gather");
        Assert.That(Column("member"), Is.EqualTo(new[] { "fine_rotate-5_seed-2", "fine_rotate-5_seed-1" }));
    }

    [Test]
    public void A_folder_is_never_given_to_other_values_that_are_spelt_alike()
    {
        Put("rows.csv", "name,face.joint.seed\nRa<1,1\n");
        Run(FromRows);

        Assert.That(SeedsByFolder("Ra>1,2").Keys, Has.None.EqualTo("Ra_1"));
        Assert.That(SeedsByFolder("Ra>1,2", "Ra<1,1")["Ra_1"], Is.EqualTo("1"));
    }

    [Test]
    public void Remarks_are_carried_into_the_table_and_change_no_member()
    {
        const string table = "face.joint.seed,Sample No.,status,note\n1,\"A, left\",worn,[sic\n2,B,,=1+1\n3\n";
        Put("rows.csv", table);
        FamilyRun first = Run(FromRows);

        Assert.That(Column("member"), Is.EqualTo(new[] { "seed-1", "seed-2", "seed-3" }));
        Assert.That(Column("Sample No."), Is.EqualTo(new[] { "A, left", "B", "" }));
        Assert.That(Column("sweep.status"), Is.EqualTo(new[] { "worn", "", "" }));
        Assert.That(Column("note"), Is.EqualTo(new[] { "[sic", "'=1+1", "" }));
        Assert.That(first.Error, Does.Contain("\"note\" is no job key"));

        Gather(table.Changed(("worn", "new")));
        Assert.That((Column("status")[0], Column("sweep.status")[0]), Is.EqualTo(("done", "new")));
    }

    [TestCase("name,face.joint.seed\na,1\n# b,2\n", "warning: .*line 3 is left out")]
    [TestCase("face.joint.seed,name\n1,a\n#2,b\n", "warning: .*line 3 is left out")]
    [TestCase("Study of May\nname,face.joint.seed\na,1\n#later\n", "note: .*lines 1, 4 are left out")]
    [TestCase("face.joint.seed,note\n1,\"open\n2,shut\"\n", "warning: .*line 2: .*several lines")]
    [TestCase("face.joint.seed,rms\n1,0.5\n", "warning: .*\"rms\" is no job key")]
    public void What_makes_no_member_or_no_value_is_named(string table, string message)
    {
        Assert.That(Gather(table).Error, Does.Match(message));
        Assert.That(Table(), Has.Length.EqualTo(1));
    }

    [TestCase("face.joint.seed,fcae.joint.rms\n1,0.5\n", "Did you mean face?")]
    [TestCase("face.joint.seed,joint.rms\n1,0.5\n", "\"joint.rms\" begins with no table")]
    [TestCase("face.joint.seed,note\n1,\"open\n2,b\n", "line 2: a quote opens")]
    public void A_misspelt_key_and_an_open_quote_are_refused(string table, string message)
    {
        FamilyRun run = Gather(table);
        Assert.That(run.Status, Is.EqualTo(2));
        Assert.That(run.Error, Does.Contain(message));
    }
}

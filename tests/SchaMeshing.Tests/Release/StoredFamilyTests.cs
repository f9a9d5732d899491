using System.Collections.Concurrent;
using System.Text.Json.Nodes;

namespace SchaMeshing.Tests;

/// <summary>
/// Families that release 0.1.0 built open whole. Their results have been corrected since, so each member is built again, once.
/// Each job's output folder has the job's name.
/// </summary>
public class StoredFamilyTests : Pinned
{
    private const string FailedMember = "failing";

    /// <summary>The others have a stretched face, a mismatch and a direction, whose heights have been corrected.</summary>
    private static readonly string[] JobsWithSameNodes = ["contact", "round"];
    private static readonly string[] JobNames = [.. JobsWithSameNodes, "bonded", "mated", "region"];

    private static readonly ConcurrentDictionary<string, Lazy<Dictionary<string, byte[]>>> BuiltFolders = new();

    private static string Stored => Tools.InTests("Fixtures/family-0.1.0");

    [SetUp]
    public void CopyTheStoredFolder()
    {
        // The records hold Gmsh's version.
        SkipUnlessGmshIsTheReleases();
        foreach (string path in Directory.GetFiles(Stored, "*", SearchOption.AllDirectories))
        {
            string copy = At(Path.GetRelativePath(Stored, path));
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.Copy(path, copy);
        }
    }

    [TestCaseSource(nameof(JobNames))]
    public void A_run_builds_each_stored_member_once(string job)
    {
        int stored = Directory.GetFiles(At(job), "*.inp", SearchOption.AllDirectories).Length;

        Assert.That(Rebuilt(Run(job)), Has.Length.EqualTo(stored));
        Dictionary<string, string> built = Jobs.Hashes(At(job));
        Assert.That(Rebuilt(Run(job)), Is.Empty);
        Assert.That(Jobs.Hashes(At(job)), Is.EquivalentTo(built));
    }

    [Test]
    public void A_stored_file_of_another_length_is_kept_and_the_other_members_are_built()
    {
        File.AppendAllText(At("contact/low/contact.inp"), "** mine\n");
        Put("contact/high/contact.frd", "solved");

        Outcome outcome = Scha("run @contact.toml --json");

        JsonNode[] members = [.. JsonNode.Parse(outcome.Output)!["members"]!.AsArray().Select(member => member!)];
        Assert.That(Rebuilt(members), Is.EquivalentTo(new[] { "high", "alone" }));
        Assert.That(File.ReadAllText(At("contact/low/contact.inp")), Does.EndWith("** mine\n"));
        Assert.That(outcome.Error, Does.Contain("low/contact.inp was changed by hand").And.Contain("high/contact.frd is stale"));
        Assert.That(Directory.GetFiles(At("contact")), Is.EqualTo(new[] { At("contact/family.csv") }));
    }

    [Test]
    public void Stored_members_and_formats_that_the_job_has_dropped_are_pruned()
    {
        Edit("mated.toml", "[-3, 4]", "[4]");
        Edit("mated.toml", ", \"msh\"", "");

        Run("mated", "--prune");

        Assert.That(Jobs.Hashes(At("mated")).Keys, Is.EqualTo(new[] { "seed-4/mated.inp" }));
    }

    [Test]
    public void A_stored_table_stays_with_its_job_when_another_comes_first()
    {
        string table = File.ReadAllText(At("round/family.csv"));
        File.Copy(At("round.toml"), At("other.toml"));

        Run("other", "--gather");
        Assert.That(File.ReadAllText(At("round/family.csv")), Is.EqualTo(table));
        Run("round", "--gather");

        Assert.That(Directory.GetFiles(At("round")).Select(Path.GetFileName), Is.EquivalentTo(new[] { "family.csv", "other.family.csv" }));
    }

    [Test]
    public void A_run_tries_the_failed_member_again()
    {
        JsonNode failed = Run("contact").Single(member => NameOf(member) == FailedMember);

        Assert.That((bool)failed["built"]!, Is.True);
        Assert.That((string?)failed["status"], Is.EqualTo("failed"));
    }

    [TestCase("bonded"), TestCase("region"), TestCase("round")]
    public void Gathering_gives_a_table_with_every_stored_column(string job)
    {
        string table = At($"{job}/family.csv");
        string[] stored = File.ReadLines(table).First().Split(',');
        BringUpToDate(job);
        string built = File.ReadAllText(table);
        File.Delete(table);

        Run(job, "--gather");

        Assert.That(File.ReadAllText(table), Is.EqualTo(built));
        Assert.That(File.ReadLines(table).First().Split(','), Is.SupersetOf(stored));
    }

    [TestCase("high", "high,20um", "high,25um")]
    [TestCase("alone", "alone,15um", "alone,25um")]
    public void A_changed_value_rebuilds_just_that_member(string member, string before, string after)
    {
        BringUpToDate("contact");
        Dictionary<string, string> stored = Jobs.Hashes(At("contact"));
        Edit("contact.csv", before, after);

        JsonNode[] members = Run("contact");

        Assert.That(Rebuilt(members), Is.EqualTo(new[] { member }));
        IEnumerable<string> changed = Jobs.Hashes(At("contact")).Except(stored).Select(file => file.Key);
        Assert.That(changed, Is.EqualTo(new[] { Path.Combine(member, "contact.inp") }));
    }

    [TestCase("contact", "unit = \"mm\"", "unit = \"cm\"")]
    [TestCase("contact", "box = [3, 3, 2]", "box = [3, 3, 2.5]")]
    [TestCase("contact", "young = 70000", "young = 70001")]
    [TestCase("contact", "poisson = 0.33", "poisson = 0.34")]
    [TestCase("contact", "[180, 0, 30]", "[180, 0, 31]")]
    [TestCase("contact", "[0.2, 1.9, 4]", "[0.2, 1.9, 5]")]
    [TestCase("contact", "max_size = 2", "max_size = 1")]
    [TestCase("contact", "indices = [2, 3]", "indices = [3, 3]")]
    [TestCase("contact", "origin = [1, 2, 2]", "origin = [1, 1, 2]")]
    [TestCase("contact", "rotate = 15", "rotate = 16")]
    [TestCase("contact", "fade = 0", "")]
    [TestCase("contact", "growth = 0.9", "")]
    [TestCase("contact", "normal=-z and type=plane", "id=1")]
    [TestCase("contact", "contact.interface", "contact.other")]
    [TestCase("contact", "friction = 0.2", "")]
    [TestCase("contact", "gap = \"1um\"", "")]
    [TestCase("contact", "penalty = 1e6", "")]
    [TestCase("contact", "fix = [\"base\"]", "")]
    [TestCase("contact", "x = 0.01, y = 0", "x = 0.01")]
    [TestCase("contact", "top = 20", "top = 21")]
    [TestCase("contact", "increments = 3", "")]
    [TestCase("contact", "order = 1", "")]
    [TestCase("contact", "growth = 0.8", "")]
    [TestCase("contact", "max_size = 3", "")]
    [TestCase("contact", "calculix", "abaqus")]
    [TestCase("mated", "donor_unit = \"mm\"", "donor_unit = \"cm\"")]
    [TestCase("mated", "solids = [2]", "")]
    [TestCase("mated", "hurst = 0.7", "hurst = 0.8")]
    [TestCase("mated", "rms_slope = 0.05", "rms_slope = 0.06")]
    [TestCase("mated", "mismatch = 3000", "")]
    [TestCase("mated", "size = 1000", "")]
    [TestCase("mated", "[2000, 5000]", "[2000, 6000]")]
    [TestCase("mated", "roll_off = 4000", "")]
    [TestCase("mated", "keep_direction = true", "")]
    [TestCase("mated", "element_type = \"C3D4H\"", "")]
    [TestCase("mated", "msh_version = \"2.2\"", "")]
    [TestCase("bonded", "channels = \"xyz\"", "")]
    [TestCase("bonded", "bonded = true", "")]
    [TestCase("region", "seed = 7", "")]
    [TestCase("region", "direction = \"0,0.1,1\"", "")]
    [TestCase("round", "height = 1", "height = 2")]
    [TestCase("round", "sphere = { radius = 1 }", "sphere = { radius = 2 }")]
    public void A_changed_key_leaves_no_member_up_to_date(string job, string before, string after)
    {
        BringUpToDate(job);
        Edit($"{job}.toml", before, after);

        Assert.That(Statuses(Run(job, "--gather")), Is.All.EqualTo("pending"));
    }

    [TestCase("contact", "patch.scha.json", "0, 12, 0", "0, 13, 0")]
    [TestCase("region", "block.obj", " 0.2\n", " 0.4\n")]
    public void A_changed_input_file_leaves_no_member_up_to_date(string job, string file, string before, string after)
    {
        BringUpToDate(job);
        Edit(file, before, after);

        Assert.That(Statuses(Run(job, "--gather")), Is.All.EqualTo("pending"));
    }

    [TestCase("contact", "timeout = 600", "timeout = 60")]
    [TestCase("contact", "max_elements = 100000", "")]
    [TestCase("contact", "gap = \"1um\"", "gap = 0.001 # The same length.")]
    [TestCase("mated", "max_file_size = 5", "")]
    public void A_changed_limit_or_spelling_leaves_every_member_up_to_date(string job, string before, string after)
    {
        BringUpToDate(job);
        Edit($"{job}.toml", before, after);

        Assert.That(Statuses(Run(job, "--gather")), Has.None.EqualTo("pending"));
    }

    [TestCaseSource(nameof(JobsWithSameNodes))]
    public void A_forced_run_gives_the_stored_nodes_and_elements(string job)
    {
        SkipUnlessMeshesAreTheReleases();
        if (job == "round")
            SkipUnlessRoundingIsTheReleases();

        string[] rebuilt = Rebuilt(Run(job, "--force --jobs 1"));

        Assert.That(
            rebuilt,
            Has.Length.EqualTo(Directory.GetFiles(Path.Combine(Stored, job), "*.inp", SearchOption.AllDirectories).Length)
        );
        foreach (string member in rebuilt)
        {
            string deck = Path.Combine(job, member, $"{job}.inp");
            var stored = new InpMesh(Path.Combine(Stored, deck));
            var fresh = new InpMesh(At(deck));
            Assert.That(fresh.Topology, Is.EqualTo(stored.Topology), Advice);
            Assert.That(fresh.Nodes, Has.Length.EqualTo(stored.Nodes.Length), Advice);

            // The heights are about a hundredth of the model's extent.
            double height = stored.Nodes.Max(node => node.Length) / 100;
            double furthestMove = fresh.Nodes.Zip(stored.Nodes, (now, then) => (now - then).Length).Max();
            Assert.That(furthestMove, Is.LessThan(Tolerance * height), Advice);
        }
    }

    private static string NameOf(JsonNode member) => (string)member["name"]!;

    private static string[] Statuses(JsonNode[] members) => [.. members.Select(member => (string)member["status"]!)];

    /// <summary>The members that were built, but for the one that fails on every run.</summary>
    private static string[] Rebuilt(JsonNode[] members) =>
        [.. members.Where(member => (bool)member["built"]!).Select(NameOf).Where(name => name != FailedMember)];

    /// <summary>Each job is run once, and the other tests get a copy of its folder, as a user who moved it would.</summary>
    private void BringUpToDate(string job)
    {
        Dictionary<string, byte[]> Build()
        {
            Run(job, "--jobs 1");
            string[] paths = Directory.GetFiles(At(job), "*", SearchOption.AllDirectories);
            return paths.ToDictionary(path => Path.GetRelativePath(Folder, path), File.ReadAllBytes);
        }

        foreach ((string path, byte[] bytes) in BuiltFolders.GetOrAdd(job, _ => new(Build)).Value)
            Put(path, bytes);
    }

    private void Edit(string file, string before, string after) => Put(file, File.ReadAllText(At(file)).Changed((before, after)));

    /// <summary>Returns the members. The exit status may be 1, for one that failed or is pending.</summary>
    private JsonNode[] Run(string job, string options = "")
    {
        Outcome outcome = Scha($"run @{job}.toml --json {options}");
        Assert.That(outcome.Status, Is.AnyOf(0, 1), outcome.Error);
        JsonArray members = JsonNode.Parse(outcome.Output)!["members"]!.AsArray();
        Assert.That(members, Is.Not.Empty);
        return [.. members.Select(member => member!)];
    }
}

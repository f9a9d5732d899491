using System.Diagnostics;
using System.Text.Json.Nodes;

namespace SchaMeshing.Tests;

/// <summary>
/// Random histories of one folder: edits to the job, changes to inputs and outputs, kills and resumes. The reference is a fresh
/// run of the same job in an empty folder.
/// </summary>
public class RandomHistoryTests : FamilyFixture
{
    private const int Rounds = 7;
    private const int ChangesPerRound = 2;

    /// <summary>About as many as a run of a few members causes.</summary>
    private const int MostFileEvents = 80;

    /// <summary>What was edited by hand holds one of these, until a run is forced or the test itself removes the file.</summary>
    private readonly HashSet<string> marks = [];
    private readonly Dictionary<string, Dictionary<string, string>> freshRuns = [];

    private Random random = new(0);
    private int[] seeds = [1, 2, 3];
    private string[] formats = ["inp", "vtu"];
    private double rms = 0.02;
    private double height = 1;
    private string select = "z=max";
    private bool isSwept = true;

    private string JobText =>
        Small.Changed(
            ("box = [3, 3, 1]", "donor = \"part.stl\""),
            ("0.02", rms.Text()),
            ("z=max", select),
            ("\"inp\", \"vtu\"", string.Join(", ", formats.Select(format => $"\"{format}\"")))
        ) + (isSwept ? $"[sweep]\n\"face.joint.seed\" = [{string.Join(", ", seeds)}]\n" : "");

    [Test]
    public void Done_members_are_as_in_a_fresh_run_and_no_edit_is_lost([Values(1, 2)] int seed) => Play(seed);

    [Test, Category("Validation")]
    public void So_it_is_for_more_seeds([Range(3, 30)] int seed) => Play(seed);

    private T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];

    private void Play(int seed)
    {
        random = new Random(seed);
        SaveInputs();
        RunToTheEnd("");
        for (int round = 0; round < Rounds; round++)
        {
            for (int i = 0; i < ChangesPerRound; i++)
                Pick<Action>(ChangeJob, ChangeJob, EditOutput, EditOutput, RemoveOutput)();
            SaveInputs();
            if (random.Next(2) == 0)
                RunAndKill();
            RunToTheEnd(Pick("", "", "--jobs 1", "--prune", "--prune", "--force"));
        }
    }

    private void ChangeJob() =>
        Pick<Action>(
            () => seeds = Pick<int[]>([1, 2, 3], [3, 1], [2, 4, 1]),
            () => formats = Pick<string[]>(["inp"], ["vtu", "inp"], ["msh", "inp"]),
            () => rms = Pick(0.02, 0.03),
            () => height = Pick(1, 1.5),
            () => select = Pick("z=max", "z=max", "type=torus"),
            () => isSwept = random.Next(3) > 0
        )();

    private void SaveInputs()
    {
        Put("job.toml", JobText);
        Stl("part.stl", Shapes.Box(3, 3, height));
    }

    private string[] Outputs() => [.. Directory.GetFiles(At("out"), "*", SearchOption.AllDirectories).Order(StringComparer.Ordinal)];

    private string[] VisibleOutputs() => [.. Outputs().Where(path => !path.Contains("/.scha", StringComparison.Ordinal))];

    /// <summary>Either adds a line, or writes over some bytes and keeps the length and the time.</summary>
    private void EditOutput()
    {
        if (VisibleOutputs() is not { Length: > 0 } files)
            return;
        string path = Pick(files);
        string mark = $"edit{random.Next():D10}";
        DateTime time = File.GetLastWriteTimeUtc(path);
        string text = File.ReadAllText(path, System.Text.Encoding.Latin1);
        bool isInPlace = random.Next(2) == 0 && !path.EndsWith(".csv", StringComparison.Ordinal) && !marks.Any(text.Contains);
        File.WriteAllText(path, isInPlace ? text[..^mark.Length] + mark : text + mark + "\n", System.Text.Encoding.Latin1);
        File.SetLastWriteTimeUtc(path, isInPlace ? time : DateTime.UtcNow);
        marks.Add(mark);
    }

    /// <summary>A mesh, the table, or a member's record.</summary>
    private void RemoveOutput()
    {
        string[] files = [.. VisibleOutputs(), .. Outputs().Where(path => path.EndsWith(".json", StringComparison.Ordinal))];
        if (files.Length == 0)
            return;
        string path = Pick(files);
        marks.RemoveWhere(File.ReadAllText(path).Contains);
        File.Delete(path);
    }

    /// <summary>It is killed as it touches the folder, where a kill can do most harm.</summary>
    private void RunAndKill()
    {
        int eventsLeft = random.Next(MostFileEvents);
        using var enough = new ManualResetEventSlim();
        using var watcher = new FileSystemWatcher(At("out")) { IncludeSubdirectories = true };
        bool hasTouchedMember = false;
        void Count(object sender, FileSystemEventArgs change)
        {
            hasTouchedMember |= change.Name!.StartsWith("seed-", StringComparison.Ordinal);
            if (Interlocked.Decrement(ref eventsLeft) < 0)
                enough.Set();
        }
        watcher.Created += Count;
        watcher.Renamed += Count;
        watcher.Deleted += Count;
        watcher.EnableRaisingEvents = true;

        // What a killed process leaves in the temporary folder goes with the test's.
        (string, string)[] environment = [("DOTNET_EnableDiagnostics", "0"), ("TMPDIR", Directory.CreateDirectory(At("tmp")).FullName)];
        using (Process run = Process.Start(Tools.Command(Tools.Scha, ["run", "job.toml", "--quiet"], Folder, environment))!)
        {
            while (!run.HasExited && !enough.Wait(10)) { }
            run.Kill(entireProcessTree: true);
            run.WaitForExit();
        }
        watcher.EnableRaisingEvents = false;

        if (isSwept && hasTouchedMember)
            AssertTableIsTrue();
        AssertNoEditIsLost();
    }

    private void RunToTheEnd(string options)
    {
        FamilyRun run = Run(JobText, options);
        if (options == "--force")
            marks.RemoveWhere(mark => !IsKept(mark));
        AssertNoEditIsLost();
        if (!isSwept && run.Status != 0)
        {
            Assert.That(run.Error, Does.Contain(select == "z=max" ? "changed by hand" : "error:"));
            return;
        }

        // Every mesh in the folder is as in a fresh run, or is named, or is one that the test edited and a run set aside.
        Dictionary<string, string> fresh = Fresh();
        Dictionary<string, string> found = Jobs.Hashes(At("out"));
        foreach (JsonNode? member in run.Json["members"]!.AsArray())
        {
            string name = (string)member!["name"]!;
            string status = (string)member["status"]!;
            bool isEdited = member["changed_files"]!.AsArray().Count > 0;
            string expected = select == "z=max" ? "done" : "failed";
            Assert.That(status, isEdited ? Is.AnyOf("changed", "pending", "failed") : Is.EqualTo(expected), name);
            IEnumerable<string> files = status is "done" or "changed" ? formats.Select(format => Path.Combine(name, "job." + format)) : [];
            foreach (string file in files.Except(run.Changed))
                Assert.That(found[file], Is.EqualTo(fresh[file]), file);
        }
        foreach (string file in run.Changed)
            Assert.That(marks.Any(File.ReadAllText(At("out/" + file)).Contains), $"{file} is named as changed, but was not edited");
        if (isSwept)
            AssertTableIsTrue();
    }

    private void AssertTableIsTrue()
    {
        Assert.That(Column("face.joint.seed"), Is.EqualTo(seeds.Select(seed => $"{seed}")));
        Dictionary<string, string> found = Jobs.Hashes(At("out"));
        IEnumerable<string> done = Table().Where(row => row["status"] == "done").Select(row => row["member"]);
        foreach (string file in done.SelectMany(member => formats.Select(format => $"{member}/job.{format}")))
            Assert.That(found[file], Is.EqualTo(Fresh()[file]), file);
    }

    private bool IsKept(string mark) => VisibleOutputs().Any(path => File.ReadAllText(path).Contains(mark, StringComparison.Ordinal));

    private void AssertNoEditIsLost() => Assert.That(marks.Where(mark => !IsKept(mark)), Is.Empty);

    private Dictionary<string, string> Fresh()
    {
        string inputs = JobText + height.Text();
        if (freshRuns.TryGetValue(inputs, out Dictionary<string, string>? hashes))
            return hashes;
        string folder = Directory.CreateDirectory(At($"fresh{freshRuns.Count}")).FullName;
        File.Copy(At("part.stl"), Path.Combine(folder, "part.stl"));
        File.WriteAllText(Path.Combine(folder, "job.toml"), JobText);
        Scha($"run \"{folder}/job.toml\"");
        return freshRuns[inputs] = Jobs.Hashes(Path.Combine(folder, "out"));
    }
}

using System.Diagnostics;
using System.Text.Json.Nodes;

namespace SchaMeshing.Tests;

public class FamilyTests : FamilyFixture
{
    private const string Six =
        Jobs.Block + "[output]\nformats = [\"inp\", \"vtu\"]\n[sweep]\n\"face.joint.rms\" = [0.01, 0.03]\nface.joint.seed = [1, 2, 3]\n";

    private static string Elements(string inp) => File.ReadAllText(inp).Split("*ELEMENT")[1];

    [Test]
    public void Members_that_differ_in_roughness_share_the_mesh_of_the_finest_and_lie_on_their_own_surfaces()
    {
        Coefficients patch = new SelfAffineSurface
        {
            Hurst = 0.8,
            Rms = 0.04,
            Radius = 5,
            Wavelengths = new(1.2, 4),
        }.Generate();
        patch.Save(At("a.scha.json"));
        Put(
            "job.toml",
            Jobs.Block.Changed(
                ("hurst = 0.8", "roughness = \"a.scha.json\"\nfade = 0"),
                ("rms = 0.02", "[sweep]\n\"face.joint.wavelengths\" = [[3, 4], [1.2, 4]]\n\"face.joint.scale\" = [1, 2]")
            )
        );
        JobResult result = Job.Load(At("job.toml")).Run();
        Assert.That(result.Members.Select(member => Elements(member.Files[0])).Distinct().Count(), Is.EqualTo(1));
        Assert.That(Table().Select(row => (row["status"], row["mesh"])), Is.All.EqualTo(("done", "shared")));
        Assert.That(Table().Select(row => Tools.Parse(row["joint.deviation"])), Is.All.LessThan(0.05));
        Vector3d[] top =
        [
            .. File.ReadAllText(result.Members[1].Files[0])
                .Split("all_nodes\n")[1]
                .Split("\n*")[0]
                .Split('\n')
                .Select(line => line.Split(',').Select(Tools.Parse).ToArray())
                .Select(v => new Vector3d(v[1], v[2], v[3])),
        ];
        double[] exact = patch.HeightsAt([.. top.Select(p => (p.X - 3, p.Y - 3))], new() { Wavelengths = new(3, 4) });
        int onFace = File.ReadAllText(result.Members[1].Files[0]).Split("NSET=joint\n")[1].Split('*')[0].Split(',', '\n').Length - 1;
        Assert.That(top.Where((p, i) => Math.Abs(p.Z - 3 - 2 * exact[i]) < 1e-10).Count(), Is.EqualTo(onFace));
    }

    [Test]
    public void A_member_that_moving_would_spoil_is_filled_afresh_and_a_failure_stops_no_other()
    {
        Put(
            "job.toml",
            Jobs.Block.Changed(("[6, 6, 3]", "[6, 6, 6]"), ("rms = 0.02", "[sweep]\n\"face.joint.rms_slope\" = [0.1, 1.3, 40, -1]"))
        );
        Outcome outcome = Scha("run @job.toml");
        Assert.That(outcome.Status, Is.EqualTo(1));
        Assert.That(
            Table().Select(row => $"{row["status"]} {row["mesh"]}"),
            Is.EqualTo(new[] { "done shared", "done refilled", "failed ", "failed " })
        );
        Assert.That(Table()[2]["message"], Does.Contain("would fit"));
        Assert.That(outcome.Error, Does.Contain("rms_slope must be zero or more"));
    }

    [Test]
    public void A_time_out_fails_its_member_alone()
    {
        Put("job.toml", Jobs.Block + "[sweep]\n\"face.joint.size\" = [0.008, 1]");
        Assert.That(Scha("run @job.toml --timeout 8 --jobs 1").Status, Is.EqualTo(1));
        Assert.That(Table().Select(row => row["status"]), Is.EqualTo(new[] { "failed", "done" }));
        Assert.That(Table()[0]["message"], Does.Contain("--timeout"));
    }

    [Test]
    public void The_bytes_do_not_depend_on_the_workers_the_shards_or_the_cores()
    {
        Put("job.toml", Six + "\"body.block.box\" = [[6, 6, 3], [5, 5, 2]]");
        Json("run @job.toml --jobs 3");
        Dictionary<string, string> first = Jobs.Hashes(At("out"));
        Directory.Delete(At("out"), recursive: true);
        Json("run @job.toml --shard 1/2 --jobs 1");
        Assert.That(Table().Count(row => row["status"] == "pending"), Is.EqualTo(6));
        Tools.Run(Tools.Scha, ["run", "job.toml", "--shard", "2/2"], Folder, ("DOTNET_PROCESSOR_COUNT", "1")).Succeeded();
        Assert.That(Jobs.Hashes(At("out")), Has.Count.EqualTo(24).And.EquivalentTo(first));
    }

    [Test]
    public void A_second_run_builds_only_what_changed_or_is_missing()
    {
        Json("generate --hurst 0.8 --rms 1 --radius 5 --wavelengths 2,4 -o @a.scha.json");
        string job = Six.Changed(("hurst = 0.8", "roughness = \"a.scha.json\""));
        double Built(string text) => Json($"run \"{Put("job.toml", text)}\"")["built"].Number();
        Assert.That(
            new[] { Built(job), Built("# a remark\n" + job), Built(job.Changed(("[1, 2, 3]", "[4, 1, 2, 3]"))) },
            Is.EqualTo(new[] { 6, 0, 2 })
        );
        File.Delete(At("out/rms-0.01_seed-1/job.vtu"));
        File.Delete(At("out/rms-0.03_seed-2/job.inp"));
        Assert.That(Built(job), Is.EqualTo(2));
        Json("generate --hurst 0.5 --rms 1 --radius 5 --wavelengths 2,4 -o @a.scha.json");
        Assert.That(Built(job), Is.EqualTo(6));
        string hash = Convert.ToHexStringLower(System.Security.Cryptography.SHA256.HashData(File.ReadAllBytes(At("a.scha.json"))));
        JsonNode recorded = JsonNode.Parse(
            string.Concat(
                File.ReadLines(At("out/rms-0.03_seed-2/job.inp"))
                    .Where(line => line.StartsWith("** job ", StringComparison.Ordinal))
                    .Select(line => line[7..])
            )
        )!;
        Assert.That(recorded["faces"]![0]!["options"]!["roughness"]!["coefficients"]!.ToString(), Is.EqualTo($"a.scha.json sha256:{hash}"));
    }

    [Test]
    public void A_family_that_is_killed_midway_resumes_to_the_same_bytes()
    {
        Put("job.toml", Six.Changed(("[1, 2, 3]", "[1, 2, 3, 4, 5, 6, 7, 8, 9, 10]"), ("rms = 0.02", "size = 0.25")));
        using (
            Process run = Process.Start(
                Tools.Command(Tools.Scha, ["run", "job.toml", "--jobs", "2"], Folder, ("DOTNET_EnableDiagnostics", "0"))
            )!
        )
        {
            Tools.Await(
                () => File.Exists(At("out/family.csv")) && File.ReadLines(At("out/family.csv")).Count(row => row.Contains(",done,")) >= 2,
                "two members are done"
            );
            run.Kill();
            run.WaitForExit();
        }
        JsonNode resumed = Json("run @job.toml");
        Assert.That(resumed["up_to_date"].Number(), Is.InRange(2, 19));
        Dictionary<string, string> broken = Jobs.Hashes(At("out"));
        Directory.Delete(At("out"), recursive: true);
        Json("run @job.toml");
        Assert.That(broken, Is.EquivalentTo(Jobs.Hashes(At("out"))));
    }

    [Test]
    public void The_table_lists_no_old_member_as_done_while_new_ones_are_built()
    {
        Run(ThreeSeeds);
        Put("job.toml", ThreeSeeds.Changed(("[3, 3, 1]", "[3, 3, 2]")));
        var seen = new List<string>();

        Job.Load(At("job.toml")).Run(new() { Jobs = 1 }, new OnProgress(() => seen.Add(string.Join(' ', Column("status")))));

        Assert.That(seen[0], Is.EqualTo("pending pending pending"));
        Assert.That(Column("status"), Is.All.EqualTo("done"));
    }

    [TestCase("name,face.joint.rms,face.joint.wavelengths\nfine,0.01,\"2,4\"\n../=cmd|x,0.025,\"[3, 4]\"\n")]
    [TestCase("Study of 3 May\r\n\r\nName;Face.Joint.RMS;face.joint.wavelengths\r\nfine;1,0D-02;2,4\r\n;;\r\n../=cmd|x;25 µm;3,4\r\n")]
    [TestCase("name\tface.joint.rms\tface.joint.wavelengths\rfine\t0,01\t\r../=cmd|x\t2.5e-2\t[3, 4]")]
    public void Rows_come_from_a_table_however_it_is_saved_and_names_stay_inside_the_folder(string table)
    {
        Put("rows.csv", [.. System.Text.Encoding.Unicode.Preamble, .. System.Text.Encoding.Unicode.GetBytes(table)]);
        Put("job.toml", Jobs.Block + "[sweep]\nrows = \"rows.csv\"");
        JobResult result = Job.Load(At("job.toml")).Run();
        Assert.That(result.Members.Select(member => member.Name), Is.EqualTo(new[] { "fine", "cmd_x" }));
        Assert.That(result.Members.Select(member => member.Faces["joint"].Sq), Is.EqualTo(new[] { 0.01, 0.025 }).Within(1e-12));
        Assert.That(result.Members[1].Faces["joint"].Sdq / 0.025, Is.LessThan(Math.Tau / 2.7));
    }

    [Test]
    public void A_family_in_code_is_swept_by_functions_and_its_table_holds_no_formula()
    {
        Put("job.toml", Jobs.Block);
        var model = new Model
        {
            Bodies = [new("block", Donor.Box(6, 6, 3))],
            Faces = [new("joint", "block", new("z=max") { Roughness = Roughness.SelfAffine(0.8, new(2, 4)) with { Rms = 1 } })],
        };
        JobResult result = new Job(model, new Output(At("out")))
            .Sweep("rms", [0.01, 0.02], (m, rms) => m.WithRoughness("joint", r => r with { Rms = rms }))
            .Sweep("@label", ["=1+1", "-0.5"], (m, _) => m)
            .Run();
        Assert.That(result.Succeeded);
        Assert.That(
            Table().Select(row => $"{row["'@label"]} {Tools.Parse(row["joint.sq"]):F2}"),
            Is.EqualTo(new[] { "'=1+1 0.01", "-0.5 0.01", "'=1+1 0.02", "-0.5 0.02" })
        );
        Assert.That(Job.Load(At("job.toml")).Sweep("face.joint.wavelengths", "[2, 4]", "3,4").Check().Members, Is.EqualTo(2));
    }

    [Test]
    public void A_sweep_that_is_too_large_is_refused_at_once()
    {
        string many = $"[{string.Join(',', Enumerable.Range(1, 1000))}]";
        Put(
            "job.toml",
            Jobs.Block
                + $"[sweep]\nface.joint.seed = {many}\nface.joint.rotate = {many}\nface.joint.fade = {many}\nface.joint.size = {many}"
        );
        Assert.That(Refusal("run @job.toml"), Does.Contain("--max-members"));
    }
}

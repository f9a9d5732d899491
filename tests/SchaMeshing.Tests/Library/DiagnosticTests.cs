using System.Text.Json.Nodes;

namespace SchaMeshing.Tests;

public class DiagnosticTests : Scratch
{
    private const string Steep = "--face z=max --hurst 0.8 --wavelengths 2,4 --rms-slope 1.6 --size 1.2";

    [Test]
    public void Each_front_end_spells_the_option_of_an_error_in_its_own_way()
    {
        var roughness = new Roughness(0.8, new(2, 4)) { RmsSlope = -1 };
        Diagnostic inCode = Assert
            .Throws<InputException>(() => Mesher.Mesh(Donor.Box(6, 6, 3), new("z=max") { Roughness = roughness }))!
            .Diagnostic;
        Put("job.toml", Jobs.Block.Changed(("rms = 0.02", "rms_slope = -1")));
        Diagnostic inJob = Assert.Throws<InputException>(() => Job.Load(At("job.toml")).Run())!.Diagnostic;
        Stl("box.stl", Shapes.Box(6, 6, 3));

        Assert.That(inCode.Message, Does.StartWith("RmsSlope must be"));
        Assert.That(inJob.Message, Does.Contain("line 9: face.joint: rms_slope must be"));
        Assert.That(
            Refusal("mesh @box.stl --face z=max --hurst 0.8 --wavelengths 2,4 --rms-slope -1 -o @a.inp"),
            Does.StartWith("error: --rms-slope must be")
        );
        Assert.That(
            new[] { inCode, inJob }.Select(error => (error.Code, error.Option)),
            Is.All.EqualTo((DiagnosticCode.InvalidValue, "RmsSlope"))
        );
    }

    [Test]
    public void Each_front_end_spells_the_option_of_a_warning_in_its_own_way()
    {
        var roughness = new Roughness(0.8, new(2, 4)) { Rms = 0.02 };
        Diagnostic inCode = Mesher.Mesh(Donor.Box(6, 6, 3), new("z=max") { Roughness = roughness, Size = 3 }).Diagnostics.Single();
        Put("job.toml", Jobs.Block + "size = 3");
        Stl("box.stl", Shapes.Box(6, 6, 3));
        JsonNode onCommandLine = Json("mesh @box.stl --face z=max --hurst 0.8 --wavelengths 2,4 --rms 0.02 --size 3 -o @a.inp")[
            "diagnostics"
        ]![0]!;

        Assert.That((inCode.Severity, inCode.Code, inCode.Option), Is.EqualTo((Severity.Warning, DiagnosticCode.CoarseMesh, "Size")));
        Assert.That(inCode.Message, Does.Contain("Lower Size from 3"));
        Assert.That(Scha("run @job.toml").Error, Does.Contain("Lower size from 3"));
        Assert.That(
            onCommandLine.ToJsonString(),
            Does.Contain("\"code\":\"coarse_mesh\",\"option\":\"size\"").And.Contain("Lower --size from 3")
        );
    }

    [Test]
    public void An_error_names_the_option_that_is_at_fault()
    {
        static string? OptionOf(Action request) => Assert.Throws<InputException>(() => request())!.Diagnostic.Option;
        var box = Donor.Box(3, 3, 1);
        Model Pair(Roughness? roughness, double? mismatch = null) =>
            new()
            {
                Bodies = [new("lower", box), new("upper", box) { Translate = new(0, 0, 1) }],
                Faces =
                [
                    new("joint", "lower", new("z=max") { Roughness = roughness }),
                    new("lid", "upper", new("z=min")) { Mate = "joint", Mismatch = mismatch },
                ],
            };
        static double Sine(double x, double y) => 0.01 * Math.Sin(x);

        Assert.That(OptionOf(() => Mesher.Mesh(Pair(new(0.8, new(2, 4))))), Is.EqualTo("Rms"));
        Assert.That(OptionOf(() => Mesher.Mesh(Pair(new(Sine, new(0, 4))))), Is.EqualTo("Wavelengths"));
        Assert.That(OptionOf(() => Mesher.Mesh(Pair(new(Sine, new(5, 4))))), Is.EqualTo("Wavelengths"));
        Assert.That(OptionOf(() => Mesher.Mesh(Pair(new(Sine, new(4, 4)), mismatch: 3))), Is.EqualTo("Mismatch"));
        Assert.That(OptionOf(() => Mesher.Mesh(Pair(null, mismatch: 3))), Is.EqualTo("Mismatch"));
        Assert.That(OptionOf(() => Mesher.Mesh(Pair(null) with { Contacts = [new("c", "lid", "joint")] })), Is.EqualTo("Material"));
        Assert.That(OptionOf(() => Mesher.Mesh(Pair(null) with { Mesh = new() { Bodies = [1] } })), Is.EqualTo("Bodies"));
        Assert.That(OptionOf(() => Mesher.Mesh(box, options: new() { Bodies = [4] })), Is.EqualTo("Bodies"));
    }

    [Test]
    public void An_unknown_format_is_named_with_its_line()
    {
        Put("job.toml", "[output]\nformats = [\"inp\", \"zz\"]\n");
        Diagnostic error = Assert.Throws<InputException>(() => Job.Load(At("job.toml")))!.Diagnostic;
        Assert.That(error.Option, Is.EqualTo("Formats"));
        Assert.That(error.Message, Does.Contain("line 2").And.Contain("formats has \"zz\", but must be some of inp,"));
    }

    [Test]
    public void A_small_file_that_is_over_its_limit_is_measured_in_bytes()
    {
        Put("part.stl", new string(' ', 300));
        Assert.That(
            () => Donor.Load(At("part.stl"), new() { MaxFileSize = 10 }),
            Throws.TypeOf<InputException>().With.Message.Contains("has 300 bytes, and the limit is 10 bytes.")
        );
    }

    [Test]
    public void An_option_that_is_no_job_key_is_spelled_by_whoever_runs_the_job()
    {
        Put("job.toml", Jobs.Block + "[sweep]\n\"face.joint.seed\" = [1, 2]");
        Assert.That(() => Job.Load(At("job.toml")).Run(new() { MaxMembers = 1 }), Throws.Exception.Message.EndsWith("raise MaxMembers."));
        Assert.That(Refusal("run @job.toml --max-members 1"), Does.EndWith("raise --max-members."));
    }

    [Test]
    public void Text_of_the_users_that_looks_like_a_flag_is_left_alone()
    {
        Put("job.toml", Jobs.Block.Changed(("box = [6, 6, 3]", "donor = \"part --max-size.step\"")));
        Assert.That(Refusal("run @job.toml"), Does.Contain("part --max-size.step does not exist"));
    }

    [Test]
    public void A_retry_is_recorded_and_shown_only_when_verbose()
    {
        Stl("box.stl", Shapes.Box(6, 6, 6));
        Outcome verbose = Scha($"mesh @box.stl {Steep} -o @a.inp --verbose --json");
        JsonArray retries = JsonNode.Parse(verbose.Succeeded())!["retries"]!.AsArray();

        Assert.That(retries.Select(retry => (string?)retry!["stage"]), Is.Not.Empty.And.All.EqualTo("fill"));
        Assert.That(verbose.Error, Does.Contain($"Retry of the fill stage: {(string?)retries[0]!["reason"]}"));
        Assert.That(verbose.Error.Split("Meshing the surface"), Has.Length.EqualTo(retries.Count + 2));
        Assert.That(Scha($"mesh @box.stl {Steep} -o @a.inp").Error, Does.Not.Contain("Retry"));
    }

    [Test]
    public void A_members_retries_and_error_code_are_kept_in_its_record()
    {
        Put(
            "job.toml",
            Jobs.Block.Changed(("[6, 6, 3]", "[6, 6, 6]"), ("rms = 0.02", "[sweep]\n\"face.joint.rms_slope\" = [0.1, 1.3, 40]"))
        );
        Assert.That(Scha("run @job.toml --verbose").Error, Does.Contain("rms_slope-1.3: Retry of the fill stage: moving the shared nodes"));

        IReadOnlyList<MemberResult> stored = new Family(Job.Load(At("job.toml")), new RunOptions()).Gather().Members;
        Assert.That(stored.Select(member => member.Retries.Count(retry => retry.Stage == "fill")), Is.EqualTo(new[] { 0, 1, 0 }));
        Assert.That(stored[2].ErrorCode, Is.EqualTo(DiagnosticCode.TooRough));
    }
}

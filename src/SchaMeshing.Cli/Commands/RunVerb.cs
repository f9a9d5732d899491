using System.Text.Json;
using System.Text.Json.Nodes;
using SchaMeshing.Reports;

namespace SchaMeshing.Cli;

internal sealed class RunVerb() : Verb("run", "Build the contact model of a job file, or its whole family.", "scha run job.toml --jobs 4")
{
    protected override (string, string)[] Arguments => [("JOB", "A job file; \"scha init\" writes one to start from.")];

    protected override Flag[] Flags =>
        [
            new("--check", null, "Only check the job, and estimate its elements and memory."),
            new("--jobs", "N", "How many members to build at once. Default: as the cores and the memory allow."),
            new("--timeout", "SECONDS", "Give up a member that takes longer."),
            new("--force", null, "Build members again that are up to date."),
            new("--shard", "I/N", "Build only every N-th member, from the I-th (1 to N), for any scheduler."),
            new("--gather", null, "Only write family.csv, from the members that are there."),
            new("--max-members", "N", "Refuse a larger sweep. Default: 100000."),
            ReportOption.Flag,
            .. Slurm.Flags,
        ];

    protected override int Run(Call call)
    {
        var usual = new RunOptions();
        var options = new RunOptions
        {
            Jobs = call.Count("jobs"),
            Timeout = call.Seconds("timeout"),
            Force = call.Switch("force"),
            Shard = call.Text("shard") is { } shard ? Shard(shard) : usual.Shard,
            MaxMembers = call.Count("max-members") ?? usual.MaxMembers,
        };
        if (
            ((string[])["check", "gather", "slurm", "shard"]).Where(key => call.Text(key) is not null).ToArray() is [var one, var other, ..]
        )
            throw new InputException($"--{one} and --{other} do not go together.");
        if (!call.Switch("slurm") && Slurm.Flags.FirstOrDefault(flag => call.Text(flag.Name[2..]) is not null) is { } idle)
            throw new InputException($"{idle.Name} needs --slurm.");
        var report = new ReportOption(call, call.Argument("JOB"));
        if (call.Text("report") is not null && (call.Switch("check") || call.Switch("slurm") && !call.Switch("wait")))
            throw new InputException(
                "--report needs results, so it goes neither with --check nor with --slurm alone. Add --wait, or use --gather afterwards."
            );
        var job = Job.Load(call.Argument("JOB"));
        var family = new Family(job, options);
        if (call.Switch("check"))
            return Print(call, family.Check(call.Cancellation));
        if (family.IsLone && (call.Switch("gather") || call.Switch("slurm")))
            throw new InputException($"--gather and --slurm are for families, and {call.Argument("JOB")} has no [sweep].");
        if (call.Switch("slurm") && new Slurm(call, job, family.Members.Length).Submit() is { } submitted)
            return submitted;
        JobResult result = call.Switch("gather") || call.Switch("slurm") ? family.Gather() : family.Run(call, call.Cancellation);
        return Print(call, result, report.Write(() => Report.Of(result)));
    }

    /// <summary>Schedulers that count from 0 work too, since 0 stands for N.</summary>
    private static (int, int) Shard(string text) =>
        text.Split('/') is [var i, var n]
        && int.TryParse(i, out int index)
        && int.TryParse(n, out int count)
        && count > 0
        && index >= 0
        && index <= count
            ? (index == 0 ? count : index, count)
            : throw new InputException($"--shard: expected I/N with I from 1 to N, such as 3/8, but got {Phrase.Quote(text)}.");

    private static int Print(Call call, JobEstimate estimate)
    {
        call.Warn(estimate.Warnings);
        return call.Finish(
            () =>
                new JsonObject
                {
                    ["members"] = estimate.Members,
                    ["elements"] = estimate.Elements,
                    ["memory_bytes"] = estimate.MemoryBytes,
                    ["warnings"] = estimate.Warnings.Json(),
                },
            [
                Phrase.Of(
                    $"The job is valid: {Phrase.Count(estimate.Members, "member")} of up to about {estimate.Elements} elements, needing about {estimate.MemoryBytes / 1e9:F1} GB each."
                ),
            ]
        );
    }

    private static int Print(Call call, JobResult result, string[] reported)
    {
        JsonNode Members() => JsonSerializer.SerializeToNode(result.Members, FamilyFolder.Json)!;
        if (result.Mesh is { } mesh)
        {
            call.Note(mesh.Notes);
            call.Warn(mesh.Warnings);
            return call.Finish(
                () => MeshSummary.Json(mesh, result.Members[0].Files).With("members", Members()),
                [.. MeshSummary.Lines(mesh, result.Members[0].Files), .. reported]
            );
        }
        int Count(Func<MemberResult, bool> which) => result.Members.Count(which);
        (int built, int failed, int pending) = (
            Count(m => m is { Built: true, Status: MemberStatus.Done }),
            Count(m => m.Status == MemberStatus.Failed),
            Count(m => m.Status == MemberStatus.Pending)
        );
        int kept = result.Members.Count - built - failed - pending,
            refilled = Count(m => m.Mesh == MeshOrigin.Refilled),
            doubted = Count(m => m.Warnings.Count > 0);
        foreach (MemberResult member in result.Members.Where(m => m.Status == MemberStatus.Failed).Take(10))
            call.Fail($"{member.Name}: {member.Error}", null);
        if (doubted > 0 && result.Members.First(m => m.Warnings.Count > 0) is var first)
            call.Warn([
                $"{Phrase.Count(doubted, "member has", "members have")} warnings, which the table gives. {first.Name}: {first.Warnings[0]}",
            ]);
        call.Finish(
            () =>
                new JsonObject
                {
                    ["table"] = result.Table,
                    ["built"] = built,
                    ["up_to_date"] = kept,
                    ["failed"] = failed,
                    ["pending"] = pending,
                    ["members"] = Members(),
                },
            [
                Phrase.Of(
                    $"{Phrase.Count(result.Members.Count, "member")}: {built} built, {kept} up to date, {failed} failed{(pending > 0 ? Phrase.Of($", {pending} pending") : "")}"
                ),
                .. refilled > 0
                    ? [Phrase.Of($"{refilled} had to be filled afresh, and so have their own node numbers")]
                    : Array.Empty<string>(),
                "wrote " + result.Table,
                .. reported,
            ]
        );
        return result.Succeeded ? ExitStatus.Done : ExitStatus.Failed;
    }
}

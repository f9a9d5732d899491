using SchaMeshing.Reports;

namespace SchaMeshing.Cli;

internal sealed class RunVerb()
    : Verb("run", "Build the contact model of a job file, or its whole family, and solve it if asked.", "scha run job.toml --solve")
{
    private static readonly Operand JobFile = new("JOB", "A job file; \"scha init\" writes one to start from.");
    private static readonly Flag Check = new("check", null, "Only check the job, and estimate its elements and memory.", Topic.Running);
    private static readonly Flag Gather = new("gather", null, "Only write family.csv, from the members that are there.", Topic.Running);

    protected override Operand[] Operands => [JobFile];

    protected override Flag[] Flags => [Check, .. Flag.AllOf<RunOptions>(Topic.Running), Gather, ReportOption.Flag, .. Slurm.Flags];

    protected override int Run(Call call)
    {
        string path = call.Text(JobFile);
        RunOptions options = call.Fill(new RunOptions { FrontEnd = FrontEnd.CommandLine });
        CheckCombination(call);
        var report = new ReportOption(call, path);
        var job = Job.Load(path);
        var family = new Family(job, options);
        if (call.Has(Check))
        {
            call.Note(family.SweepDiagnostics.Messages(Severity.Note, FrontEnd.CommandLine));
            return JobSummary.Print(call, family.Check(call.Cancellation, call));
        }

        bool isBuiltElsewhere = call.Has(Gather) || call.Has(Slurm.Submit);
        if (family.IsLone && isBuiltElsewhere)
            throw Conflict($"{Gather.Name} and {Slurm.Submit.Name} are for families, and {path} has no [sweep].");
        if (call.Has(Slurm.Submit))
        {
            family.CheckSolvable();
            family.WriteTable(call.Cancellation);
            var slurm = new Slurm(call, path, job, options);
            Submission submission = slurm.SubmitTasks(family.Members.Length);
            if (!call.Has(Slurm.Wait))
            {
                call.Show(family.OpeningDiagnostics);
                return call.Finish(submission.Json, [submission.Summary]);
            }
            call.Note(submission.Summary);
            slurm.WaitFor(submission);
        }

        JobResult result = isBuiltElsewhere ? family.Gather(call.Cancellation) : family.Run(call, call.Cancellation);
        return JobSummary.Print(call, result, report.Write(() => Report.Of(result, FrontEnd.CommandLine)));
    }

    private static InputException Conflict(Phrase message) => new(DiagnosticCode.ConflictingOptions, message);

    private static void CheckCombination(Call call)
    {
        List<string> modes = [.. new[] { Check, Gather, Slurm.Submit }.Where(call.Has).Select(flag => flag.Name)];
        if (call.Text(Option.Shard) is not null)
            modes.Add(Option.Shard.Flag);
        if (modes.Count > 1)
            throw Conflict($"{modes[0]} and {modes[1]} do not go together.");
        if (!call.Has(Slurm.Submit) && Slurm.Flags.FirstOrDefault(call.Has) is { } idle)
            throw Conflict($"{idle.Name} needs {Slurm.Submit.Name}.");
        if (call.Has(Check) && call.Text(Option.Prune) is not null)
            throw Conflict($"{Check.Name} changes nothing, so it does not go with {Option.Prune}.");
        bool leavesNoResults = call.Has(Check) || call.Has(Slurm.Submit) && !call.Has(Slurm.Wait);
        if (call.Has(ReportOption.Flag) && leavesNoResults)
            throw Conflict(
                "--report needs results, so it goes neither with --check nor with --slurm alone. Add --wait, or use --gather afterwards."
            );
    }
}

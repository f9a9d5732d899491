using SchaMeshing.Reports;

namespace SchaMeshing.Cli;

internal sealed class ResultsVerb()
    : Verb("results", "Read the results of a job's decks that CalculiX solved elsewhere.", "scha results job.toml --report results.html")
{
    private static readonly Operand JobFile = new("JOB", "The job file. The solver's .dat and .frd files must lie beside each deck.");
    private static readonly Flag Force = new(
        "force",
        null,
        "Read them again, and replace results that were changed by hand.",
        Topic.Running
    );

    protected override Operand[] Operands => [JobFile];

    protected override Flag[] Flags => [Force, ReportOption.Flag];

    protected override int Run(Call call)
    {
        string path = call.Text(JobFile);
        var report = new ReportOption(call, path);
        var options = new RunOptions { FrontEnd = FrontEnd.CommandLine, Force = call.Has(Force) };
        JobResult result = Job.Load(path).ReadResults(options, call, call.Cancellation);
        return JobSummary.Print(call, result, report.Write(() => Report.Of(result, FrontEnd.CommandLine)));
    }
}

using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace SchaMeshing.Cli;

/// <summary>A job that Slurm has taken.</summary>
/// <param name="Id">Its number.</param>
/// <param name="Cluster">Where it went, if Slurm says so; it does where there are several.</param>
internal sealed record SlurmJob(string Id, string? Cluster = null);

/// <summary>Runs Slurm's programs, and reads their answers. Each failure is a <see cref="DiagnosticCode.SchedulerFailed"/>.</summary>
/// <param name="find">From a program's name to its path; null if there is none.</param>
/// <param name="cancellation">Stops a question, but never a submission, whose job would then be unknown.</param>
internal sealed partial class SlurmTools(Func<string, string?> find, CancellationToken cancellation)
{
    /// <summary>Slurm's programs give up on a silent controller sooner, so this ends only one that hangs.</summary>
    private static readonly TimeSpan LongestQuestion = TimeSpan.FromMinutes(3);

    /// <exception cref="SchaMeshingException">This is no login node.</exception>
    public void CheckInstalled() => PathOf("sbatch");

    /// <summary>The most tasks that one array may have, by the lower of the cluster's two limits; null if it states neither.</summary>
    public int? ArrayLimit()
    {
        MatchCollection limits = ArrayLimits().Matches(Ask("scontrol", ["show", "config"]));
        return limits.Min(match => (int?)int.Parse(match.Groups[1].ValueSpan, CultureInfo.InvariantCulture));
    }

    public SlurmJob Submit(IEnumerable<string> arguments)
    {
        // A site's wrapper may print more than the id.
        string answer = Run("sbatch", ["--parsable", .. arguments], CancellationToken.None);
        if (SubmittedJob().Matches(answer) is not [.., Match job])
            throw Failure($"sbatch gave no job id, but {Phrase.Quote(answer.Trim())}. Look in squeue whether it took the job.");
        return new SlurmJob(job.Groups["id"].Value, job.Groups["cluster"] is { Success: true } cluster ? cluster.Value : null);
    }

    /// <summary>Whether a job, or any task of an array, still waits or runs. Asked by its id, a job in a hidden partition shows too.</summary>
    public bool IsQueued(SlurmJob job)
    {
        string[] cluster = job.Cluster is null ? [] : [$"--clusters={job.Cluster}"];
        try
        {
            string answer = Ask("squeue", ["--noheader", "--format=%i", $"--jobs={job.Id}", .. cluster]);
            return QueuedJob().Matches(answer).Any(line => line.Groups[1].Value == job.Id);
        }
        catch (SchaMeshingException error) when (error.Message.Contains("Invalid job id", StringComparison.OrdinalIgnoreCase))
        {
            // Slurm forgets a job some minutes after its end.
            return false;
        }
    }

    [GeneratedRegex(@"\b(?:MaxArraySize|max_array_tasks)\s*=\s*(\d{1,9})", RegexOptions.IgnoreCase)]
    private static partial Regex ArrayLimits();

    [GeneratedRegex(@"^(?:Submitted batch job )?(?<id>\d+)(?:;(?<cluster>\S+))?\s*$", RegexOptions.Multiline)]
    private static partial Regex SubmittedJob();

    [GeneratedRegex(@"^\s*(\d+)", RegexOptions.Multiline)]
    private static partial Regex QueuedJob();

    private static SchaMeshingException Failure(Phrase message, Exception? cause = null) =>
        new(DiagnosticCode.SchedulerFailed, message, cause);

    private string PathOf(string program) =>
        find(program)
        ?? throw Failure($"{program} was not found, so this is no Slurm login node. With another scheduler, use --shard I/N.");

    private string Ask(string program, string[] arguments)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(LongestQuestion);
        try
        {
            return Run(program, arguments, deadline.Token);
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            throw Failure($"{program} gave no answer in {LongestQuestion.TotalSeconds} s.");
        }
    }

    private string Run(string program, string[] arguments, CancellationToken stop)
    {
        var start = new ProcessStartInfo(PathOf(program), arguments) { RedirectStandardOutput = true, RedirectStandardError = true };

        // A user's own filters would hide a job that runs, or show one that has ended.
        foreach (string name in start.Environment.Keys.Where(name => name.StartsWith("SQUEUE_", StringComparison.Ordinal)).ToList())
            start.Environment.Remove(name);
        try
        {
            using Process process = Process.Start(start)!;
            using CancellationTokenRegistration killing = stop.Register(() => process.Kill(entireProcessTree: true));
            Task<string> complaint = process.StandardError.ReadToEndAsync(CancellationToken.None);
            string answer = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            stop.ThrowIfCancellationRequested();
            if (process.ExitCode == 0)
                return answer;
            string cause = complaint.Result.Trim().ReplaceLineEndings(" ").TrimEnd('.');
            throw Failure($"Slurm refused: {(cause == "" ? Phrase.Of($"{program} ended with status {process.ExitCode}") : cause)}.");
        }
        catch (Win32Exception error)
        {
            throw Failure($"{program} could not be started: {error.Message}.", error);
        }
    }
}

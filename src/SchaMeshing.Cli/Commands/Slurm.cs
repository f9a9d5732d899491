using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace SchaMeshing.Cli;

/// <summary>What was submitted to Slurm.</summary>
/// <param name="Tasks">The number of shards.</param>
/// <param name="Arrays">The ids of their job arrays.</param>
/// <param name="Gather">The id of the job that gathers the table.</param>
/// <param name="Logs">The folder for their output.</param>
internal sealed record Submission(int Tasks, IReadOnlyList<string> Arrays, string Gather, string Logs)
{
    public string Summary =>
        $"submitted {Phrase.Count(Tasks, "task")} as job {string.Join(", ", Arrays)}, and job {Gather} to gather the table; logs go to {Logs}";

    public JsonObject Json() =>
        new()
        {
            ["tasks"] = Tasks,
            ["arrays"] = Arrays.Json(),
            ["gather"] = Gather,
            ["logs"] = Logs,
        };
}

/// <summary>Submits a family as job arrays of shards, and a job after them that gathers the table.</summary>
internal sealed partial class Slurm(Call call, string jobPath, Job job, RunOptions options)
{
    /// <summary>The command comes as arguments, so no text of a user's is ever part of a script.</summary>
    private const string Script = """
        #!/bin/sh
        first=$1 shards=$2
        shift 2
        [ "$shards" = 0 ] && exec "$@" --gather
        exec "$@" --shard "$((first + SLURM_ARRAY_TASK_ID + 1))/$shards"

        """;

    /// <summary>For a cluster that does not state its own.</summary>
    private const int UsualArrayLimit = 1000;

    /// <summary>In milliseconds. The queue is asked less and less often.</summary>
    private const int FirstPause = 500;
    private const int LongestPause = 20_000;

    public static readonly Flag Submit = new(
        "slurm",
        null,
        "Submit the family to Slurm as a job array, with a job after it that gathers the table."
    );
    public static readonly Flag Wait = new("wait", null, "With --slurm: wait for the end, and report as a local run does.");
    private static readonly Flag Partition = new("partition", "NAME", "With --slurm: the partition.");
    private static readonly Flag Time = new("time", "LIMIT", "With --slurm: each task's time limit, as sbatch takes it.");
    private static readonly Flag Memory = new("memory", "SIZE", "With --slurm: each task's memory, such as 4G.");
    private static readonly Flag Throttle = new("throttle", "N", "With --slurm: the most tasks that run at once.");
    private static readonly Flag Tasks = new(
        "tasks",
        "N",
        "With --slurm: the number of tasks. Each makes the shared mesh again. Default: one for each member."
    );

    public static Flag[] Flags => [Submit, Partition, Time, Memory, Throttle, Tasks, Wait];

    private string Folder => Path.GetFullPath(Path.Combine(job.Output.Directory, FamilyFolder.StateName, "slurm"));

    private string ScriptPath => Path.Combine(Folder, "task.sh");

    private int WorkersPerTask => options.Jobs ?? 1;

    public Submission SubmitTasks(int members)
    {
        int? throttle = call.Value(Throttle)?.Count();
        int? askedTasks = call.Value(Tasks)?.Count();
        Require.Between(throttle, 1, 1e6, Throttle.Name);
        Require.Between(askedTasks, 1, int.MaxValue, Tasks.Name);
        int tasks = Math.Min(members, askedTasks ?? members);
        int limit = ArrayLimit();
        OutputFiles.Write(ScriptPath, stream => stream.Write(Encoding.ASCII.GetBytes(Script.ReplaceLineEndings("\n"))));

        var arrays = new List<string>();
        for (int first = 0; first < tasks; first += limit)
        {
            string range = Phrase.Of($"0-{Math.Min(limit, tasks - first) - 1}");
            List<string> settings =
            [
                throttle is null ? $"--array={range}" : Phrase.Of($"--array={range}%{throttle}"),
                "--output=%A_%a.log",
                Phrase.Of($"--cpus-per-task={WorkersPerTask}"),
            ];

            // A throttle holds within one array, so throttled arrays run one after another.
            if (throttle is not null && arrays.Count > 0)
                settings.Add($"--dependency=afterany:{arrays[^1]}");
            arrays.Add(Batch(settings, first, tasks));
        }
        string gather = Batch([$"--dependency=afterany:{string.Join(':', arrays)}", "--output=gather_%j.log"], first: 0, shards: 0);
        return new Submission(tasks, arrays, gather, Folder);
    }

    public void WaitFor(Submission submission)
    {
        for (int pause = FirstPause; IsQueued(submission.Gather); pause = Math.Min(pause * 5 / 4, LongestPause))
        {
            call.Cancellation.WaitHandle.WaitOne(pause);
            call.Cancellation.ThrowIfCancellationRequested();
        }
    }

    [GeneratedRegex(@"MaxArraySize\s*=\s*(\d{1,9})")]
    private static partial Regex MaxArraySize();

    private static bool IsQueued(string id) =>
        Tool("squeue", ["--noheader", "--format=%i", $"--user={Environment.UserName}"]).Split('\n').Contains(id);

    private static int ArrayLimit()
    {
        Match match = MaxArraySize().Match(Tool("scontrol", ["show", "config"]));
        return match.Success ? Math.Max(1, int.Parse(match.Groups[1].ValueSpan, CultureInfo.InvariantCulture)) : UsualArrayLimit;
    }

    private static string Tool(string program, IEnumerable<string> arguments)
    {
        try
        {
            var start = new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true };
            using Process process = Process.Start(start)!;
            Task<string> complaint = process.StandardError.ReadToEndAsync();
            string answer = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            if (process.ExitCode != 0)
                throw new SchaMeshingException(
                    DiagnosticCode.SchedulerFailed,
                    $"Slurm refused: {complaint.Result.Trim().ReplaceLineEndings(" ")}"
                );
            return answer;
        }
        catch (Win32Exception error)
        {
            throw new SchaMeshingException(
                DiagnosticCode.SchedulerFailed,
                $"{program} was not found, so this is no Slurm login node. With another scheduler, use --shard I/N.",
                error
            );
        }
    }

    private static string[] Passed(string flag, string? value) => value is null ? [] : [$"{flag}={value}"];

    /// <summary>Returns the job's id. With no shards, the job gathers the table.</summary>
    private string Batch(IEnumerable<string> settings, int first, int shards)
    {
        string[] arguments =
        [
            "--parsable",
            "--job-name=scha",
            $"--chdir={Folder}",
            .. Passed("--partition", call.Text(Partition)),
            .. Passed("--time", call.Text(Time)),
            .. Passed("--mem", call.Text(Memory)),
            .. settings,
            ScriptPath,
            Phrase.Of($"{first}"),
            Phrase.Of($"{shards}"),
            .. RunCommand(),
        ];
        return Tool("sbatch", arguments).Trim().Split(';')[0];
    }

    /// <summary>This program's own <c>run</c>, as a task is to call it.</summary>
    private List<string> RunCommand()
    {
        List<string> command = [Environment.ProcessPath!];
        if (Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet")
            command.Add(typeof(Slurm).Assembly.Location);
        command.AddRange("run", Path.GetFullPath(jobPath), Phrase.Of($"--jobs={WorkersPerTask}"));
        command.AddRange(Passed(Option.MemberTimeout.Flag, call.Text(Option.MemberTimeout)));
        command.AddRange(Passed(Option.MaxMembers.Flag, call.Text(Option.MaxMembers)));
        if (options.Force)
            command.Add("--force");
        return command;
    }
}

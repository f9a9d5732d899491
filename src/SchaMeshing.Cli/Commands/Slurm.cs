using System.Text;

namespace SchaMeshing.Cli;

/// <summary>Submits a family as job arrays of shards, and a job after them that gathers the table.</summary>
internal sealed class Slurm(Call call, string jobPath, Job job, RunOptions options)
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

    /// <summary>Tasks run side by side and each sees only its own members, so only the job after them may remove anything.</summary>
    private static readonly string GatherOnlyKey = Option.Prune.Key;

    public static readonly Flag Submit = new(
        "slurm",
        null,
        "Submit the family to Slurm as a job array, with a job after it that gathers the table. The options below need this one.",
        Topic.Slurm
    );
    public static readonly Flag Wait = new("wait", null, "Wait for the end, and report as a local run does.", Topic.Slurm);
    private static readonly Flag Partition = new("partition", "NAME", "The partition.", Topic.Slurm);
    private static readonly Flag Time = new("time", "LIMIT", "Each task's time limit, as sbatch takes it.", Topic.Slurm);
    private static readonly Flag Memory = new("memory", "SIZE", "Each task's memory, such as 4G.", Topic.Slurm);
    private static readonly Flag Throttle = new("throttle", "N", "The most tasks that run at once.", Topic.Slurm);
    private static readonly Flag Tasks = new(
        "tasks",
        "N",
        "The number of tasks. Each makes the shared mesh again. Default: one for each member.",
        Topic.Slurm
    );

    private readonly SlurmTools tools = new(Programs.FindOnPath, call.Cancellation);

    public static Flag[] Flags => [Submit, Partition, Time, Memory, Throttle, Tasks, Wait];

    private string Folder => Path.GetFullPath(Path.Combine(job.Output.Directory, FamilyFolder.StateName, "slurm"));

    private string ScriptPath => Path.Combine(Folder, "task.sh");

    private int WorkersPerTask => options.Jobs ?? 1;

    /// <summary>The options of a run that a job is given, of those that the call has. Each task gets its own shard and workers.</summary>
    /// <param name="given">The keys, with their values; a switch has none.</param>
    /// <param name="gathers">Whether it is the job that gathers the table.</param>
    public static IEnumerable<string> PassedOn(IEnumerable<(string Key, string? Value)> given, bool gathers) =>
        from option in given
        where option.Key != Option.Jobs.Key && option.Key != Option.Shard.Key
        where gathers || option.Key != GatherOnlyKey
        select option.Value is null ? $"--{option.Key}" : $"--{option.Key}={option.Value}";

    public Submission SubmitTasks(int members)
    {
        int? throttle = call.Value(Throttle)?.Count();
        int? askedTasks = call.Value(Tasks)?.Count();
        Require.Between(throttle, 1, 1e6, Throttle.Name);
        Require.Between(askedTasks, 1, int.MaxValue, Tasks.Name);
        int tasks = Math.Min(members, askedTasks ?? members);
        tools.CheckInstalled();
        OutputFiles.Write(ScriptPath, stream => stream.Write(Encoding.ASCII.GetBytes(Script.ReplaceLineEndings("\n"))));
        int limit = ArrayLimit();

        var arrays = new List<SlurmJob>();
        try
        {
            for (int first = 0; first < tasks; first += limit)
                arrays.Add(Batch(ArraySettings(Math.Min(limit, tasks - first), throttle, arrays.LastOrDefault()), first, tasks));
            string[] settings = [$"--dependency=afterany:{string.Join(':', arrays.Select(array => array.Id))}", "--output=gather_%j.log"];
            return new Submission(tasks, arrays, Batch(settings, first: 0, shards: 0), Folder);
        }
        catch (SchaMeshingException error) when (arrays.Count > 0)
        {
            string ids = string.Join(' ', arrays.Select(array => array.Id));
            throw new SchaMeshingException(
                error.Diagnostic.Code,
                $"{error.Text} What was submitted before that goes on, and \"scancel {ids}\" stops it. Fewer {Tasks.Name} make fewer jobs.",
                error
            );
        }
    }

    public void WaitFor(Submission submission)
    {
        void Sleep(TimeSpan pause)
        {
            call.Cancellation.WaitHandle.WaitOne(pause);
            call.Cancellation.ThrowIfCancellationRequested();
        }

        try
        {
            new SlurmWatch(tools.IsQueued, warning => call.Warn(warning), Sleep).WaitFor(submission);
        }
        catch (OperationCanceledException)
        {
            string ids = string.Join(' ', submission.Arrays.Append(submission.Gather).Select(queued => queued.Id));
            call.Warn($"Slurm's jobs go on, and \"scancel {ids}\" stops them.");
            throw;
        }
    }

    private static string[] Passed(string flag, string? value) => value is null ? [] : [$"{flag}={value}"];

    private int ArrayLimit()
    {
        string cause;
        try
        {
            if (tools.ArrayLimit() is { } limit)
                return Math.Max(1, limit);
            cause = "scontrol does not state it.";
        }
        catch (SchaMeshingException error)
        {
            cause = error.Message;
        }
        call.Warn(Phrase.Of($"The cluster's limit on job arrays is not known, so {UsualArrayLimit} tasks are assumed. {cause}"));
        return UsualArrayLimit;
    }

    private List<string> ArraySettings(int count, int? throttle, SlurmJob? previous)
    {
        string range = Phrase.Of($"0-{count - 1}");
        List<string> settings =
        [
            throttle is null ? $"--array={range}" : Phrase.Of($"--array={range}%{throttle}"),
            "--output=%A_%a.log",
            Phrase.Of($"--cpus-per-task={WorkersPerTask}"),
        ];

        // A throttle holds within one array, so throttled arrays run one after another.
        if (throttle is not null && previous is not null)
            settings.Add($"--dependency=afterany:{previous.Id}");
        return settings;
    }

    /// <summary>With no shards, the job gathers the table.</summary>
    private SlurmJob Batch(IEnumerable<string> settings, int first, int shards) =>
        tools.Submit([
            "--job-name=scha",
            $"--chdir={Folder}",
            .. Passed("--partition", call.Text(Partition)),
            .. Passed("--time", call.Text(Time)),
            .. Passed("--mem", call.Text(Memory)),
            .. settings,
            ScriptPath,
            Phrase.Of($"{first}"),
            Phrase.Of($"{shards}"),
            .. RunCommand(gathers: shards == 0),
        ]);

    /// <summary>This program's own <c>run</c>, as a job is to call it.</summary>
    private List<string> RunCommand(bool gathers)
    {
        IEnumerable<(string, string?)> given =
            from row in OptionTable.Of<RunOptions>()
            let text = call.Text(row.Name)
            where text is not null
            select (row.Name.Key, row.Form == ValueForm.Switch ? null : text);
        List<string> command = [Environment.ProcessPath!];
        if (Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet")
            command.Add(typeof(Slurm).Assembly.Location);
        command.AddRange("run", Path.GetFullPath(jobPath), Phrase.Of($"--jobs={WorkersPerTask}"));
        command.AddRange(PassedOn(given, gathers));
        return command;
    }
}

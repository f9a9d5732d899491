using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace SchaMeshing.Cli;

/// <summary>Submits a family as job arrays of shards, and a job after them that gathers the table.</summary>
internal sealed partial class Slurm(Call call, Job job, int members)
{
    /// <summary>The command comes as arguments, so no text of a user's is ever part of a script.</summary>
    private const string Script = """
        #!/bin/sh
        first=$1 shards=$2
        shift 2
        [ "$shards" = 0 ] && exec "$@" --gather
        exec "$@" --shard "$((first + SLURM_ARRAY_TASK_ID + 1))/$shards"

        """;

    public static readonly Flag[] Flags =
    [
        new("--slurm", null, "Submit the family to Slurm as a job array, with a job after it that gathers the table."),
        new("--partition", "NAME", "With --slurm: the partition."),
        new("--time", "LIMIT", "With --slurm: each task's time limit, as sbatch takes it."),
        new("--memory", "SIZE", "With --slurm: each task's memory, such as 4G."),
        new("--throttle", "N", "With --slurm: the most tasks that run at once."),
        new("--tasks", "N", "With --slurm: the number of tasks. Each makes the shared mesh again. Default: one for each member."),
        new("--wait", null, "With --slurm: wait for the end, and report as a local run does."),
    ];

    private string Folder => Path.GetFullPath(Path.Combine(job.Output.Directory, FamilyFolder.StateName, "slurm"));

    /// <summary>Returns the exit status, or null if it waited for the end.</summary>
    public int? Submit()
    {
        Require.Between(call.Count("throttle"), 1, 1e6, "--throttle");
        Require.Between(call.Count("tasks"), 1, int.MaxValue, "--tasks");
        int tasks = Math.Min(members, call.Count("tasks") ?? members),
            limit = ArrayLimit();
        OutputFiles.Write(Path.Combine(Folder, "task.sh"), stream =>
            stream.Write(System.Text.Encoding.ASCII.GetBytes(Script.ReplaceLineEndings("\n")))
        );
        var arrays = new List<string>();
        for (int first = 0; first < tasks; first += limit)
        {
            string throttle = call.Count("throttle") is { } most ? Phrase.Of($"%{most}") : "";

            // A throttle holds within one array, so throttled arrays run one after another.
            string[] after = throttle != "" && arrays.Count > 0 ? [$"--dependency=afterany:{arrays[^1]}"] : [];
            arrays.Add(
                Batch(
                    [
                        Phrase.Of($"--array=0-{Math.Min(limit, tasks - first) - 1}{throttle}"),
                        "--output=%A_%a.log",
                        Phrase.Of($"--cpus-per-task={call.Count("jobs") ?? 1}"),
                        .. after,
                    ],
                    first,
                    tasks
                )
            );
        }
        string gather = Batch([$"--dependency=afterany:{string.Join(':', arrays)}", "--output=gather_%j.log"], 0, 0);
        string summary =
            $"submitted {Phrase.Count(tasks, "task")} as job {string.Join(", ", arrays)}, and job {gather} to gather the table; logs go to {Folder}";
        if (!call.Switch("wait"))
            return call.Finish(
                () =>
                    new JsonObject
                    {
                        ["tasks"] = tasks,
                        ["arrays"] = arrays.Json(),
                        ["gather"] = gather,
                        ["logs"] = Folder,
                    },
                [summary]
            );
        call.Note([summary]);
        for (
            int pause = 500;
            Tool("squeue", ["--noheader", "--format=%i", $"--user={Environment.UserName}"]).Split('\n').Contains(gather);
            pause = Math.Min(pause * 5 / 4, 20_000)
        )
        {
            call.Cancellation.WaitHandle.WaitOne(pause);
            call.Cancellation.ThrowIfCancellationRequested();
        }
        return null;
    }

    [GeneratedRegex(@"MaxArraySize\s*=\s*(\d{1,9})")]
    private static partial Regex MaxArraySize();

    private static int ArrayLimit() =>
        MaxArraySize().Match(Tool("scontrol", ["show", "config"])) is { Success: true } match
            ? Math.Max(1, int.Parse(match.Groups[1].ValueSpan, CultureInfo.InvariantCulture))
            : 1000;

    private static string Tool(string program, IEnumerable<string> arguments)
    {
        try
        {
            using Process process = Process.Start(
                new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true }
            )!;
            Task<string> complaint = process.StandardError.ReadToEndAsync();
            string answer = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return process.ExitCode == 0
                ? answer
                : throw new SchaMeshingException($"Slurm refused: {complaint.Result.Trim().ReplaceLineEndings(" ")}");
        }
        catch (Win32Exception error)
        {
            throw new SchaMeshingException(
                $"{program} was not found, so this is no Slurm login node. With another scheduler, use --shard I/N.",
                error
            );
        }
    }

    /// <summary>Returns the job's id.</summary>
    private string Batch(string[] options, int first, int shards)
    {
        IEnumerable<string> Passed(string key, string name) => call.Text(key) is { } value ? [$"--{name}={value}"] : [];
        string[] scha =
            Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
                ? [Environment.ProcessPath!, typeof(Slurm).Assembly.Location]
                : [Environment.ProcessPath!];
        return Tool(
                "sbatch",
                [
                    "--parsable",
                    "--job-name=scha",
                    $"--chdir={Folder}",
                    .. Passed("partition", "partition"),
                    .. Passed("time", "time"),
                    .. Passed("memory", "mem"),
                    .. options,
                    Path.Combine(Folder, "task.sh"),
                    Phrase.Of($"{first}"),
                    Phrase.Of($"{shards}"),
                    .. scha,
                    "run",
                    Path.GetFullPath(call.Argument("JOB")),
                    Phrase.Of($"--jobs={call.Count("jobs") ?? 1}"),
                    .. Passed("timeout", "timeout"),
                    .. Passed("max-members", "max-members"),
                    .. call.Switch("force") ? ["--force"] : Array.Empty<string>(),
                ]
            )
            .Trim()
            .Split(';')[0];
    }
}

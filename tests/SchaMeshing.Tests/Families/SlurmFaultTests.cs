using SchaMeshing.Cli;

namespace SchaMeshing.Tests;

/// <summary>Slurm's limits and faults, on scripts that stand in for its programs.</summary>
[Platform("Linux")]
public class SlurmFaultTests : Scratch
{
    private static readonly Submission Submitted = new(2, [new("7")], new("8"), "");

    private SlurmTools Mocks => new(name => File.Exists(At(name)) ? At(name) : null, CancellationToken.None);

    [TestCase("MaxArraySize = 1001\nSchedulerParameters = defer,max_array_tasks=50,bf_window=9", 50)]
    [TestCase("MaxArraySize = 20\nSchedulerParameters = max_array_tasks=50", 20)]
    [TestCase("MaxArraySize = 1001\nSchedulerParameters = (null)", 1001)]
    [TestCase("ClusterName = a", null)]
    public void The_lower_limit_on_arrays_holds(string configuration, int? limit)
    {
        Mock("scontrol", $"echo '{configuration}'");
        Assert.That(Mocks.ArrayLimit(), Is.EqualTo(limit));
    }

    [TestCase("echo '7_[3-9%2]'", true), TestCase("echo 71", false), TestCase("true", false)]
    [TestCase("echo 'slurm_load_jobs error: Invalid job id specified' >&2; exit 1", false)]
    public void A_job_is_asked_for_by_its_id(string answer, bool isQueued)
    {
        Mock("squeue", answer);
        Assert.That(Mocks.IsQueued(new SlurmJob("7")), Is.EqualTo(isQueued));
        Assert.That(Calls("squeue").Single(), Does.Contain("--jobs=7").And.Not.Contain("--user"));
    }

    [Test]
    public void The_id_is_found_among_a_wrappers_words()
    {
        Mock("sbatch", "echo 'You have 12 hours left'; echo '345;north'");
        Assert.That(Mocks.Submit([]), Is.EqualTo(new SlurmJob("345", "north")));
        Mock("sbatch", "echo welcome");
        Assert.That(() => Mocks.Submit([]), Throws.TypeOf<SchaMeshingException>().With.Message.Contain("no job id"));
    }

    [Test]
    public void Failures_of_the_queue_are_outlasted_and_the_arrays_are_followed_when_the_last_job_has_gone()
    {
        // Null stands for a failure.
        bool?[] outage = new bool?[SlurmWatch.MostFailuresInARow - 1];
        var answers = new Queue<bool?>([.. outage, true, .. outage, false, true, false]);
        var warnings = new List<string>();
        new SlurmWatch(_ => answers.Dequeue() ?? throw Outage(), warnings.Add, _ => { }).WaitFor(Submitted);
        Assert.That((answers.Count, warnings.Count), Is.EqualTo((0, 2)));
    }

    [Test]
    public void A_queue_that_never_answers_is_given_up_with_the_way_on()
    {
        var watch = new SlurmWatch(_ => throw Outage(), _ => { }, _ => { });
        Assert.That(() => watch.WaitFor(Submitted), Throws.TypeOf<SchaMeshingException>().With.Message.Contain("--gather"));
    }

    [Test]
    public void Only_the_job_that_gathers_prunes()
    {
        (string, string?)[] given = [("jobs", "4"), ("timeout", "9"), ("force", null), ("prune", null)];
        Assert.That(Slurm.PassedOn(given, gathers: false), Is.EqualTo(new[] { "--timeout=9", "--force" }));
        Assert.That(Slurm.PassedOn(given, gathers: true), Is.EqualTo(new[] { "--timeout=9", "--force", "--prune" }));
    }

    [Test]
    public void A_run_is_split_at_the_limit_passes_its_options_on_and_waits_through_a_failure()
    {
        Mock("sbatch", "wc -l < \"$0.calls\"");
        Mock("squeue", "[ $(wc -l < \"$0.calls\") -gt 1 ] || { echo 'Socket timed out' >&2; exit 1; }");
        Outcome outcome = RunFiveMembers("--wait", "--force", "--timeout", "9");
        string[] submitted = Calls("sbatch");
        Assert.That(submitted, Has.Length.EqualTo(3).And.All.Contain("--timeout=9 --force"));
        Assert.That(submitted[0], Does.Contain("--array=0-2 ").And.Contain("task.sh 0 5 "));
        Assert.That(submitted[1], Does.Contain("--array=0-1 ").And.Contain("task.sh 3 5 "));
        Assert.That(submitted[2], Does.Contain("afterany:1:2 "));
        Assert.That(outcome.Error, Does.Contain("warning: squeue failed").And.Contain("Socket timed out"));
        Assert.That(Calls("squeue").Select(call => call[^1]), Is.EqualTo("3312"));
        Assert.That(At("out/family.csv"), Does.Exist);
    }

    [Test]
    public void A_refusal_midway_names_the_jobs_that_go_on()
    {
        Mock("sbatch", "[ $(wc -l < \"$0.calls\") = 1 ] && echo 41 || { echo QOSMaxSubmitJobPerUserLimit >&2; exit 1; }");
        Outcome outcome = RunFiveMembers();
        Assert.That(outcome.Status, Is.EqualTo(1));
        Assert.That(outcome.Error, Does.Contain("QOSMaxSubmit").And.Contain("scancel 41"));
    }

    private static SchaMeshingException Outage() => new(DiagnosticCode.SchedulerFailed, "Socket timed out.");

    private Outcome RunFiveMembers(params string[] options)
    {
        Mock("scontrol", "echo 'MaxArraySize = 1001'; echo 'SchedulerParameters = max_array_tasks=3'");
        string job = Put("job.toml", Jobs.Block + "[sweep]\n\"face.joint.seed\" = [1, 2, 3, 4, 5]");
        return Tools.Run(
            Tools.Scha,
            ["run", job, "--slurm", .. options],
            Folder,
            ("PATH", $"{Folder}:{Environment.GetEnvironmentVariable("PATH")}")
        );
    }

    /// <summary>A child writes the script: a file that this process had open could be busy in another test's fork when it is run.</summary>
    private void Mock(string program, string script)
    {
        string source = Put(program + ".txt", $"#!/bin/sh\necho \"$*\" >> \"$0.calls\"\n{script}\n");
        Tools.Run("install", ["-m", "755", source, At(program)]).Succeeded();
    }

    private string[] Calls(string program) => File.ReadAllLines(At(program + ".calls"));
}

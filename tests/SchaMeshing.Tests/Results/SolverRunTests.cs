using System.Diagnostics;
using System.Text.Json.Nodes;

namespace SchaMeshing.Tests;

/// <summary>How a run of the solver is judged, stopped and told of.</summary>
public class SolverRunTests : ResultsFixture
{
    /// <summary>It yields at 100 MPa and does not harden, so it can bear about half of the second step.</summary>
    private static readonly string Overloaded =
        "[body.bar]\nbox = [1, 1, 4]\nmaterial = { young = 210000, poisson = 0.3, yield = 100 }\nmax_size = 4\n"
        + Face("base", "bar", "z=min")
        + Face("top", "bar", "z=max")
        + Step("preload", "fix = [\"base\"]", "force = { top = [0, 0, 20] }", "increments = 1")
        + Step("pull", "force = { top = [0, 0, 200] }", "increments = 4");

    [Test]
    public void One_that_does_not_converge_keeps_what_it_reached_and_says_where_and_what_to_try()
    {
        Outcome run = Solved(Overloaded, "--json");

        ResultRow[] rows = Rows();
        Assert.That(run.Status, Is.EqualTo(1));
        Assert.That(run.Error, Does.Match(@"did not converge in step pull, after increment \d+, at \d+").And.Contain("lower it"));
        Assert.That((string?)JsonNode.Parse(run.Output)!["solution"]!["status"], Is.EqualTo("stopped"));
        Assert.That(rows[^1]["top.fz"], Is.InRange(95, 115));
        Assert.That(rows.Select(row => row["base.fz"] + row["top.fz"]), Is.All.EqualTo(0).Within(0.5));

        Outcome read = Scha("results @job.toml --force");
        Assert.That((read.Status, Rows().Length), Is.EqualTo((1, rows.Length)));
    }

    [Test]
    public void An_error_in_the_deck_is_quoted()
    {
        Build(Pressed);
        Edit("out/job.inp", "TYPE=SURFACE TO SURFACE", "TYPE=SIDEWAYS");

        Outcome run = Scha("run @job.toml --solve");

        Assert.That(run.Status, Is.EqualTo(1));
        Assert.That(run.Error, Does.Contain("at the start of step press").And.Contain("*CONTACT PAIR").And.Contain("job.ccx.log"));
        Assert.That(At("out/job.results.csv"), Does.Not.Exist);
    }

    [TestCase("exit 0", "It gave no error")]
    [TestCase("kill -9 $$", "memory")]
    [TestCase("ccx \"$@\"; head -n -4 deck.dat > cut; mv cut deck.dat", "after increment 1, at 50%")]
    public void A_solver_is_judged_by_its_results(string script, string said)
    {
        Outcome run = Tools.Finish(StartWith(script));

        Assert.That(run.Status, Is.EqualTo(1));
        Assert.That(run.Error, Does.Contain(said));
    }

    [Test]
    public void One_that_ends_with_an_error_status_after_its_last_increment_is_solved()
    {
        Tools.Finish(StartWith("ccx \"$@\"; exit 201")).Succeeded();

        Assert.That(Rows()[^1]["interface.force"], Is.EqualTo(800).Within(0.1).Percent);
    }

    [Test]
    public void One_that_passes_its_time_is_stopped()
    {
        Outcome run = Tools.Finish(StartWith("echo $$ > ../../pid; exec sleep 600", "--timeout", "8"));

        Assert.That(run.Status, Is.EqualTo(1));
        Assert.That(run.Error, Does.Contain("took too long").And.Contain("--timeout"));
        Assert.That("/proc/" + File.ReadAllText(At("pid")).Trim(), Does.Not.Exist);
    }

    [Test]
    public void An_interruption_ends_the_solver_and_leaves_what_it_wrote_to_be_read()
    {
        using Process run = StartWith("ccx \"$@\"; echo $$ > ../../pid.new; mv ../../pid.new ../../pid; exec sleep 600");
        Tools.Await(() => File.Exists(At("pid")), "the solver runs");

        Tools.Run("kill", ["-INT", $"{run.Id}"]).Succeeded();

        Assert.That(Tools.Finish(run).Status, Is.EqualTo(130));
        Assert.That("/proc/" + File.ReadAllText(At("pid")).Trim(), Does.Not.Exist);
        Assert.That(Directory.GetDirectories(At("out")).Select(Path.GetFileName), Is.EqualTo(new[] { ".scha" }));
        Assert.That(Scha("results @job.toml").Succeeded(), Does.Contain("solved in 2 increments"));
    }

    [Test]
    public void A_missing_solver_is_told_of_before_any_work()
    {
        Put("job.toml", Pressed);

        Outcome run = Tools.Run(Tools.Scha, ["run", "job.toml", "--solve"], Folder, ("SCHA_CCX", At("none")));

        Assert.That(run.Status, Is.EqualTo(1));
        Assert.That(run.Error, Does.Contain("calculix-ccx"));
        Assert.That(At("out"), Does.Not.Exist);
    }

    [TestCase(Touching, "no step")]
    [TestCase(Pressed + "[output]\nformats = [\"vtu\"]", "Add inp to formats")]
    [TestCase(Pressed + "[output]\nsolver = \"abaqus\"", "Abaqus")]
    public void A_job_that_can_have_no_results_is_refused(string job, string cause)
    {
        Put("job.toml", job);

        string[] commands = ["run @job.toml --solve", "run @job.toml --solve --check", "results @job.toml"];
        Assert.That(commands.Select(Refusal), Is.All.Contains(cause));
    }

    [Test]
    public void The_progress_names_the_step_and_never_goes_back()
    {
        var stages = new List<Stage>();

        Job.Load(Put("job.toml", Pressed)).Run(new RunOptions { Solve = true }, new Recorder(stages));

        Assert.That(stages.Select(stage => stage.Name), Has.Some.Contains("Solving step press"));
        Assert.That(stages.Select(stage => stage.Fraction), Is.Ordered.Ascending);
        Assert.That(stages[^1].Fraction, Is.EqualTo(1).Within(1e-9));
    }

    /// <summary>Starts the program on a job, with a shell script in the solver's place.</summary>
    private Process StartWith(string script, params string[] options)
    {
        Put("job.toml", Pressed);
        Tools.Run("chmod", ["+x", Put("solver", $"#!/bin/sh\n{script}\n")]).Succeeded();
        string[] arguments = ["--default-signal=INT", Tools.Scha, "run", "job.toml", "--solve", .. options];
        return Process.Start(Tools.Command("env", arguments, Folder, ("SCHA_CCX", At("solver"))))!;
    }

    private sealed class Recorder(List<Stage> stages) : IProgress<Stage>
    {
        public void Report(Stage value) => stages.Add(value);
    }
}

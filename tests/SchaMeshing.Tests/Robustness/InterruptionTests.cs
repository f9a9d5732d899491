using System.Text.Json.Nodes;

namespace SchaMeshing.Tests;

/// <summary>Every stage can be stopped, by a token or by a time limit, and tells how far it has got.</summary>
public class InterruptionTests : Scratch
{
    /// <summary>It takes many seconds to mesh, and is stopped long before that.</summary>
    private const string FineBlock = Jobs.Block + "size = 0.02\n";

    private static readonly Roughness Waves = Roughness.SelfAffine(0.8, new Interval(1, 4)) with { Rms = 0.01 };

    [TestCase("Laying out the roughness"), TestCase("Meshing the surface"), TestCase("Filling the volume", Category = "Validation")]
    [TestCase("Checking the elements", Category = "Validation")]
    public void A_mesh_moves_the_bar_within_a_stage_and_stops_in_it(string stage)
    {
        var donor = Donor.FromMesh(Shapes.Box(3, 3, 1));
        var face = new FaceOptions("z=max") { Roughness = Waves };
        AssertStopsIn(stage, (progress, token) => Mesher.Mesh(donor, face, null, progress, token));
    }

    [TestCase("Preparing the patch"), TestCase("Fitting the harmonics")]
    public void So_does_an_analysis(string stage)
    {
        Scan scan = Scan.FromMesh(Shapes.Disc(1, 0.04, (x, y) => 0.3 * x * x + 0.05 * Math.Sin(5 * y)));
        AssertStopsIn(stage, (progress, token) => Analyzer.Analyze(scan, new AnalysisOptions { MaxIndex = 6 }, progress, token));
    }

    [Test]
    public void So_does_writing_and_it_leaves_no_file()
    {
        Put("job.toml", Jobs.Block);
        AssertStopsIn("Writing", (progress, token) => Job.Load(At("job.toml")).Run(null, progress, token));
        Assert.That(Directory.GetFiles(At("out")), Is.Empty);
        Assert.That(Directory.GetFiles(Folder, "*.tmp", SearchOption.AllDirectories), Is.Empty);
    }

    [Test]
    public void The_bar_of_a_family_moves_while_its_mesh_is_made_and_never_goes_back()
    {
        Put("job.toml", Jobs.Block + "[sweep]\n\"face.joint.seed\" = [1, 2]");
        var stages = new List<Stage>();
        Job.Load(At("job.toml")).Run(new RunOptions { Jobs = 2 }, new Listener(stages.Add));
        IEnumerable<Stage> shared = stages.Where(stage => stage.Name.Contains("shared mesh", StringComparison.Ordinal));
        Assert.That(shared.Select(stage => stage.Fraction).Distinct().Count(), Is.GreaterThan(5));
        Assert.That(stages.Select(stage => stage.Fraction), Is.Ordered);
        Assert.That(stages[^1].Fraction, Is.EqualTo(1));
    }

    [TestCase("", "--timeout 0.05"), TestCase("[mesh]\ntimeout = 0.05\n", "")]
    public void A_shared_mesh_that_runs_out_of_time_fails_its_members(string keys, string flag)
    {
        Put("job.toml", FineBlock + keys + "[sweep]\n\"face.joint.seed\" = [1, 2]");
        Outcome outcome = Scha($"run @job.toml --jobs 2 --json {flag}");
        Assert.That(outcome.Status, Is.EqualTo(1));
        string?[] errors = [.. JsonNode.Parse(outcome.Output)!["members"]!.AsArray().Select(member => (string?)member!["error"])];
        Assert.That(errors, Has.Length.EqualTo(2).And.All.Contains("The mesh that it shares with other members took over 0.05 s"));
    }

    [Test]
    public void The_time_limit_of_a_mesh_holds_outside_Gmsh_too()
    {
        Stl("box.stl", Shapes.Box(6, 6, 3));
        Outcome outcome = Scha("mesh @box.stl --size 0.05 --timeout 0.05 -o @a.inp");
        Assert.That(outcome.Status, Is.EqualTo(1));
        Assert.That(outcome.Error, Does.Contain("Meshing took over 0.05 s").And.Contain("--timeout"));
    }

    [TestCase("faces @box.stl")]
    [TestCase("compare @box.stl @box.stl")]
    [TestCase("generate --hurst 0.8 --rms 0.1 --radius 10 --wavelengths 2,5 -o @b.scha.json")]
    [TestCase("reconstruct @a.scha.json -o @a.stl")]
    public void The_other_commands_heed_an_interruption(string line)
    {
        Stl("box.stl", Shapes.Box(1, 1, 1));
        Json("generate --hurst 0.8 --rms 0.1 --radius 10 --wavelengths 4,8 -o @a.scha.json");
        Assert.That(Cli.Program.Run(Words(line), TextWriter.Null, TextWriter.Null, new CancellationToken(canceled: true)), Is.EqualTo(130));
        Assert.That(Directory.GetFiles(Folder), Has.Length.EqualTo(2));
    }

    [Test]
    public void What_was_cancelled_while_it_was_made_is_made_again()
    {
        var squares = new Once<int[]>(() => Batches.Map(3, i => i * i));
        using (new Watch(progress: null, new CancellationToken(canceled: true)))
            Assert.That(() => squares.Value, Throws.InstanceOf<OperationCanceledException>());
        Assert.That(squares.Value, Is.EqualTo(new[] { 0, 1, 4 }));
    }

    /// <summary>Cancels at the first report from within a stage, after which no other stage may begin.</summary>
    private static void AssertStopsIn(string stage, Action<IProgress<Stage>, CancellationToken> work)
    {
        using var stop = new CancellationTokenSource();
        var stages = new List<Stage>();
        void Listen(Stage reported)
        {
            if (reported.Name == stage && stages.Any(earlier => earlier.Name == stage && earlier.Fraction < reported.Fraction))
                stop.Cancel();
            stages.Add(reported);
        }

        Assert.That(() => work(new Listener(Listen), stop.Token), Throws.InstanceOf<OperationCanceledException>());
        Assert.That(stages[^1].Name, Is.EqualTo(stage));
        Assert.That(stages.Select(reported => reported.Fraction), Is.Ordered);
    }

    private sealed class Listener(Action<Stage> listen) : IProgress<Stage>
    {
        public void Report(Stage value) => listen(value);
    }
}

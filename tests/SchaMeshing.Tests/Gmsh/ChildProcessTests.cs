using System.Diagnostics;
using System.Globalization;
using SchaMeshing.Gmsh;

namespace SchaMeshing.Tests;

[Platform("Linux")]
public class ChildProcessTests : Scratch
{
    private static readonly CadSource Ball = new(CadKind.Sphere, [], new(1, 1, 1), 1);

    [Test]
    public void Cancelling_stops_the_worker_and_the_caller_goes_on()
    {
        using var stop = new CancellationTokenSource();
        using var gmsh = new GmshSession(GmshSession.DefaultTimeout, stop.Token);
        gmsh.Describe();
        int worker = gmsh.ProcessId;
        stop.CancelAfter(200);
        Assert.That(
            () => gmsh.MeshCad(Ball, new SizeField(1e-3, []), [0], careful: false),
            Throws.InstanceOf<OperationCanceledException>()
        );
        Assert.That(IsRunning(worker), Is.False);
    }

    [Test]
    public void A_dead_worker_is_an_error_and_a_new_one_takes_over()
    {
        using var gmsh = new GmshSession(GmshSession.DefaultTimeout, CancellationToken.None);
        using (var worker = Process.GetProcessById(gmsh.ProcessId))
            worker.Kill();
        Assert.That(gmsh.Describe, Throws.TypeOf<GmshException>().With.Message.Contain("killed"));
        Assert.That(gmsh.ReadCad(Ball).Solids[0].Volume, Is.EqualTo(4 * Math.PI / 3).Within(1e-9));
    }

    [Test]
    public void The_signatures_of_newer_versions_give_the_same_mesh()
    {
        using Process run = Start(null);
        Tools.Finish(run).Succeeded();
        Scha("mesh @box.stl --size 0.3 -o @plain.inp").Succeeded();
        Assert.That(File.ReadAllBytes(At("box.inp")), Is.EqualTo(File.ReadAllBytes(At("plain.inp"))));
    }

    [Test]
    public void A_fill_does_not_depend_on_what_the_worker_did_before()
    {
        var field = new SizeField(0.15, []);
        using GmshSession fresh = new(GmshSession.DefaultTimeout, default),
            used = new(GmshSession.DefaultTimeout, default);
        TriangleMesh flat = used.MeshCad(Ball, field, [0], careful: false).Flat(),
            skin = flat.Part(Enumerable.Range(0, flat.TriangleCount));
        Filling first = fresh.Fill(skin, field, FillMethod.Hxt);
        for (int i = 0; i < 3; i++)
        {
            Assert.That(used.Fill(skin, field, FillMethod.Hxt).Tetrahedra.SequenceEqual(first.Tetrahedra));
            used.ReadCad(Ball);
        }
    }

    [TestCase("abort", "", "Gmsh aborted"), TestCase("hang", "--timeout 5", "--timeout")]
    public void An_abort_or_a_hang_is_a_message_and_keeps_the_earlier_result(string mode, string options, string message)
    {
        Put("box.inp", "earlier");
        using Process run = Start(mode, options);
        Outcome outcome = Tools.Finish(run);
        Assert.That(outcome.Status, Is.EqualTo(1));
        Assert.That(outcome.Error, Does.Contain(message).And.Not.Contain("   at "));
        Assert.That(File.ReadAllText(At("box.inp")), Is.EqualTo("earlier"));
        AssertNothingIsLeft();
    }

    [TestCase("INT", 130), TestCase("KILL", 137)]
    public void A_hung_worker_does_not_outlive_its_parent(string signal, int status)
    {
        using Process run = Start("hang");
        Tools.Await(() => File.Exists(At("pid")) && File.ReadAllText(At("pid")).EndsWith('\n'), "the worker starts");
        Tools.Run("bash", ["-c", $"kill -{signal} {run.Id}"]).Succeeded();
        Assert.That(Tools.Finish(run).Status, Is.EqualTo(status));
        AssertNothingIsLeft();
    }

    [Test]
    public void Doctor_finds_Gmsh_or_says_how_to_get_it()
    {
        Assert.That(Json("doctor")["gmsh"]!["version"]!.ToString(), Does.StartWith("4."));
        Outcome outcome = Tools.Run(Tools.Scha, ["doctor"], null, (GmshLibrary.Variable, At("none.so")));
        Assert.That(outcome.Status, Is.EqualTo(1));
        Assert.That(outcome.Output, Does.Contain("missing").And.Contain("apt-get install gmsh"));
    }

    private static bool IsRunning(int id)
    {
        try
        {
            return !File.ReadAllText($"/proc/{id}/stat").Contains(") Z ", StringComparison.Ordinal);
        }
        catch (IOException)
        {
            return false;
        }
    }

    private Process Start(string? mode, string options = "")
    {
        using var gmsh = new GmshSession(GmshSession.DefaultTimeout, CancellationToken.None);
        string real = gmsh.Describe().Library;
        Tools
            .Run(
                "gcc",
                [
                    "-shared",
                    "-fPIC",
                    $"-DREAL_GMSH=\"{real}\"",
                    Tools.InTests("Scripts/fake_gmsh.c"),
                    "-Wl,--no-as-needed",
                    Path.IsPathRooted(real) ? real : "-l:" + real,
                    "-o",
                    At("fake.so"),
                ]
            )
            .Succeeded();
        Stl("box.stl", Shapes.Box(1, 1, 1));

        // A test runner may ignore Ctrl-C, and its children would inherit that.
        ProcessStartInfo start = Tools.Command(
            "env",
            ["--default-signal=INT", Tools.Scha, .. Words($"mesh @box.stl --size 0.3 -o @box.inp {options}")],
            null,
            (GmshLibrary.Variable, At("fake.so")),
            ("FAKE_GMSH_PID", At("pid")),
            ("TMPDIR", Directory.CreateDirectory(At("tmp")).FullName),
            ("DOTNET_EnableDiagnostics", "0")
        );
        if (mode is not null)
            start.Environment["FAKE_GMSH"] = mode;
        return Process.Start(start)!;
    }

    private void AssertNothingIsLeft()
    {
        Tools.Await(() => !IsRunning(int.Parse(File.ReadAllText(At("pid")), CultureInfo.InvariantCulture)), "the worker ends");
        Assert.That(Directory.GetFileSystemEntries(At("tmp")), Is.Empty);
    }
}

using System.Diagnostics;
using SchaMeshing.Gmsh;

namespace SchaMeshing.Tests;

public class ChildProcessTests : WorkerFixture
{
    private const string MeshBox = "mesh @box.stl --size 0.3 -o @box.inp";

    [Test]
    public void Cancelling_stops_the_worker_and_the_caller_goes_on()
    {
        using var stop = new CancellationTokenSource();
        using var gmsh = new GmshSession(GmshSession.DefaultTimeout, stop.Token);
        gmsh.Describe();
        int worker = gmsh.ProcessId;
        stop.CancelAfter(200);
        Assert.That(
            () => gmsh.MeshCad(Ball, new SizeField(1e-3, []), [0], FaceMethod.Usual),
            Throws.InstanceOf<OperationCanceledException>()
        );
        Assert.That(IsRunning(worker), Is.False);
    }

    [Test]
    public void The_signatures_of_newer_versions_give_the_same_mesh()
    {
        RunOnFakeGmsh(MeshBox).Succeeded();
        Scha("mesh @box.stl --size 0.3 -o @plain.inp").Succeeded();
        Assert.That(File.ReadAllBytes(At("box.inp")), Is.EqualTo(File.ReadAllBytes(At("plain.inp"))));
    }

    [Test]
    public void A_fill_does_not_depend_on_what_the_worker_did_before()
    {
        var field = new SizeField(0.15, []);
        using GmshSession fresh = NewSession();
        using GmshSession used = NewSession();
        TriangleMesh flat = used.MeshCad(Ball, field, [0], FaceMethod.Usual).Surface.Flat();
        TriangleMesh skin = flat.Part(Enumerable.Range(0, flat.TriangleCount));
        Filling first = fresh.Fill(skin, field, FillMethod.Hxt);
        for (int i = 0; i < 3; i++)
        {
            Assert.That(used.Fill(skin, field, FillMethod.Hxt).Tetrahedra.SequenceEqual(first.Tetrahedra));
            used.ReadCad(Ball);
        }
    }

    [Test]
    public void Faces_are_meshed_alike_after_a_fill_of_another_scale()
    {
        CadSource large = Ball with { Size = new(1000, 1000, 1000) };
        var field = new SizeField(200, []);
        using GmshSession gmsh = NewSession();
        FacedSurface before = gmsh.MeshCad(large, field, [0], FaceMethod.Usual).Surface;

        gmsh.Fill(Shapes.Box(1, 1, 1), field, FillMethod.Hxt);

        FacedSurface after = gmsh.MeshCad(large, field, [0], FaceMethod.Usual).Surface;
        Assert.That(after.Nodes.SequenceEqual(before.Nodes));
        Assert.That(after.Facets.SequenceEqual(before.Facets));
    }

    [TestCase("abort", "", "Gmsh aborted")]
    [TestCase("throw", "", "an instance of 'std::runtime_error' what():  the cavity is not star-shaped")]
    [TestCase("segfault", "", "Gmsh crashed with a segmentation fault")]
    [TestCase("hang", "--timeout 5", "--timeout")]
    public void A_crash_or_a_hang_is_a_message_with_its_cause_and_keeps_the_earlier_result(string mode, string options, string cause)
    {
        Put("box.inp", "earlier");
        Outcome outcome = RunOnFakeGmsh($"{MeshBox} {options}", ("FAKE_GMSH", mode));
        Assert.That(outcome.Status, Is.EqualTo(1));
        Assert.That(outcome.Error, Does.Contain(cause).And.Not.Contain("   at "));
        Assert.That(File.ReadAllText(At("box.inp")), Is.EqualTo("earlier"));
        AssertNothingIsLeft();
    }

    [TestCase("INT", 130), TestCase("KILL", 137)]
    public void A_hung_worker_does_not_outlive_its_parent(string signal, int status)
    {
        using Process run = StartOnFakeGmsh(MeshBox, ("FAKE_GMSH", "hang"));
        Tools.Await(() => FailedWorkers.Length > 0, "the worker hangs");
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
}

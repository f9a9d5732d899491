using System.Diagnostics;
using SchaMeshing.Gmsh;

namespace SchaMeshing.Tests;

/// <summary>A failure of the worker keeps its cause and its code, and is laid on the input only if the input was reached.</summary>
public class WorkerFailureTests : WorkerFixture
{
    [Test]
    public void An_unhandled_exception_is_named_in_the_message_and_its_stack_is_kept_inside()
    {
        using GmshSession gmsh = NewSession();
        int[] noSuchFace = [99];
        GmshException error = Assert.Throws<GmshException>(() => gmsh.MeshCad(Ball, new SizeField(1, []), noSuchFace, FaceMethod.Usual))!;
        Assert.That(error.Message, Does.Contain(nameof(IndexOutOfRangeException)).And.Not.Contain(nameof(CadKernel)));
        Assert.That(error.InnerException!.Message, Does.Contain("   at SchaMeshing.Gmsh.CadKernel"));
    }

    [Test]
    public void A_killed_worker_is_an_error_and_a_new_one_takes_over()
    {
        using GmshSession gmsh = NewSession();
        gmsh.Describe();
        using (var worker = Process.GetProcessById(gmsh.ProcessId))
            worker.Kill();
        Assert.That(() => gmsh.ReadCad(Ball), Throws.TypeOf<GmshException>().With.Message.Contain("killed"));
        Assert.That(gmsh.ReadCad(Ball).Solids[0].Volume, Is.EqualTo(4 * Math.PI / 3).Within(1e-9));
    }

    [Test]
    public void A_worker_that_is_killed_as_it_starts_is_no_fault_of_the_input()
    {
        using GmshSession gmsh = NewSession();
        using (var worker = Process.GetProcessById(gmsh.ProcessId))
            worker.Kill();
        SchaMeshingException error = Assert.Throws<SchaMeshingException>(() => gmsh.ReadCad(Ball))!;
        Assert.That(error.Diagnostic.Code, Is.EqualTo(DiagnosticCode.GmshUnavailable));
        Assert.That(error.Message, Does.Contain("killed"));
    }

    [TestCase("box.stl"), TestCase("box.step")]
    public void A_crash_in_starting_is_not_retried_nor_laid_on_the_part(string part)
    {
        Cad("box.step", "Box(1) = {0, 0, 0, 1, 1, 1};");
        Outcome outcome = RunOnFakeGmsh($"mesh @{part} -o @box.inp", ("FAKE_GMSH", "throw"), ("FAKE_GMSH_START", "1"));
        Assert.That(outcome.Status, Is.EqualTo(1));
        Assert.That(outcome.Error, Does.Contain("could not be started").And.Contain("not star-shaped").And.Not.Contain(part));
        Assert.That(FailedWorkers, Has.Length.EqualTo(1));
        AssertNothingIsLeft();
    }

    [Test]
    public void A_missing_runtime_is_named()
    {
        // The worker asks for 10.0.0, which it cannot get without rolling forward. For scha the argument overrides the variable.
        Assume.That(Environment.Version, Is.GreaterThan(new Version(10, 0, 0)));
        string part = Cad("box.step", "Box(1) = {0, 0, 0, 1, 1, 1};");
        string[] arguments = ["exec", "--roll-forward", "Major", Tools.Scha + ".dll", "faces", part];
        Outcome outcome = Tools.Run("dotnet", arguments, null, ("DOTNET_ROLL_FORWARD", "Disable"));
        Assert.That(outcome.Status, Is.EqualTo(1));
        Assert.That(outcome.Error, Does.Contain("could not be started").And.Contain("You must install").And.Not.Contain("box.step"));
    }

    [Test]
    public void An_error_of_Gmsh_crosses_the_pipe_as_one()
    {
        using GmshSession gmsh = NewSession();
        var garbage = new CadSource(CadKind.Step, "no STEP"u8.ToArray(), default, 1);
        GmshException error = Assert.Throws<GmshException>(() => gmsh.ReadCad(garbage))!;
        Assert.That(error.Diagnostic.Code, Is.EqualTo(DiagnosticCode.GmshFailed));
    }

    [Test]
    public void A_scratch_folder_that_has_gone_crosses_the_pipe_as_a_failure_to_write()
    {
        using GmshSession gmsh = NewSession();
        gmsh.Describe();
        string[] arguments = File.ReadAllText($"/proc/{gmsh.ProcessId}/cmdline").Split('\0');
        Directory.Delete(arguments.Single(ScratchFolder.IsOne), recursive: true);
        SchaMeshingException error = Assert.Throws<SchaMeshingException>(() => gmsh.ReadCad(new CadSource(CadKind.Step, [], default, 1)))!;
        Assert.That(error.Diagnostic.Code, Is.EqualTo(DiagnosticCode.WriteFailed));
    }

    [Test]
    public void Every_code_survives_the_pipe()
    {
        foreach (DiagnosticCode code in Enum.GetValues<DiagnosticCode>())
        {
            using var pipe = new MemoryStream();
            new BinaryWriter(pipe).Put(Failure.Of(new SchaMeshingException(code, "why")));
            pipe.Position = 0;
            SchaMeshingException error = new BinaryReader(pipe).TakeFailure().ToException();
            Assert.That((error.Diagnostic.Code, error.Message), Is.EqualTo((code, "why")));
            Assert.That(error is GmshException, Is.EqualTo(code == DiagnosticCode.GmshFailed));
        }
    }

    [Test]
    public void The_cause_is_found_between_any_amount_of_chatter_and_of_stack_frames()
    {
        var log = new ErrorLog();
        Assert.That(log.Cause, Is.Empty);
        for (int i = 0; i < 10_000; i++)
            log.Add("chatter");
        log.Add("free(): invalid pointer");
        Assert.That(log.Cause, Is.EqualTo("free(): invalid pointer"));

        log.Add("Stack overflow.");
        for (int i = 0; i < 10_000; i++)
            log.Add("   at Deep.Recursion()");
        Assert.That(log.Cause, Is.EqualTo("Stack overflow."));
        Assert.That(log.Text, Has.Length.LessThan(10_000));
    }
}

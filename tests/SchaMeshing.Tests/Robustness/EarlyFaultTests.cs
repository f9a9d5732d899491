using SchaMeshing.Gmsh;

namespace SchaMeshing.Tests;

/// <summary>A fault of the surroundings is found before the work, and named once. Even root can make no file in /proc or /sys.</summary>
[Platform("Linux")]
public class EarlyFaultTests : Scratch
{
    [TestCase("analyze @none.stl -o /proc/new/a.json", "in /proc")]
    [TestCase("mesh @none.step -o /sys/a.inp", "/sys")]
    [TestCase("faces @none.step --report @wall/deep/a.html", "wall is a file")]
    [TestCase("reconstruct @none.json -o @wall/a.stl", "wall is a file")]
    [TestCase("init @wall/job.toml", "wall is a file")]
    public void An_output_folder_is_tried_before_any_input_is_read(string line, string cause)
    {
        Put("wall", "a file");
        AssertNamedOnce(Scha(line), cause);
    }

    [TestCase("faces part.step", "gone", "gone does not exist")]
    [TestCase("mesh part.stl -o a.inp", "part.stl", "part.stl is a file")]
    [TestCase("doctor", "/proc", "in /proc")]
    public void The_temporary_folder_is_named(string line, string folder, string cause)
    {
        Put("part.step", "ISO-10303-21;\nEND-ISO-10303-21;\n");
        Stl("part.stl", Shapes.Box(1, 1, 1));
        Outcome outcome = Tools.Run(Tools.Scha, line.Split(' '), Folder, ("TMPDIR", At(folder)));
        AssertNamedOnce(outcome, cause);
        Assert.That(outcome.Error, Does.Contain("The temporary folder").And.Contain("TMPDIR"));
    }

    [Test]
    public void A_missing_Gmsh_is_found_before_a_surface_is_meshed()
    {
        Stl("part.stl", Shapes.Box(1, 1, 1));
        Outcome outcome = Tools.Run(
            Tools.Scha,
            ["mesh", "part.stl", "-o", "a.inp", "--verbose"],
            Folder,
            (GmshLibrary.Variable, At("none"))
        );
        Assert.That(outcome.Error, Does.Contain("was not found").And.Not.Contain("Meshing the surface"));
    }

    [Test]
    public void A_full_disk_is_named_as_such()
    {
        IOException full = Assert.Throws<IOException>(() => File.WriteAllBytes("/dev/full", new byte[1]))!;
        SchaMeshingException error = Assert.Throws<SchaMeshingException>(() => OutputFiles.Write(At("a.inp"), _ => throw full))!;
        Assert.That(error.Message, Does.Contain($"the disk of {Folder} is full"));
        Assert.That(error.IsOfSurroundings);
    }

    [Test]
    public void The_checks_leave_nothing_and_tell_the_surroundings_from_the_input()
    {
        OutputFiles.CheckFolder(At("new/deeper"));
        GmshSession.CheckStarts(CancellationToken.None);
        Assert.That(Directory.GetFileSystemEntries(Folder), Is.Empty);
        Assert.That(Assert.Throws<SchaMeshingException>(() => OutputFiles.CheckFolder(Put("wall", "")))!.IsOfSurroundings);
        Assert.That(Assert.Throws<InputException>(() => Donor.Load(At("none.stl")))!.IsOfSurroundings, Is.False);
    }

    private static void AssertNamedOnce(Outcome outcome, string cause)
    {
        Assert.That((outcome.Status, outcome.Error.Count('\n')), Is.EqualTo((1, 1)), outcome.Error);
        Assert.That(outcome.Error, Does.Contain(cause));
    }
}

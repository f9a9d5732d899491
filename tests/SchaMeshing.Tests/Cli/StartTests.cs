namespace SchaMeshing.Tests;

/// <summary>What <c>scha</c> begins ahead of need must change no result, and leave nothing behind.</summary>
[Platform("Linux")]
public class StartTests : Scratch
{
    [Test]
    public void A_startup_profile_that_is_missing_whole_or_cut_off_gives_the_same_mesh()
    {
        Assume.That(Environment.ProcessorCount, Is.GreaterThan(1));
        string program = OwnCopyOfProgram();
        string profiles = Path.Combine(Path.GetDirectoryName(program)!, "startup");
        string profile = Path.Combine(profiles, "mesh");
        Stl("box.stl", Shapes.Box(1, 1, 1));
        byte[] Mesh()
        {
            Tools.Run(program, Words("mesh @box.stl --size 0.5 -o @box.inp")).Succeeded();
            Assert.That(Directory.GetFiles(profiles), Is.EqualTo(new[] { profile }));
            return File.ReadAllBytes(At("box.inp"));
        }

        byte[] withNone = Mesh();
        Assert.That(Mesh(), Is.EqualTo(withNone));
        byte[] whole = File.ReadAllBytes(profile);
        File.WriteAllBytes(profile, whole[..(whole.Length / 2 + 1)]);
        Assert.That(Mesh(), Is.EqualTo(withNone));
    }

    [Test]
    public void A_refused_command_line_leaves_no_scratch_folder()
    {
        string temporary = Directory.CreateDirectory(At("tmp")).FullName;

        Outcome outcome = Tools.Run(Tools.Scha, ["mesh", "--no-such-flag"], Folder, ("TMPDIR", temporary));

        Assert.That(outcome.Status, Is.EqualTo(2));
        Assert.That(Directory.GetFileSystemEntries(temporary), Is.Empty);
    }

    /// <summary>Other tests run the shared one at the same time.</summary>
    private string OwnCopyOfProgram()
    {
        string folder = Directory.CreateDirectory(At("program")).FullName;
        foreach (string file in Directory.GetFiles(AppContext.BaseDirectory))
        {
            string copy = Path.Combine(folder, Path.GetFileName(file));
            if (Path.GetFileName(file).StartsWith("scha", StringComparison.Ordinal))
                File.Copy(file, copy);
            else
                File.CreateSymbolicLink(copy, file);
        }
        return Path.Combine(folder, "scha");
    }
}

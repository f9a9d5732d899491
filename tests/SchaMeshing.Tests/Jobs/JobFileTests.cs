namespace SchaMeshing.Tests;

public class JobFileTests : Scratch
{
    [TestCase("wavelengths =", "wavelenghts =", "wavelenghts", "Did you mean wavelengths?")]
    [TestCase("[contact.interface]", "[contacts.interface]", "[contacts", "Did you mean contact?")]
    [TestCase("secondary = \"joint\"", "secondary = \"jiont\"", "jiont", "Did you mean joint?")]
    [TestCase("fix = [\"base\"]", "fix = [\"bass\"]", "bass", "Did you mean base?")]
    [TestCase("box = [6, 6, 3]\ntranslate", "box = [6, 6]\ntranslate", "[6, 6]", "expected X,Y,Z")]
    [TestCase("rms = 0.02", "rms = 20um", "20um", "not valid TOML")]
    [TestCase("rms = 0.02", "rms = -1", "rms = -1", "rms must be zero or more")]
    [TestCase("rms = 0.02", "rms = \"2 feet\"", "feet", "is not a length")]
    [TestCase("gap = 0", "gap = 0\nGAP = 1", "GAP", "given twice")]
    [TestCase("mate = \"joint\"", "fade = 0", "fade = 0", "has no roughness")]
    [TestCase("mate = \"joint\"", "mate = \"base\"", "[face.lid]", "does not face its mate")]
    [TestCase("select = \"z=min\"\nmate", "select = \"type=cone\"\nmate", "type=cone", "matches none")]
    [TestCase(
        "translate = [0, 0, 3]\nmaterial = { young = 210000, poisson",
        "translate = [0, 0, 3]\nmaterial = { young = 1, poison",
        "poison",
        "Did you mean poisson?"
    )]
    [TestCase("[face.top]", "[face.\"top\\n*STEP\"]", "*STEP", "cannot name a face")]
    [TestCase("[step.press]", "[sweep]\n\"face.jont.rms\" = [1]\n[step.press]", "jont", "Did you mean joint?")]
    [TestCase("[step.press]", "[sweep]\n\"face.joint.rsm\" = [1]\n[step.press]", "rsm", "Did you mean rms?")]
    [TestCase("[step.press]", "[output]\nformats = [\"../x\"]\n[step.press]", "formats", "must be some of")]
    public void An_error_gives_the_line_and_a_suggestion(string good, string bad, string onLine, string message)
    {
        string job = Jobs.Example("mated", (good, bad));
        Put("job.toml", job);
        int line = Array.FindIndex(job.Split('\n'), text => text.Contains(onLine, StringComparison.Ordinal) && !text.StartsWith('#')) + 1;
        Assert.That(Refusal("run @job.toml --check"), Does.Match($@"job\.toml, line {line}\b").And.Contain(message));
    }

    [Test]
    public void The_starter_job_runs_and_its_check_writes_nothing_and_estimates_its_size()
    {
        Json("init @job.toml");
        double estimate = Json("run @job.toml --check")["elements"].Number();
        Assert.That(Directory.GetFileSystemEntries(Folder), Has.Length.EqualTo(1));
        Assert.That(Json("run @job.toml")["elements"].Number() / estimate, Is.InRange(0.5, 2));
        Assert.That(File.ReadAllText(At("out/job.vtu")), Does.Contain("Name=\"gap\""));
        Assert.That(Refusal("init @job.toml"), Does.Contain("exists already"));
    }

    [Test]
    public void Paths_are_relative_to_the_job_and_mesh_gives_the_defaults()
    {
        Directory.CreateDirectory(At("a dir/größe"));
        Stl("a dir/größe/部品.STL", Shapes.Box(0.6, 0.6, 0.3));
        Put(
            "a dir/Job.TOML",
            Jobs.Block.Changed(
                ("box = [6, 6, 3]", "Donor = 'größe\\部品.STL'\ndonor_unit = \"CM\""),
                ("rms = 0.02", "[MESH]\nrms = \"20µm\"\nsize = 0.7\norder = 1")
            )
        );
        var made = Json("run \"@a dir/Job.TOML\"");
        Assert.That(
            new[]
            {
                made["donor_volume"].Number(),
                made["order"].Number(),
                made["faces"]!["joint"]!["sq"].Number(),
                made["faces"]!["joint"]!["size"].Number(),
            },
            Is.EqualTo(new[] { 108, 1, 0.02, 0.7 }).Within(1e-4).Percent
        );
        Assert.That(At("a dir/out/Job.inp"), Does.Exist);
    }

    [Test]
    public void A_body_that_nothing_holds_is_refused()
    {
        Put("job.toml", Jobs.Example("mated", ("fix = [\"base\"]\nmove = { top = [0, 0, -0.02] }", "pressure = { top = 1 }")));
        Assert.That(Refusal("run @job.toml"), Does.Contain("nothing holds the body lower"));
    }
}

using System.Text;

namespace SchaMeshing.Tests;

public class GwyddionTests : Scratch
{
    private static readonly MadeMap Map = new(StepY: 3) { Gaps = [] };

    [Test]
    public void Gwyddion_converts_a_format_that_is_not_ours_and_leaves_nothing_behind()
    {
        Scan scan = Scan.Load(Put("-a b.gsf", GwyFiles.SimpleField(Map)), MadeMap.InMicrometres);
        Map.Check(scan);
        Assert.That(scan.Notes, Has.Some.Contain("Gwyddion converted").And.Some.Contain("\"Topo\""));
        Map.Check(Scan.Load(Put("a.gsf.gz", VendorTexts.Gzipped(GwyFiles.SimpleField(Map))), MadeMap.InMicrometres));

        string empty = Directory.CreateDirectory(At("empty")).FullName;
        Tools.Run(Tools.Scha, ["analyze", "./-a b.gsf"], Folder, ("HOME", empty), ("TMPDIR", empty)).Succeeded();
        Assert.That(Directory.GetFileSystemEntries(empty, "*gwyddion*"), Is.Empty);
    }

    [Test]
    public void Gwyddion_reads_our_sample_of_its_format_as_we_do()
    {
        var map = new MadeMap();
        Gwyddion.Conversion again = Gwyddion.Find()!.Convert(Put("a.gwy", GwyFiles.WithEverything(map)), null, InputFile.UsualMaxSize);
        map.Check(Scan.Load(Put("again.gwy", again.Gwy!), MadeMap.InMicrometres));
    }

    [Test]
    public void A_file_that_it_cannot_convert_is_named_with_what_to_export()
    {
        Put("a.bin", [.. Encoding.ASCII.GetBytes("Binary TrueMap Data File v2.0\r\n"), .. Enumerable.Range(0, 999).Select(i => (byte)i)]);
        Assert.That(Refusal("analyze @a.bin"), Does.Contain("TrueMap").And.Contain("X3P"));
        Put("cut.gsf", GwyFiles.SimpleField(Map)[..^40]);
        Assert.That(
            Refusal("analyze @cut.gsf"),
            Does.Contain("Simple Field").And.Contain("Gwyddion could not convert it: Expected data size")
        );
        Put("a.xlsx", InstrumentFiles.X3p('D'));
        Assert.That(Refusal("analyze @a.xlsx"), Does.Contain("Save the sheet as CSV"));
    }

    [Test]
    public void A_table_that_we_refuse_is_not_read_by_it_without_its_units()
    {
        Put(
            "a.csv",
            "X (mm),Y (mm),Z (V)\n" + VendorTexts.Lines(Map.Points.Select(p => new[] { p.X.Text(), p.Y.Text(), p.Z.Text() }), ",")
        );
        Assert.That(Refusal("analyze @a.csv"), Does.Contain("Z (V)"));
    }

    [Test]
    public void Without_it_the_format_is_named_and_the_doctor_says_how_to_get_it()
    {
        Outcome Without(params string[] words) => Tools.Run(Tools.Scha, words, Folder, (Gwyddion.Variable, At("none")));
        Put("a.sur", [.. Encoding.ASCII.GetBytes("DIGITAL SURF"), .. Enumerable.Range(0, 999).Select(i => (byte)i)]);
        Outcome refused = Without("analyze", "a.sur");
        Assert.That(refused.Status, Is.EqualTo(2));
        Assert.That(refused.Error, Does.Contain("Digital Surf").And.Contain("apt-get install gwyddion").And.Contain("X3P"));
        Assert.That(Without("doctor").Succeeded(), Does.Match("Gwyddion +missing"));
        Assert.That(Json("doctor")["gwyddion"]!["version"]!.ToString(), Does.StartWith("2."));
    }

    [TestCase("exec sleep 600", "did not finish in 1 s")]
    [TestCase("kill -SEGV $$", "it ended with status")]
    [TestCase("exit 0", "it wrote nothing")]
    public void One_that_hangs_or_crashes_gives_an_error(string script, string message)
    {
        Tools.Run("sh", ["-c", "printf '#!/bin/sh\\n%s\\n' \"$0\" > stand-in && chmod +x stand-in", script], Folder).Succeeded();
        var standIn = new Gwyddion(At("stand-in"))
        {
            Timeout = script.Contains("sleep", StringComparison.Ordinal) ? TimeSpan.FromSeconds(1) : null,
        };
        string path = Put("a.gsf", GwyFiles.SimpleField(Map));
        Assert.That(() => ScanFile.Read(path, new(), () => standIn), Throws.TypeOf<InputException>().With.Message.Contain(message));
    }
}

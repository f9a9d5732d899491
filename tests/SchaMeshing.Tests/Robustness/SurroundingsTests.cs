using System.Text;

namespace SchaMeshing.Tests;

/// <summary>What lies around a run: the disk, files beside the inputs, and the names and encodings that users give them.</summary>
public class SurroundingsTests : Scratch
{
    [Test]
    public void A_write_that_runs_out_of_room_keeps_the_earlier_result_and_leaves_nothing()
    {
        Stl("box.stl", Shapes.Box(10, 10, 5));
        Put("a.inp", "earlier");
        Directory.CreateDirectory(At("tmp"));

        // The runtime's double-mapped code is a file too, and would meet the limit first.
        Outcome outcome = Tools.Run(
            "bash",
            ["-c", "trap '' XFSZ; ulimit -f 20; exec \"$0\" mesh box.stl --size 1 -o a.inp", Tools.Scha],
            Folder,
            ("DOTNET_EnableWriteXorExecute", "0"),
            ("DOTNET_EnableDiagnostics", "0"),
            ("TMPDIR", At("tmp"))
        );
        Assert.That((outcome.Status, outcome.Error.Count('\n')), Is.EqualTo((1, 1)), outcome.Error);
        Assert.That(outcome.Error, Does.Contain("a.inp could not be written"));
        Assert.That(File.ReadAllText(At("a.inp")), Is.EqualTo("earlier"));
        Assert.That(
            Directory.GetFileSystemEntries(Folder, "*", SearchOption.AllDirectories).Select(Path.GetFileName),
            Is.EquivalentTo((string[])["box.stl", "a.inp", "tmp"])
        );
    }

    [Test]
    public void A_folder_that_cannot_be_written_is_named()
    {
        Put("taken", "a file where the folder should be");
        Outcome outcome = Scha("generate --hurst 0.8 --rms 0.1 --radius 10 --wavelengths 3,8 -o @taken/r.scha.json");
        Assert.That((outcome.Status, outcome.Error.Count('\n')), Is.EqualTo((1, 1)));
        Assert.That(outcome.Error, Does.Contain("r.scha.json could not be written"));
    }

    [Test]
    public void No_script_beside_or_inside_a_donor_is_run()
    {
        string script = $"Printf(\"ran\") > \"{At("ran.txt")}\";\n";
        Cad("part.step", "Box(1) = {0, 0, 0, 1, 1, 1};");
        Put("part.step.opt", script);
        Json("mesh @part.step -o @a.inp");
        foreach (string name in (string[])["script.step", "script.brep", "script.stl", "script.geo"])
            Assert.That(Refusal($"faces \"{Put(name, script)}\""), Does.Contain(name));
        Assert.That(At("ran.txt"), Does.Not.Exist);
    }

    [Test]
    public void A_file_name_adds_no_keyword_to_a_deck()
    {
        Mesher.Mesh(Donor.Load(Stl("a\n*INCLUDE, INPUT=b\n.stl", Shapes.Box(1, 1, 1)))).Save([At("a.inp"), At("a.bdf")]);
        Assert.That(File.ReadLines(At("a.inp")).Concat(File.ReadLines(At("a.bdf"))), Has.None.StartsWith("*INCLUDE"));
    }

    [Test]
    public void Roughness_a_thousand_times_too_low_is_warned_of_with_the_option()
    {
        Stl("box.stl", Shapes.Box(10, 10, 5));
        Assert.That(
            Scha("mesh @box.stl --face z=max --hurst 0.8 --wavelengths 4,8 --rms 0.02nm -o @a.inp").Error,
            Does.Contain("warning").And.Contain("unit of --rms")
        );
    }

    [TestCase("utf-8", "\r\n"), TestCase("utf-16", "\r\n"), TestCase("utf-16BE", "\n"), TestCase("latin1", "\r")]
    public void A_job_and_all_that_it_reads_give_the_same_mesh_however_they_are_saved(string encoding, string end)
    {
        string Mesh(string folder, Encoding stored, string lineEnd)
        {
            void Save(string name, string text) =>
                Put($"{folder}/{name}", [.. stored.Preamble, .. stored.GetBytes(text.ReplaceLineEndings(lineEnd))]);
            Directory.CreateDirectory(At(folder));
            Save("a block.STL", "\n" + Shapes.Box(4, 4, 2).AsText().ToUpperInvariant());
            Save("r.json", File.ReadAllText(Tools.InTests("Fixtures/version1.scha.json")).Changed(("\"um\"", "\"µm\"")));
            Save(
                "job.toml",
                "[body.a]\ndonor = \"a block.STL\"\n\n[face.b]\nbody = \"a\"\nselect = \"Z=MAX\"\nroughness = \"r.json\"\nrms = \"5µm\"\n"
            );
            Json($"run \"@{folder}/job.toml\"");
            return string.Join(
                '\n',
                File.ReadLines(At($"{folder}/out/job.inp")).Where(line => !line.StartsWith("**", StringComparison.Ordinal))
            );
        }
        Assert.That(Mesh("試料 2", Encoding.GetEncoding(encoding), end), Is.EqualTo(Mesh("plain", new UTF8Encoding(false), "\n")));
    }
}

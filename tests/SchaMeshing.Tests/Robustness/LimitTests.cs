using System.Text;

namespace SchaMeshing.Tests;

/// <summary>The real program, with 200 MB of heap and a minute, against inputs that ask for far more.</summary>
public class LimitTests : Scratch
{
    private Outcome Capped(string line) =>
        Tools.Run("timeout", ["60", Tools.Scha, .. Words(line)], Folder, ("DOTNET_GCHeapHardLimit", "C800000"));

    [TestCase("analyze @huge.txt", "--max-file-size")]
    [TestCase("faces @huge.stl", "--max-file-size")]
    [TestCase("info @huge.json", "limit is 64 MB")]
    [TestCase("analyze @bomb.x3p --max-file-size 20", "unpacked")]
    [TestCase("analyze @deep.x3p", "nested over 32")]
    [TestCase("analyze @counts.sdf", "--max-points")]
    [TestCase("analyze @counts.ply", "counts.ply")]
    [TestCase("analyze @counts.stl", "cut off")]
    [TestCase("info @deep.json", "deep.json")]
    [TestCase("run @deep.toml", "deep.toml")]
    [TestCase("info @index.json", "300")]
    [TestCase("generate --hurst 0.8 --rms 1 --radius 1000 --wavelengths 0.001,1 -o @a.json", "300")]
    [TestCase("mesh @box.stl --size 1e-4 -o @a.inp", "--max-elements")]
    [TestCase("run @sweep.toml", "--max-members")]
    public void A_request_past_a_limit_is_refused_before_anything_is_allocated(string line, string message)
    {
        Make(line.Split(' ')[1].TrimStart('@'));
        Outcome outcome = Capped(line);
        Assert.That((outcome.Status, outcome.Error.Count('\n')), Is.EqualTo((2, 1)), outcome.Error);
        Assert.That(outcome.Error, Does.Contain(message));
    }

    [Test]
    public void A_huge_variable_of_a_workspace_is_skipped_without_being_held()
    {
        Tools.Python("workspace.py", "cap", At("w.mat"), "packed");
        Tools
            .Run(
                "/usr/bin/python3",
                [
                    "-c",
                    "import io, numpy, scipy.io; extra = io.BytesIO(); "
                        + "scipy.io.savemat(extra, {'C_mat': numpy.zeros((6000, 6000))}, do_compression=True); "
                        + "own = open('w.mat', 'rb').read(); open('w.mat', 'wb').write(extra.getvalue() + own[128:])",
                ],
                Folder
            )
            .Succeeded();
        Assert.That(Capped("convert @w.mat -o @w.scha.json").Succeeded(), Does.Contain("cap"));
    }

    private void Make(string name)
    {
        string deep = new('[', 100_000),
            many = string.Join(", ", Enumerable.Range(1, 1000));
        if (name.StartsWith("huge", StringComparison.Ordinal))
        {
            using FileStream sparse = File.Create(At(name));
            sparse.SetLength(1_500_000_000);
            return;
        }
        Put(
            name,
            name switch
            {
                "bomb.x3p" => InstrumentFiles.Zip(("main.xml", new byte[30_000_000])),
                "deep.x3p" => InstrumentFiles.X3p(string.Concat(Enumerable.Repeat("<a>", 100_000))),
                "counts.stl" => [.. new byte[80], 255, 255, 255, 127, .. new byte[70]],
                _ => Encoding.UTF8.GetBytes(
                    name switch
                    {
                        "counts.sdf" => InstrumentFiles.TextSdf.Changed(("NumPoints = 3", "NumPoints = 2000000000")),
                        "counts.ply" =>
                            "ply\nformat binary_big_endian 1.0\nelement vertex 2000000000\nproperty float x\nproperty float y\nproperty float z\nend_header\n123456789012",
                        "deep.json" => deep,
                        "deep.toml" => "unit = " + deep,
                        "index.json" => File.ReadAllText(Tools.InTests("Fixtures/version1.scha.json"))
                            .Changed(("\"max_index\": 3", "\"max_index\": 40000")),
                        "sweep.toml" => Jobs.Block
                            + $"[sweep]\n\"face.joint.seed\" = [{many}]\n\"face.joint.rms\" = [{many}]\n\"face.joint.rotate\" = [{many}]",
                        _ => Shapes.Box(10, 10, 5).AsText(),
                    }
                ),
            }
        );
    }
}

namespace SchaMeshing.Tests;

/// <summary>An output replaces only a file of its own kind.</summary>
public class OverwriteTests : Scratch
{
    private const string Generate = "generate --hurst 0.8 --rms 0.1 --radius 5 --wavelengths 4,8";

    private static readonly Dictionary<string, string> Contents = new()
    {
        ["obj"] = "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n",
        ["step"] = "ISO-10303-21;\nHEADER;\n",
        ["iges"] = new string(' ', 72) + "S      1\n",
        ["stl"] = Shapes.Box(1, 1, 1).AsText(),
        ["ply"] = "ply\nformat ascii 1.0\n",
        ["job"] = "# a study\n" + Jobs.Block,
        ["table"] = "x,y,z\n0,0,1e-3\n0,1,2e-3\n",
        ["json"] = "{ \"name\": \"settings\" }",
        ["coefficients"] = "{ \"basis\": \"cap\", \"format\": \"scha-coefficients\" }",
        ["deck"] = "*HEADING\nmine\n*NODE\n1,0,0,0\n",
        ["notes"] = "Measured on Tuesday.",
    };

    // No input exists, so each refusal comes before any is read.
    [TestCase(Generate + " -o", "part.obj", "obj", "a part or a scan")]
    [TestCase(Generate + " -o", "part.json", "step", "a CAD part")]
    [TestCase(Generate + " -o", "part.igs", "iges", "a CAD part")]
    [TestCase(Generate + " -o", "job.toml", "job", "a job file")]
    [TestCase(Generate + " -o", "settings.json", "json", "JSON without coefficients")]
    [TestCase(Generate + " -o", "notes.txt", "notes", "another kind")]
    [TestCase("convert @none.mat -o", "job.inp", "deck", "a solver's deck")]
    [TestCase("analyze @none.stl -o", "scan.xyz", "table", "a scan")]
    [TestCase("analyze @none.stl --spectrum", "scan.csv", "table", "a scan")]
    [TestCase("analyze @none.stl --spectrum", "a.scha.json", "coefficients", "a coefficient file")]
    [TestCase("reconstruct @none.json -o", "part.obj", "obj", "a part or a scan")]
    [TestCase("reconstruct @none.json -o", "scan.ply", "ply", "a part or a scan")]
    [TestCase("mesh @none.step -o", "part.stl", "stl", "a part or a scan")]
    [TestCase("mesh @none.step -o", "a.msh", "deck", "a solver's deck")]
    [TestCase("faces @none.step --report", "a.html", "job", "a job file")]
    [TestCase("run @none.toml --report", "a.html", "step", "a CAD part")]
    public void A_file_of_another_kind_is_kept_and_named(string command, string name, string content, string kind)
    {
        Put(name, Contents[content]);
        Assert.That(Refusal($"{command} @{name}"), Does.Contain($"{name} exists").And.Contain(kind).And.Contain("another name"));
        Assert.That(File.ReadAllText(At(name)), Is.EqualTo(Contents[content]));
    }

    [Test]
    public void Every_output_can_be_written_again_under_any_name_that_a_new_one_may_have()
    {
        Put("empty", "");
        string[] lines =
        [
            $"{Generate} -o @empty",
            $"{Generate} -o @odd.step",
            "reconstruct @empty -o @a.obj",
            "reconstruct @empty -o @a.ply",
            "reconstruct @empty -o @a.stl",
            "analyze @a.ply --max-index 3 -o @b.dat --spectrum @b.txt",
        ];
        foreach (string line in lines.Concat(lines))
            Scha(line).Succeeded();
        Assert.That(Refusal("mesh @none.step -o @a.stl"), Does.Contain("a reconstructed surface"));
    }

    [Test]
    public void Each_format_of_a_mesh_is_told_by_its_content_and_a_damaged_one_by_its_extension()
    {
        var options = new SaveOptions();
        string[] paths = [.. MeshFormats.Extensions(options).Select(extension => At("a." + extension))];
        Mesher.Mesh(Donor.Load(Stl("box.stl", Shapes.Box(1, 1, 1))), options: new() { MaxSize = 1 }).Save(paths);
        foreach (string path in paths)
        {
            FileKind kind = MeshFormats.KindOf(path, options)!;
            Assert.That(FileContent.KindOf(path), Is.SameAs(kind));
            File.WriteAllBytes(path, new byte[4096]);
            Assert.That(() => OutputFiles.CheckKind(path, kind), Throws.Nothing);
        }
    }

    [Test]
    public void A_binary_STL_of_another_program_is_a_part_even_behind_a_link()
    {
        byte[] bytes = File.ReadAllBytes(Stl("part.stl", Shapes.Box(1, 1, 1)));
        Array.Clear(bytes, 0, 80);
        File.CreateSymbolicLink(At("link.stl"), Put("part.stl", bytes));
        Assert.That(Refusal("reconstruct @none.json -o @link.stl"), Does.Contain("a part or a scan"));
    }

    [Test, Platform("Linux")]
    public void A_pipe_is_not_replaced()
    {
        Tools.Run("mkfifo", [At("pipe.json")]).Succeeded();
        Assert.That(Refusal($"{Generate} -o @pipe.json"), Does.Contain("a pipe"));
    }

    [TestCase("-o @a.csv --spectrum @a.csv"), TestCase("-o @a.html --report @a.html")]
    public void Two_outputs_cannot_share_a_name(string outputs) =>
        Assert.That(Refusal($"analyze @none.stl {outputs}"), Does.Contain("two outputs"));
}

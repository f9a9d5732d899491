using System.Text;

namespace SchaMeshing.Tests;

/// <summary>The formats of instruments and other programs that are read without Gwyddion.</summary>
public class VendorFileTests : Scratch
{
    private static readonly MadeMap Map = new();
    private static readonly MadeMap Oblong = new(StepY: 3);
    private static readonly MadeMap Whole = new() { Gaps = [] };

    [Test]
    public void A_vendors_text_gives_its_map(
        [Values("channels", "esri", "surfer", "spip", "keyence", "wyko", "wyko nm", "zygo")] string layout
    )
    {
        MadeMap map = layout is "esri" or "keyence" or "zygo" ? Map : Oblong;
        string text = layout switch
        {
            "channels" => VendorTexts.Channels(map),
            "esri" => VendorTexts.Esri(map),
            "surfer" => VendorTexts.Surfer(map),
            "spip" => VendorTexts.Spip(map),
            "keyence" => VendorTexts.Keyence(map),
            "zygo" => VendorTexts.Zygo(map),
            _ => VendorTexts.Wyko(map, realUnits: layout == "wyko nm"),
        };
        Scan scan = Load(Put("a.txt", Encoding.Latin1.GetBytes(text.ReplaceLineEndings("\r\n"))));
        map.Check(scan);
        Assert.That(scan.Warnings, Is.Empty);
        Assert.That(
            scan.Notes.Any(note => note.Contains("was assumed", StringComparison.Ordinal)),
            Is.EqualTo(layout is "esri" or "surfer")
        );
        map.Check(Load(Put("a.txt.gz", VendorTexts.Gzipped(text))));

        string cut = text[
            ..(layout.StartsWith("wyko", StringComparison.Ordinal) ? text.IndexOf("Pixel_size", StringComparison.Ordinal) - 200 : ^200)
        ];
        Assert.That(() => Load(Put("cut.txt", cut)), Throws.TypeOf<InputException>().With.Message.Contain("cut off"));
    }

    [Test]
    public void An_esri_raster_lies_where_it_says() =>
        Assert.That(Load(Put("a.asc", VendorTexts.Esri(Map))).Points[0], Is.EqualTo(new Vector3d(101, 201, Map[0, 0])));

    [Test]
    public void Waves_under_a_flag_of_real_units_get_a_warning_and_the_option_settles_it()
    {
        string path = Put("a.asc", VendorTexts.Wyko(Map, realUnits: false).Replace("Format 0\t0", "Format 0\t1", StringComparison.Ordinal));
        Map.Check(Load(path));
        Assert.That(Load(path).Warnings.Single(), Does.Contain("HeightUnit"));
        Scan inNanometres = Scan.Load(path, MadeMap.InMicrometres with { HeightUnit = LengthUnit.Nanometre });
        Assert.That(inNanometres.Grid![0, 0], Is.EqualTo(Map[0, 0] * 4 / 632.8).Within(1e-9));
    }

    [Test]
    public void A_gzip_file_is_held_to_its_length_and_to_the_limit()
    {
        byte[] packed = VendorTexts.Gzipped(VendorTexts.Spip(Map));
        Assert.That(() => Load(Put("a.gz", packed[..^30])), Throws.TypeOf<InputException>().With.Message.Contain("cut off"));
        Put("b.txt.gz", VendorTexts.Gzipped(new string('1', 2_000_000)));
        Assert.That(Refusal("analyze @b.txt.gz --max-file-size 1"), Does.Contain("--max-file-size"));
    }

    [Test]
    public void A_gwy_file_gives_its_first_heights_and_says_which()
    {
        string path = Put("a.gwy", GwyFiles.WithEverything(Oblong));
        Scan Channel(string name) => Scan.Load(path, MadeMap.InMicrometres with { Channel = name });
        Oblong.Check(Load(path));
        Assert.That(Load(path).Notes, Has.Some.Contain("channel 3 \"Höhe\"").And.Some.Contain("mask"));
        Assert.That(Channel("retrace").Grid![1, 2], Is.EqualTo(2 * Oblong[1, 2]).Within(1e-9));
        Assert.That(Channel("4").Points, Is.EqualTo(Channel("Retrace").Points));
        Oblong.Check(Channel("Points"));
        Assert.That((Channel("Line").IsProfile, Channel("Line").Points[3].Z), Is.EqualTo((true, 5.0)).Within(1e-9));
        Assert.That(Scan.Load(path, new() { Missing = "none" }).MissingCount, Is.Zero);
        Assert.That(Refusal("analyze @a.gwy --channel camera"), Does.Contain("holds no heights"));
        Assert.That(Refusal("analyze @a.gwy --channel 1"), Does.Contain("0 \"Camera\", 3 \"Höhe\""));
    }

    [Test]
    public void An_array_gives_its_map(
        [Values(
            "matrix.npy",
            "fortran.npy",
            "big-endian.npy",
            "list.npy",
            "rows.npy",
            "planes.npy",
            "triples.npy",
            "heights.mat",
            "surf.mat",
            "sides.mat",
            "cloud.mat"
        )]
            string name
    )
    {
        Tools.Python("scan_arrays.py", name[..^4], At(name));
        Whole.Check(Scan.Load(At(name), MadeMap.InMicrometres with { Spacing = (2, 2) }));
    }

    [Test]
    public void A_mat_file_gives_its_mesh([Values("paper", "from-zero", "structure")] string kind)
    {
        Tools.Python("scan_arrays.py", kind, At("a.mat"));
        TriangleMesh mesh = Load(At("a.mat")).Mesh!;
        Assert.That(mesh.Vertices.Zip(Whole.Points, (a, b) => a.DistanceTo(b)), Is.All.LessThan(1e-9));
        Assert.That(mesh.Triangles().Select(facet => facet.AreaVector.Z), Has.Exactly(2 * 13 * 10).EqualTo(2).Within(1e-9));
    }

    [Test]
    public void A_complex_array_is_refused()
    {
        Tools.Python("scan_arrays.py", "complex", At("a.npy"));
        Assert.That(Refusal("analyze @a.npy --spacing 1"), Does.Contain("no array of real numbers"));
    }

    private static Scan Load(string path) => Scan.Load(path, MadeMap.InMicrometres);
}

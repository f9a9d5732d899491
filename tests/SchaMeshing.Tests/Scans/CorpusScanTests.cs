using System.Text.Json.Nodes;

namespace SchaMeshing.Tests;

/// <summary>Public instrument files, and made files that were once misread, with their known figures.</summary>
[Category(Corpus.Category)]
public class CorpusScanTests : Scratch
{
    [TestCase("sur-3.sur", 512, 512, 151319.552, 1920.049)]
    [TestCase("metropro-1.dat", 640, 480, 702.881, 0.0752882)]
    [TestCase("plu-1.plu", 768, 576, 1274.88, 2.834391)]
    [TestCase("al3d-1.al3d", 200, 296, 87.6054, 7.688266)]
    [TestCase("di-3.di", 256, 256, 10, 0.2264254)]
    [TestCase("matrix-2.txt", 650, 650, 240.4103, 0.2772235)]
    [TestCase("ski_alicona.x3p", 1197, 940, 4403.629, 18.154966)]
    [TestCase("nanovea.txt", 101, 101, 505, 22.542673)]
    public void An_instruments_file_gives_its_grid_and_height(string name, int columns, int rows, double width, double rms)
    {
        ScanOptions options = MadeMap.InMicrometres;
        if (name == "nanovea.txt")
            options = options with { ScanUnit = LengthUnit.Millimetre, HeightUnit = LengthUnit.Micrometre };
        Scan scan = Scan.Load(Corpus.At("data/instruments/" + name), options);
        Assert.That(scan.GridSize, Is.EqualTo((columns, rows)));
        Assert.That((columns * scan.Grid!.SpacingX, scan.RmsHeight), Is.EqualTo((width, rms)).Within(0.01).Percent);
    }

    [Test]
    public void What_cannot_be_read_is_refused_by_its_name() =>
        Assert.That(Refusal($"analyze {Corpus.At("data/instruments/tmd-1.tmd")}"), Does.Contain("TrueMap"));

    [Test]
    public void A_stylus_trace_gives_its_Ra_and_Rq()
    {
        JsonNode profile = Json($"analyze {Corpus.At("data/instruments/xy-4.txt")}")["profile"]!;
        Assert.That((profile["ra"].Number(), profile["rq"].Number()), Is.EqualTo((0.004026, 0.007792)).Within(0.1).Percent);
    }

    [TestCase("xpos_um.csv")]
    [TestCase("unit_row_um.csv")]
    [TestCase("fullwidth_brackets.csv")]
    [TestCase("gwyddion_de.txt")]
    [TestCase("microns.csv")]
    [TestCase("zygo.xyz")]
    [TestCase("zygo_nodata.xyz")]
    [TestCase("wyko.asc")]
    [TestCase("wyko_two.asc")]
    [TestCase("keyence.csv")]
    [TestCase("spip.asc")]
    [TestCase("esri_nodata.asc --scan-unit um")]
    [TestCase("pd_ixyz.csv --scan-unit um")]
    [TestCase("r_both.csv --scan-unit um --spacing 2um")]
    [TestCase("pandas_header.csv --scan-unit um --spacing 2um")]
    [TestCase("xyz_rgb.asc --scan-unit um")]
    [TestCase("alicona_points.wrl --scan-unit um")]
    [TestCase("mm_mm_um.txt --height-unit um")]
    public void An_export_gives_its_surface_in_millimetres(string arguments)
    {
        JsonNode found = Analyze(arguments);
        Assert.That(
            (found["radius"].Number(), found["sq"].Number(), found["sdq"].Number()),
            Is.EqualTo((0.047, 0.4969e-3, 0.08)).Within(0.2).Percent
        );
    }

    // The sphere and the plane take a little of the roughness with them, and levelling takes the rows' true means.
    [TestCase("zero_is_missing.txt", "--missing 0", 0.494, 0.2)]
    [TestCase("spikes.txt", "--despike", 0.494, 0.2)]
    [TestCase("stray_point.xyz", "--despike", 0.494, 0.2)]
    [TestCase("afm_rows.txt", "--level-lines", 0.497, 2)]
    [TestCase("ball_R1500.txt", "--form sphere", 0.0198, 2)]
    [TestCase("ball_R250.txt", "--form sphere", 0.0198, 2)]
    [TestCase("strip.txt", "--patch cover", 0.4812, 0.2)]
    public void A_fault_is_warned_of_with_the_option_that_mends_it(string name, string option, double sq, double percent)
    {
        Assert.That(Analyze(name + " --unit um")["warnings"]!.ToString(), Does.Contain(option));
        JsonNode mended = Analyze($"{name} --unit um {option}");
        Assert.That(mended["sq"].Number(), Is.EqualTo(sq).Within(percent).Percent);
        Assert.That(mended["warnings"]!.ToString(), Does.Not.Contain(option));
    }

    [Test]
    public void The_other_cases_have_their_results()
    {
        Scan Load(string name) => Scan.Load(Corpus.At("cases/scans/" + name), MadeMap.InMicrometres);
        Assert.That(Load("surfer_wrapped.grd").GridSize, Is.EqualTo((50, 48)));
        Assert.That(Load("esri_nodata.asc").MissingCount, Is.EqualTo(6));
        Assert.That(Load("profile_3col.csv").GridSize, Is.EqualTo((2000, 1)));
        Assert.That(
            Analyzer.Analyze(Load("spikes.txt").Despiked(), new() { MaxIndex = 15 }).Hurst!.Exponent,
            Is.EqualTo(0.61).Within(0.01)
        );
        Assert.That(Analyze("wall_92.ply")["skewness"].Number(), Is.EqualTo(-1.08).Within(0.01));
        Assert.That(Load("utm_float32.ply").Warnings, Has.Some.Contain("precision"));
        Assert.That(Scha($"reconstruct {Corpus.At("cases/scans/utm.scha.json")} -o @b.stl").Error, Does.Contain("precision"));
        foreach (string name in new[] { "bcr_i16.sdf", "bcr_upper.sdf" })
            Assert.That((Load(name).MissingCount, Load(name).RmsHeight), Is.EqualTo((4, Load("iso_i16.sdf").RmsHeight)).Within(1e-9));

        Vector3d[] plain = [.. Load("plain.x3p").Points];
        double Miss(string name, Func<Vector3d, Vector3d> move) =>
            Sampling.Of(plain, 50).Max(p => Load(name).Points.Min(q => q.DistanceTo(move(p))));
        Assert.That(Miss("rot90.x3p", p => new(-p.Y, p.X, p.Z)), Is.LessThan(1e-9));
        Assert.That(Load("off_grid.x3p").Points[0].X - plain[0].X, Is.EqualTo(1000).Within(1e-9));
        Assert.That(Json($"faces {Corpus.At("cases/scans/cont_v.obj")}").AsArray(), Has.Count.EqualTo(6));
    }

    private JsonNode Analyze(string arguments) => Json($"analyze {Corpus.At("cases/scans/")}{arguments} --max-index 10");
}

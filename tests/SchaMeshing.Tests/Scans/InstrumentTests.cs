using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace SchaMeshing.Tests;

public class InstrumentTests : Scratch
{
    [Test]
    public void X3P_has_the_same_points_in_every_data_type_and_when_repacked(
        [Values('I', 'L', 'F', 'D')] char type,
        [Values("", "Meine Probe/")] string folder
    ) => HasThePoints("образец 1.X3P", InstrumentFiles.X3p(type, folder));

    [Test]
    public void X3P_may_list_its_points_in_XML() => HasThePoints("a.x3p", InstrumentFiles.X3p(InstrumentFiles.ListedXml));

    [Test]
    public void Binary_SDF_has_the_same_points_in_every_data_type([Values(1, 2)] int version, [Values('I', 'L', 'F', 'D')] char type) =>
        HasThePoints("a.sdf", InstrumentFiles.BinarySdf(version, type));

    [Test]
    public void Text_SDF_has_the_same_points_in_every_encoding([Values("utf-8", "utf-16")] string name) =>
        HasThePoints(
            "a.SDF",
            [.. Encoding.GetEncoding(name).Preamble, .. Encoding.GetEncoding(name).GetBytes(InstrumentFiles.TextSdf.ToUpperInvariant())]
        );

    [Test]
    public void BCR_marks_a_gap_with_the_largest_number([Values("bBCR", "BBCR", "aBCR")] string kind)
    {
        byte[] binary = InstrumentFiles.BinarySdf(1, 'I');
        BitConverter.GetBytes(short.MaxValue).CopyTo(binary, binary.Length - 4);
        Encoding.ASCII.GetBytes(kind).CopyTo(binary, 0);
        string text = InstrumentFiles.TextSdf.Changed(("aISO", kind), ("DataType = 7", "DataType = 5"), ("BAD", "32767"));

        HasThePoints("a.sdf", kind == "aBCR" ? Encoding.ASCII.GetBytes(text) : binary);
    }

    [TestCase(0, 2), TestCase(90, 2), TestCase(30, 2), TestCase(0, -2)]
    public void X3P_puts_its_points_where_its_rotation_and_offsets_say(double degrees, double stepX)
    {
        (double sin, double cos) = double.SinCosPi(degrees / 180);
        string rotation = $"<r11>{cos.Text()}</r11><r12>{(-sin).Text()}</r12><r21>{sin.Text()}</r21><r22>{cos.Text()}</r22>";
        string xml = InstrumentFiles.ListedXml.Changed(
            ("<Increment>2e-6</Increment>", $"<Increment>{stepX.Text()}e-6</Increment><Offset>1e-3</Offset>"),
            ("</Axes>", $"<Rotation>{rotation}</Rotation></Axes>")
        );

        var scan = Scan.Load(Put("a.x3p", InstrumentFiles.X3p(xml)), new() { Unit = LengthUnit.Micrometre });

        Vector3d Placed(Vector3d p) =>
            (p with { X = p.X * stepX / 2 }).Rotated(Vector3d.UnitZ, double.DegreesToRadians(degrees)) + 1000 * Vector3d.UnitX;
        Assert.That(
            scan.Points.OrderBy(p => p.Z).Zip(InstrumentFiles.Micrometres, (read, written) => read.DistanceTo(Placed(written))),
            Is.All.LessThan(1e-9)
        );
        Assert.That((scan.PointCount, scan.MissingCount), Is.EqualTo((5, 1)));
    }

    [Test]
    public void One_row_of_an_instruments_file_is_a_line_profile([Values("x3p", "sdf")] string kind)
    {
        byte[] bytes =
            kind == "x3p"
                ? InstrumentFiles.X3p(InstrumentFiles.ListedXml.Changed(("SUR", "PRF"), ("<SizeX>3", "<SizeX>6"), ("<SizeY>2", "<SizeY>1")))
                : Encoding.ASCII.GetBytes(
                    InstrumentFiles.TextSdf.Changed(("NumPoints = 3", "NumPoints = 6"), ("NumProfiles = 2", "NumProfiles = 1"))
                );

        var scan = Scan.Load(Put("a." + kind, bytes), new() { Unit = LengthUnit.Micrometre });

        Assert.That(scan.IsProfile, Is.True);
        Assert.That(scan.Points[^1].DistanceTo(new(10, 0, 6)), Is.LessThan(1e-12));
    }

    [TestCase("</Axes>", "<Rotation><r11>2</r11></Rotation></Axes>", "Rotation is none")]
    [TestCase("<p:ISO5436_2 ", "<!DOCTYPE a [<!ENTITY e SYSTEM \"secret.txt\">]><p:ISO5436_2 ", "DTD")]
    [TestCase("<SizeY>2", "<SizeY>3", "counts 9 points, but lists 6")]
    [TestCase("<SizeY>2", "<SizeY>2000000000", "--max-points")]
    [TestCase("<Increment>2e-6</Increment>", "", "--spacing")]
    [TestCase("SUR", "PRF", "a profile")]
    public void A_faulty_X3P_is_refused_with_the_cause(string good, string bad, string message)
    {
        Put("a.x3p", InstrumentFiles.X3p(InstrumentFiles.ListedXml.Changed((good, bad))));
        Assert.That(Refusal("analyze @a.x3p"), Does.Contain(message));
    }

    [Test, Category(Corpus.Category)]
    public void A_public_scan_is_read_as_the_manifest_says_and_is_analysed_unless_too_small([ValueSource(nameof(Scans))] string name)
    {
        string path = Corpus.At("data/" + name);
        string facts = File.ReadLines(Corpus.At("data/MANIFEST.tsv"))
            .Single(line => line.StartsWith(name + '\t', StringComparison.Ordinal));
        Scan scan = Scan.Load(path, new() { Unit = LengthUnit.Metre });
        double? Fact(string pattern) => Regex.Match(facts, pattern) is { Success: true } match ? Tools.Parse(match.Groups[1].Value) : null;
        Match grid = Regex.Match(facts, @"(\d+)(?: rows)? ?x ?(\d+)[ ,]");
        if (scan.Mesh is { } mesh)
            Assert.That(mesh.TriangleCount, Is.EqualTo(Fact(@"(\d+) triangles,")));
        else
            Assert.That(
                scan.PointCount + scan.MissingCount,
                Is.EqualTo(Tools.Parse(grid.Groups[1].Value) * Tools.Parse(grid.Groups[2].Value))
            );
        if (Fact(@"(\d+) missing") is { } missing)
            Assert.That(scan.MissingCount, Is.EqualTo(missing));
        if (Fact(@"rms[^\d]*([\d.e-]+) m") is { } rms)
            Assert.That(scan.RmsHeight, Is.EqualTo(rms).Within(1e-4).Percent);
        if (scan.PointCount < 100)
            Assert.That(Refusal($"analyze \"{path}\""), Does.Contain("too small"));
        else
            Assert.That(RelativeError(Json($"analyze \"{path}\"")), Is.InRange(0, 0.9));
    }

    private static IEnumerable<string> Scans => Corpus.Files("scans");

    private static double RelativeError(JsonNode analysis) => analysis["rmse"].Number() / analysis["sq"].Number();

    private void HasThePoints(string name, byte[] bytes)
    {
        Scan scan = Scan.Load(Put(name, bytes), new() { Unit = LengthUnit.Micrometre });
        Assert.That((scan.GridSize, scan.MissingCount), Is.EqualTo(((3, 2), 1)));
        Assert.That(scan.Points.Zip(InstrumentFiles.Micrometres, (read, written) => read.DistanceTo(written)), Is.All.LessThan(1e-12));
    }
}

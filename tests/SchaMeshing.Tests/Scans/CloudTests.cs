namespace SchaMeshing.Tests;

/// <summary>Which side of a scan is up, and clouds that are no height maps or lie far out.</summary>
public class CloudTests : Scratch
{
    private static readonly Vector3d[] Pitted = [.. MadeScans.Map(MadeScans.Pitted(), 64, 64, 0.1).Points];

    [Test]
    public void The_normals_or_the_option_tell_the_outside_of_a_wall(
        [Values(88, 92, 180)] double degrees,
        [Values("ply", "obj", "csv")] string format
    )
    {
        Vector3d Tipped(Vector3d p) => p.Rotated(Vector3d.UnitX, double.DegreesToRadians(degrees));
        static string Text(Vector3d p) => $"{p.X.Text()} {p.Y.Text()} {p.Z.Text()}";
        string normal = Text(Tipped(Vector3d.UnitZ));
        string header = format switch
        {
            "ply" => $"ply\nformat ascii 1.0\nelement vertex {Pitted.Length}\n"
                + string.Concat("x y z nx ny nz".Split(' ').Select(name => $"property double {name}\n"))
                + "end_header\n",
            _ => format == "csv" ? "x y z nx ny nz\n" : "",
        };
        Put(
            "a." + format,
            header
                + string.Concat(
                    Pitted.Select(Tipped).Select(p => format == "obj" ? $"v {Text(p)}\nvn {normal}\n" : $"{Text(p)} {normal}\n")
                )
        );
        Put("bare.xyz", string.Concat(Pitted.Select(p => Text(Tipped(p)) + "\n")));

        double flat = Analyzer.Analyze(Scan.FromPoints(Pitted), new() { MaxIndex = 6 }).Skewness;
        double Skewness(string arguments) => Json($"analyze {arguments} --max-index 6")["skewness"].Number();
        Assert.That(flat, Is.LessThan(-0.7));
        Assert.That(Skewness("@a." + format), Is.EqualTo(flat).Within(0.03));
        Assert.That(Skewness($"@a.{format} --patch cover"), Is.LessThan(-0.7));
        Assert.That(Skewness("@bare.xyz --up " + (degrees == 180 ? "-z" : "-y")), Is.EqualTo(flat).Within(0.03));
        if (degrees < 180)
            Assert.That(Json("analyze @bare.xyz --max-index 6")["warnings"]!.ToString(), Does.Contain("--up"));
    }

    [Test]
    public void The_option_flips_a_mesh_and_must_point_off_the_surface()
    {
        Stl("a.ply", Shapes.Disc(3, 0.1, MadeScans.Pitted()));
        double Skewness(string up) => Json($"analyze @a.ply --max-index 6 --up {up}")["skewness"].Number();
        Assert.That(Skewness("-z"), Is.EqualTo(-Skewness("+z")).Within(1e-6).And.GreaterThan(0.5));
        Assert.That(Refusal("analyze @a.ply --up +x"), Does.Contain("tells no side"));
    }

    [Test]
    public void A_closed_cloud_is_refused_but_a_side_of_it_is_not([Values(1, 0.3)] double flatness)
    {
        const int count = 20_000;
        Vector3d OnStone(int i)
        {
            Vector3d direction = Cap.AtHeight(1 - (2.0 * i + 1) / count, i * EvenPoints.GoldenAngle);
            return 10 * direction with { Z = flatness * direction.Z };
        }
        Scan stone = Scan.FromPoints(Enumerable.Range(0, count).Select(OnStone));
        foreach (PatchMode patch in new[] { PatchMode.Disc, PatchMode.Cover })
            Assert.That(
                () => Analyzer.Analyze(stone, new() { Patch = patch }),
                Throws.TypeOf<InputException>().With.Message.Contain("closed")
            );

        // The underside bulges outwards: its middle is higher than its rim.
        ScanAnalysis side = Analyzer.Analyze(
            stone,
            new()
            {
                Centre = new(0, 0, -10 * flatness),
                Radius = 3,
                MaxIndex = 6,
            }
        );
        Assert.That(side.Coefficients.Frame!.Value.Z.Z, Is.EqualTo(-1).Within(1e-3));
        Assert.That(side.Sq, Is.EqualTo(flatness * 9 / 20 / Math.Sqrt(12)).Within(5).Percent);
    }

    [Test]
    public void Coordinates_of_32_bits_get_a_warning_where_they_are_too_coarse([Values(30, 5e5)] double offset)
    {
        TriangleMesh far = Shapes.Disc(3, 0.1, MadeScans.Isotropic()).Moved(p => p + new Vector3d(offset, offset, 0));
        bool isCoarse = offset > 1000;
        Assert.That(
            Scan.Load(Stl("a.stl", far)).Diagnostics.Any(warning => warning.Code == DiagnosticCode.LowPrecision),
            Is.EqualTo(isCoarse)
        );
        Assert.That(Scan.Load(Stl("a.ply", far)).Warnings, Is.Empty);

        Json("analyze @a.ply --max-index 10 -o @a.scha.json");
        Assert.That(Scha("reconstruct @a.scha.json -o @b.stl").Error.Contains("precision", StringComparison.Ordinal), Is.EqualTo(isCoarse));
        Assert.That(File.Exists(At("b.stl")), Is.EqualTo(!isCoarse));
        Assert.That(Scha("reconstruct @a.scha.json -o @b.ply").Error, Does.Not.Contain("precision"));
    }
}

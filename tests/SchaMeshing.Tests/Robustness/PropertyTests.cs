using System.Text;
using CsCheck;

namespace SchaMeshing.Tests;

/// <summary>Seeded round trips and mutations. The Fuzz target raises their number through <c>SCHA_FUZZ_ROUNDS</c>.</summary>
[Category("Fuzz")]
public class PropertyTests : Scratch
{
    internal static readonly int Rounds = int.TryParse(Environment.GetEnvironmentVariable("SCHA_FUZZ_ROUNDS"), out int rounds)
        ? rounds
        : 250;
    private static readonly string[] Tokens =
    [
        "-1",
        "0",
        "2147483647",
        "4294967296",
        "1e308",
        "1e-320",
        "NaN",
        "\n",
        "\0",
        "\"",
        ",",
        "[",
        "{",
        "null",
        "-",
        "\uFFFF",
        "=",
        "99999",
    ];

    private static readonly MadeMap Few = new(5, 4);

    /// <summary>Each edit is a kind, a place from 0 to 1, and a byte.</summary>
    private static readonly Gen<(int Kind, double Place, byte Value)[]> Edits = Gen.Select(
        Gen.Int[0, 6],
        Gen.Int[0, 99_999].Select(i => i / 1e5),
        Gen.Byte
    ).Array[1, 3];

    [Test]
    public void A_mesh_survives_writing_and_reading([Values("a.stl", "a.obj", "a.ply")] string name) =>
        ForEach(
            Gen.Float[-1e6f, 1e6f]
                .Array[3]
                .Select(p => new Vector3d(p[0], p[1], p[2]))
                .Array[3]
                .Select(c => new Triangle(c[0], c[1], c[2]))
                .Array[1, 20],
            Rounds / 5,
            triangles => Assert.That(MeshFile.Read(Stl(name, Shapes.Soup(triangles))).Triangles(), Is.EqualTo(triangles))
        );

    [Test]
    public void Coefficients_survive_writing_and_reading() =>
        ForEach(Gen.Int[1, 6].SelectMany(k => Gen.Double[-1e9, 1e9].Array[(k + 1) * (k + 1)]), Rounds / 5, heights =>
        {
            new Coefficients(Basis.Cap, 10, 1.5, LengthUnit.Inch, heights).Save(At("a.scha.json"));
            Assert.That(Coefficients.Load(At("a.scha.json")).Relief, Is.EqualTo(heights));
        });

    [Test]
    public void A_table_gives_back_its_points_in_any_dialect() =>
        ForEach(
            Gen.Select(
                Gen.Double[-1e3, 1e3].Array[3].Array[3, 9],
                Gen.OneOfConst(" ", "\t", ";", ","),
                Gen.OneOfConst("\n", "\r\n", "\r"),
                Gen.Bool
            ),
            Rounds / 5,
            table =>
            {
                (double[][] rows, string separator, string end, bool comma) = table;
                Put(
                    "a.xyz",
                    string.Join(
                        end,
                        rows.Select(row =>
                            string.Join(separator, row.Select(value => $"{value:E16}".Replace('.', comma && separator != "," ? ',' : '.')))
                        )
                    )
                );
                Assert.That(Scan.Load(At("a.xyz")).Points, Is.EqualTo(rows.Select(row => new Vector3d(row[0], row[1], row[2]))));
            }
        );

    [Test]
    public void A_damaged_file_gives_a_result_or_a_clear_error(
        [Values(
            "binary.stl",
            "text.stl",
            "a.obj",
            "a.ply",
            "text.ply",
            "list.csv",
            "matrix.txt",
            "zip.x3p",
            "xml.x3p",
            "text.sdf",
            "binary.sdf",
            "titled.csv",
            "channels.txt",
            "esri.asc",
            "surfer.grd",
            "wyko.asc",
            "zygo.xyz",
            "a.txt.gz",
            "a.gwy",
            "a.npy",
            "mesh.mat",
            "names.step",
            "a.scha.json",
            "plain.mat",
            "packed.mat",
            "job.toml",
            "rows.csv"
        )]
            string name
    )
    {
        (byte[] sample, Action<string> read) = Sample(name);
        byte[] Packed(byte[] bytes) => name == "xml.x3p" ? InstrumentFiles.Zip(("main.xml", bytes)) : bytes;
        read(Put(name, Packed(sample)));
        ForEach(Edits, Rounds, edits =>
        {
            Put(name, Packed(edits.Aggregate(sample, Edited)));
            Task<long> reading = Task.Factory.StartNew(
                () =>
                {
                    long before = GC.GetAllocatedBytesForCurrentThread();
                    try
                    {
                        read(At(name));
                    }
                    catch (InputException error)
                    {
                        Assert.That(error.Message, Has.Length.InRange(10, 2000));
                    }
                    return GC.GetAllocatedBytesForCurrentThread() - before;
                },
                CancellationToken.None,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default
            );
            Assert.That(reading.WaitAsync(TimeSpan.FromMinutes(2)).GetAwaiter().GetResult(), Is.LessThan(200e6), "bytes allocated");
        });
    }

    internal static void ForEach<T>(Gen<T> values, int count, Action<T> check)
    {
        for (int seed = 0; seed < count; seed++)
        {
            try
            {
                check(values.Generate(new PCG(1, 0x9E3779B97F4A7C15 * (ulong)(seed + 1)), null, out _));
            }
            catch (Exception error) when (error is not AssertionException)
            {
                Assert.Fail($"Seed {seed}: {error}");
            }
        }
    }

    private static byte[] Edited(byte[] bytes, (int Kind, double Place, byte Value) edit)
    {
        int at = (int)(edit.Place * bytes.Length),
            end = Math.Min(bytes.Length, at + 1 + edit.Value % 24),
            next = Math.Min(at + 1, end);
        byte[] token = Encoding.UTF8.GetBytes(Tokens[edit.Value % Tokens.Length]);
        int digit = bytes.AsSpan(at).IndexOfAnyInRange((byte)'0', (byte)'9');
        return edit.Kind switch
        {
            0 => bytes[..at],
            1 => [.. bytes[..at], edit.Value, .. bytes[next..]],
            2 => [.. bytes[..at], .. bytes[end..]],
            3 => [.. bytes[..end], .. bytes[at..]],
            4 => [.. bytes[..at], 255, 255, 255, 127, .. bytes[Math.Min(bytes.Length, at + 4)..]],
            5 when digit >= 0 => [.. bytes[..(at + digit)], .. token, .. bytes[(at + digit + 1)..]],
            _ => [.. bytes[..at], .. token, .. bytes[at..]],
        };
    }

    /// <summary>Its faces' names use each of STEP's escapes.</summary>
    private string NamedBox() =>
        File.ReadAllText(Cad("box.step", "Box(1) = {0, 0, 0, 1, 2, 3};"))
            .Replace("ADVANCED_FACE(''", @"ADVANCED_FACE('it''s \X2\00E4\X0\ \X\E9 \S\d \X4\0001F600\X0\ \\'", StringComparison.Ordinal);

    private (byte[], Action<string>) Sample(string name)
    {
        static byte[] Text(string text) => Encoding.UTF8.GetBytes(text);
        static void AsScan(string path) => _ = ScanFile.Read(path, new(), findGwyddion: () => null).RmsHeight;
        static void AsCoefficients(string path) => Coefficients.Load(path);
        if (name is "mesh.mat" or "a.npy")
            Tools.Python("scan_arrays.py", name == "a.npy" ? "small" : "structure", At(name));
        else if (name.EndsWith(".mat", StringComparison.Ordinal))
            Tools.Python("workspace.py", "cap", At(name), name[..^4]);
        File.Copy(Tools.InTests("Fixtures/version1.scha.json"), At("version1.scha.json"));
        return name switch
        {
            "binary.stl" or "a.obj" or "a.ply" => (File.ReadAllBytes(Stl(name, Shapes.Box(1, 2, 3))), AsScan),
            "text.stl" => (Text(Shapes.Box(1, 2, 3).AsText()), AsScan),
            "text.ply" => (
                Text(
                    "ply\nformat ascii 1.0\nelement vertex 4\nproperty float x\nproperty float y\nproperty float z\nelement face 1\n"
                        + "property list uchar int vertex_indices\nend_header\n0 0 0\n1 0 0\n1 1 0\n0 1 1\n4 0 1 2 3\n"
                ),
                AsScan
            ),
            "list.csv" => (Text("Sample\nid;X (µm);Y (µm);Z (nm)\n1;0;0,5;1\n2;1;0,5;2\n3;1;1,5;NaN\n4;0;1;1,5D+01\n"), AsScan),
            "matrix.txt" => (Text("# Width: 8 µm\n# Height: 12 µm\n# Value units: m\n1\t2\t3\t4\n5\tnan\t7\t8\n9\t1\t0\t0\n"), AsScan),
            "zip.x3p" => (InstrumentFiles.X3p('I'), AsScan),
            "xml.x3p" => (Text(InstrumentFiles.ListedXml), AsScan),
            "text.sdf" => (Text(InstrumentFiles.TextSdf), AsScan),
            "binary.sdf" => (InstrumentFiles.BinarySdf(2, 'L'), AsScan),
            "titled.csv" => (
                Text("Z scale: 0.5\nNo data: -99\nname,row,X pos,Y pos,Höhe\n,,µm,µm,nm\na,0,0,0,1\nb,1,1,0,-99\nc,2,0,1,3\nd,3,1,1,5\n"),
                AsScan
            ),
            "channels.txt" => (Text(VendorTexts.Channels(Few)), AsScan),
            "esri.asc" => (Text(VendorTexts.Esri(Few)), AsScan),
            "surfer.grd" => (Text(VendorTexts.Surfer(Few)), AsScan),
            "wyko.asc" => (Text(VendorTexts.Wyko(Few, realUnits: true)), AsScan),
            "zygo.xyz" => (Text(VendorTexts.Zygo(Few)), AsScan),
            "a.txt.gz" => (VendorTexts.Gzipped(VendorTexts.Spip(Few)), AsScan),
            "a.gwy" => (GwyFiles.WithEverything(Few), AsScan),
            "a.npy" or "mesh.mat" => (File.ReadAllBytes(At(name)), path => Scan.Load(path, new() { Spacing = (1, 1) })),
            "names.step" => (Text(NamedBox()), path => _ = new StepFile(File.ReadAllText(path)).Shells()),
            "a.scha.json" => (File.ReadAllBytes(At("version1.scha.json")), AsCoefficients),
            "job.toml" => (File.ReadAllBytes(Tools.InTests("Fixtures/version1.toml")), path =>
                _ = new Family(Job.Load(path), new()).Members
            ),
            "rows.csv" => (Text("name;face.joint.rms;face.joint.wavelengths\na;0,01;\"2, 4\"\nb;5um;\"2, 3\"\n"), path =>
                SweepTable.Read(path)
            ),
            _ => (File.ReadAllBytes(At(name)), AsCoefficients),
        };
    }
}

using Cake.Core;
using Cake.Frosting;
using Cake.SchaMeshing;

namespace SchaMeshing.Tests;

public class CakeTests : Scratch
{
    [Test]
    public void The_example_script_loads_the_packed_addin_and_tabulates_stiffness_against_height()
    {
        string script = Path.Combine(Tools.Root, "examples/cake-study/run.sh");
        Tools.Run("bash", [script, Folder], null, ("SCHA_FOLDER", AppContext.BaseDirectory), ("SCHA_FEED", Packages.Feed)).Succeeded();
        double[][] rows = [.. File.ReadLines(At("stiffness.csv")).Skip(1).Select(line => line.Split(',').Select(Tools.Parse).ToArray())];
        Assert.That(rows.Select(row => row[0]), Is.EqualTo(new[] { 0.002, 0.005, 0.01 }));
        Assert.That(
            rows.Select(row => row[1]),
            Is.Ordered.Descending.And.All.InRange(1e5, 210000 * 16 / 4.0),
            "softer than the solid block"
        );
    }

    [Test, NonParallelizable]
    public void The_aliases_work_in_Frosting()
    {
        Put("job.toml", Jobs.Block + "[sweep]\n\"face.joint.hurst\" = [0.5, 7]");
        string step = File.ReadAllText(Cad("box.step", "Box(1) = {0, 0, 0, 6, 6, 3};"));
        Put("a part.step", step.Replace("ADVANCED_FACE('',(#18)", "ADVANCED_FACE('the \"seal\" face',(#18)", StringComparison.Ordinal));
        Put("pressed.toml", ResultsFixture.Pressed);
        Scha("run @pressed.toml --solve").Succeeded();
        Stl("scan.stl", Shapes.Disc(5, 0.2, (x, y) => 0.02 * Math.Sin(2 * x) * Math.Cos(y)));
        string before = Environment.CurrentDirectory;
        int status = new CakeHost().AddAssembly(typeof(Study).Assembly).Run(["--working", Folder, "--verbosity", "quiet"]);
        Environment.CurrentDirectory = before;
        Assert.That(status, Is.Zero);
        Assert.That(File.ReadAllText(At("found.txt")), Is.EqualTo("0.010 0.030 True done,failed 800"));
    }

    [TaskName("Default")]
    public sealed class Study : FrostingTask
    {
        public override void Run(ICakeContext context)
        {
            SchaAnalysis scan = context.SchaAnalyze(
                "scan.stl",
                new()
                {
                    ToolPath = Tools.Scha,
                    Output = "scan.scha.json",
                    MaxIndex = 12,
                    MaxPoints = 100_000,
                }
            );
            SchaMesh mesh = context.SchaMesh(
                "a part.step",
                new()
                {
                    ToolPath = Tools.Scha,
                    Face = "name='the \"seal\" face'",
                    Roughness = "scan.scha.json",
                    Wavelengths = (2.5, 6),
                    Rms = 0.03,
                    MaxElements = 1_000_000,
                    MaxFileSize = 0.5,
                    Timeout = TimeSpan.FromMinutes(10),
                    Quiet = true,
                    Origin = (0, 3, 1.5),
                    Outputs = ["a.inp", "a.msh"],
                }
            );
            SchaFamily family = context.SchaRun("job.toml", new() { ToolPath = Tools.Scha, AllowFailures = true });
            SchaFamily solved = context.SchaResults("pressed.toml", new() { ToolPath = Tools.Scha });

            double force = solved.Members[0].Solution!.Final!.Faces["base"].Force.Z;
            bool hasFiles = mesh.Files.Count(File.Exists) == 2;
            string statuses = string.Join(',', family.Members.Select(member => member.Status));
            string found = FormattableString.Invariant($"{scan.Sq:F3} {mesh.Faces["rough"].Sq:F3} {hasFiles} {statuses} {force:F0}");
            File.WriteAllText(Path.Combine(context.Environment.WorkingDirectory.FullPath, "found.txt"), found);
        }
    }
}

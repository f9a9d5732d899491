using System.Text.Json.Nodes;

namespace SchaMeshing.Tests;

/// <summary>The paper's claims, tried on public scans.</summary>
[Category(Corpus.Category)]
public class PaperClaimTests : Scratch
{
    private const string FlatPatch = "scans/sch_test_rough_surface.stl";
    private const string HalfStone = "scans/half_stone.stl";
    private const string RockJoint = "scans/rock_joint_grasselli.stl";
    private const string WholeStone = "stl/stone_002_007a_mm.stl";

    /// <summary>The distortions are those that the authors' code gives.</summary>
    [TestCase(FlatPatch, 10, 0.1605, 0.0051, 10)]
    [TestCase(HalfStone, 90, 0.1347, 0.0027, 87.6)]
    [TestCase(HalfStone, 10, 0.3568, 0.0036, 87.6)]
    public void The_map_is_as_good_as_the_authors(string scan, double degrees, double area, double angle, double bestDegrees)
    {
        ScanAnalysis found = Analyzer.Analyze(Scan.Load(PathOf(scan)), new() { HalfAngleDegrees = degrees, MaxIndex = 4 });
        JsonNode best = Json($"analyze \"{PathOf(scan)}\" --half-angle auto --max-index 4");

        Stated.Against("d_area", found.AreaDistortion, area, (-3, 2));
        Stated.Against("d_angle", found.AngleDistortion, angle, (-10, 10));
        Stated.Value("the best half-angle", best["half_angle_deg"].Number(), (bestDegrees - 2, bestDegrees + 2));
        Assert.That(found.Warnings, Has.None.Contain("folds"));
        Assert.That(best["area_distortion"].Number(), Is.AtMost(found.AreaDistortion + 1e-9));
    }

    /// <summary>The errors of the fit at the three indices are given where the manual has them.</summary>
    [TestCase(RockJoint, "", new[] { 0.141, 0.058, 0.027 })]
    [TestCase(WholeStone, "", new[] { 2.66, 0.81, 0.25 })]
    [TestCase(HalfStone, "--half-angle auto", new double[0])]
    [TestCase(WholeStone, "--centre 0,0,500 --radius 45", new double[0])]
    public void On_real_scans_the_error_falls_as_the_index_grows(string scan, string options, double[] stated)
    {
        string path = PathOf(scan);
        (double Fit, double Surface) ErrorsAt(int maxIndex)
        {
            JsonNode found = Json($"analyze \"{path}\" {options} --max-index {maxIndex} -o @a.scha.json");
            Assert.That(found["warnings"]!.ToJsonString(), Does.Not.Contain("folds"));
            Json($"reconstruct @a.scha.json --size {(found["radius"].Number() / 50).Text()} -o @a.ply");
            JsonNode distances = Json($"compare @a.ply \"{path}\"");
            return (found["rmse"].Number(), distances["a_to_b"]!["rmse"].Number());
        }

        int[] maxIndices = options.Contains("--radius", StringComparison.Ordinal) ? [3, 7, 14] : [5, 15, 40];
        (double Fit, double Surface)[] errors = Array.ConvertAll(maxIndices, ErrorsAt);
        Assert.That(errors.Select(e => e.Fit), Is.Ordered.Descending);
        Assert.That(errors.Select(e => e.Surface), Is.Ordered.Descending);
        Assert.That(errors[2].Surface, Is.LessThan(errors[0].Surface / 2));
        foreach ((int i, double error) in stated.Index())
            Stated.Value($"the error at K = {maxIndices[i]}", errors[i].Fit, (0.95 * error, 1.05 * error));
    }

    [Test, Category("Validation")]
    public void On_the_rock_joint_the_error_hardly_depends_on_the_half_angle()
    {
        Scan scan = Scan.Load(PathOf(RockJoint));
        double Error(double degrees) =>
            Analyzer
                .Analyze(
                    scan,
                    new()
                    {
                        Radius = 8,
                        MaxIndex = 30,
                        HalfAngleDegrees = degrees,
                    }
                )
                .Rmse;

        Stated.Against("the error at 50° and at 10°", Error(50), Error(10), (-1, 1));
    }

    [Test, Category("Validation")]
    public void On_a_flat_scan_the_hemisphere_has_several_times_the_error_of_the_cap()
    {
        Scan scan = Scan.Load(PathOf(FlatPatch));

        Stated.Value("the hemisphere's error over the cap's", AnalysisTests.HemisphereOverCap(scan), (6, 7.2));
    }

    private static string PathOf(string scan) => Corpus.At("data/" + scan);
}

using System.Text.Json.Nodes;

namespace SchaMeshing.Tests;

/// <summary>A seed and a mapping give the surface that they gave in the release.</summary>
public class HeightPinTests : Pinned
{
    /// <summary>About the RMS height of every surface here.</summary>
    private const double Height = 0.05;

    private const string Block = "Box(1) = {0, 0, 0, 5, 4, 2};";
    private const string Plate = "Box(1) = {0, 0, 0, 14, 9, 3};";
    private const string Sector = "Cylinder(1) = {0, 0, 0, 0, 0, 4, 5, Pi / 3};";
    private const string Shaft = "Cylinder(1) = {0, 0, 0, 6, 0, 0, 2.5};";
    private const string Ball = "Sphere(1) = {0, 0, 0, 3};";

    private const string Top = "--face z=max";
    private const string Round = "--face type=cylinder";
    private const string Measured = "--roughness @cap.scha.json";
    private const string Synthetic = "--hurst 0.7 --rms 0.05 --wavelengths 2.5,5";
    private const string Coarse = "--order 1 --size 1 --growth 1 --max-size 4";

    [TestCase("default-seed", "--hurst 0.8 --radius 4 --wavelengths 3,8")]
    [TestCase("seed-1", "--hurst 0.8 --radius 4 --wavelengths 3,8 --seed 1")]
    [TestCase("negative-seed", "--hurst 0.3 --radius 4 --wavelengths 3,8 --seed -7 --half-angle 60")]
    [TestCase("largest-seed", "--hurst 1 --radius 4 --wavelengths 3,8 --seed 9223372036854775807 --roll-off 5")]
    public void Generate_gives_the_coefficients_of_the_release(string name, string options)
    {
        JsonNode figures = Figures($"generate {options} --rms 0.05 -o @made.scha.json");

        JsonNode file = JsonNode.Parse(File.ReadAllText(At("made.scha.json")))!;
        var result = new JsonObject { ["figures"] = figures, ["coordinates"] = file["channels"]!.DeepClone() };
        AssertPinned($"generate-{name}", result, Height);
    }

    [TestCase("measured", Block, $"{Top} {Measured} --size 1.2 --growth 1 --max-size 4")]
    [TestCase("window", Block, $"{Top} {Measured} --wavelengths 2.5,5 --scale 1.5 {Coarse}")]
    [TestCase("realisation-1", Block, $"{Top} {Measured} --seed 1 {Coarse}")]
    [TestCase("realisation-negative", Block, $"{Top} {Measured} --seed -12345678901 --indices 3,6 --rms-slope 0.1 {Coarse}")]
    [TestCase("synthetic-default-seed", Block, $"{Top} {Synthetic} --order 1")]
    [TestCase("synthetic-2", Block, $"{Top} {Synthetic} --seed 2 --roll-off 3.5 {Coarse}")]
    [TestCase("placed", Block, $"--face x=min {Measured} --rotate 35 --origin 0,1.5,0.5 --fade 0.6 {Coarse}")]
    [TestCase("fade-0", Block, $"{Top} {Measured} --fade 0 {Coarse}")]
    [TestCase("direction", Block, $"{Top} {Measured} --direction 0,1,3 {Coarse}")]
    [TestCase("region", Block, $"{Top} {Synthetic} --seed 3 --region ball=2,2,2,1.8 {Coarse}")]
    [TestCase("mitre", Block, $"--face \"z=max or x=max\" {Synthetic} --seed 4 {Coarse}")]
    [TestCase("sector", Sector, $"{Round} {Measured} {Coarse}")]
    [TestCase("blended-plane", Plate, $"{Top} {Measured} --wavelengths 2,4 {Coarse}")]
    [TestCase("blended-plane-5", Plate, $"{Top} {Measured} --wavelengths 2,4 --seed 5 --rotate 20 {Coarse}")]
    [TestCase("blended-shaft", Shaft, $"{Round} {Measured} --wavelengths 2,4 {Coarse}")]
    [TestCase("keep-direction", Shaft, $"{Round} {Measured} --wavelengths 2,4 --keep-direction --rotate 30 {Coarse}")]
    [TestCase("stretch", Block, $"{Top} {Measured} --mapping stretch --seed 6 --rotate 20 {Coarse}")]
    [TestCase("stretch-xyz", Block, $"{Top} {Measured} --mapping stretch --channels xyz {Coarse}")]
    [TestCase("stretch-sphere", Ball, "--face all --roughness @sphere.scha.json --mapping stretch --size 1.5")]
    public void Mesh_gives_the_heights_of_the_release(string name, string part, string options)
    {
        SkipUnlessMeshesAreTheReleases();
        if (part is Sector or Shaft or Ball)
            SkipUnlessRoundingIsTheReleases();
        File.Copy(Tools.InTests("Fixtures/pins/cap.scha.json"), At("cap.scha.json"));
        File.Copy(Tools.InTests("Fixtures/pins/sphere.scha.json"), At("sphere.scha.json"));
        Cad("part.brep", part);

        JsonNode figures = Figures($"mesh @part.brep {options} -o @part.inp");

        var result = new JsonObject { ["figures"] = figures, ["mesh"] = Summary(At("part.inp"), "rough") };
        AssertPinned($"mesh-{name}", result, Height);
    }

    [TestCase("synthetic", "hurst = 0.8\nwavelengths = [2, 5]\nrms = 0.05\nseed = 8")]
    [TestCase("measured", "roughness = \"cap.scha.json\"")]
    public void A_mate_with_a_mismatch_has_the_heights_of_the_release(string name, string roughness)
    {
        SkipUnlessMeshesAreTheReleases();
        File.Copy(Tools.InTests("Fixtures/pins/cap.scha.json"), At("cap.scha.json"));
        Put(
            "job.toml",
            $$"""
            body.lower = { box = [5, 4, 2], material = { young = 1000, poisson = 0.3 } }
            body.upper = { box = [5, 4, 2], translate = [0, 0, 2], material = { young = 1000, poisson = 0.3 } }
            contact.interface = { main = "lid", secondary = "joint", gap = 0 }
            mesh = { order = 1, size = 0.8, growth = 1, max_size = 4 }

            [face.lid]
            body = "upper"
            select = "z=min"
            mate = "joint"
            mismatch = 3

            [face.joint]
            body = "lower"
            select = "z=max"
            {{roughness}}
            """
        );

        JsonNode figures = Figures("run @job.toml");

        var result = new JsonObject { ["figures"] = figures, ["mesh"] = Summary(At("out/job.inp"), "joint", "lid") };
        AssertPinned($"mismatch-{name}", result, Height);
    }
}

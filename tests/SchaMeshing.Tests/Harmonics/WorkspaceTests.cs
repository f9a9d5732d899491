using System.Text.Json.Nodes;

namespace SchaMeshing.Tests;

public class WorkspaceTests : Scratch
{
    [Test]
    public void A_workspace_from_SciPy_converts_to_the_same_surface(
        [Values("cap", "sphere", "hemisphere")] string kind,
        [Values("plain", "packed")] string form
    )
    {
        JsonNode expected = Tools.Python("workspace.py", kind, At("w.mat"), form);
        JsonNode summary = Json("convert @w.mat -o @w.scha.json");
        Assert.That(summary["basis"]!.ToString(), Is.EqualTo(kind));
        Assert.That(summary["max_index"].Number(), Is.EqualTo(kind == "cap" ? 5 : 4));
        Assert.That(WorstMiss(expected), Is.LessThan(1e-6));
    }

    [Category(Corpus.Category)]
    [TestCase("cap_k8"), TestCase("cap_k40"), TestCase("hemisphere_k10"), TestCase("sphere_k10")]
    public void The_authors_workspaces_convert_to_within_a_millionth_of_the_radius(string name)
    {
        string path = Corpus.At($"data/mat/{name}.mat");
        Outcome outcome = Scha($"convert \"{path}\" -o @w.scha.json");
        Assert.That(WorstMiss(Tools.Python("workspace.py", "read", path)), Is.LessThan(1e-6));
        Assert.That(outcome.Error.Contains("86 entries", StringComparison.Ordinal), Is.EqualTo(name == "cap_k40"));
    }

    [Category(Corpus.Category)]
    [TestCase("disk_harmonics_py2mat_vars", "disc harmonics"), TestCase("eigenvalues_k_40_even_theta_10", "only a table of eigenvalues")]
    public void Other_workspaces_are_told_apart(string name, string message) =>
        Assert.That(Refusal($"convert \"{Corpus.At($"data/mat/{name}.mat")}\" -o @w.scha.json"), Does.Contain(message));

    [Test]
    public void A_cut_off_or_newer_workspace_is_refused()
    {
        Tools.Python("workspace.py", "cap", At("w.mat"), "packed");
        Put("cut.mat", File.ReadAllBytes(At("w.mat"))[..^40]);
        Put("new.mat", "MATLAB 7.3 MAT-file".PadRight(600));
        Assert.That(Refusal("convert @cut.mat -o @w.scha.json"), Does.Contain("cut off"));
        Assert.That(Refusal("convert @new.mat -o @w.scha.json"), Does.Contain("-v7"));
    }

    /// <summary>The largest distance of the converted surface from the expected points, over the radius.</summary>
    private double WorstMiss(JsonNode expected)
    {
        var c = Coefficients.Load(At("w.scha.json"));
        Frame frame = c.Frame!.Value;
        Assert.That(frame.X.Cross(frame.Y).Dot(frame.Z), Is.EqualTo(1).Within(1e-12));
        Assert.That(c.Basis == Basis.Sphere || frame.Z.Z > 0);
        Assert.That(c.Y![Modes.Entry(1, -1)], Is.Positive, "φ runs counter-clockwise");

        Series x = new(c.Functions, [.. c.X!]);
        Series y = new(c.Functions, [.. c.Y]);
        Series z = new(c.Functions, [.. c.Z]);
        double sense = c.Extras["source"]!["mirrored"]!.GetValue<bool>() ? -1 : 1;
        double Miss((double Theta, double Phi) at, int i)
        {
            double phi = sense * at.Phi;
            var local = new Vector3d(x.At(at.Theta, phi), y.At(at.Theta, phi), z.At(at.Theta, phi));
            return frame.ToWorld(local).DistanceTo(expected["rec"]![i].Point());
        }

        IEnumerable<(double Theta, double Phi)> angles = expected["thetas"].Numbers().Zip(expected["phis"].Numbers());
        return angles.Select(Miss).Max() / c.Radius;
    }
}

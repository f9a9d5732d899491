using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace SchaMeshing.Tests;

/// <summary>Runs the manual's own commands and code, outside the checkout, from what a user would install.</summary>
public class InstallTests : Scratch
{
    private const string FigureLines = @"\d+ elements, .*\nrough: Sq 0\.0500 mm";

    [Test]
    public void The_installed_tool_runs_the_README_and_the_tutorial()
    {
        Packages.RunDotnet(Folder, "tool", "install", "SchaMeshing.Cli", "--tool-path", At("tool"), "--source", Packages.Feed).Succeeded();
        PutTheTutorialsInputs();
        IEnumerable<string> commands = Blocks("README.md", "sh").Where(block => block.StartsWith("scha ", StringComparison.Ordinal));
        string script = string.Concat([.. Blocks("docs/tutorial.md", "sh"), .. commands]);
        string path = $"{At("tool")}:{Environment.GetEnvironmentVariable("PATH")}";

        string printed = Tools.Run("bash", ["-ec", script], Folder, ("PATH", path)).Succeeded();

        Assert.That(File.ReadAllText(At("flange.inp")), Does.Contain("*SURFACE, NAME=rough"));
        Assert.That(printed, Does.Contain("solved in 6 increments"));
        Assert.That(At("contact.html"), Does.Exist);
        double[] areas = [.. File.ReadLines(At("out/job.results.csv")).Skip(1).Select(row => Tools.Parse(row.Split(',')[4]))];
        Assert.That(areas, Is.Ordered.Ascending.And.All.InRange(0.1, 25));
    }

    [Test]
    public void A_new_console_project_runs_the_C_sharp_of_the_manual_from_the_packages()
    {
        Put(
            "app.csproj",
            """
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <TargetFramework>net10.0</TargetFramework>
                <ImplicitUsings>enable</ImplicitUsings>
                <UseAppHost>false</UseAppHost>
              </PropertyGroup>
              <ItemGroup><PackageReference Include="SchaMeshing.Reports" Version="*" /></ItemGroup>
            </Project>
            """
        );
        Put("Program.cs", ProgramOf("README.md", "docs/tutorial.md", "docs/library.md"));

        // The C# reads files that the tutorial's commands make.
        PutTheTutorialsInputs();
        string[] lines = string.Concat(Blocks("docs/tutorial.md", "sh")).Split('\n');
        IEnumerable<string> commands = lines.Where(line => Regex.IsMatch(line, "^scha (generate|reconstruct)"));
        foreach (string command in commands)
            Tools.Run(Tools.Scha, command.Split(' ')[1..], Folder).Succeeded();

        string printed = Packages.RunDotnet(Folder, "run", "--disable-build-servers").Succeeded();

        Assert.That(printed, Does.Match(@"\d+ elements, Sq 0[.,]\d"));
        string[] results = ["flange.inp", "out/job.results.csv", "study/family.csv", "study.html"];
        Assert.That(results, Is.All.Matches<string>(file => File.Exists(At(file))));
    }

    [Test]
    public void The_F_sharp_example_runs_from_a_package_cache_whose_path_has_spaces_and_accents()
    {
        string folder = Directory.CreateDirectory(At("Müller's 表面 study")).FullName;
        File.Copy(Path.Combine(Tools.Root, "examples/fsharp/rough-box.fsx"), Path.Combine(folder, "rough-box.fsx"));

        string printed = Packages.RunDotnet(folder, "fsi", "rough-box.fsx").Succeeded();

        Assert.That(printed, Does.Match(FigureLines));
        Assert.That(File.ReadAllText(Path.Combine(folder, "box.inp")), Does.Contain("*SURFACE, NAME=rough"));
        Assert.That(Path.Combine(folder, ".packages", "schameshing.gmsh"), Does.Exist, "The packages came from another cache.");
    }

    [Test, Category("Validation")]
    public void The_F_sharp_examples_shell_script_finds_the_packages()
    {
        string script = Path.Combine(Tools.Root, "examples/fsharp/run.sh");
        Assert.That(Tools.Run("bash", [script, Folder], null, ("SCHA_FEED", Packages.Feed)).Succeeded(), Does.Match(FigureLines));
    }

    [Test]
    public void The_C_sharp_example_roughens_a_face_with_its_own_function_and_writes_its_own_format_from_the_packages()
    {
        string script = Path.Combine(Tools.Root, "examples/own-code/run.sh");
        Assert.That(Tools.Run("bash", [script, Folder], null, ("SCHA_FEED", Packages.Feed)).Succeeded(), Does.Contain("elements"));

        JsonNode own = JsonNode.Parse(File.ReadAllText(At("block.json")))!;
        JsonNode deck = WrittenDeck.Audit(At("block.inp"));
        Vector3d[] nodes = [.. own["nodes"]!.AsArray().Select(Tools.Point)];
        JsonArray elements = own["bodies"]![0]!["blocks"]![0]!["elements"]!.AsArray();
        Assert.That(new[] { nodes.Length, elements.Count }, Is.EqualTo(new[] { deck["nodes"].Number(), deck["elements"].Number() }));

        // The example's grooves, about the middle of the top of its 6 × 4 × 2 box.
        JsonNode top = own["faces"]!.AsArray().Single(face => (string?)face!["name"] == "rough")!;
        Vector3d[] onTop = [.. top["nodes"].Numbers().Select(node => nodes[(int)node])];
        Assert.That(
            onTop.Select(node => node.Z - 2 - 0.05 * Math.Cos(Math.Tau * (node.X - 3) / 2)),
            Is.Not.Empty.And.All.EqualTo(0).Within(1e-12)
        );
        Assert.That(
            top["sides"]!.AsArray(),
            Has.Count.EqualTo(File.ReadAllText(At("block.inp")).Split("NAME=rough")[1].Split('*')[0].Count('S'))
        );
    }

    [Test, Category("Validation")]
    public void A_clone_runs_the_first_build_of_the_README()
    {
        string command = Blocks("README.md", "sh").First(block => block.StartsWith("./build.sh", StringComparison.Ordinal)).Split('\n')[0];
        Tools.Run("git", ["clone", "--quiet", new Uri(Tools.Root).AbsoluteUri, "clone"], Folder).Succeeded();
        Tools.Run("bash", ["-ec", command], At("clone"), ("MSBUILDDISABLENODEREUSE", "1")).Succeeded();
        Assert.That(File.ReadAllText(At("clone/artifacts/example/flange.inp")), Does.Contain("*SURFACE, NAME=rough"));
    }

    private static string[] Blocks(string page, string language)
    {
        string text = File.ReadAllText(Path.Combine(Tools.Root, page));
        return [.. Regex.Matches(text, $"```{language}\n(.*?)```", RegexOptions.Singleline).Select(match => match.Groups[1].Value)];
    }

    /// <summary>The pages' C#, each block in a scope of its own, under all their usings.</summary>
    private static string ProgramOf(params string[] pages)
    {
        var usingLine = new Regex(@"^using [\w.]+;\n", RegexOptions.Multiline);
        string[] blocks = [.. pages.SelectMany(page => Blocks(page, "csharp"))];
        IEnumerable<string> usings = blocks.SelectMany(block => usingLine.Matches(block)).Select(match => match.Value).Distinct();
        IEnumerable<string> scopes = blocks.Select(block => $"{{\n{usingLine.Replace(block, "")}}}\n");
        return string.Concat([.. usings, .. scopes]);
    }

    private void PutTheTutorialsInputs()
    {
        Tools.Run("gmsh", [Path.Combine(Tools.Root, "examples/flange/flange.geo"), "-0", "-o", At("flange.step")]).Succeeded();
        Put("job.toml", Blocks("docs/tutorial.md", "toml").Single());
    }
}

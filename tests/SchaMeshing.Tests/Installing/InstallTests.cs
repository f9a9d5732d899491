using System.Text.RegularExpressions;

namespace SchaMeshing.Tests;

/// <summary>Runs the manual's own commands and C#, outside the checkout, from what a user would install.</summary>
public class InstallTests : Scratch
{
    private static string[] Blocks(string page, string language) =>
        [
            .. Regex
                .Matches(File.ReadAllText(Path.Combine(Tools.Root, page)), $"```{language}\n(.*?)```", RegexOptions.Singleline)
                .Select(match => match.Groups[1].Value),
        ];

    [Test]
    public void The_installed_tool_runs_the_README_and_the_tutorial()
    {
        Put(
            "nuget.config",
            $"<configuration><packageSources><clear/><add key=\"built\" value=\"{Packages.Feed}\"/></packageSources></configuration>"
        );
        Tools
            .Run("dotnet", ["tool", "install", "SchaMeshing.Cli", "--tool-path", At("tool")], Folder, ("NUGET_PACKAGES", At("cache")))
            .Succeeded();
        MakeFlange();
        Put("job.toml", Blocks("docs/tutorial.md", "toml").Single());
        string script = string.Concat([
            .. Blocks("README.md", "sh").Where(block => block.StartsWith("scha ", StringComparison.Ordinal)),
            .. Blocks("docs/tutorial.md", "sh"),
        ]);
        string printed = Tools
            .Run("bash", ["-ec", script], Folder, ("PATH", $"{At("tool")}:{Environment.GetEnvironmentVariable("PATH")}"))
            .Succeeded();
        Assert.That(File.ReadAllText(At("flange.inp")), Does.Contain("*SURFACE, NAME=rough"));
        Assert.That(printed, Does.Contain("total force"));
        Assert.That(Calculix.Reaction(File.ReadAllText(At("out/job.dat")), "base").Z, Is.EqualTo(100 * 4 * 4).Within(0.5).Percent);
    }

    [Test]
    public void A_new_console_project_runs_the_C_sharp_of_the_manual_from_the_packages()
    {
        string cache = Environment.GetEnvironmentVariable("NUGET_PACKAGES")
            ?? Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".nuget", "packages");
        Put(
            "app.csproj",
            $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType><TargetFramework>net10.0</TargetFramework><ImplicitUsings>enable</ImplicitUsings><NuGetAudit>false</NuGetAudit>
                <UseAppHost>false</UseAppHost><RestoreSources>{Packages.Feed};{cache}</RestoreSources><RestorePackagesPath>.cache</RestorePackagesPath>
              </PropertyGroup>
              <ItemGroup><PackageReference Include="SchaMeshing.Reports" Version="*" /></ItemGroup>
            </Project>
            """
        );
        string[] blocks = [.. ((string[])["README.md", "docs/tutorial.md", "docs/library.md"]).SelectMany(page => Blocks(page, "csharp"))];
        const string usings = @"^using [\w.]+;\n";
        Put(
            "Program.cs",
            string.Concat([
                .. blocks.SelectMany(block => Regex.Matches(block, usings, RegexOptions.Multiline)).Select(match => match.Value).Distinct(),
                .. blocks.Select(block => $"{{\n{Regex.Replace(block, usings, "", RegexOptions.Multiline)}}}\n"),
            ])
        );
        MakeFlange();
        Put("job.toml", Blocks("docs/tutorial.md", "toml").Single());
        foreach (
            string line in Blocks("README.md", "sh")
                .Concat(Blocks("docs/tutorial.md", "sh"))
                .SelectMany(block => block.Split('\n'))
                .Where(line => Regex.IsMatch(line, "^scha (generate|reconstruct)"))
        )
            Tools.Run(Tools.Scha, line.Split(' ')[1..], Folder).Succeeded();
        Assert.That(Tools.Run("dotnet", ["run", "--disable-build-servers"], Folder).Succeeded(), Does.Match(@"\d+ elements, Sq 0[.,]\d"));
        Assert.That(
            (string[])["flange.inp", "out/job.inp", "study/family.csv", "study.html"],
            Is.All.Matches<string>(file => File.Exists(At(file)))
        );
    }

    [Test, Category("Validation")]
    public void A_clone_runs_the_first_command_of_the_README()
    {
        Tools.Run("git", ["clone", "--quiet", new Uri(Tools.Root).AbsoluteUri, "clone"], Folder).Succeeded();
        Tools.Run("bash", ["-ec", Blocks("README.md", "sh")[0].Split('\n')[0]], At("clone"), ("MSBUILDDISABLENODEREUSE", "1")).Succeeded();
        Assert.That(File.ReadAllText(At("clone/artifacts/example/flange.inp")), Does.Contain("*SURFACE, NAME=rough"));
    }

    private void MakeFlange() =>
        Tools.Run("gmsh", [Path.Combine(Tools.Root, "examples/flange/flange.geo"), "-0", "-o", At("flange.step")]).Succeeded();
}

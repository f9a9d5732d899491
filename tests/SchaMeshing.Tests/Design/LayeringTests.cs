using System.Text.RegularExpressions;

namespace SchaMeshing.Tests;

public class LayeringTests
{
    private static string[] Sources(string pattern) =>
        Directory.GetFiles(Path.Combine(Tools.Root, "src"), pattern, SearchOption.AllDirectories);

    [Test]
    public void A_project_uses_only_those_before_it()
    {
        Dictionary<string, string[]> uses = Sources("*.csproj")
            .ToDictionary(
                path => Path.GetFileNameWithoutExtension(path),
                path =>
                    Regex
                        .Matches(File.ReadAllText(path), @"ProjectReference Include=""\.\./([^/]+)/")
                        .Select(match => match.Groups[1].Value)
                        .ToArray()
            );
        Assert.That(uses.Keys, Is.SubsetOf(SourceProject.Names));
        foreach ((string project, string[] used) in uses)
            Assert.That(used, Is.SubsetOf(SourceProject.Names.TakeWhile(layer => layer != project)), project);
        Assert.That(uses["SchaMeshing.Gmsh"], Does.Not.Contain("SchaMeshing.Harmonics"));
    }

    [Test]
    public void Only_the_worker_calls_Gmsh_and_never_to_open_a_file_as_a_script()
    {
        Assert.That(
            Sources("*.cs")
                .Where(path => Regex.IsMatch(File.ReadAllText(path), @"\bApi\.[A-Z]"))
                .Select(path => Path.GetFileName(Path.GetDirectoryName(path))),
            Is.Not.Empty.And.All.EqualTo("Worker")
        );
        Assert.That(typeof(Gmsh.Imports).GetMethods().Select(method => method.Name), Has.None.AnyOf("gmshOpen", "gmshMerge"));
    }
}

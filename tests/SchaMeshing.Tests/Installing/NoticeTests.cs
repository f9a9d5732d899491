using System.IO.Compression;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using SchaMeshing.Reports;

namespace SchaMeshing.Tests;

/// <summary>All that we ship of others' work has its notice, and the notices are shipped.</summary>
public class NoticeTests
{
    private const string Notices = "THIRD-PARTY-NOTICES.md";

    private static string Text => File.ReadAllText(Path.Combine(Tools.Root, Notices));

    private static string[] LicenceFiles =>
        [.. Regex.Matches(Text, "`(licenses/[^`]+)`").Select(match => match.Groups[1].Value).Distinct()];

    [Test]
    public void Every_library_in_the_tool_has_a_row_with_its_version_and_its_licence()
    {
        using ZipArchive tool = ZipFile.OpenRead(Directory.GetFiles(Packages.Feed, "SchaMeshing.Cli.*.nupkg").Single());
        string[] foreign =
        [
            .. tool
                .Entries.Select(entry => entry.Name)
                .Where(name => Regex.IsMatch(name, @"^(?!scha\.|SchaMeshing\.).*\.(dll|so|dylib|js)$")),
        ];
        using Stream dependencies = tool.Entries.Single(entry => entry.Name == "scha.deps.json").Open();
        JsonObject libraries = JsonNode.Parse(dependencies)!["targets"]!.AsObject().Single().Value!.AsObject();

        Assert.That(foreign, Does.Contain("CSparse.dll"));
        foreach (string file in foreign)
        {
            string package = libraries
                .Single(library => library.Value!.ToJsonString().Contains($"/{file}\"", StringComparison.Ordinal))
                .Key;
            string manifest = File.ReadAllText(
                Directory.GetFiles(Path.Combine(Packages.Restored, package.ToLowerInvariant()), "*.nuspec").Single()
            );
            string licence = Regex.Match(manifest, "<license [^>]*>([^<]+)").Groups[1].Value;
            Assert.That(RowOf(file), Does.Contain($"| {package.Split('/')[1]} |").And.Contain($"| {licence}").And.Contain("`licenses/"));
        }
    }

    [Test]
    public void Every_script_in_the_reports_is_ours_or_has_a_row_with_its_version()
    {
        string ours = Path.Combine(Tools.Root, "src", "SchaMeshing.Reports", "Page");
        string[] foreign = [.. typeof(Report).Assembly.GetManifestResourceNames().Where(name => !File.Exists(Path.Combine(ours, name)))];
        Assert.That(foreign, Is.Not.Empty);
        foreach (string script in foreign)
        {
            using var reader = new StreamReader(typeof(Report).Assembly.GetManifestResourceStream(script)!);
            string version = Regex.Match(reader.ReadToEnd(), @" v(\d+\.\d+\.\d+)").Groups[1].Value;
            Assert.That(RowOf(script), Does.Contain($"| {version} |"));
        }
    }

    [Test]
    public void Every_package_holds_the_notices_and_the_texts_and_the_tool_has_them_beside_its_libraries()
    {
        string[] needed = ["LICENSE", Notices, .. LicenceFiles];
        Assert.That(needed, Does.Contain("licenses/LGPL-2.1.txt"));
        foreach (string path in Directory.GetFiles(Packages.Feed, "*.nupkg"))
        {
            using ZipArchive package = ZipFile.OpenRead(path);
            string[] held = [.. package.Entries.Select(entry => entry.FullName)];
            Assert.That(held, Is.SupersetOf(needed), path);

            // That folder is what publishing gives.
            if (package.Entries.FirstOrDefault(entry => entry.Name == "scha.dll") is { } program)
                Assert.That(held, Is.SupersetOf(needed.Select(file => program.FullName[..^program.Name.Length] + file)));
        }
    }

    private static string? RowOf(string file) =>
        Array.Find(Text.Split('\n'), line => line.StartsWith($"| `{file}`", StringComparison.Ordinal));
}

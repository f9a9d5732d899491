using System.Reflection;
using System.Text.RegularExpressions;

namespace SchaMeshing.Tests;

/// <summary>What the manual points to is there: pages, headings, pictures, and the tests that print its figures.</summary>
public class ManualTests
{
    private static readonly string[] Pages =
    [
        "README.md",
        "examples/README.md",
        .. Directory.GetFiles(Path.Combine(Tools.Root, "docs"), "*.md").Select(path => Path.GetRelativePath(Tools.Root, path)),
    ];

    [Test]
    public void Every_link_leads_to_a_file_and_to_a_heading_in_it()
    {
        IEnumerable<string> broken =
            from page in Pages
            from link in Regex.Matches(Text(page), @"\]\((?!https?:)(?<file>[^)#]*)#?(?<heading>[^)]*)\)")
            let file = link.Groups["file"].Value
            let target = Path.Combine(Tools.Root, file == "" ? page : Path.Combine(Path.GetDirectoryName(page)!, file))
            let heading = link.Groups["heading"].Value
            where !Path.Exists(target) || (heading != "" && !Anchors(target).Contains(heading))
            select $"{page}: {link.Value}";
        Assert.That(broken, Is.Empty);
    }

    [Test]
    public void Every_filter_picks_a_test()
    {
        string[] tests =
        [
            .. from type in typeof(ManualTests).Assembly.GetExportedTypes()
            from method in type.GetMethods(BindingFlags.Public | BindingFlags.Instance | BindingFlags.DeclaredOnly)
            select $"{type.Name}.{method.Name}",
        ];

        // A filter stands after its flag, or in the last column of a table.
        string manual = string.Concat(Pages.Select(Text));
        MatchCollection filters = Regex.Matches(manual, @"(?<=--filter=)[A-Z][a-z][\w.]+|(?<=\| `)[A-Z]\w*(_[a-z]|Tests)[\w.]*(?=` \|\n)");

        Assert.That(filters, Is.Not.Empty);
        Assert.That(filters.Where(filter => !tests.Any(test => test.Contains(filter.Value, StringComparison.Ordinal))), Is.Empty);
    }

    [Test]
    public void Every_example_has_its_picture_in_the_gallery()
    {
        string gallery = Text("examples/README.md");
        foreach (string folder in Directory.GetDirectories(Path.Combine(Tools.Root, "examples")))
            Assert.That(gallery, Does.Contain($"(../docs/images/examples/{Path.GetFileName(folder)}.png)"));
    }

    private static string Text(string page) => File.ReadAllText(Path.Combine(Tools.Root, page));

    /// <summary>As GitHub makes them of the headings.</summary>
    private static IEnumerable<string> Anchors(string path) =>
        Regex
            .Matches(File.ReadAllText(path), "^#+ (.*)$", RegexOptions.Multiline)
            .Select(heading => Regex.Replace(heading.Groups[1].Value.ToLowerInvariant(), @"[^\w -]", "").Replace(' ', '-'));
}

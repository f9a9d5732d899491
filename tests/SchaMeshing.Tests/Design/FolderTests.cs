using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace SchaMeshing.Tests;

public class FolderTests
{
    [TestCaseSource(typeof(SourceProject), nameof(SourceProject.Names))]
    public void A_folder_uses_only_those_that_the_manual_lists_before_it(string name)
    {
        var project = SourceProject.Named(name);
        List<string> order = [.. DocumentedFolders(name), SourceProject.Root];
        IEnumerable<string> onDisk = project.Files.Select(project.FolderOf).Append(SourceProject.Root).Distinct();
        Assert.That(onDisk, Is.EquivalentTo(order));

        var upwards = new SortedSet<string>();
        int resolved = 0;
        foreach ((SimpleNameSyntax use, SemanticModel meaning) in project.Nodes<SimpleNameSyntax>())
        {
            // A partial type belongs to the lowest folder that has a part of it, and each member to its own.
            ISymbol? symbol = meaning.GetSymbolInfo(use).Symbol?.OriginalDefinition;
            if (symbol is null or INamespaceSymbol || symbol.DeclaringSyntaxReferences.IsEmpty)
                continue;
            resolved++;
            int home = symbol.DeclaringSyntaxReferences.Min(part => order.IndexOf(project.FolderOf(part.SyntaxTree)));
            if (home > order.IndexOf(project.FolderOf(use.SyntaxTree)))
                upwards.Add($"{project.PlaceOf(use)} uses {symbol.Name} of \"{order[home]}\"");
        }
        Assert.That(resolved, Is.GreaterThan(project.Files.Length), "The sources were not understood.");
        Assert.That(upwards, Is.Empty, () => string.Join('\n', upwards));
    }

    /// <summary>The names in the last cell of the project's row in the table of docs/architecture.md.</summary>
    private static IEnumerable<string> DocumentedFolders(string project)
    {
        string row = File.ReadLines(Path.Combine(Tools.Root, "docs", "architecture.md"))
            .Single(line => line.StartsWith($"| `{project}` |", StringComparison.Ordinal));
        return Regex.Matches(row.Split('|')[^2], @"`(\w+)`").Select(match => match.Groups[1].Value);
    }
}

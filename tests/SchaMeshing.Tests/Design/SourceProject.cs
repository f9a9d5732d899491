using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace SchaMeshing.Tests;

/// <summary>A project of <c>src</c> as the compiler sees it, so that design rules are held on symbols and not on words.</summary>
internal sealed class SourceProject
{
    /// <summary>The folder of a file that lies in none.</summary>
    public const string Root = "";

    private static readonly ConcurrentDictionary<string, Lazy<SourceProject>> Compiled = new();
    private readonly string directory;
    private readonly CSharpCompilation compilation;

    private SourceProject(string name)
    {
        directory = Path.Combine(Tools.Root, "src", name);
        Files = [.. Directory.GetFiles(directory, "*.cs", SearchOption.AllDirectories).Select(Parse)];
        string assembly = name == "SchaMeshing.Cli" ? "scha" : name;
        compilation = CSharpCompilation.Create(
            assembly,
            [.. Files, GlobalUsings(Path.Combine(directory, name + ".csproj"))],
            ReferencesFor(assembly),
            new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, allowUnsafe: true)
        );
    }

    /// <summary>In the order in which they may use each other.</summary>
    public static string[] Names { get; } =
    [
        "SchaMeshing.Geometry",
        "SchaMeshing.Harmonics",
        "SchaMeshing.Gmsh",
        "SchaMeshing",
        "SchaMeshing.Reports",
        "SchaMeshing.Cli",
        "Cake.SchaMeshing",
    ];

    public SyntaxTree[] Files { get; }

    public static SourceProject Named(string name) => Compiled.GetOrAdd(name, _ => new(() => new SourceProject(name))).Value;

    /// <summary>Each node of a kind in the project, with what gives its meaning.</summary>
    public IEnumerable<(T Node, SemanticModel Meaning)> Nodes<T>()
        where T : SyntaxNode
    {
        foreach (SyntaxTree file in Files)
        {
            SemanticModel meaning = compilation.GetSemanticModel(file);
            foreach (T node in file.GetRoot().DescendantNodes().OfType<T>())
                yield return (node, meaning);
        }
    }

    public string FolderOf(SyntaxTree file) => Path.GetDirectoryName(Path.GetRelativePath(directory, file.FilePath))!;

    public string PlaceOf(SyntaxNode node) =>
        $"{Path.GetRelativePath(directory, node.SyntaxTree.FilePath)}:{node.GetLocation().GetLineSpan().StartLinePosition.Line + 1}";

    private static SyntaxTree Parse(string path) => CSharpSyntaxTree.ParseText(File.ReadAllText(path), path: path);

    private static SyntaxTree GlobalUsings(string projectFile)
    {
        string[] implied =
        [
            "System",
            "System.Collections.Generic",
            "System.IO",
            "System.Linq",
            "System.Threading",
            "System.Threading.Tasks",
        ];
        IEnumerable<string> stated = Regex
            .Matches(File.ReadAllText(projectFile), @"<Using Include=""([\w.]+)""")
            .Select(match => match.Groups[1].Value);
        return CSharpSyntaxTree.ParseText(string.Concat(implied.Concat(stated).Select(name => $"global using {name};")));
    }

    /// <summary>All that the tests can load, but for the project's own build.</summary>
    private static IEnumerable<MetadataReference> ReferencesFor(string assembly) =>
        ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!)
            .Split(Path.PathSeparator)
            .Where(path => Path.GetFileNameWithoutExtension(path) != assembly)
            .Select(path => MetadataReference.CreateFromFile(path));
}

using System.Text.Json.Nodes;

[assembly: Parallelizable(ParallelScope.Children)]
[assembly: FixtureLifeCycle(LifeCycle.InstancePerTestCase)]

namespace SchaMeshing.Tests;

/// <summary>Gives each test a folder of its own, and the command line to run in it.</summary>
public abstract class Scratch
{
    protected string Folder { get; } = Directory.CreateTempSubdirectory("scha-test-").FullName;

    [TearDown]
    public void RemoveFolder() => Directory.Delete(Folder, recursive: true);

    protected string At(string name) => Path.Combine(Folder, name);

    protected string Put(string name, string text)
    {
        File.WriteAllText(At(name), text);
        return At(name);
    }

    protected string Put(string name, byte[] bytes)
    {
        File.WriteAllBytes(At(name), bytes);
        return At(name);
    }

    /// <summary>Runs <c>scha</c> in this process. Words are split at spaces outside quotes, and <c>@name</c> is a file in the folder.</summary>
    protected Outcome Scha(string line)
    {
        using StringWriter output = new(),
            error = new();
        int status = Cli.Program.Run(Words(line), output, error, CancellationToken.None);
        return new Outcome(status, output.ToString(), error.ToString());
    }

    /// <summary>Runs a command that must succeed, and returns its JSON.</summary>
    protected JsonNode Json(string line) => JsonNode.Parse(Scha(line + " --json").Succeeded())!;

    /// <summary>Runs a command that must be refused in one line, leaving no file behind, and returns the message.</summary>
    protected string Refusal(string line)
    {
        string[] before = Directory.GetFileSystemEntries(Folder);
        Outcome outcome = Scha(line);
        Assert.That(outcome.Status, Is.EqualTo(2), outcome.Error);
        Assert.That(outcome.Output, Is.Empty);
        Assert.That(Directory.GetFileSystemEntries(Folder), Is.EquivalentTo(before));
        return outcome
            .Error.Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Single(text => !text.StartsWith("note:", StringComparison.Ordinal));
    }

    protected string[] Words(string line) =>
        [
            .. System
                .CommandLine.Parsing.CommandLineParser.SplitCommandLine(line)
                .Select(word => word.StartsWith('@') ? At(word[1..]) : word),
        ];

    /// <summary>Has the Gmsh program write a CAD file from a script.</summary>
    protected string Cad(string name, string script)
    {
        Tools.Run("gmsh", [Put(name + ".geo", "SetFactory(\"OpenCASCADE\");\n" + script + "\n"), "-0", "-o", At(name)]).Succeeded();
        return At(name);
    }

    protected string Stl(string name, TriangleMesh mesh)
    {
        mesh.Save(At(name));
        return At(name);
    }
}

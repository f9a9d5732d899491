using System.Diagnostics;
using System.Globalization;
using SchaMeshing.Gmsh;

namespace SchaMeshing.Tests;

/// <summary>For tests of the Gmsh process: sessions, and runs of <c>scha</c> on the stand-in <c>Scripts/fake_gmsh.c</c>.</summary>
[Platform("Linux")]
public abstract class WorkerFixture : Scratch
{
    private protected static readonly CadSource Ball = new(CadKind.Sphere, [], new(1, 1, 1), 1);

    /// <summary>The ids of the workers in which the stand-in has failed.</summary>
    protected int[] FailedWorkers
    {
        get
        {
            string text = File.Exists(At("pids")) ? File.ReadAllText(At("pids")) : "";
            string[] wholeLines = text.Split('\n')[..^1];
            return Array.ConvertAll(wholeLines, line => int.Parse(line, CultureInfo.InvariantCulture));
        }
    }

    private protected static GmshSession NewSession() => new(GmshSession.DefaultTimeout, CancellationToken.None);

    protected static bool IsRunning(int id)
    {
        try
        {
            return !File.ReadAllText($"/proc/{id}/stat").Contains(") Z ", StringComparison.Ordinal);
        }
        catch (IOException)
        {
            return false;
        }
    }

    /// <summary>Starts a command line of <c>scha</c>, which may use <c>@box.stl</c>. The stand-in's header lists its variables.</summary>
    protected Process StartOnFakeGmsh(string line, params (string, string)[] variables)
    {
        CompileFakeGmsh();
        Stl("box.stl", Shapes.Box(1, 1, 1));
        (string, string)[] environment =
        [
            (GmshLibrary.Variable, At("fake.so")),
            ("FAKE_GMSH_PIDS", At("pids")),
            ("TMPDIR", Directory.CreateDirectory(At("tmp")).FullName),
            ("DOTNET_EnableDiagnostics", "0"),
            .. variables,
        ];

        // A test runner may ignore Ctrl-C, and its children would inherit that.
        return Process.Start(Tools.Command("env", ["--default-signal=INT", Tools.Scha, .. Words(line)], Folder, environment))!;
    }

    protected Outcome RunOnFakeGmsh(string line, params (string, string)[] variables)
    {
        using Process run = StartOnFakeGmsh(line, variables);
        return Tools.Finish(run);
    }

    protected void AssertNothingIsLeft()
    {
        Assert.That(FailedWorkers, Is.Not.Empty);
        Tools.Await(() => !FailedWorkers.Any(IsRunning), "the workers end");
        Assert.That(Directory.GetFileSystemEntries(At("tmp")), Is.Empty);
    }

    private void CompileFakeGmsh()
    {
        using GmshSession gmsh = NewSession();
        string real = gmsh.Describe().Library;
        string[] compile = ["-shared", "-fPIC", $"-DREAL_GMSH=\"{real}\"", Tools.InTests("Scripts/fake_gmsh.c"), "-o", At("fake.so")];
        string[] link = ["-Wl,--no-as-needed", Path.IsPathRooted(real) ? real : "-l:" + real];
        Tools.Run("gcc", [.. compile, .. link]).Succeeded();
    }
}

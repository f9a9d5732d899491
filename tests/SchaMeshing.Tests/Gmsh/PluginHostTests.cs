using System.Reflection;
using System.Runtime.Loader;

namespace SchaMeshing.Tests;

/// <summary>The worker starts in a host that loads each of our assemblies from a folder of its own.</summary>
public class PluginHostTests : WorkerFixture
{
    private const string Geometry = "SchaMeshing.Geometry";

    [Test]
    public void Assemblies_in_folders_of_their_own_give_the_same_mesh()
    {
        const string mesh = "mesh @part.step --face largest --hurst 0.8 --rms 0.05 --wavelengths 3,6 -o ";
        Cad("part.step", "Cylinder(1) = {0, 0, 0, 0, 0, 6, 3};");
        Scha(mesh + "@together.inp").Succeeded();
        new PluginContext(Folder).Scha(Words(mesh + "@apart.inp")).Succeeded();
        Assert.That(File.ReadAllBytes(At("apart.inp")), Is.EqualTo(File.ReadAllBytes(At("together.inp"))));
    }

    [Test]
    public void An_assembly_that_has_gone_is_named_and_the_part_is_not_blamed()
    {
        var plugin = new PluginContext(Folder);
        File.Delete(plugin.LoadFromAssemblyName(new AssemblyName(Geometry)).Location);
        AssertFailsToStart(plugin, Geometry);
    }

    [Test]
    public void An_assembly_that_was_loaded_from_memory_is_named_and_the_part_is_not_blamed()
    {
        var plugin = new PluginContext(Folder);
        using (FileStream image = File.OpenRead(typeof(Vector3d).Assembly.Location))
            plugin.LoadFromStream(image);
        AssertFailsToStart(plugin, $"{Geometry}.dll as a file");
    }

    private void AssertFailsToStart(PluginContext plugin, string cause)
    {
        Outcome outcome = plugin.Scha(["faces", Cad("part.step", "Box(1) = {0, 0, 0, 1, 1, 1};")]);
        Assert.That(outcome.Status, Is.EqualTo(1));
        Assert.That(outcome.Error, Does.Contain(cause).And.Not.Contain("part.step").And.Not.Contain("   at "));
    }

    /// <summary>Loads a copy of each assembly of the build from its own folder, whose name has spaces and letters beyond ASCII.</summary>
    private sealed class PluginContext(string root) : AssemblyLoadContext
    {
        private readonly Lock gate = new();

        public Outcome Scha(string[] arguments)
        {
            using var output = new StringWriter();
            using var error = new StringWriter();
            Type program = LoadFromAssemblyName(typeof(Cli.Program).Assembly.GetName()).GetType(typeof(Cli.Program).FullName!)!;
            object? status = program.GetMethod(nameof(Cli.Program.Run))!.Invoke(null, [arguments, output, error, CancellationToken.None]);
            return new Outcome((int)status!, output.ToString(), error.ToString());
        }

        protected override Assembly? Load(AssemblyName assemblyName)
        {
            string file = assemblyName.Name + ".dll";
            string built = Path.Combine(AppContext.BaseDirectory, file);
            if (!File.Exists(built))
                return null;
            string folder = Directory.CreateDirectory(Path.Combine(root, $"plug-in ü 面 {assemblyName.Name}")).FullName;
            string copy = Path.Combine(folder, file);
            lock (gate)
            {
                if (!File.Exists(copy))
                    File.Copy(built, copy);
            }
            return LoadFromAssemblyPath(copy);
        }
    }
}

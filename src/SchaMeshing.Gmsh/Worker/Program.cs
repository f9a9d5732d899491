using System.Collections.Concurrent;
using System.Diagnostics;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Loader;

namespace SchaMeshing.Gmsh;

/// <summary>
/// The child process: answers requests from standard input until that closes. Its arguments are its scratch folder, and
/// the files of the assemblies that it depends on.
/// </summary>
internal static class Program
{
    /// <summary>Gmsh and OpenCASCADE recurse deeply. Only the pages that are touched take memory.</summary>
    private const int StackBytes = 256 << 20;

    /// <summary>Must use no type of another assembly of ours, which might not be found until the handler is in place.</summary>
    private static int Main(string[] args)
    {
        if (args.Length == 0 || !ScratchFolder.IsOne(args[0]))
        {
            Console.Error.WriteLine("This program is started by SchaMeshing. The command line is \"scha\".");
            return 2;
        }
        AssemblyLoadContext.Default.Resolving += (context, name) => LoadFrom(args.AsSpan(1), context, name);
        return Run(args[0]);
    }

    /// <summary>Called only for an assembly that does not lie beside this one.</summary>
    private static Assembly? LoadFrom(ReadOnlySpan<string> files, AssemblyLoadContext context, AssemblyName name)
    {
        foreach (string file in files)
        {
            if (AssemblyName.GetAssemblyName(file).Name == name.Name)
                return context.LoadFromAssemblyPath(file);
        }
        return null;
    }

    /// <summary>Gmsh works on a thread of its own, so that this one notices when the parent goes.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int Run(string folder)
    {
        // Ctrl-C reaches the whole process group, but it is for the parent to decide what it means.
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal => signal.Cancel = true);
        using var requests = new BlockingCollection<byte[]>();
        new Thread(() => Server.Serve(requests.GetConsumingEnumerable(), folder), StackBytes) { IsBackground = true }.Start();
        try
        {
            using var input = new BinaryReader(Console.OpenStandardInput());
            while (true)
                requests.Add(input.TakeArray<byte>());
        }
        catch (IOException)
        {
            // The parent is gone. Gmsh may be busy or hung, so leave without running its exit handlers.
            ScratchFolder.Remove(folder);
            Process.GetCurrentProcess().Kill();
            return 1;
        }
    }
}

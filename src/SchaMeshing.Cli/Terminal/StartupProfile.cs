using System.Runtime;

namespace SchaMeshing.Cli;

/// <summary>
/// Has the runtime load and compile, on another core, the methods that the last run of a command needed. That is half of the
/// work of a small mesh. The list is kept beside the program, as Python keeps its compiled modules, and has no effect on results.
/// </summary>
internal sealed class StartupProfile : IDisposable
{
    private static readonly string Folder = Path.Combine(AppContext.BaseDirectory, "startup");

    private readonly string shared;

    /// <summary>The runtime writes the file that it has read, in place. So each process has its own, and renames it when it is whole.</summary>
    private readonly string own;

    private readonly Leftover leftover;

    public StartupProfile(string command)
    {
        shared = Path.Combine(Folder, command);
        own = Path.Combine(Folder, $"{command}.{Guid.NewGuid():N}");
        leftover = new Leftover(Discard);
        if (!Try(CopyShared))
            return;
        ProfileOptimization.SetProfileRoot(Folder);
        ProfileOptimization.StartProfile(Path.GetFileName(own));
        Try(() => File.Delete(own));
    }

    /// <summary>Leaves this run's list for the next.</summary>
    public void Keep()
    {
        StopAndWrite();
        if (File.Exists(own))
            Try(() => File.Move(own, shared, overwrite: true));
    }

    public void Dispose()
    {
        Discard();
        leftover.Dispose();
    }

    private static void StopAndWrite() => ProfileOptimization.StartProfile(null);

    /// <summary>Where the folder cannot be written, the program just starts more slowly.</summary>
    private static bool Try(Action change)
    {
        try
        {
            change();
            return true;
        }
        catch (Exception error) when (WriteFault.Is(error))
        {
            return false;
        }
    }

    private void CopyShared()
    {
        Directory.CreateDirectory(Folder);
        if (File.Exists(shared))
            File.Copy(shared, own);
    }

    private void Discard()
    {
        StopAndWrite();
        if (File.Exists(own))
            Try(() => File.Delete(own));
    }
}

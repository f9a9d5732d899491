namespace SchaMeshing.Geometry;

/// <summary>
/// A temporary file or a child process. Its owner removes it, and then disposes this. It is listed here only for a program that
/// must end before its work has noticed an interruption.
/// </summary>
internal sealed class Leftover : IDisposable
{
    private static readonly List<Leftover> All = [];

    private readonly Action remove;

    public Leftover(Action remove)
    {
        this.remove = remove;
        lock (Gate)
            All.Add(this);
    }

    /// <summary>Whoever holds this is not ended halfway, as between the renamings of files that belong together.</summary>
    public static Lock Gate { get; } = new();

    /// <summary>Removes all, the latest first, and then calls <paramref name="end"/>, before any other can be listed.</summary>
    public static void RemoveAllAnd(Action end)
    {
        lock (Gate)
        {
            foreach (Leftover leftover in Enumerable.Reverse(All))
                leftover.TryRemove();
            end();
        }
    }

    public void Dispose()
    {
        lock (Gate)
            All.Remove(this);
    }

    private void TryRemove()
    {
        try
        {
            remove();
        }
        catch (SystemException)
        {
            // Its owner was removing it at the same moment. The others must still go.
        }
    }
}

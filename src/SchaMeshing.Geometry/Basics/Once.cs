namespace SchaMeshing.Geometry;

/// <summary>
/// A value that is made when it is first needed, by one thread. Unlike <c>Lazy</c> it keeps no exception, so a call that was
/// cancelled while making it spoils no later one, and a thread that waits for it can be cancelled too.
/// </summary>
internal sealed class Once<T>(Func<T> make)
    where T : class
{
    private const int PollMilliseconds = 50;

    private readonly Lock making = new();
    private Func<T>? make = make;
    private volatile T? value;

    public T Value => value ?? Make();

    private T Make()
    {
        while (!making.TryEnter(PollMilliseconds))
            Watch.Check();
        try
        {
            value ??= make!();

            // What the function holds on to may be large.
            make = null;
            return value;
        }
        finally
        {
            making.Exit();
        }
    }
}

namespace SchaMeshing;

/// <summary>A stage's request to be run again.</summary>
/// <param name="Settings">What to run it with.</param>
/// <param name="Reasons">Why.</param>
internal sealed record RetryRequest<TSettings>(TSettings Settings, params IReadOnlyList<Retry> Reasons);

/// <summary>What one attempt at a stage gives: its result, or a request. Either converts to this.</summary>
internal readonly struct Attempt<TSettings, TResult>
{
    private Attempt(TResult? result, RetryRequest<TSettings>? request)
    {
        Result = result;
        Request = request;
    }

    /// <summary>Set if there is no request.</summary>
    public TResult? Result { get; }

    public RetryRequest<TSettings>? Request { get; }

    public static implicit operator Attempt<TSettings, TResult>(TResult result) => new(result, null);

    public static implicit operator Attempt<TSettings, TResult>(RetryRequest<TSettings> request) => new(default, request);
}

/// <summary>
/// The one loop that runs anything again. A stage never does so itself: it returns a request, so no retry and no fall-back
/// goes unrecorded. For one mesh, on one thread.
/// </summary>
/// <param name="announce">Told of each retry before it begins.</param>
internal sealed class RetryLoop(Action<Retry>? announce = null)
{
    private readonly List<Retry> history = [];

    public IReadOnlyList<Retry> History => history;

    /// <summary>Runs a stage until it gives a result or throws. It is told the number of its attempt, from 1, and must do one or the other in the end.</summary>
    public TResult Run<TSettings, TResult>(TSettings settings, Func<TSettings, int, Attempt<TSettings, TResult>> stage)
    {
        for (int number = 1; ; number++)
        {
            Attempt<TSettings, TResult> attempt = stage(settings, number);
            if (attempt.Request is null)
                return attempt.Result!;
            Record(attempt.Request.Reasons);
            settings = attempt.Request.Settings;
        }
    }

    /// <summary>Also for the retries of work that this mesh shares with others.</summary>
    public void Record(IEnumerable<Retry> retries)
    {
        foreach (Retry retry in retries)
        {
            history.Add(retry);
            announce?.Invoke(retry);
        }
    }
}

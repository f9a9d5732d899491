namespace SchaMeshing.Geometry;

/// <summary>How long a piece of work may take, in all of its stages.</summary>
/// <param name="Length">Null for no limit.</param>
/// <param name="Option">What raises it.</param>
internal readonly record struct TimeLimit(TimeSpan? Length, OptionName Option)
{
    /// <summary>A timer cannot run much longer, so a limit beyond this stands for none.</summary>
    private static readonly TimeSpan Longest = TimeSpan.FromDays(40);

    /// <param name="subject">What the error calls the work, as the start of a sentence.</param>
    /// <param name="work">Gets a token that is also cancelled when the time is up.</param>
    /// <param name="cancellation">The caller's.</param>
    /// <exception cref="SchaMeshingException">The time ran out.</exception>
    public T Run<T>(string subject, Func<CancellationToken, T> work, CancellationToken cancellation)
    {
        if (Length is not { } length || length >= Longest)
            return work(cancellation);

        CancellationToken caller = cancellation.CanBeCanceled ? cancellation : Watch.Cancellation;
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(caller);
        limit.CancelAfter(length);
        try
        {
            return work(limit.Token);
        }
        catch (OperationCanceledException) when (limit.IsCancellationRequested && !caller.IsCancellationRequested)
        {
            throw new SchaMeshingException(
                DiagnosticCode.TimedOut,
                $"{subject} took over {length.TotalSeconds} s, and was stopped. Raise {Option} if the mesh is just large."
            );
        }
    }
}

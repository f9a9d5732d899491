using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace SchaMeshing.Geometry;

/// <summary>Loops over all cores. The batches are fixed by the count alone, so results do not depend on the thread count.</summary>
internal static class Batches
{
    /// <summary>The batch for items that cost only a few operations each.</summary>
    public const int Light = 65536;

    /// <summary>The batch for items that cost about as much as a spatial search.</summary>
    public const int Usual = 1024;

    /// <summary>Calls <paramref name="body"/> with the start and the end of each batch.</summary>
    public static void Run(int count, int batch, Action<int, int> body, CancellationToken cancellation = default) =>
        Run(count, batch, body, Effort.Pass, cancellation);

    /// <summary>The same for one of many loops that together make a pass, and which leaves the progress bar where it is.</summary>
    public static void RunWithinPass(int count, int batch, Action<int, int> body) => Run(count, batch, body, effort: 0, default);

    /// <summary>The result of <paramref name="body"/> for the start and the end of each batch, in their order.</summary>
    public static T[] MapBatches<T>(int count, int batch, Func<int, int, T> body)
    {
        var results = new T[Math.Max(count - 1, 0) / batch + 1];
        Run(count, batch, (start, end) => results[start / batch] = body(start, end));
        return results;
    }

    /// <summary>The result of <paramref name="item"/> for each index.</summary>
    public static T[] Map<T>(int count, Func<int, T> item, int batch = Usual, CancellationToken cancellation = default)
    {
        var results = new T[count];
        void Fill(int start, int end)
        {
            for (int i = start; i < end; i++)
                results[i] = item(i);
        }

        Run(count, batch, Fill, cancellation);
        return results;
    }

    /// <summary>Does one thing on the caller's thread, and meanwhile another on a second. Both have ended when it returns or throws.</summary>
    public static (TOwn Own, TOther Other) Both<TOwn, TOther>(Func<TOwn> own, Func<TOther> other)
    {
        Task<TOther> beside = Task.Run(other);
        try
        {
            return (own(), beside.GetAwaiter().GetResult());
        }
        finally
        {
            ((Task)beside).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        }
    }

    private static void Run(int count, int batch, Action<int, int> body, double effort, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        Watch.Check();
        if (count <= batch)
        {
            body(0, count);
            return;
        }

        void Watched(Tuple<int, int> range)
        {
            Watch.Advance(effort * batch / count);
            body(range.Item1, range.Item2);
        }

        try
        {
            var options = new ParallelOptions { CancellationToken = cancellation, MaxDegreeOfParallelism = Environment.ProcessorCount };
            Parallel.ForEach(Partitioner.Create(0, count, batch), options, Watched);
        }
        catch (AggregateException errors)
        {
            ExceptionDispatchInfo.Throw(errors.InnerExceptions[0]);
        }
    }
}

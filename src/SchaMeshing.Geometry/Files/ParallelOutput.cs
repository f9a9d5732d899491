namespace SchaMeshing.Geometry;

/// <summary>Writes the rows of a large table in order. All cores encode them, while one of them also writes what is ready.</summary>
internal static class ParallelOutput
{
    /// <summary>The rows that one thread encodes at a time, if each has some tens of bytes.</summary>
    public const int UsualBatch = 4096;

    /// <summary>A round has this many batches for each core, and two rounds are held in memory.</summary>
    private const int BatchesPerCore = 4;

    /// <param name="stream">It is written by one thread at a time, but not always by the caller's.</param>
    /// <param name="count">The number of rows.</param>
    /// <param name="encode">Puts the rows from a start to an end into a buffer.</param>
    /// <param name="batch">The rows that it gets at a time.</param>
    public static void Write(Stream stream, int count, Action<OutputBuffer, int, int> encode, int batch = UsualBatch)
    {
        OutputBuffer Encoded(int start)
        {
            var buffer = new OutputBuffer();
            encode(buffer, start, start + Math.Min(batch, count - start));
            return buffer;
        }

        int batchCount = count / batch + Math.Sign(count % batch);
        IEnumerable<int> allStarts = Enumerable.Range(0, batchCount).Select(index => index * batch);
        OutputBuffer[] ready = [];
        foreach (int[] starts in allStarts.Chunk(BatchesPerCore * Environment.ProcessorCount))
        {
            Watch.Advance(Effort.Step * starts.Length / batchCount);

            // The first task of a round writes the round before.
            var next = new OutputBuffer[starts.Length];
            Batches.RunWithinPass(starts.Length + 1, batch: 1, (task, _) =>
            {
                if (task == 0)
                    Drain(ready, stream);
                else
                    next[task - 1] = Encoded(starts[task - 1]);
            });
            ready = next;
        }
        Drain(ready, stream);
    }

    private static void Drain(OutputBuffer[] buffers, Stream stream)
    {
        foreach (OutputBuffer buffer in buffers)
        {
            using (buffer)
                buffer.MoveTo(stream);
        }
    }
}

namespace SchaMeshing.Cli;

/// <summary>Waits for jobs to leave Slurm's queue, and outlasts a controller that is busy or restarts.</summary>
/// <param name="isQueued">Asks the queue about one job.</param>
/// <param name="warn">Told once of each run of failures.</param>
/// <param name="sleep">Waits, and throws when the user interrupts.</param>
internal sealed class SlurmWatch(Func<SlurmJob, bool> isQueued, Action<string> warn, Action<TimeSpan> sleep)
{
    /// <summary>With their pauses these take from five to ten minutes, which is longer than a controller takes to restart.</summary>
    public const int MostFailuresInARow = 30;

    /// <summary>The queue is asked less and less often.</summary>
    private const double PauseGrowth = 1.25;
    private static readonly TimeSpan FirstPause = TimeSpan.FromSeconds(0.5);
    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(20);

    private TimeSpan pause = FirstPause;
    private int failures;

    /// <summary>The last job mostly ends last, but the arrays are followed too, since it may have been cancelled.</summary>
    /// <exception cref="SchaMeshingException">The queue has not answered for long.</exception>
    public void WaitFor(Submission submission)
    {
        foreach (SlurmJob job in submission.Arrays.Prepend(submission.Gather))
        {
            while (!HasEnded(job))
            {
                sleep(pause);
                pause = PauseGrowth * pause < LongestPause ? PauseGrowth * pause : LongestPause;
            }
        }
    }

    /// <summary>A question that fails tells nothing, so the job is not taken to have ended.</summary>
    private bool HasEnded(SlurmJob job)
    {
        try
        {
            bool hasEnded = !isQueued(job);
            failures = 0;
            return hasEnded;
        }
        catch (SchaMeshingException error)
        {
            failures++;
            if (failures == MostFailuresInARow)
                throw GivenUp(job, error);
            if (failures == 1)
                warn($"squeue failed, and is asked again. {error.Message}");
            return false;
        }
    }

    private SchaMeshingException GivenUp(SlurmJob job, SchaMeshingException last) =>
        new(
            DiagnosticCode.SchedulerFailed,
            $"squeue failed {failures} times in a row, so job {job.Id} is no longer followed. {last.Text} "
                + $"The jobs go on; run this job file with --gather when they have ended.",
            last
        );
}

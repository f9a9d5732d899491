namespace SchaMeshing;

public sealed partial class Job
{
    /// <summary>Builds the members that are missing or have changed, and writes their files; with <see cref="RunOptions.Solve"/>, solves them too.</summary>
    /// <param name="options">How many at once, and which.</param>
    /// <param name="progress">Told of each stage of a lone model; in a family, of how far the members and their shared meshes are.</param>
    /// <param name="cancellation">Stops the work. Finished members are kept.</param>
    /// <exception cref="InputException">The job is at fault as a whole.</exception>
    /// <exception cref="SchaMeshingException">A job without a sweep failed. In a family, failures are in the result instead, as is a solution that stops early.</exception>
    public JobResult Run(RunOptions? options = null, IProgress<Stage>? progress = null, CancellationToken cancellation = default) =>
        new Family(this, options ?? new RunOptions()).Run(progress, cancellation);

    /// <summary>Reads what CalculiX left beside decks that were solved elsewhere, and writes their results. It needs neither Gmsh nor CalculiX.</summary>
    /// <param name="options">Which members, and whether to read those again that have been read.</param>
    /// <param name="progress">Told how far the reading is.</param>
    /// <param name="cancellation">Stops the work. Finished members are kept.</param>
    /// <exception cref="InputException">Without a sweep: the results are missing or damaged, or are not of the job as it is now.</exception>
    public JobResult ReadResults(RunOptions? options = null, IProgress<Stage>? progress = null, CancellationToken cancellation = default) =>
        new Family(this, options ?? new RunOptions()).ReadResults(progress, cancellation);

    /// <summary>Checks every member, and estimates the work, without meshing.</summary>
    /// <exception cref="InputException">A member is at fault.</exception>
    public JobEstimate Check(RunOptions? options = null, CancellationToken cancellation = default) =>
        new Family(this, options ?? new RunOptions()).Check(cancellation);
}

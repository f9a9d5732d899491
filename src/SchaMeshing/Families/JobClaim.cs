namespace SchaMeshing;

/// <summary>What one job holds of an output folder that it may share with others.</summary>
/// <param name="Format">Always <see cref="FormatName"/>.</param>
/// <param name="Version">That of the format.</param>
internal sealed record JobClaim(string Format, int Version)
{
    public const string FormatName = "scha-job";
    public const string Extension = ".job";

    /// <summary>Its job file, from the output folder; null for a job that was built in code.</summary>
    public string? Source { get; init; }

    /// <summary>The name of its table, if it has one.</summary>
    public string? Table { get; init; }

    /// <summary>The hashes that the table may have: of the last one that was written, and of the one before it.</summary>
    public IReadOnlyList<string> TableHashes { get; init; } = [];

    public static string PathIn(StateFolder state, Job job) => Path.Combine(state.Folder, job.Name + Extension);

    /// <summary>Null if there is none that can be read.</summary>
    public static JobClaim? Read(string path) =>
        StateFolder.ReadJson<JobClaim>(path) is { Format: FormatName, Version: MemberRecord.PresentVersion } claim
        && claim.Table == Path.GetFileName(claim.Table)
            ? claim
            : null;

    /// <summary>The stored claim, with this job as its source.</summary>
    /// <exception cref="InputException">Another job file of the same name writes to the folder.</exception>
    public static JobClaim Of(Job job, StateFolder state, bool force)
    {
        JobClaim claim = Read(PathIn(state, job)) ?? new JobClaim(FormatName, MemberRecord.PresentVersion);
        if (job.SourcePath is not { } own)
            return claim;
        if (!force && claim.Source is { } source && IsRival(Path.GetFullPath(Path.Combine(job.Output.Directory, source)), job))
            throw new InputException(
                DiagnosticCode.InvalidOutput,
                $"{job.Output.Directory} holds the files of {Path.GetFullPath(Path.Combine(job.Output.Directory, source))}, which have the same "
                    + $"names as those of {own}. Rename one job, give it another output directory, or replace the files with {Option.Force}."
            );
        return claim with { Source = Path.GetRelativePath(job.Output.Directory, own).Replace('\\', '/') };
    }

    /// <summary>A job file that was moved or removed, or that writes elsewhere now, has given up its claim.</summary>
    private static bool IsRival(string path, Job job)
    {
        if (!File.Exists(path) || OutputFiles.AreSame(path, job.SourcePath!))
            return false;
        try
        {
            return OutputFiles.AreSame(Job.Load(path).Output.Directory, job.Output.Directory);
        }
        catch (InputException)
        {
            return true;
        }
    }
}

namespace SchaMeshing;

/// <summary>A member's record in version 1 of the format, which has the lengths of its files, but not their names or hashes.</summary>
internal sealed record FirstRecord(string Format, int Version, string Fingerprint, long[] Lengths, MemberResult Result)
{
    /// <summary>No file has this length.</summary>
    private const long Unmatched = -1;

    /// <summary>A file is taken as written if it has one of the lengths, and else as changed, unless no build of that time can have made it.</summary>
    /// <param name="files">The files in the member's folder that bear the job's name.</param>
    /// <param name="isOutput">Whether the job asks for a file of this name.</param>
    public MemberRecord Migrated(IEnumerable<FileInfo> files, Func<string, bool> isOutput)
    {
        MemberRecord record = MemberRecord.Empty(Result.Name, identity: null);
        var outcome = new MemberOutcome(Fingerprint, Result);
        if (Result.Status != MemberStatus.Done)
            return record with { Failure = outcome };

        var stamps = new List<FileStamp>();
        foreach (FileInfo file in files)
        {
            if (Lengths.Contains(file.Length) && !SolverResults.HasExtension(file.Name))
                stamps.Add(new FileStamp(file.Name, file.Length, Sha256: null));
            else if (isOutput(file.Name))
                stamps.Add(new FileStamp(file.Name, Unmatched, Sha256: null));
        }
        return record with { Build = outcome, Files = stamps };
    }
}

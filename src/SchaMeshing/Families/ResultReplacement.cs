namespace SchaMeshing;

/// <summary>Puts new results in the place of a member's old ones, and loses no work done by hand in doing so.</summary>
internal sealed class ResultReplacement(StateFolder state, FileHashes hashes, bool force, CancellationToken cancellation)
{
    private readonly List<Diagnostic> diagnostics = [];

    public IReadOnlyList<Diagnostic> Diagnostics => diagnostics;

    /// <param name="files">The member's folder as it is now.</param>
    /// <param name="old">The files in it that go.</param>
    /// <param name="drafts">Those that come, under their own names.</param>
    /// <param name="solution">What is then to be recorded, with the stamps of the files that stay.</param>
    public void Replace(MemberFiles files, FileInfo[] old, FileInfo[] drafts, SolutionRecord solution)
    {
        FileStamp[] stamps = Array.ConvertAll(drafts, draft => hashes.StampOfDraft(draft.FullName, files.PathOf(draft.Name), cancellation));
        bool IsWrittenAgain(FileInfo file) => stamps.Any(stamp => hashes.Matches(file, stamp, cancellation));
        FileInfo[] kept = force ? [] : Array.FindAll(old, file => file.Length > 0 && files.MayHoldEdits(file) && !IsWrittenAgain(file));
        cancellation.ThrowIfCancellationRequested();

        // Until the old ones are gone and the new ones are there, the record has their stamps, but no result.
        MemberRecord record = files.Record with { SolutionFault = null };
        if (record.Solution is { } last)
            state.Write(record with { Solution = last.Unfinished() });
        foreach (FileInfo file in kept)
            diagnostics.Add(FolderWarnings.ResultsByHand(files.PathOf(file.Name), FileReplacement.SetAside(files.PathOf(file.Name))));
        foreach (FileInfo file in old.Except(kept))
            file.Delete();

        HashSet<string> gone = [.. old.Select(file => file.Name)];
        record = record with { EarlierResults = [.. record.EarlierResults.Where(stamp => !gone.Contains(stamp.File.Name))] };
        solution = solution with { Files = [.. solution.Files, .. stamps], IsDeckEdited = !record.Files.Contains(solution.Deck) };
        state.Write(record with { Solution = solution.Unfinished() });
        foreach (FileInfo draft in drafts)
            draft.MoveTo(files.PathOf(draft.Name));
        state.Write(record with { Solution = solution });
    }
}

namespace SchaMeshing;

/// <summary>A file of a job that belongs to no member as the job is now.</summary>
/// <param name="Path">Where it is.</param>
/// <param name="MayHoldEdits">Whether it was changed by hand, may have been, or is the result of a deck that was.</param>
internal sealed record StaleFile(string Path, bool MayHoldEdits);

/// <summary>Finds what earlier runs left in a member's folder, and removes it.</summary>
internal static class StaleFiles
{
    /// <param name="files">The folder.</param>
    /// <param name="inUse">The names of the files that are still the member's.</param>
    /// <param name="isOutdated">Whether the member is gone or out of date, so that all its results are stale.</param>
    public static StaleFile[] In(MemberFiles files, string[] inUse, bool isOutdated)
    {
        bool MayHoldEdits(string name) => files.StateOf(name) is FileState.Changed or FileState.Unrecorded;
        IEnumerable<StaleFile> meshes = files.OurNames.Except(inUse).Select(name => new StaleFile(files.PathOf(name), MayHoldEdits(name)));

        HashSet<FileInfo> ofEarlierDecks = [.. files.Results.OfEarlierDecks];
        IEnumerable<StaleFile> results =
            from file in files.Results.All
            where isOutdated || ofEarlierDecks.Contains(file)
            let isOfEditedDeck = !ofEarlierDecks.Contains(file) && MayHoldEdits(files.DeckName)
            select new StaleFile(files.PathOf(file.Name), isOfEditedDeck || files.MayHoldEdits(file));
        return [.. meshes, .. results];
    }

    /// <summary>Returns the paths that were removed.</summary>
    public static string[] Remove(IEnumerable<StaleFile> stale, bool force)
    {
        string[] paths = [.. stale.Where(file => force || !file.MayHoldEdits).Select(file => file.Path)];

        // Results go before their deck, which tells whose they are.
        foreach (string path in paths.Reverse())
            Deleting(path, () => File.Delete(path));
        return paths;
    }

    /// <summary>Removes a member's folder if nothing is left in it but a solver's log and drafts.</summary>
    public static void RemoveIfEmpty(string folder)
    {
        if (!Directory.Exists(folder) || new DirectoryInfo(folder).LinkTarget is not null)
            return;
        OutputFiles.RemoveDrafts(folder);
        if (Directory.EnumerateFileSystemEntries(folder).All(path => Path.GetFileName(path) == SolverResults.SolverLog))
            Deleting(folder, () => Directory.Delete(folder, recursive: true));
    }

    private static void Deleting(string path, Action delete)
    {
        try
        {
            delete();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new SchaMeshingException(DiagnosticCode.WriteFailed, $"{path} could not be removed: {error.Message}", error);
        }
    }
}

namespace SchaMeshing;

/// <summary>
/// Puts a build's files in the place of a member's old ones, and loses no edit in doing so. The folder is looked at only when
/// the drafts are whole, since a file may have been edited during the meshing.
/// </summary>
internal sealed class FileReplacement(StateFolder state, FileHashes hashes, bool force, CancellationToken cancellation)
{
    private readonly List<Diagnostic> diagnostics = [];
    private MemberRecord? finished;

    public IReadOnlyList<Diagnostic> Diagnostics => diagnostics;

    /// <summary>The error for files that were changed by hand, and are in the way of a build.</summary>
    public static InputException Refusal(IEnumerable<string> paths) => new(DiagnosticCode.FileChanged, FolderWarnings.InTheWay([.. paths]));

    /// <summary>Gives a file a name that is not taken, <c>job.kept.inp</c> for <c>job.inp</c>, and returns its new path.</summary>
    public static string SetAside(string path)
    {
        string Numbered(int number) => Path.ChangeExtension(path, (number == 1 ? "kept" : $"kept-{number}") + Path.GetExtension(path));
        string free = Enumerable.Range(1, int.MaxValue).Select(Numbered).First(name => !Path.Exists(name));
        File.Move(path, free);
        return free;
    }

    /// <summary>Enters the drafts in the record, and makes way for them. Returns the paths whose files are to stay as they are.</summary>
    /// <param name="files">The folder as it is now.</param>
    /// <param name="drafts">The draft for each path.</param>
    /// <param name="isSameModel">Whether the last build had the same resume key.</param>
    /// <exception cref="InputException">A file was changed by hand, and its draft is not what it was changed from.</exception>
    public string[] Begin(MemberFiles files, IReadOnlyDictionary<string, string> drafts, bool isSameModel)
    {
        FileStamp[] stamps = [.. drafts.Select(draft => hashes.StampOfDraft(draft.Value, draft.Key, cancellation))];
        FileStamp[] changed = Array.FindAll(stamps, stamp => files.StateOf(stamp.Name) == FileState.Changed);
        FileStamp[] kept = force ? [] : changed;
        string[] inTheWay = [.. kept.Where(stamp => stamp != files.OriginalOf(stamp.Name)).Select(stamp => files.PathOf(stamp.Name))];
        if (inTheWay.Length > 0)
            throw Refusal(inTheWay);

        // Old files stay in the record until the new ones are in place.
        FileStamp[] old = [.. files.Record.Files.Concat(files.Record.EarlierFiles).Where(stamp => files.Find(stamp.Name) is not null)];
        MemberRecord during = files.Record with
        {
            Build = null,
            Failure = null,
            Files = stamps,
            EarlierFiles = [.. old.Except(stamps)],
            EarlierResults = ResultsAfter(files, stamps, kept, isSameModel),
        };
        foreach (FileStamp stamp in stamps.Where(stamp => files.StateOf(stamp.Name) == FileState.Unrecorded))
            MakeWayFor(stamp, files);
        state.Write(during);
        finished = during with { EarlierFiles = [.. old.ExceptBy(stamps.Select(stamp => stamp.Name), stamp => stamp.Name)] };

        foreach (FileStamp stamp in changed.Except(kept))
            diagnostics.Add(FolderWarnings.Replaced(files.PathOf(stamp.Name)));
        return Array.ConvertAll(kept, stamp => files.PathOf(stamp.Name));
    }

    /// <summary>Records the build, once the drafts have their names.</summary>
    public void Finish(MemberOutcome build) => state.Write(finished! with { Build = build });

    /// <summary>A file that no record accounts for may hold edits, unless it is what would be written.</summary>
    private void MakeWayFor(FileStamp stamp, MemberFiles files)
    {
        if (force || hashes.Matches(files.Find(stamp.Name)!, stamp, cancellation))
            return;
        string path = files.PathOf(stamp.Name);
        diagnostics.Add(FolderWarnings.Unrecorded(path, SetAside(path)));
    }

    private IReadOnlyList<ResultStamp> ResultsAfter(MemberFiles files, FileStamp[] stamps, FileStamp[] kept, bool isSameModel)
    {
        FileStamp? deck = Array.Find(stamps, stamp => stamp.Name == files.DeckName);
        bool staysAsItIs = deck is null ? isSameModel : kept.Contains(deck);
        if (staysAsItIs || files.Results.All.Length == 0)
            return files.Results.All.Length == 0 ? [] : files.Record.EarlierResults;

        FileStamp StampOf(FileInfo file) => hashes.StampOf(file, cancellation);

        // A deck that is gone may have been edited and solved before it went.
        FileStamp? oldDeck = files.Find(files.DeckName) is { } file ? StampOf(file) : null;
        bool isEdited = files.StateOf(files.DeckName) is FileState.Changed or FileState.Unrecorded or FileState.Missing;
        return files.Results.AfterReplacing(new SolvedDeck(oldDeck?.Sha256, isEdited), deck?.Sha256, StampOf);
    }
}

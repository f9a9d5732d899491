namespace SchaMeshing;

/// <summary>The files that a solver left beside a member's deck, those that we made of them, and which of them are of a deck before it.</summary>
internal sealed class SolverResults
{
    public const string DeckExtension = ".inp";

    /// <summary>CalculiX writes this for any deck.</summary>
    public const string SolverLog = "spooles.out";

    private static readonly string[] OfCalculix = [".dat", ".frd", ".sta", ".cvg", ".12d", ".cel", ".eig", ".rout"];
    private static readonly string[] OfAbaqus = [".odb", ".msg", ".prt", ".com", ".sim", ".res", ".mdl", ".stt", ".fil"];

    /// <summary>Copying a folder gives its files times that differ by less.</summary>
    private static readonly TimeSpan ClearlyLater = TimeSpan.FromSeconds(1);

    private readonly string job;
    private readonly Func<FileInfo, FileStamp, bool> isSame;
    private readonly Dictionary<string, ResultStamp> earlier = [];

    /// <param name="job">The deck's name, without its extension.</param>
    /// <param name="files">Those in the member's folder.</param>
    /// <param name="record">Has the results that lay there when the deck was last replaced, and those that we last made.</param>
    /// <param name="isSame">Whether a file holds what a stamp says.</param>
    public SolverResults(string job, IReadOnlyCollection<FileInfo> files, MemberRecord record, Func<FileInfo, FileStamp, bool> isSame)
    {
        this.job = job;
        this.isSame = isSame;
        All = [.. files.Where(file => IsOf(job, file.Name))];
        if (All.Length == 0)
            return;
        FileInfo? deck = files.FirstOrDefault(file => file.Name == job + DeckExtension);
        AddStamped(record.EarlierResults);
        bool isSolvedDeck = deck is not null && record.Solution is not null && isSame(deck, record.Solution.Deck);
        if (deck is not null && !isSolvedDeck && record.Files.Count > 0 && deck.LastWriteTimeUtc > record.Time + ClearlyLater)
            AddOlderThan(deck);
        if (record.Solution is { } solution)
            AddSolved(solution, isSolvedDeck);
    }

    public FileInfo[] All { get; }

    public IEnumerable<FileInfo> OfEarlierDecks => All.Where(file => earlier.ContainsKey(file.Name));

    public static bool HasExtension(string name) => OfCalculix.Concat(OfAbaqus).Contains(Path.GetExtension(name));

    /// <summary>For one of <see cref="OfEarlierDecks"/>.</summary>
    public bool IsOfEditedDeck(FileInfo file) => earlier[file.Name].Deck.IsEdited;

    /// <summary>The results that are of an earlier deck once a new one is in place.</summary>
    /// <param name="oldDeck">The deck that it replaces.</param>
    /// <param name="newDeck">Its own hash.</param>
    /// <param name="stampOf">Takes a file's stamp.</param>
    public ResultStamp[] AfterReplacing(SolvedDeck oldDeck, string? newDeck, Func<FileInfo, FileStamp> stampOf)
    {
        var stamps = new List<ResultStamp>();
        foreach (FileInfo file in All)
        {
            ResultStamp? known = earlier.GetValueOrDefault(file.Name);
            SolvedDeck deck = known?.Deck ?? oldDeck;
            if (deck.Sha256 is null || deck.Sha256 != newDeck)
                stamps.Add(new ResultStamp(known?.File is { Sha256: not null } stamp ? stamp : stampOf(file), file.LastWriteTimeUtc, deck));
        }
        return [.. stamps];
    }

    public static bool IsOf(string job, string name) =>
        IsOfCalculixOrOurs(job, name) || Path.GetFileNameWithoutExtension(name) == job && HasExtension(name);

    public static bool IsOfCalculixOrOurs(string job, string name)
    {
        bool isListOfWarnings = name.StartsWith(job + "_Warn", StringComparison.Ordinal) && Path.GetExtension(name) == ".nam";
        bool isOurs = ResultNames.IsOf(job, name) || name == job + CalculixProgram.LogExtension;
        return isListOfWarnings || isOurs || OfCalculix.Any(extension => name == job + extension);
    }

    private static bool IsUntouched(FileInfo file, ResultStamp stamp) =>
        file.Name == stamp.File.Name && file.Length == stamp.File.Length && file.LastWriteTimeUtc == stamp.Time;

    /// <summary>Those that lay there when the deck was replaced.</summary>
    private void AddStamped(IReadOnlyList<ResultStamp> stamps)
    {
        ResultStamp? Untouched(FileInfo file) => stamps.FirstOrDefault(stamp => IsUntouched(file, stamp));
        ResultStamp? Same(FileInfo file) => Untouched(file) ?? stamps.FirstOrDefault(stamp => isSame(file, stamp.File));

        // The same bytes at a new time are a copy of the folder, unless other results show that the solver has run again.
        bool isCopy = All.All(file => Same(file) is not null);
        foreach (FileInfo file in All)
        {
            if ((isCopy || ResultNames.IsOf(job, file.Name) ? Same(file) : Untouched(file)) is { } stamp)
                earlier[file.Name] = stamp;
        }

        // CalculiX writes one file only as it starts, and another in each iteration. They show a run that outlasted its deck.
        bool hasGoneOn = All.Any(file => file.Name == job + ".cvg" && Same(file) is null);
        if (hasGoneOn && earlier.GetValueOrDefault(job + ".12d") is { } start)
        {
            foreach (FileInfo file in All.Where(file => OfCalculix.Contains(file.Extension)))
                Add(file, start.Deck);
        }
    }

    /// <summary>Those that we made or read, if the deck has changed since.</summary>
    private void AddSolved(SolutionRecord solution, bool isSameDeck)
    {
        if (isSameDeck && earlier.Count == 0)
            return;

        // A solver that runs again writes some files as they were, but never its fields, which have the time of day.
        FileInfo[] unchanged = Array.FindAll(All, file => solution.Files.Any(stamp => isSame(file, stamp)));
        bool hasRunAgain = All.Except(unchanged).Any(file => file.Name == job + ".frd");
        foreach (FileInfo file in All.Where(file => ResultNames.IsOf(job, file.Name) || !hasRunAgain && unchanged.Contains(file)))
        {
            if (isSameDeck)
                earlier.Remove(file.Name);
            else
                earlier[file.Name] = StampOf(file, new SolvedDeck(solution.Deck.Sha256, solution.IsDeckEdited));
        }
    }

    /// <summary>For a deck that was written by hand after them, be it only to put ours back.</summary>
    private void AddOlderThan(FileInfo deck)
    {
        FileInfo[] unknown = Array.FindAll(All, file => !ResultNames.IsOf(job, file.Name));
        if (unknown.All(file => file.LastWriteTimeUtc + ClearlyLater < deck.LastWriteTimeUtc))
        {
            foreach (FileInfo file in unknown)
                Add(file, new SolvedDeck(null, IsEdited: true));
        }
    }

    private void Add(FileInfo file, SolvedDeck deck) => earlier.TryAdd(file.Name, StampOf(file, deck));

    /// <summary>Without a hash, which is taken only if it is to be stored.</summary>
    private static ResultStamp StampOf(FileInfo file, SolvedDeck deck) =>
        new(new FileStamp(file.Name, file.Length, null), file.LastWriteTimeUtc, deck);
}

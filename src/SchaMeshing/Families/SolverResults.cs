namespace SchaMeshing;

/// <summary>The files that CalculiX or Abaqus left beside a member's deck, and which of them are of a deck before it.</summary>
internal sealed class SolverResults
{
    public const string DeckExtension = ".inp";

    /// <summary>CalculiX writes this for any deck.</summary>
    public const string SolverLog = "spooles.out";

    private static readonly string[] OfCalculix = [".dat", ".frd", ".sta", ".cvg", ".12d", ".cel", ".eig", ".rout"];
    private static readonly string[] OfAbaqus = [".odb", ".msg", ".prt", ".com", ".sim", ".res", ".mdl", ".stt", ".fil"];

    private readonly Dictionary<string, ResultStamp> earlier = [];

    /// <param name="job">The deck's name, without its extension.</param>
    /// <param name="files">Those in the member's folder.</param>
    /// <param name="stamps">The results that lay there when the deck was last replaced.</param>
    /// <param name="isSame">Whether a file holds what a stamp says.</param>
    public SolverResults(string job, IEnumerable<FileInfo> files, IReadOnlyList<ResultStamp> stamps, Func<FileInfo, FileStamp, bool> isSame)
    {
        All = [.. files.Where(file => IsOf(job, file.Name))];
        var untouched = new List<ResultStamp>();
        foreach (FileInfo file in All)
        {
            if (stamps.FirstOrDefault(stamp => stamp.File.Name == file.Name) is not { } stamp)
                continue;
            if (file.Length == stamp.File.Length && file.LastWriteTimeUtc == stamp.Time)
                untouched.Add(stamp);
            else if (isSame(file, stamp.File))
                earlier[file.Name] = stamp;
        }

        // The same bytes at a new time are a copy of the folder, unless other results show that the solver has run again.
        if (untouched.Count + earlier.Count < All.Length)
            earlier.Clear();
        foreach (ResultStamp stamp in untouched)
            earlier[stamp.File.Name] = stamp;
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
                stamps.Add(new ResultStamp(known?.File ?? stampOf(file), file.LastWriteTimeUtc, deck));
        }
        return [.. stamps];
    }

    private static bool IsOf(string job, string name)
    {
        bool isListOfWarnings = name.StartsWith(job + "_Warn", StringComparison.Ordinal) && Path.GetExtension(name) == ".nam";
        return isListOfWarnings || Path.GetFileNameWithoutExtension(name) == job && HasExtension(name);
    }
}

namespace SchaMeshing;

/// <summary>
/// A hidden folder beside a member's deck, in which a solution is made before it takes the place of the last. So a run that is
/// killed leaves no file half written, and a solver that outlives it writes over nothing. The caller holds the member's lock.
/// </summary>
internal sealed class SolutionFolder : IDisposable
{
    /// <summary>Of the hash of the job's name, which keeps the path short.</summary>
    private const int HashLength = 8;

    private readonly string job;
    private readonly Leftover leftover;

    public SolutionFolder(string memberFolder, string job)
    {
        this.job = job;
        string prefix = $".scha-{Provenance.Hash(job)[..HashLength]}-";
        foreach (string abandoned in Directory.GetDirectories(memberFolder, prefix + "*"))
            Remove(abandoned);
        Location = Directory.CreateDirectory(Path.Combine(memberFolder, $"{prefix}{Guid.NewGuid():N}")).FullName;
        leftover = new Leftover(() => Remove(Location));
    }

    public string Location { get; }

    /// <summary>The path of the job's files in it, without their endings.</summary>
    public string Stem => Path.Combine(Location, job);

    /// <summary>Those that have the job's name.</summary>
    public FileInfo[] Files => new DirectoryInfo(Location).GetFiles();

    private string SolverStem => Path.Combine(Location, CalculixProgram.DeckName);

    /// <summary>Copies a deck in, so that the results are of one state of it, and returns the copy.</summary>
    public FileInfo TakeDeck(string deck) => new FileInfo(deck).CopyTo(SolverStem + SolverResults.DeckExtension);

    /// <summary>Gives the solver's files the job's name, and drops the rest.</summary>
    public void NameResults()
    {
        foreach (FileInfo file in Files)
        {
            bool isResult = file.Name.StartsWith(CalculixProgram.DeckName, StringComparison.Ordinal);
            string name = isResult ? job + file.Name[CalculixProgram.DeckName.Length..] : "";
            if (!SolverResults.IsOf(job, name))
                file.Delete();
            else if (name != file.Name)
                file.MoveTo(Path.Combine(Location, name));
        }
    }

    public void Dispose()
    {
        Remove(Location);
        leftover.Dispose();
    }

    private static void Remove(string folder)
    {
        try
        {
            Directory.Delete(folder, recursive: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The solver of a killed run may still be writing there. The next run tries again.
        }
    }
}

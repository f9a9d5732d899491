namespace SchaMeshing;

/// <summary>Solves one member's deck, or reads the results that lie beside it, and records what it finds. For any thread.</summary>
internal sealed class MemberSolver(FamilyFolder folder, RunOptions options, CancellationToken cancellation)
{
    /// <summary>Of the progress of a member that is solved. The rest is for reading.</summary>
    private const double ShareOfSolving = 0.95;

    private static readonly string[] ReadExtensions = [".dat", ".frd"];

    /// <summary>What was gathered for pictures while the results of a job without a sweep were read; null if none were.</summary>
    public ContactMap[]? MapsOfLone { get; private set; }

    /// <summary>Refuses a member that CalculiX could not solve, whatever its mesh is.</summary>
    public static void CheckSolvable(Member member)
    {
        if (member is not { Model: { } model, Output: { } output })
            return;
        Phrase? fault =
            model.Steps.Count == 0 ? Phrase.Compose($"the job has no step. Add one, with what is held and what is loaded")
            : !output.Formats.Contains(SolverResults.DeckExtension[1..])
                ? Phrase.Compose($"no deck is written. Add inp to {OptionName.Of(nameof(Output.Formats))}")
            : output.Options.Solver != Solver.Calculix
                ? Phrase.Compose(
                    $"the deck is for Abaqus, and only CalculiX is run and read. Leave out {OptionName.Of(nameof(SaveOptions.Solver))}"
                )
            : (Phrase?)null;
        if (fault is { } cause)
        {
            Phrase text = $"{(member.Name == "" ? "" : member.Name + ": ")}There can be no results: {cause}.";
            throw new InputException(DiagnosticCode.ConflictingOptions, member.Variant.Values is null ? text : text.InJobFileWords());
        }
    }

    /// <summary>Returns whether the solver was run, which it is not for a deck that is solved already.</summary>
    /// <exception cref="SchaMeshingException">The surroundings are at fault; or the deck is, and the job has no sweep.</exception>
    public bool Solve(Member member, int threads, IProgress<Stage>? progress) => Guarded(member, files =>
        {
            bool mayBeSolved =
                !options.Force && files.Record.Solution is { Status: null or SolutionStatus.Solved } last && files.Holds(last.Deck);
            if (mayBeSolved && files.HasWholeSolution)
                return false;

            // What we made of the solver's files may have been removed, or never written.
            Deck deck = DeckReader.Read(files.PathOf(files.DeckName));
            if (mayBeSolved && AreAsRecorded(files) && Interpret(member, deck, files.Record.Solution!.Deck, StopReport.OfFiles, progress))
                return false;
            RunSolver(member, deck, threads, progress);
            return true;
        });

    /// <summary>Returns whether anything was read, which it is not where it has been before.</summary>
    /// <exception cref="SchaMeshingException">The surroundings are at fault; or the files are, and the job has no sweep.</exception>
    public bool Read(Member member, IProgress<Stage>? progress) => Guarded(member, files =>
        {
            string path = files.PathOf(files.DeckName);
            if (files.Find(files.DeckName) is null)
                throw new InputException(DiagnosticCode.FileMissing, $"{path} does not exist. Run the job first, and solve that deck.");
            Deck deck = DeckReader.Read(path);
            if (!deck.IsOf(member.Model!))
                throw new InputException(
                    DiagnosticCode.StaleFiles,
                    $"{path} was written for the job or its inputs as they were before a change, so its results are not the job's. "
                        + $"Undo the change, or run the job and solve it again."
                );

            // The solver's files may have been removed to make room.
            bool areGone = ReadExtensions.Any(extension => files.Find(files.Job + extension) is null);
            if (files.HasWholeSolution && (areGone || !options.Force && AreAsRecorded(files)))
                return false;
            RequireResults(files);
            Interpret(member, deck, folder.StampOf(files.Find(files.DeckName)!, cancellation), StopReport.OfFiles, progress);
            return true;
        });

    /// <summary>Empty if the solver's files are gone, or are no longer those that were read.</summary>
    public ContactMap[] Maps(Member member)
    {
        MemberFiles files = folder.FilesOf(member, cancellation);
        if (files.Solution is not { Increments.Count: > 0 } || !AreAsRecorded(files))
            return [];
        return new SolutionReader(DeckReader.Read(files.PathOf(files.DeckName)), files.PathOf(files.Job)).Maps();
    }

    private static bool AreAsRecorded(MemberFiles files) =>
        ReadExtensions.All(extension =>
            files.Record.Solution!.Files.Any(stamp => stamp.Name == files.Job + extension && files.Holds(stamp))
        );

    private static void RequireResults(MemberFiles files)
    {
        foreach (string name in ReadExtensions.Select(extension => files.Job + extension))
        {
            if (files.Find(name) is not { } file)
                throw new InputException(
                    DiagnosticCode.FileMissing,
                    $"{files.PathOf(name)} does not exist. Put the .dat and the .frd file of CalculiX beside the deck, or run with {Option.Solve}."
                );
            if (files.Results.OfEarlierDecks.Contains(file))
                throw new InputException(
                    DiagnosticCode.StaleFiles,
                    $"{files.PathOf(name)} is from before {files.DeckName} was last changed, so it is not the result of that. "
                        + $"Solve the deck again; or, if that was done elsewhere, copy the results here after the deck."
                );
        }
    }

    /// <summary>Under the member's lock. In a family, a fault of its own files is its result.</summary>
    private bool Guarded(Member member, Func<MemberFiles, bool> work)
    {
        using var watch = new Watch(progress: null, cancellation);
        using IDisposable held = folder.Lock(member.Name, cancellation);
        MemberFiles files = folder.FilesOf(member, cancellation);
        try
        {
            return work(files);
        }
        catch (InputException fault) when (member.Name != "")
        {
            folder.RecordSolutionFault(member, Stored(member, fault.Diagnostic), cancellation);
            return true;
        }
        catch (Exception error) when (WriteFault.Is(error))
        {
            throw OutputFiles.Failure($"The results in {files.Folder}", files.Folder, error);
        }
    }

    private void RunSolver(Member member, Deck deck, int threads, IProgress<Stage>? progress)
    {
        MemberFiles files = folder.FilesOf(member, cancellation);
        using var drafts = new SolutionFolder(files.Folder, files.Job);
        FileStamp solved = folder.StampOf(drafts.TakeDeck(deck.Path), cancellation) with { Name = files.DeckName };
        void Tell(double time) => progress?.Report(SolvingStage(deck, time));
        SolverExit exit;
        try
        {
            Tell(0);
            exit = CalculixProgram.Require().Run(drafts.Location, threads, options.Timeout, Tell, cancellation);
        }
        catch (OperationCanceledException) when (files.Results.All.Length == 0)
        {
            // What it reached can be read later, as if it had been run by hand.
            drafts.NameResults();
            foreach (FileInfo file in drafts.Files.Where(file => !Path.Exists(files.PathOf(file.Name))))
                file.MoveTo(files.PathOf(file.Name));
            throw;
        }

        drafts.NameResults();
        folder.ReplaceResults(member, SolverResults.IsOfCalculixOrOurs, drafts.Files, new SolutionRecord(solved), cancellation);
        string log = files.PathOf(files.Job + CalculixProgram.LogExtension);
        Diagnostic Stop(Deck _, IncrementResult[] reached) => StopReport.OfRun(deck, reached, exit, log);
        Interpret(member, deck, solved, Stop, new PartOfProgress(progress, ShareOfSolving, 1));
    }

    private static Stage SolvingStage(Deck deck, double time)
    {
        DeckStep step = deck.Steps.FirstOrDefault(step => !SolvedIncrement.Ends(step, time)) ?? deck.Steps[^1];
        double percent = Math.Clamp(100 * (time - step.StartTime) / step.Period, 0, 100);
        double scale = ShareOfSolving / deck.Steps[^1].EndTime;
        return new Stage(Phrase.Of($"Solving step {step.Name}, at {percent:F0}%"), scale * time) { Until = scale * step.EndTime };
    }

    /// <summary>Reads the solver's files, and writes the table and the series. Returns whether they reach the end.</summary>
    private bool Interpret(
        Member member,
        Deck deck,
        FileStamp solved,
        Func<Deck, IncrementResult[], Diagnostic> stop,
        IProgress<Stage>? progress
    )
    {
        MemberFiles files = folder.FilesOf(member, cancellation);
        using var drafts = new SolutionFolder(files.Folder, files.Job);
        FileStamp[] read = [.. files.Results.All.Where(file => IsReadWith(files, file)).Select(file => folder.StampOf(file, cancellation))];
        void Tell(double time) =>
            progress?.Report(new Stage("Reading the results", time / deck.Steps[^1].EndTime) { Until = 1, IsUpdate = time > 0 });
        Tell(0);
        SolutionReading reading = new SolutionReader(deck, files.PathOf(files.Job)).Read(drafts.Stem, Tell, withMaps: member.Name == "");

        Diagnostic[] said = reading.IsWhole ? reading.Diagnostics : [stop(deck, reading.Increments), .. reading.Diagnostics];
        SolutionStatus ofPart = reading.Increments.Length > 0 ? SolutionStatus.Stopped : SolutionStatus.Failed;
        var solution = new SolutionRecord(solved)
        {
            Status = reading.IsWhole ? SolutionStatus.Solved : ofPart,
            Increments = reading.Increments,
            Diagnostics = Array.ConvertAll(said, diagnostic => Stored(member, diagnostic)),
            Files = read,
        };
        folder.ReplaceResults(member, ResultNames.IsOf, drafts.Files, solution, cancellation);
        MapsOfLone = reading.Maps;
        return reading.IsWhole;
    }

    private static bool IsReadWith(MemberFiles files, FileInfo file) =>
        SolverResults.IsOfCalculixOrOurs(files.Job, file.Name)
        && !ResultNames.IsOf(files.Job, file.Name)
        && !files.Results.OfEarlierDecks.Contains(file);

    private StoredDiagnostic Stored(Member member, Diagnostic diagnostic) =>
        StoredDiagnostic.Of(member.Variant.Values is null ? diagnostic : diagnostic.InJobFileWords(), options.FrontEnd);
}

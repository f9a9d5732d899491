namespace SchaMeshing;

/// <summary>Says where a solution ends that is not whole, why, and what to try.</summary>
internal static class StopReport
{
    /// <summary>Those of a process that a signal ended are 128 and its number.</summary>
    private const int Killed = 137;

    /// <summary>CalculiX's errors for an increment that does not converge.</summary>
    private static readonly string[] SignsOfDivergence =
    [
        "increment size smaller",
        "too many cutbacks",
        "too many iterations",
        "diverge",
        "max. # of increments",
    ];

    private static OptionName Increments => OptionName.Of(nameof(LoadStep.Increments));

    /// <summary>For a run of our own.</summary>
    /// <param name="deck">What it was to solve.</param>
    /// <param name="reached">The increments that it finished.</param>
    /// <param name="exit">How it ended.</param>
    /// <param name="log">The path of what it printed.</param>
    public static Diagnostic OfRun(Deck deck, IncrementResult[] reached, SolverExit exit, string log)
    {
        Phrase place = Place(deck, reached);
        Phrase rest = $"{Kept(reached)}Its log is {log}.";
        if (exit.Status is null)
            return Diagnostic.Error(
                DiagnosticCode.TimedOut,
                $"CalculiX took too long, and was stopped {place}. Raise {Option.MemberTimeout}, or use a larger {Option.Size}. {rest}"
            );

        string? error = FirstError(log);
        if (error is not null && SignsOfDivergence.Any(sign => error.Contains(sign, StringComparison.OrdinalIgnoreCase)))
            return Diagnostic.Error(
                DiagnosticCode.NotConverged,
                $"CalculiX did not converge {place} ({error}). {Advice(deck, reached)} {rest}"
            );

        Phrase cause =
            error is not null ? $"It says: {error}."
            : exit.Status == Killed
                ? Phrase.Compose(
                    $"It was killed, as the system does when memory runs out. Try a larger {Option.Size}, or fewer {Option.Jobs}."
                )
            : exit.Status != 0 ? Phrase.Compose($"It ended with status {exit.Status}.")
            : "It gave no error, but its results end there. The disk may be full, or the deck may no longer ask for them.";
        return Diagnostic.Error(DiagnosticCode.SolverFailed, $"CalculiX stopped {place}. {cause} {rest}");
    }

    /// <summary>For results that were made elsewhere.</summary>
    public static Diagnostic OfFiles(Deck deck, IncrementResult[] reached) =>
        Diagnostic.Error(
            DiagnosticCode.NotConverged,
            $"The results end {Place(deck, reached)}. {Kept(reached)}The solver may still be running, its .dat or .frd file may be cut off, "
                + $"or it did not converge. In that case: {Advice(deck, reached)}"
        );

    private static string Kept(IncrementResult[] reached) =>
        reached.Length == 0 ? "" : $"The results have the {Phrase.Count(reached.Length, "increment")} before that. ";

    private static DeckStep Unfinished(Deck deck, IncrementResult[] reached)
    {
        double time = reached.Length == 0 ? 0 : reached[^1].Time;
        return deck.Steps.FirstOrDefault(step => !step.IsSeating && !SolvedIncrement.Ends(step, time)) ?? deck.Steps[^1];
    }

    private static Phrase Place(Deck deck, IncrementResult[] reached)
    {
        DeckStep step = Unfinished(deck, reached);
        if (reached.Length == 0 || reached[^1].Time <= step.StartTime)
            return $"at the start of step {step.Name}";
        double percent = Math.Floor(1000 * (reached[^1].Time - step.StartTime) / step.Period) / 10;
        return $"in step {step.Name}, after increment {reached[^1].Increment}, at {percent}% of the step";
    }

    private static Phrase Advice(Deck deck, IncrementResult[] reached)
    {
        DeckStep step = Unfinished(deck, reached);
        bool isLoaded = step.Pressures.Values.Concat(step.NodalForces.Values).Any(value => value != 0);
        Phrase usual = deck.Contacts.Any(contact => contact.Penalty is not null)
            ? Phrase.Compose($"more {Increments}, or give the contact a lower {OptionName.Of(nameof(Contact.Penalty))}")
            : Phrase.Compose($"more {Increments}");
        if (!isLoaded)
            return $"Give the step {usual}.";
        string limit = deck.IsPlastic ? "the material or the friction" : "the friction or the holds";
        return $"The load may be more than {limit} can bear: lower it, or {OptionName.Of(nameof(LoadStep.Move))} the face instead. "
            + $"Otherwise give the step {usual}.";
    }

    /// <summary>An error goes on in the lines up to the next blank one.</summary>
    private static string? FirstError(string log)
    {
        const int mostLines = 4;
        static bool IsError(string line) => line.Contains("*ERROR", StringComparison.Ordinal);
        string[] lines = [.. File.ReadLines(log).SkipWhile(line => !IsError(line)).TakeWhile(line => line.Trim() != "").Take(mostLines)];
        IEnumerable<string> own = lines.TakeWhile(
            (line, i) => i == 0 || !IsError(line) && !line.Contains("best solution", StringComparison.Ordinal)
        );
        string text = string.Join(' ', own.SelectMany(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries)));
        return lines.Length == 0 ? null : text.Replace("*ERROR", "", StringComparison.Ordinal).Trim(' ', ':', '.');
    }
}

namespace SchaMeshing;

/// <summary>All that the solver wrote for an increment that converged.</summary>
/// <param name="Step">Its step.</param>
/// <param name="Before">The step before that, if any.</param>
/// <param name="Frame">Its fields.</param>
/// <param name="Totals">Its totals.</param>
internal sealed record SolvedIncrement(DeckStep Step, DeckStep? Before, ResultFrame Frame, PrintedTotals Totals)
{
    /// <summary>The totals' times have seven digits.</summary>
    private const double TimeRounding = 6e-7;

    public required Vector3d[] Displacements { get; init; }

    /// <summary>Where the nodes lie.</summary>
    public required Vector3d[] Displaced { get; init; }

    public bool EndsStep => Ends(Step, Totals.Time);

    /// <summary>How much of its step is done, and so how far the loads have gone from their old values to the new.</summary>
    public double Share => EndsStep ? 1 : (Totals.Time - Step.StartTime) / Step.Period;

    public static bool Ends(DeckStep step, double time) => time >= step.EndTime * (1 - TimeRounding);
}

/// <summary>Joins the fields of a <c>.frd</c> file to the totals of its <c>.dat</c> file, and checks that they are of the deck.</summary>
internal static class SolvedIncrements
{
    /// <summary>They end before the first that is not whole, or that did not converge. Seating steps are left out.</summary>
    /// <param name="deck">What was solved.</param>
    /// <param name="stem">The path of its results, without an extension.</param>
    /// <exception cref="InputException">The files are damaged, or are of another deck.</exception>
    public static IEnumerable<SolvedIncrement> Read(Deck deck, string stem)
    {
        bool IsFilled(string extension) => new FileInfo(stem + extension) is { Exists: true, Length: > 0 };
        if (!IsFilled(".dat") || !IsFilled(".frd"))
            yield break;

        var averages = new ContactAverages(deck);

        // A run that gives up adds its last attempt to the fields, but not to the totals.
        var printed = new Queue<PrintedTotals>(DatFile.Read(stem + ".dat"));
        foreach (ResultFrame frame in FrdFile.Read(stem + ".frd", deck))
        {
            if (frame.Step < 1 || frame.Step > deck.Steps.Count)
                throw OfAnotherDeck(deck, stem, $"has a step {frame.Step}");
            if (TakeTotals(printed, frame.Time) is not { } totals)
                yield break;
            DeckStep step = deck.Steps[frame.Step - 1];
            if (step.IsSeating)
                continue;
            if (!IsWhole(deck, step, frame, totals))
                yield break;

            Vector3d[] displacements = frame.Displacement!.AsVectors();
            var increment = new SolvedIncrement(step, deck.Steps.ElementAtOrDefault(frame.Step - 2), averages.Corrected(frame), totals)
            {
                Displacements = displacements,
                Displaced = [.. deck.Mesh.Points.Zip(displacements, (point, displacement) => point + displacement)],
            };
            if (increment.EndsStep && !MeetsHolds(increment))
                throw OfAnotherDeck(deck, stem, $"has other displacements than step {step.Name} prescribes");
            yield return increment;
        }
    }

    /// <summary>Totals may be printed more often than fields are.</summary>
    private static PrintedTotals? TakeTotals(Queue<PrintedTotals> printed, double time)
    {
        double tolerance = 1.2 * FrdFile.Rounding * time;
        while (printed.TryDequeue(out PrintedTotals? totals))
        {
            if (totals.Time >= time - tolerance)
                return totals.Time <= time + tolerance ? totals : null;
        }
        return null;
    }

    private static bool IsWhole(Deck deck, DeckStep step, ResultFrame frame, PrintedTotals totals)
    {
        bool HasForce(MeshFace face) => totals.Forces.TryGetValue(face.Name, out Vector3d force) && force.IsFinite;
        bool HasTotals(DeckContact contact) =>
            totals.Contacts.TryGetValue(PrintedTotals.PairName(contact.Secondary.Name, contact.Main.Name), out PrintedContact pair)
            && pair.Force.IsFinite
            && double.IsFinite(pair.Area);
        static bool IsFinite(NodalField? values) => values is not null && values.Values.All(double.IsFinite);

        return IsFinite(frame.Displacement)
            && (deck.Contacts.Count == 0 || IsFinite(frame.Contact))
            && step.HeldFaces.All(HasForce)
            && deck.Contacts.All(HasTotals);
    }

    private static bool MeetsHolds(SolvedIncrement increment)
    {
        // A hold at zero may be met only to rounding, after a step that had another value.
        double floor = FrdFile.Rounding * increment.Displacements.Max(displacement => displacement.Length) + 1e-12;
        return increment.Step.Prescribed.All(hold =>
            Math.Abs(increment.Displacements[hold.Key.Node][hold.Key.Axis] - hold.Value)
            <= 2 * FrdFile.Rounding * Math.Abs(hold.Value) + floor
        );
    }

    private static InputException OfAnotherDeck(Deck deck, string stem, Phrase sign) =>
        new(DiagnosticCode.StaleFiles, $"{stem}.frd {sign}, so it is not the result of {deck.Path} as that is now. Solve this deck.");
}

namespace SchaMeshing;

/// <summary>Works out the results of a solved deck, one increment at a time.</summary>
internal sealed class SolutionReader
{
    /// <summary>Of the greatest force on any face. CalculiX itself leaves up to about half a percent.</summary>
    private const double NotableImbalance = 0.02;
    private const double RoundingStrain = 1e-14;

    private readonly Deck deck;
    private readonly string stem;
    private readonly ContactHistory[] contacts;

    /// <param name="deck">What was solved.</param>
    /// <param name="stem">The path of the solver's files, without an extension.</param>
    public SolutionReader(Deck deck, string stem)
    {
        this.deck = deck;
        this.stem = stem;
        contacts = [.. deck.Contacts.Select(contact => new ContactHistory(deck, contact))];
    }

    /// <summary>Also writes the table and the series, if there is any increment.</summary>
    /// <param name="outputStem">The path of those, without their endings.</param>
    /// <param name="onAdvance">Told the total time of each increment that is read.</param>
    /// <param name="withMaps">Whether to gather the <see cref="Maps"/> too.</param>
    /// <exception cref="InputException">The solver's files are damaged, or are of another deck.</exception>
    public SolutionReading Read(string outputStem, Action<double> onAdvance, bool withMaps = false)
    {
        var faces = new FaceForces(deck);
        var series = new ResultSeries(deck, outputStem);
        var rows = new List<IncrementResult>();
        var imbalances = new List<double>();
        ContactMapper[] mappers = withMaps ? NewMappers() : [];
        bool isWhole = false;
        foreach (SolvedIncrement increment in SolvedIncrements.Read(deck, stem))
        {
            series.Add(increment, AddToContacts(increment, mappers));
            var row = new IncrementResult(
                increment.Step.Name,
                increment.Frame.Increment,
                increment.Totals.Time,
                NoContacts,
                faces.In(increment)
            );
            rows.Add(row);
            imbalances.Add(faces.Imbalance(increment.Step, row.Faces.Values));
            isWhole = increment.EndsStep && ReferenceEquals(increment.Step, deck.Steps[^1]);
            onAdvance(row.Time);
        }
        if (rows.Count == 0)
            return new SolutionReading([], IsWhole: false, []);

        // A stiffness needs the increments after its own too.
        Dictionary<string, ContactResult[]> results = contacts.ToDictionary(contact => contact.Name, contact => contact.Results());
        IncrementResult[] increments =
        [
            .. rows.Select((row, i) => row with { Contacts = results.ToDictionary(all => all.Key, all => all.Value[i]) }),
        ];
        series.Finish();
        OutputFiles.Write(outputStem + ResultNames.Table, stream => ResultsTable.Write(stream, increments));
        return new SolutionReading(increments, isWhole, [.. OfUnreadKeywords(), .. OfImbalance(increments, imbalances), .. OfContacts()])
        {
            Maps = withMaps ? Array.ConvertAll(mappers, mapper => mapper.Map) : null,
        };
    }

    /// <summary>In place of <see cref="Read"/>: the pressures of the same increments, for pictures.</summary>
    public ContactMap[] Maps()
    {
        ContactMapper[] mappers = NewMappers();
        foreach (SolvedIncrement increment in SolvedIncrements.Read(deck, stem))
            AddToContacts(increment, mappers);
        return Array.ConvertAll(mappers, mapper => mapper.Map);
    }

    private static Dictionary<string, ContactResult> NoContacts => [];

    private ContactMapper[] NewMappers() => Array.ConvertAll(contacts, contact => new ContactMapper(contact, deck.Mesh.Points));

    private ContactState[] AddToContacts(SolvedIncrement increment, ContactMapper[] mappers)
    {
        ContactState[] states = Array.ConvertAll(contacts, contact => contact.Add(increment));
        foreach ((ContactMapper mapper, ContactState state) in mappers.Zip(states))
            mapper.Add(state);
        return states;
    }

    private IEnumerable<Diagnostic> OfContacts() =>
        deck.Contacts.Zip(contacts).SelectMany(pair => new ContactWarnings(pair.First, pair.Second).Diagnostics());

    private IEnumerable<Diagnostic> OfImbalance(IncrementResult[] rows, List<double> imbalances)
    {
        // Without any load, forces are the rounding of the stiffest body's.
        double stiffest = deck.Materials.Values.Select(material => material.Young).DefaultIfEmpty().Max();
        double rounding = RoundingStrain * stiffest * Math.Pow(Bounds.Of(deck.Mesh.Points).Diagonal, 2);
        double greatest = rows.SelectMany(row => row.Faces.Values).Select(face => face.Force.Length).DefaultIfEmpty().Max();
        (IncrementResult worst, double imbalance) = rows.Zip(imbalances).MaxBy(pair => pair.Second);
        if (imbalance > NotableImbalance * greatest + rounding)
            yield return Diagnostic.Warning(
                DiagnosticCode.Unbalanced,
                $"In increment {worst.Increment} of step {worst.Step}, the forces on the faces are out of balance by {imbalance:G4}, so they cannot all be right. "
                    + $"The results may be of another deck, or something else holds or loads the model."
            );
    }

    private IEnumerable<Diagnostic> OfUnreadKeywords()
    {
        if (deck.UnreadKeywords.Count > 0)
            yield return Diagnostic.Warning(
                DiagnosticCode.NotUnderstood,
                $"The deck has {string.Join(", ", deck.UnreadKeywords)}, which its results take no account of. "
                    + $"If that loads or holds a face, the face's force may be wrong."
            );
    }
}

/// <summary>What was read of a solver's files.</summary>
/// <param name="Increments">Those that converged.</param>
/// <param name="IsWhole">Whether they reach the end of the last step.</param>
/// <param name="Diagnostics">What is to be said of them.</param>
internal sealed record SolutionReading(IncrementResult[] Increments, bool IsWhole, Diagnostic[] Diagnostics)
{
    /// <summary>Null unless they were asked for, and there is an increment.</summary>
    public ContactMap[]? Maps { get; init; }
}

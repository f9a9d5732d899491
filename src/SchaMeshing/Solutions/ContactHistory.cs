namespace SchaMeshing;

/// <summary>Measures one contact through the increments of a solution.</summary>
internal sealed class ContactHistory
{
    /// <summary>In the contact's modulus over the edge length. A softer penalty was found to spread the area by over 5%.</summary>
    private const double LeastPenalty = 4.5;

    /// <summary>In edge lengths.</summary>
    private const double NotablePenetration = 0.1;
    private const double NotableTravel = 1e-3;

    /// <summary>A pressure under this share of the modulus is rounding.</summary>
    private const double LeastStrain = 1e-11;

    /// <summary>A face has one direction if its area vector has this share of its area.</summary>
    private const double LeastFlatness = 0.9;

    private readonly DeckContact contact;
    private readonly ContactRule rule;
    private readonly List<ContactEntry> entries = [];
    private readonly LoadPoint? firstTouch;
    private ContactState? last;

    public ContactHistory(Deck deck, DeckContact contact)
    {
        this.contact = contact;
        rule = new ContactRule(deck, contact);
        Vector3d[] points = deck.Mesh.Points;
        Normal = contact.Normal ?? NormalOfFacets(points);

        // Until they touch, the faces close without changing their shapes.
        var start = new GapSurvey(new ContactSurface(points, contact.Secondary), new ContactSurface(points, contact.Main), Normal);
        firstTouch =
            start.Mean is { } mean && (Normal != default || contact.Law is not null)
                ? new LoadPoint(0, mean - start.Least + (contact.Law?.Curve.GapAtTouch ?? 0))
                : null;
    }

    public string Name => contact.Name;

    public MeshFace Face => contact.Secondary;

    /// <summary>Zero for a fit.</summary>
    public Vector3d Normal { get; }

    public string PairName => PrintedTotals.PairName(contact.Secondary.Name, contact.Main.Name);

    /// <inheritdoc cref="ElementFit.LeastSpotWidth"/>
    public double LeastSpotWidth => rule.Fit.LeastSpotWidth;

    /// <summary>One for each increment so far.</summary>
    public IReadOnlyList<ContactEntry> Entries => entries;

    public ContactState Add(SolvedIncrement increment)
    {
        PrintedContact printed = increment.Totals.Contacts[PairName];
        var state = new ContactState(contact, Normal, rule, increment, printed.Area, last);
        last = state;
        bool isFit = Normal == default;
        double force = isFit ? state.Integral(increment.Frame.PressureAt) : 0 - printed.Force.Dot(Normal);
        double shear = isFit ? state.Integral(increment.Frame.ShearStressAt) : printed.Force.Across(Normal).Length;

        // Where faces only just touch, rounding decides how much of them does.
        bool isIdle = force * rule.Compliance <= LeastStrain * state.NominalArea && state.PeakPressure * rule.Compliance <= LeastStrain;
        double width = isIdle ? double.PositiveInfinity : state.SpotWidth;
        LawState? law = contact.Law is null ? null : LawState.Of(state, contact, force);
        var result = new ContactResult(
            force,
            shear,
            isIdle ? 0 : law?.Area ?? state.Area,
            law?.MeanGap ?? state.MeanGap,
            state.PeakPressure
        )
        {
            NominalArea = state.NominalArea,
            IsResolved = width >= LeastSpotWidth,
        };
        entries.Add(
            new ContactEntry(increment.Step, result, width)
            {
                HasTravelledApart = isIdle && contact.HasFriction && state.MeanSlip > NotableTravel * rule.EdgeLengths.Min(),
                IsSpread = double.IsFinite(width) && contact.Penalty * rule.Compliance * state.EdgeLength < LeastPenalty,
                PressureOnLaw = isIdle || !increment.EndsStep ? null : law?.TypicalPressure,
                HasPassedThrough = increment.EndsStep && law is null && state.Penetration(contact.Penalty) > NotablePenetration,
            }
        );
        return state;
    }

    /// <summary>For each increment, with its stiffness.</summary>
    public ContactResult[] Results() => [.. entries.Select((entry, i) => entry.Result with { Stiffness = StiffnessAt(i).Value })];

    /// <summary>From the increments of its step, and the state that the step starts from.</summary>
    public CurveSlope StiffnessAt(int index)
    {
        int first = entries.FindIndex(entry => ReferenceEquals(entry.Step, entries[index].Step));
        int last = entries.FindLastIndex(entry => ReferenceEquals(entry.Step, entries[index].Step));
        LoadPoint? PointOf(ContactResult result) =>
            result is { Force: > 0, Area: > 0, MeanGap: { } gap } ? new LoadPoint(result.Force, gap) : firstTouch;
        LoadPoint?[] path =
        [
            first == 0 ? firstTouch : PointOf(entries[first - 1].Result),
            .. entries[first..(last + 1)].Select(entry => PointOf(entry.Result)),
        ];
        return ContactStiffness.At(path, index - first + 1);
    }

    private Vector3d NormalOfFacets(Vector3d[] points)
    {
        (Vector3d Vector, double Flatness) Of(MeshFace face, double sign)
        {
            Vector3d[] areas = face.FlatAreaVectors(points);
            Vector3d sum = areas.Aggregate(default(Vector3d), (total, area) => total + area);
            return (sign * sum, sum.Length / areas.Sum(area => area.Length));
        }
        (Vector3d vector, double flatness) = new[] { Of(contact.Secondary, 1), Of(contact.Main, -1) }.MaxBy(face => face.Flatness);
        return flatness > LeastFlatness ? vector.Unit() : default;
    }
}

using SchaMeshing.Harmonics;

namespace SchaMeshing;

/// <summary>One contact through the increments of a solution: its results, and what is to be said of them.</summary>
internal sealed class ContactHistory
{
    /// <summary>In edge lengths. Under the first, peak pressures were found 15% to 25% off. Linear elements are far too stiff.</summary>
    private const double LeastSpotWidth = 1.5;
    private const double LeastLinearSpotWidth = 40;

    /// <summary>In the contact's modulus over the edge length. A softer penalty was found to spread the area by over 5%.</summary>
    private const double LeastPenalty = 4.5;

    /// <summary>In edge lengths.</summary>
    private const double NotablePenetration = 0.1;
    private const double NotableTravel = 1e-3;

    /// <summary>A law holds up to this factor beyond the pressures that it was fitted over.</summary>
    private const double LawMargin = 1.5;

    /// <summary>A pressure under this share of the modulus is rounding.</summary>
    private const double LeastStrain = 1e-11;

    /// <summary>A face has one direction if its area vector has this share of its area.</summary>
    private const double LeastFlatness = 0.9;

    private readonly DeckContact contact;
    private readonly ContactRule rule;
    private readonly List<Entry> entries = [];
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
            start.Mean() is { } mean && (Normal != default || contact.Law is not null)
                ? new LoadPoint(0, mean - start.Least + (contact.Law?.Curve.GapAtTouch ?? 0))
                : null;
    }

    public string Name => contact.Name;

    public MeshFace Face => contact.Secondary;

    /// <summary>Zero for a fit.</summary>
    public Vector3d Normal { get; }

    public string PairName => PrintedTotals.PairName(contact.Secondary.Name, contact.Main.Name);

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
            IsResolved = width >= (IsLinear ? LeastLinearSpotWidth : LeastSpotWidth),
        };
        entries.Add(
            new Entry(increment.Step, result, width)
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

    public IEnumerable<Diagnostic> Diagnostics()
    {
        if (contact.Normal is null)
            yield return Diagnostic.Note(
                DiagnosticCode.Assumed,
                $"The deck does not state the normal of contact {Name}, so its facets give it."
            );
        if (Normal == default)
            yield return Diagnostic.Note(
                DiagnosticCode.Assumed,
                $"The faces of contact {Name} wrap around each other, so its force and its shear are integrals of the stresses, and no resultants."
            );
        if (entries.Where((_, i) => StiffnessAt(i) is { IsSecant: true, Value: not null }).FirstOrDefault() is { } lone)
            yield return Diagnostic.Note(
                DiagnosticCode.Assumed,
                $"In step {lone.Step.Name}, the stiffness of contact {Name} is estimated from one increment, and may be far off. "
                    + $"Give the step more {OptionName.Of(nameof(LoadStep.Increments))} for that, and for a curve."
            );
        if (entries.FindAll(entry => !entry.Result.IsResolved) is { Count: > 0 } unresolved)
            yield return Diagnostic.Warning(DiagnosticCode.UnresolvedContact, OfSmallSpots(unresolved));
        if (OfLawRange() is { } outside)
            yield return Diagnostic.Warning(DiagnosticCode.OutsideLaw, outside);
        if (entries.Exists(entry => entry.IsSpread))
            yield return Diagnostic.Warning(
                DiagnosticCode.SoftPenalty,
                $"The {OptionName.Of(nameof(Contact.Penalty))} of contact {Name} is so soft that it spreads the spots: "
                    + $"the area is too large, and the peak pressure too low. Raise it, or leave it out."
            );
        if (
            entries
                .Zip(entries.Skip(1))
                .Where(pair => pair.First.HasTravelledApart && pair.Second.Result.Area > 0)
                .Select(pair => pair.Second)
                .FirstOrDefault() is
            { } closing
        )
            yield return Diagnostic.Warning(
                DiagnosticCode.FalseFriction,
                $"Contact {Name} closes in step {closing.Step.Name} after its faces have moved past each other. CalculiX counts that way as slip, "
                    + $"so from there on the shear may be that of sliding where there should be none. Put the bodies in place with {OptionName.Of(nameof(Body.Translate))} instead."
            );
        if (entries.Find(entry => entry.HasPassedThrough) is { } through)
            yield return Diagnostic.Warning(
                DiagnosticCode.Overlap,
                $"At the end of step {through.Step.Name}, {contact.Secondary.Name} has passed into {contact.Main.Name} further than the penalty "
                    + $"explains, so the solver has missed some of contact {Name}. Give the step more {OptionName.Of(nameof(LoadStep.Increments))}."
            );
    }

    private bool IsLinear => Face.Facets.Type.Order == 1;

    private Phrase? OfLawRange()
    {
        double[] reached = [.. entries.Select(entry => entry.PressureOnLaw).OfType<double>()];
        if (
            contact.Law?.Pressures is not { } range
            || reached.All(pressure => pressure <= LawMargin * range.Max && LawMargin * pressure >= range.Min)
        )
            return null;
        Interval needed = new(Math.Min(reached.Min(), reached.Max() / 10), reached.Max());
        return Phrase.Compose(
            $"A step ends with a typical pressure of {(reached.Max() > range.Max ? reached.Max() : reached.Min()):G3} on contact {Name}, and its law was fitted over "
                + $"{range.Min:G3} to {range.Max:G3}, so its closure may be wrong. Give the contact {Option.LawPressures.Is(Rounded(needed.Min), Rounded(needed.Max))}."
        );
    }

    private static double Rounded(double value) => MathNet.Numerics.Precision.Round(value, 1 - (int)Math.Floor(Math.Log10(value)));

    private Phrase OfSmallSpots(List<Entry> unresolved)
    {
        Phrase when =
            $"in {unresolved.Count} of {Phrase.Count(entries.Count, "increment")}, at forces up to {unresolved.Max(entry => entry.Result.Force):G4}";
        if (IsLinear)
            return $"Linear elements are too stiff for the spots of contact {Name}, {when}: "
                + $"the area there is too small, by a quarter or so, and the peak pressure too high. Use {Option.Order} 2.";
        return $"The spots of contact {Name} are too small for the mesh {when}: they are as little as {unresolved.Min(entry => entry.SpotWidth):F1} "
            + $"elements across, and need {LeastSpotWidth}. The area and the peak pressure there are rough estimates. "
            + $"Give {contact.Secondary.Name} a smaller {Option.Size}.";
    }

    /// <summary>From the increments of its step, and the state that the step starts from.</summary>
    private CurveSlope StiffnessAt(int index)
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
            Triangle[] flats = Array.ConvertAll(face.CurvedFacets(points), facet => facet.Flat);
            Vector3d sum = flats.Aggregate(default(Vector3d), (total, flat) => total + flat.AreaVector);
            return (sign * sum, sum.Length / flats.Sum(flat => flat.Area));
        }
        (Vector3d vector, double flatness) = new[] { Of(contact.Secondary, 1), Of(contact.Main, -1) }.MaxBy(face => face.Flatness);
        return flatness > LeastFlatness ? vector.Unit() : default;
    }

    private sealed record Entry(DeckStep Step, ContactResult Result, double SpotWidth)
    {
        public bool HasTravelledApart { get; init; }

        /// <summary>At the end of a step, for a contact with a law that bears.</summary>
        public double? PressureOnLaw { get; init; }

        public bool IsSpread { get; init; }

        public bool HasPassedThrough { get; init; }
    }
}

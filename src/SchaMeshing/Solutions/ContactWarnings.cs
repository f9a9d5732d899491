using SchaMeshing.Harmonics;

namespace SchaMeshing;

/// <summary>What is to be said of one contact's results, once all its increments are measured.</summary>
internal sealed class ContactWarnings(DeckContact contact, ContactHistory history)
{
    /// <summary>A law holds up to this factor beyond the pressures that it was fitted over.</summary>
    private const double LawMargin = 1.5;

    private string Name => contact.Name;

    private IReadOnlyList<ContactEntry> Entries => history.Entries;

    public IEnumerable<Diagnostic> Diagnostics()
    {
        if (contact.Normal is null)
            yield return Diagnostic.Note(
                DiagnosticCode.Assumed,
                $"The deck does not state the normal of contact {Name}, so its facets give it."
            );
        if (history.Normal == default)
            yield return Diagnostic.Note(
                DiagnosticCode.Assumed,
                $"The faces of contact {Name} wrap around each other, so its force and its shear are integrals of the stresses, and no resultants."
            );
        if (Entries.Where((_, i) => history.StiffnessAt(i) is { IsSecant: true, Value: not null }).FirstOrDefault() is { } lone)
            yield return Diagnostic.Note(
                DiagnosticCode.Assumed,
                $"In step {lone.Step.Name}, the stiffness of contact {Name} is estimated from one increment, and may be far off. "
                    + $"Give the step more {OptionName.Of(nameof(LoadStep.Increments))} for that, and for a curve."
            );
        if (Entries.Where(entry => !entry.Result.IsResolved).ToArray() is { Length: > 0 } unresolved)
            yield return Diagnostic.Warning(DiagnosticCode.UnresolvedContact, OfSmallSpots(unresolved));
        if (OfLawRange() is { } outside)
            yield return Diagnostic.Warning(DiagnosticCode.OutsideLaw, outside);
        if (Entries.Any(entry => entry.IsSpread))
            yield return Diagnostic.Warning(
                DiagnosticCode.SoftPenalty,
                $"The {OptionName.Of(nameof(Contact.Penalty))} of contact {Name} is so soft that it spreads the spots: "
                    + $"the area is too large, and the peak pressure too low. Raise it, or leave it out.",
                subject: Name
            );
        if (ClosingAfterTravel() is { } closing)
            yield return Diagnostic.Warning(
                DiagnosticCode.FalseFriction,
                $"Contact {Name} closes in step {closing.Step.Name} after its faces have moved past each other. CalculiX counts that way as slip, "
                    + $"so from there on the shear may be that of sliding where there should be none. Put the bodies in place with {OptionName.Of(nameof(Body.Translate))} instead."
            );
        if (Entries.FirstOrDefault(entry => entry.HasPassedThrough) is { } through)
            yield return Diagnostic.Warning(
                DiagnosticCode.Overlap,
                $"At the end of step {through.Step.Name}, {contact.Secondary.Name} has passed into {contact.Main.Name} further than the penalty "
                    + $"explains, so the solver has missed some of contact {Name}. Give the step more {OptionName.Of(nameof(LoadStep.Increments))}.",
                subject: Name
            );
    }

    /// <summary>The first increment in which faces touch that have moved past each other while apart.</summary>
    private ContactEntry? ClosingAfterTravel() =>
        Entries.Skip(1).Where((entry, before) => Entries[before].HasTravelledApart && entry.Result.Area > 0).FirstOrDefault();

    private Phrase? OfLawRange()
    {
        double[] reached = [.. Entries.Select(entry => entry.PressureOnLaw).OfType<double>()];
        if (
            contact.Law?.Pressures is not { } range
            || reached.All(pressure => pressure <= LawMargin * range.Max && LawMargin * pressure >= range.Min)
        )
            return null;
        Interval needed = new(Math.Min(reached.Min(), reached.Max() / 10), reached.Max());
        return Phrase.Compose(
            $"A step ends with a typical pressure of {(reached.Max() > range.Max ? reached.Max() : reached.Min()):G3} on contact {Name}, and its law was fitted over "
                + $"{range.Min:G3} to {range.Max:G3}, so its closure may be wrong. Give the contact {Option.LawPressures.Is(TwoDigits.Nearest(needed.Min), TwoDigits.Nearest(needed.Max))}."
        );
    }

    private Phrase OfSmallSpots(ContactEntry[] unresolved)
    {
        Phrase when =
            $"in {unresolved.Length} of {Phrase.Count(Entries.Count, "increment")}, at forces up to {unresolved.Max(entry => entry.Result.Force):G4}";
        if (contact.Secondary.Facets.Type == ElementType.Triangle3)
            return $"Linear elements are too stiff for the spots of contact {Name}, {when}: "
                + $"the area there is too small, by a quarter or so, and the peak pressure too high. Use {Option.Order} 2.";

        // Rounded down, or 1.46 would read as the 1.5 that is needed.
        double narrowest = Math.Round(unresolved.Min(entry => entry.SpotWidth), 1, MidpointRounding.ToZero);
        return $"The spots of contact {Name} are too small for the mesh {when}: they are as little as {narrowest:F1} "
            + $"elements across, and need {history.LeastSpotWidth}. The area and the peak pressure there are rough estimates. "
            + $"Give {contact.Secondary.Name} a smaller {Option.Size}.";
    }
}

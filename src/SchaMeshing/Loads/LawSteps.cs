namespace SchaMeshing;

/// <summary>
/// What steps need where contacts have laws. Newton's method overshoots an exponential law by all that the bodies would give, and
/// comes back by only one decay length in each iteration. So a contact is first pressed by few of those, and then by more and more.
/// </summary>
internal static class LawSteps
{
    /// <summary>In decay lengths.</summary>
    private const double MostOvershoot = 3;

    /// <summary>Of the pressure after a step's first increment.</summary>
    private const double SeatShare = 0.5;

    /// <summary>Of the first step, for the one that leads into it.</summary>
    public const double MostLeadIn = 0.05;

    /// <summary>The stiffness is a slope through the increments, so a step that presses a law has this many by default.</summary>
    public const int LeastIncrements = 4;

    /// <summary>In edge lengths.</summary>
    private const double Touching = 1e-7;

    /// <summary>The exponential law has no pressure between nothing and that at touch, so faces that only rest on each other have no equilibrium.</summary>
    public static IEnumerable<Diagnostic> RestWarnings(StepRestraint step, RigidModel model, PlacedContacts contacts) =>
        from contact in model.Contacts
        where contacts.InteractionOf(contact).Law is not null && !step.End.Pressed.Contains(contact)
        where contact.LeastGapAt(step.End.Position) < Touching * contacts.GapOf(contact).EdgeLength
        select Diagnostic.Warning(
            DiagnosticCode.WeakRestraint,
            $"Step {step.Step.Step.Name} leaves the faces of contact {contact.Contact.Name} touching with no load, where CalculiX's law has no "
                + $"equilibrium, and may not converge. Keep 2% of the load on them, or {OptionName.Of(nameof(LoadStep.Move))} them apart."
        );

    /// <summary>The share of a step that its first increment may take.</summary>
    public static double FirstIncrement(StepRestraint step, RigidModel model, PlacedContacts contacts)
    {
        double ShareFor(RigidContact contact)
        {
            if (contacts.InteractionOf(contact).Law?.Fit is not { } fit || !step.End.Pressed.Contains(contact))
                return 1;
            double before = step.Start.Pressed.Contains(contact) ? contact.ForceAt(step.Start.Position) : 0;
            double force = contact.ForceAt(step.End.Position);
            double byBodies = contact.Compliance.PerPressure * (force - before) / contact.Patch.Area;

            // A pressure that is there already may double at once.
            return force <= before ? 1 : Math.Max(MostOvershoot * fit.DecayLength / byBodies, before / (force - before));
        }
        return Math.Min(1, model.Contacts.Select(ShareFor).DefaultIfEmpty(1).Min());
    }

    /// <summary>How deep to seat a contact that is to bear a force, of which the first increment has a share.</summary>
    public static double Indentation(LawFit fit, BearingCurve bearing, double force, double share, double compliance)
    {
        double greatest = fit.Law.OverlapAt(fit.Pressures.Max);
        double seated = SeatShare * share * force;
        double PressureAt(double overlap, double slope) => fit.Law.PressureAt(Math.Min(overlap, greatest));
        double depth = bearing.IndentationFor(seated, PressureAt, deepest: bearing.Widest + greatest);

        // Flat faces need the bodies' give to get past the law's jump. Spots must not be crushed.
        double byBodies = Math.Min(compliance * seated / bearing.Area, MostOvershoot * fit.DecayLength);
        return Math.Min(depth, greatest + MostOvershoot * fit.DecayLength) + byBodies;
    }
}

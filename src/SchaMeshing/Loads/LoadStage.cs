namespace SchaMeshing;

/// <summary>From a model's contacts and steps, and its finished mesh, to all that a solver must be told.</summary>
internal static class LoadStage
{
    /// <summary>The overlap is then about a tenth of what the elements next to it are compressed by.</summary>
    private const double PenaltyFactor = 10;

    /// <exception cref="InputException">Nothing holds a body.</exception>
    public static LoadCase Run(ModelPlan plan, PositionedMesh positioned)
    {
        Model model = plan.Model;
        Interaction[] interactions = [.. model.Contacts.Zip(positioned.Contacts, (contact, gap) => InteractionOf(contact, gap, plan))];
        AnalysisStep[] history = LoadHistory.Of(model.Steps, hasFriction: model.Contacts.Any(contact => contact.Friction > 0));
        if (history.Length == 0)
            return new LoadCase(interactions, [], []);

        // Find the bodies that only contact holds.
        var restraint = new Restraint(plan);
        List<LooseBody> loose = restraint.LooseBodies(history[0], positioned.Contacts);
        LooseBody[] seated = [.. loose.Where(body => body.Approach != default)];
        IEnumerable<LooseBody> wrapped = loose.Where(body => body.Approach == default);

        // Seat them first, and pin those that could slide away.
        var faces = new LoadedFaces(positioned.Mesh, restraint, history[0]);
        Pinning[] pinnings =
        [
            .. from body in seated
            where !restraint.HasFriction(body.Group)
            select new Pinning(body, plan[body.Face].Footprint.IsFlat, positioned.Mesh, restraint, faces),
        ];
        AnalysisStep Pinned(AnalysisStep step) =>
            step with
            {
                Constraints = [.. step.Constraints, .. pinnings.SelectMany(pinning => pinning.ConstraintsIn(step))],
            };
        List<AnalysisStep> steps = [.. history.Select(Pinned)];
        if (Seating.StepFor(seated, history, positioned.Mesh, restraint, faces) is { } seating)
            steps.Insert(0, seating);

        Diagnostic[] warnings =
        [
            .. wrapped.Select(body => CannotBeSeated(body, restraint)),
            .. pinnings.SelectMany(pinning => pinning.WarningsFor(history[0])),
        ];
        return new LoadCase(interactions, steps, warnings);
    }

    private static Interaction InteractionOf(Contact contact, ContactGap gap, ModelPlan plan)
    {
        double YoungOf(string face) => plan.Parts[plan.PartOf(face)].Body.Material!.Young;
        double softer = Math.Min(YoungOf(contact.Main), YoungOf(contact.Secondary));
        double penalty = contact.Penalty ?? ToTwoDigits(PenaltyFactor * softer / gap.EdgeLength);
        return new Interaction(contact.Name, contact.Main, contact.Secondary, contact.Friction, penalty);
    }

    private static double ToTwoDigits(double value)
    {
        double lastDigit = Math.Pow(10, Math.Floor(Math.Log10(value)) - 1);
        return Math.Round(value / lastDigit) * lastDigit;
    }

    private static Diagnostic CannotBeSeated(LooseBody body, Restraint restraint) =>
        Diagnostic.Warning(
            DiagnosticCode.WeakRestraint,
            $"Only contact {body.Gap.Name} holds {restraint.NameOf(body.Group)}, and it has no one normal to seat it along. "
                + $"Move a face of it in the first step."
        );
}

namespace SchaMeshing;

/// <summary>How many increments a step starts with.</summary>
internal static class Increments
{
    /// <summary>The path matters with friction, with large deformation and in unloading, and most where a material yields.</summary>
    private const int ForAPath = 4;
    private const int ForPlasticity = 10;

    /// <summary>A contact is unloaded if it loses this share of its force.</summary>
    private const double UnloadingShare = 0.2;

    /// <summary>
    /// CalculiX pairs the points of a contact once an increment, so the faces may slide only part of an edge in one. At an eighth,
    /// the force on a sliding block is within 0.5% of that with many more.
    /// </summary>
    private const double IncrementsPerEdge = 8;

    /// <summary>
    /// Rough faces curve away from that pairing, which may cost this share of their overlap, in up to so many increments an edge.
    /// </summary>
    private const double OverlapError = 0.02;
    private const double MostIncrementsPerEdge = 50;

    public static int For(
        StepRestraint step,
        RigidModel model,
        bool isPlastic,
        bool isLargeDeformation,
        Func<RigidContact, ContactGap> gapOf
    )
    {
        bool Unloads(RigidContact contact) =>
            step.Start.Pressed.Contains(contact)
            && contact.ForceAt(step.End.Position) < (1 - UnloadingShare) * contact.ForceAt(step.Start.Position);

        // Faces that touch all over answer their first load in proportion, whatever the friction.
        bool isProportional = step.IsFirst && model.Contacts.All(contact => gapOf(contact).IsClosedAllOver);
        bool hasPath =
            isLargeDeformation || !isProportional && model.Contacts.Any(contact => contact.Contact.Friction > 0 || Unloads(contact));
        int usual = hasPath ? ForAPath : 1;
        int least = step.Step.Step.Increments ?? (isPlastic ? ForPlasticity : usual);

        double forSliding = step
            .Start.Pressed.Union(step.End.Pressed)
            .Select(contact => ForSliding(contact, step, model, gapOf(contact)))
            .DefaultIfEmpty()
            .Max();
        return Math.Max(least, int.CreateSaturating(Math.Ceiling(forSliding - 1e-6)));
    }

    private static double ForSliding(RigidContact contact, StepRestraint step, RigidModel model, ContactGap gap)
    {
        double slip = contact.SlipIn(step.End.Position - step.Start.Position);
        double perIncrement = gap.FinestEdgeLength / IncrementsPerEdge;
        double closure = step.ClosureByHolds(contact);
        RoughnessField? rough = model.Smooth[contact.Contact.Main].Zone.Field;
        if (rough is { Sq: > 0 } && closure > 0)
        {
            double curvature = rough.Sdq * Math.Tau / rough.Wavelengths.Min;
            perIncrement = Math.Clamp(
                Math.Sqrt(2 * OverlapError * closure / curvature),
                gap.FinestEdgeLength / MostIncrementsPerEdge,
                perIncrement
            );
        }
        return slip / perIncrement;
    }
}

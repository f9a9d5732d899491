namespace SchaMeshing;

/// <summary>
/// Rough faces that match node for node, and rub. While they have slipped by more than rounding but by less than a millionth of an
/// edge, CalculiX 2.20 gives a facet the same integration point twice, divides by their distance, and never returns.
/// </summary>
internal static class NestedFaces
{
    /// <summary>In edge lengths: a seat that CalculiX takes for no slip, and the least slip that it is safe with.</summary>
    private const double Touch = 1e-12;
    private const double LeastSafeSlip = 1e-6;

    public static bool AreDelicate(RigidContact contact, ContactGap gap) =>
        gap.IsClosedAllOver && contact.Contact.Friction > 0 && contact.SharedSlope > 0;

    public static double SeatOf(ContactGap gap) => Touch * gap.EdgeLength;

    /// <summary><paramref name="increments"/> are those of each step.</summary>
    public static IEnumerable<Diagnostic> StallWarnings(StepRestraint first, int[] increments, PlacedContacts contacts)
    {
        // The points of one increment's end are first interpolated two increments later.
        if (increments.Sum(count => (long)count) <= 2)
            yield break;
        foreach (RigidContact contact in first.End.Pressed.Where(contact => AreDelicate(contact, contacts.GapOf(contact))))
        {
            // A pressure shears sloping faces, which slip by that shear over the stick slope.
            Interaction interaction = contacts.InteractionOf(contact);
            double pressure = contact.ForceAt(first.End.Position) / contact.Patch.Area;
            double sticking = pressure * contact.SharedSlope / interaction.StickSlope;
            double slip = (sticking + contact.SlipIn(first.End.Position - first.Start.Position)) / increments[0];
            double shareOfSafe = slip / (LeastSafeSlip * contacts.GapOf(contact).EdgeLength);
            if (shareOfSafe >= 1)
                continue;
            yield return Diagnostic.Warning(
                DiagnosticCode.WeakRestraint,
                $"The first increment presses the matching faces of contact {interaction.Name} so lightly that CalculiX may hang "
                    + $"in a later one. If it does, give step {first.Step.Step.Name} more load or fewer increments, or the contact a "
                    + $"{OptionName.Of(nameof(Contact.Penalty))} under {shareOfSafe * interaction.Penalty:G2}."
            );
        }
    }
}

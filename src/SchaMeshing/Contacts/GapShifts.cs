namespace SchaMeshing;

/// <summary>Which bodies move together, and which shift of them sets a contact's gap. It needs no mesh.</summary>
internal sealed class GapShifts(SmoothModel smooth)
{
    /// <summary>For each part, the first of those that move with it.</summary>
    public int[] GroupOfPart { get; } = GroupsThatMoveTogether(smooth.Plan);

    public static InputException Refusal(Contact contact, Phrase cause) =>
        Faults.At($"contact.{contact.Name}.gap", DiagnosticCode.GapCannotBeSet, cause);

    public int GroupOf(string face) => GroupOfPart[smooth.Plan.PartOf(face)];

    /// <exception cref="InputException">The contact's faces move together.</exception>
    public void RequireSeparateBodies(Contact contact)
    {
        if (GroupOf(contact.Main) == GroupOf(contact.Secondary))
            throw Refusal(contact, $"its faces are on one body, or on bonded or tied ones, so {Option.Gap} cannot be set.");
    }

    /// <summary>The shift of the main body that widens the least gap by 1.</summary>
    /// <param name="contact">One whose gap is not yet as it was asked for.</param>
    /// <param name="direction">Its directions.</param>
    /// <param name="least">The least gap that it has.</param>
    /// <param name="closes">Whether that is being narrowed.</param>
    /// <exception cref="InputException">There is none.</exception>
    public Vector3d ShiftPerGap(Contact contact, GapDirection direction, double least, bool closes)
    {
        if (direction.EvenShift != default)
            return direction.EvenShift;

        // A journal may drop into an open bearing, if that does not take it off a plane of symmetry.
        Vector3d closing = direction.ClosingShift;
        if (closing != default && closes && !LeavesAHeldPlane(contact.Main, closing))
            return closing;
        throw Refusal(
            contact,
            $"its faces curve around each other, with a gap of {least} along their normal, and no shift changes that evenly. "
                + $"Size the parts for the gap and leave {Option.Gap} out, or give {Option.Interference} for a press fit."
        );
    }

    /// <summary>Bonded bodies do, and so do tied ones, unless the tie sets a gap itself.</summary>
    private static int[] GroupsThatMoveTogether(ModelPlan plan)
    {
        var groups = new DisjointSets(plan.Parts.Count);
        foreach ((int part, int group) in plan.BondedGroups().Index())
            groups.Join(part, group);
        foreach (Contact tie in plan.Model.Contacts.Where(contact => contact is { Tie: true, Gap: null }))
            groups.Join(plan.PartOf(tie.Main), plan.PartOf(tie.Secondary));
        return [.. Enumerable.Range(0, plan.Parts.Count).Select(groups.Root)];
    }

    /// <summary>Whether a shift takes a plane face of the body, which the first step holds along its normal, out of its plane.</summary>
    private bool LeavesAHeldPlane(string face, Vector3d shift)
    {
        const double negligible = 0.01;
        if (smooth.Plan.Model.Steps is not [LoadStep first, ..])
            return false;
        bool HoldsOnlyItsPlane(Displacement move, Vector3d normal) =>
            Enumerable.Range(0, 3).All(axis => Math.Abs(normal[axis]) > negligible ? move[axis] == 0 : move[axis] is null);
        IEnumerable<string> rollers = first
            .Move.Where(move => smooth[move.Key].IsFlat && HoldsOnlyItsPlane(move.Value, smooth[move.Key].PlaneNormal))
            .Select(move => move.Key);
        return first
            .Symmetry.Concat(rollers)
            .Any(held => GroupOf(held) == GroupOf(face) && Math.Abs(smooth[held].PlaneNormal.Dot(shift)) > negligible);
    }
}

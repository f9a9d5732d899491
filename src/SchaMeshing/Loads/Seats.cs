namespace SchaMeshing;

/// <summary>Decides by which face a loose body is seated, and how deep: never so deep that it bears its working force.</summary>
internal sealed class Seats(RigidModel model, PositionedMesh positioned, PlacedContacts contacts, Pins pins)
{
    /// <summary>Of the working force: what the penalty alone would take, and the most that elastic bodies may.</summary>
    private const double PenaltyShare = 0.8;
    private const double MostElasticShare = 0.4;

    private JoinedMesh Mesh => positioned.Mesh;

    public Seating Before(StepRestraint step, int increments) =>
        new(model, step, (contact, force) =>
            contacts.InteractionOf(contact).Law?.Fit is { } law
                ? LawSteps.Indentation(
                    law,
                    contacts.BearingOf(contact),
                    force,
                    FirstShare(step, increments),
                    contact.Compliance.PerPressure
                )
                : Indentation(contact, force, step.IsFirst, increments)
        );

    /// <summary>The face of a piece that looks most away from where it is going, of those that are not tied.</summary>
    public string? BackOf(int piece, Vector3d direction)
    {
        double Facing(MeshFace face) => face.FromFlatAreaVectors(Mesh.Points, direction.Dot).Sum();
        bool IsTied(MeshFace face) =>
            model.Smooth.Plan.Model.Contacts.Any(tie => tie.Tie && (tie.Main == face.Name || tie.Secondary == face.Name));
        return Mesh.Faces.Where(face => pins.PieceOf(face) == piece && !IsTied(face)).MinBy(Facing)?.Name;
    }

    private double FirstShare(StepRestraint step, int increments) =>
        Math.Min(1.0 / increments, LawSteps.FirstIncrement(step, model, contacts));

    private double Indentation(RigidContact contact, double force, bool isFirstStep, int increments)
    {
        // As if only the penalty gave. The bodies give too, so the true force is far less.
        ContactGap gap = contacts.GapOf(contact);
        BearingCurve bearing = contacts.BearingOf(contact);
        double byPenalty = bearing.IndentationFor(PenaltyShare * force, contacts.InteractionOf(contact).Penalty);
        if (isFirstStep && NestedFaces.AreDelicate(contact, gap))
            return Math.Min(byPenalty, NestedFaces.SeatOf(gap));
        if (gap.IsClosedAllOver || !BodiesGiveWhileSeated(contact))
            return byPenalty;

        // Deeper, for the force of one increment, so that the solver's first iteration does not crush the asperities. Spots on a
        // half-space are at most as stiff as the modulus times their perimeter over π. Summed over the depth, that is a pressure
        // of the modulus times the slope over π. On a ball it is 1.4 times Hertz's force.
        double share = Math.Min(MostElasticShare, 1.0 / increments);
        double modulus = Interactions.ContactModulus(contact.Contact, model.Smooth);
        return Math.Max(byPenalty, bearing.IndentationFor(share * force, 1 / contact.Compliance.PerPressure, modulus / Math.PI));
    }

    /// <summary>They do not if they are held at the contact itself: a ball that has one face, or a layer between two contacts.</summary>
    private bool BodiesGiveWhileSeated(RigidContact contact)
    {
        ContactGap gap = contacts.GapOf(contact);
        bool isAlone = model.Contacts.Count(other => other.Pieces.Intersect(contact.Pieces).Any()) == 1;
        if (!isAlone || gap.Normal == default)
            return false;

        bool IsAtContact(int node) => positioned.GapAtNode[node] < gap.Least + gap.EdgeLength;
        bool IsHeldElsewhere(string face, Vector3d towardsOther) =>
            pins.PieceOf(Mesh.Face(face)) is { } piece
            && BackOf(piece, towardsOther) is { } back
            && !Mesh.Face(back).Nodes.Any(IsAtContact);
        return IsHeldElsewhere(contact.Contact.Secondary, gap.Normal) && IsHeldElsewhere(contact.Contact.Main, -gap.Normal);
    }
}

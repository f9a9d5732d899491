namespace SchaMeshing;

/// <summary>What the mesh adds to each contact of the rigid model.</summary>
internal sealed class PlacedContacts(Model model, PositionedMesh positioned, IReadOnlyList<Interaction> interactions)
{
    public ContactGap GapOf(RigidContact contact) => positioned.Contacts[IndexOf(contact)];

    public BearingCurve BearingOf(RigidContact contact) => positioned.Bearings[IndexOf(contact)];

    public Interaction InteractionOf(RigidContact contact) => interactions.First(interaction => interaction.Name == contact.Contact.Name);

    private int IndexOf(RigidContact contact) => model.Contacts.Index().First(entry => entry.Item == contact.Contact).Index;
}

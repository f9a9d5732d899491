namespace SchaMeshing;

/// <summary>A body, with all that is bonded to it, that the first step does not hold in every direction, and that rests on another.</summary>
/// <param name="Group">The index of its first part.</param>
/// <param name="Support">That of the group which it rests on.</param>
/// <param name="Face">Its own face of the contact.</param>
/// <param name="Gap">The gap of the contact.</param>
/// <param name="Approach">The direction in which it closes that gap; zero if the faces wrap around each other.</param>
internal sealed record LooseBody(int Group, int Support, string Face, ContactGap Gap, Vector3d Approach)
{
    /// <summary>The axis that is nearest to the approach.</summary>
    public int Axis => Enumerable.Range(0, 3).MaxBy(axis => Math.Abs(Approach[axis]));
}

/// <summary>Tells which bodies are held, and how. Bodies that are bonded count as one group.</summary>
internal sealed class Restraint(ModelPlan plan)
{
    private readonly int[] groupOfPart = plan.BondedGroups();

    public int GroupOf(string face) => groupOfPart[plan.PartOf(face)];

    public int GroupOf(MeshFace face) => groupOfPart[face.Part];

    public string NameOf(int group) => plan.Parts[group].Body.Name;

    public bool IsHeld(AnalysisStep step, int group, int axis) =>
        step.Constraints.OfType<FaceConstraint>().Any(constraint => constraint.Axis == axis && GroupOf(constraint.Face) == group);

    public IEnumerable<int> FreeAxes(AnalysisStep step, int group) => Enumerable.Range(0, 3).Where(axis => !IsHeld(step, group, axis));

    public bool HasFriction(int group) =>
        plan.Model.Contacts.Any(contact => contact.Friction > 0 && (GroupOf(contact.Main) == group || GroupOf(contact.Secondary) == group));

    /// <summary>The bodies that rest on others in the first step, each after its support.</summary>
    /// <exception cref="InputException">Nothing at all holds a body.</exception>
    public List<LooseBody> LooseBodies(AnalysisStep first, IReadOnlyList<ContactGap> gaps)
    {
        // Spread out from the bodies that are held in every direction, through the contacts.
        int[] groups = [.. groupOfPart.Distinct()];
        HashSet<int> supported = [.. groups.Where(group => !FreeAxes(first, group).Any())];
        var loose = new List<LooseBody>();
        int known;
        do
        {
            known = loose.Count;
            foreach ((Contact contact, ContactGap gap) in plan.Model.Contacts.Zip(gaps))
            {
                if (RestingOnSupported(contact, gap, supported) is not { } body)
                    continue;
                loose.Add(body);
                supported.Add(body.Group);
            }
        } while (loose.Count > known);

        int free = groups.FirstOrDefault(group => !supported.Contains(group) && FreeAxes(first, group).Count() == 3, -1);
        if (free >= 0)
            throw Faults.At(
                $"step.{first.Name}",
                DiagnosticCode.Unrestrained,
                $"nothing holds the body {NameOf(free)}. Fix a face of it, or put it in contact with a body that is held."
            );
        return loose;
    }

    /// <summary>Null unless exactly one of a contact's two bodies is supported.</summary>
    private LooseBody? RestingOnSupported(Contact contact, ContactGap gap, HashSet<int> supported)
    {
        int main = GroupOf(contact.Main);
        int secondary = GroupOf(contact.Secondary);
        return (supported.Contains(main), supported.Contains(secondary)) switch
        {
            (true, false) => new LooseBody(secondary, main, contact.Secondary, gap, gap.Normal),
            (false, true) => new LooseBody(main, secondary, contact.Main, gap, -gap.Normal),
            _ => null,
        };
    }
}

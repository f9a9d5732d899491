namespace SchaMeshing;

/// <summary>A prescribed displacement along one axis, of a face's nodes or, with no face, of one node.</summary>
internal readonly record struct Constraint(string? Face, int Node, int Axis, double Value);

/// <summary>A step as a deck states it: everything that acts in it.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Increments">How many to start with.</param>
/// <param name="Constraints">All displacements.</param>
/// <param name="Pressures">All pressures, by face.</param>
/// <param name="Reported">The faces whose reactions are printed: the fixed ones, then the moved ones. None in a seating step.</param>
internal sealed record DeckStep(
    string Name,
    int Increments,
    Constraint[] Constraints,
    KeyValuePair<string, double>[] Pressures,
    string[] Reported
);

/// <summary>
/// Turns a model's steps into a deck's. A body that only contact holds would be free until it touches, and the solver would
/// fail at once. So a first step presses it lightly home, and where nothing resists sliding, two nodes hold it sideways.
/// </summary>
internal sealed class Loading
{
    private readonly ModelPlan plan;
    private readonly VolumeMesh mesh;
    private readonly int[] groups;
    private readonly List<DeckStep> steps = [];

    private Loading(ModelPlan plan, VolumeMesh mesh)
    {
        (this.plan, this.mesh, groups) = (plan, mesh, plan.BondedGroups());
        var (moves, pressures) = (new OrderedDictionary<string, Displacement>(), new OrderedDictionary<string, double>());
        foreach (LoadStep step in plan.Model.Steps)
        {
            // A pressure takes the place of an earlier displacement of its face, which would leave it no effect.
            foreach ((string face, double pressure) in step.Pressure)
            {
                if (moves.TryGetValue(face, out Displacement held) && held is { X: not null, Y: not null, Z: not null })
                    moves.Remove(face);
                pressures[face] = pressure;
            }
            foreach (string face in step.Fix)
                moves[face] = new(0, 0, 0);
            foreach ((string face, Displacement move) in step.Move)
                moves[face] = move;
            Constraint[] constraints =
            [
                .. from pair in moves
                from axis in Enumerable.Range(0, 3)
                where pair.Value[axis] is not null
                select new Constraint(pair.Key, 0, axis, pair.Value[axis]!.Value),
            ];
            steps.Add(
                new DeckStep(
                    step.Name,
                    step.Increments ?? (plan.Model.Contacts.Any(c => c.Friction > 0) ? 4 : 1),
                    constraints,
                    [.. pressures],
                    [.. constraints.Select(c => c.Face!).Distinct().OrderBy(face => moves[face] != new Displacement(0, 0, 0))]
                )
            );
        }
    }

    public static IReadOnlyList<DeckStep> Of(ModelPlan plan, VolumeMesh mesh, List<string> warnings)
    {
        var loading = new Loading(plan, mesh);
        if (loading.steps.Count > 0)
            loading.HoldLooseBodies(warnings);
        return loading.steps;
    }

    private int GroupOf(string face) => groups[plan.PartOf(face)];

    private bool IsHeld(DeckStep step, int group, int axis) =>
        step.Constraints.Any(c => c.Face is { } face && GroupOf(face) == group && c.Axis == axis);

    private void HoldLooseBodies(List<string> warnings)
    {
        List<Constraint> seat = [.. steps[0].Constraints.Select(c => c with { Value = 0 })];
        Dictionary<int, Vector3d> placed = groups
            .Distinct()
            .Where(g => Enumerable.Range(0, 3).All(axis => IsHeld(steps[0], g, axis)))
            .ToDictionary(g => g, _ => default(Vector3d));
        bool seats = false;
        for (int before = -1; placed.Count > before; )
        {
            before = placed.Count;
            foreach ((Contact contact, ContactGap gap) in plan.Model.Contacts.Zip(mesh.Contacts))
            {
                (int main, int secondary) = (GroupOf(contact.Main), GroupOf(contact.Secondary));
                if (placed.ContainsKey(main) == placed.ContainsKey(secondary))
                    continue;
                (int loose, int firm, Vector3d home) = placed.ContainsKey(main)
                    ? (secondary, main, gap.Normal)
                    : (main, secondary, -gap.Normal);
                int axis = Enumerable.Range(0, 3).MaxBy(a => Math.Abs(home[a]));
                placed[loose] = default;
                if (home == default)
                {
                    warnings.Add(
                        $"Only contact {contact.Name} holds {plan.Parts[loose].Body.Name}, and it has no one normal to seat it along. Move a face of it in the first step."
                    );
                    continue;
                }
                if (!IsHeld(steps[0], loose, axis))
                {
                    string grip = Grip(loose, home);
                    (placed[loose], seats) = (placed[firm] + (Math.Max(gap.Least, 0) + Squeeze(gap)) * home, true);
                    seat.AddRange(
                        Enumerable
                            .Range(0, 3)
                            .Where(a => !IsHeld(steps[0], loose, a))
                            .Select(a => new Constraint(grip, 0, a, placed[loose][a]))
                    );
                }
                HoldSideways(loose == main ? contact.Main : contact.Secondary, home, axis, warnings);
            }
        }
        if (
            groups
                .Distinct()
                .FirstOrDefault(g => !placed.ContainsKey(g) && !Enumerable.Range(0, 3).Any(axis => IsHeld(steps[0], g, axis)), -1)
            is var free
                and >= 0
        )
            throw ModelRules.Fault(
                $"step.{steps[0].Name}",
                $"nothing holds the body {plan.Parts[free].Body.Name}. Fix a face of it, or put it in contact with a body that is held."
            );
        if (seats)
            steps.Insert(0, new DeckStep("seat_loose_bodies", 1, [.. seat], [], []));
    }

    /// <summary>About what the first pressure would compress the bodies by, and enough of the mean gap that several asperities touch.</summary>
    private double Squeeze(ContactGap gap)
    {
        double strain =
            steps.SelectMany(step => step.Pressures).Select(p => Math.Abs(p.Value)).FirstOrDefault(p => p > 0)
            / mesh.Bodies.Min(body => body.Material!.Young);
        double reach = Bounds.Of(mesh.Points).Diagonal;
        return Math.Max(strain, 1e-6) * reach / 2 + Math.Min(0.3 * (gap.Mean - gap.Least), 10 * Math.Max(strain, 1e-6) * reach);
    }

    /// <summary>The face to take a body by: one under pressure, or else the one that faces most away from the contact.</summary>
    private string Grip(int group, Vector3d home)
    {
        bool IsOwn(MeshFace face) =>
            groups[mesh.Bodies.Index().First(body => face.Sides[0] / 4 < body.Item.First + body.Item.Count).Index] == group;
        return mesh
            .Faces.Where(IsOwn)
            .MinBy(face => AreaVector(face.Name).Dot(home) * (steps[0].Pressures.Any(p => p.Key == face.Name) ? 10 : 1))!
            .Name;
    }

    private Vector3d AreaVector(string face) =>
        mesh.Facets(mesh.Faces.First(f => f.Name == face).Sides)
            .Chunk(mesh.NodesPerSide)
            .Aggregate(default(Vector3d), (sum, nodes) => sum + CurvedFacet.Of(mesh.Points, nodes).Flat.AreaVector);

    /// <summary>Without friction, holds the directions across the contact that nothing holds or pushes, the spin about its normal, and a ball's roll.</summary>
    private void HoldSideways(string face, Vector3d home, int axis, List<string> warnings)
    {
        int group = GroupOf(face);
        if (plan.Model.Contacts.Any(c => c.Friction > 0 && (GroupOf(c.Main) == group || GroupOf(c.Secondary) == group)))
            return;
        int[] NodesOf(string name) => [.. mesh.Facets(mesh.Faces.First(f => f.Name == name).Sides).Distinct()];
        int[] nodes = NodesOf(Grip(group, home));
        Vector3d centre = Bounds.Of(nodes.Select(node => mesh.Points[node])).Centre;
        int middle = nodes.MinBy(node => (mesh.Points[node] - centre).Across(home).Length + mesh.Points[node].Dot(home));
        int[] held = plan[face].Footprint.IsFlat ? [middle] : [middle, NodesOf(face).MaxBy(node => mesh.Points[node].Dot(home))];
        bool oblique = Math.Abs(home[axis]) < 0.999;
        for (int s = 0; s < steps.Count; s++)
        {
            Vector3d force = steps[s]
                .Pressures.Where(p => GroupOf(p.Key) == group)
                .Aggregate(default(Vector3d), (sum, p) => sum - p.Value * AreaVector(p.Key));
            int[] free =
            [
                .. Enumerable
                    .Range(0, 3)
                    .Where(a => a != axis && !IsHeld(steps[s], group, a) && Math.Abs(force.Across(home)[a]) <= 0.01 * force.Length),
            ];
            List<Constraint> holds = [.. free.SelectMany(a => held.Select(node => new Constraint(null, node, a, 0)))];
            if (free.Length == 2)
                holds.Add(new Constraint(null, nodes.MaxBy(node => Math.Abs(mesh.Points[node][free[0]] - centre[free[0]])), free[1], 0));
            steps[s] = steps[s] with { Constraints = [.. steps[s].Constraints, .. holds] };
            if (s == 0 && oblique && free.Length > 0)
                warnings.Add(
                    $"Without friction, {plan.Parts[group].Body.Name} is guided along {"xyz"[axis]}, which is not quite its contact's normal. Hold it yourself if that matters."
                );
        }
    }
}

using MathNet.Numerics.LinearAlgebra;

namespace SchaMeshing;

/// <summary>Puts checked steps onto the nodes of a mesh, with the seating steps, pins and springs that keep every body from being free.</summary>
internal sealed class StepBuilder
{
    /// <summary>A spring's stiffness, against the softest modulus times its piece's radius; and against its own, which rounding must not drown it in.</summary>
    private const double SpringPerSoftest = 1e-8;
    private const double SpringPerOwn = 1e-12;

    private readonly RestraintCheck check;
    private readonly RigidModel model;
    private readonly PositionedMesh positioned;
    private readonly NodeRules rules;
    private readonly Pins pins;
    private readonly LoadCase loads;
    private readonly List<(Pin Pin, double Stiffness)> springs = [];
    private readonly List<AnalysisStep> steps = [];
    private readonly List<Diagnostic> diagnostics = [];

    /// <summary><paramref name="loads"/> has all but the steps.</summary>
    private StepBuilder(RestraintCheck check, PositionedMesh positioned, IReadOnlyList<MeshedPart> parts, NodeRules rules, LoadCase loads)
    {
        this.check = check;
        model = check.Model;
        this.positioned = positioned;
        this.rules = rules;
        this.loads = loads;
        HashSet<int> tied = [.. loads.Ties.SelectMany(tie => Mesh.Face(tie.Follower).Nodes)];
        IEnumerable<MeshFace> named = Described.Faces.Select(face => Mesh.Face(face.Name));
        pins = new Pins(model.Pieces, positioned, parts, node => rules.Binds(node) || tied.Contains(node), named);
    }

    private JoinedMesh Mesh => positioned.Mesh;

    private Model Described => model.Smooth.Plan.Model;

    /// <summary>The load case with its steps.</summary>
    public static LoadCase Complete(
        LoadCase loads,
        RestraintCheck check,
        PositionedMesh positioned,
        IReadOnlyList<MeshedPart> parts,
        NodeRules rules
    )
    {
        var builder = new StepBuilder(check, positioned, parts, rules, loads);
        builder.Build();
        return loads with
        {
            Steps = builder.steps,
            Springs = [.. builder.springs.Select(spring => new GroundSpring(spring.Pin.Freedom, spring.Stiffness))],
            Diagnostics = [.. loads.Diagnostics, .. builder.diagnostics],
        };
    }

    private void Build()
    {
        bool isPlastic = loads.Sections.Any(section => section.Material.HardeningCurve.Count > 0);
        bool IsLarge(int index) => check.Steps.Take(index + 1).Any(step => step.Step.Step.LargeDeformation);
        int[] increments = [.. check.Steps.Select((step, index) => Increments.For(step, model, isPlastic, IsLarge(index), GapOf))];
        Seating[] seatings = [.. check.Steps.Zip(increments, SeatingFor)];
        AddSprings(seatings);

        StepLoads? before = null;
        bool isAtRest = model.Contacts.All(contact => !GapOf(contact).Overlaps);
        foreach ((int index, StepRestraint step) in check.Steps.Index())
        {
            bool isLarge = IsLarge(index);
            isAtRest &= step.Step.IsIdle;
            if (seatings[index].IsNeeded)
                steps.Add(SeatingStep(seatings[index], step, before) with { IsLargeDeformation = isLarge });
            steps.Add(
                WorkingStep(step) with
                {
                    Increments = isAtRest ? 1 : increments[index],
                    IsAtRest = isAtRest,
                    IsLargeDeformation = isLarge,
                }
            );
            if (!isLarge)
                diagnostics.AddRange(Interactions.StrainWarnings(step));
            NoteTipping(step);
            before = step.Step;
        }

        // The points of one increment's end are first interpolated two increments later.
        if (increments.Sum(count => (long)count) > 2 && Described.Mesh.Order == 2)
            diagnostics.AddRange(StallWarnings(check.Steps[0], increments[0]));
    }

    private int IndexOf(RigidContact contact) => Described.Contacts.Index().First(entry => entry.Item == contact.Contact).Index;

    private ContactGap GapOf(RigidContact contact) => positioned.Contacts[IndexOf(contact)];

    private Interaction InteractionOf(RigidContact contact) =>
        loads.Interactions.First(interaction => interaction.Name == contact.Contact.Name);

    private Seating SeatingFor(StepRestraint step, int increments)
    {
        double Indentation(RigidContact contact, double force)
        {
            var depth = new SeatDepth(positioned.Bearings[IndexOf(contact)], force);
            double byPenalty = depth.ByPenalty(InteractionOf(contact));
            if (step.IsFirst && NestedFaces.AreDelicate(contact, GapOf(contact)))
                return Math.Min(byPenalty, NestedFaces.SeatOf(GapOf(contact)));
            if (GapOf(contact).IsClosedAllOver || !BodiesGiveWhileSeated(contact))
                return byPenalty;
            return Math.Max(
                byPenalty,
                depth.ByElasticity(contact.Compliance, Interactions.ContactModulus(contact.Contact, model.Smooth), increments)
            );
        }
        return new Seating(model, step, Indentation);
    }

    /// <summary>They do not if they are held at the contact itself: a ball that has one face, or a layer between two contacts.</summary>
    private bool BodiesGiveWhileSeated(RigidContact contact)
    {
        ContactGap gap = GapOf(contact);
        bool IsAtContact(int node) => positioned.GapAtNode[node] < gap.Least + gap.EdgeLength;
        bool IsHeldElsewhere(string face, Vector3d towardsOther) =>
            pins.PieceOf(Mesh.Face(face)) is { } piece
            && BackOf(piece, towardsOther) is { } back
            && !Mesh.Face(back).Nodes.Any(IsAtContact);

        Vector3d normal = gap.Normal;
        bool isAlone = model.Contacts.Count(other => other.Pieces.Intersect(contact.Pieces).Any()) == 1;
        return isAlone
            && normal != default
            && IsHeldElsewhere(contact.Contact.Secondary, normal)
            && IsHeldElsewhere(contact.Contact.Main, -normal);
    }

    private IEnumerable<Diagnostic> StallWarnings(StepRestraint step, int increments) =>
        step
            .End.Pressed.Where(contact => NestedFaces.AreDelicate(contact, GapOf(contact)))
            .SelectMany(contact => NestedFaces.StallWarnings(contact, step, increments, InteractionOf(contact), GapOf(contact)));

    /// <summary>
    /// A motion that only a contact resists is free while that is open. A pin would fight the contact when it closes, so such a
    /// piece gets springs, whose anchors follow it.
    /// </summary>
    private void AddSprings(Seating[] seatings)
    {
        double softest = loads.Sections.Min(section => section.Material.Young);
        Motions[] loose =
        [
            .. check.Steps.Zip(seatings, (step, seating) => step.Restrainable.FreeOf(model.ResistanceOf(seating.Bearing, step.Sticks))),
        ];
        foreach ((int index, Piece piece) in model.Pieces.All.Index())
        {
            string[] when = [.. check.Steps.Where((_, i) => loose[i].Moves(index)).Select(step => step.Step.Step.Name)];
            if (when.Length == 0)
                continue;
            double own = piece.Solids.Max(solid =>
                loads.Sections.First(section => section.Body == Described.Bodies[solid.Part].Name).Material.Young
            );
            double stiffness = Math.Max(SpringPerSoftest * softest, SpringPerOwn * own) * piece.Radius;
            springs.AddRange(pins.Against(Motions.OfPiece(model.Pieces.Dimension, index)).Select(pin => (pin, stiffness)));
            diagnostics.Add(
                Diagnostic.Note(
                    DiagnosticCode.Stabilised,
                    $"In {MotionNames.Steps(when)}, {piece.Name} is held only by a contact that does not bear all through. "
                        + $"Six springs of stiffness {stiffness:G2} keep it from drifting."
                )
            );
        }
    }

    private AnalysisStep WorkingStep(StepRestraint restraint)
    {
        StepLoads step = restraint.Step;
        return NewStep(step.Step.Name, step.Holds, restraint.Unheld, step, restraint.End.Position, step.Key) with
        {
            HeldFaces = [.. step.Holds.Select(hold => hold.Face).Distinct()],
            ObliqueFaces = [.. step.Holds.Where(hold => hold.Axis is null).Select(hold => hold.Face)],
            LoadedFaces = [.. step.Pressures.Select(pressure => pressure.Face).Union(step.Forces.Select(force => force.Face))],
        };
    }

    /// <summary>The loads stay as they were, and the holds too; before the first step, its own holds are at zero.</summary>
    private AnalysisStep SeatingStep(Seating seating, StepRestraint step, StepLoads? before)
    {
        IEnumerable<Hold> earlier = before?.Holds ?? step.Step.Holds.Select(hold => hold with { Value = 0 });
        List<Hold> holds = seating.Holds(earlier, BackOf);

        // A face that the model does not name has no smooth shape, so what its hold stops is found from its nodes.
        Matrix<double> resistance = model.ResistanceOf(step.Start.Pressed.Intersect(step.BearingThroughout), step.Sticks);
        ILookup<bool, Hold> byName = holds.ToLookup(hold => Described.Faces.Any(face => face.Name == hold.Face));
        foreach (Hold hold in byName[false])
            AddResistance(resistance, hold);
        Motions free = model.Under([.. byName[true]], seating.Position).Free.FreeOf(resistance);

        string name = before is null ? Seating.FirstStepName : $"seat_before_{step.Step.Step.Name}";
        while (Described.Steps.Any(own => own.Name.Equals(name, StringComparison.OrdinalIgnoreCase)))
            name += "_";
        return NewStep(name, holds, free, before, seating.Position, step.Step.Key) with { IsSeating = true };
    }

    private void AddResistance(Matrix<double> resistance, Hold hold)
    {
        MeshFace face = Mesh.Face(hold.Face);
        int piece = pins.PieceOf(face)!.Value;
        foreach (int node in face.Nodes)
            model
                .Pieces.Row(piece, Mesh.Points[node] - positioned.Shifts[face.Part], hold.Direction)
                .AddTo(resistance, 1e8 / face.Nodes.Count);
    }

    /// <summary>The face of a piece that looks most away from where it is going.</summary>
    private string? BackOf(int piece, Vector3d direction)
    {
        double Facing(MeshFace face) => face.CurvedFacets(Mesh.Points).Sum(facet => facet.Flat.AreaVector.Dot(direction));
        return Mesh.Faces.Where(face => pins.PieceOf(face) == piece).MinBy(Facing)?.Name;
    }

    private AnalysisStep NewStep(string name, IEnumerable<Hold> holds, Motions free, StepLoads? loaded, Vector<double> position, string key)
    {
        List<Constraint> constraints = rules.ConstraintsOf(holds, key);
        constraints.AddRange(pins.Against(free).Select(pin => pin.At(position)));

        var forces = new SortedDictionary<Freedom, double>(
            Comparer<Freedom>.Create((a, b) => (a.Node, a.Axis).CompareTo((b.Node, b.Axis)))
        );
        void AddForce(Freedom at, double value) => forces[at] = forces.GetValueOrDefault(at) + value;
        foreach (FaceForce force in loaded?.Forces ?? [])
        {
            foreach ((int node, double share) in SharesOfArea(Mesh.Face(force.Face)))
            {
                foreach (int axis in Enumerable.Range(0, 3).Where(axis => force.Value[axis] != 0))
                    AddForce(new Freedom(node, axis), share * force.Value[axis]);
            }
        }
        foreach ((Pin pin, double stiffness) in springs)
            AddForce(pin.Freedom, stiffness * pin.At(position).Value);

        IEnumerable<FacePressure> pressures = (loaded?.Pressures ?? []).Select(pressure =>
            pressure with
            {
                Value = pressure.Value * Mesh.Face(pressure.Face).PressureFactor,
            }
        );
        return new AnalysisStep(name, [.. constraints], [.. pressures], forces.Where(force => force.Value != 0).ToDictionary());
    }

    /// <summary>The nodal forces of an even traction whose total is 1: each shape function's integral, over the area.</summary>
    private Dictionary<int, double> SharesOfArea(MeshFace face)
    {
        var areas = new Dictionary<int, double>();
        foreach ((int index, CurvedFacet facet) in face.CurvedFacets(Mesh.Points).Index())
        {
            foreach ((Vector3d at, double weight) in CurvedFacet.Rule)
            {
                foreach ((int node, double shape) in face.Facets.NodesOf(index).Zip(face.Facets.Type.ShapeFunctions(at)))
                    areas[node] = areas.GetValueOrDefault(node) + weight * shape * facet.AreaVector(at).Length;
            }
        }

        // The corners of flat quadratic facets take nothing but rounding.
        double total = areas.Values.Sum();
        return areas.Where(area => Math.Abs(area.Value) > 1e-12 * total).ToDictionary(area => area.Key, area => area.Value / total);
    }

    /// <summary>A block that is dragged by its top tips forwards, unlike one in a shear box.</summary>
    private void NoteTipping(StepRestraint step)
    {
        foreach (
            RigidContact contact in step.End.Pressed.Where(contact => contact.Patch.Kind == PatchKind.Flat && contact.Contact.Friction > 0)
        )
        {
            bool slides = contact.SlipIn(step.End.Position - step.Start.Position) > 1e-3 * GapOf(contact).EdgeLength;
            foreach (
                int piece in contact.Pieces.Where(piece =>
                    slides && Enumerable.Range(6 * piece + 3, 3).Sum(step.Closing.ShareOfEntry) > 0.1
                )
            )
            {
                bool isDragged = step.Step.Holds.Any(hold => model.RowsOf(hold)[0].Entries[0] / 6 == piece);
                if (isDragged)
                    diagnostics.Add(
                        Diagnostic.Note(
                            DiagnosticCode.WeakRestraint,
                            $"In step {step.Step.Step.Name}, {model.Pieces.All[piece].Name} is free to tip as it slides. {Option.Platen.Is("true")} on its moved face would keep it level."
                        )
                    );
            }
        }
    }
}

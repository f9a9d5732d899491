namespace SchaMeshing.Tests;

/// <summary>Invariants of the loads, before any solver's dialect.</summary>
public class LoadStageTests
{
    private static readonly string[] FaceNames = ["a", "b", "c"];

    private static Dictionary<string, T> On<T>(string face, T value) => new() { [face] = value };

    /// <summary>Blocks on each other, with gaps of 0.1, the lowest fixed and the highest pressed.</summary>
    private static VolumeMesh Stack(int count, double friction)
    {
        int[] levels = [.. Enumerable.Range(0, count)];
        var model = new Model
        {
            Bodies =
            [
                .. levels.Select(i => new Body($"block{i}", Donor.Box(2, 2, 1))
                {
                    Material = new(1000, 0.3),
                    Translate = new(0, 0, 1.1 * i),
                }),
            ],
            Faces =
            [
                .. levels.SelectMany(i =>
                    new Face[] { new($"bottom{i}", $"block{i}", new("z=min")), new($"top{i}", $"block{i}", new("z=max")) }
                ),
            ],
            Contacts = [.. levels.Skip(1).Select(i => new Contact($"joint{i}", $"bottom{i}", $"top{i - 1}") { Friction = friction })],
            Steps = [new("press") { Fix = ["bottom0"], Pressure = On($"top{count - 1}", 1.0) }],
            Mesh = new() { Size = 1, MaxSize = 1 },
        };
        return Mesher.Mesh(model);
    }

    private static LoadStep RandomStep(Random random, int number)
    {
        double? Component() => random.Next(3) == 0 ? null : random.Next(1, 9);
        string face = FaceNames[random.Next(FaceNames.Length)];
        var step = new LoadStep($"s{number}");
        return random.Next(3) switch
        {
            0 => step with { Fix = [face] },
            1 => step with { Move = On(face, new Displacement(Component(), Component(), 1)) },
            _ => step with { Pressure = On(face, (double)random.Next(1, 9)) },
        };
    }

    [Test]
    public void A_step_states_what_it_was_given_holds_nothing_twice_and_leaves_other_faces_alone([Range(1, 20)] int seed)
    {
        var random = new Random(seed);
        LoadStep[] given = [.. Enumerable.Range(0, 8).Select(number => RandomStep(random, number))];
        AnalysisStep[] history = LoadHistory.Of(given, hasFriction: false);
        for (int i = 0; i < given.Length; i++)
        {
            FaceConstraint[] held = [.. history[i].Constraints.Cast<FaceConstraint>()];
            Assert.That(held.Select(constraint => (constraint.Face, constraint.Axis)), Is.Unique);
            Assert.That(held.Select(constraint => constraint.Face).Distinct(), Is.EquivalentTo(history[i].ReactionFaces));
            Assert.That(
                held,
                Is.SupersetOf(given[i].Fix.SelectMany(face => Enumerable.Range(0, 3).Select(axis => new FaceConstraint(face, axis, 0))))
            );
            Assert.That(held, Is.SupersetOf(given[i].Move.Keys.Select(face => new FaceConstraint(face, 2, 1))));
            Assert.That(
                history[i].Pressures,
                Is.SupersetOf(given[i].Pressure.Select(pressure => new FacePressure(pressure.Key, pressure.Value)))
            );

            string touched = given[i].Fix.Concat(given[i].Move.Keys).Concat(given[i].Pressure.Keys).Single();
            object[] OnOthers(AnalysisStep step) =>
                [
                    .. step.Constraints.Cast<FaceConstraint>().Where(constraint => constraint.Face != touched),
                    .. step.Pressures.Where(pressure => pressure.Face != touched),
                ];
            Assert.That(OnOthers(history[i]), Is.EquivalentTo(i == 0 ? [] : OnOthers(history[i - 1])));
        }
    }

    [Test]
    public void Seating_closes_each_gap_of_a_stack_and_presses_only_a_little()
    {
        AnalysisStep seating = Stack(3, friction: 0.2).Loads.Steps[0];
        double Travel(string face) =>
            -seating.Constraints.OfType<FaceConstraint>().Single(held => held.Face == face && held.Axis == 2).Value;

        Assert.That((seating.Name, seating.Pressures.Length), Is.EqualTo((Seating.StepName, 0)));
        Assert.That(new[] { Travel("top1") - Travel("bottom0"), Travel("top2") - Travel("top1") }, Is.All.InRange(0.1 + 1e-9, 0.11));
    }

    [Test]
    public void Pins_hold_just_the_three_motions_that_a_frictionless_contact_leaves_free()
    {
        VolumeMesh mesh = Stack(2, friction: 0);
        NodeConstraint[] pins = [.. mesh.Loads.Steps[^1].Constraints.OfType<NodeConstraint>()];

        // What a pin feels of a slide along x, one along y, and a spin about z.
        Vector3d Row(NodeConstraint pin) => pin.Axis == 0 ? new(1, 0, -mesh.Nodes[pin.Node].Y) : new(0, 1, mesh.Nodes[pin.Node].X);
        Assert.That(pins.Select(pin => pin.Axis), Has.Exactly(3).Items.And.All.LessThan(2));
        Assert.That(Math.Abs(Row(pins[0]).Cross(Row(pins[1])).Dot(Row(pins[2]))), Is.GreaterThan(0.5));
        Assert.That(pins.Select(pin => mesh.Nodes[pin.Node].Z), Is.All.GreaterThan(1.05));
        Assert.That(Stack(2, friction: 0.2).Loads.Steps[^1].Constraints.OfType<NodeConstraint>(), Is.Empty);
    }
}

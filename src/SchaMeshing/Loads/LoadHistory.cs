namespace SchaMeshing;

/// <summary>Works out what acts in each step, from what each one changes. It needs no mesh.</summary>
internal static class LoadHistory
{
    /// <summary>With friction the path matters, so a step is taken in several increments.</summary>
    private const int IncrementsWithFriction = 4;

    private static readonly Displacement Fixed = new(0, 0, 0);

    public static AnalysisStep[] Of(IEnumerable<LoadStep> steps, bool hasFriction)
    {
        var moves = new OrderedDictionary<string, Displacement>();
        var pressures = new OrderedDictionary<string, double>();
        var history = new List<AnalysisStep>();
        foreach (LoadStep step in steps)
        {
            Apply(step, moves, pressures);
            FaceConstraint[] constraints = [.. moves.SelectMany(move => ConstraintsOf(move.Key, move.Value))];
            IEnumerable<string> heldFaces = constraints.Select(constraint => constraint.Face).Distinct();
            history.Add(
                new AnalysisStep(
                    step.Name,
                    step.Increments ?? (hasFriction ? IncrementsWithFriction : 1),
                    [.. constraints],
                    [.. pressures.Select(pressure => new FacePressure(pressure.Key, pressure.Value))],
                    [.. heldFaces.OrderBy(face => moves[face] != Fixed)]
                )
            );
        }
        return [.. history];
    }

    private static void Apply(LoadStep step, OrderedDictionary<string, Displacement> moves, OrderedDictionary<string, double> pressures)
    {
        // A pressure takes the place of an earlier displacement of its face, which would leave it no effect.
        foreach ((string face, double pressure) in step.Pressure)
        {
            if (moves.TryGetValue(face, out Displacement earlier) && earlier is { X: not null, Y: not null, Z: not null })
                moves.Remove(face);
            pressures[face] = pressure;
        }
        foreach (string face in step.Fix)
            moves[face] = Fixed;
        foreach ((string face, Displacement move) in step.Move)
            moves[face] = move;
    }

    private static IEnumerable<FaceConstraint> ConstraintsOf(string face, Displacement move)
    {
        for (int axis = 0; axis < 3; axis++)
        {
            if (move[axis] is { } value)
                yield return new FaceConstraint(face, axis, value);
        }
    }
}

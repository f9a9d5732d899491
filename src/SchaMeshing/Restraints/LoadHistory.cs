namespace SchaMeshing;

/// <summary>What the history needs to know of a face's shape.</summary>
/// <param name="PressureAxes">The axes along which a pressure on it acts.</param>
/// <param name="PlaneNormal">Null if it is not flat. One that lies along an axis is exactly that axis.</param>
internal sealed record FaceDirections(int[] PressureAxes, Vector3d? PlaneNormal)
{
    /// <summary>A pressure acts along an axis if the RMS of the normal's component is above this.</summary>
    private const double NotableComponent = 0.1;

    /// <summary>Files give a plane's normal to about this many radians.</summary>
    private const double Rounding = 1e-5;

    public static FaceDirections Of(SmoothFace face)
    {
        double area = face.Elements.Sum(element => element.AreaVector.Length);
        double MeanSquare(int axis) =>
            face.Elements.Sum(element => element.AreaVector.Length * Math.Pow(element.Centre.Normal[axis], 2)) / area;
        int[] axes = [.. Enumerable.Range(0, 3).Where(axis => MeanSquare(axis) > NotableComponent * NotableComponent)];
        if (!face.IsFlat)
            return new FaceDirections(axes, null);
        Vector3d normal = face.PlaneNormal;
        double Rounded(int axis) => Math.Abs(normal[axis]) < Rounding ? 0 : normal[axis];
        normal = new Vector3d(Rounded(0), Rounded(1), Rounded(2)).Unit();
        int longest = Enumerable.Range(0, 3).MaxBy(axis => Math.Abs(normal[axis]));
        return new FaceDirections(axes, Math.Abs(normal[longest]) == 1 ? Vector3d.Axis(longest) : normal);
    }
}

/// <summary>
/// Works out what acts in each step, from what each one changes. On a face, a new load takes the place of an earlier hold or
/// load in the directions in which it acts, and a new hold that of an earlier load. A new move takes that of the whole last one.
/// </summary>
internal sealed class LoadHistory
{
    private static readonly Displacement Fixed = new(0, 0, 0);

    private readonly Func<string, FaceDirections> directionsOf;
    private readonly OrderedDictionary<string, FaceState> states = [];
    private readonly List<StepLoads> steps = [];
    private readonly List<Diagnostic> diagnostics = [];

    /// <exception cref="InputException">A face of symmetry is not flat.</exception>
    public LoadHistory(IEnumerable<LoadStep> described, Func<string, FaceDirections> directionsOf)
    {
        this.directionsOf = directionsOf;
        foreach (LoadStep step in described)
        {
            IEnumerable<string> faces = [.. step.Fix, .. step.Move.Keys, .. step.Symmetry, .. step.Pressure.Keys, .. step.Force.Keys];
            foreach (string face in faces.Distinct())
                states[face] = Apply(step, face, states.GetValueOrDefault(face));
            steps.Add(Current(step));
        }
    }

    public IReadOnlyList<StepLoads> Steps => steps;

    /// <summary>Of each hold and each load that a step lets go of.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics => diagnostics;

    private static int[] AxesOf(Displacement move) => [.. Enumerable.Range(0, 3).Where(axis => move[axis] is not null)];

    private static int[] AxesOf(Vector3d force) => [.. Enumerable.Range(0, 3).Where(axis => force[axis] != 0)];

    private static Displacement Without(Displacement move, int[] axes)
    {
        double? Kept(int axis) => axes.Contains(axis) ? null : move[axis];
        return new Displacement(Kept(0), Kept(1), Kept(2));
    }

    private static Vector3d Without(Vector3d force, int[] axes)
    {
        double Kept(int axis) => axes.Contains(axis) ? 0 : force[axis];
        return new Vector3d(Kept(0), Kept(1), Kept(2));
    }

    private static string Named(IEnumerable<int> axes) => string.Join(" and ", axes.Select(axis => "xyz"[axis]));

    private FaceState Apply(LoadStep step, string face, FaceState before)
    {
        FaceDirections directions = directionsOf(face);
        var given = new FaceState(
            step.Fix.Contains(face) ? Fixed : step.Move.GetValueOrDefault(face),
            step.Symmetry.Contains(face),
            step.Pressure.GetValueOrDefault(face),
            step.Force.GetValueOrDefault(face)
        );
        if (given.IsSymmetric && directions.PlaneNormal is null)
            throw Faults.At(
                $"step.{step.Name}.symmetry",
                DiagnosticCode.InvalidValue,
                $"{face} does not lie in one plane. Give each plane of symmetry a face of its own."
            );

        // The directions in which this step loads the face. A force of zero unloads it in all.
        bool hasMove = step.Fix.Contains(face) || step.Move.ContainsKey(face);
        bool hasPressure = step.Pressure.ContainsKey(face);
        bool hasForce = step.Force.ContainsKey(face);
        int[] forceAxes = hasForce && given.Force == default ? [0, 1, 2] : AxesOf(given.Force);
        int[] loaded = [.. forceAxes.Union(hasPressure ? directions.PressureAxes : [])];

        // The holds come first, since they decide which loads can act.
        bool loadsNormal = directions.PressureAxes.Intersect(loaded).Any();
        bool keepsSymmetry = before.IsSymmetric && !loadsNormal && !hasMove;
        var after = new FaceState(
            hasMove ? given.Move : Without(before.Move, loaded),
            given.IsSymmetric || keepsSymmetry,
            hasPressure ? given.Pressure : before.Pressure,
            hasForce ? given.Force : before.Force
        );
        if (given.IsSymmetric && !hasMove)
            after = after with { Move = Without(after.Move, directions.PressureAxes) };
        if (hasPressure && !hasForce)
            after = after with { Force = directions.PlaneNormal is { } normal ? after.Force.Across(normal) : Without(after.Force, loaded) };
        if (!hasPressure && directions.PressureAxes.All(forceAxes.Contains))
            after = after with { Pressure = 0 };
        after = WithoutIdleLoads(after, directions);

        Report(step, face, before, given, after, loaded);
        return after;
    }

    /// <summary>A load along a held direction would do nothing but falsify the reaction.</summary>
    private static FaceState WithoutIdleLoads(FaceState state, FaceDirections directions)
    {
        int[] held = AxesOf(state.Move);
        Vector3d force = Without(state.Force, held);
        if (state.IsSymmetric)
            force = force.Across(directions.PlaneNormal!.Value);
        bool holdsNormal = state.IsSymmetric || directions.PressureAxes.All(held.Contains);
        return state with { Force = force, Pressure = holdsNormal ? 0 : state.Pressure };
    }

    private void Report(LoadStep step, string face, FaceState before, FaceState given, FaceState after, int[] loaded)
    {
        void Note(Phrase text) => diagnostics.Add(Diagnostic.Note(DiagnosticCode.Released, $"Step {step.Name} {text}"));
        int[] HeldIn(FaceState state) => [.. AxesOf(state.Move).Union(state.IsSymmetric ? directionsOf(face).PressureAxes : [])];
        int[] released = [.. HeldIn(before).Except(HeldIn(after))];
        if (released.Intersect(loaded).Any())
            Note($"releases the hold of {face} along {Named(released.Intersect(loaded))}, where its load takes over.");
        if (released.Except(loaded).Any())
        {
            diagnostics.Add(
                Diagnostic.Warning(
                    DiagnosticCode.Released,
                    $"Step {step.Name} releases the hold of {face} along {Named(released.Except(loaded))}, "
                        + $"so the force that it carried is lost. "
                        + $"A move leaves free the directions that it does not name: name them again to keep them."
                )
            );
        }

        if (given.Pressure != 0 && after.Pressure == 0 || given.Force != default && after.Force != given.Force)
            diagnostics.Add(
                Diagnostic.Warning(
                    DiagnosticCode.OptionIgnored,
                    $"Step {step.Name} both holds and loads {face} in one direction. The hold wins, and that load is left out."
                )
            );
        if (before.Pressure != 0 && after.Pressure == 0 && !step.Pressure.ContainsKey(face))
            Note($"releases the pressure on {face}.");
        if (before.Force != after.Force && !step.Force.ContainsKey(face))
            Note($"releases the force on {face} along {Named(AxesOf(before.Force - after.Force))}.");
    }

    private StepLoads Current(LoadStep step)
    {
        var holds = new List<Hold>();
        foreach ((string face, FaceState state) in states.OrderBy(entry => entry.Value.Move != Fixed))
        {
            holds.AddRange(AxesOf(state.Move).Select(axis => new Hold(face, Vector3d.Axis(axis), state.Move[axis]!.Value)));
            if (state.IsSymmetric)
                holds.Add(new Hold(face, directionsOf(face).PlaneNormal!.Value, 0));
        }
        return new StepLoads(
            step,
            [.. holds.Distinct()],
            [.. states.Where(entry => entry.Value.Pressure != 0).Select(entry => new FacePressure(entry.Key, entry.Value.Pressure))],
            [.. states.Where(entry => entry.Value.Force != default).Select(entry => new FaceForce(entry.Key, entry.Value.Force))]
        );
    }

    private readonly record struct FaceState(Displacement Move, bool IsSymmetric, double Pressure, Vector3d Force);
}

namespace SchaMeshing.Reports;

/// <summary>What a step does to a face. <c>model.js</c> has a colour for each.</summary>
internal enum ActionKind
{
    Held,
    Symmetry,
    Moved,
    Loaded,
}

/// <summary>A hold or a load on a face, in words and as the direction of its marks.</summary>
/// <param name="Face">The name of the face.</param>
/// <param name="Kind">What it does.</param>
/// <param name="Text">Its label.</param>
/// <param name="Direction">That of its mark, given the outward normal there; null if it has no marks.</param>
internal sealed record FaceAction(string Face, ActionKind Kind, string Text, Func<Vector3d, Vector3d>? Direction)
{
    /// <summary>All that acts in a step, whether it is new or carried over.</summary>
    public static IEnumerable<FaceAction> AllIn(StepLoads step, Model model, LengthUnit unit)
    {
        var units = LoadUnits.For(unit);
        HashSet<string> mirrors =
        [
            .. model.Steps.TakeWhile(earlier => earlier != step.Step).Append(step.Step).SelectMany(each => each.Symmetry),
        ];
        foreach (IGrouping<string, Hold> holds in step.Holds.GroupBy(hold => hold.Face))
            yield return OfHolds(holds.Key, [.. holds], mirrors.Contains(holds.Key), unit);
        foreach ((string face, double pressure) in step.Pressures)
            yield return new(face, ActionKind.Loaded, Phrase.Of($"{pressure} {units.Pressure}"), normal => -Math.Sign(pressure) * normal);
        foreach ((string face, Vector3d force) in step.Forces)
            yield return new(face, ActionKind.Loaded, $"{force} {units.Force}", _ => force.Unit());
    }

    private static FaceAction OfHolds(string face, Hold[] holds, bool isMirror, LengthUnit model)
    {
        static string Along(Hold hold) => hold.Axis is { } axis ? "xyz"[axis..(axis + 1)] : "normal";

        Vector3d move = holds.Aggregate(default(Vector3d), (sum, hold) => sum + hold.Value * hold.Direction);
        if (move != default)
        {
            var unit = DisplayUnit.For(move.Length, model);
            IEnumerable<string> parts = holds.Select(hold => Phrase.Of($"{Along(hold)} {unit.Of(hold.Value)}"));
            return new(face, ActionKind.Moved, $"moved {string.Join(", ", parts)} {unit.Symbol}", _ => move.Unit());
        }
        if (isMirror && holds.Length == 1)
            return new(face, ActionKind.Symmetry, "symmetry", null);
        string text = holds.Count(hold => hold.Axis is not null) == 3 ? "fixed" : $"held in {string.Join(", ", holds.Select(Along))}";
        return new(face, ActionKind.Held, text, normal => -normal);
    }
}

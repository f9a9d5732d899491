namespace SchaMeshing;

/// <summary>A displacement from the start of the analysis. A direction that is null is left free.</summary>
/// <param name="X">Along x.</param>
/// <param name="Y">Along y.</param>
/// <param name="Z">Along z.</param>
public readonly record struct Displacement(double? X, double? Y, double? Z)
{
    internal bool HoldsAllDirections => X is not null && Y is not null && Z is not null;

    internal double? this[int axis] =>
        axis switch
        {
            0 => X,
            1 => Y,
            _ => Z,
        };
}

/// <summary>A static step. What earlier steps put on a face stays, until a later one gives that face something new.</summary>
/// <param name="Name">The name of the step.</param>
public sealed record LoadStep(string Name)
{
    /// <summary>The faces to hold still.</summary>
    public IReadOnlyList<string> Fix { get; init; } = [];

    /// <summary>The faces to move.</summary>
    public IReadOnlyDictionary<string, Displacement> Move { get; init; } = new Dictionary<string, Displacement>();

    /// <summary>The pressures on faces.</summary>
    public IReadOnlyDictionary<string, double> Pressure { get; init; } = new Dictionary<string, double>();

    /// <summary>The least number of increments; by default 1, or 4 with friction, where the path matters. The solver adds more if it must.</summary>
    [Option(ValueForm.Integer)]
    public int? Increments { get; init; }
}

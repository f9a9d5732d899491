namespace SchaMeshing;

/// <summary>A displacement from the start of the analysis. A direction that is null is left free.</summary>
/// <param name="X">Along x.</param>
/// <param name="Y">Along y.</param>
/// <param name="Z">Along z.</param>
public readonly record struct Displacement(double? X, double? Y, double? Z)
{
    internal double? this[int axis] =>
        axis switch
        {
            0 => X,
            1 => Y,
            _ => Z,
        };
}

/// <summary>A static step. What earlier steps put on a face stays, until a later one gives that face something new in that direction.</summary>
/// <param name="Name">The name of the step.</param>
public sealed record LoadStep(string Name)
{
    /// <summary>The faces to hold still.</summary>
    public IReadOnlyList<string> Fix { get; init; } = [];

    /// <summary>The faces to move.</summary>
    public IReadOnlyDictionary<string, Displacement> Move { get; init; } = new Dictionary<string, Displacement>();

    /// <summary>The pressures on faces.</summary>
    public IReadOnlyDictionary<string, double> Pressure { get; init; } = new Dictionary<string, double>();

    /// <summary>The total forces on faces, each spread evenly over its face.</summary>
    public IReadOnlyDictionary<string, Vector3d> Force { get; init; } = new Dictionary<string, Vector3d>();

    /// <summary>The plane faces, at any angle, that may not move along their normals.</summary>
    public IReadOnlyList<string> Symmetry { get; init; } = [];

    /// <summary>
    /// The least number of increments; by default as friction, plasticity and unloading need. Sliding may need more, and so may
    /// the solver.
    /// </summary>
    [Option(ValueForm.Integer)]
    public int? Increments { get; init; }

    /// <summary>Whether equilibrium is found in the deformed shape, in this step and all after it.</summary>
    [Option(ValueForm.Switch)]
    public bool LargeDeformation { get; init; }
}

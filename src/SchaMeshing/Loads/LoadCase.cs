namespace SchaMeshing;

/// <summary>A prescribed displacement along one axis, from the start of the analysis.</summary>
internal abstract record Constraint(int Axis, double Value)
{
    /// <summary>Whether the two hold the same nodes in the same direction, whatever their values.</summary>
    public bool HoldsTheSameAs(Constraint other) => this with { Value = other.Value } == other;
}

/// <summary>On every node of a named face.</summary>
internal sealed record FaceConstraint(string Face, int Axis, double Value) : Constraint(Axis, Value);

/// <summary>On one node, by its index.</summary>
internal sealed record NodeConstraint(int Node, int Axis, double Value) : Constraint(Axis, Value);

/// <summary>A pressure on a named face; positive where it pushes.</summary>
internal readonly record struct FacePressure(string Face, double Value);

/// <summary>A static step, with everything that acts in it, whether it is new or carried over.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Increments">How many to start with.</param>
/// <param name="Constraints">All displacements.</param>
/// <param name="Pressures">All pressures.</param>
/// <param name="ReactionFaces">The faces whose reactions are printed: the fixed ones, then the moved ones. None in a seating step.</param>
internal sealed record AnalysisStep(string Name, int Increments, Constraint[] Constraints, FacePressure[] Pressures, string[] ReactionFaces)
{
    /// <summary>Whether it lets go of something that the step before held.</summary>
    public bool Releases(AnalysisStep before) => before.Constraints.Any(held => !Constraints.Any(held.HoldsTheSameAs));
}

/// <summary>A contact pair, with its defaults worked out.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Main">The face that may not be entered.</param>
/// <param name="Secondary">The other.</param>
/// <param name="Friction">Coulomb's coefficient.</param>
/// <param name="Penalty">The pressure per unit of overlap.</param>
internal sealed record Interaction(string Name, string Main, string Secondary, double Friction, double Penalty);

/// <summary>All that acts on a mesh, in no solver's dialect.</summary>
/// <param name="Interactions">The contact pairs.</param>
/// <param name="Steps">The steps, in order.</param>
/// <param name="Warnings">Of bodies that are held less well than they should be.</param>
internal sealed record LoadCase(
    IReadOnlyList<Interaction> Interactions,
    IReadOnlyList<AnalysisStep> Steps,
    IReadOnlyList<Diagnostic> Warnings
);

namespace SchaMeshing;

/// <summary>A prescribed displacement of a face in one direction, from the start of the analysis.</summary>
/// <param name="Face">The face.</param>
/// <param name="Direction">An axis, or the unit normal of an oblique plane of symmetry.</param>
/// <param name="Value">The displacement.</param>
internal readonly record struct Hold(string Face, Vector3d Direction, double Value)
{
    /// <summary>Null for an oblique direction.</summary>
    public int? Axis
    {
        get
        {
            int axis = Array.IndexOf([Vector3d.UnitX, Vector3d.UnitY, Vector3d.UnitZ], Direction);
            return axis < 0 ? null : axis;
        }
    }
}

/// <summary>A pressure on a named face; positive where it pushes.</summary>
internal readonly record struct FacePressure(string Face, double Value);

/// <summary>A total force, spread evenly over a named face.</summary>
internal readonly record struct FaceForce(string Face, Vector3d Value);

/// <summary>Everything that acts on the faces in one step, whether it is new or carried over.</summary>
/// <param name="Step">As it was described.</param>
/// <param name="Holds">All displacements: those of fixed faces first.</param>
/// <param name="Pressures">All pressures.</param>
/// <param name="Forces">All forces.</param>
internal sealed record StepLoads(LoadStep Step, Hold[] Holds, FacePressure[] Pressures, FaceForce[] Forces)
{
    public bool HasLoads => Pressures.Length + Forces.Length > 0;

    /// <summary>Whether it has no load, and moves nothing.</summary>
    public bool IsIdle => !HasLoads && Holds.All(hold => hold.Value == 0);

    public string Key => $"step.{Step.Name}";
}

namespace Cake.SchaMeshing;

/// <summary>A force or a displacement, in the model's axes.</summary>
/// <param name="X">Along x.</param>
/// <param name="Y">Along y.</param>
/// <param name="Z">Along z.</param>
public sealed record SchaVector(double X, double Y, double Z);

/// <summary>A contact at the end of an increment.</summary>
/// <param name="Force">Along its normal; positive in compression.</param>
/// <param name="Shear">Across it.</param>
/// <param name="Area">The true area of contact.</param>
/// <param name="MeanGap">Null if the faces are nowhere opposite.</param>
/// <param name="PeakPressure">The greatest at any node.</param>
/// <param name="Stiffness">The force gained for each unit by which the mean gap closes; null where either stands still.</param>
/// <param name="NominalArea">The most that can touch.</param>
/// <param name="IsResolved">Whether its spots are wide enough for the mesh.</param>
public sealed record SchaContactResult(
    double Force,
    double Shear,
    double Area,
    double? MeanGap,
    double PeakPressure,
    double? Stiffness,
    double NominalArea,
    bool IsResolved
);

/// <summary>A face that is held, moved or loaded, at the end of an increment.</summary>
/// <param name="Force">The total on it.</param>
/// <param name="Displacement">The mean over its area.</param>
public sealed record SchaFaceResult(SchaVector Force, SchaVector Displacement);

/// <summary>One row of <c>JOB.results.csv</c>.</summary>
/// <param name="Step">The name of its step.</param>
/// <param name="Increment">Its number in that step, from 1.</param>
/// <param name="Time">The solver's total time.</param>
/// <param name="Contacts">By name.</param>
/// <param name="Faces">By name.</param>
public sealed record SchaIncrement(
    string Step,
    int Increment,
    double Time,
    IReadOnlyDictionary<string, SchaContactResult> Contacts,
    IReadOnlyDictionary<string, SchaFaceResult> Faces
);

/// <summary>What CalculiX found for one deck.</summary>
/// <param name="Status">solved, stopped or failed.</param>
/// <param name="Message">Where and why it stopped, unless it is solved.</param>
/// <param name="Increments">Those that converged.</param>
/// <param name="Warnings">What to know before trusting it.</param>
/// <param name="Files">The paths of its table and its series.</param>
public sealed record SchaSolution(
    string Status,
    string? Message,
    IReadOnlyList<SchaIncrement> Increments,
    IReadOnlyList<string> Warnings,
    IReadOnlyList<string> Files
)
{
    /// <summary>The end of the last step; null unless it is solved.</summary>
    public SchaIncrement? Final => Status == "solved" && Increments.Count > 0 ? Increments[^1] : null;
}

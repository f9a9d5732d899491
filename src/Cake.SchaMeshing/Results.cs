using System.Text.Json.Serialization;

namespace Cake.SchaMeshing;

/// <summary>What a coefficient file holds.</summary>
/// <param name="MaxIndex">The highest index.</param>
/// <param name="Radius">The radius of the patch.</param>
/// <param name="Sq">The RMS height.</param>
/// <param name="Sdq">The RMS slope.</param>
/// <param name="Wavelengths">The shortest and the longest wavelength.</param>
public record SchaCoefficients(int MaxIndex, double Radius, double Sq, double Sdq, IReadOnlyList<double> Wavelengths);

/// <summary>What was found in a scan.</summary>
/// <param name="MaxIndex">The highest index.</param>
/// <param name="Radius">The radius of the patch.</param>
/// <param name="Sq">The RMS height.</param>
/// <param name="Sdq">The RMS slope.</param>
/// <param name="Wavelengths">The shortest and the longest wavelength.</param>
/// <param name="Rmse">The RMS distance of the scan from the fit.</param>
/// <param name="Hurst">The Hurst exponent, if there is one.</param>
/// <param name="HurstInterval">Its 95% interval.</param>
/// <param name="Warnings">What to know before trusting it.</param>
public sealed record SchaAnalysis(
    int MaxIndex,
    double Radius,
    double Sq,
    double Sdq,
    IReadOnlyList<double> Wavelengths,
    double Rmse,
    double? Hurst,
    IReadOnlyList<double>? HurstInterval,
    IReadOnlyList<string> Warnings
) : SchaCoefficients(MaxIndex, Radius, Sq, Sdq, Wavelengths)
{
    /// <summary>The figures of ISO 25178-2; null for a line profile.</summary>
    [JsonPropertyName("iso_25178")]
    public SchaArealTexture? Iso25178 { get; init; }

    /// <summary>Z2 and JRC by direction; null for a line profile.</summary>
    public SchaRock? Rock { get; init; }

    /// <summary>The figures of a line profile. It is not fitted, so all else but the warnings is then 0 or null.</summary>
    public SchaProfile? Profile { get; init; }
}

/// <summary>The roughness of a named face.</summary>
/// <param name="Sq">The RMS height.</param>
/// <param name="Sdq">The RMS slope.</param>
/// <param name="Deviation">The RMS distance of the mesh from the exact surface, over the RMS height.</param>
public sealed record SchaFace(double Sq, double Sdq, double Deviation)
{
    /// <summary>The mean distance from the mean height.</summary>
    public double Sa { get; init; }

    /// <summary>From the deepest pit to the highest peak.</summary>
    public double Sz { get; init; }

    /// <summary>Ssk.</summary>
    public double Skewness { get; init; }

    /// <summary>Sku.</summary>
    public double Kurtosis { get; init; }

    /// <summary>The RMS slope along the patch's y over that along its x.</summary>
    public double Anisotropy { get; init; }

    /// <summary>The mean height above the smooth face.</summary>
    public double Mean { get; init; }
}

/// <summary>A mesh that was written.</summary>
/// <param name="Nodes">The number of nodes.</param>
/// <param name="Elements">The number of elements.</param>
/// <param name="Faces">Its faces by name.</param>
/// <param name="Files">The full paths of its files.</param>
/// <param name="Warnings">What to know before trusting it.</param>
public record SchaMesh(
    int Nodes,
    int Elements,
    IReadOnlyDictionary<string, SchaFace> Faces,
    IReadOnlyList<string> Files,
    IReadOnlyList<string> Warnings
)
{
    /// <summary>How many elements have a mean ratio under 0.1; null where they were not counted.</summary>
    public int? PoorElements { get; init; }
}

/// <summary>A member of a family.</summary>
/// <param name="Name">Its folder.</param>
/// <param name="Parameters">Its swept values, by key.</param>
/// <param name="Status">done, failed, pending, or changed if a file of it was changed by hand.</param>
/// <param name="Built">Whether this run built it, and did not just find it.</param>
/// <param name="Error">Why it failed.</param>
/// <param name="Nodes">The number of nodes.</param>
/// <param name="Elements">The number of elements.</param>
/// <param name="Faces">Its rough faces by name.</param>
/// <param name="Files">The full paths of its files.</param>
/// <param name="Warnings">What to know before trusting it.</param>
public sealed record SchaMember(
    string Name,
    IReadOnlyDictionary<string, string> Parameters,
    string Status,
    bool Built,
    string? Error,
    int Nodes,
    int Elements,
    IReadOnlyDictionary<string, SchaFace> Faces,
    IReadOnlyList<string> Files,
    IReadOnlyList<string> Warnings
) : SchaMesh(Nodes, Elements, Faces, Files, Warnings)
{
    /// <summary>The cells of its row in a sweep's table that are no job keys, by heading.</summary>
    public IReadOnlyDictionary<string, string> Remarks { get; init; } = new Dictionary<string, string>();

    /// <summary>The results of its deck; null if it has not been solved.</summary>
    public SchaSolution? Solution { get; init; }
}

/// <summary>What a job made or found.</summary>
/// <param name="Members">Its members; one, for a job without a sweep.</param>
/// <param name="Table">The path of family.csv, if it has a sweep.</param>
public sealed record SchaFamily(IReadOnlyList<SchaMember> Members, string? Table);

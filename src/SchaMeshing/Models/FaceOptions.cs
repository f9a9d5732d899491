namespace SchaMeshing;

/// <summary>The faces to roughen or refine, and how. Lengths are in the model's unit.</summary>
/// <param name="Select">A selector, such as <c>z=max</c> or <c>type=cylinder and largest</c>.</param>
public sealed record FaceOptions(
    [property: Option(
        ValueForm.Text,
        "SELECTOR",
        "id=7, body=2, z=max, normal=+z, near=X,Y,Z, type=cylinder, name=TEXT, largest or all, joined by and, or, not.",
        Key = "face",
        JobKey = "select",
        IsRequiredKey = true
    )]
        string Select
)
{
    /// <summary>The roughness; without one the faces stay smooth.</summary>
    public Roughness? Roughness { get; init; }

    /// <summary>Confines the roughness and the fine mesh to part of the faces.</summary>
    [Option(ValueForm.Region, "REGION", "ball=X,Y,Z,R or box=X0,Y0,Z0,X1,Y1,Z1: roughness and the fine mesh only there.")]
    public Region? Region { get; init; }

    /// <summary>The edge length on these faces; by default <see cref="MeshOptions.Size"/>.</summary>
    [Option(ValueForm.Length)]
    public double? Size { get; init; }

    /// <summary>The gain in edge length per unit of distance from these faces; by default <see cref="MeshOptions.Growth"/>.</summary>
    [Option(ValueForm.Number)]
    public double? Growth { get; init; }

    /// <summary>How far below these faces their edge length holds; by default <see cref="MeshOptions.Depth"/>.</summary>
    [Option(ValueForm.Length)]
    public double? Depth { get; init; }
}

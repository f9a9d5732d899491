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
    /// <summary>
    /// What the selector must pick, or the request is refused: an area such as <c>area=64+-2%</c> (within 1% by default), a number of
    /// faces such as <c>count=1</c>, or both with a comma.
    /// </summary>
    [Option(ValueForm.Text, "WHAT", "Refuse the selection unless it is this: area=64, area=64+-5% or count=1.")]
    public string? Expect { get; init; }

    /// <summary>Whether a cylinder, cone, sphere or torus of a mesh donor keeps its facets, and is not meshed on its fitted shape.</summary>
    [Option(ValueForm.Switch, help: "Mesh a selected cylinder, cone, sphere or torus of an STL on its facets, not on its true shape.")]
    public bool KeepFacets { get; init; }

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

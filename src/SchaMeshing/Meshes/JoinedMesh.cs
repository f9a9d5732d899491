namespace SchaMeshing;

/// <summary>The nodes, elements and named sets of all parts in one numbering. It knows nothing of contact or loads.</summary>
/// <param name="Points">The nodes.</param>
/// <param name="Heights">The roughness height at each; zero off the rough faces.</param>
/// <param name="NodesOfPart">The nodes of each part. A bonded node counts to the first that has it.</param>
/// <param name="Bodies">The element sets.</param>
/// <param name="Faces">The side and node sets.</param>
internal sealed record JoinedMesh(
    Vector3d[] Points,
    double[] Heights,
    IReadOnlyList<Range> NodesOfPart,
    IReadOnlyList<MeshBody> Bodies,
    IReadOnlyList<MeshFace> Faces
)
{
    /// <summary>Those of all periodic bodies.</summary>
    public IReadOnlyList<Twin> Twins { get; init; } = [];

    public ElementList Elements => new(Bodies.SelectMany(body => body.Blocks));

    public MeshFace Face(string name) => Faces.First(face => face.Name == name);
}

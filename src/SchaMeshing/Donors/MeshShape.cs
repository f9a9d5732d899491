namespace SchaMeshing;

/// <summary>A donor that is a triangle mesh. Its facets are the true surface, and our own remesher meshes it.</summary>
internal sealed class MeshShape : DonorShape
{
    private readonly Lazy<MeshGeometry> geometry;

    public MeshShape(TriangleMesh soup, string path)
    {
        Solids solids = SolidRepair.Run(soup, path);
        SplitMesh split = FaceSplitter.Split(solids.Mesh);
        (Reference, geometry) = (split.Surface, new(() => new MeshGeometry(split)));
        Notes =
            solids.Notes.Count == 0
                ? []
                : [Diagnostic.Note(DiagnosticCode.Repaired, $"{path} was repaired: {string.Join(", ", solids.Notes)}.")];
        var faces = new Groups(Reference.FaceOf, split.Types.Length);
        Faces = [.. split.Types.Select((type, face) => DonorFace.Of(face, solids.BodyOf[faces[face][0]], type, solids.Mesh, faces[face]))];
        Bodies =
        [
            .. Faces
                .GroupBy(face => face.Body, face => face.Id - 1)
                .OrderBy(body => body.Key)
                .Select(body => new DonorBody([.. body], solids.Mesh.Volume(body.SelectMany(face => faces[face])))),
        ];
    }

    public override IReadOnlyList<DonorFace> Faces { get; }

    public override IReadOnlyList<DonorBody> Bodies { get; }

    public override IReadOnlyList<Diagnostic> Notes { get; }

    public override Tessellation Reference { get; }

    public override FacedSurface Mesh(SizeField field, IReadOnlyList<int> bodies, StageContext context)
    {
        FacedSurface all = Remesher.Run(geometry.Value, field, context.Cancellation);
        return bodies.Count == Bodies.Count
            ? all
            : all.Part([.. Enumerable.Range(0, all.Count).Where(f => bodies.Contains(Faces[all.FaceOf[f]].Body - 1))]);
    }

    public override Vector3d[] Trace(int halfEdge) =>
        [Reference.Mesh[halfEdge / 3][halfEdge % 3], Reference.Mesh[halfEdge / 3][(halfEdge + 1) % 3]];
}

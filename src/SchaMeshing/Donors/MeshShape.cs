namespace SchaMeshing;

/// <summary>A donor that is a triangle mesh. Its facets are the true surface, and our own remesher meshes it.</summary>
internal sealed class MeshShape : DonorShape
{
    private readonly Lazy<MeshGeometry> geometry;

    public MeshShape(TriangleMesh soup, string path)
    {
        Solids solids = SolidRepair.Run(soup, path);
        SplitMesh split = FaceSplitter.Split(solids.Mesh);
        Reference = split.Surface;
        geometry = new Lazy<MeshGeometry>(() => new MeshGeometry(split));
        Notes =
            solids.Notes.Count == 0
                ? []
                : [Diagnostic.Note(DiagnosticCode.Repaired, $"{path} was repaired: {string.Join(", ", solids.Notes)}.")];

        // Each face is measured from its triangles, and belongs to their body.
        var trianglesOf = new Groups(Reference.FaceOf, split.Types.Length);
        DonorFace NewFace(FaceType type, int face)
        {
            ArraySegment<int> triangles = trianglesOf[face];
            return DonorFace.Of(face, solids.BodyOf[triangles[0]], type, solids.Mesh, triangles);
        }

        DonorBody NewBody(IEnumerable<int> faces) => new([.. faces], solids.Mesh.Volume(faces.SelectMany(face => trianglesOf[face])));

        Faces = [.. split.Types.Select(NewFace)];
        IEnumerable<IGrouping<int, int>> facesByBody = Enumerable.Range(0, Faces.Count).GroupBy(face => Faces[face].Body);
        Bodies = [.. facesByBody.OrderBy(body => body.Key).Select(NewBody)];
    }

    public override IReadOnlyList<DonorFace> Faces { get; }

    public override IReadOnlyList<DonorBody> Bodies { get; }

    public override IReadOnlyList<Diagnostic> Notes { get; }

    public override Tessellation Reference { get; }

    public override FacedSurface Mesh(SizeField field, IReadOnlyList<int> bodies, StageContext context)
    {
        FacedSurface all = Remesher.Run(geometry.Value, field, context.Cancellation);
        if (bodies.Count == Bodies.Count)
            return all;
        bool IsWanted(int facet) => bodies.Contains(Faces[all.FaceOf[facet]].Body - 1);
        return all.Part([.. Enumerable.Range(0, all.Count).Where(IsWanted)]);
    }

    public override Vector3d[] Trace(int halfEdge)
    {
        Triangle triangle = Reference.Mesh[halfEdge / 3];
        return [triangle[halfEdge % 3], triangle[(halfEdge + 1) % 3]];
    }
}

namespace SchaMeshing;

/// <summary>A donor that is a triangle mesh. Its facets are the true surface, and our own remesher meshes it.</summary>
internal sealed class MeshShape : DonorShape
{
    private readonly Once<MeshGeometry> geometry;
    private readonly DonorCrossings crossings;
    private readonly Groups trianglesOfBody;
    private readonly string path;

    public MeshShape(TriangleMesh soup, string path)
    {
        this.path = path;
        Solids solids = SolidRepair.Run(soup, path);
        trianglesOfBody = new Groups(solids.BodyOf, solids.BodyOf.Max() + 1);
        crossings = DonorCrossings.Of(FaceSplitter.Split(solids.Mesh), trianglesOfBody, path);
        SplitMesh split = crossings.Split;
        Reference = split.Surface;
        geometry = new Once<MeshGeometry>(() => new MeshGeometry(split));
        Notes =
            solids.Notes.Count == 0
                ? crossings.Notes
                :
                [
                    Diagnostic.Note(DiagnosticCode.Repaired, $"{path} was repaired: {string.Join(", ", solids.Notes)}."),
                    .. crossings.Notes,
                ];

        // Each face is measured from its triangles, and belongs to their body.
        var trianglesOf = new Groups(Reference.FaceOf, split.Types.Length);
        DonorFace NewFace(FaceType type, int face)
        {
            ArraySegment<int> triangles = trianglesOf[face];
            return DonorFace.Of(face, solids.BodyOf[triangles[0]], type, Reference.Mesh, triangles);
        }

        DonorBody NewBody(IEnumerable<int> faces) => new([.. faces], Reference.Mesh.Volume(faces.SelectMany(face => trianglesOf[face])));

        Faces = [.. split.Types.Select(NewFace)];
        IEnumerable<IGrouping<int, int>> facesByBody = Enumerable.Range(0, Faces.Count).GroupBy(face => Faces[face].Body);
        Bodies = [.. facesByBody.OrderBy(body => body.Key).Select(NewBody)];
    }

    public override IReadOnlyList<DonorFace> Faces { get; }

    public override IReadOnlyList<DonorBody> Bodies { get; }

    public override IReadOnlyList<Diagnostic> Notes { get; }

    public override Tessellation Reference { get; }

    public override void RequireMeshable(IReadOnlyList<int> bodies)
    {
        foreach (int body in bodies)
            if (crossings.Gross.TryGetValue(body, out Crossing crossing))
                throw DonorCrossings.Refusal(path, Reference, crossing);
    }

    public override FacedSurface Mesh(SizeField field, IReadOnlyList<int> bodies, StageContext context)
    {
        RequireMeshable(bodies);
        var refinement = new BodyRefinement(this, (sizes, some) => Remesher.Run(GeometryOf(some), sizes, context.Cancellation));
        return refinement.Run(field, bodies, context.Retries);
    }

    public override Vector3d[] Trace(int halfEdge)
    {
        Triangle triangle = Reference.Mesh[halfEdge / 3];
        return [triangle[halfEdge % 3], triangle[(halfEdge + 1) % 3]];
    }

    /// <summary>The remesher never sees the bodies that are left out.</summary>
    private MeshGeometry GeometryOf(IReadOnlyList<int> bodies)
    {
        if (bodies.Count == Bodies.Count)
            return geometry.Value;
        int[] triangles = [.. bodies.SelectMany(body => trianglesOfBody[body]).Order()];
        return new MeshGeometry(crossings.Split.Part(triangles));
    }
}

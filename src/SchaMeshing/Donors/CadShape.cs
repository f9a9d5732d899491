using SchaMeshing.Gmsh;

namespace SchaMeshing;

/// <summary>A donor that OpenCASCADE holds exactly, and that Gmsh meshes.</summary>
internal sealed class CadShape : DonorShape
{
    private readonly CadSource source;
    private readonly FacedSurface curved;

    public CadShape(CadSource source, GmshSession gmsh, IEnumerable<string> notes)
    {
        CadModel model = gmsh.ReadCad(this.source = source);
        Bodies = [.. model.Solids.Select(solid => new DonorBody(solid.Faces, solid.Volume, Named(solid.Name)))];
        Notes = [.. notes, .. model.Sewn ? ["The file holds loose faces, which were sewn into a solid."] : Array.Empty<string>()];
        curved = Oriented(model.Surface, [.. Enumerable.Range(0, Bodies.Count)]);
        Reference = curved.Subdivided();
        var triangles = new Groups(Reference.FaceOf, model.Faces.Length);
        var owner = new int[model.Faces.Length];
        for (int body = Bodies.Count - 1; body >= 0; body--)
            foreach (int face in Bodies[body].Faces) owner[face] = body;
        double rounding = Slivers.Rounding(Reference.Mesh.Bounds);
        Faces = [.. model.Faces.Select((face, index) => DonorFace.Of(index, owner[index], face.Surface switch
        {
            "Plane" => FaceType.Plane,
            "Cylinder" => FaceType.Cylinder,
            "Cone" => FaceType.Cone,
            "Sphere" => FaceType.Sphere,
            "Torus" => FaceType.Torus,
            _ => FaceShape.Of(Reference.Mesh.Part(triangles[index]), rounding),
        }, Reference.Mesh, triangles[index]) with { Area = face.Area, Centroid = face.Centroid })];
    }

    public override IReadOnlyList<DonorFace> Faces { get; }

    public override IReadOnlyList<DonorBody> Bodies { get; }

    public override IReadOnlyList<string> Notes { get; }

    public override Tessellation Reference { get; }

    public override FacedSurface Mesh(SizeField field, IReadOnlyList<int> bodies, GmshSession gmsh, CancellationToken cancellation)
    {
        int[] faces = [.. bodies.SelectMany(body => Bodies[body].Faces).Distinct().Order()];
        try
        {
            return Oriented(gmsh.MeshCad(source, field, faces, careful: false), bodies);
        }
        catch (GmshException)
        {
            return Oriented(gmsh.MeshCad(source, field, faces, careful: true), bodies);
        }
    }

    public override IEnumerable<Triangle> Outline(IReadOnlySet<int> faces)
    {
        const int pieces = 16;
        Vector3d Along(int h, double t) => curved[h / 3].At((1 - t) * Vector3d.Axis(h % 3) + t * Vector3d.Axis((h + 1) % 3));
        return Rim(curved.Flat(), facet => faces.Contains(curved.FaceOf[facet])).SelectMany(h =>
            Enumerable.Range(0, pieces).Select(i => Triangle.Segment(Along(h, i / (double)pieces), Along(h, (i + 1.0) / pieces))));
    }

    private static string? Named(string label) => label.Split('/')[^1].Trim() is { Length: > 0 } name ? name : null;

    /// <summary>Files are not to be trusted on which side of a face is outside, so that is found from each closed skin.</summary>
    private FacedSurface Oriented(FacedSurface surface, IReadOnlyList<int> bodies)
    {
        var turn = new bool[surface.Count];
        var facetsOf = new Groups(surface.FaceOf, surface.FaceOf.Max() + 1);
        TriangleMesh flat = surface.Flat();

        // Backwards, so that a shared face ends up facing out of the first body that has it.
        foreach (int body in bodies.Reverse())
        {
            int[] facets = [.. Bodies[body].Faces.SelectMany(face => facetsOf[face])];
            TriangleMesh skin = flat.Part(facets);
            var edges = new HalfEdges(skin);
            if (Enumerable.Range(0, edges.Edges.Count).FirstOrDefault(e => edges.OnEdge[e].Count % 2 == 1, -1) is var gap and >= 0)
                throw new GmshException(Phrase.Of($"the faces of body {body + 1} leave a gap at {skin.Points[edges.Edges[gap].Low]}"));
            int[] twins = edges.Twins(), shellOf = HalfEdges.Pieces(twins, out int count);
            bool[] disagrees = Manifold.Agree(skin.Corners, twins);
            skin = Manifold.Turned(skin, t => disagrees[t]);
            var shells = new Groups(shellOf, count);
            bool[] insideOut = Shells.InsideOut(skin, shells, Shells.Containers(skin, shells));
            for (int t = 0; t < facets.Length; t++) turn[facets[t]] = disagrees[t] ^ insideOut[shellOf[t]];
        }
        return surface.Turned(turn);
    }
}

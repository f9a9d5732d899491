using SchaMeshing.Gmsh;

namespace SchaMeshing;

/// <summary>A donor that OpenCASCADE holds exactly, and that Gmsh meshes.</summary>
internal sealed class CadShape : DonorShape
{
    /// <summary>The segments that follow one half-edge of the reference along its curved facet.</summary>
    private const int TraceSegments = 8;

    /// <summary>A stated volume that is off that of the reference by more than this share is checked on a finer mesh.</summary>
    private const double SuspectVolumeShare = 0.003;

    /// <summary>That mesh's edges are this many times shorter than those of the reference's facets, and than the donor's diagonal.</summary>
    private const double CheckRefinement = 1.8;
    private const double CheckEdgesPerDiagonal = 10;

    /// <summary>Two meshes agree on a volume if they are this many times closer to each other than to the stated one.</summary>
    private const double Agreement = 4;

    private readonly CadSource source;

    /// <summary>The six-node facets of which each four triangles of the reference are the quarters.</summary>
    private readonly FacedSurface curved;
    private readonly DonorBody[] solids;

    public CadShape(CadSource source, GmshSession gmsh, List<Diagnostic> notes)
    {
        this.source = source;
        Notes = notes;

        CadModel model = gmsh.ReadCad(source);
        solids = [.. model.Solids.Select(solid => new DonorBody(solid.Faces, solid.Volume))];
        if (model.Sewn)
            notes.Add(Diagnostic.Note(DiagnosticCode.Repaired, "The file holds loose faces, which were sewn into a solid."));
        string?[] names = StepFaceNames.Of(source, model, notes);

        curved = Oriented(model.Surface, [.. Enumerable.Range(0, solids.Length)]);
        Reference = curved.Subdivided();
        Faces = Describe(model.Faces, names);
        CorrectVolumes(gmsh, notes);
    }

    public override IReadOnlyList<DonorFace> Faces { get; }

    public override IReadOnlyList<DonorBody> Bodies => solids;

    public override IReadOnlyList<Diagnostic> Notes { get; }

    public override Tessellation Reference { get; }

    public override bool IsFaceted => false;

    public override FacedSurface Mesh(SizeField field, IReadOnlyList<int> bodies, StageContext context) =>
        Mesh(field, bodies, context.Gmsh, context.Retries);

    public override Vector3d OnTrueSurface(int triangle, Vector3d point)
    {
        ReadOnlySpan<int> nodes = FacedSurface.Quarters.Slice(3 * (triangle % 4), 3);
        var quarter = new Triangle(CurvedFacet.Places[nodes[0]], CurvedFacet.Places[nodes[1]], CurvedFacet.Places[nodes[2]]);
        return curved[triangle / 4].At(quarter.At(Reference.Mesh[triangle].ClosestWeights(point)));
    }

    public override Vector3d[] Trace(int halfEdge)
    {
        // A facet's four quarters have twelve half-edges.
        CurvedFacet facet = curved[halfEdge / 12];
        Vector3d from = CurvedFacet.Places[FacedSurface.Quarters[halfEdge % 12]];
        Vector3d to = CurvedFacet.Places[FacedSurface.Quarters[HalfEdges.Next(halfEdge) % 12]];
        var points = new Vector3d[TraceSegments + 1];
        for (int i = 0; i < points.Length; i++)
            points[i] = facet.At(from + (double)i / TraceSegments * (to - from));
        return points;
    }

    private static bool Differ(double a, double b, double share) => Math.Abs(a - b) > share * b;

    private static FaceType? AnalyticType(CadFace face) =>
        face.Surface switch
        {
            "Plane" => FaceType.Plane,
            "Cylinder" => FaceType.Cylinder,
            "Cone" => FaceType.Cone,
            "Sphere" => FaceType.Sphere,
            "Torus" => FaceType.Torus,
            _ => null,
        };

    /// <summary>Which triangles of a body's skin face into it.</summary>
    private static bool[] FacingInwards(TriangleMesh skin, int body)
    {
        var edges = new HalfEdges(skin);
        CheckClosed(skin, edges, body);

        // Make the triangles of each shell agree with each other.
        int[] twins = edges.Twins();
        int[] shellOf = HalfEdges.Pieces(twins, out int shellCount);
        bool[] disagrees = Manifold.Agree(skin.Corners, twins);
        TriangleMesh consistent = Manifold.Flipped(skin, t => disagrees[t]);

        // Then find the shells that are inside out as a whole.
        var shells = new Groups(shellOf, shellCount);
        bool[] insideOut = Shells.InsideOut(consistent, shells, Shells.Containers(consistent, shells));
        return [.. Enumerable.Range(0, skin.TriangleCount).Select(t => disagrees[t] ^ insideOut[shellOf[t]])];
    }

    private static void CheckClosed(TriangleMesh skin, HalfEdges edges, int body)
    {
        for (int edge = 0; edge < edges.Edges.Count; edge++)
        {
            if (edges.OnEdge[edge].Count % 2 == 1)
                throw new GmshException(Phrase.Of($"the faces of body {body + 1} leave a gap at {skin.Points[edges.Edges[edge].Low]}"));
        }
    }

    /// <summary>Areas and centroids are OpenCASCADE's. Normals, and types that it does not tell, are measured on the reference.</summary>
    private DonorFace[] Describe(CadFace[] cadFaces, string?[] names)
    {
        // Backwards, so that a shared face belongs to the first body that has it.
        var bodyOf = new int[cadFaces.Length];
        for (int body = solids.Length - 1; body >= 0; body--)
        {
            foreach (int face in solids[body].Faces)
                bodyOf[face] = body;
        }

        var trianglesOf = new Groups(Reference.FaceOf, cadFaces.Length);
        double rounding = Slivers.Rounding(Reference.Mesh.Bounds);
        var faces = new DonorFace[cadFaces.Length];
        for (int face = 0; face < faces.Length; face++)
        {
            CadFace exact = cadFaces[face];
            FaceType type = AnalyticType(exact) ?? FaceShape.Of(Reference.Mesh.Part(trianglesOf[face]), rounding);
            DonorFace measured = DonorFace.Of(face, bodyOf[face], type, Reference.Mesh, trianglesOf[face]);
            faces[face] = measured with { Area = exact.Area, Centroid = exact.Centroid, Name = names[face] };
        }
        return faces;
    }

    private FacedSurface Mesh(SizeField field, IReadOnlyList<int> bodies, GmshSession gmsh, RetryLoop retries)
    {
        int[] faces = [.. FacesOf(bodies).Order()];
        Attempt<bool, FacedSurface> Attempt(bool careful)
        {
            try
            {
                return Oriented(gmsh.MeshCad(source, field, faces, careful), bodies);
            }
            catch (GmshException error) when (!careful)
            {
                Retry retry = Retry.OfSurface($"the faces failed ({error.Text}), so Gmsh's slower and safer mesher is used.");
                return new RetryRequest<bool>(true, retry);
            }
        }

        return retries.Run<bool, FacedSurface>(false, (careful, _) => Attempt(careful));
    }

    /// <summary>
    /// OpenCASCADE's quadrature can be percents off on long trimmed faces, such as threads. Where two meshes of different
    /// sizes agree with each other and not with it, they are right.
    /// </summary>
    private void CorrectVolumes(GmshSession gmsh, List<Diagnostic> notes)
    {
        bool IsSuspect(int body) => Differ(VolumeOf(curved, body, order: 2), solids[body].Volume, SuspectVolumeShare);
        int[] suspects = [.. Enumerable.Range(0, solids.Length).Where(IsSuspect)];
        if (suspects.Length == 0)
            return;

        FacedSurface finer = Mesh(FinerThanReference(suspects), suspects, gmsh, new RetryLoop());
        foreach (int body in suspects)
        {
            double stated = solids[body].Volume;
            double coarse = VolumeOf(curved, body, order: 2);
            double fine = VolumeOf(finer, body, order: 2);
            if (Differ(coarse, fine, Math.Abs(fine / stated - 1) / Agreement))
                continue;
            notes.Add(
                Diagnostic.Note(
                    DiagnosticCode.VolumeMismatch,
                    $"OpenCASCADE puts the volume of body {body + 1} at {stated:G6}, but its faces enclose {fine:G6}, which is used."
                )
            );
            solids[body] = solids[body] with { Volume = fine };
        }
    }

    private SizeField FinerThanReference(int[] bodies)
    {
        HashSet<int> faces = [.. FacesOf(bodies)];
        IEnumerable<SizeSource> sources = Enumerable
            .Range(0, curved.Count)
            .Where(facet => faces.Contains(curved.FaceOf[facet]))
            .Select(facet => curved[facet].Flat)
            .Select(triangle => new SizeSource(triangle, triangle.LongestEdge / CheckRefinement));
        return new SizeField(Reference.Mesh.Bounds.Diagonal / CheckEdgesPerDiagonal, []).With(sources, growth: 1);
    }

    /// <summary>Files are not to be trusted on which side of a face is outside, so that is found from each closed skin.</summary>
    private FacedSurface Oriented(FacedSurface surface, IReadOnlyList<int> bodies)
    {
        var flip = new bool[surface.Count];
        var facetsOf = new Groups(surface.FaceOf, surface.FaceOf.Max() + 1);
        TriangleMesh flat = surface.Flat();

        // Backwards, so that a shared face ends up facing out of the first body that has it.
        foreach (int body in bodies.Reverse())
        {
            int[] facets = [.. solids[body].Faces.SelectMany(face => facetsOf[face])];
            bool[] facesInwards = FacingInwards(flat.Part(facets), body);
            for (int t = 0; t < facets.Length; t++)
                flip[facets[t]] = facesInwards[t];
        }
        return surface.Flipped(flip);
    }
}

using SchaMeshing.Gmsh;

namespace SchaMeshing;

/// <summary>A donor that OpenCASCADE holds exactly, and that Gmsh meshes.</summary>
internal sealed class CadShape : DonorShape
{
    private readonly CadSource source;
    private readonly FacedSurface curved;
    private readonly DonorBody[] solids;

    public CadShape(CadSource source, GmshSession gmsh, List<Diagnostic> notes)
    {
        CadModel model = gmsh.ReadCad(this.source = source);
        solids = [.. model.Solids.Select(solid => new DonorBody(solid.Faces, solid.Volume))];
        if (model.Sewn)
            notes.Add(Diagnostic.Note(DiagnosticCode.Repaired, "The file holds loose faces, which were sewn into a solid."));
        string?[] names = StepFaceNames.Of(source, model, notes);
        Notes = notes;
        curved = Oriented(model.Surface, [.. Enumerable.Range(0, Bodies.Count)]);
        Reference = curved.Subdivided();
        var triangles = new Groups(Reference.FaceOf, model.Faces.Length);
        var owner = new int[model.Faces.Length];
        for (int body = Bodies.Count - 1; body >= 0; body--)
            foreach (int face in Bodies[body].Faces)
                owner[face] = body;
        double rounding = Slivers.Rounding(Reference.Mesh.Bounds);
        Faces =
        [
            .. model.Faces.Select(
                (face, index) =>
                    DonorFace.Of(
                        index,
                        owner[index],
                        face.Surface switch
                        {
                            "Plane" => FaceType.Plane,
                            "Cylinder" => FaceType.Cylinder,
                            "Cone" => FaceType.Cone,
                            "Sphere" => FaceType.Sphere,
                            "Torus" => FaceType.Torus,
                            _ => FaceShape.Of(Reference.Mesh.Part(triangles[index]), rounding),
                        },
                        Reference.Mesh,
                        triangles[index]
                    ) with
                    {
                        Area = face.Area,
                        Centroid = face.Centroid,
                        Name = names[index],
                    }
            ),
        ];
        CheckVolumes(gmsh, notes);
    }

    public override IReadOnlyList<DonorFace> Faces { get; }

    public override IReadOnlyList<DonorBody> Bodies => solids;

    public override IReadOnlyList<Diagnostic> Notes { get; }

    public override Tessellation Reference { get; }

    public override FacedSurface Mesh(SizeField field, IReadOnlyList<int> bodies, StageContext context) =>
        Mesh(field, bodies, context.Gmsh, context.Retries);

    public override Vector3d[] Trace(int halfEdge)
    {
        const int pieces = 8;
        Vector3d from = CurvedFacet.Places[FacedSurface.Quarters[halfEdge % 12]],
            to = CurvedFacet.Places[FacedSurface.Quarters[HalfEdges.Next(halfEdge) % 12]];
        return [.. Enumerable.Range(0, pieces + 1).Select(i => curved[halfEdge / 12].At(from + (double)i / pieces * (to - from)))];
    }

    private FacedSurface Mesh(SizeField field, IReadOnlyList<int> bodies, GmshSession gmsh, RetryLoop retries)
    {
        int[] faces = [.. bodies.SelectMany(body => Bodies[body].Faces).Distinct().Order()];
        Attempt<bool, FacedSurface> Attempt(bool careful)
        {
            try
            {
                return Oriented(gmsh.MeshCad(source, field, faces, careful), bodies);
            }
            catch (GmshException error) when (!careful)
            {
                return new RetryRequest<bool>(
                    true,
                    Retry.OfSurface($"the faces failed ({error.Message}), so Gmsh's slower and safer mesher is used.")
                );
            }
        }

        return retries.Run<bool, FacedSurface>(false, (careful, _) => Attempt(careful));
    }

    /// <summary>
    /// OpenCASCADE's quadrature can be percents off on long trimmed faces, such as threads. Where two meshes of different
    /// sizes agree with each other and not with it, they are right.
    /// </summary>
    private void CheckVolumes(GmshSession gmsh, List<Diagnostic> notes)
    {
        const double doubt = 0.003;
        static bool Differ(double a, double b, double share) => Math.Abs(a - b) > share * b;
        int[] doubtful =
        [
            .. Enumerable.Range(0, solids.Length).Where(body => Differ(VolumeOf(curved, body, 2), solids[body].Volume, doubt)),
        ];
        if (doubtful.Length == 0)
            return;
        HashSet<int> faces = [.. doubtful.SelectMany(body => solids[body].Faces)];
        SizeField halved = new SizeField(Reference.Mesh.Bounds.Diagonal / 10, []).With(
            Enumerable
                .Range(0, curved.Count)
                .Where(facet => faces.Contains(curved.FaceOf[facet]))
                .Select(facet => curved[facet].Flat)
                .Select(t => new SizeSource(t, t.LongestEdge / 1.8)),
            1
        );
        FacedSurface finer = Mesh(halved, doubtful, gmsh, new RetryLoop());
        foreach (int body in doubtful)
        {
            double meshed = VolumeOf(finer, body, 2),
                stated = solids[body].Volume;
            if (Differ(VolumeOf(curved, body, 2), meshed, Math.Abs(meshed / stated - 1) / 4))
                continue;
            notes.Add(
                Diagnostic.Note(
                    DiagnosticCode.VolumeMismatch,
                    $"OpenCASCADE puts the volume of body {body + 1} at {stated:G6}, but its faces enclose {meshed:G6}, which is used."
                )
            );
            solids[body] = solids[body] with { Volume = meshed };
        }
    }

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
            int[] twins = edges.Twins(),
                shellOf = HalfEdges.Pieces(twins, out int count);
            bool[] disagrees = Manifold.Agree(skin.Corners, twins);
            skin = Manifold.Flipped(skin, t => disagrees[t]);
            var shells = new Groups(shellOf, count);
            bool[] insideOut = Shells.InsideOut(skin, shells, Shells.Containers(skin, shells));
            for (int t = 0; t < facets.Length; t++)
                turn[facets[t]] = disagrees[t] ^ insideOut[shellOf[t]];
        }
        return surface.Flipped(turn);
    }
}

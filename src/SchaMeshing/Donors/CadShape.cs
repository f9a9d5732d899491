using System.Runtime.CompilerServices;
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

    /// <summary>The bodies whose reference Gmsh could not mesh. It is not asked for them again.</summary>
    private readonly BodySet tessellated;

    /// <summary>
    /// The same for each mesh in the making, which its retry loop stands for. A refinement need not wait for Gmsh to fail again,
    /// and no mesh depends on those made before it.
    /// </summary>
    private readonly ConditionalWeakTable<RetryLoop, BodySet> tessellatedSoFar = [];

    /// <summary>For each mesh in the making too.</summary>
    private readonly ConditionalWeakTable<RetryLoop, KeptSkins> keptSoFar = [];

    public CadShape(CadSource source, GmshSession gmsh, List<Diagnostic> notes)
    {
        this.source = source;
        Notes = notes;

        var retries = new RetryLoop();
        (CadModel model, FaceMethod method) = FaceMeshing.Run(
            FaceMethod.Usual,
            retries,
            tried => Read(source, gmsh, tried),
            isReading: true
        );
        solids = [.. model.Solids.Select(solid => new DonorBody(solid.Faces, solid.Volume))];
        tessellated = method.Tessellated;
        notes.AddRange(CadNotes.Of(model.Repairs));
        notes.AddRange(CadNotes.OfTessellated(tessellated, solids.Length));
        string?[] names = StepFaceNames.Of(source, model, notes);

        curved = model.Surface;
        Reference = curved.Subdivided();
        Faces = Describe(model.Faces, names);
        CorrectVolumes(gmsh, notes);
    }

    public override IReadOnlyList<DonorFace> Faces { get; }

    public override IReadOnlyList<DonorBody> Bodies => solids;

    public override IReadOnlyList<Diagnostic> Notes { get; }

    public override Tessellation Reference { get; }

    public override bool IsFaceted => false;

    public override bool MeshesReference => false;

    public override FacedSurface Mesh(SizeField field, IReadOnlyList<int> bodies, StageContext context) =>
        MeshAndCheck(field, bodies, context).Surface;

    public override CadMesh MeshAndCheck(SizeField field, IReadOnlyList<int> bodies, StageContext context)
    {
        bool shareFaces = FacesOf(bodies).Count() < bodies.Sum(body => solids[body].Faces.Length);
        return bodies.Count < ManyBodies || shareFaces
            ? Mesh(field, bodies, context.Gmsh, context.Retries)
            : MeshAssembly(field, bodies, context);
    }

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

    /// <summary>With its facets oriented.</summary>
    private static CadModel Read(CadSource source, GmshSession gmsh, FaceMethod method)
    {
        CadModel model = gmsh.ReadCad(source, method);
        IEnumerable<BodyFaces> bodies = model.Solids.Select((solid, body) => new BodyFaces(body, solid.Faces));
        return model with { Surface = SkinOrientation.Outwards(model.Surface, bodies) };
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
            FaceType type = CadFaceType.Stated(exact) ?? CadFaceType.Measured(Reference.Part(trianglesOf[face]), rounding);
            DonorFace measured = DonorFace.Of(face, bodyOf[face], type, Reference.Mesh, trianglesOf[face]);
            faces[face] = measured with { Area = exact.Area, Centroid = exact.Centroid, Name = names[face] };
        }
        return faces;
    }

    /// <summary>Gmsh gets only the bodies whose skins from an earlier attempt no longer do.</summary>
    private CadMesh MeshAssembly(SizeField field, IReadOnlyList<int> bodies, StageContext context)
    {
        KeptSkins kept = keptSoFar.GetOrCreateValue(context.Retries);
        Dictionary<int, FacedSurface> skins = kept.Suiting(bodies, field, context.Cancellation);
        int[] wanted = [.. bodies.Except(skins.Keys)];
        if (wanted.Length > 0)
        {
            CadMesh fresh = Mesh(field, wanted, context.Gmsh, context.Retries);
            kept.Unprojected.AddRange(fresh.Unprojected);
            foreach (int body in wanted)
            {
                skins[body] = fresh.Surface.Part(FacetsOf(fresh.Surface, body));
                kept.Keep(body, skins[body], field);
            }
        }
        return new CadMesh(FacedSurface.Joined([.. bodies.Select(body => skins[body])]), [.. kept.Unprojected]);
    }

    private CadMesh Mesh(SizeField field, IReadOnlyList<int> bodies, GmshSession gmsh, RetryLoop retries)
    {
        int[] faces = [.. FacesOf(bodies).Order()];
        CadMesh MeshBy(FaceMethod method)
        {
            CadMesh mesh = gmsh.MeshCad(source, field, faces, method);
            IEnumerable<BodyFaces> skins = bodies.Select(body => new BodyFaces(body, solids[body].Faces));
            return mesh with { Surface = SkinOrientation.Outwards(mesh.Surface, skins) };
        }

        var first = new FaceMethod(Careful: false, tessellatedSoFar.GetOrAdd(retries, tessellated));
        MeshedBy<CadMesh> meshed = FaceMeshing.Run(first, retries, MeshBy);
        tessellatedSoFar.AddOrUpdate(retries, meshed.Method.Tessellated);
        return meshed.Result;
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

        FacedSurface finer = Mesh(FinerThanReference(suspects), suspects, gmsh, new RetryLoop()).Surface;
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
}

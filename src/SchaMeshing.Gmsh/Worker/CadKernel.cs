using SchaMeshing.Geometry;

namespace SchaMeshing.Gmsh;

/// <summary>Reads CAD models with OpenCASCADE and meshes their faces. It keeps the last model loaded, also through fills.</summary>
/// <param name="folder">For scratch files.</param>
/// <param name="abandon">Fails the request while Gmsh is still at work.</param>
internal sealed class CadKernel(string folder, Action<GmshException> abandon)
{
    /// <summary>No edge of the reference mesh is longer than the model's diagonal over this.</summary>
    private const int ReferenceEdgesPerDiagonal = 12;

    private static readonly ReferenceSizes Usual = new(EdgesPerCircle: 16, ShortestEdge: 1.0 / 150);
    private static readonly ReferenceSizes Careful = new(EdgesPerCircle: 32, ShortestEdge: 1.0 / 600);

    /// <summary>The remesher keeps to a shape by itself, so it needs no floor as low as the careful one.</summary>
    private static readonly ReferenceSizes Remeshed = new(EdgesPerCircle: 16, ShortestEdge: 1.0 / 400);

    private CadSource? source;
    private LoadedModel? loaded;
    private KernelTessellation? tessellation;

    public CadModel Read(ReadRequest request)
    {
        (CadBodies bodies, ImportRepairs repairs) = Load(request.Source);
        double scale = request.Source.Scale;
        double diagonal = Api.BoundsOf().Diagonal;
        ReferenceSizes reference = request.Method.Careful ? Careful : Usual;
        var gmshSizes = new GmshSizes(reference.EdgesPerCircle, reference.ShortestEdge * diagonal, diagonal / ReferenceEdgesPerDiagonal);
        var sizes = new Sizes(gmshSizes, (_, _, _) => diagonal, (skin, _) => ByCurvature(skin, scale * diagonal));
        CadMesh mesh = MeshFaces(bodies, [.. Enumerable.Range(0, bodies.FaceTags.Length)], request.Method, sizes, scale);

        CadFace[] faces = Array.ConvertAll(bodies.FaceTags, tag => MeasureFace(tag, scale));
        CadSolid[] solids = [.. bodies.FacesOf.Select((own, body) => new CadSolid(own, scale * scale * scale * bodies.Volume(body)))];
        return new CadModel(faces, solids, mesh.Surface, repairs);
    }

    /// <summary>Meshes the faces with the given indices, which are those of whole bodies.</summary>
    public CadMesh Mesh(SurfaceRequest request)
    {
        SizeField field = request.Field;
        double scale = request.Source.Scale;
        var gmshSizes = new GmshSizes(EdgesPerCircle: 0, MinSize: 0, field.MaxSize / scale);
        CadBodies bodies = Load(request.Source).Bodies;

        // The band around a hollow is too narrow to be meshed at twice its size.
        IEnumerable<int> faceTags = request.Faces.Select(face => bodies.FaceTags[face]);
        bool quarters = !request.Method.Careful && field.Hollows.Count == 0 && LongRims.Any(faceTags, field, scale);
        var sizes = new Sizes(gmshSizes, OnEntities(field, bodies, scale), (_, faces) => ForFaces(field, faces)) { Quarters = quarters };
        return MeshFaces(bodies, request.Faces, request.Method, sizes, scale);
    }

    /// <summary>The curves of a hollow face go with it, so that a seam through the hollow is coarse too.</summary>
    private static SizeOnEntity OnEntities(SizeField field, CadBodies bodies, double scale)
    {
        var faceOf = new Dictionary<(int Dim, int Tag), int>();
        foreach (int face in field.Hollows.Select(hollow => hollow.Face))
        {
            faceOf[(2, bodies.FaceTags[face])] = face;
            Array.ForEach(Api.Boundary(2, bodies.FaceTags[face]), curve => faceOf[(1, curve)] = face);
        }
        return (dim, tag, point) => field.On(faceOf.GetValueOrDefault((dim, tag), -1), scale * point) / scale;
    }

    /// <summary>The same field for a mesher that numbers the faces by their place in the list.</summary>
    private static SizeField ForFaces(SizeField field, int[] faces) =>
        field with
        {
            Hollows =
            [
                .. field
                    .Hollows.Select(hollow => hollow with { Face = Array.IndexOf(faces, hollow.Face) })
                    .Where(hollow => hollow.Face >= 0),
            ],
        };

    private static CadFace MeasureFace(int tag, double scale)
    {
        string surface = Api.Type(2, tag);
        double area = scale * scale * Math.Abs(Api.Mass(2, tag));
        Vector3d centroid = scale * Api.Centroid(2, tag);
        int[] pointTags = [.. Api.Boundary(2, tag, toPoints: true).Distinct()];
        Vector3d[] vertices = Array.ConvertAll(pointTags, point => scale * Api.BoundsOf(0, point).Centre);
        return new CadFace(surface, area, centroid, vertices);
    }

    private static SizeField ByCurvature(Tessellation skin, double diagonal)
    {
        double floor = Remeshed.ShortestEdge * skin.Mesh.Bounds.Diagonal;
        SizeSource SourceOf(int t) => new(skin.Mesh[t], Math.Max(Math.Tau / Remeshed.EdgesPerCircle / skin.Curvature(t), floor));
        var uniform = new SizeField(diagonal / ReferenceEdgesPerDiagonal, []);
        return uniform.With(Enumerable.Range(0, skin.Mesh.TriangleCount).Select(SourceOf), growth: 1);
    }

    private static CadMesh Joined(List<CadMesh> meshes)
    {
        if (meshes.Count == 1)
            return meshes[0];
        var surface = FacedSurface.Joined([.. meshes.Select(mesh => mesh.Surface)]);
        return new CadMesh(surface, [.. meshes.SelectMany(mesh => mesh.Unprojected)]);
    }

    private CadMesh MeshFaces(CadBodies bodies, int[] faces, FaceMethod method, Sizes sizes, double scale)
    {
        HashSet<int> wanted = [.. faces];
        bool IsTessellated(int body) => method.Tessellated.Contains(body) && bodies.FacesOf[body].All(wanted.Contains);
        int[] tessellated = [.. Enumerable.Range(0, bodies.Count).Where(IsTessellated)];
        int[] forGmsh = [.. faces.Except(tessellated.SelectMany(body => bodies.FacesOf[body]))];

        var meshes = new List<CadMesh>();
        if (forGmsh.Length > 0)
        {
            var mesher = new GmshFaceMesher(bodies, scale, abandon);
            CadMesh? quartered = sizes.Quarters ? mesher.MeshAndQuarter(forGmsh, sizes.ForGmsh, sizes.AtKernelPoint) : null;
            meshes.Add(quartered ?? mesher.Mesh(forGmsh, method.Careful, sizes.ForGmsh, sizes.AtKernelPoint));
        }
        Api.ClearMesh();
        meshes.AddRange(tessellated.Select(body => Remesh(bodies, body, sizes, scale)));
        return Joined(meshes);
    }

    /// <summary>Remeshes OpenCASCADE's own tessellation of a body, and puts the nodes on its true faces.</summary>
    private CadMesh Remesh(CadBodies bodies, int body, Sizes sizes, double scale)
    {
        int[] faces = bodies.FacesOf[body];
        if (bodies.FacesOf.Count(other => other.Intersect(faces).Any()) > 1)
            throw new GmshException(Phrase.Of($"body {body + 1} shares a face with another, so it cannot be meshed apart"))
            {
                Fault = new(CadFaultKind.Untessellated, body),
            };

        tessellation ??= new KernelTessellation(bodies, folder);
        SplitMesh skin = tessellation.Of(body, scale);
        FacedSurface remeshed = Remesher.Run(new MeshGeometry(skin), sizes.ForRemesher(skin.Surface, faces), CancellationToken.None);
        int[] faceTags = Array.ConvertAll(faces, face => bodies.FaceTags[face]);
        CadMesh mesh = TrueSurface.Project(remeshed, faceTags, [.. skin.Surface.Mesh.Points], scale);
        return mesh with { Surface = mesh.Surface with { FaceOf = Array.ConvertAll(remeshed.FaceOf, place => faces[place]) } };
    }

    private bool IsLoaded(CadSource wanted)
    {
        if (source is null)
            return false;

        // A record compares arrays by reference, so the content is compared apart.
        CadSource withSameContent = source with { Content = wanted.Content };
        return withSameContent == wanted && source.Content.AsSpan().SequenceEqual(wanted.Content);
    }

    private LoadedModel Load(CadSource wanted)
    {
        Api.LeaveScratchModel();
        if (loaded is not null && IsLoaded(wanted))
            return loaded;
        source = null;
        tessellation = null;
        loaded = wanted.Kind is CadKind.Step or CadKind.Iges or CadKind.Brep ? new CadImport(wanted, folder).Load() : Primitive(wanted);
        source = wanted;
        return loaded;
    }

    private static LoadedModel Primitive(CadSource source)
    {
        Api.Clear();
        if (source.Kind is CadKind.Tube)
            Api.AddTube(radius: source.Size.X, innerRadius: source.Size.Y, height: source.Size.Z, source.Angle);
        else
            Api.AddPrimitive(source.Kind, source.Size);
        if (Api.Entities(3).Length == 0)
            throw new GmshException("it holds no faces or solids") { Fault = new(CadFaultKind.Empty) };
        return new LoadedModel(CadBodies.OfSolids(), Repairs: default);
    }

    /// <summary>Settings for the mesh that follows a model's curvature. The shortest edge is a share of the diagonal.</summary>
    private sealed record ReferenceSizes(int EdgesPerCircle, double ShortestEdge);

    /// <summary>The edge lengths of one request, as each mesher takes them.</summary>
    private sealed record Sizes(GmshSizes ForGmsh, SizeOnEntity AtKernelPoint, Func<Tessellation, int[], SizeField> ForRemesher)
    {
        /// <summary>Whether to try <see cref="GmshFaceMesher.MeshAndQuarter"/> first.</summary>
        public bool Quarters { get; init; }
    }
}

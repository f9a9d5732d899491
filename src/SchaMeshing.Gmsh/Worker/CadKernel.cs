using SchaMeshing.Geometry;

namespace SchaMeshing.Gmsh;

/// <summary>Reads CAD models with OpenCASCADE and meshes their faces. It keeps the last model loaded.</summary>
internal sealed class CadKernel(string folder)
{
    // Values of Mesh.Algorithm.
    private const int MeshAdapt = 1;
    private const int FrontalDelaunay = 6;

    /// <summary>No edge of the reference mesh is longer than the model's diagonal over this.</summary>
    private const int ReferenceEdgesPerDiagonal = 12;

    /// <summary>An edge shorter than this share of the diagonal is a point, such as a sphere's pole, and needs no second face.</summary>
    private const double DegenerateLength = 1e-7;

    /// <summary>Shares of the diagonal, tried in turn, so that loose faces are moved no further than it takes to close them.</summary>
    private static readonly double[] SewingTolerances = [1e-6, 1e-5, 1e-4, 1e-3];

    private static readonly ReferenceMesher Usual = new(FrontalDelaunay, EdgesPerCircle: 16, ShortestEdge: 1.0 / 150);
    private static readonly ReferenceMesher Careful = new(MeshAdapt, EdgesPerCircle: 32, ShortestEdge: 1.0 / 600);

    private CadSource? loaded;
    private bool sewn;

    /// <summary>To be called before Gmsh's model is used for anything else.</summary>
    public void Forget() => loaded = null;

    public CadModel Read(CadSource source)
    {
        Load(source);
        int[] solidTags = Api.Entities(3);
        int[] faceTags = FaceTags();
        double diagonal = Api.BoundsOf().Diagonal;

        FacedSurface surface;
        try
        {
            surface = MeshReference(Usual, faceTags, diagonal, source.Scale);
        }
        catch (GmshException)
        {
            surface = MeshReference(Careful, faceTags, diagonal, source.Scale);
        }

        CadFace[] faces = Array.ConvertAll(faceTags, tag => MeasureFace(tag, source.Scale));
        CadSolid[] solids = Array.ConvertAll(solidTags, tag => MeasureSolid(tag, faceTags, source.Scale));
        return new CadModel(faces, solids, surface, sewn);
    }

    /// <summary>Meshes the faces with the given indices. The careful mesher is slower, but copes with worse surfaces.</summary>
    public FacedSurface Mesh(SurfaceRequest request)
    {
        SizeField field = request.Field;
        double scale = request.Source.Scale;
        Load(request.Source);
        Configure(request.Careful ? MeshAdapt : FrontalDelaunay, edgesPerCircle: 0, minSize: 0, maxSize: field.MaxSize / scale);
        int[] faceTags = FaceTags();
        HashSet<int> wantedTags = [.. request.Faces.Select(face => faceTags[face])];

        // Gmsh meshes every face, so those that are not wanted are kept coarse.
        double SizeAt(int dim, int tag, Vector3d point)
        {
            bool isUnwanted = dim == 2 && !wantedTags.Contains(tag);
            return (isUnwanted ? field.MaxSize : field.At(scale * point)) / scale;
        }

        return Generate(faceTags, request.Faces, SizeAt, scale);
    }

    /// <summary>The faces of all solids. A face's index is its place in this list.</summary>
    private static int[] FaceTags() => [.. Api.Entities(3).SelectMany(solid => Api.Boundary(3, solid)).Distinct().Order()];

    private static CadFace MeasureFace(int tag, double scale)
    {
        string surface = Api.Type(2, tag);
        double area = scale * scale * Math.Abs(Api.Mass(2, tag));
        Vector3d centroid = scale * Api.Centroid(2, tag);
        int[] pointTags = [.. Api.Boundary(2, tag, toPoints: true).Distinct()];
        Vector3d[] vertices = Array.ConvertAll(pointTags, point => scale * Api.BoundsOf(0, point).Centre);
        return new CadFace(surface, area, centroid, vertices);
    }

    private static CadSolid MeasureSolid(int tag, int[] faceTags, double scale)
    {
        int[] faces = [.. Api.Boundary(3, tag).Distinct().Select(face => Array.BinarySearch(faceTags, face))];
        double volume = scale * scale * scale * Math.Abs(Api.Mass(3, tag));
        return new CadSolid(faces, volume);
    }

    private static FacedSurface MeshReference(ReferenceMesher mesher, int[] faceTags, double diagonal, double scale)
    {
        Configure(mesher.Algorithm, mesher.EdgesPerCircle, mesher.ShortestEdge * diagonal, diagonal / ReferenceEdgesPerDiagonal);
        int[] all = [.. Enumerable.Range(0, faceTags.Length)];
        return Generate(faceTags, all, (_, _, _) => diagonal, scale);
    }

    private static void Configure(int algorithm, double edgesPerCircle, double minSize, double maxSize)
    {
        Api.Set("Mesh.Algorithm", algorithm);
        Api.Set("Mesh.MeshSizeFromCurvature", edgesPerCircle);
        Api.Set("Mesh.MeshSizeMin", minSize);
        Api.Set("Mesh.MeshSizeMax", maxSize);
        Api.Set("Mesh.MeshSizeFromPoints", 0);
        Api.Set("Mesh.MeshSizeExtendFromBoundary", 0);
        Api.Set("Mesh.MinimumCirclePoints", 12);
        Api.Set("Mesh.MinimumCurvePoints", 3);

        // The default of 1e-9 spends most of the time integrating sizes along curves.
        Api.Set("Mesh.LcIntegrationPrecision", 1e-4);
    }

    private static FacedSurface Generate(int[] faceTags, int[] wanted, SizeFunction size, double scale)
    {
        Api.ClearMesh();
        Api.Generate(2, size);
        return CurvedSurface.Read(faceTags, wanted, scale);
    }

    /// <summary>Whether every face is in a solid, and every edge that has a length is used an even number of times.</summary>
    private static bool IsClosed()
    {
        if (FaceTags().Length != Api.Entities(2).Length)
            return false;
        IEnumerable<int> edgeUses = FaceTags().SelectMany(face => Api.Boundary(2, face));
        return edgeUses.CountBy(edge => edge).All(edge => edge.Value % 2 == 0 || IsDegenerate(edge.Key));
    }

    private static bool IsDegenerate(int edge) => Api.Mass(1, edge) < DegenerateLength * Api.BoundsOf().Diagonal;

    private bool IsLoaded(CadSource source)
    {
        if (loaded is null)
            return false;

        // A record compares arrays by reference, so the content is compared apart.
        CadSource withSameContent = loaded with { Content = source.Content };
        return withSameContent == source && loaded.Content.AsSpan().SequenceEqual(source.Content);
    }

    private void Load(CadSource source)
    {
        if (IsLoaded(source))
            return;
        loaded = null;
        sewn = false;
        Api.Clear();
        if (source.Kind is CadKind.Box or CadKind.Cylinder or CadKind.Sphere)
            Api.AddPrimitive(source.Kind, source.Size);
        else if (source.Kind is CadKind.Tube)
            Api.AddTube(radius: source.Size.X, innerRadius: source.Size.Y, height: source.Size.Z, source.Angle);
        else
            Import(source);
        if (Api.Entities(3).Length == 0)
            throw new GmshException(Api.Entities(2).Length > 0 ? "its faces do not close into a solid" : "it holds no faces or solids");
        loaded = source;
    }

    /// <summary>Reads a copy under a plain name, so that nothing beside the user's file can be drawn in.</summary>
    private void Import(CadSource source)
    {
        string format = source.Kind.ToString().ToLowerInvariant();
        string path = Path.Combine(folder, "donor." + format);
        File.WriteAllBytes(path, source.Content);
        Api.Import(path, format);
        if (Api.Entities(3).Length > 0 || Api.Entities(2).Length == 0)
            return;

        // Sew loose faces into solids, starting from the file again after each tolerance that fails.
        sewn = true;
        double diagonal = Api.BoundsOf().Diagonal;
        foreach (double tolerance in SewingTolerances)
        {
            Api.Sew(tolerance * diagonal);
            if (Api.Entities(3).Length > 0 && IsClosed())
                return;
            Api.Clear();
            Api.Import(path, format);
        }
    }

    /// <summary>Settings for the mesh that follows a model's curvature. The shortest edge is a share of the model's diagonal.</summary>
    private sealed record ReferenceMesher(int Algorithm, int EdgesPerCircle, double ShortestEdge);
}

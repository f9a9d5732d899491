using SchaMeshing.Geometry;

namespace SchaMeshing.Gmsh;

/// <summary>Reads CAD models with OpenCASCADE and meshes their faces. It keeps the last model loaded.</summary>
internal sealed class CadKernel(string folder)
{
    private const int FrontalDelaunay = 6,
        MeshAdapt = 1;
    private CadSource? loaded;
    private bool sewn;

    public void Forget() => loaded = null;

    public CadModel Read(CadSource source)
    {
        Load(source);
        int[] solids = Api.Entities(3),
            faces = Faces();
        double s = source.Scale,
            diagonal = Api.BoundsOf().Diagonal;
        FacedSurface Reference(int algorithm, double perCircle, double least)
        {
            Configure(algorithm, perCircle, least * diagonal, diagonal / 12);
            return Generate(source, faces, [.. Enumerable.Range(0, faces.Length)], (_, _, _) => diagonal);
        }

        FacedSurface surface;
        try
        {
            surface = Reference(FrontalDelaunay, 16, 1.0 / 150);
        }
        catch (GmshException)
        {
            surface = Reference(MeshAdapt, 32, 1.0 / 600);
        }
        return new CadModel(
            [
                .. faces.Select(tag => new CadFace(
                    Api.Type(2, tag),
                    s * s * Math.Abs(Api.Mass(2, tag)),
                    s * Api.Centroid(2, tag),
                    [.. Api.Boundary(2, tag, toPoints: true).Distinct().Select(point => s * Api.BoundsOf(0, point).Centre)]
                )),
            ],
            [
                .. solids.Select(tag => new CadSolid(
                    [.. Api.Boundary(3, tag).Distinct().Select(face => Array.BinarySearch(faces, face))],
                    s * s * s * Math.Abs(Api.Mass(3, tag))
                )),
            ],
            surface,
            sewn
        );
    }

    /// <summary>Meshes the faces with the given indices. The <paramref name="careful"/> mesher is slower, but copes with worse surfaces.</summary>
    public FacedSurface Mesh(CadSource source, SizeField field, int[] wanted, bool careful)
    {
        Load(source);
        Configure(careful ? MeshAdapt : FrontalDelaunay, 0, 0, field.MaxSize / source.Scale);
        int[] faces = Faces();
        HashSet<int> tags = [.. wanted.Select(face => faces[face])];
        return Generate(source, faces, wanted, (dim, tag, p) =>
            (dim == 2 && !tags.Contains(tag) ? field.MaxSize : field.At(source.Scale * p)) / source.Scale
        );
    }

    private static int[] Faces() => [.. Api.Entities(3).SelectMany(solid => Api.Boundary(3, solid)).Distinct().Order()];

    private static void Configure(int algorithm, double perCircle, double least, double most)
    {
        Api.Set("Mesh.Algorithm", algorithm);
        Api.Set("Mesh.MeshSizeFromCurvature", perCircle);
        Api.Set("Mesh.MeshSizeMin", least);
        Api.Set("Mesh.MeshSizeMax", most);
        Api.Set("Mesh.MeshSizeFromPoints", 0);
        Api.Set("Mesh.MeshSizeExtendFromBoundary", 0);
        Api.Set("Mesh.MinimumCirclePoints", 12);
        Api.Set("Mesh.MinimumCurvePoints", 3);

        // The default of 1e-9 spends most of the time integrating sizes along curves.
        Api.Set("Mesh.LcIntegrationPrecision", 1e-4);
    }

    private static FacedSurface Generate(CadSource source, int[] faces, int[] wanted, Func<int, int, Vector3d, double> size)
    {
        Api.ClearMesh();
        Api.Generate(2, size);
        return CurvedSurface.Read(Array.ConvertAll(wanted, face => (face, faces[face])), source.Scale);
    }

    private void Load(CadSource source)
    {
        if (
            loaded is not null
            && loaded with { Content = source.Content } == source
            && loaded.Content.AsSpan().SequenceEqual(source.Content)
        )
            return;
        (loaded, sewn) = (null, false);
        Api.Clear();
        if (source.Kind >= CadKind.Box)
            Api.AddPrimitive(source.Kind, source.Size);
        else
            Import(source);
        if (Api.Entities(3).Length == 0)
            throw new GmshException(Api.Entities(2).Length > 0 ? "its faces do not close into a solid" : "it holds no faces or solids");
        loaded = source;
    }

    /// <summary>Reads a copy under a plain name, so that nothing beside the user's file can be drawn in.</summary>
    private void Import(CadSource source)
    {
        string format = source.Kind.ToString().ToLowerInvariant(),
            path = Path.Combine(folder, "donor." + format);
        File.WriteAllBytes(path, source.Content);
        Api.Import(path, format);
        if (Api.Entities(3).Length > 0 || Api.Entities(2).Length == 0)
            return;
        sewn = true;
        double diagonal = Api.BoundsOf().Diagonal;
        foreach (double tolerance in (ReadOnlySpan<double>)[1e-6, 1e-5, 1e-4, 1e-3])
        {
            Api.Sew(tolerance * diagonal);
            if (Api.Entities(3).Length > 0 && IsClosed())
                return;
            Api.Clear();
            Api.Import(path, format);
        }
    }

    /// <summary>Whether every face is in a solid, and every edge that has a length is used an even number of times.</summary>
    private static bool IsClosed() =>
        Faces().Length == Api.Entities(2).Length
        && Faces()
            .SelectMany(face => Api.Boundary(2, face))
            .CountBy(edge => edge)
            .All(edge => edge.Value % 2 == 0 || Api.Mass(1, edge.Key) < 1e-7 * Api.BoundsOf().Diagonal);
}

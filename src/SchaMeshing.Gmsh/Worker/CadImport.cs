using SchaMeshing.Geometry;

namespace SchaMeshing.Gmsh;

/// <summary>The model that Gmsh holds, and what it took to make it.</summary>
internal sealed record LoadedModel(CadBodies Bodies, ImportRepairs Repairs);

/// <summary>A copy of a CAD file under a plain name, so that nothing beside the user's file can be drawn in.</summary>
internal sealed class CadImport
{
    private readonly CadSource source;
    private readonly string folder;
    private readonly string format;
    private readonly string path;

    public CadImport(CadSource source, string folder)
    {
        this.source = source;
        this.folder = folder;
        format = source.Kind.ToString().ToLowerInvariant();
        path = Path.Combine(folder, "donor." + format);
        TemporaryFolder.Write(path, source.Content);
    }

    /// <summary>A STEP file can have faces outside its solids only in such an entity, so most need no second reading.</summary>
    private bool MayHaveLooseFaces => source.Kind != CadKind.Step || source.Content.AsSpan().IndexOf("SURFACE_MODEL"u8) >= 0;

    /// <summary>Replaces Gmsh's model by the file's solids, or else by those that its faces can be sewn into.</summary>
    public LoadedModel Load()
    {
        // Names are read from the text of the file. Gmsh's would take the place of the faces' tags in a tessellation.
        Api.Set("Geometry.OCCImportLabels", 0);
        int allFaces = MayHaveLooseFaces ? CountAllFaces() : 0;
        Read();
        if (Api.Entities(3).Length == 0)
            return new Sewing(Read, source.Scale, folder).Run();
        var bodies = CadBodies.OfSolids();
        return new LoadedModel(bodies, new ImportRepairs { LeftOutFaces = Math.Max(0, allFaces - bodies.FaceTags.Length) });
    }

    private int CountAllFaces()
    {
        Api.Clear();
        Api.Import(path, format, withLooseEntities: true);
        return Api.Entities(2).Length;
    }

    private void Read()
    {
        Api.Clear();
        Api.Import(path, format);
        if (Api.Entities(2).Length > 0)
            return;

        // Gmsh logs a failure to read, and returns as if all were well.
        string error = Api.LastError();
        throw error == ""
            ? new GmshException("it holds no faces or solids") { Fault = new(CadFaultKind.Empty) }
            : new GmshException(error) { Fault = new(CadFaultKind.Unreadable) };
    }
}

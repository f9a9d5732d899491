namespace SchaMeshing.Reports;

/// <summary>A surface in outlined faces, thinned for drawing. No vertex is shared between faces, so each vertex tells its face.</summary>
internal sealed class FacedDrawing
{
    private readonly List<Vector3d> points = [];
    private readonly List<int> corners = [];
    private readonly List<int> faceOf = [];
    private readonly List<int> sources = [];

    /// <summary>Two vertices for each edge of a face's rim.</summary>
    private readonly List<int> outlines = [];

    /// <param name="whole">The surface.</param>
    /// <param name="faces">The triangles of each face.</param>
    /// <param name="mostTriangles">A surface with more is thinned to about this many.</param>
    public FacedDrawing(TriangleMesh whole, IEnumerable<IEnumerable<int>> faces, int mostTriangles)
    {
        double cell = Thinning.CellFor(whole, mostTriangles);
        foreach ((int face, IEnumerable<int> triangles) in faces.Index())
        {
            TriangleMesh own = Thinning.Run(whole, triangles, cell, out int[] vertices);
            int firstVertex = points.Count;
            corners.AddRange(own.Corners.Select(vertex => firstVertex + vertex));
            outlines.AddRange(Rim(own).Select(vertex => firstVertex + vertex));
            points.AddRange(own.Points);
            sources.AddRange(vertices);
            faceOf.AddRange(Enumerable.Repeat(face, own.Points.Length));
        }
    }

    /// <summary>The number in the whole surface of each vertex that is drawn.</summary>
    public IReadOnlyList<int> Sources => sources;

    public JsonObject Content(DisplayUnit unit)
    {
        JsonObject content = Json.Surface(TriangleMesh.Own([.. points], [.. corners]), unit);
        content["faceOf"] = Json.Integers(faceOf);
        content["outlines"] = Json.Integers(outlines);
        return content;
    }

    private static IEnumerable<int> Rim(TriangleMesh face)
    {
        var halfEdges = new HalfEdges(face);
        IEnumerable<int> onRim = Enumerable.Range(0, face.Corners.Length).Where(halfEdges.IsRim);
        return onRim.SelectMany(h => new[] { face.Corners[h], face.Corners[HalfEdges.Next(h)] });
    }
}

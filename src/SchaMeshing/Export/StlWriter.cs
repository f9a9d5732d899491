namespace SchaMeshing;

/// <summary>The skin, as binary STL. A quadratic facet becomes four flat ones, so that no node's height is lost.</summary>
internal sealed class StlWriter : IBuiltInWriter
{
    /// <summary>As many digits of the provenance's hash as the header has room for.</summary>
    private const int HashDigits = 48;

    public string Extension => "stl";

    public FileKind Kind => FileKind.Skin;

    public CoordinateFormat Coordinates { get; } =
        new("an .stl file", value => SinglePrecision.StepAt(Math.Abs(value)), value => (float)value)
        {
            ShareOfEdge = SinglePrecision.ShareOfSpacing,
            HoldsElements = false,
        };

    public void Write(Stream stream, VolumeMesh mesh, SaveOptions options)
    {
        // Two named faces may overlap.
        var written = new HashSet<ElementSide>();
        var corners = new List<int>();
        foreach (MeshFace face in mesh.Faces)
        {
            ReadOnlySpan<int> triangles = face.Facets.Type.FlatTriangles;
            foreach ((int facet, ElementSide side) in face.Sides.Index())
            {
                if (!written.Add(side))
                    continue;
                foreach (int place in triangles)
                    corners.Add(face.Facets.Element(facet)[place]);
            }
        }
        string hash = Provenance.Hash(string.Concat(Provenance.Lines(mesh)));
        StlFile.Write(stream, TriangleMesh.Own(mesh.Points, [.. corners]), $"SchaMeshing {Provenance.Version} job {hash[..HashDigits]}");
    }
}

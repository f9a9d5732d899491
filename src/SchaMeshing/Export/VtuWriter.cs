namespace SchaMeshing;

/// <summary>VTK's XML grid, for viewing. Bodies and faces go by their tags; the field data gives each name's tag and dimension.</summary>
internal sealed class VtuWriter : IBuiltInWriter
{
    public string Extension => "vtu";

    public FileKind Kind => FileKind.VtkMesh;

    public CoordinateFormat Coordinates => CoordinateFormat.Double;

    public void Write(Stream stream, VolumeMesh mesh, SaveOptions options)
    {
        var file = new VtuFile(stream);
        file.Begin(Provenance.Lines(mesh));
        WriteNames(file, mesh);
        file.BeginPiece(mesh.Points, mesh.Elements);
        WritePointData(file, mesh);
        WriteCellData(file, mesh);
        file.End();
    }

    private static void WriteNames(VtuFile file, VolumeMesh mesh)
    {
        file.Line("<FieldData>");
        foreach (MeshBody body in mesh.Bodies)
            file.FieldArray(body.Name, [body.Tag, 3]);
        foreach (MeshFace face in mesh.Faces)
            file.FieldArray(face.Name, [face.Tag, 2]);
        file.Line("</FieldData>");
    }

    private static void WritePointData(VtuFile file, VolumeMesh mesh)
    {
        // Backwards, so that a node of several faces has the tag of the first.
        var faceAtNode = new int[mesh.Points.Length];
        foreach (MeshFace face in mesh.Faces.Reverse())
        {
            foreach (int node in face.Nodes)
                faceAtNode[node] = face.Tag;
        }

        file.Line("<PointData Scalars=\"height\">");
        file.Array("height", mesh.HeightAtNode);
        if (mesh.GapAtNode.Length > 0)
            file.Array("gap", mesh.GapAtNode);
        file.Array("face", faceAtNode);
        file.Line("</PointData>");
    }

    private static void WriteCellData(VtuFile file, VolumeMesh mesh)
    {
        var bodyOfElement = new int[mesh.ElementCount];
        foreach (MeshBody body in mesh.Bodies)
            bodyOfElement.AsSpan(body.FirstElement, body.ElementCount).Fill(body.Tag);

        int sideCount = mesh.Blocks.Max(block => block.Type.SideCount);
        var faceAtSide = new int[sideCount * mesh.ElementCount];
        foreach (MeshFace face in mesh.Faces.Reverse())
        {
            foreach (ElementSide side in face.Sides)
                faceAtSide[sideCount * side.Element + side.Side] = face.Tag;
        }

        file.Line("<CellData Scalars=\"quality\">");
        file.Array("quality", mesh.QualityOfElement);
        file.Array("body", bodyOfElement);
        file.Array("side_face", faceAtSide, sideCount);
        if (mesh.PoorElements.Count > 0)
            file.Array(mesh.PoorSet.SetName, mesh.PoorSet.Flags(mesh.ElementCount));
        file.Line("</CellData>");
    }
}

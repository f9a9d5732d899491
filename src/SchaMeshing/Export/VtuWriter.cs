using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;

namespace SchaMeshing;

/// <summary>VTK's XML grid, for viewing. Bodies and faces go by their tags; the field data gives each name's tag and dimension.</summary>
internal sealed class VtuWriter : IBuiltInWriter
{
    private const int EncodedAtOnce = 1 << 16;

    public string Extension => "vtu";

    public FileKind Kind => FileKind.VtkMesh;

    public CoordinateFormat Coordinates => CoordinateFormat.Double;

    public void Write(Stream stream, VolumeMesh mesh, SaveOptions options)
    {
        string byteOrder = BitConverter.IsLittleEndian ? "LittleEndian" : "BigEndian";
        WriteLine(stream, "<?xml version=\"1.0\"?>");
        WriteLine(stream, $"<!--\n{string.Join('\n', Provenance.Lines(mesh))}\n-->");
        WriteLine(stream, $"<VTKFile type=\"UnstructuredGrid\" version=\"1.0\" byte_order=\"{byteOrder}\" header_type=\"UInt64\">");
        WriteLine(stream, "<UnstructuredGrid>");
        WriteNames(stream, mesh);
        WriteLine(stream, Phrase.Of($"<Piece NumberOfPoints=\"{mesh.Points.Length}\" NumberOfCells=\"{mesh.ElementCount}\">"));
        WriteGrid(stream, mesh);
        WritePointData(stream, mesh);
        WriteCellData(stream, mesh);
        WriteLine(stream, "</Piece>\n</UnstructuredGrid>\n</VTKFile>");
    }

    private static void WriteNames(Stream stream, VolumeMesh mesh)
    {
        const string pair = " NumberOfTuples=\"2\"";
        WriteLine(stream, "<FieldData>");
        foreach (MeshBody body in mesh.Bodies)
            WriteArray<int>(stream, body.Name, "Int32", [body.Tag, 3], pair);
        foreach (MeshFace face in mesh.Faces)
            WriteArray<int>(stream, face.Name, "Int32", [face.Tag, 2], pair);
        WriteLine(stream, "</FieldData>");
    }

    private static void WriteGrid(Stream stream, VolumeMesh mesh)
    {
        int[] connectivity = mesh.Blocks is [ElementBlock only]
            ? only.NodeIndices
            : [.. mesh.Blocks.SelectMany(block => block.NodeIndices)];
        var ends = new int[mesh.ElementCount];
        var types = new byte[mesh.ElementCount];
        int end = 0;
        foreach (ElementBlock block in mesh.Blocks)
        {
            types.AsSpan(block.FirstElement, block.Count).Fill(ElementCodes.Of(block.Type).Vtk);
            foreach (ref int elementEnd in ends.AsSpan(block.FirstElement, block.Count))
            {
                end += block.Type.NodeCount;
                elementEnd = end;
            }
        }

        WriteLine(stream, "<Points>");
        WriteArray(stream, "points", "Float64", mesh.Points, Components(3));
        WriteLine(stream, "</Points>\n<Cells>");
        WriteArray(stream, "connectivity", "Int32", connectivity);
        WriteArray(stream, "offsets", "Int32", ends);
        WriteArray(stream, "types", "UInt8", types);
        WriteLine(stream, "</Cells>");
    }

    private static void WritePointData(Stream stream, VolumeMesh mesh)
    {
        // Backwards, so that a node of several faces has the tag of the first.
        var faceAtNode = new int[mesh.Points.Length];
        foreach (MeshFace face in mesh.Faces.Reverse())
        {
            foreach (int node in face.Nodes)
                faceAtNode[node] = face.Tag;
        }

        WriteLine(stream, "<PointData Scalars=\"height\">");
        WriteArray(stream, "height", "Float64", mesh.HeightAtNode);
        if (mesh.GapAtNode.Length > 0)
            WriteArray(stream, "gap", "Float64", mesh.GapAtNode);
        WriteArray(stream, "face", "Int32", faceAtNode);
        WriteLine(stream, "</PointData>");
    }

    private static void WriteCellData(Stream stream, VolumeMesh mesh)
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

        WriteLine(stream, "<CellData Scalars=\"quality\">");
        WriteArray(stream, "quality", "Float32", mesh.QualityOfElement);
        WriteArray(stream, "body", "Int32", bodyOfElement);
        WriteArray(stream, "side_face", "Int32", faceAtSide, Components(sideCount));
        if (mesh.PoorElements.Count > 0)
            WriteArray(stream, mesh.PoorSet.SetName, "Int32", mesh.PoorSet.Flags(mesh.ElementCount));
        WriteLine(stream, "</CellData>");
    }

    private static string Components(int count) => Phrase.Of($" NumberOfComponents=\"{count}\"");

    private static void WriteLine(Stream stream, string text) => stream.Write(Encoding.UTF8.GetBytes(text + "\n"));

    /// <summary>In Base64: the number of bytes, and then the bytes.</summary>
    private static void WriteArray<T>(Stream stream, string name, string type, ReadOnlySpan<T> values, string attributes = "")
        where T : unmanaged
    {
        WriteLine(stream, $"<DataArray Name=\"{name}\" type=\"{type}\"{attributes} format=\"binary\">");
        using (var encoder = new CryptoStream(stream, new ToBase64Transform(), CryptoStreamMode.Write, leaveOpen: true))
        {
            ReadOnlySpan<byte> bytes = MemoryMarshal.AsBytes(values);
            encoder.Write(BitConverter.GetBytes((ulong)bytes.Length));
            for (int start = 0; start < bytes.Length; start += EncodedAtOnce)
                encoder.Write(bytes.Slice(start, Math.Min(EncodedAtOnce, bytes.Length - start)));
        }
        WriteLine(stream, "\n</DataArray>");
    }
}

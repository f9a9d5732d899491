using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace SchaMeshing;

/// <summary>
/// VTK's XML grid, for viewing. Bodies and faces have the tags that they have in <c>.msh</c>; the field data gives each
/// name's tag and dimension.
/// </summary>
internal static class VtuWriter
{
    public static void Write(Stream stream, VolumeMesh mesh)
    {
        void Text(string text) => stream.Write(System.Text.Encoding.UTF8.GetBytes(text + "\n"));
        void Data<T>(string name, string type, T[] values, int components = 1, string more = "")
            where T : unmanaged
        {
            string shape = components > 1 ? Phrase.Of($" NumberOfComponents=\"{components}\"") : "";
            Text($"<DataArray Name=\"{name}\" type=\"{type}\"{shape}{more} format=\"binary\">");
            using (var encoder = new CryptoStream(stream, new ToBase64Transform(), CryptoStreamMode.Write, leaveOpen: true))
            {
                ReadOnlySpan<byte> bytes = MemoryMarshal.AsBytes(values.AsSpan());
                encoder.Write(BitConverter.GetBytes((ulong)bytes.Length));
                for (int start = 0; start < bytes.Length; start += 1 << 16)
                    encoder.Write(bytes.Slice(start, Math.Min(1 << 16, bytes.Length - start)));
            }
            Text("\n</DataArray>");
        }

        var (faceAtNode, faceAtSide) = (new int[mesh.Points.Length], new int[4 * mesh.ElementCount]);
        for (int i = mesh.Faces.Count - 1; i >= 0; i--)
        {
            foreach (int node in mesh.Facets(mesh.Faces[i].Sides))
                faceAtNode[node] = mesh.Bodies.Count + i + 1;
            foreach (int side in mesh.Faces[i].Sides)
                faceAtSide[side] = mesh.Bodies.Count + i + 1;
        }
        Text("<?xml version=\"1.0\"?>");
        Text($"<!--\n{string.Join('\n', Provenance.Lines(mesh))}\n-->");
        Text(
            $"<VTKFile type=\"UnstructuredGrid\" version=\"1.0\" byte_order=\"{(BitConverter.IsLittleEndian ? "Little" : "Big")}Endian\" header_type=\"UInt64\">"
        );
        Text("<UnstructuredGrid>\n<FieldData>");
        foreach ((int i, string name) in mesh.Bodies.Select(body => body.Name).Concat(mesh.Faces.Select(face => face.Name)).Index())
            Data<int>(name, "Int32", [i + 1, i < mesh.Bodies.Count ? 3 : 2], more: " NumberOfTuples=\"2\"");
        Text(Phrase.Of($"</FieldData>\n<Piece NumberOfPoints=\"{mesh.Points.Length}\" NumberOfCells=\"{mesh.ElementCount}\">\n<Points>"));
        Data("points", "Float64", mesh.Points, 3);
        Text("</Points>\n<Cells>");
        Data("connectivity", "Int32", mesh.Table);
        Data("offsets", "Int32", Batches.Map(mesh.ElementCount, e => (e + 1) * mesh.NodesPerElement, 65536));
        Data("types", "UInt8", Enumerable.Repeat((byte)(mesh.Order == 2 ? 24 : 10), mesh.ElementCount).ToArray());
        Text("</Cells>\n<PointData Scalars=\"height\">");
        Data("height", "Float64", mesh.Heights);
        if (mesh.Gaps.Length > 0)
            Data("gap", "Float64", mesh.Gaps);
        Data("face", "Int32", faceAtNode);
        Text("</PointData>\n<CellData Scalars=\"quality\">");
        Data("quality", "Float32", mesh.Qualities);
        Data("body", "Int32", mesh.Bodies.SelectMany((body, i) => Enumerable.Repeat(i + 1, body.Count)).ToArray());
        Data("side_face", "Int32", faceAtSide, 4);
        Text("</CellData>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>");
    }
}

using System.Text.Json;
using SchaMeshing;

namespace OwnCode;

/// <summary>A mesh with its sets as JSON, as an in-house solver might read it. Everything is counted from 0.</summary>
internal sealed class JsonMeshWriter : IMeshWriter
{
    public string Extension => "json";

    /// <summary>Lets a family tell that the files which it has stored are still what this would write.</summary>
    public string Revision => "1";

    public void Write(Stream stream, VolumeMesh mesh, SaveOptions options)
    {
        var content = new
        {
            nodes = mesh.Nodes.Select(node => new[] { node.X, node.Y, node.Z }),
            heights = mesh.Heights,
            qualities = mesh.Qualities,
            bodies = mesh.Bodies.Select(body => new { name = body.Name, blocks = body.Blocks.Select(Describe) }),
            faces = mesh.Faces.Select(Describe),
        };
        JsonSerializer.Serialize(stream, content);
    }

    private static object Describe(ElementBlock block) =>
        new
        {
            type = block.Type.ToString(),
            first = block.FirstElement,
            elements = Enumerable.Range(0, block.Count).Select(block.NodesOf),
        };

    private static object Describe(MeshFace face) =>
        new
        {
            name = face.Name,
            nodes = face.Nodes,
            sides = face.Sides.Select(side => new[] { side.Element, side.Side }),
        };
}

namespace SchaMeshing;

/// <summary>
/// Gmsh's text format. Each body and each named face is one entity with one physical tag. Bodies are tagged from 1 and
/// faces after them, so tags are unique across dimensions. Tetrahedra keep the numbers they have in other formats.
/// </summary>
internal static class MshWriter
{
    public static void Write(Stream stream, VolumeMesh mesh, MshVersion version)
    {
        Block[] blocks =
        [
            .. mesh.Bodies.Select(
                (body, i) =>
                    new Block(
                        3,
                        i + 1,
                        body.Name,
                        mesh.Order == 2 ? 11 : 4,
                        mesh.NodesPerElement,
                        new ArraySegment<int>(mesh.Table, body.First * mesh.NodesPerElement, body.Count * mesh.NodesPerElement)
                    )
            ),
            .. mesh.Faces.Select(
                (face, i) =>
                    new Block(2, mesh.Bodies.Count + i + 1, face.Name, mesh.Order == 2 ? 9 : 2, mesh.NodesPerSide, mesh.Facets(face.Sides))
            ),
        ];
        bool old = version == MshVersion.Msh22;
        using var text = new AsciiWriter(stream);
        text.Line($"$MeshFormat\n{(old ? "2.2" : "4.1")} 0 8\n$EndMeshFormat\n$PhysicalNames\n{blocks.Length}");
        foreach (Block block in blocks.OrderBy(block => block.Dimension))
            text.Line($"{block.Dimension} {block.Tag} \"{block.Name}\"");
        text.Line("$EndPhysicalNames");
        if (!old)
            Entities(text, mesh, blocks);
        Nodes(text, mesh, old);
        Elements(text, blocks, old);
        text.Line("$Comments").Line(string.Join('\n', Provenance.Lines(mesh))).Line("$EndComments");
    }

    private static void Entities(AsciiWriter text, VolumeMesh mesh, Block[] blocks)
    {
        text.Line($"$Entities\n0 0 {mesh.Faces.Count} {mesh.Bodies.Count}");
        foreach (Block block in blocks.OrderBy(block => block.Dimension))
        {
            Bounds box = Bounds.Of(block.Nodes.Select(node => mesh.Points[node]));
            text.Integer(block.Tag).Char(' ').Point(box.Min).Char(' ').Point(box.Max).Line($" 1 {block.Tag} 0");
        }
        text.Line("$EndEntities");
    }

    private static void Nodes(AsciiWriter text, VolumeMesh mesh, bool old)
    {
        int count = mesh.Points.Length;
        text.Line("$Nodes").Line(old ? Phrase.Of($"{count}") : Phrase.Of($"1 {count} 1 {count}\n3 1 0 {count}"));
        for (int node = 0; node < count && !old; node++)
            text.Integer(node + 1).End();
        for (int node = 0; node < count; node++)
            (old ? text.Integer(node + 1).Char(' ') : text).Point(mesh.Points[node]).End();
        text.Line("$EndNodes");
    }

    private static void Elements(AsciiWriter text, Block[] blocks, bool old)
    {
        int total = blocks.Sum(block => block.Count),
            number = 0;
        text.Line("$Elements").Line(old ? Phrase.Of($"{total}") : Phrase.Of($"{blocks.Length} {total} 1 {total}"));
        foreach (Block block in blocks)
        {
            if (!old)
                text.Line($"{block.Dimension} {block.Tag} {block.Type} {block.Count}");
            string tags = old ? Phrase.Of($" {block.Type} 2 {block.Tag} {block.Tag}") : "";
            for (int element = 0; element < block.Count; element++)
            {
                text.Integer(++number).Text(tags);

                // Gmsh lists the last two nodes of a quadratic tetrahedron the other way round.
                for (int i = 0; i < block.Width; i++)
                    text.Char(' ').Integer(block.Nodes[element * block.Width + (i < 8 ? i : 17 - i)] + 1);
                text.End();
            }
        }
        text.Line("$EndElements");
    }

    private sealed record Block(int Dimension, int Tag, string Name, int Type, int Width, ArraySegment<int> Nodes)
    {
        public int Count => Nodes.Count / Width;
    }
}

namespace SchaMeshing;

/// <summary>
/// Gmsh's text format. Each body and each named face is one entity, with its tag as its one physical tag, so tags are
/// unique across dimensions. Solid elements keep the numbers that they have in other formats, and facets follow them.
/// </summary>
internal sealed class MshWriter : IBuiltInWriter
{
    public string Extension => "msh";

    public FileKind Kind => FileKind.GmshMesh;

    public CoordinateFormat Coordinates => CoordinateFormat.Double;

    public void Write(Stream stream, VolumeMesh mesh, SaveOptions options)
    {
        Entity[] volumes = [.. mesh.Bodies.Select(body => new Entity(3, body.Tag, body.Name, body.Blocks))];
        Entity[] surfaces = [.. mesh.Faces.Select(face => new Entity(2, face.Tag, face.Name, [face.Facets]))];
        Entity[] byDimension = [.. surfaces, .. volumes];
        bool isLegacy = options.MshVersion == MshVersion.Msh22;

        using var text = new AsciiWriter(stream);
        text.Line("$MeshFormat").Line(isLegacy ? "2.2 0 8" : "4.1 0 8").Line("$EndMeshFormat");
        WriteNames(text, byDimension);
        if (isLegacy)
        {
            WriteLegacyNodes(text, mesh.Points);
        }
        else
        {
            WriteEntities(text, mesh, byDimension);
            WriteNodes(text, mesh.Points);
        }
        WriteElements(text, [.. volumes, .. surfaces], isLegacy);
        if (mesh.PoorElements.Count > 0)
            WritePoorElements(text, mesh.PoorSet, mesh.ElementCount + mesh.Faces.Sum(face => face.Facets.Count));
        text.Line("$Comments").Line(string.Join('\n', Provenance.Lines(mesh))).Line("$EndComments");
    }

    private static void WriteNames(AsciiWriter text, Entity[] entities)
    {
        text.Line("$PhysicalNames").Integer(entities.Length).End();
        foreach (Entity entity in entities)
            text.Line($"{entity.Dimension} {entity.Tag} \"{entity.Name}\"");
        text.Line("$EndPhysicalNames");
    }

    private static void WriteEntities(AsciiWriter text, VolumeMesh mesh, Entity[] entities)
    {
        text.Line("$Entities").Line($"0 0 {mesh.Faces.Count} {mesh.Bodies.Count}");
        foreach (Entity entity in entities)
        {
            Bounds box = entity.Blocks.Aggregate(Bounds.Empty, (all, block) => all.With(block.BoundsThrough(mesh.Points)));
            text.Integer(entity.Tag).Char(' ').Point(box.Min).Char(' ').Point(box.Max).Line($" 1 {entity.Tag} 0");
        }
        text.Line("$EndEntities");
    }

    /// <summary>All in one block, on the first volume: their numbers, and then their coordinates.</summary>
    private static void WriteNodes(AsciiWriter text, Vector3d[] points)
    {
        int count = points.Length;
        text.Line("$Nodes").Line($"1 {count} 1 {count}").Line($"3 1 0 {count}");
        text.Rows(count, (row, node) => row.Integer(node + 1).End());
        text.Rows(count, (row, node) => row.Point(points[node]).End());
        text.Line("$EndNodes");
    }

    private static void WriteLegacyNodes(AsciiWriter text, Vector3d[] points)
    {
        text.Line("$Nodes").Integer(points.Length).End();
        text.Rows(points.Length, (row, node) => row.Integer(node + 1).Char(' ').Point(points[node]).End());
        text.Line("$EndNodes");
    }

    private static void WriteElements(AsciiWriter text, Entity[] entities, bool isLegacy)
    {
        int total = entities.Sum(entity => entity.Blocks.Sum(block => block.Count));
        int blockCount = entities.Sum(entity => entity.Blocks.Count);
        text.Line("$Elements").Line(isLegacy ? Phrase.Of($"{total}") : Phrase.Of($"{blockCount} {total} 1 {total}"));
        int written = 0;
        foreach (Entity entity in entities)
        {
            foreach (ElementBlock block in entity.Blocks)
            {
                WriteBlock(text, entity, block, written, isLegacy);
                written += block.Count;
            }
        }
        text.Line("$EndElements");
    }

    /// <summary>The type and the tag stand once above the block, or in the legacy format on each of its rows.</summary>
    private static void WriteBlock(AsciiWriter text, Entity entity, ElementBlock block, int written, bool isLegacy)
    {
        var codes = ElementCodes.Of(block.Type);
        int[] order = codes.GmshOrder ?? ElementCodes.SameOrder(block.Type);
        string rowTags = isLegacy ? Phrase.Of($" {codes.Gmsh} 2 {entity.Tag} {entity.Tag}") : "";
        if (!isLegacy)
            text.Line($"{entity.Dimension} {entity.Tag} {codes.Gmsh} {block.Count}");
        text.Rows(block.Count, (row, element) =>
        {
            row.Integer(written + element + 1).Text(rowTags);
            ReadOnlySpan<int> nodes = block.Element(element);
            foreach (int place in order)
                row.Char(' ').Integer(nodes[place] + 1);
            row.End();
        });
    }

    /// <summary>
    /// As data, since a second physical group would split a body's entity or repeat its elements. Every element and facet gets a
    /// value, as some readers need.
    /// </summary>
    private static void WritePoorElements(AsciiWriter text, PoorElements poor, int total)
    {
        int[] flags = poor.Flags(total);
        text.Line("$ElementData");

        // One name; one time; and three integers: the time step, the components of a value, and the number of values.
        text.Line("1").Line($"\"{poor.SetName}\"");
        text.Line("1").Line("0");
        text.Line("3").Line("0").Line("1").Integer(total).End();
        text.Rows(total, (row, element) => row.Integer(element + 1).Char(' ').Integer(flags[element]).End());
        text.Line("$EndElementData");
    }

    private sealed record Entity(int Dimension, int Tag, string Name, IReadOnlyList<ElementBlock> Blocks);
}

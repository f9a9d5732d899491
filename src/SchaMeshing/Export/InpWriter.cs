namespace SchaMeshing;

/// <summary>The mesh as CalculiX and Abaqus read it: nodes, elements by body, and a node set and a surface for each face.</summary>
internal sealed class InpWriter : IMeshWriter
{
    private const int MostPerLine = 16;
    private const int LongestTypeName = 8;

    public string Extension => "inp";

    /// <summary>CalculiX silently reads only 20 characters of a number. Fourteen digits with a two-digit exponent always fit.</summary>
    public static AsciiWriter Number(AsciiWriter text, double value) => text.Number(Math.Abs(value) < 1e-99 ? 0 : value, "G14");

    /// <summary>The name that elements of a type get.</summary>
    /// <exception cref="InputException">The one that was asked for is no variant of that type.</exception>
    public static string TypeName(ElementType type, SaveOptions options)
    {
        var codes = ElementCodes.Of(type);
        string plain = codes.Deck!;
        if (options.ElementType?.ToUpperInvariant() is not { } asked)
            return options.Solver == Solver.Abaqus ? codes.AbaqusContact ?? plain : plain;
        bool isVariant = asked.StartsWith(plain, StringComparison.Ordinal) && asked[plain.Length..].All(char.IsAsciiLetter);
        if (isVariant && asked.Length <= LongestTypeName)
            return asked;
        throw new InputException(
            DiagnosticCode.InvalidValue,
            $"{Option.ElementType} {Phrase.Quote(asked)} is no {type.Shape.ToString().ToLowerInvariant()} of order {type.Order}. "
                + $"Use {plain} or a variant of it, such as {plain}H."
        );
    }

    public void Write(Stream stream, VolumeMesh mesh, SaveOptions options)
    {
        using var text = new AsciiWriter(stream);
        foreach (string line in Provenance.Lines(mesh))
            text.Line("** " + line);
        WriteNodes(text, mesh.Points);
        foreach (MeshBody body in mesh.Bodies)
        {
            foreach (ElementBlock block in body.Blocks)
                WriteElements(text, block, body.Name, options);
        }
        foreach (MeshFace face in mesh.Faces)
            WriteSets(text, face);
        new DeckWriter(text, options.Solver).Write(mesh.Bodies, mesh.Loads);
    }

    private static void WriteNodes(AsciiWriter text, Vector3d[] points)
    {
        text.Line("*NODE, NSET=all_nodes");
        text.Rows(points.Length, (row, node) =>
        {
            row.Integer(node + 1);
            for (int axis = 0; axis < 3; axis++)
                Number(row.Char(','), points[node][axis]);
            row.End();
        });
    }

    private static void WriteElements(AsciiWriter text, ElementBlock block, string set, SaveOptions options)
    {
        text.Line($"*ELEMENT, TYPE={TypeName(block.Type, options)}, ELSET={set}");
        text.Rows(block.Count, (row, element) =>
        {
            row.Integer(block.FirstElement + element + 1);
            foreach (int node in block.Element(element))
                row.Char(',').Integer(node + 1);
            row.End();
        });
    }

    private static void WriteSets(AsciiWriter text, MeshFace face)
    {
        text.Line($"*NSET, NSET={face.Name}");
        foreach (int[] line in face.Nodes.Chunk(MostPerLine))
        {
            for (int i = 0; i < line.Length; i++)
                text.Integer(line[i] + 1).Char(i + 1 < line.Length ? ',' : '\n');
        }
        text.Line($"*SURFACE, NAME={face.Name}, TYPE=ELEMENT");
        foreach (ElementSide side in face.Sides)
            text.Integer(side.Element + 1).Text(",S").Integer(side.Side + 1).End();
    }
}

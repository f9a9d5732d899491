namespace SchaMeshing;

/// <summary>The mesh as CalculiX and Abaqus read it: nodes, elements by body, and a node set and a surface for each face.</summary>
internal sealed class InpWriter : IBuiltInWriter
{
    private const int MostPerLine = 16;

    /// <summary>CalculiX silently reads only 20 characters of a number. Fourteen digits with a two-digit exponent always fit.</summary>
    private const int Digits = 14;

    /// <summary>CalculiX takes a Jacobian under 1e-20 for an inverted element. That is an eighth of a brick's volume, and six times a tetrahedron's.</summary>
    private const double LeastBrickVolume = 8e-20;
    private const double LeastTetrahedronVolume = 1e-20 / 6;

    public string Extension => "inp";

    public FileKind Kind => FileKind.Deck;

    public CoordinateFormat Coordinates { get; } = CoordinateFormat.Decimal("an .inp file", Digits);

    public static AsciiWriter Number(AsciiWriter text, double value) => text.Number(Math.Abs(value) < 1e-99 ? 0 : value, Digits);

    public IEnumerable<Diagnostic> DiagnosticsOn(VolumeMesh mesh, SaveOptions options)
    {
        var elements = DeckElements.Of(mesh.Model, options);
        return [.. elements.LockingWarnings(mesh.Bodies), .. elements.HourglassNotes(mesh.Bodies), .. TinyElementWarnings(mesh, options)];
    }

    public void Write(Stream stream, VolumeMesh mesh, SaveOptions options)
    {
        var elements = DeckElements.Of(mesh.Model, options);
        using var text = new AsciiWriter(stream);
        foreach (string line in Provenance.Lines(mesh))
            text.Line("** " + line);
        if (mesh.Loads.Steps.Count > 0)
            text.Line("*HEADING").Line(Provenance.Title(mesh.Model));
        WriteNodes(text, mesh.Points);
        foreach (MeshBody body in mesh.Bodies)
        {
            foreach (ElementBlock block in body.Blocks)
                WriteElements(text, block, elements.NameOf(body), body.Name);
        }
        foreach (MeshFace face in mesh.Faces)
            WriteSets(text, face);
        WritePoorElements(text, mesh.PoorSet);
        new DeckWriter(text, options.Solver).Write(mesh);
    }

    private static IEnumerable<Diagnostic> TinyElementWarnings(VolumeMesh mesh, SaveOptions options)
    {
        bool hasBricks = mesh.Blocks.Any(block => block.Type.Shape == ElementShape.Hexahedron);
        if (options.Solver == Solver.Calculix && mesh.LeastElementVolume < (hasBricks ? LeastBrickVolume : LeastTetrahedronVolume))
            yield return Diagnostic.Warning(
                DiagnosticCode.LowPrecision,
                $"The smallest element has a volume of {mesh.LeastElementVolume:G2} {mesh.Unit.Symbol()}³, so small a number that CalculiX "
                    + $"will stop with \"nonpositive jacobian\". Work in a smaller {Option.Unit}, with the material in the units that go with it."
            );
    }

    private static void WriteNodes(AsciiWriter text, Vector3d[] points)
    {
        text.Line("*NODE, NSET=all_nodes");
        text.Rows(points.Length, (row, node) =>
        {
            row.Integer(node + 1);
            Number(row.Char(','), points[node].X);
            Number(row.Char(','), points[node].Y);
            Number(row.Char(','), points[node].Z).End();
        });
    }

    private static void WriteElements(AsciiWriter text, ElementBlock block, string type, string set)
    {
        text.Line($"*ELEMENT, TYPE={type}, ELSET={set}");
        text.Rows(block.Count, (row, element) =>
        {
            row.Integer(block.FirstElement + element + 1);
            ReadOnlySpan<int> nodes = block.Element(element);
            for (int i = 0; i < nodes.Length; i++)
            {
                // A comma at the end of a line says that the element goes on.
                row.Char(',');
                if ((i + 1) % MostPerLine == 0)
                    row.End();
                row.Integer(nodes[i] + 1);
            }
            row.End();
        });
    }

    private static void WriteSets(AsciiWriter text, MeshFace face)
    {
        text.Line($"*NSET, NSET={face.Name}");
        WriteMembers(text, face.Nodes);
        text.Line($"*SURFACE, NAME={face.Name}, TYPE=ELEMENT");
        IReadOnlyList<ElementSide> sides = face.Sides;
        text.Rows(sides.Count, (row, i) => row.Integer(sides[i].Element + 1).Text(",S"u8).Integer(sides[i].Side + 1).End());
    }

    /// <summary>An empty set is left out, since solvers may refuse it.</summary>
    private static void WritePoorElements(AsciiWriter text, PoorElements poor)
    {
        if (poor.Indices.Length == 0)
            return;
        text.Line($"*ELSET, ELSET={poor.SetName}");
        WriteMembers(text, poor.Indices);
    }

    private static void WriteMembers(AsciiWriter text, IReadOnlyList<int> indices) => text.Rows(indices.Count, (row, i) =>
        {
            bool endsLine = (i + 1) % MostPerLine == 0 || i + 1 == indices.Count;
            row.Integer(indices[i] + 1).Char(endsLine ? '\n' : ',');
        });
}

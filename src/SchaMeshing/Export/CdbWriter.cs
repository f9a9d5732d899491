using System.Globalization;

namespace SchaMeshing;

/// <summary>
/// An archive that ANSYS reads with CDREAD: nodes, elements, materials, and a component for each body and each face. A body's
/// element type and material are numbered with its tag. All elements stand in one block, since GetFEM reads only the first.
/// </summary>
internal sealed class CdbWriter : IBuiltInWriter
{
    /// <summary>The formats of the blocks are those that CDWRITE uses, which other readers rely on.</summary>
    private const string NodeFormat = "(3i9,6e21.13e3)";
    private const string ElementFormat = "(19i10)";
    private const string ComponentFormat = "(8i10)";
    private const int NodeNumberWidth = 9;
    private const int RealWidth = 21;
    private const int IntegerWidth = 10;
    private const int ElementFieldsPerLine = 19;
    private const int ComponentFieldsPerLine = 8;

    /// <summary>Those of the reals in <see cref="NodeFormat"/>.</summary>
    private const int Digits = 14;

    /// <summary>The KEYOPT(2) of SOLID186 for a single row of bricks, which with fewer points would deform at no cost.</summary>
    private const int FullIntegration = 1;

    /// <summary>Labels that the commands take in place of a component's name.</summary>
    private static readonly string[] ReservedNames = ["ALL", "STAT", "DEFA", "P", "P51X"];

    public string Extension => "cdb";

    public FileKind Kind => FileKind.AnsysArchive;

    public CoordinateFormat Coordinates { get; } = CoordinateFormat.Decimal("a .cdb file", Digits);

    public IEnumerable<Diagnostic> DiagnosticsOn(VolumeMesh mesh, SaveOptions options) =>
        [
            .. NamesOf(mesh).Notes("A name in a .cdb file has at most 32 letters, digits and _, and is no label of ANSYS, such as ALL."),
            .. Omissions.Notes(mesh, this),
        ];

    public void Write(Stream stream, VolumeMesh mesh, SaveOptions options)
    {
        SetNames names = NamesOf(mesh);
        using var text = new AsciiWriter(stream);

        // Unlike after /COM, nothing after an exclamation mark is taken for a parameter or a further command.
        foreach (string line in Provenance.Lines(mesh).Concat(names.Remarks))
            text.Line("! " + line);
        text.Line("/PREP7").Line($"/TITLE,{Provenance.Title(mesh.Model)}");
        foreach (MeshBody body in mesh.Bodies)
            WriteElementType(text, body);
        WriteNodes(text, mesh.Points);
        WriteElements(text, mesh);

        foreach (MeshBody body in mesh.Bodies)
            WriteComponent(text, names[body.Name], "ELEM", Enumerable.Range(body.FirstElement, body.ElementCount));
        foreach (MeshFace face in mesh.Faces)
            WriteComponent(text, names[face.Name], "NODE", face.Nodes);
        WriteComponent(text, names[mesh.PoorSet.SetName], "ELEM", mesh.PoorElements);

        foreach (MeshBody body in mesh.Bodies)
        {
            if (mesh.SolvedMaterialOf(body) is { } material)
                WriteMaterial(text, body.Tag, material);
        }
        text.Line("FINISH");
    }

    private static SetNames NamesOf(VolumeMesh mesh) =>
        new(mesh, name => ReservedNames.Contains(name, StringComparer.OrdinalIgnoreCase) ? name + "_" : name.Replace('-', '_'));

    private static void WriteElementType(AsciiWriter text, MeshBody body)
    {
        AnsysElement element = ElementCodes.Of(body.Type).Ansys!;
        text.Line($"ET,{body.Tag},{element.Number}");
        bool wouldHourglass = body.Type == ElementType.Hexahedron20 && body.IsOneRow();
        if (element.Technology is { } technology)
            text.Line($"KEYOPT,{body.Tag},2,{(wouldHourglass ? FullIntegration : technology)}");
    }

    private static void WriteNodes(AsciiWriter text, Vector3d[] points)
    {
        text.Line($"NBLOCK,6,SOLID,{points.Length},{points.Length}").Line(NodeFormat);
        text.Rows(points.Length, (row, node) =>
        {
            // The zeros say that it lies on no entity of a solid model.
            row.Integer(node + 1, NodeNumberWidth).Integer(0, NodeNumberWidth).Integer(0, NodeNumberWidth);
            for (int axis = 0; axis < 3; axis++)
                row.Scientific(points[node][axis], Digits, RealWidth);
            row.End();
        });
        text.Line("N,R5.3,LOC,       -1,");
    }

    private static void WriteElements(AsciiWriter text, VolumeMesh mesh)
    {
        text.Line($"EBLOCK,19,SOLID,{mesh.ElementCount},{mesh.ElementCount}").Line(ElementFormat);
        foreach (MeshBody body in mesh.Bodies)
        {
            foreach (ElementBlock block in body.Blocks)
                WriteBlock(text, block, body.Tag);
        }
        text.Integer(-1, IntegerWidth).End();
    }

    private static void WriteBlock(AsciiWriter text, ElementBlock block, int tag)
    {
        int[] order = ElementCodes.Of(block.Type).Ansys!.Order ?? ElementCodes.SameOrder(block.Type);

        // Material, type, real constants, section, coordinate system, death, solid model, shape, nodes, and one that is unused.
        int[] attributes = [tag, tag, 1, 1, 0, 0, 0, 0, order.Length, 0];
        string start = string.Concat(attributes.Select(field => field.ToString(CultureInfo.InvariantCulture).PadLeft(IntegerWidth)));
        int nodesOnFirstLine = ElementFieldsPerLine - attributes.Length - 1;
        text.Rows(block.Count, (row, element) =>
        {
            row.Text(start).Integer(block.FirstElement + element + 1, IntegerWidth);
            ReadOnlySpan<int> nodes = block.Element(element);
            for (int i = 0; i < order.Length; i++)
            {
                if (i == nodesOnFirstLine)
                    row.End();
                row.Integer(nodes[order[i]] + 1, IntegerWidth);
            }
            row.End();
        });
    }

    /// <summary>ANSYS has no empty components.</summary>
    private static void WriteComponent(AsciiWriter text, string name, string entity, IEnumerable<int> indices)
    {
        List<int> entries = AsRanges(indices);
        if (entries.Count == 0)
            return;
        text.Line($"CMBLOCK,{name.ToUpperInvariant()},{entity},{entries.Count}").Line(ComponentFormat);
        foreach (int[] line in entries.Chunk(ComponentFieldsPerLine))
        {
            foreach (int entry in line)
                text.Integer(entry, IntegerWidth);
            text.End();
        }
    }

    /// <summary>The numbers of rising indices, in which a negative one ends a range that the one before it begins.</summary>
    private static List<int> AsRanges(IEnumerable<int> indices)
    {
        var entries = new List<int>();
        foreach (int number in indices.Select(index => index + 1))
        {
            if (entries.Count == 0 || Math.Abs(entries[^1]) != number - 1)
                entries.Add(number);
            else if (entries[^1] > 0)
                entries.Add(-number);
            else
                entries[^1] = -number;
        }
        return entries;
    }

    private static void WriteMaterial(AsciiWriter text, int tag, Material material)
    {
        text.Text(Phrase.Of($"MP,EX,{tag},")).Number(material.Young).End();
        text.Text(Phrase.Of($"MP,PRXY,{tag},")).Number(material.Poisson).End();

        // A curve needs a segment, so one that is only a yield stress gets a level one.
        IReadOnlyList<(double Stress, double Strain)> curve = material.HardeningCurve;
        if (curve is [var only])
            curve = [only, (only.Stress, 1)];
        if (curve.Count > 0)
            text.Line($"TB,PLAS,{tag},1,{curve.Count},MISO");
        foreach ((double stress, double strain) in curve)
            text.Text("TBPT,DEFI,").Number(strain).Char(',').Number(stress).End();
    }
}

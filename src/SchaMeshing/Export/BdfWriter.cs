using System.Globalization;
using System.Text;

namespace SchaMeshing;

/// <summary>
/// Nastran bulk data, to include in a deck: nodes, elements, a property and a material for each body, and a set of nodes
/// for each face, numbered with their tags. Contact and steps differ between Nastrans, and are left out. So are BEGIN BULK
/// and ENDDATA, which belong to the deck: Nastran would read nothing after the second.
/// </summary>
internal sealed class BdfWriter : IBuiltInWriter
{
    /// <summary>The columns of a field, in the small and in the large format.</summary>
    private const int Small = 8;
    private const int Large = 16;
    private const int SmallFieldsPerLine = 8;

    /// <summary>The last that fits a small field, and that Nastran takes in any.</summary>
    private const int LastNumber = 99_999_999;

    /// <summary>Those that a large field has room for beside an exponent.</summary>
    private const int DigitsWithExponent = 10;

    public string Extension => "bdf";

    public FileKind Kind => FileKind.BulkData;

    public CoordinateFormat Coordinates { get; } =
        new("a .bdf file", StepAt, value => double.Parse(Real(value), CultureInfo.InvariantCulture));

    public IEnumerable<Diagnostic> DiagnosticsOn(VolumeMesh mesh, SaveOptions options) =>
        Omissions.Notes(mesh, this, mesh.Loads.IsPlastic ? "plasticity" : null);

    public void Write(Stream stream, VolumeMesh mesh, SaveOptions options)
    {
        CheckCount(Math.Max(mesh.Points.Length, mesh.ElementCount));
        using var text = new AsciiWriter(stream);
        foreach (string line in Provenance.Lines(mesh))
            text.Line("$ " + line);
        text.Rows(mesh.Points.Length, (row, node) => WriteGrid(row, node + 1, mesh.Points[node]));
        foreach (MeshBody body in mesh.Bodies)
        {
            text.Line($"$ {body.Name}");
            WriteProperty(text, body.Tag, mesh.SolvedMaterialOf(body));
            foreach (ElementBlock block in body.Blocks)
                WriteElements(text, block, body.Tag);
        }
        foreach (MeshFace face in mesh.Faces)
        {
            text.Line($"$ {face.Name}");
            WriteMembers(Begin(text, "SET1", face.Tag), fieldsBefore: 1, face.Nodes);
        }

        // A SET3 says that it holds elements, so that no reader takes their numbers for those of nodes.
        if (mesh.PoorElements.Count > 0)
        {
            text.Line($"$ {mesh.PoorSet.SetName}");
            WriteMembers(Begin(text, "SET3", mesh.PoorTag).Text("ELEM".PadLeft(Small)), fieldsBefore: 2, mesh.PoorElements);
        }
    }

    /// <exception cref="InputException">So many nodes or elements cannot be numbered.</exception>
    internal static void CheckCount(int count)
    {
        if (count > LastNumber)
            throw new InputException(
                DiagnosticCode.LimitExceeded,
                $"The numbers in a .bdf file end at {LastNumber}, and this mesh needs {count}. Write another format, or use fewer elements."
            );
    }

    private static void WriteGrid(AsciiWriter text, int number, Vector3d point)
    {
        Span<byte> room = stackalloc byte[NumberText.Room];
        text.Text("GRID*   "u8).Integer(number, Large).Integer(0, Large).Text(Real(point.X, room));
        text.Text(Real(point.Y, room)).End();
        text.Text("*       "u8).Text(Real(point.Z, room)).End();
    }

    private static void WriteProperty(AsciiWriter text, int tag, Material? material)
    {
        Begin(text, "PSOLID", tag).Integer(tag, Small).End();
        if (material is null)
        {
            text.Line($"$ It has no material here. The deck must define material {tag}.");
            return;
        }
        string noShearModulus = new(' ', Large);
        text.Text("MAT1*   ").Integer(tag, Large).Line($"{Real(material.Young)}{noShearModulus}{Real(material.Poisson)}").Line("*");
    }

    private static void WriteElements(AsciiWriter text, ElementBlock block, int property)
    {
        NastranElement card = ElementCodes.Of(block.Type).Nastran!;
        string name = card.Name.PadRight(Small);
        int[] order = card.Order ?? ElementCodes.SameOrder(block.Type);
        text.Rows(block.Count, (row, element) =>
        {
            const int fieldsBefore = 2;
            Begin(row, name, block.FirstElement + element + 1).Integer(property, Small);
            ReadOnlySpan<int> nodes = block.Element(element);
            for (int i = 0; i < order.Length; i++)
                WriteField(row, fieldsBefore + i, nodes[order[i]] + 1);
            row.End();
        });
    }

    private static void WriteMembers(AsciiWriter text, int fieldsBefore, IReadOnlyList<int> indices)
    {
        for (int i = 0; i < indices.Count; i++)
            WriteField(text, fieldsBefore + i, indices[i] + 1);
        text.End();
    }

    /// <summary>The name of a card in the small format, and its first field.</summary>
    private static AsciiWriter Begin(AsciiWriter text, string name, int number) => text.Text(name.PadRight(Small)).Integer(number, Small);

    /// <summary>A further field, which goes on the next line if this one is full.</summary>
    private static void WriteField(AsciiWriter text, int fieldsBefore, int value)
    {
        if (fieldsBefore % SmallFieldsPerLine == 0)
            text.Text("+\n+       ");
        text.Integer(value, Small);
    }

    private static bool IsFixedPoint(double value) => Math.Abs(value) is >= 1e-3 and < 1e9;

    private static double StepAt(double value)
    {
        if (!IsFixedPoint(value))
            return CoordinateFormat.DecimalStep(value, DigitsWithExponent);
        int decimals = Large - 1 - Real(value).IndexOf('.', StringComparison.Ordinal);
        return Math.Pow(10, -decimals);
    }

    private static string Real(double value) => Encoding.ASCII.GetString(Real(value, stackalloc byte[NumberText.Room]));

    /// <summary>A large field with as many digits as it holds, always with a decimal point.</summary>
    private static ReadOnlySpan<byte> Real(double value, Span<byte> room)
    {
        if (IsFixedPoint(value))
        {
            NumberText.FixedPoint(value, Large - 1, room);
            return room[..Large];
        }

        // Only a sign fills the field.
        double withTwoDigitExponent = Math.Abs(value) < 1e-99 ? 0 : value;
        room[0] = (byte)' ';
        int end = 1 + NumberText.ByRuntime(withTwoDigitExponent, "0.000000000E+00", room[1..]);
        return room[(end - Large)..end];
    }
}

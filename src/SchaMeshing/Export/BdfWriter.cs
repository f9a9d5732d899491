using System.Globalization;

namespace SchaMeshing;

/// <summary>
/// Nastran bulk data, to include in a deck: nodes, elements, a property and a material for each body, and a set of nodes
/// for each face, numbered with their tags. Contact and steps differ between Nastrans, and are left out.
/// </summary>
internal sealed class BdfWriter : IBuiltInWriter
{
    /// <summary>The columns of a field, in the small and in the large format.</summary>
    private const int Small = 8;
    private const int Large = 16;
    private const int SmallFieldsPerLine = 8;

    /// <summary>Those that a large field has room for beside an exponent.</summary>
    private const int DigitsWithExponent = 10;

    public string Extension => "bdf";

    public FileKind Kind => FileKind.BulkData;

    public CoordinateFormat Coordinates { get; } =
        new("a .bdf file", StepAt, value => double.Parse(Real(value), CultureInfo.InvariantCulture));

    public void Write(Stream stream, VolumeMesh mesh, SaveOptions options)
    {
        using var text = new AsciiWriter(stream);
        foreach (string line in Provenance.Lines(mesh))
            text.Line("$ " + line);
        text.Line("BEGIN BULK");
        text.Rows(mesh.Points.Length, (row, node) => WriteGrid(row, node + 1, mesh.Points[node]));
        foreach (MeshBody body in mesh.Bodies)
            WriteBody(text, body);
        foreach (MeshFace face in mesh.Faces)
        {
            text.Line($"$ {face.Name}");
            WriteCard(text, "SET1", [face.Tag, .. face.Nodes.Select(node => node + 1)]);
        }
        WritePoorElements(text, mesh);
        text.Line("ENDDATA");
    }

    /// <summary>A SET3 says that it holds elements, so that no reader takes their numbers for those of nodes.</summary>
    private static void WritePoorElements(AsciiWriter text, VolumeMesh mesh)
    {
        if (mesh.PoorElements.Count == 0)
            return;
        int tag = mesh.Faces.Max(face => face.Tag) + 1;
        text.Line($"$ {mesh.PoorSet.SetName}");
        IEnumerable<string> numbers = mesh.PoorElements.Select(element => Integer(element + 1, Small));
        WriteCard(text, "SET3", [Integer(tag, Small), "ELEM".PadLeft(Small), .. numbers]);
    }

    private static void WriteGrid(AsciiWriter text, int number, Vector3d point)
    {
        text.Text("GRID*   ").Text(Integer(number, Large)).Text(Integer(0, Large)).Text(Real(point.X)).Line(Real(point.Y));
        text.Text("*       ").Line(Real(point.Z));
    }

    private static void WriteBody(AsciiWriter text, MeshBody body)
    {
        text.Line($"$ {body.Name}");
        WriteCard(text, "PSOLID", [body.Tag, body.Tag]);
        if (body.Material is { } material)
        {
            string noShearModulus = new(' ', Large);
            text.Line($"MAT1*   {Integer(body.Tag, Large)}{Real(material.Young)}{noShearModulus}{Real(material.Poisson)}\n*");
        }
        foreach (ElementBlock block in body.Blocks)
        {
            string card = ElementCodes.Of(block.Type).Nastran!;
            text.Rows(block.Count, (row, element) =>
                WriteCard(row, card, [block.FirstElement + element + 1, body.Tag, .. block.NodesOf(element).Select(node => node + 1)])
            );
        }
    }

    private static void WriteCard(AsciiWriter text, string name, int[] fields) =>
        WriteCard(text, name, Array.ConvertAll(fields, field => Integer(field, Small)));

    private static void WriteCard(AsciiWriter text, string name, string[] fields)
    {
        text.Text(name.PadRight(Small));
        for (int i = 0; i < fields.Length; i++)
        {
            if (i > 0 && i % SmallFieldsPerLine == 0)
                text.Text("+\n+       ");
            text.Text(fields[i]);
        }
        text.End();
    }

    private static string Integer(int value, int width) => value.ToString(CultureInfo.InvariantCulture).PadLeft(width);

    private static bool IsFixedPoint(double value) => Math.Abs(value) is >= 1e-3 and < 1e9;

    private static double StepAt(double value)
    {
        if (!IsFixedPoint(value))
            return CoordinateFormat.DecimalStep(value, DigitsWithExponent);
        int decimals = Large - 1 - Real(value).IndexOf('.', StringComparison.Ordinal);
        return Math.Pow(10, -decimals);
    }

    /// <summary>As many digits as a large field holds, always with a decimal point.</summary>
    private static string Real(double value)
    {
        if (IsFixedPoint(value))
            return value.ToString("F15", CultureInfo.InvariantCulture)[..Large];
        double withTwoDigitExponent = Math.Abs(value) < 1e-99 ? 0 : value;
        return withTwoDigitExponent.ToString("0.000000000E+00", CultureInfo.InvariantCulture).PadLeft(Large);
    }
}

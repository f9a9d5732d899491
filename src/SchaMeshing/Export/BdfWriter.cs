using System.Globalization;

namespace SchaMeshing;

/// <summary>
/// Nastran bulk data, to include in a deck: nodes, tetrahedra, a property and a material for each body, and a set of nodes
/// for each face, numbered with the tags of <c>.msh</c>. Contact and steps differ between Nastrans, and are left out.
/// </summary>
internal static class BdfWriter
{
    public static void Write(Stream stream, VolumeMesh mesh)
    {
        using var text = new AsciiWriter(stream);
        foreach (string line in Provenance.Lines(mesh))
            text.Line("$ " + line);
        text.Line("BEGIN BULK");
        for (int node = 0; node < mesh.Points.Length; node++)
        {
            Vector3d p = mesh.Points[node];
            text.Line($"GRID*   {Field(node + 1, 16)}{Field(0, 16)}{Real(p.X)}{Real(p.Y)}\n*       {Real(p.Z)}");
        }
        foreach ((int index, MeshBody body) in mesh.Bodies.Index())
        {
            text.Line($"$ {body.Name}");
            Card(text, "PSOLID", [index + 1, index + 1]);
            if (body.Material is { } material)
                text.Line($"MAT1*   {Field(index + 1, 16)}{Real(material.Young)}{new string(' ', 16)}{Real(material.Poisson)}\n*");
            for (int element = body.First; element < body.First + body.Count; element++)
                Card(text, "CTETRA", [element + 1, index + 1, .. mesh.Element(element).ToArray().Select(node => node + 1)]);
        }
        foreach ((int index, MeshFace face) in mesh.Faces.Index())
        {
            text.Line($"$ {face.Name}");
            Card(text, "SET1", [mesh.Bodies.Count + index + 1, .. mesh.Facets(face.Sides).Distinct().Order().Select(node => node + 1)]);
        }
        text.Line("ENDDATA");
    }

    private static void Card(AsciiWriter text, string name, int[] fields)
    {
        text.Text(name.PadRight(8));
        for (int i = 0; i < fields.Length; i++)
            text.Text(i > 0 && i % 8 == 0 ? "+\n+       " : "").Text(Field(fields[i], 8));
        text.End();
    }

    private static string Field(int value, int width) => value.ToString(CultureInfo.InvariantCulture).PadLeft(width);

    /// <summary>As many digits as 16 columns hold, always with a decimal point.</summary>
    private static string Real(double value) =>
        (
            Math.Abs(value) is >= 1e-3 and < 1e9
                ? value.ToString("F15", CultureInfo.InvariantCulture)[..16]
                : (Math.Abs(value) < 1e-99 ? 0 : value).ToString("0.000000000E+00", CultureInfo.InvariantCulture)
        ).PadLeft(16);
}

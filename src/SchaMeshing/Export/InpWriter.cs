namespace SchaMeshing;

/// <summary>The mesh as CalculiX and Abaqus read it: nodes, elements by body, and a node set and a surface for each face.</summary>
internal static class InpWriter
{
    private const int MostPerLine = 16;

    public static void Write(Stream stream, VolumeMesh mesh, SaveOptions options)
    {
        using var text = new AsciiWriter(stream);
        foreach (string line in Provenance.Lines(mesh))
            text.Line("** " + line);
        text.Line("*NODE, NSET=all_nodes");
        text.Rows(mesh.Points.Length, (row, node) =>
        {
            row.Integer(node + 1);
            for (int axis = 0; axis < 3; axis++)
                Number(row.Char(','), mesh.Points[node][axis]);
            row.End();
        });
        foreach (MeshBody body in mesh.Bodies)
        {
            text.Line($"*ELEMENT, TYPE={options.ElementTypeFor(mesh.Order)}, ELSET={body.Name}");
            text.Rows(body.Count, (row, i) =>
            {
                row.Integer(body.First + i + 1);
                foreach (int node in mesh.Element(body.First + i))
                    row.Char(',').Integer(node + 1);
                row.End();
            });
        }
        foreach (MeshFace face in mesh.Faces)
        {
            text.Line($"*NSET, NSET={face.Name}");
            foreach (int[] line in mesh.Facets(face.Sides).Distinct().Order().Chunk(MostPerLine))
            {
                for (int i = 0; i < line.Length; i++)
                    text.Integer(line[i] + 1).Char(i + 1 < line.Length ? ',' : '\n');
            }
            text.Line($"*SURFACE, NAME={face.Name}, TYPE=ELEMENT");
            foreach (int side in face.Sides)
                text.Integer(side / 4 + 1).Text(",S").Integer(side % 4 + 1).End();
        }
        new DeckWriter(text, mesh, options.Solver).Write();
    }

    /// <summary>CalculiX silently reads only 20 characters of a number. Fourteen digits with a two-digit exponent always fit.</summary>
    public static AsciiWriter Number(AsciiWriter text, double value) => text.Number(Math.Abs(value) < 1e-99 ? 0 : value, "G14");
}

namespace SchaMeshing.Reports;

/// <summary>The cards of a mesh that show the gap of each contact at the start.</summary>
internal static class GapCards
{
    private const int MostMaps = 4;

    /// <summary>The maps share this many.</summary>
    private const int MostTriangles = 30_000;

    /// <summary>Less than this share of the edge length is rounding, and is shown as 0.</summary>
    private const double Rounding = 1e-7;

    /// <summary>A gap that varies by less than this share of itself is the same all over, and gets no map.</summary>
    private const double EvenShare = 1e-3;

    public static void Add(Page page, VolumeMesh mesh)
    {
        if (mesh.Contacts.Count == 0)
            return;
        AddTable(page, mesh);
        ContactGap[] uneven = [.. mesh.Contacts.Where(IsUneven).Take(MostMaps)];
        foreach (ContactGap gap in uneven)
            AddMap(page, mesh, mesh.Model.Contacts.First(contact => contact.Name == gap.Name), MostTriangles / uneven.Length);
    }

    private static bool IsUneven(ContactGap gap) =>
        gap.Greatest - gap.Least > Math.Max(Rounding * gap.EdgeLength, EvenShare * Math.Abs(gap.Mean));

    private static void AddTable(Page page, VolumeMesh mesh)
    {
        static double[] Lengths(ContactGap gap) =>
            Array.ConvertAll([gap.Least, gap.Mean, gap.Greatest], length => Math.Abs(length) < Rounding * gap.EdgeLength ? 0 : length);

        var unit = DisplayUnit.For(mesh.Contacts.SelectMany(Lengths), mesh.Unit);
        object?[] Row(ContactGap gap) => [gap.Name, .. Lengths(gap).Select(length => unit.Of(length))];
        page.AddTable(
            "Contacts",
            "The gap at the start, along the contact normal.",
            ["contact", $"least ({unit.Symbol})", $"mean ({unit.Symbol})", $"greatest ({unit.Symbol})"],
            mesh.Contacts.Select(Row)
        );
    }

    private static void AddMap(Page page, VolumeMesh mesh, Contact contact, int mostTriangles)
    {
        MeshFace face = mesh.Face(contact.Secondary);
        Bounds? region = mesh.RegionOf(face);
        var view = new FaceView(mesh.Triangles(face, throughAllNodes: true), region, mostTriangles);
        double[] gaps = Array.ConvertAll(view.Sources, node => mesh.GapAtNode[node]);
        var unit = DisplayUnit.For(gaps, mesh.Unit);
        var field = new Field(unit.Symbol, [new FieldFrame("", node => unit.Of(mesh.GapAtNode[node]))]);

        string place = region is null ? "the secondary face" : "the region of the secondary face";
        page.Add(
            CardKind.Field,
            CardWidth.Half,
            $"Gap of {contact.Name}",
            $"At the start, on {place}, {face.Name}.",
            field.On(view, mesh.Unit)
        );
        JsonObject histogram = Chart.LengthHistogram("gap", gaps, mesh.Unit);
        page.Add(CardKind.Chart, CardWidth.Half, $"Spread of the gap of {contact.Name}", "At the nodes of that map.", histogram);
    }
}

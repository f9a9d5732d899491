namespace SchaMeshing.Reports;

/// <summary>The report of one mesh: its faces, its grading and quality, its roughness, and its contacts.</summary>
internal static class MeshPage
{
    private const int HalfRow = 3;

    /// <summary>A relief of more triangles is thinned to about this many.</summary>
    private const int MostTriangles = 60_000;

    private const int MostContactMaps = 4;

    /// <summary>A gap of less than this share of the edge length is rounding, and is shown as 0.</summary>
    private const double ClosedGap = 1e-9;

    /// <summary>How often the normals of the smooth face are estimated, each time from the last estimate.</summary>
    private const int NormalRounds = 4;

    public static Page Of(VolumeMesh mesh, FrontEnd frontEnd)
    {
        MeshFace[] rough = [.. mesh.Faces.Where(face => face.Wavelengths is not null)];
        bool isRough = rough.Length > 0;
        MeshFace[] shown = isRough ? rough : [.. mesh.Faces];

        var page = new Page(Title(mesh), Figures(mesh), mesh.Diagnostics.Messages(Severity.Warning, frontEnd));
        AddFaces(page, mesh, shown, isRough);
        AddGrading(page, mesh, shown);
        AddHistograms(page, mesh, shown);
        if (isRough)
        {
            AddRoughnessTable(page, mesh, rough);
            AddSourceTable(page, mesh, rough);
        }
        if (mesh.Contacts.Count > 0)
            AddContactTable(page, mesh);
        foreach (Contact contact in mesh.Model.Contacts.Take(MostContactMaps))
            AddGap(page, mesh, contact);
        return page;
    }

    private static string Title(VolumeMesh mesh)
    {
        static string NameOf(Body body) => body.Name == "" ? Path.GetFileName(body.Donor.Name) : body.Name;
        return $"Mesh of {string.Join(" and ", mesh.Model.Bodies.Select(NameOf))}";
    }

    private static (string Name, string Value)[] Figures(VolumeMesh mesh)
    {
        string kinds = char.ToUpperInvariant(mesh.ElementKinds[0]) + mesh.ElementKinds[1..];
        return
        [
            (kinds, Phrase.Of($"{mesh.ElementCount}")),
            ("Nodes", Phrase.Of($"{mesh.Points.Length}")),
            ("Least mean ratio", Phrase.Of($"{mesh.Quality.Min:F2}")),
            ("1st percentile", Phrase.Of($"{mesh.Quality.FirstPercentile:F2}")),
            ("Volume", Phrase.Of($"{mesh.Volume} {mesh.Unit.Symbol()}³")),
        ];
    }

    private static void AddFaces(Page page, VolumeMesh mesh, MeshFace[] faces, bool isRough)
    {
        JsonObject relief = Relief(mesh, faces, mesh.HeightAtNode, exaggerates: isRough);
        page.Add("relief", HalfRow, isRough ? "Rough faces" : "Faces", "Coloured by the height above the smooth face.", relief);
    }

    private static void AddGrading(Page page, VolumeMesh mesh, MeshFace[] faces)
    {
        string unit = mesh.Unit.Symbol();
        MeshFace finest = faces.MinBy(face => face.Size ?? double.MaxValue)!;
        JsonObject outlines = Json.Curve("elements", "wire", MeshCut.Through(mesh, finest));
        JsonObject chart = Json.Chart($"along the face ({unit})", $"along its normal ({unit})", "equal", outlines);
        page.Add("chart", HalfRow, "Grading", "A cut through the finest face, along its normal. Drag to zoom.", chart);
    }

    private static void AddHistograms(Page page, VolumeMesh mesh, MeshFace[] faces)
    {
        IEnumerable<double> qualities = mesh.Qualities.Select(quality => (double)quality);
        JsonObject ofQualities = Json.Histogram("mean ratio", "elements", qualities);
        page.Add("chart", HalfRow, "Element quality", "1 is a regular tetrahedron, and 0 a flat one.", ofQualities);

        IEnumerable<double> heights = faces.SelectMany(face => face.Nodes).Select(node => mesh.HeightAtNode[node]);
        JsonObject ofHeights = LengthHistogram("height", [.. heights], mesh.Unit);
        page.Add("chart", HalfRow, "Heights", "At the nodes of those faces.", ofHeights);
    }

    private static JsonObject LengthHistogram(string name, double[] atNodes, LengthUnit model)
    {
        var unit = DisplayUnit.For(atNodes, model);
        return Json.Histogram($"{name} ({unit.Symbol})", "nodes", atNodes.Select(length => unit.Of(length)));
    }

    private static void AddRoughnessTable(Page page, VolumeMesh mesh, MeshFace[] faces)
    {
        var heights = DisplayUnit.For(faces.Select(face => face.Sq), mesh.Unit);
        var lengths = DisplayUnit.For(faces.Select(face => face.Wavelengths?.Min ?? 0), mesh.Unit);
        Roughness? AskedOf(MeshFace face) => mesh.Model.Faces.FirstOrDefault(asked => asked.Name == face.Name)?.Options.Roughness;
        page.AddTable(
            "Requested and achieved",
            "A blank was left to the source or the default. The deviation is the facets' RMS distance from the exact surface, over Sq.",
            [
                "face",
                $"Sq asked ({heights.Symbol})",
                $"Sq ({heights.Symbol})",
                "Sdq asked",
                "Sdq",
                $"wavelengths asked ({lengths.Symbol})",
                $"wavelengths ({lengths.Symbol})",
                $"edge length ({lengths.Symbol})",
                "deviation (%)",
            ],
            faces.Select(face => RoughnessRow(face, AskedOf(face), heights, lengths))
        );
    }

    private static void AddSourceTable(Page page, VolumeMesh mesh, MeshFace[] faces)
    {
        var heights = DisplayUnit.For(faces.Select(face => face.Sq), mesh.Unit);
        IEnumerable<object?[]> Row(string name, SurfaceStatistics? figures) =>
            figures is null
                ? []
                :
                [
                    [
                        name,
                        heights.Of(figures.Sa),
                        heights.Of(figures.Sq),
                        figures.Sdq,
                        figures.Skewness,
                        figures.Kurtosis,
                        figures.Anisotropy,
                        heights.Of(figures.Mean),
                    ],
                ];
        page.AddTable(
            "Faces and their sources",
            "Along the normal, faded edge included. A file's figures are as measured. The anisotropy is the RMS slope along y over that along x.",
            [
                "surface",
                $"Sa ({heights.Symbol})",
                $"Sq ({heights.Symbol})",
                "Sdq",
                "skewness",
                "kurtosis",
                "anisotropy",
                $"mean ({heights.Symbol})",
            ],
            faces.SelectMany(face => Row(face.Name, face.Statistics).Concat(Row($"source of {face.Name}", face.SourceStatistics)))
        );
    }

    private static object?[] RoughnessRow(MeshFace face, Roughness? asked, DisplayUnit heights, DisplayUnit lengths)
    {
        string? Band(Interval? band) => band is { } given ? Phrase.Of($"{lengths.Of(given.Min)} to {lengths.Of(given.Max)}") : null;
        return
        [
            face.Name,
            heights.Of(asked?.Rms),
            heights.Of(face.Sq),
            asked?.RmsSlope,
            face.Sdq,
            Band(asked?.Wavelengths),
            Band(face.Wavelengths),
            lengths.Of(face.Size),
            Math.Round(100 * face.Deviation, 2),
        ];
    }

    private static void AddContactTable(Page page, VolumeMesh mesh)
    {
        var unit = DisplayUnit.For(mesh.Contacts.SelectMany(gap => new[] { gap.Least, gap.Greatest }), mesh.Unit);
        page.AddTable(
            "Contacts",
            "The gap at the start, along the contact normal.",
            ["contact", $"least ({unit.Symbol})", $"mean ({unit.Symbol})", $"greatest ({unit.Symbol})"],
            mesh.Contacts.Select(gap => ContactRow(gap, unit))
        );
    }

    private static object?[] ContactRow(ContactGap gap, DisplayUnit unit)
    {
        bool isClosed = Math.Abs(gap.Least) < ClosedGap * gap.EdgeLength;
        return [gap.Name, isClosed ? 0 : unit.Of(gap.Least), unit.Of(gap.Mean), unit.Of(gap.Greatest)];
    }

    private static void AddGap(Page page, VolumeMesh mesh, Contact contact)
    {
        MeshFace face = mesh.Faces.First(named => named.Name == contact.Secondary);
        JsonObject relief = Relief(mesh, [face], mesh.GapAtNode, exaggerates: false);
        page.Add("relief", HalfRow, $"Gap of {contact.Name}", $"On the secondary face, {face.Name}.", relief);

        IEnumerable<double> gaps = face.Nodes.Select(node => mesh.GapAtNode[node]);
        JsonObject histogram = LengthHistogram("gap", [.. gaps], mesh.Unit);
        page.Add("chart", HalfRow, $"Spread of the gap of {contact.Name}", "At the nodes of that face.", histogram);
    }

    /// <summary>Faces, coloured by a value at each node. Where the values are heights, the reader can exaggerate them.</summary>
    private static JsonObject Relief(VolumeMesh mesh, MeshFace[] faces, double[] valueAtNode, bool exaggerates)
    {
        TriangleMesh whole = Triangles(mesh, faces);
        double cell = Thinning.CellFor(whole, MostTriangles);
        TriangleMesh thinned = Thinning.Run(whole, Enumerable.Range(0, whole.TriangleCount), cell, out int[] nodes);
        double[] values = Array.ConvertAll(nodes, node => valueAtNode[node]);

        JsonObject relief = Json.Surface(thinned, mesh.Unit);
        var unit = DisplayUnit.For(values, mesh.Unit);
        relief["values"] = Json.Numbers(values.Select(value => unit.Of(value)));
        relief["valueUnit"] = unit.Symbol;
        if (exaggerates)
            relief["displacements"] = Json.Points(Displacements(thinned, values));
        return relief;
    }

    private static TriangleMesh Triangles(VolumeMesh mesh, MeshFace[] faces)
    {
        // Where there is room, a facet is drawn through all of its nodes.
        bool isDetailed = faces.Sum(face => face.FacetCount) < MostTriangles / 4;
        var corners = new List<int>();
        foreach (ElementBlock facets in faces.Select(face => face.Facets))
        {
            ReadOnlySpan<int> places = (isDetailed ? facets.Type : ElementType.Triangle3).FlatTriangles;
            for (int facet = 0; facet < facets.Count; facet++)
            {
                foreach (int place in places)
                    corners.Add(facets.Element(facet)[place]);
            }
        }
        return TriangleMesh.Own(mesh.Points, [.. corners]);
    }

    /// <summary>The heights as vectors. Taking them off along the normals gives a smoother face, and so better normals.</summary>
    private static Vector3d[] Displacements(TriangleMesh rough, double[] heights)
    {
        var patch = new Patch(rough, rough.TriangleCount, []);
        var displacements = new Vector3d[heights.Length];
        for (int round = 0; round < NormalRounds; round++)
        {
            Vector3d[] smooth = [.. rough.Points.Zip(displacements, (point, displacement) => point - displacement)];
            Vector3d[] normals = patch.VertexShares(smooth).Normals;
            displacements = [.. normals.Zip(heights, (normal, height) => height * normal.Unit())];
        }
        return displacements;
    }
}

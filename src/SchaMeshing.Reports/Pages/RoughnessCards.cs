namespace SchaMeshing.Reports;

/// <summary>The cards of a mesh that show its rough faces from close by, and their figures.</summary>
internal static class RoughnessCards
{
    private const int MostReliefs = 3;

    /// <summary>Of a face with more, the middle is shown. That is about a dozen of its shortest waves across.</summary>
    private const int MostTriangles = 16_000;

    /// <summary>
    /// A relief starts exaggerated up to this RMS slope, or until Sq is this share of its diagonal, whichever comes first.
    /// </summary>
    private const double VisibleSlope = 0.5;
    private const double VisibleHeight = 0.035;

    /// <summary>How often the normals of the smooth face are estimated, each time from the last estimate.</summary>
    private const int NormalRounds = 4;

    public static void AddReliefs(Page page, VolumeMesh mesh, IEnumerable<MeshFace> rough)
    {
        foreach (MeshFace face in rough.Take(MostReliefs))
            AddRelief(page, mesh, face);
    }

    public static void AddTables(Page page, VolumeMesh mesh, MeshFace[] rough)
    {
        AddRoughnessTable(page, mesh, rough);
        AddSourceTable(page, mesh, rough);
    }

    private static void AddRelief(Page page, VolumeMesh mesh, MeshFace face)
    {
        Bounds? region = mesh.RegionOf(face);
        TriangleMesh whole = mesh.Triangles(face, throughAllNodes: true);
        Bounds? middle = FaceView.Middle(whole, region, MostTriangles);
        var view = new FaceView(whole, middle ?? region);
        double[] heights = Array.ConvertAll(view.Sources, node => mesh.HeightAtNode[node]);

        var across = DisplayUnit.For(view.Diagonal, mesh.Unit);
        var unit = DisplayUnit.For(heights, mesh.Unit);
        JsonObject relief = view.Content(across);
        relief["values"] = Json.Numbers(heights.Select(height => unit.Of(height)));
        relief["valueUnit"] = unit.Symbol;
        relief["displacements"] = Json.Points([.. Displacements(view.Shown, heights).Select(vector => across.Factor * vector)]);
        relief["exaggeration"] =
            face.Sq > 0 && face.Sdq > 0 ? Math.Min(VisibleSlope / face.Sdq, VisibleHeight * view.Diagonal / face.Sq) : 1;

        string what = region is null ? "face" : "region";
        string part = middle is null ? $"The whole {what}" : $"The middle of the {what}";
        string heading = mesh.Model.IsLoneDonor && mesh.Model.Faces.Count == 1 ? "Roughness" : $"Roughness of {face.Name}";
        page.Add(CardKind.Relief, CardWidth.Half, heading, $"{part}, coloured by its true height above the smooth face.", relief);
    }

    private static void AddRoughnessTable(Page page, VolumeMesh mesh, MeshFace[] faces)
    {
        var heights = DisplayUnit.For(faces.Select(face => face.Sq), mesh.Unit);
        var lengths = DisplayUnit.For(faces.Select(face => face.Wavelengths?.Min ?? 0), mesh.Unit);
        Roughness? AskedOf(MeshFace face) => mesh.Asked(face)?.Options.Roughness;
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

namespace SchaMeshing.Reports;

internal static class MeshPage
{
    private const int MostTriangles = 60_000,
        MostContactMaps = 4;

    public static Page Of(VolumeMesh mesh, FrontEnd frontEnd)
    {
        string unit = mesh.Unit.Symbol();
        var page = new Page(
            $"Mesh of {string.Join(" and ", mesh.Model.Bodies.Select(body => body.Name == "" ? Path.GetFileName(body.Donor.Name) : body.Name))}",
            [
                (char.ToUpperInvariant(mesh.ElementKinds[0]) + mesh.ElementKinds[1..], Phrase.Of($"{mesh.ElementCount}")),
                ("Nodes", Phrase.Of($"{mesh.Points.Length}")),
                ("Least mean ratio", Phrase.Of($"{mesh.Quality.Min:F2}")),
                ("1st percentile", Phrase.Of($"{mesh.Quality.FirstPercentile:F2}")),
                ("Volume", Phrase.Of($"{mesh.Volume} {unit}³")),
            ],
            mesh.Diagnostics.Messages(Severity.Warning, frontEnd)
        );
        MeshFace[] rough = [.. mesh.Faces.Where(face => face.Wavelengths is not null)];
        MeshFace[] shown = rough.Length > 0 ? rough : [.. mesh.Faces];
        page.Add(
            "relief",
            3,
            rough.Length > 0 ? "Rough faces" : "Faces",
            "Coloured by the height above the smooth face.",
            Relief(mesh, shown, mesh.HeightAtNode, exaggerates: rough.Length > 0)
        );
        page.Add(
            "chart",
            3,
            "Grading",
            "A cut through the finest face, along its normal. Drag to zoom.",
            Json.Chart(
                $"along the face ({unit})",
                $"along its normal ({unit})",
                "equal",
                Json.Curve("elements", "wire", MeshCut.Through(mesh, shown.MinBy(face => face.Size ?? double.MaxValue)!))
            )
        );
        page.Add(
            "chart",
            3,
            "Element quality",
            "1 is a regular tetrahedron, and 0 a flat one.",
            Json.Histogram("mean ratio", "elements", mesh.Qualities.Select(q => (double)q))
        );
        page.Add(
            "chart",
            3,
            "Heights",
            "At the nodes of those faces.",
            Json.Histogram($"height ({unit})", "nodes", shown.SelectMany(face => face.Nodes).Select(node => mesh.Heights[node]))
        );
        if (rough.Length > 0)
        {
            page.AddTable(
                "Requested and achieved",
                "A blank was left to the source or the default. The deviation is the facets' RMS distance from the exact surface, over Sq.",
                [
                    "face",
                    $"Sq asked ({unit})",
                    $"Sq ({unit})",
                    "Sdq asked",
                    "Sdq",
                    $"wavelengths asked ({unit})",
                    $"wavelengths ({unit})",
                    $"edge length ({unit})",
                    "deviation (%)",
                ],
                rough.Select(face => Row(face, mesh.Model.Faces.FirstOrDefault(asked => asked.Name == face.Name)?.Options.Roughness))
            );
        }
        if (mesh.Contacts.Count == 0)
            return page;
        page.AddTable(
            "Contacts",
            "The gap at the start, along the contact normal.",
            ["contact", $"least ({unit})", $"mean ({unit})", $"greatest ({unit})"],
            mesh.Contacts.Select(gap =>
                new object?[] { gap.Name, Math.Abs(gap.Least) < 1e-9 * gap.EdgeLength ? 0 : gap.Least, gap.Mean, gap.Greatest }
            )
        );
        foreach (Contact contact in mesh.Model.Contacts.Take(MostContactMaps))
        {
            MeshFace face = mesh.Faces.First(named => named.Name == contact.Secondary);
            page.Add(
                "relief",
                3,
                $"Gap of {contact.Name}",
                $"On the secondary face, {face.Name}.",
                Relief(mesh, [face], mesh.GapAtNode, exaggerates: false)
            );
            page.Add(
                "chart",
                3,
                $"Spread of the gap of {contact.Name}",
                "At the nodes of that face.",
                Json.Histogram($"gap ({unit})", "nodes", face.Nodes.Select(node => mesh.Gaps[node]))
            );
        }
        return page;
    }

    private static object?[] Row(MeshFace face, Roughness? asked)
    {
        static string? Band(Interval? band) => band is { } given ? Phrase.Of($"{given.Min} to {given.Max}") : null;
        return
        [
            face.Name,
            asked?.Rms,
            face.Sq,
            asked?.RmsSlope,
            face.Sdq,
            Band(asked?.Wavelengths),
            Band(face.Wavelengths),
            face.Size,
            Math.Round(100 * face.Deviation, 2),
        ];
    }

    private static JsonObject Relief(VolumeMesh mesh, MeshFace[] faces, double[] values, bool exaggerates)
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
        var whole = TriangleMesh.Own(mesh.Points, [.. corners]);
        TriangleMesh thin = Thinning.Run(
            whole,
            Enumerable.Range(0, whole.TriangleCount),
            Thinning.CellFor(whole, MostTriangles),
            out int[] nodes
        );
        JsonObject relief = Json.Surface(thin, mesh.Unit);
        relief["values"] = Json.Numbers(nodes.Select(node => values[node]));
        if (!exaggerates)
            return relief;

        // Taking the heights off along the normals gives a smoother face, and so better normals.
        Vector3d[] lifts = new Vector3d[nodes.Length];
        for (int round = 0; round < 4; round++)
        {
            Vector3d[] normals = new Patch(thin, thin.TriangleCount, [])
                .VertexShares([.. thin.Points.Zip(lifts, (p, lift) => p - lift)])
                .Normals;
            lifts = [.. normals.Select((normal, i) => values[nodes[i]] * normal.Unit())];
        }
        relief["lifts"] = Json.Points(lifts);
        return relief;
    }
}

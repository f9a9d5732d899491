namespace SchaMeshing.Reports;

/// <summary>A part in 3D, and the table of its faces.</summary>
internal static class FacesPage
{
    /// <summary>A part with more triangles is thinned to about this many.</summary>
    private const int MaxTriangles = 80_000;

    /// <summary>The first columns of the table are shown for the face that is pointed at.</summary>
    private const int PointedColumns = 4;

    /// <summary>A centroid within this share of the diagonal from the origin is shown as the origin, and not as rounding error.</summary>
    private const double OriginTolerance = 1e-9;

    /// <summary>Ends one line of a drawing and starts the next.</summary>
    private static readonly Vector3d LineBreak = new(double.NaN, double.NaN, double.NaN);

    public static Page Of(Donor donor, FrontEnd frontEnd)
    {
        string unit = donor.Unit.Symbol();
        (string, string)[] figures =
        [
            ("Faces", Phrase.Of($"{donor.Faces.Count}")),
            ("Bodies", Phrase.Of($"{donor.BodyCount}")),
            ("Volume", Phrase.Of($"{donor.Volume} {unit}³")),
        ];
        var page = new Page($"Faces of {Path.GetFileName(donor.Name)}", figures, donor.Diagnostics.Messages(Severity.Note, frontEnd));

        string[] titles = ["id", "body", "type", $"area ({unit}²)", $"centroid ({unit})", "normal", "name"];
        object?[][] rows = [.. donor.Faces.Select(face => Row(face, donor.Bounds.Diagonal))];
        JsonObject part = Drawing(donor);
        part["faces"] = Json.Table(titles[..PointedColumns], rows.Select(row => row[..PointedColumns]));
        page.Add("part", 6, "The part", "Point at a face to see it, and click to hold its selector for copying. Drag to turn.", part);
        page.AddTable("All faces", "Click a heading to sort.", titles, rows);
        return page;
    }

    private static object?[] Row(DonorFace face, double diagonal)
    {
        string type = face.Type.ToString().ToLowerInvariant();
        Vector3d centroid = face.Centroid.Length < OriginTolerance * diagonal ? default : face.Centroid;
        Vector3d? normal = face.Normal == default ? null : face.Normal;
        return [face.Id, face.Body, type, face.Area, centroid, normal, face.Name];
    }

    private static JsonObject Drawing(Donor donor)
    {
        TriangleMesh whole = donor.Shape.Reference.Mesh;
        double cell = Thinning.CellFor(whole, MaxTriangles);
        var points = new List<Vector3d>();
        var corners = new List<int>();
        var faceOf = new List<int>();
        var outlines = new List<Vector3d>();
        for (int face = 0; face < donor.Faces.Count; face++)
        {
            // No vertex is shared between faces, so the one that is pointed at tells the face.
            TriangleMesh own = Thinning.Run(whole, donor.TrianglesOf[face], cell, out _);
            int firstVertex = points.Count;
            corners.AddRange(own.Corners.Select(vertex => firstVertex + vertex));
            points.AddRange(own.Points);
            faceOf.AddRange(Enumerable.Repeat(face, own.Points.Length));
            AddOutline(own, outlines);
        }

        JsonObject drawing = Json.Surface(TriangleMesh.Own([.. points], [.. corners]), donor.Unit);
        drawing["faceOf"] = Json.Integers(faceOf);
        drawing["outlines"] = Json.Points(outlines);
        return drawing;
    }

    private static void AddOutline(TriangleMesh face, List<Vector3d> outlines)
    {
        var halfEdges = new HalfEdges(face);
        for (int h = 0; h < face.Corners.Length; h++)
        {
            if (halfEdges.IsRim(h))
                outlines.AddRange(face.Points[face.Corners[h]], face.Points[face.Corners[HalfEdges.Next(h)]], LineBreak);
        }
    }
}

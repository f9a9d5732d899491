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

    public static Page Of(Donor donor, FrontEnd frontEnd)
    {
        string unit = donor.Unit.Symbol();
        Headline[] figures =
        [
            new("Faces", Phrase.Of($"{donor.Faces.Count}")),
            new("Bodies", Phrase.Of($"{donor.BodyCount}")),
            new("Volume", Phrase.Of($"{donor.Volume} {unit}³")),
        ];
        var page = new Page($"Faces of {Path.GetFileName(donor.Name)}", figures, donor.Diagnostics.Messages(Severity.Warning, frontEnd))
        {
            Notes = donor.Diagnostics.Messages(Severity.Note, frontEnd),
        };

        string[] titles = ["id", "body", "type", $"area ({unit}²)", $"centroid ({unit})", "normal", "name"];
        object?[][] rows = [.. donor.Faces.Select(face => Row(face, donor.Bounds.Diagonal))];
        AddPart(page, donor, Json.Table(titles[..PointedColumns], rows.Select(row => row[..PointedColumns])));

        Range shown = donor.Faces.Any(face => face.Name is not null) ? .. : ..^1;
        page.AddTable("All faces", "Click a heading to sort.", titles[shown], rows.Select(row => row[shown]));
        return page;
    }

    private static object?[] Row(DonorFace face, double diagonal)
    {
        string type = face.Type.ToString().ToLowerInvariant();
        Vector3d centroid = face.Centroid.Length < OriginTolerance * diagonal ? default : face.Centroid;
        Vector3d? normal = face.Normal == default ? null : face.Normal;
        return [face.Id, face.Body, type, face.Area, centroid, normal, face.Name];
    }

    /// <summary>In the model's unit, which is that of selectors.</summary>
    private static void AddPart(Page page, Donor donor, JsonObject pointed)
    {
        IEnumerable<IEnumerable<int>> faces = Enumerable.Range(0, donor.Faces.Count).Select(face => donor.TrianglesOf[face].AsEnumerable());
        var drawing = new FacedDrawing(donor.Shape.Reference.Mesh, faces, MaxTriangles);
        JsonObject part = drawing.Content(new DisplayUnit(donor.Unit.Symbol(), 1));
        part["faces"] = pointed;
        const string caption =
            "The faces in sight bear their ids. Drag to turn, and scroll to zoom. Click a face to hold its selector for copying.";
        page.Add(CardKind.Part, CardWidth.Whole, "The part", caption, part);
    }
}

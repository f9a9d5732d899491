namespace SchaMeshing.Reports;

internal static class FacesPage
{
    public static Page Of(Donor donor)
    {
        string unit = donor.Unit.Symbol();
        var page = new Page(
            $"Faces of {Path.GetFileName(donor.Name)}",
            [
                ("Faces", Phrase.Of($"{donor.Faces.Count}")),
                ("Bodies", Phrase.Of($"{donor.BodyCount}")),
                ("Volume", Phrase.Of($"{donor.Volume} {unit}³")),
            ],
            donor.Notes
        );
        TriangleMesh whole = donor.Shape.Reference.Mesh;
        double cell = Thinning.CellFor(whole, 80_000);
        var (points, corners, faceOf, outlines) = (new List<Vector3d>(), new List<int>(), new List<int>(), new List<Vector3d>());
        for (int face = 0; face < donor.Faces.Count; face++)
        {
            // No vertex is shared between faces, so the one that is pointed at tells the face.
            TriangleMesh own = Thinning.Run(whole, donor.TrianglesOf[face], cell, out _);
            corners.AddRange(own.Corners.Select(vertex => vertex + points.Count));
            points.AddRange(own.Points);
            faceOf.AddRange(own.Points.Select(_ => face));
            foreach (int h in Enumerable.Range(0, own.Corners.Length).Where(new HalfEdges(own).IsRim))
                outlines.AddRange(
                    own.Points[own.Corners[h]],
                    own.Points[own.Corners[HalfEdges.Next(h)]],
                    new(double.NaN, double.NaN, double.NaN)
                );
        }
        string[] titles = ["id", "body", "type", $"area ({unit}²)", $"centroid ({unit})", "normal", "name"];
        object?[][] rows =
        [
            .. donor.Faces.Select(face =>
                new object?[]
                {
                    face.Id,
                    face.Body,
                    face.Type.ToString().ToLowerInvariant(),
                    face.Area,
                    face.Centroid.Length < 1e-9 * donor.Bounds.Diagonal ? default : face.Centroid,
                    face.Normal == default ? null : face.Normal,
                    face.Name,
                }
            ),
        ];
        JsonObject part = Json.Surface(TriangleMesh.Own([.. points], [.. corners]), donor.Unit);
        (part["faceOf"], part["outlines"], part["faces"]) = (
            Json.Integers(faceOf),
            Json.Points(outlines),
            Json.Table(titles[..4], rows.Select(row => row[..4]))
        );
        page.Add("part", 6, "The part", "Point at a face to see it, and click to hold its selector for copying. Drag to turn.", part);
        page.AddTable("All faces", "Click a heading to sort.", titles, rows);
        return page;
    }
}

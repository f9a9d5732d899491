namespace SchaMeshing.Reports;

/// <summary>The card that shows the bodies of a mesh whole, with their rough faces, and the holds and the loads of each step.</summary>
internal static class ModelCard
{
    /// <summary>A skin of more triangles is thinned to about this many.</summary>
    private const int MostTriangles = 40_000;

    /// <summary>The most arrows or supports on one face, and the least distance between them as a share of the model's diagonal.</summary>
    private const int MostMarks = 9;
    private const double MarkSpacing = 0.08;

    /// <summary>The model is seen from the side that <paramref name="facing"/> points to.</summary>
    public static void Add(Page page, VolumeMesh mesh, Vector3d? facing)
    {
        double diagonal = Bounds.Of(mesh.Points).Diagonal;
        var unit = DisplayUnit.For(diagonal, mesh.Unit);
        (TriangleMesh skin, IGrouping<Piece, int>[] pieces) = Skin(mesh);
        var drawing = new FacedDrawing(skin, pieces, MostTriangles);
        double[] heights = [.. drawing.Sources.Select(node => mesh.HeightAtNode[node])];
        var heightUnit = DisplayUnit.For(heights, mesh.Unit);

        JsonObject content = drawing.Content(unit);
        content["heights"] = Json.Numbers(heights.Select(height => heightUnit.Of(height)));
        content["heightUnit"] = heightUnit.Symbol;
        content["pieces"] = Json.List(pieces.Select(piece => piece.Key.Content()));
        content["bodies"] = Bodies(mesh, skin, pieces, unit);
        content["steps"] = Json.List(mesh.Loads.OnFaces.Select(step => Step(mesh, step, MarkSpacing * diagonal, unit)));
        content["facing"] = facing is { } direction ? Json.Vector(direction) : null;
        content["startsApart"] = !mesh.Model.IsLoneDonor && pieces.Any(piece => piece.Key.IsRough);

        string heading =
            mesh.Loads.OnFaces.Count > 0 ? "Holds and loads"
            : mesh.Model.IsLoneDonor ? "The part"
            : "The bodies";
        string colours = pieces.Any(piece => piece.Key.IsRough) ? "Rough faces are coloured by their height. " : "";
        page.Add(CardKind.Model, CardWidth.Half, heading, colours + "Drag to turn, and scroll to zoom.", content);
    }

    /// <summary>The triangles of all faces, and their numbers by piece. A facet that several faces hold goes to the smallest.</summary>
    private static (TriangleMesh Skin, IGrouping<Piece, int>[] Pieces) Skin(VolumeMesh mesh)
    {
        bool throughAllNodes = mesh.Faces.Sum(face => face.FacetCount * face.Shape.FlatTriangles.Length / 3) < MostTriangles;
        var corners = new List<int>();
        var pieceOf = new List<Piece>();
        var taken = new HashSet<ElementSide>();
        foreach (MeshFace face in mesh.Faces.Where(face => face.FacetCount > 0).OrderBy(face => face.FacetCount))
        {
            bool hasRegion = mesh.Asked(face)?.Options.Region is not null;
            int[] own = mesh.Triangles(face, throughAllNodes).Corners;
            foreach ((ElementSide side, int[] facet) in face.Sides.Zip(own.Chunk(own.Length / face.FacetCount)))
            {
                if (!taken.Add(side))
                    continue;

                // A larger face may hold the roughness, and a region leaves the rest of its face smooth.
                int raised = facet.Count(node => mesh.HeightAtNode[node] != 0);
                bool isRough = raised == facet.Length || face.Sq > 0 && (raised > 0 || !hasRegion);
                corners.AddRange(facet);
                pieceOf.AddRange(Enumerable.Repeat(new Piece(face.Name, mesh.BodyOf(side.Element), isRough), facet.Length / 3));
            }
        }
        return (TriangleMesh.Own(mesh.Points, [.. corners]), [.. Enumerable.Range(0, pieceOf.Count).GroupBy(t => pieceOf[t])]);
    }

    private static JsonArray Bodies(VolumeMesh mesh, TriangleMesh skin, IGrouping<Piece, int>[] pieces, DisplayUnit unit)
    {
        JsonObject Describe(MeshBody body, int index)
        {
            IEnumerable<int> triangles = pieces.Where(piece => piece.Key.Body == index).SelectMany(piece => piece);
            Bounds box = triangles.Aggregate(Bounds.Empty, (sofar, t) => sofar.With(skin[t].Bounds));
            return new JsonObject { ["name"] = body.Name, ["centre"] = Json.Vector(unit.Factor * box.Centre) };
        }
        return Json.List(mesh.Bodies.Select(Describe));
    }

    private static JsonObject Step(VolumeMesh mesh, StepLoads step, double spacing, DisplayUnit unit)
    {
        JsonObject Mark(Site site, Func<Vector3d, Vector3d> direction) =>
            new()
            {
                ["body"] = site.Body,
                ["at"] = Json.Vector(unit.Factor * site.Point),
                ["normal"] = Json.Vector(site.Normal),
                ["direction"] = Json.Vector(direction(site.Normal)),
            };
        JsonObject Describe(FaceAction action) =>
            new()
            {
                ["face"] = action.Face,
                ["kind"] = Json.Word(action.Kind),
                ["text"] = action.Text,
                ["marks"] = action.Direction is { } direction
                    ? Json.List(SpreadOver(mesh, mesh.Face(action.Face), spacing).Select(site => Mark(site, direction)))
                    : [],
            };
        return new JsonObject
        {
            ["name"] = step.Step.Name,
            ["actions"] = Json.List(FaceAction.AllIn(step, mesh.Model, mesh.Unit).Select(Describe)),
        };
    }

    /// <summary>Nodes of a face, each as far as can be from those before it.</summary>
    private static List<Site> SpreadOver(VolumeMesh mesh, MeshFace face, double spacing)
    {
        Vector3d[] areas = face.FlatAreaVectors(mesh.Points);
        Site[] candidates =
        [
            .. from facet in Enumerable.Range(0, face.FacetCount)
            let body = mesh.BodyOf(face.Sides[facet].Element)
            from node in face.Facets.Element(facet).ToArray()
            select new Site(body, mesh.Points[node], areas[facet].Unit()),
        ];

        // Begin in the middle.
        Vector3d middle = Bounds.Of(candidates.Select(site => site.Point)).Centre;
        List<Site> chosen = [candidates.MinBy(site => site.Point.DistanceTo(middle))];
        double Room(Site site) => chosen.Min(other => other.Point.DistanceTo(site.Point));
        while (chosen.Count < MostMarks)
        {
            Site farthest = candidates.MaxBy(Room);
            if (Room(farthest) < spacing)
                break;
            chosen.Add(farthest);
        }
        return chosen;
    }

    /// <summary>The place of a mark.</summary>
    private readonly record struct Site(int Body, Vector3d Point, Vector3d Normal);

    /// <summary>The facets of one face and one body that are coloured alike.</summary>
    private readonly record struct Piece(string Face, int Body, bool IsRough)
    {
        public JsonObject Content() =>
            new()
            {
                ["face"] = Face,
                ["body"] = Body,
                ["isRough"] = IsRough,
            };
    }
}

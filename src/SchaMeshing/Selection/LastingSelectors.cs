namespace SchaMeshing;

/// <summary>Finds for each face a selector that does not rest on its id, and so is likelier to hold for a revised part.</summary>
internal sealed class LastingSelectors
{
    /// <summary>The points of a face that are tried with <c>near=</c>, besides the one under its centroid.</summary>
    private const int TriedPoints = 8;

    /// <summary>A point is written with the first of these numbers of digits that still finds its face.</summary>
    private static readonly string[] Formats = ["G3", "G4", "G6", "G9"];

    private static readonly string[] Ends = ["z=max", "z=min", "x=max", "x=min", "y=max", "y=min"];
    private static readonly string[] Normals = ["normal=+z", "normal=-z", "normal=+x", "normal=-x", "normal=+y", "normal=-y"];

    private readonly Donor donor;
    private readonly ILookup<int, int> facesOfShape;
    private readonly Once<TriangleTree> tree;

    /// <summary>By the id of a shape.</summary>
    private readonly Dictionary<int, string> found = [];

    private LastingSelectors(Donor donor)
    {
        this.donor = donor;
        facesOfShape = Enumerable.Range(0, donor.Faces.Count).ToLookup(face => donor.Faces[face].ShapeId);
        tree = new Once<TriangleTree>(() => new TriangleTree(donor.Shape.Reference.Mesh.Triangles()));
    }

    /// <summary>Each selects its face alone, or with the other faces of its shape.</summary>
    public static string[] Of(Donor donor) => new LastingSelectors(donor).Run();

    private string[] Run()
    {
        // A name lasts best, then a plane's place at an end or its direction, then a type.
        IEnumerable<IGrouping<string?, DonorFace>> byName = donor.Faces.GroupBy(face => face.Name, StringComparer.OrdinalIgnoreCase);
        foreach (DonorFace face in byName.Where(alike => alike.Count() == 1).Select(alike => alike.First()))
        {
            if (face.Name is { } name && name == name.Trim() && !name.Any(mark => mark is '"' or '\'' || char.IsControl(mark)))
                found[face.ShapeId] = $"name=\"{name}\"";
        }
        string[] types = [.. donor.Faces.Select(face => "type=" + face.Type.ToString().ToLowerInvariant()).Distinct()];
        bool FindsPlanes(string selector) =>
            Selector.MatchOrNone(donor, selector, null).All(face => donor.Faces[face].Type == FaceType.Plane);
        Try([.. Ends.Where(FindsPlanes), .. Normals, .. types]);

        foreach (IGrouping<int, int> shape in facesOfShape.Where(shape => !found.ContainsKey(shape.Key)))
        {
            if (Near(shape) is { } selector)
                found[shape.Key] = selector;
        }

        // Where bodies touch, one face hides another from every point.
        foreach (int body in donor.Faces.Where(face => !found.ContainsKey(face.ShapeId)).Select(face => face.Body).Distinct())
            Try(
                Normals
                    .Concat(types)
                    .SelectMany(term => new[] { Phrase.Of($"body={body} and {term}"), Phrase.Of($"body={body} and {term} and largest") }),
                [body - 1]
            );
        return [.. donor.Faces.Select(face => found.GetValueOrDefault(face.ShapeId) ?? Phrase.Of($"id={face.Id}"))];
    }

    /// <summary>Gives each selector to the shape that it selects whole and alone, unless that has one.</summary>
    private void Try(IEnumerable<string> selectors, int[]? bodies = null)
    {
        foreach (string selector in selectors)
        {
            int[] matched = Selector.MatchOrNone(donor, selector, bodies);
            if (matched.Length > 0 && facesOfShape[donor.Faces[matched[0]].ShapeId].SequenceEqual(matched))
                found.TryAdd(donor.Faces[matched[0]].ShapeId, selector);
        }
    }

    /// <summary>From a point well inside the largest face of a shape; null if every one that is tried is as near to another.</summary>
    private string? Near(IGrouping<int, int> shape)
    {
        int face = shape.MaxBy(face => donor.Faces[face].Area);
        Tessellation reference = donor.Shape.Reference;
        Triangle[] triangles = [.. donor.TrianglesOf[face].Select(t => reference.Mesh[t])];
        IEnumerable<Vector3d> points = triangles
            .OrderByDescending(triangle => triangle.Width)
            .Take(TriedPoints)
            .Select(triangle => triangle.Centroid);

        // No other shape may be within twice the distance, or within rounding.
        bool Finds(Vector3d point)
        {
            double reach = 2 * Math.Sqrt(triangles.Min(triangle => triangle.DistanceSquared(point))) + donor.Tolerance;
            var close = new List<int>();
            tree.Value.Boxes.Near(Bounds.Around(point, reach), close);
            return close.TrueForAll(t =>
                donor.Faces[reference.FaceOf[t]].ShapeId == shape.Key || reference.Mesh[t].DistanceSquared(point) > reach * reach
            );
        }
        IEnumerable<string> written =
            from point in points.Prepend(donor.Faces[face].Centroid)
            from format in Formats
            select string.Join(',', new[] { point.X, point.Y, point.Z }.Select(value => Written(value, format)));
        return written.Where(text => Finds(Units.Point(text, donor.Unit, "near"))).Select(text => "near=" + text).FirstOrDefault();
    }

    private string Written(double coordinate, string format)
    {
        double rounded = Units.Number(coordinate.ToString(format, System.Globalization.CultureInfo.InvariantCulture), "near");
        return Phrase.Of($"{(Math.Abs(rounded) < donor.Tolerance ? 0 : rounded):R}");
    }
}

using System.Globalization;

namespace SchaMeshing;

/// <summary>What each term of a selector matches among the given faces.</summary>
internal sealed class SelectorTerms(Donor donor, int[] faces, Phrase place)
{
    /// <summary>A plane face whose normal has no larger component in a direction does not face that way at all.</summary>
    private const double LeastFacing = 1e-3;

    /// <summary>A curved face has a normal to select it by if its projection along that keeps this share of its area.</summary>
    private const double NearlyFlat = 0.98;

    /// <summary>How far a face's normal may be from the one that is asked for.</summary>
    private static readonly double NormalTolerance = double.DegreesToRadians(1);

    public IEnumerable<int> Match(string term)
    {
        string[] parts = term.Split('=', 2, StringSplitOptions.TrimEntries);
        string key = parts[0].ToLowerInvariant();
        string value = parts.Length == 2 ? parts[1].Trim('"', '\'') : "";
        string word = value.ToLowerInvariant();
        return key switch
        {
            "all" when parts.Length == 1 => faces,
            "id" => Indices(value, donor.Faces.Count, "face").Intersect(faces),
            "body" => donor.Shape.FacesOf(Indices(value, donor.BodyCount, "body")),
            "x" or "y" or "z" when word is "max" or "min" => Furthest((word == "max" ? 1 : -1) * Vector3d.Axis(key[0] - 'x')),
            "normal" => Facing(Units.Direction(value, place)),
            "near" => ShapeOf(Nearest(Units.Point(value, donor.Unit, place))),
            "type" => OfType(word),
            "name" when value != "" => Named(value),
            LayerShape.BedName or LayerShape.TopName or LayerShape.SideName when parts.Length == 1 && donor.Shape is LayerShape => Named(
                key
            ),
            _ => throw new InputException(
                DiagnosticCode.InvalidSelector,
                $"{place}: {Phrase.Quote(term)} is no term. Use id=7, body=2, z=max, x=min, normal=+z, near=X,Y,Z, type=cylinder, "
                    + $"name=TEXT, largest or all, joined by and, or and not."
            ),
        };
    }

    /// <summary>The indices, from 0, of a list of numbers that count from 1.</summary>
    private int[] Indices(string list, int count, string noun) => [.. list.Split(',').Select(item => Index(item, count, noun))];

    private int Index(string item, int count, string noun)
    {
        if (int.TryParse(item, NumberStyles.Integer, CultureInfo.InvariantCulture, out int number) && number >= 1 && number <= count)
            return number - 1;
        throw new InputException(
            DiagnosticCode.InvalidSelector,
            $"{place}: {donor.Name} has no {noun} {Phrase.Quote(item)}; they are numbered 1 to {count}.{donor.FaceHint}"
        );
    }

    /// <summary>The faces whose centroids lie furthest that way, leaving out flat ones that do not face that way at all.</summary>
    private IEnumerable<int> Furthest(Vector3d direction)
    {
        if ((donor.Shape as LayerShape)?.EndTowards(direction) is { } end)
            return [end];

        bool MayFace(DonorFace face) => face.Type != FaceType.Plane || face.Normal.Dot(direction) > LeastFacing;
        double Height(int face) => donor.Faces[face].Centroid.Dot(direction);
        int[] candidates = [.. faces.Where(face => MayFace(donor.Faces[face]))];
        double highest = candidates.Select(Height).DefaultIfEmpty().Max();
        return candidates.Where(face => Height(face) >= highest - donor.Tolerance);
    }

    private IEnumerable<int> Facing(Vector3d direction) => faces.Where(face => IsFacing(face, direction));

    private bool IsFacing(int face, Vector3d direction)
    {
        Vector3d areaVector = TrianglesOf(face).Aggregate(default(Vector3d), (sum, triangle) => sum + triangle.AreaVector);
        bool hasNormal = donor.Faces[face].Type == FaceType.Plane || areaVector.Length > NearlyFlat * donor.Faces[face].Area;
        return hasNormal && areaVector.AngleTo(direction) <= NormalTolerance;
    }

    private int Nearest(Vector3d point) => faces.MinBy(face => TrianglesOf(face).Min(triangle => triangle.DistanceSquared(point)));

    private IEnumerable<int> ShapeOf(int member) => faces.Where(face => donor.Faces[face].ShapeId == donor.Faces[member].ShapeId);

    private IEnumerable<int> OfType(string word)
    {
        // Enum.TryParse would also take numbers and lists.
        string name = word == "bspline" ? "freeform" : word;
        if (!name.All(char.IsLetter) || !Enum.TryParse(name, ignoreCase: true, out FaceType type))
            throw new InputException(
                DiagnosticCode.InvalidSelector,
                $"{place}: {Phrase.Quote(word)} is no type. Use plane, cylinder, cone, sphere, torus or freeform."
            );
        return faces.Where(face => donor.Faces[face].Type == type);
    }

    private IEnumerable<int> Named(string name) =>
        faces.Where(face => name.Equals(donor.Faces[face].Name, StringComparison.OrdinalIgnoreCase));

    private IEnumerable<Triangle> TrianglesOf(int face) => donor.TrianglesOf[face].Select(t => donor.Shape.Reference.Mesh[t]);
}

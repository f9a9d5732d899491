using System.Globalization;

namespace SchaMeshing;

/// <summary>What each term of a selector matches among the given faces.</summary>
internal sealed class SelectorTerms(Donor donor, int[] faces, Phrase place)
{
    private static readonly double NormalTolerance = double.DegreesToRadians(1);

    public IEnumerable<int> Match(string term)
    {
        string[] parts = term.Split('=', 2, StringSplitOptions.TrimEntries);
        string value = parts.Length == 2 ? parts[1].Trim('"', '\'') : "";
        return (parts[0].ToLowerInvariant(), value.ToLowerInvariant()) switch
        {
            ("all", _) when parts.Length == 1 => faces,
            ("id", _) => Numbers(value, donor.Faces.Count, "face").Intersect(faces),
            ("body", _) => Numbers(value, donor.BodyCount, "body").SelectMany(body => donor.Shape.Bodies[body].Faces),
            ([var axis and >= 'x' and <= 'z'], var end and ("max" or "min")) => Furthest(
                (end == "max" ? 1 : -1) * Vector3d.Axis(axis - 'x')
            ),
            ("normal", _) => Facing(Units.Direction(value, place)),
            ("near", _) => Nearest(Units.Point(value, donor.Unit, place)),
            ("type", var type) => OfType(type),
            ("name", not "") => faces.Where(face => value.Equals(donor.Faces[face].Name, StringComparison.OrdinalIgnoreCase)),
            _ => throw new InputException(
                DiagnosticCode.InvalidSelector,
                $"{place}: {Phrase.Quote(term)} is no term. Use id=7, body=2, z=max, x=min, normal=+z, near=X,Y,Z, type=cylinder, "
                    + $"name=TEXT, largest or all, joined by and, or and not."
            ),
        };
    }

    private int[] Numbers(string list, int count, string what) =>
        [
            .. list.Split(',')
                .Select(item =>
                    int.TryParse(item, NumberStyles.Integer, CultureInfo.InvariantCulture, out int number) && number >= 1 && number <= count
                        ? number - 1
                        : throw new InputException(
                            DiagnosticCode.InvalidSelector,
                            $"{place}: {donor.Name} has no {what} {Phrase.Quote(item)}; they are numbered 1 to {count}.{donor.FaceHint}"
                        )
                ),
        ];

    /// <summary>The faces whose centroids lie furthest that way, leaving out flat ones that do not face that way at all.</summary>
    private IEnumerable<int> Furthest(Vector3d direction)
    {
        int[] facing = [.. faces.Where(face => donor.Faces[face] is var f && (f.Type != FaceType.Plane || f.Normal.Dot(direction) > 1e-3))];
        double most = facing.Select(face => donor.Faces[face].Centroid.Dot(direction)).DefaultIfEmpty().Max();
        return facing.Where(face => donor.Faces[face].Centroid.Dot(direction) >= most - donor.Tolerance);
    }

    private IEnumerable<int> Facing(Vector3d direction) =>
        faces.Where(face =>
        {
            Vector3d sum = donor
                .TrianglesOf[face]
                .Aggregate(default(Vector3d), (total, t) => total + donor.Shape.Reference.Mesh[t].AreaVector);
            return sum.AngleTo(direction) <= NormalTolerance
                && (donor.Faces[face].Type == FaceType.Plane || sum.Length > 0.98 * donor.Faces[face].Area);
        });

    private IEnumerable<int> Nearest(Vector3d point) =>
        [faces.MinBy(face => donor.TrianglesOf[face].Min(t => donor.Shape.Reference.Mesh[t].DistanceSquared(point)))];

    private IEnumerable<int> OfType(string name)
    {
        if (!name.All(char.IsLetter) || !Enum.TryParse(name is "bspline" ? "freeform" : name, ignoreCase: true, out FaceType type))
            throw new InputException(
                DiagnosticCode.InvalidSelector,
                $"{place}: {Phrase.Quote(name)} is no type. Use plane, cylinder, cone, sphere, torus or freeform."
            );
        return faces.Where(face => donor.Faces[face].Type == type);
    }
}

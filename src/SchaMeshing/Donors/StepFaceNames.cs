using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using SchaMeshing.Gmsh;

namespace SchaMeshing;

/// <summary>
/// The names of a STEP file's faces, which Gmsh does not pass on. A solid keeps the order of its shell's faces, so names
/// are given by that order, and only where the faces' vertices confirm it.
/// </summary>
internal sealed partial class StepFaceNames
{
    private readonly Dictionary<int, (string Type, string Arguments)> entities = [];

    private StepFaceNames(string text)
    {
        foreach (Match match in Entity().Matches(text))
        {
            if (int.TryParse(match.Groups[1].ValueSpan, CultureInfo.InvariantCulture, out int id))
                entities[id] = (match.Groups[2].Value.ToUpperInvariant(), match.Groups[3].Value);
        }
    }

    /// <summary>A name or null for each face of the model. Adds a note if some names could not be placed.</summary>
    public static string?[] Of(CadSource source, CadModel model, List<Diagnostic> notes)
    {
        var names = new string?[model.Faces.Length];
        if (source.Kind != CadKind.Step || Encoding.UTF8.GetString(source.Content) is var text && !NamedFace().IsMatch(text))
            return names;
        var step = new StepFaceNames(text);
        List<Face[]> shells =
        [
            .. step
                .entities.OrderBy(e => e.Key)
                .Where(e => e.Value.Type is "MANIFOLD_SOLID_BREP" or "BREP_WITH_VOIDS")
                .Select(e => step.Faces(e.Key)),
        ];
        var used = new HashSet<Face[]>();
        foreach (CadSolid solid in model.Solids)
        {
            CadFace[] faces = [.. solid.Faces.Order().Select(face => model.Faces[face])];

            // Of equal shapes, the one in the same place; in an assembly, which moves its parts, the next in turn.
            Face[]? shell = shells
                .Select(s => (Shell: s, Scale: Match(s, faces)))
                .Where(match => match.Scale is not null)
                .OrderBy(match => !InPlace(match.Shell, faces, match.Scale!.Value))
                .ThenBy(match => used.Contains(match.Shell))
                .FirstOrDefault()
                .Shell;
            if (shell is null)
                continue;
            used.Add(shell);
            foreach ((int face, Face named) in solid.Faces.Order().Zip(shell))
                names[face] = named.Name;
        }
        if (shells.Except(used).Any(shell => shell.Any(face => face.Name is not null)) || shells.Count == 0)
            notes.Add(
                Diagnostic.Note(
                    DiagnosticCode.Converted,
                    "Some face names of the file could not be matched to its faces, and were left out."
                )
            );
        return names;
    }

    /// <summary>The factor from the shell's lengths to the faces', if the two are the same shape in the same order.</summary>
    private static double? Match(Face[] shell, CadFace[] faces)
    {
        static double Spread(Vector3d[] points) =>
            points.Length == 0 || points.Length > 2000 ? 0 : points.Max(a => points.Max(a.DistanceTo));
        if (shell.Length != faces.Length || shell.Zip(faces).Any(pair => pair.First.IsPlane != (pair.Second.Surface == "Plane")))
            return null;

        // OpenCASCADE adds vertices where it cuts a seam.
        (double Stated, double Found)[] spreads =
        [
            .. shell
                .Zip(faces)
                .Where(pair => pair.First.Vertices.Length == pair.Second.Vertices.Length)
                .Select(pair => (Spread(pair.First.Vertices), Spread(pair.Second.Vertices))),
            (0, 0),
        ];
        (double stated, double found) = spreads.MaxBy(pair => pair.Stated);
        double scale = stated > 0 ? found / stated : 1;
        return spreads.All(pair => Math.Abs(scale * pair.Stated - pair.Found) <= 1e-3 * found) ? scale : null;
    }

    private static bool InPlace(Face[] shell, CadFace[] faces, double scale) =>
        shell
            .Zip(faces)
            .All(pair => pair.First.Vertices.Take(3).All(v => pair.Second.Vertices.Any(w => w.DistanceTo(scale * v) <= 1e-4 * w.Length)));

    private static string? Decoded(string quoted)
    {
        string name = Escape()
            .Replace(quoted.ReplaceLineEndings("").Replace("''", "'", StringComparison.Ordinal), match =>
                string.Concat(
                    match
                        .Groups["unit"]
                        .Captures.Select(hex => (char)int.Parse(hex.ValueSpan, NumberStyles.HexNumber, CultureInfo.InvariantCulture))
                )
            )
            .Trim();
        return name.Length == 0 || name.Equals("NONE", StringComparison.OrdinalIgnoreCase) ? null : name;
    }

    [GeneratedRegex(@"(?:ADVANCED_FACE|FACE_SURFACE)\s*\(\s*'(?!\s*(?:NONE)?')", RegexOptions.IgnoreCase)]
    private static partial Regex NamedFace();

    [GeneratedRegex(@"#(\d+)\s*=\s*(\w+)\s*\(((?:[^';]|'[^']*')*);", RegexOptions.NonBacktracking)]
    private static partial Regex Entity();

    [GeneratedRegex(@"\A\s*'((?:[^']|'')*)'", RegexOptions.NonBacktracking)]
    private static partial Regex Label();

    [GeneratedRegex(@"#(\d{1,9})")]
    private static partial Regex Reference();

    [GeneratedRegex(@"\\X2\\(?<unit>[0-9A-F]{4})+\\X0\\|\\X\\(?<unit>[0-9A-F]{2})")]
    private static partial Regex Escape();

    private string Type(int id) => entities.GetValueOrDefault(id).Type ?? "";

    private string Unlabelled(int id) => Label().Replace(entities.GetValueOrDefault(id).Arguments ?? "", "");

    private IEnumerable<int> References(int id) =>
        Reference().Matches(Unlabelled(id)).Select(match => int.Parse(match.Groups[1].ValueSpan, CultureInfo.InvariantCulture));

    /// <summary>The entities of the wanted types below one, reached through the types that may lie between.</summary>
    private List<int> Below(int id, string[] wanted, string[] between)
    {
        var (found, seen, pending) = (new List<int>(), new HashSet<int>(), new Stack<int>([id]));
        while (pending.TryPop(out int next))
        {
            if (!seen.Add(next))
                continue;
            if (wanted.Contains(Type(next)))
                found.Add(next);
            else if (next == id || between.Contains(Type(next)))
                References(next).Reverse().ToList().ForEach(pending.Push);
        }
        return found;
    }

    private Face[] Faces(int solid) =>
        [
            .. Below(solid, ["ADVANCED_FACE", "FACE_SURFACE"], ["CLOSED_SHELL", "ORIENTED_CLOSED_SHELL", "ORIENTED_FACE"])
                .Select(face => new Face(
                    Decoded(Label().Match(entities[face].Arguments).Groups[1].Value),
                    References(face).Any(id => Type(id) == "PLANE"),
                    [
                        .. Below(
                                face,
                                ["CARTESIAN_POINT"],
                                [
                                    "FACE_BOUND",
                                    "FACE_OUTER_BOUND",
                                    "EDGE_LOOP",
                                    "VERTEX_LOOP",
                                    "ORIENTED_EDGE",
                                    "EDGE_CURVE",
                                    "VERTEX_POINT",
                                ]
                            )
                            .Select(Point)
                            .Distinct(),
                    ]
                )),
        ];

    private Vector3d Point(int id) =>
        Unlabelled(id)
            .ReplaceLineEndings("")
            .Split([',', '(', ')'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .Select(word => double.TryParse(word, CultureInfo.InvariantCulture, out double value) ? value : 0)
            .ToArray()
            is [var x, var y, var z]
            ? new(x, y, z)
            : default;

    private sealed record Face(string? Name, bool IsPlane, Vector3d[] Vertices);
}

using System.Globalization;
using System.Text.RegularExpressions;

namespace SchaMeshing;

/// <summary>A face as a STEP file states it, in the file's own unit and before any assembly has moved it.</summary>
internal sealed record StepFace(string? Name, bool IsPlane, Vector3d[] Vertices);

/// <summary>Reads just enough of a STEP file (ISO 10303-21) to list the faces of its solids.</summary>
internal sealed partial class StepFile
{
    private static readonly string[] SolidTypes = ["MANIFOLD_SOLID_BREP", "BREP_WITH_VOIDS"];
    private static readonly string[] FaceTypes = ["ADVANCED_FACE", "FACE_SURFACE"];
    private static readonly string[] PointTypes = ["CARTESIAN_POINT"];
    private static readonly string[] BetweenSolidAndFace = ["CLOSED_SHELL", "ORIENTED_CLOSED_SHELL", "ORIENTED_FACE"];
    private static readonly string[] BetweenFaceAndPoint =
    [
        "FACE_BOUND",
        "FACE_OUTER_BOUND",
        "EDGE_LOOP",
        "VERTEX_LOOP",
        "ORIENTED_EDGE",
        "EDGE_CURVE",
        "VERTEX_POINT",
    ];

    private readonly Dictionary<int, (string Type, string Arguments)> entities = [];

    public StepFile(string text)
    {
        foreach (Match match in Entity().Matches(text))
        {
            if (int.TryParse(match.Groups[1].ValueSpan, CultureInfo.InvariantCulture, out int id))
                entities[id] = (match.Groups[2].Value.ToUpperInvariant(), match.Groups[3].Value);
        }
    }

    /// <summary>Whether any face has a name. This is much faster than reading the file.</summary>
    public static bool NamesAFace(string text) => NamedFace().IsMatch(text);

    /// <summary>The faces of each solid, with the solids in the order of their ids.</summary>
    public List<StepFace[]> Shells() => [.. entities.Keys.Where(id => SolidTypes.Contains(TypeOf(id))).Order().Select(FacesOf)];

    /// <summary>The text of a label; null if it is blank or "NONE".</summary>
    private static string? Decoded(string label)
    {
        string name = StepString.Decode(label).Trim();
        return name.Length == 0 || name.Equals("NONE", StringComparison.OrdinalIgnoreCase) ? null : name;
    }

    [GeneratedRegex(@"(?:ADVANCED_FACE|FACE_SURFACE)\s*\(\s*'(?!\s*(?:NONE)?')", RegexOptions.IgnoreCase)]
    private static partial Regex NamedFace();

    /// <summary><c>#id = TYPE(arguments;</c></summary>
    [GeneratedRegex(@"#(\d+)\s*=\s*(\w+)\s*\(((?:[^';]|'[^']*')*);", RegexOptions.NonBacktracking)]
    private static partial Regex Entity();

    /// <summary>The quoted text that is an entity's first argument.</summary>
    [GeneratedRegex(@"\A\s*'((?:[^']|'')*)'", RegexOptions.NonBacktracking)]
    private static partial Regex Label();

    [GeneratedRegex(@"#(\d{1,9})")]
    private static partial Regex Reference();

    private string TypeOf(int id) => entities.GetValueOrDefault(id).Type ?? "";

    private string ArgumentsAfterLabel(int id) => Label().Replace(entities.GetValueOrDefault(id).Arguments ?? "", "");

    private IEnumerable<int> References(int id) =>
        Reference().Matches(ArgumentsAfterLabel(id)).Select(match => int.Parse(match.Groups[1].ValueSpan, CultureInfo.InvariantCulture));

    /// <summary>The entities of the wanted types below one, reached depth first through the types that may lie between.</summary>
    private List<int> Below(int root, string[] wanted, string[] between)
    {
        var found = new List<int>();
        var seen = new HashSet<int>();
        var pending = new Stack<int>([root]);
        while (pending.TryPop(out int id))
        {
            if (!seen.Add(id))
                continue;
            if (wanted.Contains(TypeOf(id)))
            {
                found.Add(id);
            }
            else if (id == root || between.Contains(TypeOf(id)))
            {
                foreach (int child in References(id).Reverse())
                    pending.Push(child);
            }
        }
        return found;
    }

    private StepFace[] FacesOf(int solid) => [.. Below(solid, FaceTypes, BetweenSolidAndFace).Select(Face)];

    private StepFace Face(int id)
    {
        string? name = Decoded(Label().Match(entities[id].Arguments).Groups[1].Value);
        bool isPlane = References(id).Any(child => TypeOf(child) == "PLANE");
        Vector3d[] vertices = [.. Below(id, PointTypes, BetweenFaceAndPoint).Select(Point).Distinct()];
        return new StepFace(name, isPlane, vertices);
    }

    private Vector3d Point(int id)
    {
        static double Number(string word) => double.TryParse(word, CultureInfo.InvariantCulture, out double value) ? value : 0;
        string arguments = ArgumentsAfterLabel(id).ReplaceLineEndings("");
        string[] words = arguments.Split([',', '(', ')'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        return words.Length == 3 ? new Vector3d(Number(words[0]), Number(words[1]), Number(words[2])) : default;
    }
}

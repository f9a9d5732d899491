using System.Text.RegularExpressions;

namespace SchaMeshing.Tests;

/// <summary>
/// What CalculiX printed at the end of each of a job's own steps, which are counted from 0. Seating steps are left out, unless
/// they are asked for.
/// </summary>
public sealed class Solution
{
    private readonly List<Table> tables = [];
    private readonly double[] stepEnds;

    public Solution(string deck, string messages, bool withSeating = false)
    {
        Deck = deck;
        Messages = messages;
        string dat = Calculix.Solve(deck);
        MatchCollection headings = Regex.Matches(dat, @"^ (?<heading>\S[^\n]*?) +and time +(?<time>\S+)\n", RegexOptions.Multiline);
        for (int i = 0; i < headings.Count; i++)
        {
            int start = headings[i].Index + headings[i].Length;
            int end = i + 1 < headings.Count ? headings[i + 1].Index : dat.Length;
            tables.Add(
                new Table(headings[i].Groups["heading"].Value, Tools.Parse(headings[i].Groups["time"].Value), RowsIn(dat[start..end]))
            );
        }
        IEnumerable<string> steps = File.ReadLines(deck).Where(line => line.StartsWith("** Step ", StringComparison.Ordinal));
        stepEnds =
        [
            .. steps.Index().Where(step => withSeating || !Regex.IsMatch(step.Item, "seat_(loose|before)_")).Select(step => step.Index + 1),
        ];
    }

    public string Deck { get; }

    /// <summary>The notes and the warnings of the run that wrote the deck.</summary>
    public string Messages { get; }

    public int StepCount => stepEnds.Length;

    public Vector3d Reaction(string face, Index? step = null) => VectorIn(Rows($"total force (fx,fy,fz) for set {face}", step)[0], 0);

    public Vector3d[] Displacements(string face, Index? step = null) =>
        [.. Rows($"displacements (vx,vy,vz) for set {face}", step).Select(row => VectorIn(row, 1))];

    /// <summary>By node number: its reaction and its load together.</summary>
    public Dictionary<int, Vector3d> NodalForces(string set, Index step) =>
        Rows($"forces (fx,fy,fz) for set {set}", step).ToDictionary(row => (int)row[0], row => VectorIn(row, 1));

    /// <summary>The total force on a contact's secondary face.</summary>
    public Vector3d ContactForce(string secondary, Index? step = null) =>
        VectorIn(Rows($"statistics for slave set {secondary},", step)[0], 0);

    /// <summary>One component of a result at the nodes, after the last increment.</summary>
    public IEnumerable<(Vector3d Place, double Value)> Field(string name, int component) =>
        Calculix.Field(Path.ChangeExtension(Deck, ".frd"), name, component);

    private static Vector3d VectorIn(double[] row, int first) => new(row[first], row[first + 1], row[first + 2]);

    private static double[][] RowsIn(string text) =>
        [
            .. Regex
                .Matches(text, @"^[ \t]+[-\d][-+\d.E \t]+$", RegexOptions.Multiline)
                .Select(line => line.Value.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(NumberIn).ToArray()),
        ];

    /// <summary>Fortran leaves the E out of an exponent of three digits.</summary>
    private static double NumberIn(string text) => Tools.Parse(Regex.Replace(text, @"(?<=\d)(?=[-+]\d{3}$)", "E"));

    private double[][] Rows(string heading, Index? step)
    {
        double time = stepEnds[step ?? ^1];
        return tables
            .Last(table => table.Time == time && (table.Heading + " ").StartsWith(heading + " ", StringComparison.OrdinalIgnoreCase))
            .Rows;
    }

    private sealed record Table(string Heading, double Time, double[][] Rows);
}

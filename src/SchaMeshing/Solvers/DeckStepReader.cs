namespace SchaMeshing;

/// <summary>Follows the holds, loads and requests of a deck from step to step, as CalculiX does.</summary>
internal sealed class DeckStepReader(DeckMesh mesh)
{
    public static readonly string[] Keywords = ["STEP", "STATIC", "BOUNDARY", "CLOAD", "DSLOAD", "NODEPRINT", "ENDSTEP"];

    private const string SeatingPrefix = "seat_";

    private readonly List<DeckStep> steps = [];
    private readonly Dictionary<Freedom, double> prescribed = [];
    private readonly Dictionary<Freedom, double> forces = [];
    private readonly Dictionary<MeshFace, double> pressures = [];

    // Of the step that is being read.
    private readonly HashSet<Freedom> newlyLoaded = [];
    private readonly List<DeckCard> requests = [];
    private string name = "";
    private double period;
    private bool isLargeDeformation;

    public IReadOnlyList<DeckStep> Steps => steps;

    public void Take(DeckCard card)
    {
        if (card.Find("AMPLITUDE") is not null)
            throw card.Error("results are not read for loads with an amplitude. Give each part of the history a step of its own.");
        switch (card.Keyword)
        {
            case "STEP":
                Begin(card);
                break;
            case "STATIC":
                period = card.Number(card.FirstRow, 1, usual: 1);
                if (period <= 0)
                    throw card.Error("its period is not positive.");
                break;
            case "BOUNDARY":
                ReadHolds(card);
                break;
            case "CLOAD":
                ReadForces(card);
                break;
            case "DSLOAD":
                ReadPressures(card);
                break;
            case "NODEPRINT":
                requests.Add(card);
                break;
            default:
                End();
                break;
        }
    }

    private void Begin(DeckCard card)
    {
        string? remark = card.Comments.LastOrDefault(line => line.StartsWith(StepWriter.NameRemark, StringComparison.Ordinal));
        name = card.Find("NAME") ?? remark?[StepWriter.NameRemark.Length..] ?? Phrase.Of($"step_{steps.Count + 1}");
        period = 1;
        if (card.Find("NLGEOM") is not null)
            isLargeDeformation = !card.Has("NLGEOM", "NO");
        newlyLoaded.Clear();
        requests.Clear();
    }

    private void ReadHolds(DeckCard card)
    {
        if (card.Has("OP", "NEW"))
            prescribed.Clear();
        foreach (string[] row in card.Rows)
        {
            double first = card.Number(row, 1);
            double last = card.Number(row, 2, usual: first);
            foreach (int axis in Enumerable.Range(0, 3).Where(axis => axis + 1 >= first && axis + 1 <= last))
            {
                foreach (int node in mesh.NodesOf(row[0], card))
                    prescribed[new Freedom(node, axis)] = card.Number(row, 3);
            }
        }
    }

    /// <summary>Forces on one freedom add up within a step, and replace those of the steps before.</summary>
    private void ReadForces(DeckCard card)
    {
        if (card.Has("OP", "NEW"))
            forces.Clear();
        foreach (string[] row in card.Rows)
        {
            int axis = (int)card.Number(row, 1) - 1;
            if (axis is < 0 or > 2)
                throw card.Error("a force needs an axis from 1 to 3.");
            foreach (Freedom at in mesh.NodesOf(row[0], card).Select(node => new Freedom(node, axis)))
                forces[at] = (newlyLoaded.Add(at) ? 0 : forces.GetValueOrDefault(at)) + card.Number(row, 2);
        }
    }

    private void ReadPressures(DeckCard card)
    {
        if (card.Has("OP", "NEW"))
            pressures.Clear();
        foreach (string[] row in card.Rows)
            pressures[mesh.Face(row[0], card)] = card.Number(row, 2);
    }

    private MeshFace[] Requested(string variable) =>
        [
            .. requests
                .Where(card => card.Rows.Exists(row => row.Contains(variable, StringComparer.OrdinalIgnoreCase)))
                .Select(card => mesh.FindFace(card.Required("NSET")))
                .OfType<MeshFace>()
                .Distinct(),
        ];

    private void End()
    {
        DeckStep? before = steps.LastOrDefault();
        bool keepsRequests = requests.Count == 0 && before is not null;
        steps.Add(
            new DeckStep(name, before?.EndTime ?? 0, period)
            {
                IsLargeDeformation = isLargeDeformation,
                IsSeating = requests.Count == 0 && name.StartsWith(SeatingPrefix, StringComparison.Ordinal),
                Prescribed = new(prescribed),
                NodalForces = new(forces),
                Pressures = new(pressures),
                HeldFaces = keepsRequests ? before!.HeldFaces : Requested("RF"),
                LoadedFaces = keepsRequests ? before!.LoadedFaces : Requested("U"),
            }
        );
    }
}

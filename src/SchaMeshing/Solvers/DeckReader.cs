namespace SchaMeshing;

/// <summary>Reads the decks that we write for CalculiX, and what users usually change in them.</summary>
internal sealed class DeckReader
{
    /// <summary>These put no load on any face, so results are right without them.</summary>
    private static readonly string[] Harmless =
    [
        "ELSET",
        "DENSITY",
        "SPRING",
        "CONTROLS",
        "RESTART",
        "TIMEPOINTS",
        "NODEFILE",
        "ELFILE",
        "ELPRINT",
        "CONTACTFILE",
        "CONTACTPRINT",
        "SECTIONPRINT",
    ];

    private readonly DeckMesh mesh = new();
    private readonly DeckStepReader steps;
    private readonly Dictionary<string, Material> materials = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, double> penalties = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, ExponentialLaw> exponentials = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<DeckCard> sections = [];
    private readonly List<DeckCard> pairs = [];
    private readonly List<DeckCard> equations = [];
    private readonly List<DeckCard> ofSteps = [];
    private readonly List<string> comments = [];
    private readonly List<string> unread = [];
    private readonly HashSet<string> rubbing = new(StringComparer.OrdinalIgnoreCase);
    private string? title;
    private string lastName = "";
    private bool isPlastic;

    private DeckReader() => steps = new DeckStepReader(mesh);

    /// <exception cref="InputException">It is missing, is damaged, or has no steps.</exception>
    public static Deck Read(string path)
    {
        var reader = new DeckReader();
        foreach (DeckCard card in DeckCard.ReadAll(path))
            reader.Take(card);
        return reader.Finish(path);
    }

    /// <summary>Cards that refer to the mesh wait until all of it is known.</summary>
    private void Take(DeckCard card)
    {
        comments.AddRange(card.Comments);
        switch (card.Keyword)
        {
            case "INCLUDE":
                throw card.Error("a change to an included file would not be noticed. Put its lines into the deck itself.");
            case "HEADING":
                title ??= card
                    .Rows.Select(row => row[0])
                    .FirstOrDefault(line => line.StartsWith(Provenance.TitleMark, StringComparison.Ordinal));
                break;
            case "FRICTION":
                rubbing.Add(lastName);
                break;
            case "MATERIAL" or "SURFACEINTERACTION":
                lastName = card.Required("NAME");
                break;
            case "ELASTIC":
                materials[lastName] = new Material(card.Number(card.FirstRow, 0), card.Number(card.FirstRow, 1));
                break;
            case "PLASTIC":
                isPlastic = true;
                break;
            case "SURFACEBEHAVIOR":
                if (card.Has("PRESSURE-OVERCLOSURE", "LINEAR"))
                    penalties[lastName] = card.Number(card.FirstRow, 0);
                else if (card.Has("PRESSURE-OVERCLOSURE", "EXPONENTIAL"))
                    exponentials[lastName] = ExponentialLaw.OfDeck(card.Number(card.FirstRow, 0), card.Number(card.FirstRow, 1));
                break;
            case "SOLIDSECTION":
                sections.Add(card);
                break;
            case "CONTACTPAIR":
                pairs.Add(card);
                break;
            case "EQUATION":
                equations.Add(card);
                break;
            case var keyword when DeckStepReader.Keywords.Contains(keyword):
                ofSteps.Add(card);
                break;
            default:
                if (!mesh.Read(card) && !Harmless.Contains(card.Keyword))
                    unread.Add(card.Written);
                break;
        }
    }

    private Deck Finish(string path)
    {
        ofSteps.ForEach(steps.Take);
        if (steps.Steps.Count == 0 || mesh.Elements.Count == 0)
            throw InputFile.Malformed($"{path} has no elements or no whole step, so it is no deck to solve. It may be cut off.");

        var materialOfSet = new Dictionary<string, Material>(StringComparer.OrdinalIgnoreCase);
        foreach (DeckCard section in sections)
        {
            if (materials.TryGetValue(section.Required("MATERIAL"), out Material? material))
                materialOfSet[section.Required("ELSET")] = material;
        }
        string description = string.Concat(comments.Select(Provenance.JobTextIn));
        return new Deck(path, mesh)
        {
            Description = description == "" ? null : Deck.WithoutBlanks(description),
            Title = title,
            Materials = materialOfSet,
            IsPlastic = isPlastic,
            Contacts = ReadContacts(),
            Equations = [.. equations.SelectMany(ReadEquations)],
            Twins = [.. equations.Where(card => card.Comments.Contains(DeckWriter.PeriodicRemark)).SelectMany(ReadTwins).Distinct()],
            Steps = steps.Steps,
            UnreadKeywords = [.. unread.Distinct()],
        };
    }

    private DeckContact[] ReadContacts()
    {
        var contacts = new List<DeckContact>();
        foreach (DeckCard card in pairs)
        {
            string interaction = card.Required("INTERACTION");
            ContactRemark? remark = card.Comments.Select(ContactRemark.Parse).LastOrDefault(found => found is not null);
            double? penalty = penalties.TryGetValue(interaction, out double slope) && slope > 0 ? slope : null;
            foreach (string[] row in card.Rows)
            {
                if (row is not [string secondary, string main, ..])
                    throw card.Error("a pair needs two surfaces.");
                string name = remark?.Name ?? interaction;
                string free = contacts.Exists(other => other.Name == name) ? Phrase.Of($"{name}_{contacts.Count + 1}") : name;
                contacts.Add(
                    new DeckContact(free, mesh.Face(secondary, card), mesh.Face(main, card), penalty, remark?.Normal)
                    {
                        HasFriction = rubbing.Contains(interaction),
                        Exponential = exponentials.GetValueOrDefault(interaction),
                        Law = penalty is null ? LawRemark.Parse(card.Comments) : null,
                    }
                );
            }
        }
        return [.. contacts];
    }

    private IEnumerable<Twin> ReadTwins(DeckCard periodic) =>
        ReadEquations(periodic).Where(terms => terms.Length == 2).Select(terms => new Twin(terms[0].Node, terms[1].Node));

    /// <summary>Each is the number of its terms, and then a node, an axis and a factor for each.</summary>
    private IEnumerable<Freedom[]> ReadEquations(DeckCard card)
    {
        string[] entries = [.. card.Rows.SelectMany(row => row)];
        int next = 0;
        while (next < entries.Length)
        {
            int terms = card.Integer(entries[next]);
            if (terms < 1 || terms > (entries.Length - next - 1) / 3)
                throw card.Error("an equation lacks terms.");
            string[][] parts = [.. entries[(next + 1)..(next + 1 + 3 * terms)].Chunk(3)];
            yield return
            [
                .. parts.SelectMany(term => mesh.NodesOf(term[0], card).Select(node => new Freedom(node, card.Integer(term[1]) - 1))),
            ];
            next += 1 + 3 * terms;
        }
    }
}

using System.Text.RegularExpressions;

namespace SchaMeshing;

/// <summary>Parses and applies a selector: terms joined by <c>not</c>, <c>and</c> and <c>or</c>, binding in that order, and brackets.</summary>
internal sealed partial class Selector
{
    /// <summary>These bound the work and the recursion that a selector can ask for.</summary>
    private const int MostTokens = 2000;
    private const int DeepestNesting = 50;

    /// <summary>Areas that differ by less than this share are equal but for rounding.</summary>
    private const double AreaTolerance = 1e-7;

    private readonly Donor donor;
    private readonly Phrase place;
    private readonly SelectorTerms terms;
    private readonly Queue<string> tokens;
    private int depth;

    private Selector(Donor donor, int[] faces, string text, Phrase place)
    {
        this.donor = donor;
        this.place = place;
        terms = new SelectorTerms(donor, faces, place);
        tokens = new Queue<string>(Token().Matches(text).Select(match => match.Value));
    }

    /// <summary>The indices of the matching faces, in rising order.</summary>
    public static int[] Match(Donor donor, string text, IReadOnlyList<int>? bodies = null)
    {
        int[] matched = MatchOrNone(donor, text, bodies);
        if (matched.Length > 0)
            return matched;
        throw new InputException(
            DiagnosticCode.EmptySelection,
            $"{PlaceOf(text)} matches none of the {FacesOf(donor, bodies).Length} faces of {donor.Name}.{donor.FaceHint}"
        );
    }

    /// <summary>The same, where matching no face is no fault.</summary>
    public static int[] MatchOrNone(Donor donor, string text, IReadOnlyList<int>? bodies = null)
    {
        int[] faces = FacesOf(donor, bodies);
        return [.. new Selector(donor, faces, text, PlaceOf(text)).ParseAll().Pick(faces).Distinct().Order()];
    }

    private static int[] FacesOf(Donor donor, IReadOnlyList<int>? bodies) =>
        [.. donor.Shape.FacesOf(bodies ?? Enumerable.Range(0, donor.BodyCount)).Order()];

    private static Phrase PlaceOf(string text) => $"{Option.Select} {Phrase.Quote(text)}";

    /// <summary>A bracket; a key with its value, which may be quoted or a list; or any other word.</summary>
    [GeneratedRegex("""[()]|\w+\s*=\s*(?:"[^"]*"|'[^']*'|(?:\s*,\s*|[^\s(),])*)|[^\s()]+""")]
    private static partial Regex Token();

    /// <summary>Relative rules go last, so that "largest and type=plane" is the largest of the planes.</summary>
    private static int[] PickByAll(List<Rule> rules, int[] candidates)
    {
        foreach (Rule rule in rules.OrderBy(rule => rule.IsRelative))
            candidates = [.. rule.Pick(candidates)];
        return candidates;
    }

    private static IEnumerable<int> PickByAny(List<Rule> rules, int[] candidates) =>
        rules.SelectMany(rule => rule.Pick(candidates)).Distinct();

    private Rule ParseAll()
    {
        if (tokens.Count > MostTokens)
            throw Fault("it is too long. List faces as id=1,2,3");
        Rule rule = ParseOr();
        if (tokens.TryPeek(out string? extra))
            throw Fault($"expected \"and\" or \"or\" before {Phrase.Quote(extra)}");
        return rule;
    }

    private Rule ParseOr()
    {
        List<Rule> rules = [ParseAnd()];
        while (Take("or"))
            rules.Add(ParseAnd());
        return new Rule(candidates => PickByAny(rules, candidates), rules.Any(rule => rule.IsRelative));
    }

    private Rule ParseAnd()
    {
        List<Rule> rules = [ParseNested()];
        while (Take("and"))
            rules.Add(ParseNested());
        return new Rule(candidates => PickByAll(rules, candidates), rules.Any(rule => rule.IsRelative));
    }

    /// <summary>An operand, one level deeper.</summary>
    private Rule ParseNested()
    {
        depth++;
        if (depth > DeepestNesting)
            throw Fault("it is nested too deeply");
        Rule rule = ParseOperand();
        depth--;
        return rule;
    }

    private Rule ParseOperand()
    {
        if (Take("not"))
        {
            Rule opposite = ParseNested();
            return opposite with { Pick = candidates => candidates.Except(opposite.Pick(candidates)) };
        }
        if (Take("("))
        {
            Rule inner = ParseOr();
            if (!Take(")"))
                throw Fault("a bracket is not closed");
            return inner;
        }
        if (Take("largest"))
            return new Rule(Largest, IsRelative: true);

        if (!tokens.TryDequeue(out string? term))
            throw Fault("it ends where a term such as z=max should follow");
        HashSet<int> matched = [.. terms.Match(term)];
        return new Rule(candidates => candidates.Where(matched.Contains), IsRelative: false);
    }

    /// <summary>The faces of one shape count together. Of those that are equal but for rounding, the first.</summary>
    private int[] Largest(int[] candidates)
    {
        int[][] shapes = [.. candidates.Order().GroupBy(face => donor.Faces[face].ShapeId).Select(shape => shape.ToArray())];
        double AreaOf(int[] shape) => shape.Sum(face => donor.Faces[face].Area);
        double most = shapes.Select(AreaOf).DefaultIfEmpty().Max();
        return Array.Find(shapes, shape => AreaOf(shape) >= most * (1 - AreaTolerance)) ?? [];
    }

    /// <summary>Consumes the next token if it is the given word.</summary>
    private bool Take(string word)
    {
        if (!tokens.TryPeek(out string? next) || !next.Equals(word, StringComparison.OrdinalIgnoreCase))
            return false;
        tokens.Dequeue();
        return true;
    }

    private InputException Fault(string cause) => new(DiagnosticCode.InvalidSelector, $"{place}: {cause}.");

    /// <summary>Picks from the candidates. Only <c>largest</c> is relative: it depends on which the others are.</summary>
    private sealed record Rule(Func<int[], IEnumerable<int>> Pick, bool IsRelative);
}

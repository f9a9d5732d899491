using System.Text.RegularExpressions;

namespace SchaMeshing;

/// <summary>Parses and applies a selector: terms joined by <c>not</c>, <c>and</c> and <c>or</c>, binding in that order, and brackets.</summary>
internal sealed partial class Selector
{
    private const int MostTokens = 2000,
        DeepestNesting = 50;
    private readonly Queue<string> tokens;
    private readonly Donor donor;
    private readonly Phrase place;
    private int depth;

    private Selector(Donor donor, string text, Phrase place)
    {
        (this.donor, this.place) = (donor, place);
        tokens = new(Token().Matches(text).Select(match => match.Value));
        if (tokens.Count > MostTokens)
            throw Fault("it is too long. List faces as id=1,2,3");
    }

    /// <summary>Picks from the candidates. Only <c>largest</c> depends on which the others are.</summary>
    private sealed record Rule(Func<int[], IEnumerable<int>> Pick, bool IsRelative);

    /// <summary>The indices of the matching faces, in rising order.</summary>
    public static int[] Match(Donor donor, string text, IReadOnlyList<int>? bodies = null)
    {
        int[] faces =
        [
            .. (bodies ?? [.. Enumerable.Range(0, donor.BodyCount)]).SelectMany(body => donor.Shape.Bodies[body].Faces).Distinct().Order(),
        ];
        var parser = new Selector(donor, text, $"{Option.Select} {Phrase.Quote(text)}");
        Rule rule = parser.Either(new SelectorTerms(donor, faces, parser.place));
        if (parser.tokens.TryPeek(out string? extra))
            throw parser.Fault($"expected \"and\" or \"or\" before {Phrase.Quote(extra)}");
        return rule.Pick(faces).Distinct().Order().ToArray() is { Length: > 0 } matched
            ? matched
            : throw new InputException(
                DiagnosticCode.EmptySelection,
                $"{parser.place} matches none of the {faces.Length} faces of {donor.Name}.{donor.FaceHint}"
            );
    }

    [GeneratedRegex("""[()]|\w+\s*=\s*(?:"[^"]*"|'[^']*'|(?:\s*,\s*|[^\s(),])*)|[^\s()]+""")]
    private static partial Regex Token();

    private Rule Either(SelectorTerms terms)
    {
        List<Rule> rules = [Both(terms)];
        while (Take("or"))
            rules.Add(Both(terms));
        return new Rule(candidates => rules.SelectMany(rule => rule.Pick(candidates)).Distinct(), rules.Any(rule => rule.IsRelative));
    }

    private Rule Both(SelectorTerms terms)
    {
        List<Rule> rules = [Single(terms)];
        while (Take("and"))
            rules.Add(Single(terms));
        return new Rule(
            candidates => rules.OrderBy(rule => rule.IsRelative).Aggregate(candidates, (left, rule) => [.. rule.Pick(left)]),
            rules.Any(rule => rule.IsRelative)
        );
    }

    private Rule Single(SelectorTerms terms)
    {
        if (++depth > DeepestNesting)
            throw Fault("it is nested too deeply");
        Rule rule;
        if (Take("not"))
        {
            Rule opposite = Single(terms);
            rule = opposite with { Pick = candidates => candidates.Except(opposite.Pick(candidates)) };
        }
        else if (Take("("))
        {
            rule = Either(terms);
            if (!Take(")"))
                throw Fault("a bracket is not closed");
        }
        else if (Take("largest"))
        {
            rule = new Rule(Largest, IsRelative: true);
        }
        else
        {
            HashSet<int> matched =
            [
                .. terms.Match(
                    tokens.TryDequeue(out string? term) ? term : throw Fault("it ends where a term such as z=max should follow")
                ),
            ];
            rule = new Rule(candidates => candidates.Where(matched.Contains), IsRelative: false);
        }
        depth--;
        return rule;
    }

    /// <summary>Of faces that are equal but for rounding, the first.</summary>
    private IEnumerable<int> Largest(int[] candidates)
    {
        double most = candidates.Select(face => donor.Faces[face].Area).DefaultIfEmpty().Max();
        return candidates.Where(face => donor.Faces[face].Area >= most * (1 - 1e-7)).Order().Take(1);
    }

    private bool Take(string word) =>
        tokens.TryPeek(out string? next) && next.Equals(word, StringComparison.OrdinalIgnoreCase) && tokens.TryDequeue(out _);

    private InputException Fault(string cause) => new(DiagnosticCode.InvalidSelector, $"{place}: {cause}.");
}

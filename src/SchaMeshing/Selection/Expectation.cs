using System.Globalization;
using System.Text.RegularExpressions;

namespace SchaMeshing;

/// <summary>Holds a selection to the area or the count that the user expects of it, so that a revised part cannot move it unseen.</summary>
internal static partial class Expectation
{
    /// <summary>An area without a tolerance may be off by this share.</summary>
    private const double UsualTolerance = 0.01;

    /// <param name="text">Such as <c>area=64+-2%, count=1</c>.</param>
    /// <param name="selector">What selected the faces.</param>
    /// <param name="donor">Whose faces they are.</param>
    /// <param name="indices">Those of the faces.</param>
    /// <param name="trueArea">That of the shapes that their facets stand for. It counts as well as that of the facets.</param>
    /// <exception cref="InputException">The text is malformed, or the faces are not as it expects.</exception>
    public static void Check(string text, string selector, Donor donor, int[] indices, double trueArea)
    {
        DonorFace[] faces = Array.ConvertAll(indices, face => donor.Faces[face]);
        Match[] terms = Array.ConvertAll(Separator().Split(text.Trim()), term => Term().Match(term));
        if (!terms.All(term => term.Success))
        {
            throw new InputException(
                DiagnosticCode.InvalidValue,
                $"{Option.Expect}: {Phrase.Quote(text)} is no area or count. Write area=64, area=64+-2, area=64+-5% or count=1, or both with a comma."
            );
        }
        if (terms.All(term => IsMet(term, faces, trueArea)))
            return;
        throw new InputException(
            DiagnosticCode.UnexpectedSelection,
            $"{Option.Expect} is {Phrase.Quote(text)}, but {Phrase.Quote(selector)} selects {FaceLists.Describe(faces, donor.Unit)} of {donor.Name}. "
                + $"If the part was revised, change the selector or what is expected.{donor.FaceHint}"
        );
    }

    [GeneratedRegex(@"\s*,\s*(?=[a-z])|\s+and\s+", RegexOptions.IgnoreCase)]
    private static partial Regex Separator();

    [GeneratedRegex(
        @"^(?:(?:count|faces)\s*=\s*(?<count>[0-9]{1,9})|(?:area\s*=\s*)?(?<area>[0-9]*\.?[0-9]+(?:e[-+]?[0-9]+)?)(?:\s*(?:\+/?-|±|,)\s*(?<tolerance>[0-9]*\.?[0-9]+(?:e[-+]?[0-9]+)?)\s*(?<percent>%)?)?)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Term();

    /// <summary>The faces of one shape count as one, or as they are listed.</summary>
    private static bool IsMet(Match term, DonorFace[] faces, double trueArea)
    {
        double Number(string name) => double.Parse(term.Groups[name].Value, CultureInfo.InvariantCulture);
        if (term.Groups["count"].Success)
            return Number("count") == faces.Length || Number("count") == faces.DistinctBy(face => face.ShapeId).Count();

        double area = Number("area");
        double tolerance = term.Groups["tolerance"].Success
            ? Number("tolerance") * (term.Groups["percent"].Success ? area / 100 : 1)
            : UsualTolerance * area;
        return Math.Abs(faces.Sum(face => face.Area) - area) <= tolerance || Math.Abs(trueArea - area) <= tolerance;
    }
}

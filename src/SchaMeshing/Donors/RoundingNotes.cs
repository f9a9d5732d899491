namespace SchaMeshing;

/// <summary>What is said of putting nodes on the shapes that a mesh's facets stand for.</summary>
internal static class RoundingNotes
{
    private const int MostNamed = 3;

    /// <summary>Facets that sag by this share of the radius are those of a polygon of 15 sides, which may be meant as one.</summary>
    private const double CoarseSag = 0.0218;

    /// <summary>Larger changes than these, of a body's volume and of a wall's thickness, get a warning.</summary>
    private const double NotableVolume = 0.03;
    private const double NotableWall = 0.1;

    /// <param name="choice">What was rounded.</param>
    /// <param name="volumeChange">The share by which that changed the body that it changed most.</param>
    /// <param name="unit">The model's.</param>
    public static IEnumerable<Diagnostic> Of(RoundingChoice choice, double volumeChange, LengthUnit unit)
    {
        RecognisedShape[] rounded = choice.Rounded;
        if (choice.Pinched is { } pinched)
        {
            yield return Diagnostic.Warning(
                DiagnosticCode.CoarseFacets,
                $"The selected facets were kept, since the wall at {pinched.At} is too thin for the shape that they stand for. "
                    + $"Export the part as STEP, or with finer facets."
            );
            yield break;
        }

        IEnumerable<string> named = rounded
            .Take(MostNamed)
            .Select(shape => $"{FaceLists.Ids(shape.Faces)} on {shape.Surface.Describe(unit)}");
        string more = rounded.Length > MostNamed ? $"; and those of {Phrase.Count(rounded.Length - MostNamed, "more shape")}" : "";
        Phrase text =
            $"Nodes were put on the shapes that the facets stand for, up to {DisplayUnit.Length(rounded.Max(shape => shape.Sag), unit)} "
            + $"from those, which changes the volume by {100 * volumeChange:+0.00;-0.00;0.00}%: {string.Join("; ", named)}{more}.";
        bool isCoarse = rounded[0].Sag > CoarseSag * rounded[0].Surface.LeastRadius || Math.Abs(volumeChange) > NotableVolume;
        yield return isCoarse
            ? Diagnostic.Warning(DiagnosticCode.Converted, $"{text} If the part really has these corners, give {Option.KeepFacets}.")
            : Diagnostic.Note(DiagnosticCode.Converted, $"{text} {Option.KeepFacets} keeps the facets.");

        if (choice.MostChanged is { Share: > NotableWall } wall)
            yield return Diagnostic.Warning(
                DiagnosticCode.CoarseFacets,
                $"The wall at {wall.At} is changed by {100 * wall.Share:F0}%, since only one side of it was rounded. "
                    + $"Export the part as STEP, or give {Option.KeepFacets}."
            );
    }
}

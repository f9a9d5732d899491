using SchaMeshing.Gmsh;

namespace SchaMeshing;

/// <summary>Tells the user what was repaired, assumed or left out in reading a CAD file.</summary>
internal static class CadNotes
{
    public static IEnumerable<Diagnostic> Of(ImportRepairs repairs)
    {
        if (repairs.SewingTolerance > 0)
            yield return Diagnostic.Note(
                DiagnosticCode.Repaired,
                $"The file holds loose faces, which were sewn into a solid wherever they close, across gaps of up to {repairs.SewingTolerance:G2}."
            );
        if (repairs.Voids > 0)
            yield return Diagnostic.Note(
                DiagnosticCode.Assumed,
                $"{Phrase.Count(repairs.Voids, "shell lies", "shells lie")} inside another, and a shell inside another is taken for a void."
            );
        if (repairs.LeftOutFaces > 0)
            yield return Diagnostic.Note(
                DiagnosticCode.Repaired,
                $"{Phrase.Count(repairs.LeftOutFaces, "face of the file is part of no solid, and was", "faces of the file are part of no solid, and were")} left out."
            );
    }

    public static IEnumerable<Diagnostic> OfTessellated(BodySet tessellated, int bodyCount)
    {
        int[] numbers = [.. Enumerable.Range(1, bodyCount).Where(number => tessellated.Contains(number - 1))];
        if (numbers.Length == 0)
            yield break;
        string which = tessellated.IsAll ? "the file" : $"{(numbers.Length == 1 ? "body" : "bodies")} {string.Join(", ", numbers)}";
        yield return Diagnostic.Note(
            DiagnosticCode.Converted,
            $"Gmsh could not mesh the faces of {which}, so OpenCASCADE's own tessellation is remeshed, and its nodes are put on the true faces."
        );
    }

    /// <summary>OpenCASCADE skips an entity that it cannot parse, and with it perhaps a whole body.</summary>
    public static IEnumerable<Diagnostic> OfSyntax(CadSource source, string path)
    {
        if (source.Kind == CadKind.Step && StepSyntax.FirstError(source.Content) is { IsInData: true } error)
            yield return Diagnostic.Note(
                DiagnosticCode.NotUnderstood,
                $"{path} has a syntax error in line {error.Line}: {error.Cause}. OpenCASCADE read on, so check that no body or face is missing."
            );
    }
}

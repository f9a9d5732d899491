namespace SchaMeshing;

/// <summary>Tells of a depth that was given where there is no size to keep.</summary>
internal static class DepthWarnings
{
    public static IEnumerable<Diagnostic> Of(Model model, IReadOnlyDictionary<string, Zone> zones)
    {
        foreach (Face face in model.Faces.Where(face => face.Options.Depth is not null && zones[face.Name].FinestSize is null))
        {
            yield return Diagnostic.Warning(
                DiagnosticCode.OptionIgnored,
                $"{Option.Depth} does nothing on {face.Name}, which has no edge length to keep. Give it a roughness or a {Option.Size}."
            );
        }

        bool IsKept(Zone zone) => zone is { Depth: not null, FinestSize: not null };
        if (model.Mesh.Depth is not null && !zones.Values.Any(IsKept))
        {
            yield return Diagnostic.Warning(
                DiagnosticCode.OptionIgnored,
                $"{Option.Depth} does nothing, since no selected face of a deformable body has a roughness or a {Option.Size}."
            );
        }
    }
}

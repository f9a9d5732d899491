namespace SchaMeshing;

/// <summary>What was measured of a finished mesh.</summary>
/// <param name="Elements">Its volume and quality.</param>
/// <param name="Poor">Its elements that are too flat.</param>
/// <param name="DonorVolume">The volume of the smooth solids that it fills.</param>
/// <param name="NodesOffSurface">How many nodes had to leave the true surface.</param>
/// <param name="MergedSlivers">How many slivers of the donors it leaves out.</param>
/// <param name="Warnings">What is amiss in all that.</param>
internal sealed record Verification(
    ElementMeasures Elements,
    PoorElements Poor,
    double DonorVolume,
    int NodesOffSurface,
    int MergedSlivers,
    IReadOnlyList<Diagnostic> Warnings
);

/// <summary>Measures a mesh from the very nodes that will be written, and refuses it if an element is invalid.</summary>
internal static class VerifyStage
{
    /// <summary>Usual RMS slopes lie about a thousand times inside these, so a slope beyond them hints at a wrong unit.</summary>
    private const double LeastUsualSlope = 2e-4;
    private const double MostUsualSlope = 3;

    private const double NotableVolumeChange = 0.01;

    /// <exception cref="SchaMeshingException">An element is inverted.</exception>
    public static Verification Run(JoinedMesh mesh, IReadOnlyList<MeshedPart> parts)
    {
        ElementMeasures measures =
            parts is [{ Mesh.Measures: { } known }] && known.AreOf(mesh.Points) ? known : new ElementMeasures(mesh.Points, mesh.Elements);
        if (!(measures.LeastJacobianShare > 0))
            throw Inverted(mesh.Points[mesh.Elements[measures.WorstElement][0]], parts);
        FilledPart[] filled = [.. parts.OfType<FilledPart>()];
        double donorVolume = parts.Sum(part => part.Part.Solids.Sum(solid => part.Part.Donor.Shape.Bodies[solid].Volume));
        int offSurface = parts.Sum(part => part.Mesh.OffSurface.Count);
        int unprojected = filled.Sum(part => part.Smooth.Unprojected.Except(part.Mesh.OffSurface).Count());

        List<Diagnostic> warnings = [.. filled.SelectMany(part => Neighbours.Overlaps(part.Part, part.Skin))];
        warnings.AddRange(mesh.Faces.Where(face => face.Deviation > Zone.AllowedDeviation).Select(CoarseMesh));
        warnings.AddRange(mesh.Faces.Where(face => face.Sdq is > 0 and < LeastUsualSlope or > MostUsualSlope).Select(UnusualSlope));
        if (offSurface > 0)
            warnings.Add(NodesOffSurface(offSurface, filled));
        var poor = PoorElements.Of(mesh, measures);
        if (poor.Indices.Length > 0)
            warnings.Add(PoorElementWarning.Of(mesh, poor, measures.Qualities));
        double volumeChange = Math.Abs(measures.Volume / donorVolume - 1);
        if (volumeChange > NotableVolumeChange)
            warnings.Add(
                Diagnostic.Warning(
                    DiagnosticCode.VolumeMismatch,
                    $"The mesh's volume differs from the donor's by {100 * volumeChange:F1}%."
                )
            );
        return new Verification(
            measures,
            poor,
            donorVolume,
            offSurface + unprojected,
            filled.Sum(part => part.Smooth.MergedSlivers),
            warnings
        );
    }

    /// <summary>A grid is not measured before, so only now is it found to be too rough.</summary>
    private static SchaMeshingException Inverted(Vector3d place, IReadOnlyList<MeshedPart> parts) =>
        parts.OfType<GridPart>().Select(part => part.TooRough()).FirstOrDefault(error => error is not null)
        ?? new SchaMeshingException(
            DiagnosticCode.MeshingFailed,
            $"An element at {place} is inverted and could not be repaired. Try a smaller {Option.Size} or {Option.MaxSize}."
        );

    private static Diagnostic CoarseMesh(MeshFace face) =>
        Diagnostic.Warning(
            DiagnosticCode.CoarseMesh,
            $"The mesh of {face.Name} is {100 * face.Deviation:F0}% of the RMS height off the exact surface: its facets have an Sq of "
                + $"{face.MeshedStatistics?.Sq} for {face.Sq}, and an Sdq of {face.MeshedStatistics?.Sdq} for {face.Sdq}. Lower {Option.Size} from {face.Size}."
        );

    private static Diagnostic UnusualSlope(MeshFace face) =>
        Diagnostic.Warning(
            DiagnosticCode.UnusualLevel,
            $"The RMS slope of {face.Name} is {face.Sdq}, about a thousand times {(face.Sdq > 1 ? "more" : "less")} than that of usual surfaces. "
                + $"Check the unit of {Option.Rms}, and the {Option.ScanUnit} that the file was made with."
        );

    private static Diagnostic NodesOffSurface(int count, IReadOnlyList<FilledPart> parts)
    {
        int onRoughFaces = parts.Sum(part => part.Mesh.OffSurface.Count(node => part.Skin.IsRough[node]));
        return Diagnostic.Warning(
            DiagnosticCode.NodesOffSurface,
            $"{Phrase.Count(count, "node")} ({onRoughFaces} on rough faces) had to leave the surface to keep the elements valid."
        );
    }
}

namespace SchaMeshing.Reports;

/// <summary>One HTML file that shows a result, works offline, and stays light however large the result is.</summary>
public sealed class Report
{
    private readonly Page page;

    private Report(Page page) => this.page = page;

    /// <summary>The part in 3D with the ids of its faces, where pointing at one gives a selector.</summary>
    public static Report Of(Donor donor) => Of(donor, FrontEnd.Library);

    /// <summary>The scan beside its fit, the spectrum, the error against K, the map's distortion, and the unfiltered texture.</summary>
    public static Report Of(ScanAnalysis analysis) => Of(analysis, FrontEnd.Library);

    /// <summary>The same, with the figures that <see cref="ScanAnalysis.Texture"/> gave for some cut-offs.</summary>
    public static Report Of(ScanAnalysis analysis, TextureParameters texture) => Of(analysis, texture, FrontEnd.Library);

    /// <summary>The bodies with their holds and loads, the rough faces, a cut through the elements, their quality, and the gap of each contact.</summary>
    public static Report Of(VolumeMesh mesh) => Of(mesh, FrontEnd.Library);

    /// <summary>
    /// A family's table and plots, or the mesh of a job without a sweep. Where it is solved, area and gap against load come first,
    /// and for a job without a sweep the contact pressure.
    /// </summary>
    public static Report Of(JobResult result) => Of(result, FrontEnd.Library);

    /// <summary>A half-space's area, gap and stiffness against the pressure, and maps of where it touches.</summary>
    public static Report Of(HalfSpaceResult result) => Of(result, FrontEnd.Library);

    /// <summary>Writes the file. A failure leaves an earlier one whole.</summary>
    public void Save(string path) => Save(path, command: null);

    internal static Report Of(Donor donor, FrontEnd frontEnd) => new(FacesPage.Of(donor, frontEnd));

    internal static Report Of(ScanAnalysis analysis, FrontEnd frontEnd) => Of(analysis, analysis.Texture(), frontEnd);

    internal static Report Of(ScanAnalysis analysis, TextureParameters texture, FrontEnd frontEnd) =>
        new(AnalysisPage.Of(analysis, texture, frontEnd));

    internal static Report Of(VolumeMesh mesh, FrontEnd frontEnd) => new(MeshPage.Of(mesh, frontEnd));

    internal static Report Of(HalfSpaceResult result, FrontEnd frontEnd) => new(HalfSpacePage.Of(result, frontEnd));

    internal static Report Of(JobResult result, FrontEnd frontEnd) =>
        result switch
        {
            { Table: null, Members: [{ Solution: { } solution }] } => new(SolutionPage.Of(result, solution, frontEnd)),
            { Mesh: { } mesh } => Of(mesh, frontEnd),
            _ => new(FamilyPage.Of(result, frontEnd)),
        };

    /// <summary><paramref name="command"/> is what was typed to make it; null from the library.</summary>
    internal void Save(string path, string? command) => OutputFiles.Write(path, stream => page.Write(stream, command));
}

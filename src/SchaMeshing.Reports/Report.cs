namespace SchaMeshing.Reports;

/// <summary>One HTML file that shows a result, works offline, and stays light however large the result is.</summary>
public sealed class Report
{
    private readonly Page page;

    private Report(Page page) => this.page = page;

    /// <summary>The part in 3D, where pointing at a face gives its id and a selector.</summary>
    public static Report Of(Donor donor) => new(FacesPage.Of(donor));

    /// <summary>The scan beside its fit, the spectrum, the error against K, and the map's distortion.</summary>
    public static Report Of(ScanAnalysis analysis) => new(AnalysisPage.Of(analysis));

    /// <summary>The rough faces, a cut through the elements, their quality, and the gap of each contact.</summary>
    public static Report Of(VolumeMesh mesh) => new(MeshPage.Of(mesh));

    /// <summary>A family's table and plots, or the mesh of a job without a sweep.</summary>
    public static Report Of(JobResult result) => result.Mesh is { } mesh ? Of(mesh) : new(FamilyPage.Of(result));

    /// <summary>Writes the file. A failure leaves an earlier one whole.</summary>
    public void Save(string path) => OutputFiles.Write(path, page.Write);
}

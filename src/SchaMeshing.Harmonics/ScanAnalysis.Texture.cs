namespace SchaMeshing.Harmonics;

public sealed partial class ScanAnalysis
{
    /// <summary>
    /// Works out the figures of ISO 25178-2 and the JRC, above the form of this analysis. They cover all of the scan, unless it was
    /// given a centre or a radius.
    /// </summary>
    /// <param name="options">The cut-offs and the step; by default there is no filter.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InputException">An option is out of range.</exception>
    public TextureParameters Texture(TextureOptions? options = null, CancellationToken cancellation = default) =>
        TextureParameters.Of(Request!.Scan, options, Request.Options, cancellation);

    /// <summary>Its own and then the texture's. Both tell of the reading and the repair of the scan, which is said once.</summary>
    internal Diagnostic[] DiagnosticsWith(TextureParameters texture) =>
        [.. Diagnostics, .. texture.Diagnostics.ExceptBy(Diagnostics.Select(own => own.Message), added => added.Message)];
}

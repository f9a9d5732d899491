namespace SchaMeshing.Cli;

internal sealed class InfoVerb()
    : Verb(
        "info",
        "Show what a coefficient file holds: size, band, RMS height and slope, spectrum.",
        "scha info stone.scha.json --wavelengths 4,12"
    )
{
    protected override (string, string)[] Arguments => [SharedFlags.CoefficientFile];

    protected override Flag[] Flags => [SharedFlags.Wavelengths, SharedFlags.Indices, SharedFlags.Unit];

    protected override int Run(Call call)
    {
        Coefficients coefficients = call.LoadCoefficients(out Window window);
        var summary = new CoefficientSummary(coefficients, window);
        return call.Finish(summary.Json, [.. summary.Lines(), "", .. summary.SpectrumTable()]);
    }
}

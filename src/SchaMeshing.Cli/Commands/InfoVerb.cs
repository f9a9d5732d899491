namespace SchaMeshing.Cli;

internal sealed class InfoVerb()
    : Verb(
        "info",
        "Show what a coefficient file holds: size, band, RMS height and slope, spectrum.",
        "scha info stone.scha.json --wavelengths 4,12"
    )
{
    protected override Operand[] Operands => [SharedArguments.CoefficientFile];

    protected override Flag[] Flags => [.. Flag.AllOf<Window>(Topic.Window), Flag.Unit];

    protected override int Run(Call call)
    {
        Coefficients coefficients = call.LoadCoefficients();
        var summary = new CoefficientSummary(coefficients, call.Fill(new Window()));
        return call.Finish(summary.Json, [.. summary.Lines(), "", .. summary.SpectrumTable()]);
    }
}

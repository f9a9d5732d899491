namespace SchaMeshing.Cli;

internal sealed class GenerateVerb()
    : Verb(
        "generate",
        "Make the coefficients of a random self-affine surface.",
        "scha generate --hurst 0.8 --rms 20um --radius 25 --wavelengths 2,10 --seed 1 -o rough.scha.json"
    )
{
    protected override Flag[] Flags =>
        [
            Flag.Output("The coefficient file to write."),
            new("--hurst", "H", "The Hurst exponent, from 0 to 1.", Required: true),
            new("--rms", "LENGTH", "The RMS height.", Required: true),
            new("--radius", "LENGTH", "The radius of the patch.", Required: true),
            new("--wavelengths", "MIN,MAX", "The band of wavelengths.", Required: true),
            SharedFlags.RollOff,
            new("--seed", "N", "Picks the surface. A wider band keeps the same long waves. Default: 0."),
            new("--half-angle", "DEG", "The cap's half-angle, from 1 to 160. Default: 10."),
            SharedFlags.Unit,
        ];

    protected override int Run(Call call)
    {
        string output = call.Text("output")!;
        OutputFiles.Check([output], []);
        var surface = new SelfAffineSurface
        {
            Hurst = call.Number("hurst")!.Value,
            Rms = call.Length("rms")!.Value,
            Radius = call.Length("radius")!.Value,
            Wavelengths = call.Wavelengths("wavelengths")!.Value,
            RollOff = call.Length("roll-off"),
            Seed = call.Integer("seed") ?? 0,
            Unit = call.ModelUnit,
        };
        Coefficients coefficients = (surface with { HalfAngleDegrees = call.Number("half-angle") ?? surface.HalfAngleDegrees }).Generate();
        coefficients.Save(output);
        var summary = new CoefficientSummary(coefficients, null);
        return call.Finish(summary.Json, [.. summary.Lines(), "wrote " + output]);
    }
}

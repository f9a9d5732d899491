namespace SchaMeshing.Cli;

internal sealed class GenerateVerb()
    : Verb(
        "generate",
        "Make the coefficients of a random self-affine surface.",
        "scha generate --hurst 0.8 --rms 20um --radius 25 --wavelengths 2,10 --seed 1 -o rough.scha.json"
    )
{
    protected override Flag[] Flags =>
        [Flag.Output("The coefficient file to write."), .. Flag.AllOf<SelfAffineSurface>(Topic.SyntheticRoughness), Flag.Unit];

    protected override int Run(Call call)
    {
        string output = call.OutputPath!;
        OutputFiles.Prepare(output, FileKind.Coefficients);

        // The parser has seen to it that these three are given.
        var blank = new SelfAffineSurface
        {
            Hurst = 0,
            Radius = 0,
            Wavelengths = default,
            Unit = call.ModelUnit,
        };
        using var watch = new Watch(call, call.Cancellation);
        watch.Begin("Drawing the modes", 0, 0.8);
        Coefficients coefficients = call.Fill(blank).Generate();
        watch.Begin("Writing", 0.8, 1);
        coefficients.Save(output);
        call.Show(coefficients.Diagnostics);
        var summary = new CoefficientSummary(coefficients, null);
        return call.Finish(summary.Json, [.. summary.Lines(), "wrote " + output]);
    }
}

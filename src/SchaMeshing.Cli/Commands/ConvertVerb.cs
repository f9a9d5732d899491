namespace SchaMeshing.Cli;

internal sealed class ConvertVerb()
    : Verb("convert", "Import a workspace of the paper's MATLAB code.", "scha convert stone.mat --unit mm -o stone.scha.json")
{
    private static readonly Operand Input = new("WORKSPACE", "A MAT v5 file with the variable qm_k.");

    protected override Operand[] Operands => [Input];

    protected override Flag[] Flags =>
        [
            Flag.Output("The coefficient file to write."),
            .. Flag.AllOf<ImportOptions>(Topic.ReadingFiles),
            Flag.Unit with
            {
                Help = "The unit of the scan. Without it the file has none, and takes that of the model it is used in.",
            },
        ];

    protected override int Run(Call call)
    {
        string input = call.Text(Input);
        string output = call.OutputPath!;
        OutputFiles.Prepare(output, FileKind.Coefficients, input);
        using var watch = new Watch(call, call.Cancellation);
        watch.Begin("Reading the workspace", 0, 0.9);
        var coefficients = Coefficients.ImportWorkspace(input, call.Fill(new ImportOptions()).Basis, call.GivenUnit);
        var summary = new CoefficientSummary(coefficients, null);
        watch.Begin("Writing", 0.9, 1);
        coefficients.Save(output);
        call.Show(coefficients.Diagnostics);
        return call.Finish(summary.Json, [.. summary.Lines(), "wrote " + output]);
    }

    private sealed record ImportOptions
    {
        [Option(ValueForm.Choice, "cap|hemisphere|sphere", "Needed only where the workspace does not show it.")]
        public Basis? Basis { get; init; }
    }
}

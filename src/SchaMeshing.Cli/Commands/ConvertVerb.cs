namespace SchaMeshing.Cli;

internal sealed class ConvertVerb()
    : Verb("convert", "Import a workspace of the paper's MATLAB code.", "scha convert stone.mat --unit mm -o stone.scha.json")
{
    protected override (string, string)[] Arguments => [("WORKSPACE", "A MAT v5 file with the variable qm_k.")];

    protected override Flag[] Flags =>
        [
            Flag.Output("The coefficient file to write."),
            new("--basis", "cap|hemisphere|sphere", "Needed only where the workspace does not show it."),
            new("--unit", "U", "The unit of the scan. Without it the file has none, and takes that of the model it is used in."),
        ];

    protected override int Run(Call call)
    {
        string input = call.Argument("WORKSPACE"),
            output = call.Text("output")!;
        OutputFiles.Check([output], [input]);
        Basis? basis = call.Text("basis") is { } name ? Modes.ParseBasis(name, "--basis") : null;
        var coefficients = Coefficients.ImportWorkspace(input, basis, call.UnitOf("unit"));
        var summary = new CoefficientSummary(coefficients, null);
        coefficients.Save(output);
        call.Note(coefficients.Notes);
        return call.Finish(summary.Json, [.. summary.Lines(), "wrote " + output]);
    }
}

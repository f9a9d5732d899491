using System.Text.Json.Nodes;

namespace SchaMeshing.Cli;

internal sealed class ReconstructVerb()
    : Verb(
        "reconstruct",
        "Turn coefficients back into a surface, on a geodesic dome. With no window, all modes are used.",
        "scha reconstruct stone.scha.json --indices 0,20 -o stone20.stl"
    )
{
    protected override Operand[] Operands => [SharedArguments.CoefficientFile];

    protected override Flag[] Flags =>
        [
            Flag.Output("The surface to write: .stl, .obj or .ply."),
            .. Flag.AllOf<Window>(Topic.Window),
            .. Flag.AllOf<ReconstructionOptions>(Topic.Mesh),
            Flag.Unit with
            {
                Help = "The unit of bare lengths and of the surface. Default: the file's.",
            },
        ];

    protected override int Run(Call call)
    {
        string output = call.OutputPath!;
        MeshFile.Writer(output);
        OutputFiles.Prepare(output, FileKind.Reconstruction, call.Text(SharedArguments.CoefficientFile));
        using var watch = new Watch(call, call.Cancellation);
        watch.Begin("Summing the modes", 0, 0.6);
        Coefficients coefficients = call.LoadCoefficients();
        ReconstructionOptions options = call.Fill(new ReconstructionOptions { Window = call.Fill(new Window()) });
        TriangleMesh surface = coefficients.Reconstruct(options);
        CheckPrecision(surface, output);
        watch.Begin("Writing", 0.6, 1);
        surface.Save(output);
        var json = new JsonObject
        {
            ["vertices"] = surface.Vertices.Count,
            ["triangles"] = surface.TriangleCount,
            ["unit"] = coefficients.Unit?.Symbol(),
            ["warnings"] = coefficients.Diagnostics.Json(Severity.Warning),
        };
        return call.Finish(() => json, [Phrase.Of($"wrote {output}: {surface.TriangleCount} triangles")]);
    }

    private static void CheckPrecision(TriangleMesh surface, string output)
    {
        if (InputFile.Extension(output) != ".stl" || SinglePrecision.CoarsenessOnceStored(surface.Points) is not { } coarseness)
            return;
        throw new InputException(
            DiagnosticCode.LowPrecision,
            $"An STL file has coordinates of 32 bits, whose precision is too low so far from the origin: {coarseness}. "
                + $"So {output} would be distorted. Write .ply or .obj, which keep all digits."
        );
    }
}

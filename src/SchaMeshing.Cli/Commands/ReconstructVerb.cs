using System.Text.Json.Nodes;

namespace SchaMeshing.Cli;

internal sealed class ReconstructVerb()
    : Verb(
        "reconstruct",
        "Turn coefficients back into a surface, on a geodesic dome.",
        "scha reconstruct stone.scha.json --indices 0,20 -o stone20.stl"
    )
{
    protected override (string, string)[] Arguments => [SharedFlags.CoefficientFile];

    protected override Flag[] Flags =>
        [
            Flag.Output("The surface to write: .stl, .obj or .ply."),
            SharedFlags.Wavelengths,
            SharedFlags.Indices with
            {
                Help = "Use only these indices. With no window: all.",
            },
            new("--size", "H", "The edge length. Default: a quarter of the shortest wavelength."),
            new("--grid", "equilateral|rosca", "The layout of the dome. Default: equilateral."),
            SharedFlags.Unit with
            {
                Help = "The unit of bare lengths and of the surface. Default: the file's.",
            },
        ];

    protected override int Run(Call call)
    {
        string output = call.Text("output")!;
        MeshFile.Writer(output);
        OutputFiles.Check([output], [call.Argument("FILE")]);
        Coefficients coefficients = call.LoadCoefficients(out Window window);
        TriangleMesh surface = coefficients.Reconstruct(
            new ReconstructionOptions
            {
                Window = window,
                Size = call.Length("size"),
                Grid = call.Choice("grid", ("equilateral", DomeGrid.Equilateral), ("rosca", DomeGrid.Rosca)) ?? default,
            }
        );
        surface.Save(output);
        return call.Finish(
            () =>
                new JsonObject
                {
                    ["vertices"] = surface.Vertices.Count,
                    ["triangles"] = surface.TriangleCount,
                    ["unit"] = coefficients.Unit?.Symbol(),
                },
            [Phrase.Of($"wrote {output}: {surface.TriangleCount} triangles")]
        );
    }
}

using SchaMeshing.Reports;

namespace SchaMeshing.Cli;

internal sealed class MeshVerb()
    : Verb(
        "mesh",
        "Put roughness on chosen faces of a part, and write a volume mesh.",
        "scha mesh flange.step --face z=max --roughness stone.scha.json --wavelengths 4,12 -o flange.inp -o flange.vtu"
    )
{
    protected override (string, string)[] Arguments => [SharedFlags.Donor];

    protected override Flag[] Flags =>
        [
            Flag.Output("Where to write: .inp, .msh, .vtu, .bdf or .stl. Repeat it for several.", repeats: true),
            new(
                "--face",
                "SELECTOR",
                "id=7, body=2, z=max, normal=+z, near=X,Y,Z, type=cylinder, name=TEXT, largest or all, joined by and, or, not."
            ),
            new("--region", "REGION", "ball=X,Y,Z,R or box=X0,Y0,Z0,X1,Y1,Z1: roughness and the fine mesh only there."),
            new("--body", "N", "Mesh only this body of the part. Repeat it, or give a list, for several.", Repeats: true),
            new("--roughness", "FILE", "The surface to put on: a coefficient file or a workspace."),
            new("--hurst", "H", "Synthetic roughness with this Hurst exponent; needs --wavelengths and --rms."),
            SharedFlags.RollOff,
            new("--seed", "N", "Picks the synthetic surface, or a new realisation of the file's spectrum."),
            SharedFlags.Wavelengths,
            SharedFlags.Indices with
            {
                Help = "Use only these indices. With no window: every index from 2 up.",
            },
            new("--scale", "F", "Multiply the heights."),
            new("--rms", "LENGTH", "Set the RMS height of the face."),
            new("--rms-slope", "G", "Set the RMS slope of the face."),
            new(
                "--mapping",
                "true-scale|stretch",
                "Keep the wavelengths, with blended copies if needed (default), or map the selection onto the whole patch."
            ),
            new("--keep-direction", null, "Lay all copies the same way, for a surface with a lay."),
            new("--direction", "normal|+z|X,Y,Z", "The way that the heights go. Default: along the outward normal."),
            new("--channels", "z|xyz", "With stretch: also move the surface by the window's x and y. Default: z."),
            new("--origin", "X,Y,Z", "Where the patch's centre lies. Default: the face's centroid."),
            new("--rotate", "DEG", "Turn the patch about the outward normal."),
            new(
                "--fade",
                "WIDTH",
                "Fade to smooth over this width at the edge; 0 makes the edge rough. Default: the longest wavelength, at most a tenth of the face's width."
            ),
            new("--size", "H", "The edge length on the selection. Default: from the shortest wavelength."),
            new("--growth", "G", "The gain in edge length per unit of distance from the selection. Default: 0.4."),
            new("--max-size", "H", "The longest edge. Default: a tenth of the part's diagonal."),
            new("--order", "1|2", "Linear or quadratic tetrahedra. Default: 2."),
            new("--solver", "calculix|abaqus", "Sets the element type of .inp files. Default: calculix."),
            new("--element-type", "TYPE", "Another element type for .inp files, such as C3D10HS."),
            new("--msh-version", "4.1|2.2", "The version of .msh files. Default: 4.1."),
            new("--max-elements", "N", "Refuse a mesh that is estimated to be larger. Default: 20000000."),
            ReportOption.Flag,
            SharedFlags.Unit,
            SharedFlags.DonorUnit,
            SharedFlags.MaxFileSize,
            SharedFlags.Timeout,
        ];

    protected override int Run(Call call)
    {
        string[] outputs = call.All("output");
        SaveOptions save = call.SaveOptions();
        foreach (string output in outputs)
            MeshFormats.Writer(output, save);
        OutputFiles.Check(outputs, [call.Argument("DONOR"), call.Text("roughness")]);
        var report = new ReportOption(call, call.Argument("DONOR"), call.Text("roughness"));
        MeshOptions options = call.MeshOptions() with { Bodies = call.Counts("body") };
        options.Check();
        save.ElementTypeFor(options.Order);
        FaceOptions? face = call.FaceOptions(call.Text("face") ?? "", Coefficients.Load);
        if (call.Text("face") is null)
        {
            face = face is { Roughness: null, Region: null }
                ? null
                : throw new InputException(
                    $"Say which faces to roughen or refine, with --face. \"scha faces {call.Argument("DONOR")}\" lists them."
                );
        }
        VolumeMesh mesh = Mesher.Mesh(DonorFile.Read(call.Argument("DONOR"), call.DonorOptions()), face, options, call, call.Cancellation);
        call.Report(new("Writing", 0.9));
        mesh.Save(outputs, save, call.Cancellation);
        string[] reported = report.Write(() => Report.Of(mesh));
        call.Report(new("Done", 1));
        call.Note(mesh.Notes);
        call.Warn(mesh.Warnings);
        return call.Finish(() => MeshSummary.Json(mesh, outputs), [.. MeshSummary.Lines(mesh, outputs), .. reported]);
    }
}

using System.Text.Json.Nodes;
using SchaMeshing.Reports;

namespace SchaMeshing.Cli;

internal sealed class FacesVerb() : Verb("faces", "List the faces of a part, to choose from.", "scha faces flange.step --face type=plane")
{
    protected override (string, string)[] Arguments => [SharedFlags.Donor];

    protected override Flag[] Flags =>
        [
            new("--face", "SELECTOR", "List only the faces that this selector matches."),
            ReportOption.Flag,
            SharedFlags.Unit,
            SharedFlags.DonorUnit,
            SharedFlags.MaxFileSize,
            SharedFlags.Timeout,
        ];

    protected override int Run(Call call)
    {
        var report = new ReportOption(call, call.Argument("DONOR"));
        var donor = Donor.Load(call.Argument("DONOR"), call.DonorOptions(), call.Cancellation);
        call.Note(donor.Notes);
        IReadOnlyList<DonorFace> faces = donor.Select(call.Text("face") ?? "all");
        call.Note(report.Write(() => Report.Of(donor)));
        string unit = donor.Unit.Symbol();
        Vector3d Rounded(Vector3d p) => p.Length < 1e-9 * donor.Bounds.Diagonal ? default : p;
        return call.Finish(
            () => faces.Select(Json).Json(),
            Layout.Table([
                [
                    "id",
                    "body",
                    "type",
                    $"area ({unit}²)",
                    $"centroid ({unit})",
                    "normal",
                    faces.Any(face => face.Name is not null) ? "name" : "",
                ],
                .. faces.Select(face =>
                    new[]
                    {
                        Phrase.Of($"{face.Id}"),
                        Phrase.Of($"{face.Body}"),
                        face.Type.Lower(),
                        Phrase.Of($"{face.Area}"),
                        Rounded(face.Centroid).ToString(),
                        face.Normal == default ? "-" : face.Normal.ToString(),
                        face.Name is null ? "" : Phrase.Quote(face.Name),
                    }
                ),
            ])
        );
    }

    private static JsonObject Json(DonorFace face) =>
        new()
        {
            ["id"] = face.Id,
            ["body"] = face.Body,
            ["type"] = face.Type.Lower(),
            ["area"] = face.Area,
            ["centroid"] = face.Centroid.Json(),
            ["normal"] = face.Normal.Json(),
            ["name"] = face.Name,
        };
}

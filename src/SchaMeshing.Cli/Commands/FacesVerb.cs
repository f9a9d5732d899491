using System.Text.Json.Nodes;
using SchaMeshing.Reports;

namespace SchaMeshing.Cli;

internal sealed class FacesVerb() : Verb("faces", "List the faces of a part, to choose from.", "scha faces flange.step --face type=plane")
{
    private static readonly Flag Selector = new(
        Option.Select.Key,
        "SELECTOR",
        "List only the faces that this selector matches.",
        Topic.Selection
    );

    protected override Operand[] Operands => [SharedArguments.Donor];

    protected override Flag[] Flags => [Selector, ReportOption.Flag, Flag.Unit, .. Flag.AllOf<DonorOptions>(Topic.ReadingFiles)];

    protected override int Run(Call call)
    {
        string path = call.Text(SharedArguments.Donor);
        var report = new ReportOption(call, path);
        using var watch = new Watch(call, call.Cancellation);
        DonorOptions options = call.DonorOptions();
        Donor donor = options.TimeLimit.Run($"Reading {path}", token => Donor.Read(path, options, call, token), call.Cancellation);
        watch.Begin("Listing the faces", 0.9, 1);
        call.Show(donor.Diagnostics);
        IReadOnlyList<DonorFace> faces = donor.Select(call.Text(Selector) ?? "all");
        call.Note(report.Write(() => Report.Of(donor, FrontEnd.CommandLine)));

        string unit = donor.Unit.Symbol();
        string nameHeading = faces.Any(face => face.Name is not null) ? "name" : "";
        string[] heading = ["id", "body", "type", $"area ({unit}²)", $"centroid ({unit})", "normal", "selector", nameHeading];
        IReadOnlyList<string> selectors = donor.Selectors();
        return call.Finish(
            () => faces.Select(face => Json(face, selectors[face.Id - 1])).Json(),
            Layout.Table([heading, .. faces.Select(face => Row(face, selectors[face.Id - 1], donor))])
        );
    }

    private static string[] Row(DonorFace face, string selector, Donor donor)
    {
        bool isAtOrigin = face.Centroid.Length < 1e-9 * donor.Bounds.Diagonal;
        return
        [
            Phrase.Of($"{face.Id}"),
            Phrase.Of($"{face.Body}"),
            face.Type.Lower(),
            Phrase.Of($"{face.Area}"),
            (isAtOrigin ? default : face.Centroid).ToString(),
            face.Normal == default ? "-" : face.Normal.ToString(),
            selector,
            face.Name is null ? "" : Phrase.Quote(face.Name),
        ];
    }

    private static JsonObject Json(DonorFace face, string selector) =>
        new()
        {
            ["id"] = face.Id,
            ["body"] = face.Body,
            ["type"] = face.Type.Lower(),
            ["area"] = face.Area,
            ["centroid"] = face.Centroid.Json(),
            ["normal"] = face.Normal.Json(),
            ["name"] = face.Name,
            ["shape"] = face.ShapeId,
            ["selector"] = selector,
        };
}

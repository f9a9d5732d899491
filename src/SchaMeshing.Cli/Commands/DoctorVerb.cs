using System.Text.Json.Nodes;
using SchaMeshing.Gmsh;

namespace SchaMeshing.Cli;

internal sealed class DoctorVerb() : Verb("doctor", "Show which native libraries were found, and how to install the others.", "scha doctor")
{
    protected override int Run(Call call)
    {
        // Without it neither Gmsh nor Gwyddion can be tried, and both would seem to be missing.
        TemporaryFolder.Check();
        (GmshInfo? gmsh, string gmshDetail) = AskGmsh(call.Cancellation);
        bool hasCad = gmsh?.HasOpenCascade == true;
        string? solver = CalculixProgram.Find()?.Program;
        var gwyddion = Gwyddion.Find();
        string? gwyddionVersion = gwyddion?.Version();
        Finding[] findings =
        [
            new("gmsh", "Gmsh", gmsh is not null, gmshDetail),
            new(
                "opencascade",
                "OpenCASCADE",
                hasCad,
                hasCad ? "inside Gmsh" : "STEP, IGES and BREP need a Gmsh that is built with it, as all the usual ones are."
            ),
            new("calculix", "CalculiX", solver is not null, solver ?? "Needed only to solve the decks. " + CalculixProgram.HowToInstall),
            new("gwyddion", "Gwyddion", gwyddionVersion is not null, GwyddionDetail(gwyddion, gwyddionVersion)),
        ];

        JsonObject json = findings.JsonBy(
            finding => finding.Key,
            finding => new() { ["found"] = finding.IsFound, ["detail"] = finding.Detail }
        );
        json["gmsh"]!["version"] = gmsh?.Version;
        json["gwyddion"]!["version"] = gwyddionVersion;
        json["ready"] = hasCad;
        call.Finish(
            () => json,
            Layout.Table(findings.Select(finding => new[] { finding.Name, finding.IsFound ? "found" : "missing", finding.Detail }))
        );
        return hasCad ? ExitStatus.Done : ExitStatus.Failed;
    }

    /// <summary>Where it is, or why there is none.</summary>
    private static (GmshInfo? Gmsh, string Detail) AskGmsh(CancellationToken cancellation)
    {
        try
        {
            using var session = new GmshSession(TimeSpan.FromMinutes(1), cancellation);
            GmshInfo gmsh = session.Describe();
            return (gmsh, $"{gmsh.Version}, from {gmsh.Library}");
        }
        catch (SchaMeshingException error)
        {
            return (null, error.Text.For(FrontEnd.CommandLine));
        }
    }

    private static string GwyddionDetail(Gwyddion? gwyddion, string? version)
    {
        if (gwyddion is null)
            return "Needed only for instruments' own formats, such as SUR, OPD or PLU. " + Gwyddion.HowToInstall;
        return version is null ? $"{gwyddion.Program} does not run. {Gwyddion.HowToInstall}" : $"{version}, from {gwyddion.Program}";
    }

    private sealed record Finding(string Key, string Name, bool IsFound, string Detail);
}

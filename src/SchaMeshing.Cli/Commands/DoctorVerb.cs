using System.Text.Json.Nodes;
using SchaMeshing.Gmsh;

namespace SchaMeshing.Cli;

internal sealed class DoctorVerb() : Verb("doctor", "Show which native libraries were found, and how to install the others.", "scha doctor")
{
    protected override int Run(Call call)
    {
        GmshInfo? gmsh = null;
        string? problem = null;
        try
        {
            using var session = new GmshSession(TimeSpan.FromMinutes(1), call.Cancellation);
            gmsh = session.Describe();
        }
        catch (SchaMeshingException error)
        {
            problem = error.Message;
        }
        string program = OperatingSystem.IsWindows() ? "ccx.exe" : "ccx";
        string? solver = (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, program))
            .FirstOrDefault(File.Exists);
        bool cad = gmsh?.HasOpenCascade == true;
        (string Key, string Name, bool Found, string Detail)[] parts =
        [
            ("gmsh", "Gmsh", gmsh is not null, problem ?? $"{gmsh?.Version}, from {gmsh?.Library}"),
            (
                "opencascade",
                "OpenCASCADE",
                cad,
                cad ? "inside Gmsh" : "STEP, IGES and BREP need a Gmsh that is built with it, as all the usual ones are."
            ),
            (
                "calculix",
                "CalculiX",
                solver is not null,
                solver ?? "Needed only to solve the decks. On Debian or Ubuntu run \"sudo apt-get install calculix-ccx\"."
            ),
        ];
        call.Finish(
            () =>
            {
                var json = new JsonObject(
                    parts.Select(part =>
                        KeyValuePair.Create(part.Key, (JsonNode?)new JsonObject { ["found"] = part.Found, ["detail"] = part.Detail })
                    )
                );
                (json["gmsh"]!["version"], json["ready"]) = (gmsh?.Version, cad);
                return json;
            },
            Layout.Table(parts.Select(part => new[] { part.Name, part.Found ? "found" : "missing", part.Detail }))
        );
        return cad ? ExitStatus.Done : ExitStatus.Failed;
    }
}

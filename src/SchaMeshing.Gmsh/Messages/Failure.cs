namespace SchaMeshing.Gmsh;

/// <summary>An error of the worker, as it crosses the pipe.</summary>
internal sealed record Failure(DiagnosticCode Code, string Message)
{
    public CadFault Fault { get; init; }

    /// <summary>Whether the worker expects such an error, and so reports it in a reply.</summary>
    public static bool IsExpected(Exception error) => error is SchaMeshingException or IOException || IsLoadError(error);

    public static Failure Of(Exception error) =>
        error switch
        {
            GmshException gmsh => new(gmsh.Diagnostic.Code, gmsh.Message) { Fault = gmsh.Fault },
            SchaMeshingException ours => new(ours.Diagnostic.Code, ours.Message),
            _ when IsLoadError(error) => new(
                DiagnosticCode.GmshUnavailable,
                $"The process for Gmsh lacks code that it needs: {error.Message.Trim()}"
            ),

            // The worker's only file is its copy of a CAD part.
            _ => new(DiagnosticCode.WriteFailed, error.Message),
        };

    public SchaMeshingException ToException() =>
        Code == DiagnosticCode.GmshFailed ? new GmshException(Message) { Fault = Fault } : new SchaMeshingException(Code, Message);

    /// <summary>An assembly or a function of Gmsh is missing, damaged or of another version.</summary>
    private static bool IsLoadError(Exception error) =>
        error is FileNotFoundException or FileLoadException or BadImageFormatException or TypeLoadException or MissingMemberException;
}

namespace SchaMeshing.Gmsh;

/// <summary>
/// Gmsh failed, crashed or was killed while it worked on this input, so callers may try another algorithm or blame the part.
/// A failure that no input could have caused, such as one to start, is never of this type.
/// </summary>
internal sealed class GmshException(string message, Exception? cause = null)
    : SchaMeshingException(DiagnosticCode.GmshFailed, message, cause)
{
    public CadFault Fault { get; init; }

    /// <summary>Whether the worker crashed or was killed, as it may for want of memory, and did not just give an error.</summary>
    public bool EndedWorker { get; init; }

    /// <summary>
    /// Whether the worker got SIGKILL or SIGTERM, which its exit description words in these ways. Unlike a crash, that says
    /// nothing about the input.
    /// </summary>
    public bool WasKilledFromOutside =>
        Message.StartsWith("Gmsh was killed", StringComparison.Ordinal)
        || Message.StartsWith("Gmsh was terminated", StringComparison.Ordinal);
}

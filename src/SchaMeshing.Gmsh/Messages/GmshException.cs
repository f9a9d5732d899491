namespace SchaMeshing.Gmsh;

/// <summary>
/// Gmsh failed, crashed or was killed while it worked on this input, so callers may try another algorithm or blame the part.
/// A failure that no input could have caused, such as one to start, is never of this type.
/// </summary>
internal sealed class GmshException(string message, Exception? cause = null)
    : SchaMeshingException(DiagnosticCode.GmshFailed, message, cause);

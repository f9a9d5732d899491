namespace SchaMeshing;

/// <summary>A file format for meshes. To add one of your own, put it in <see cref="SaveOptions.Writers"/>.</summary>
public interface IMeshWriter
{
    /// <summary>The file extension, without its first dot, such as <c>inp</c> or <c>mesh.gz</c>. Letter case is ignored.</summary>
    string Extension { get; }

    /// <summary>
    /// Any text that you change whenever the output does. Without it a family cannot tell whether its stored members still
    /// hold, and builds them again on every run.
    /// </summary>
    string? Revision => null;

    /// <summary>Writes a mesh. In a family it is called from several threads at once.</summary>
    /// <param name="stream">A draft, which takes the file's place once all files are whole. Flush what you wrap it in.</param>
    /// <param name="mesh">The mesh.</param>
    /// <param name="options">Those that the mesh is saved with.</param>
    void Write(Stream stream, VolumeMesh mesh, SaveOptions options);
}

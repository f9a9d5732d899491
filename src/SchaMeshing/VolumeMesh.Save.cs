namespace SchaMeshing;

public sealed partial class VolumeMesh
{
    /// <summary>
    /// Writes the mesh in the format that each path's extension names: a built-in one, such as <c>.inp</c>, or one of
    /// <see cref="SaveOptions.Writers"/>. No file is replaced unless all could be written.
    /// </summary>
    /// <exception cref="InputException">An extension is unknown, or its format has too few digits for these coordinates.</exception>
    /// <exception cref="SchaMeshingException">A file could not be written.</exception>
    public void Save(IEnumerable<string> paths, SaveOptions? options = null, CancellationToken cancellation = default) =>
        MeshFormats.Save(this, paths, options ?? new SaveOptions(), cancellation);

    /// <inheritdoc cref="Save(IEnumerable{string}, SaveOptions?, CancellationToken)"/>
    public void Save(string path) => Save([path]);
}

using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

// The methods that call on files, spectra and synthesis, which themselves use the coefficients.
public sealed partial class Coefficients
{
    /// <summary>Reads a coefficient file, or a <c>.mat</c> workspace of the paper's MATLAB code.</summary>
    /// <exception cref="InputException">The file is missing or malformed.</exception>
    public static Coefficients Load(string path) =>
        InputFile.Extension(path) == ".mat" ? ImportWorkspace(path) : CoefficientReader.Read(path);

    /// <summary>Reads a MAT v5 workspace of the paper's MATLAB code.</summary>
    /// <param name="path">The workspace.</param>
    /// <param name="basis">Needed only where the workspace does not show whether it holds a sphere or a hemisphere.</param>
    /// <param name="unit">The unit of the scan, which a workspace does not state.</param>
    /// <exception cref="InputException">The file is missing, malformed or of another kind.</exception>
    public static Coefficients ImportWorkspace(string path, Basis? basis = null, LengthUnit? unit = null) =>
        Workspace.Import(path, basis, unit);

    /// <summary>Writes a coefficient file (<c>*.scha.json</c>). A failure leaves an earlier file whole.</summary>
    public void Save(string path) => OutputFiles.Write(path, stream => CoefficientFile.Write(stream, this));

    /// <summary>The RMS height and slope of a window, and its spectrum.</summary>
    /// <param name="window">By default every index from 2 up.</param>
    /// <exception cref="InputException">The window is empty.</exception>
    public Spectrum Spectrum(Window? window = null) => Harmonics.Spectrum.Of(this, window);

    /// <summary>The surface on a geodesic dome, where the scan lay.</summary>
    /// <exception cref="InputException">The window is empty, or the mesh would be too large.</exception>
    public TriangleMesh Reconstruct(ReconstructionOptions? options = null) =>
        Reconstruction.Of(this, options ?? new ReconstructionOptions());
}

namespace SchaMeshing.Geometry;

/// <summary>Hands a scan file to the reader for its extension.</summary>
internal static class ScanFile
{
    public static Scan Read(string path, ScanOptions options) =>
        InputFile.Extension(path) switch
        {
            ".x3p" => X3pFile.Read(path, options),
            ".sdf" => SdfFile.Read(path, options),
            ".mat" or ".json" => throw HoldsCoefficients(path),
            _ when MeshFile.Reads(path) => ReadMesh(path, options),
            _ => TableScan.Read(path, options),
        };

    private static Scan ReadMesh(string path, ScanOptions options)
    {
        double factor = options.FactorFor(stated: null);
        TriangleMesh mesh = MeshFile.Read(path, options.MaxFileSize);
        options.CheckPoints(path, mesh.Points.Length);
        List<Diagnostic> notes = options.Overruled(path, statesUnit: false, statesSpacing: true);
        return Scan.Of(path, options.Unit, mesh.Moved(p => factor * p), notes);
    }

    private static InputException HoldsCoefficients(string path)
    {
        var reconstruct = new Term(Library: "Coefficients.Reconstruct", CommandLine: "\"scha reconstruct\"");
        return new InputException(
            DiagnosticCode.FileUnsupported,
            $"{path} holds coefficients, and not a scan. {reconstruct} makes a surface of them."
        );
    }
}

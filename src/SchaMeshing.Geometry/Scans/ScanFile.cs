namespace SchaMeshing.Geometry;

/// <summary>Hands a scan file to the reader for its ending.</summary>
internal static class ScanFile
{
    public static Scan Read(string path, ScanOptions options)
    {
        string ending = InputFile.Extension(path);
        if (ending == ".x3p")
            return X3pFile.Read(path, options);
        if (ending == ".sdf")
            return SdfFile.Read(path, options);
        if (ending is ".mat" or ".json")
            throw new InputException($"{path} holds coefficients, and not a scan. \"scha reconstruct\" makes a surface of them.");
        if (!MeshFile.Reads(path))
            return TableScan.Read(path, options);
        double factor = (options.ScanUnit ?? options.Unit).In(options.Unit);
        TriangleMesh mesh = MeshFile.Read(path, options.MaxFileSize);
        options.CheckPoints(path, mesh.Points.Length);
        return Scan.Of(path, options.Unit, mesh.Moved(p => factor * p), Unused(path, options, statesUnit: false, statesSpacing: true));
    }

    /// <summary>Notes on options that the file's own content overrules.</summary>
    public static string[] Unused(string path, ScanOptions options, bool statesUnit, bool statesSpacing) =>
        [
            .. statesUnit && options.ScanUnit is not null
                ? [$"{path} states its own unit, so --scan-unit was not used."]
                : Array.Empty<string>(),
            .. statesSpacing && options.Spacing is not null
                ? [$"{path} places its own points, so --spacing was not used."]
                : Array.Empty<string>(),
        ];
}

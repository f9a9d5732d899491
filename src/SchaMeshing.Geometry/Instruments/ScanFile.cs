namespace SchaMeshing.Geometry;

/// <summary>Hands a scan file to the reader for its extension or its content, or else to Gwyddion.</summary>
internal sealed class ScanFile
{
    private readonly string path;
    private readonly ScanOptions options;
    private readonly Func<Gwyddion?> findGwyddion;
    private readonly byte[] bytes;
    private readonly bool isPacked;

    /// <summary>That of the content, so .txt for a.txt.gz.</summary>
    private readonly string extension;

    private ScanFile(string path, ScanOptions options, Func<Gwyddion?> findGwyddion)
    {
        this.path = path;
        this.options = options;
        this.findGwyddion = findGwyddion;
        byte[] stored = InputFile.Bytes(path, options.MaxFileSize);
        isPacked = GzipFile.Is(stored);
        bytes = isPacked ? GzipFile.Unpack(stored, path, options.MaxFileSize) : stored;
        extension = InputFile.Extension(InputFile.Extension(path) == ".gz" ? path[..^3] : path);
    }

    public static Scan Read(string path, ScanOptions options, Func<Gwyddion?>? findGwyddion = null)
    {
        // A workspace may be far larger than any scan, so it is told before it is read.
        if (HoldsCoefficients(path))
        {
            var reconstruct = new Term(Library: "Coefficients.Reconstruct", CommandLine: "\"scha reconstruct\"");
            throw new InputException(
                DiagnosticCode.FileUnsupported,
                $"{path} holds coefficients, and not a scan. {reconstruct} makes a surface of them."
            );
        }
        return new ScanFile(path, options, findGwyddion ?? Gwyddion.Find).Read();
    }

    /// <summary>By its extension, and for a MAT file by its variables.</summary>
    public static bool HoldsCoefficients(string path) =>
        InputFile.Extension(path) switch
        {
            ".json" => true,
            ".mat" => MatFile.Read(path, MatScan.WorkspaceVariables).Count > 0,
            _ => false,
        };

    private Scan Read()
    {
        var reading = new ScanReading(path, options);
        return extension switch
        {
            ".x3p" => X3pFile.Read(bytes, reading),
            ".sdf" => SdfFile.Read(bytes, reading),
            ".gwy" => GwyFile.Read(bytes, reading),
            ".npy" => NpyFile.Read(bytes, reading),
            ".mat" => MatScan.Read(new MemoryStream(bytes), reading),
            ".stl" or ".obj" or ".ply" => MeshScan.Read(bytes, extension, reading),
            _ => InputFile.IsText(bytes) ? ReadText(reading) : Converted(),
        };
    }

    private Scan ReadText(ScanReading reading)
    {
        var text = new TextBlock(InputFile.AsUtf8(bytes));
        if (ZygoXyzFile.Is(text))
            return ZygoXyzFile.Read(text, reading);
        if (WykoFile.Is(text))
            return WykoFile.Read(text, reading);
        if (SurferFile.Is(text))
            return SurferFile.Read(text, reading);

        // Gwyddion knows further layouts of text, which begin with a line that names them.
        bool isZygoAscii = text.Text(0).StartsWith("Zygo ASCII", StringComparison.Ordinal);
        if (isZygoAscii || ForeignFormat.Of(bytes, "") is not null)
            return Converted();
        try
        {
            return TableScan.Read(text, reading);
        }
        catch (InputException error)
            when (error.Diagnostic.Code is DiagnosticCode.MissingOption or DiagnosticCode.FileUnsupported
                && text.Count > 0
                && text.BeginsWithText(0)
            )
        {
            if (isPacked || findGwyddion()?.Identify(path) is null)
                throw;

            // What we could not read is no better for being read without its units.
            Scan converted = Converted();
            if (
                converted.Diagnostics.Any(note =>
                    note is { Code: DiagnosticCode.Assumed, Option: nameof(ScanOptions.ScanUnit) or nameof(ScanOptions.HeightUnit) }
                )
            )
                throw;
            return converted;
        }
    }

    private Scan Converted()
    {
        ForeignFormat format = ForeignFormat.Of(bytes, extension) ?? ForeignFormat.Unknown;
        if (format.IsBeyondGwyddion)
            throw new InputException(DiagnosticCode.FileUnsupported, $"{path} is {format.Name} file, which is not read. {format.Export}");
        if (findGwyddion() is not { } gwyddion)
        {
            throw new InputException(
                DiagnosticCode.ConversionFailed,
                $"{path} is {format.Name} file. Instruments' own formats are read through Gwyddion, which was not found. "
                    + $"{Gwyddion.HowToInstall} Or: {format.Export}"
            );
        }

        Gwyddion.Conversion conversion = gwyddion.Convert(path, isPacked ? bytes : null, options.MaxFileSize);
        if (conversion.Gwy is null)
        {
            string kind = format == ForeignFormat.Unknown && conversion.Format is { } named ? $"one of the {named}" : $"{format.Name} file";
            throw new InputException(
                DiagnosticCode.ConversionFailed,
                $"{path} is {kind}, and Gwyddion could not convert it: {conversion.Complaint}. {format.Export}"
            );
        }

        var reading = new ScanReading(path, options);
        reading.Note(DiagnosticCode.Converted, $"Gwyddion converted {path}, as one of the {conversion.Format ?? "formats that it knows"}.");
        if (conversion.Complaint != "")
            reading.Warn(DiagnosticCode.Converted, $"Of {path}, Gwyddion says: {conversion.Complaint}");
        if (format.Caveat is { } caveat)
            reading.Warn(DiagnosticCode.Converted, $"{path} is {format.Name} file. {caveat}");
        return GwyFile.Read(conversion.Gwy, reading);
    }
}

namespace SchaMeshing.Geometry;

// This part is at the root because it uses the readers and the cleaning, which themselves use scans.
public sealed partial class Scan
{
    /// <summary>
    /// Reads a scan: a mesh, X3P, SDF, GWY, NumPy or MATLAB file by its extension, or else a text table. Any of them may be gzipped.
    /// An instrument's own format is converted by Gwyddion, if that is installed.
    /// </summary>
    /// <exception cref="InputException">The file is missing, malformed or ambiguous, or lacks a spacing.</exception>
    public static Scan Load(string path, ScanOptions? options = null)
    {
        options ??= new ScanOptions();
        Scan scan = ScanFile.Read(path, options);
        if (options.Up is { } up)
            scan = Orientation.Facing(scan, up);

        // Medians level the lines in spite of spikes, while offsets would hide the smaller spikes.
        if (options.LevelLines)
            scan = scan.WithLevelLines();
        return options.Despike ? scan.Despiked() : scan;
    }

    /// <summary>
    /// The scan without its spikes and stray points. In a height map they become missing points, and in a mesh their vertices
    /// move onto the surface around them. A note says how many there were.
    /// </summary>
    public Scan Despiked() => Despiking.Run(this);

    /// <summary>
    /// The height map without the offsets between its scan lines. Real grooves and waves that run exactly along the lines go too.
    /// </summary>
    /// <exception cref="InputException">The scan is no height map.</exception>
    public Scan WithLevelLines() => ScanLines.Levelled(this);
}

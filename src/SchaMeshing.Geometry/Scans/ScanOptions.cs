namespace SchaMeshing.Geometry;

/// <summary>How to read a scan, and how to clean it.</summary>
public sealed record ScanOptions
{
    /// <summary>The model's unit: that of every length given or returned.</summary>
    public LengthUnit Unit { get; init; }

    /// <summary>The unit of a file that states none; by default the model's.</summary>
    [Option(ValueForm.Unit, "U", "The unit of a scan that states none. Default: --unit.")]
    public LengthUnit? ScanUnit { get; init; }

    /// <summary>The unit of z, in a file that states none for it alone; by default that of x and y.</summary>
    [Option(ValueForm.Unit, "U", "The unit of a scan's heights, if it states none for them. Default: --scan-unit.")]
    public LengthUnit? HeightUnit { get; init; }

    /// <summary>The distance between the columns and between the rows of a bare matrix, in the model's unit.</summary>
    [Option(ValueForm.Spacing, "DX[,DY]", "The spacing of a bare matrix, such as 2.5um.")]
    public (double X, double Y)? Spacing { get; init; }

    /// <summary>
    /// The columns of a table that hold x, y and z, or x and z of a profile: by their numbers from 1 (<c>2,3,4</c>), by their titles,
    /// or as the role of each in turn (<c>_,y,x,z</c>). <c>matrix</c> takes every cell for a height.
    /// </summary>
    [Option(ValueForm.Text, "X,Y,Z", "A table's columns of x, y and z, or of x and z: numbers from 1, or titles. Or \"matrix\".")]
    public string? Columns { get; init; }

    /// <summary>
    /// The numbers or words, separated by commas, that stand for a missing height in the file. With <c>none</c>, no mark is
    /// guessed and no mask is used.
    /// </summary>
    [Option(ValueForm.Text, "MARK", "What marks a missing height in a scan, such as 0 or -9999; \"none\" if nothing does.")]
    public string? Missing { get; init; }

    /// <summary>The title or the number of the channel, in a file that has several; by default the first that holds heights.</summary>
    [Option(ValueForm.Text, "NAME", "The channel of a scan to read, by title or number. Default: the first with heights.")]
    public string? Channel { get; init; }

    /// <summary>A direction that points out of the material; by default that of the file's facets or normals, or else +z.</summary>
    [Option(ValueForm.Direction, "DIR", "The side of a scan that is out of the material, such as -y. Default: its normals, or +z.")]
    public Vector3d? Up { get; init; }

    /// <summary>Whether to remove spikes and stray points, as <see cref="Scan.Despiked"/> does.</summary>
    [Option(ValueForm.Switch, help: "Remove a scan's spikes and stray points.")]
    public bool Despike { get; init; }

    /// <summary>Whether to remove the offsets between scan lines, as <see cref="Scan.WithLevelLines"/> does.</summary>
    [Option(ValueForm.Switch, help: "Remove the offsets between a scan's lines.")]
    public bool LevelLines { get; init; }

    /// <summary>A file with more bytes than this, packed or unpacked, is refused.</summary>
    [Option(ValueForm.FileSize, "MB", "Refuse a larger input, packed or unpacked. Default: 1000.", IsLimit = true)]
    public long MaxFileSize { get; init; } = InputFile.UsualMaxSize;

    /// <summary>A scan with more points than this is refused.</summary>
    [Option(ValueForm.Integer, "N", "Refuse a scan with more points. Default: 50000000.", IsLimit = true)]
    public int MaxPoints { get; init; } = 50_000_000;

    internal void CheckPoints(string path, long count)
    {
        if (count <= MaxPoints)
            return;
        throw new InputException(
            DiagnosticCode.LimitExceeded,
            $"{path} counts {count} points, and the limit is {MaxPoints}. Raise {Option.MaxPoints}, or crop the scan."
        );
    }
}

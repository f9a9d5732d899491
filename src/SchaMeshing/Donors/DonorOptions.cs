using SchaMeshing.Gmsh;

namespace SchaMeshing;

/// <summary>How to read a donor.</summary>
public sealed record DonorOptions
{
    private readonly TimeSpan? timeout;

    /// <summary>The model's unit: that of every length given or returned, and of the mesh.</summary>
    public LengthUnit Unit { get; init; }

    /// <summary>The unit of a file that states none (STL, OBJ, PLY, BREP); by default the model's.</summary>
    [Option(ValueForm.Unit, "U", "The unit of a donor file that states none. Default: --unit.")]
    public LengthUnit? DonorUnit { get; init; }

    /// <summary>A file with more bytes than this is refused.</summary>
    [Option(ValueForm.FileSize, "MB", "Refuse a larger input, packed or unpacked. Default: 1000.", IsLimit = true)]
    public long MaxFileSize { get; init; } = InputFile.UsualMaxSize;

    /// <summary>How long reading may take in all, before it is stopped. If this is not set, only each step of Gmsh is limited, to an hour.</summary>
    [Option(
        ValueForm.Seconds,
        "SECONDS",
        "Give up if all of it takes longer. Default: an hour for each step of Gmsh.",
        IsLimit = true,
        IsFlagOnly = true
    )]
    public TimeSpan Timeout
    {
        get => timeout ?? GmshSession.DefaultTimeout;
        init => timeout = value;
    }

    internal TimeLimit TimeLimit => new(timeout, Option.Timeout);
}

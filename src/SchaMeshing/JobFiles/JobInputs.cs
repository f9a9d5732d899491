namespace SchaMeshing;

/// <summary>The files that a job file names. Each donor and each roughness is read once, however many members name it.</summary>
internal sealed class JobInputs(string jobPath)
{
    private readonly string folder = Path.GetDirectoryName(jobPath) ?? "";
    private readonly Dictionary<string, Donor> donorsByIdentity = [];
    private readonly Dictionary<(string Path, LengthUnit Unit, LengthUnit? DonorUnit), Donor> donorFiles = [];

    public string JobPath => jobPath;

    /// <summary>Those that have been read, which no output may replace.</summary>
    public HashSet<string> Paths { get; } = [jobPath];

    public RoughnessFiles RoughnessFiles => field ??= new(Noted);

    /// <summary>A path as the job file gives it, which is relative to that file. Windows' separators work everywhere.</summary>
    public string Resolve(string path) => Path.Combine(folder, File.Exists(Path.Combine(folder, path)) ? path : path.Replace('\\', '/'));

    public Donor LoadDonor(string given, DonorOptions options)
    {
        string path = Noted(given);
        var key = (path, options.Unit, options.DonorUnit);
        if (!donorFiles.TryGetValue(key, out Donor? donor))
            donorFiles[key] = donor = DonorFile.Read(path, options);
        return donor;
    }

    /// <summary>The first donor that had this shape, so that it is opened only once.</summary>
    public Donor Shared(Donor donor)
    {
        donorsByIdentity.TryAdd(donor.Identity, donor);
        return donorsByIdentity[donor.Identity];
    }

    private string Noted(string given)
    {
        string path = Resolve(given);
        Paths.Add(path);
        return path;
    }
}

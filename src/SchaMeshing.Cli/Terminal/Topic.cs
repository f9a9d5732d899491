namespace SchaMeshing.Cli;

/// <summary>The headings of a command's help, in the order that they are shown. Each is its name, with spaces between the words.</summary>
internal enum Topic
{
    Output,
    Contact,
    Selection,
    Roughness,
    SyntheticRoughness,
    Window,
    Level,
    SecondSurface,
    LevelOfSecondSurface,
    Placement,
    Mesh,
    Fit,
    TextureParameters,
    ReadingFiles,
    Units,
    Running,
    Slurm,
    Limits,
    Messages,
}

/// <summary>Puts each row of the table of options under a topic.</summary>
internal static class Topics
{
    /// <summary>The options that lie apart from the others of their record. Each goes there in every command that has it.</summary>
    private static readonly (Topic Topic, OptionName[] Options)[] ByOption =
    [
        (Topic.SyntheticRoughness, [Option.Hurst, Option.RollOff, Option.Skewness, Option.Kurtosis, Option.Anisotropy]),
        (Topic.Window, [Option.Wavelengths, Option.Indices]),
        (Topic.Level, [Option.Scale, Option.Rms, Option.RmsSlope, Option.Sa, Option.Ra, Option.Sz]),
        (
            Topic.Placement,
            [Option.Lay, Option.Mapping, Option.KeepDirection, Option.Direction, Option.Channels, Option.Origin, Option.Rotate, Option.Fade]
        ),
        (Topic.Units, [Option.DonorUnit, Option.ScanUnit, Option.HeightUnit]),
        (Topic.Limits, [Option.MaxMembers, Option.MemberTimeout]),
    ];

    /// <param name="row">The option.</param>
    /// <param name="usual">That of its record, which holds unless it is a limit or is listed here.</param>
    public static Topic Of(OptionRow row, Topic usual)
    {
        if (row.Declaration.IsLimit)
            return Topic.Limits;
        int index = Array.FindIndex(ByOption, entry => entry.Options.Any(option => option.Key == row.Name.Key));
        return index < 0 ? usual : ByOption[index].Topic;
    }

    /// <summary>"Synthetic roughness".</summary>
    public static string Heading(this Topic topic) =>
        string.Concat(
            topic.ToString().Select((letter, i) => i > 0 && char.IsUpper(letter) ? $" {char.ToLowerInvariant(letter)}" : $"{letter}")
        );
}

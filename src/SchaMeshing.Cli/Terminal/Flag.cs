namespace SchaMeshing.Cli;

/// <summary>An option of a command. One without a value is a switch.</summary>
/// <param name="Key">Its name, without the dashes in front.</param>
/// <param name="Value">What stands for its value in the help.</param>
/// <param name="Help">Its line in the help.</param>
internal sealed record Flag(string Key, string? Value, string Help)
{
    public static Flag Json { get; } = new("json", null, "Print the result as one JSON value.");

    public static Flag Quiet { get; } = new("quiet", null, "Print no progress and no summary; only warnings, errors and --json.");

    public static Flag Verbose { get; } = new("verbose", null, "Time each stage, show each retry, and show the stack trace of a failure.");

    public static Flag Unit { get; } = new("unit", "U", "The unit of bare lengths and of the results: m, cm, mm (default), um, nm or in.");

    public string Name => "--" + Key;

    public bool IsRequired { get; init; }

    /// <summary>Whether it may be given several times.</summary>
    public bool Repeats { get; init; }

    public static Flag Output(string help) => new("output", "FILE", help) { IsRequired = true };

    /// <summary>The flags of a record, from the table of options.</summary>
    public static IEnumerable<Flag> AllOf<T>() =>
        from row in OptionTable.Of<T>()
        where row.Declaration.Help is not null
        select new Flag(row.Name.Key, row.Declaration.Value, row.Declaration.Help!)
        {
            IsRequired = row.IsRequiredFlag,
            Repeats = row.Form == ValueForm.IntegerList,
        };
}

/// <summary>An argument of a command, which stands without a flag.</summary>
internal sealed record Operand(string Name, string Help)
{
    public bool IsOptional { get; init; }
}

namespace SchaMeshing.Cli;

/// <summary>An option of a command. One without a value is a switch.</summary>
/// <param name="Key">Its name, without the dashes in front.</param>
/// <param name="Value">What stands for its value in the help.</param>
/// <param name="Help">Its line in the help.</param>
/// <param name="Topic">The heading that the line stands under.</param>
internal sealed record Flag(string Key, string? Value, string Help, Topic Topic)
{
    public static Flag Json { get; } = new("json", null, "Print the result as one JSON value.", Topic.Messages);

    public static Flag Quiet { get; } =
        new("quiet", null, "Print no progress and no summary; only warnings, errors and --json.", Topic.Messages);

    public static Flag Verbose { get; } =
        new("verbose", null, "Time each stage, show each retry, and show the stack trace of a failure.", Topic.Messages);

    public static Flag Unit { get; } =
        new("unit", "U", "The unit of bare lengths and of the results: m, cm, mm (default), um, nm or in.", Topic.Units);

    public string Name => "--" + Key;

    public string? Alias => Key == "output" ? "-o" : null;

    /// <summary>Its row in the help.</summary>
    public (string Term, string Text) HelpRow
    {
        get
        {
            string names = Alias is null ? Name : $"{Alias}, {Name}";
            return (Value is null ? names : $"{names} <{Value}>", IsRequired ? Help + " Required." : Help);
        }
    }

    public bool IsRequired { get; init; }

    /// <summary>Whether it may be given several times.</summary>
    public bool Repeats { get; init; }

    public static Flag Output(string help) => new("output", "FILE", help, Topic.Output) { IsRequired = true };

    /// <summary>The flags of a record, from the table of options. They stand under its topic, but for those that <see cref="Topics"/> moves.</summary>
    public static IEnumerable<Flag> AllOf<T>(Topic topic) =>
        from row in OptionTable.Of<T>()
        where row.Declaration.Help is not null
        select new Flag(row.Name.Key, row.Declaration.Value, row.Declaration.Help!, Topics.Of(row, topic))
        {
            IsRequired = row.IsRequiredFlag,
            Repeats = row.Form is ValueForm.IntegerList or ValueForm.NumberList,
        };
}

/// <summary>An argument of a command, which stands without a flag.</summary>
internal sealed record Operand(string Name, string Help)
{
    public bool IsOptional { get; init; }

    /// <summary>As it stands in the help.</summary>
    public string Term => IsOptional ? $"[<{Name}>]" : $"<{Name}>";
}

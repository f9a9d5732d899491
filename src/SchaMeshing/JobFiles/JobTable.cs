namespace SchaMeshing;

/// <summary>One table of a job file, as options. It refuses any key that it was not told of, so none is ever ignored.</summary>
internal sealed class JobTable : OptionValues
{
    private readonly JobNode node;
    private readonly string title;

    /// <param name="node">Null for a table that the file leaves out.</param>
    /// <param name="title">What messages call it.</param>
    /// <param name="unit">The unit of bare lengths.</param>
    /// <param name="keys">All that it may have.</param>
    public JobTable(JobNode? node, string title, LengthUnit unit, params IEnumerable<string> keys)
    {
        this.node = node ?? new JobNode(new Location(""), Entries: []);
        this.title = title;
        ModelUnit = unit;
        CheckKeys([.. keys]);
    }

    public override LengthUnit ModelUnit { get; }

    /// <summary>Gives the keys that this table leaves out.</summary>
    public JobNode? Defaults { get; init; }

    /// <summary>Those of the whole job, for a table that may name one.</summary>
    public RoughnessFiles? RoughnessFiles { get; init; }

    protected override RoughnessFiles Files => RoughnessFiles ?? base.Files;

    public JobNode? this[string key] => node[key] ?? Defaults?[key];

    public bool Has(string key) => this[key] is not null;

    public override string? Text(OptionName option) => option.JobKey is null ? null : Text(option.JobKey);

    /// <summary>A region may be written as a table of one key, such as <c>{ ball = [...] }</c>.</summary>
    public string? Text(string key)
    {
        bool isRegion = key is "region" or "within" && this[key]?.Entries?.Length == 1;
        if (this[key]?.Entries is not null && !isRegion)
            throw new InputException(DiagnosticCode.InvalidValue, $"{Place(key)}: expected a value, and not a table.");
        return this[key]?.Flat;
    }

    public override Phrase Place(OptionName option) => $"{LocationOf(option.JobKey!)}, {option}";

    public Phrase Place(string key) => $"{LocationOf(key)}, {key}";

    /// <summary>That of a key which is no option of a record.</summary>
    public WrittenValue? Value(string key) => Text(key) is { } text ? new WrittenValue(text, Place(key), ModelUnit) : null;

    public WrittenValue Required(string key) => Value(key) ?? throw Missing(key);

    public InputException Missing(string what) => new(DiagnosticCode.MissingOption, $"{node.Place}: {title} needs {what}.");

    /// <summary>A list of words, or one alone.</summary>
    public string[] Words(string key) =>
        Text(key)?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) ?? [];

    /// <summary>The entries of a table whose keys the user names.</summary>
    public KeyValuePair<string, JobNode>[] Named(string key)
    {
        if (this[key] is not { } table)
            return [];
        return table.Entries
            ?? throw new InputException(
                DiagnosticCode.InvalidValue,
                $"{Place(key)}: expected a table of names, such as {{ top = ... }} or [{key}.NAME]."
            );
    }

    public JobTable? Table(string key, params IEnumerable<string> keys) =>
        this[key] is { } inner ? new JobTable(inner, key, ModelUnit, keys) : null;

    protected override void RequireKey(OptionName option) => throw Missing(option.JobKey!);

    private Location LocationOf(string key) => (this[key] ?? node).Place;

    private void CheckKeys(string[] keys)
    {
        if (node.Entries is null)
            throw new InputException(
                DiagnosticCode.InvalidValue,
                $"{node.Place}: {title} must be a table, with the keys {string.Join(", ", keys)}."
            );
        foreach ((string key, JobNode value) in node.Entries)
        {
            if (keys.Contains(key, StringComparer.OrdinalIgnoreCase))
                continue;
            string hint = Spelling.Suggest(key, keys);
            if (hint == "")
                hint = $" Its keys are {string.Join(", ", keys)}.";
            throw new InputException(DiagnosticCode.UnknownName, $"{value.Place}: {Phrase.Quote(key)} is no key of {title}.{hint}");
        }
    }
}

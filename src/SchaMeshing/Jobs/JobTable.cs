namespace SchaMeshing;

/// <summary>One table of a job file, as options. It refuses any key that it was not told of, so none is ever ignored.</summary>
internal sealed class JobTable : OptionValues
{
    private readonly JobNode node;
    private readonly string title;

    public JobTable(JobNode? node, string title, LengthUnit unit, params string[] keys)
    {
        (this.node, this.title, ModelUnit) = (node ?? new JobNode("", Entries: []), title, unit);
        if (this.node.Entries is not { } entries)
            throw new InputException($"{this.node.Place}: {title} must be a table, with the keys {string.Join(", ", keys.Select(Spelt))}.");
        foreach (
            (string key, JobNode value) in entries.Where(entry => !keys.Select(Spelt).Contains(entry.Key, StringComparer.OrdinalIgnoreCase))
        )
        {
            string hint = Spelling.Suggest(key, keys.Select(Spelt));
            throw new InputException(
                $"{value.Place}: {Phrase.Quote(key)} is no key of {title}.{(hint != "" ? hint : $" Its keys are {string.Join(", ", keys.Select(Spelt))}.")}"
            );
        }
    }

    public override LengthUnit ModelUnit { get; }

    /// <summary>Gives the keys that this table leaves out.</summary>
    public JobTable? Defaults { get; init; }

    public JobNode? this[string key] => node[Spelt(key)] ?? Defaults?[key];

    public override string Place(string key) => $"{(this[key] ?? node).Place}, {Spelt(key)}";

    public override string? Text(string key) =>
        this[key] is { Entries: { } entries } && !(key == "region" && entries.Length == 1)
            ? throw new InputException($"{Place(key)}: expected a value, and not a table.")
            : this[key]?.Flat;

    public string Required(string key) => Text(key) ?? throw Missing(key);

    public InputException Missing(string key) => new($"{node.Place}: {title} needs {Spelt(key)}.");

    /// <summary>A list of words, or one alone.</summary>
    public string[] Words(string key) =>
        Text(key)?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) ?? [];

    /// <summary>The entries of a table whose keys the user names.</summary>
    public KeyValuePair<string, JobNode>[] Named(string key) =>
        this[key] is not { } table
            ? []
            : table.Entries
                ?? throw new InputException($"{Place(key)}: expected a table of names, such as {{ top = ... }} or [{key}.NAME].");

    public JobTable? Table(string key, params string[] keys) =>
        this[key] is { } inner ? new JobTable(inner, Spelt(key), ModelUnit, keys) : null;

    private static string Spelt(string key) => key.Replace('-', '_');
}

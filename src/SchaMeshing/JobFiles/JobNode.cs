namespace SchaMeshing;

/// <summary>A value of a job file, with where it was written: text, a list, or a table whose keys keep their order.</summary>
internal sealed record JobNode(
    Location Place,
    string? Text = null,
    JobNode[]? Items = null,
    KeyValuePair<string, JobNode>[]? Entries = null
)
{
    /// <summary>Bounds the recursion that a file can ask for.</summary>
    public const int DeepestNesting = 16;

    /// <summary>A list as the command line would take it.</summary>
    public string Flat
    {
        get
        {
            if (Text is not null)
                return Text;
            if (Items is not null)
                return string.Join(',', Items.Select(item => item.Flat));
            return string.Join(' ', Entries!.Select(entry => $"{entry.Key}={entry.Value.Flat}"));
        }
    }

    public JobNode? this[string key] => Entries?.FirstOrDefault(entry => entry.Key.Equals(key, StringComparison.OrdinalIgnoreCase)).Value;

    public static JobNode EmptyTable(Location place) => new(place, Entries: []);

    /// <summary>Parses TOML. <paramref name="placeOf"/> names a line, counted from 1.</summary>
    public static JobNode Parse(string toml, Func<int, Location> placeOf) => new TomlReader(placeOf).Read(toml);

    /// <summary>With the value at a path of keys, and tables on the way as needed.</summary>
    public JobNode With(ReadOnlySpan<string> path, JobNode value, bool replace)
    {
        if (path.Length > DeepestNesting)
            throw new InputException(DiagnosticCode.FileMalformed, $"{value.Place}: this key is nested too deeply.");
        string key = path[0];
        if (Entries is null)
            throw new InputException(
                DiagnosticCode.FileMalformed,
                $"{value.Place}: {Phrase.Quote(key)} cannot be a key of the value at {Place}."
            );

        JobNode? old = this[key];
        if (path.Length > 1)
        {
            JobNode table = old ?? EmptyTable(value.Place);
            return WithEntry(key, table.With(path[1..], value, replace));
        }
        if (old is null || replace)
            return WithEntry(key, value);

        // A heading may name a table that is already there.
        if (old.Entries is not null && value.Entries is [])
            return this;
        throw new InputException(
            DiagnosticCode.FileMalformed,
            $"{value.Place}: {Phrase.Quote(key)} is given twice; letter case does not tell keys apart."
        );
    }

    /// <summary>Where the dotted key is written, or as much of it as is.</summary>
    public Location PlaceOf(string key)
    {
        JobNode node = this;
        foreach (string part in key.Split('.'))
        {
            if (node[part] is not { } child)
                break;
            node = child;
        }
        return node.Place;
    }

    /// <summary>A key that the table has keeps its position and its spelling, and a new one goes last.</summary>
    private JobNode WithEntry(string key, JobNode value)
    {
        JobNode? old = this[key];
        if (old is null)
            return this with { Entries = [.. Entries!, new(key, value)] };
        return this with { Entries = [.. Entries!.Select(entry => ReferenceEquals(entry.Value, old) ? new(entry.Key, value) : entry)] };
    }
}

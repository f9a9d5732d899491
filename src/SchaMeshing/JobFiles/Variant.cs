namespace SchaMeshing;

/// <summary>One member of a job, before it is read.</summary>
/// <param name="Parameters">The swept values, as text.</param>
/// <param name="Values">The job file with those values, if there is one.</param>
/// <param name="Change">What sweeps in code do to its model.</param>
/// <param name="Name">The name that a table of rows gave it, if any.</param>
internal sealed record Variant(KeyValuePair<string, string>[] Parameters, JobNode? Values, Func<Model, Model> Change, string? Name = null)
{
    /// <summary>The cells of its rows that are no job keys, by heading.</summary>
    public KeyValuePair<string, string>[] Remarks { get; init; } = [];

    /// <summary>The one member of a job that has no sweep yet.</summary>
    public static Variant Unswept(JobNode? values) => new([], values, model => model);

    /// <summary>With a value of a sweep in code.</summary>
    public Variant With(string column, string label, Func<Model, Model> change) =>
        this with
        {
            Parameters = [.. Parameters, new(column, label)],
            Change = model => change(Change(model)),
        };

    /// <summary>With the values and the remarks of a row.</summary>
    public Variant With(SweepRow row) =>
        row.Values.Aggregate(this, (so, cell) => so.With(cell.Key, cell.Value)) with
        {
            Remarks = [.. Remarks, .. row.Remarks],
        };

    /// <summary>With a value for a dotted key of its job file, or for <c>name</c>.</summary>
    public Variant With(string key, JobNode value)
    {
        if (key.Equals("name", StringComparison.OrdinalIgnoreCase))
            return this with { Name = value.Flat };
        string[] path = key.Split('.');
        if (Parameters.Any(parameter => parameter.Key.Equals(key, StringComparison.OrdinalIgnoreCase)))
            throw new InputException(DiagnosticCode.ConflictingOptions, $"{value.Place}: {Phrase.Quote(key)} is swept twice.");
        if (path[0].Equals("sweep", StringComparison.OrdinalIgnoreCase))
            throw new InputException(DiagnosticCode.InvalidValue, $"{value.Place}: a sweep cannot sweep itself.");
        CheckTableExists(path, value.Place);
        return this with { Parameters = [.. Parameters, new(key, value.Flat)], Values = Values!.With(path, value, replace: true) };
    }

    /// <summary>A misspelt <c>face.NAME.key</c> would otherwise make a new face.</summary>
    private void CheckTableExists(string[] path, Location place)
    {
        JobNode? section = Values![path[0]];
        if (path.Length <= 2 || section?.Entries is null || section[path[1]] is not null)
            return;
        string hint = Spelling.Suggest(path[1], section.Entries.Select(entry => entry.Key));
        throw new InputException(DiagnosticCode.UnknownName, $"{place}: there is no {path[0]} {Phrase.Quote(path[1])} to sweep.{hint}");
    }
}

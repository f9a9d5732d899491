using System.Globalization;
using System.Text.RegularExpressions;

namespace SchaMeshing;

/// <summary>A model, or a family of them, and where its files go. Immutable.</summary>
public sealed partial class Job
{
    private readonly Model? model;
    private readonly JobReader? reader;

    /// <summary>A job for a model that was built in code.</summary>
    /// <param name="model">The model, which <see cref="Sweep{T}"/> may vary.</param>
    /// <param name="output">Where the files go.</param>
    /// <param name="name">The files' name, without an ending.</param>
    public Job(Model model, Output output, string name = "job")
        : this(name, output.Checked(), model, null, [new Variant([], null, given => given)]) { }

    private Job(string name, Output output, Model? model, JobReader? reader, IEnumerable<Variant> variants)
    {
        (Name, Output, this.model, this.reader, Variants) = (name, output, model, reader, variants);
        if (name != Path.GetFileName(name) || name == "")
            throw new InputException($"A job's name, {Phrase.Quote(name)}, must be a plain file name.");
    }

    /// <summary>The files' name, without an ending: that of the job file.</summary>
    public string Name { get; }

    /// <summary>Where the files go.</summary>
    public Output Output { get; }

    /// <summary>Not yet listed, so that a sweep which is far too large can be refused.</summary>
    internal IEnumerable<Variant> Variants { get; }

    internal IEnumerable<string> Inputs => reader?.Inputs ?? [];

    /// <summary>Reads a job file, with its <c>[sweep]</c>.</summary>
    /// <exception cref="InputException">The file is missing or malformed. The message gives the line.</exception>
    public static Job Load(string path)
    {
        JobNode root = JobNode.Parse(InputFile.Text(path), line => Phrase.Of($"{path}, line {line}"));
        _ = new JobTable(root, "a job", default, JobReader.Sections);
        var reader = new JobReader(Path.GetDirectoryName(path) ?? "") { Inputs = { path } };
        var job = new Job(
            Path.GetFileNameWithoutExtension(path),
            Explained(root, () => reader.Output(root)),
            null,
            reader,
            [new Variant([], root, given => given)]
        );
        return Leaves(root["sweep"], "")
            .Aggregate(job, (swept, leaf) => leaf switch
                {
                    ("rows", { Text: { } table }) => swept.SweepRows(reader.Resolve(table)),
                    (var key, { Items: { Length: > 0 } values }) => swept.Times([
                        .. values.Select(value => new[] { KeyValuePair.Create(key, value) }),
                    ]),
                    _ => throw new InputException(
                        $"{leaf.Value.Place}: a sweep gives each key a list of values, such as \"face.joint.rms\" = [0.01, 0.02], or names a table with rows = \"FILE.csv\"."
                    ),
                });
    }

    /// <summary>Every member of this job, with each of the values for a key of its job file, such as <c>face.joint.rms</c>.</summary>
    /// <exception cref="InputException">The job was built in code, and has no keys.</exception>
    public Job Sweep(string key, params IEnumerable<string> values) =>
        Times([
            .. values.Select(value =>
                new[]
                {
                    KeyValuePair.Create(
                        key,
                        value is ['[' or '{', ..]
                            ? JobNode.Parse("value = " + value, _ => "the sweep")["value"]!
                            : new JobNode("the sweep", value)
                    ),
                }
            ),
        ]);

    /// <summary>Every member of this job, changed in code by each of the values.</summary>
    /// <param name="column">The heading for the values in <c>family.csv</c>.</param>
    /// <param name="values">The values.</param>
    /// <param name="change">Gives a member's model with one value.</param>
    public Job Sweep<T>(string column, IEnumerable<T> values, Func<Model, T, Model> change)
    {
        T[] all = [.. values];
        return With(
            Variants.SelectMany(variant =>
                all.Select(value =>
                    variant with
                    {
                        Parameters = [.. variant.Parameters, new(column, Convert.ToString(value, CultureInfo.InvariantCulture) ?? "")],
                        Change = given => change(variant.Change(given), value),
                    }
                )
            )
        );
    }

    /// <summary>Every member of this job, with each row of a CSV file whose heading is keys of the job file.</summary>
    /// <exception cref="InputException">The table is malformed, or the job was built in code.</exception>
    public Job SweepRows(string path)
    {
        reader?.Inputs.Add(path);
        return Times(SweepTable.Read(path));
    }

    /// <summary>Builds the members that are missing or have changed, and writes their files.</summary>
    /// <param name="options">How many at once, and which.</param>
    /// <param name="progress">Told of each stage of a lone model, or of each member that is finished.</param>
    /// <param name="cancellation">Stops the work. Finished members are kept.</param>
    /// <exception cref="InputException">The job is at fault as a whole.</exception>
    /// <exception cref="SchaMeshingException">A job without a sweep failed. In a family, failures are in the result instead.</exception>
    public JobResult Run(RunOptions? options = null, IProgress<Stage>? progress = null, CancellationToken cancellation = default) =>
        new Family(this, options ?? new RunOptions()).Run(progress, cancellation);

    /// <summary>Checks every member, and estimates the work, without meshing.</summary>
    /// <exception cref="InputException">A member is at fault.</exception>
    public JobEstimate Check(RunOptions? options = null, CancellationToken cancellation = default) =>
        new Family(this, options ?? new RunOptions()).Check(cancellation);

    /// <summary>Gives an error of a job file its line, and spells the options in it as keys.</summary>
    internal static T Explained<T>(JobNode? root, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (InputException error) when (root is not null)
        {
            string message = Flag().Replace(error.Message, flag => flag.Groups[1].Value.Replace('-', '_'));
            bool isPlaced =
                error.Key is null
                || message.Contains(", line ", StringComparison.Ordinal)
                    && message.Contains(root.Place.Split(", line ")[0], StringComparison.Ordinal);
            if (isPlaced)
                throw new InputException(
                    error.Key is null ? message : message.Replace(error.Key + ": ", "", StringComparison.Ordinal),
                    error
                );

            // The key that the message begins with is the best guess at the line.
            string first = message.Replace(error.Key + ": ", "", StringComparison.Ordinal).Split(' ')[0];
            throw new InputException($"{root.PlaceOf($"{error.Key}.{first}")}: {message}", error);
        }
    }

    internal (Model Model, Output Output) Read(Variant variant) => Explained(variant.Values, () =>
        {
            Model made = variant.Change(model ?? reader!.Model(variant.Values!));
            ModelRules.Check(made);
            Output output = reader?.Output(variant.Values!) ?? Output;
            ModelRules.At("output.element_type", () => output.Options.ElementTypeFor(made.Mesh.Order));
            return output.Directory == Output.Directory
                ? (made, output)
                : throw ModelRules.Fault("output.directory", "this cannot be swept: each member has a folder in it.");
        });

    [GeneratedRegex(@"(?<![\w/\\-])--(?!max-members|timeout|scan-unit)([a-z][a-z-]*)")]
    private static partial Regex Flag();

    /// <summary>A sweep's keys may be quoted whole, or be nested tables.</summary>
    private static IEnumerable<KeyValuePair<string, JobNode>> Leaves(JobNode? node, string key) =>
        node is null ? []
        : node.Entries is null ? [new(key, node)]
        : node.Entries.SelectMany(entry => Leaves(entry.Value, key == "" ? entry.Key : $"{key}.{entry.Key}"));

    private Job With(IEnumerable<Variant> variants) => new(Name, Output, model, reader, variants);

    private Job Times(List<KeyValuePair<string, JobNode>[]> rows) =>
        reader is null
            ? throw new InputException("A job that was built in code has no keys. Sweep it with a function that changes its model.")
            : With(Variants.SelectMany(variant => rows.Select(row => row.Aggregate(variant, Set))));

    private static Variant Set(Variant variant, KeyValuePair<string, JobNode> cell)
    {
        (string key, JobNode value) = cell;
        if (key.Equals("name", StringComparison.OrdinalIgnoreCase))
            return variant with { Name = value.Flat };
        string[] path = key.Split('.');
        if (variant.Parameters.Any(p => p.Key.Equals(key, StringComparison.OrdinalIgnoreCase)))
            throw new InputException($"{value.Place}: {Phrase.Quote(key)} is swept twice.");
        if (path[0].Equals("sweep", StringComparison.OrdinalIgnoreCase))
            throw new InputException($"{value.Place}: a sweep cannot sweep itself.");
        if (path.Length > 2 && variant.Values![path[0]]?.Entries is { } named && variant.Values[path[0]]![path[1]] is null)
            throw new InputException(
                $"{value.Place}: there is no {path[0]} {Phrase.Quote(path[1])} to sweep.{Spelling.Suggest(path[1], named.Select(entry => entry.Key))}"
            );
        return variant with
        {
            Parameters = [.. variant.Parameters, new(key, value.Flat)],
            Values = variant.Values!.With(path, value, replace: true),
        };
    }
}

/// <summary>One member of a job, before it is read.</summary>
/// <param name="Parameters">The swept values.</param>
/// <param name="Values">The job file with those values, if there is one.</param>
/// <param name="Change">What sweeps in code do to its model.</param>
/// <param name="Name">The name that a table of rows gave it, if any.</param>
internal sealed record Variant(KeyValuePair<string, string>[] Parameters, JobNode? Values, Func<Model, Model> Change, string? Name = null);

using System.CommandLine;
using System.Diagnostics;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace SchaMeshing.Cli;

/// <summary>One run of a command: its options, and where it reports. Results go to standard output, and all else to standard error.</summary>
internal sealed class Call(ParseResult parsed, TextWriter output, TextWriter error, CancellationToken cancellation)
    : OptionValues,
        IProgress<Stage>,
        IDisposable
{
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private ProgressBar? bar;

    public CancellationToken Cancellation => cancellation;

    /// <summary>The unit that holds when --unit is not given.</summary>
    public LengthUnit UsualUnit { get; set; }

    public override LengthUnit ModelUnit => UnitOf("unit") ?? UsualUnit;

    public string Argument(string name) => parsed.GetValue<string>(name) ?? "";

    public string[] All(string key) => parsed.GetValue<string[]>(Place(key)) ?? [];

    public override string Place(string key) => "--" + key;

    public override string? Text(string key) =>
        parsed.CommandResult.Command.Options.FirstOrDefault(o => o.Name == Place(key)) switch
        {
            Option<string> option => parsed.GetValue(option),
            Option<string[]> option => parsed.GetValue(option) is { Length: > 0 } values ? string.Join(',', values) : null,
            Option<bool> option => parsed.GetValue(option) ? "true" : null,
            _ => null,
        };

    public void Report(Stage value)
    {
        if (Switch("verbose"))
            error.WriteLine(Phrase.Of($"{clock.Elapsed.TotalSeconds:F2} s  {value.Name}"));
        else if (!Switch("quiet") && error == Console.Error && !Console.IsErrorRedirected)
            (bar ??= new ProgressBar(error, clock)).Show(value);
    }

    /// <summary>Wipes the progress bar, as all other output must first.</summary>
    public void Dispose()
    {
        bar?.Dispose();
        bar = null;
    }

    public void Note(IEnumerable<string> notes)
    {
        Dispose();
        foreach (string note in notes.Where(_ => !Switch("quiet")))
            error.WriteLine("note: " + note);
    }

    public void Warn(IEnumerable<string> warnings)
    {
        Dispose();
        foreach (string warning in warnings)
            error.WriteLine("warning: " + warning);
    }

    public void Fail(string message, Exception? cause)
    {
        Dispose();
        error.WriteLine("error: " + message);
        if (Switch("verbose") && cause is not null)
            error.WriteLine(cause);
    }

    /// <summary>Prints the result in the form that was asked for.</summary>
    public int Finish(Func<JsonNode> json, IEnumerable<string> summary)
    {
        Dispose();
        if (Switch("json"))
            output.WriteLine(
                json()
                    .ToJsonString(new JsonSerializerOptions { WriteIndented = true, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping })
            );
        else if (!Switch("quiet"))
            output.WriteLine(string.Join(Environment.NewLine, summary));
        return ExitStatus.Done;
    }
}

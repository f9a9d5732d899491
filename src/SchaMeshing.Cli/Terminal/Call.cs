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

    /// <summary>What was typed after the program's name.</summary>
    public IEnumerable<string> Words => parsed.Tokens.Select(token => token.Value);

    /// <summary>The unit that holds when --unit is not given.</summary>
    public LengthUnit UsualUnit { get; set; }

    public LengthUnit? GivenUnit => Value(Flag.Unit)?.Unit();

    public override LengthUnit ModelUnit => GivenUnit ?? UsualUnit;

    /// <summary>The value of --output, where a command takes one.</summary>
    public string? OutputPath => Text("output");

    /// <summary>The same, where it takes several.</summary>
    public string[] OutputPaths => parsed.GetValue<string[]>("--output") ?? [];

    /// <summary>Empty if it may be left out, and was.</summary>
    public string Text(Operand operand) => parsed.GetValue<string>(operand.Name) ?? "";

    public string? Text(Flag flag) => Text(flag.Key);

    public override string? Text(OptionName option) => Text(option.Key);

    public override Phrase Place(OptionName option) => option;

    public bool Has(Flag flag) => Text(flag) is not null;

    /// <summary>That of a flag which is the command's own, and holds no length.</summary>
    public WrittenValue? Value(Flag flag) => Text(flag) is { } text ? new WrittenValue(text, flag.Name, UsualUnit) : null;

    public void Report(Stage value)
    {
        if (Has(Flag.Verbose))
        {
            if (!value.IsUpdate)
                error.WriteLine(Phrase.Of($"{clock.Elapsed.TotalSeconds:F2} s  {value.Name}"));
            return;
        }
        bool isTerminal = error == Console.Error && !Console.IsErrorRedirected;
        if (!isTerminal || Has(Flag.Quiet))
            return;
        bar ??= new ProgressBar(error, clock);
        bar.Show(value);
    }

    /// <summary>Prints the notes, and then the warnings.</summary>
    public void Show(IReadOnlyList<Diagnostic> diagnostics)
    {
        Note(diagnostics.Messages(Severity.Note, FrontEnd.CommandLine));
        Warn(diagnostics.Messages(Severity.Warning, FrontEnd.CommandLine));
    }

    public void Note(params IEnumerable<string> notes)
    {
        if (!Has(Flag.Quiet))
            Tell("note", notes);
    }

    public void Warn(params IEnumerable<string> warnings) => Tell("warning", warnings);

    public void Fail(string message, Exception? cause)
    {
        Tell("error", [message]);
        if (Has(Flag.Verbose) && cause is not null)
            error.WriteLine(cause);
    }

    /// <summary>Prints the result in the form that was asked for.</summary>
    public int Finish(Func<JsonNode> json, IEnumerable<string> summary)
    {
        WipeProgressBar();
        if (Has(Flag.Json))
            output.WriteLine(
                json()
                    .ToJsonString(new JsonSerializerOptions { WriteIndented = true, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping })
            );
        else if (!Has(Flag.Quiet))
            output.WriteLine(string.Join(Environment.NewLine, summary));
        return ExitStatus.Done;
    }

    public void Dispose() => WipeProgressBar();

    private string? Text(string key) =>
        parsed.CommandResult.Command.Options.FirstOrDefault(option => option.Name == "--" + key) switch
        {
            Option<string> option => parsed.GetValue(option),
            Option<string[]> option => parsed.GetValue(option) is { Length: > 0 } values ? string.Join(',', values) : null,
            Option<bool> option => parsed.GetValue(option) ? "true" : null,
            _ => null,
        };

    private void Tell(string kind, IEnumerable<string> messages)
    {
        WipeProgressBar();
        foreach (string message in messages)
            error.WriteLine($"{kind}: {message}");
    }

    /// <summary>All other output must do this first.</summary>
    private void WipeProgressBar()
    {
        bar?.Dispose();
        bar = null;
    }
}

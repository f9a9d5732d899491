using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace SchaMeshing.Cli;

/// <summary>An option of a command. One without a value is a switch.</summary>
internal sealed record Flag(string Name, string? Value, string Help, bool Required = false, bool Repeats = false)
{
    public static Flag Output(string help, bool repeats = false) => new("--output", "FILE", help, Required: true, repeats);
}

/// <summary>A command of <c>scha</c>: what it takes, and the one place where its failures become messages and exit statuses.</summary>
internal abstract class Verb(string name, string summary, string example)
{
    private static readonly Flag[] Common =
    [
        new("--json", null, "Print the result as one JSON value."),
        new("--quiet", null, "Print no progress and no summary; only warnings, errors and --json."),
        new("--verbose", null, "Time each stage, and show the stack trace of a failure."),
    ];

    /// <summary>One in square brackets may be left out.</summary>
    protected virtual (string Name, string Help)[] Arguments => [];

    protected virtual Flag[] Flags => [];

    public Command Build(TextWriter output, TextWriter error, CancellationToken cancellation)
    {
        var command = new Command(name, summary);
        foreach ((string argument, string help) in Arguments)
            command.Arguments.Add(
                new Argument<string>(argument.Trim('[', ']'))
                {
                    Description = help,
                    Arity = argument[0] == '[' ? ArgumentArity.ZeroOrOne : ArgumentArity.ExactlyOne,
                }
            );
        foreach (Flag flag in Flags.Concat(Common))
        {
            System.CommandLine.Option option =
                flag.Value is null ? new Option<bool>(flag.Name) { Arity = ArgumentArity.Zero }
                : flag.Repeats ? new Option<string[]>(flag.Name)
                : new Option<string>(flag.Name);
            (option.Description, option.HelpName, option.Required) = (flag.Help, flag.Value, flag.Required);
            if (flag.Name == "--output")
                option.Aliases.Add("-o");
            command.Options.Add(option);
        }
        var helpOption = new HelpOption();
        helpOption.Action = new HelpWithExample((HelpAction)helpOption.Action!, example);
        command.Options.Add(helpOption);
        command.SetAction(parsed =>
        {
            using var call = new Call(parsed, output, error, cancellation);
            return Guard(call);
        });
        return command;
    }

    /// <summary>Returns the exit status.</summary>
    protected abstract int Run(Call call);

    private int Guard(Call call)
    {
        try
        {
            return Run(call);
        }
        catch (Exception error)
        {
            (string message, int status) = error switch
            {
                OperationCanceledException => ("Interrupted. Earlier results are untouched.", ExitStatus.Interrupted),
                InputException fault => (fault.Text.For(FrontEnd.CommandLine), ExitStatus.BadInput),
                SchaMeshingException failure => (failure.Text.For(FrontEnd.CommandLine), ExitStatus.Failed),
                IOException or UnauthorizedAccessException => (error.Message, ExitStatus.Failed),
                OutOfMemoryException => ("There is not enough memory for this. Ask for a coarser mesh or fewer modes.", ExitStatus.Failed),
                _ => (
                    $"Something unforeseen went wrong: {error.Message} Please report it, with the output of --verbose.",
                    ExitStatus.Failed
                ),
            };
            call.Fail(message, error);
            return status;
        }
    }

    private sealed class HelpWithExample(HelpAction help, string example) : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            int status = help.Invoke(parseResult);
            parseResult.InvocationConfiguration.Output.WriteLine($"Example:{Environment.NewLine}  {example}");
            return status;
        }
    }
}

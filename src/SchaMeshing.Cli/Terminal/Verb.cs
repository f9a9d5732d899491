using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace SchaMeshing.Cli;

/// <summary>A command of <c>scha</c>: what it takes, and the one place where its failures become messages and exit statuses.</summary>
internal abstract class Verb(string name, string summary, string example)
{
    protected virtual Operand[] Operands => [];

    /// <summary>Where two records share an option, it is one flag that sets both.</summary>
    protected virtual Flag[] Flags => [];

    public Command Build(TextWriter output, TextWriter error, CancellationToken cancellation)
    {
        var command = new Command(name, summary);
        foreach (Operand operand in Operands)
            command.Arguments.Add(ArgumentFor(operand));
        Flag[] flags = [.. Flags, Flag.Json, Flag.Quiet, Flag.Verbose];
        foreach (Flag flag in flags.DistinctBy(flag => flag.Key))
            command.Options.Add(OptionFor(flag));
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

    private static Argument<string> ArgumentFor(Operand operand) =>
        new(operand.Name) { Description = operand.Help, Arity = operand.IsOptional ? ArgumentArity.ZeroOrOne : ArgumentArity.ExactlyOne };

    private static System.CommandLine.Option OptionFor(Flag flag)
    {
        System.CommandLine.Option option = flag switch
        {
            { Value: null } => new Option<bool>(flag.Name) { Arity = ArgumentArity.Zero },
            { Repeats: true } => new Option<string[]>(flag.Name),
            _ => new Option<string>(flag.Name),
        };
        option.Description = flag.Help;
        option.HelpName = flag.Value;
        option.Required = flag.IsRequired;
        if (flag.Key == "output")
            option.Aliases.Add("-o");
        return option;
    }

    private static (string Message, int Status) Explain(Exception error) =>
        error switch
        {
            OperationCanceledException => (Interruption.Message, ExitStatus.Interrupted),
            InputException fault => (fault.Text.For(FrontEnd.CommandLine), ExitStatus.BadInput),
            SchaMeshingException failure => (failure.Text.For(FrontEnd.CommandLine), ExitStatus.Failed),
            IOException or UnauthorizedAccessException => (error.Message, ExitStatus.Failed),
            OutOfMemoryException => ("There is not enough memory for this. Ask for a coarser mesh or fewer modes.", ExitStatus.Failed),
            _ => ($"Something unforeseen went wrong: {error.Message} Please report it, with the output of --verbose.", ExitStatus.Failed),
        };

    private int Guard(Call call)
    {
        try
        {
            return Run(call);
        }
        catch (Exception error)
        {
            (string message, int status) = Explain(error);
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

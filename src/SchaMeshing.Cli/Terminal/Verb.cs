using System.CommandLine;
using System.CommandLine.Help;

namespace SchaMeshing.Cli;

/// <summary>A command of <c>scha</c>: what it takes, and the one place where its failures become messages and exit statuses.</summary>
internal abstract class Verb(string name, string summary, string example)
{
    protected virtual Operand[] Operands => [];

    /// <summary>Where two records share an option, it is one flag that sets both.</summary>
    protected virtual Flag[] Flags => [];

    public string Name => name;

    /// <summary>With its name and summary alone, which is all that a command line needs that does not name it.</summary>
    public Command Listed() => new(name, summary);

    public Command Build(TextWriter output, TextWriter error, CancellationToken cancellation)
    {
        Command command = Listed();
        foreach (Operand operand in Operands)
            command.Arguments.Add(ArgumentFor(operand));
        Flag[] flags = [.. Flags.Concat([Flag.Json, Flag.Quiet, Flag.Verbose]).DistinctBy(flag => flag.Key)];
        foreach (Flag flag in flags)
            command.Options.Add(OptionFor(flag));
        command.Options.Add(new HelpOption { Action = HelpFor(flags) });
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
        if (flag.Alias is not null)
            option.Aliases.Add(flag.Alias);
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

    private HelpPage HelpFor(Flag[] flags)
    {
        HelpSection SectionOf(IGrouping<Topic, Flag> topic)
        {
            IEnumerable<(string, string)> rows = topic.Select(flag => flag.HelpRow);
            return new HelpSection(topic.Key.Heading(), topic.Key == Topic.Messages ? [.. rows, HelpPage.OwnRow] : [.. rows]);
        }

        var arguments = new HelpSection("Arguments", [.. Operands.Select(operand => (operand.Term, operand.Help))]);
        IEnumerable<HelpSection> topics = flags.GroupBy(flag => flag.Topic).OrderBy(topic => topic.Key).Select(SectionOf);
        string usage = string.Join(' ', ["scha", name, .. Operands.Select(operand => operand.Term), "[options]"]);
        return new HelpPage(summary, usage, [arguments, .. topics], example);
    }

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
}

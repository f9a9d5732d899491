using System.CommandLine;
using System.CommandLine.Help;
using SchaMeshing.Gmsh;

namespace SchaMeshing.Cli;

internal static class Program
{
    /// <summary>Runs one command line, and returns its exit status.</summary>
    public static int Run(string[] args, TextWriter output, TextWriter error, CancellationToken cancellation)
    {
        Verb[] verbs =
        [
            new FacesVerb(),
            new MeshVerb(),
            new RunVerb(),
            new ResultsVerb(),
            new InitVerb(),
            new HalfSpaceVerb(),
            new AnalyzeVerb(),
            new GenerateVerb(),
            new ConvertVerb(),
            new ReconstructVerb(),
            new CompareVerb(),
            new InfoVerb(),
            new DoctorVerb(),
        ];
        var root = new RootCommand(
            "Puts measured or synthetic roughness on CAD and STL parts, and meshes them for finite-element solvers."
        );
        foreach (Verb verb in verbs)
            root.Subcommands.Add(args.Contains(verb.Name) ? verb.Build(output, error, cancellation) : verb.Listed());
        root.Options.OfType<HelpOption>().Single().Action = HelpFor(root);
        ParseResult parsed = root.Parse(
            args.Length == 0 ? ["--help"] : args,
            new ParserConfiguration { ResponseFileTokenReplacer = null, EnablePosixBundling = false }
        );
        if (parsed.Errors.Count == 0 || parsed.Action is HelpPage)
            return parsed.Invoke(
                new InvocationConfiguration
                {
                    Output = output,
                    Error = error,
                    EnableDefaultExceptionHandler = false,
                }
            );

        Command command = parsed.CommandResult.Command;
        string help = command == root ? "scha --help" : $"scha {command.Name} --help";
        error.WriteLine($"error: {CauseOfRefusal(parsed, args)} \"{help}\" shows the usage.");
        return ExitStatus.BadInput;
    }

    private static HelpPage HelpFor(RootCommand root)
    {
        var commands = new HelpSection("Commands", [.. root.Subcommands.Select(command => (command.Name, command.Description!))]);
        var options = new HelpSection("Options", [HelpPage.OwnRow, ("--version", "Show the version.")]);
        return new HelpPage(root.Description!, "scha <command> [options]", [commands, options], "scha mesh --help");
    }

    /// <summary>A misspelt command or flag gets a suggestion; for the rest, the parser's own words serve.</summary>
    private static string CauseOfRefusal(ParseResult parsed, string[] args)
    {
        Command command = parsed.CommandResult.Command;
        if (command is RootCommand)
            return $"{Phrase.Quote(args[0])} is no command.{Spelling.Suggest(args[0], command.Subcommands.Select(verb => verb.Name))}";
        string[] flags = [.. command.Options.Select(option => option.Name)];
        string? unknown = args.FirstOrDefault(arg => arg.StartsWith("--", StringComparison.Ordinal) && !flags.Contains(arg.Split('=')[0]));
        return unknown is null ? parsed.Errors[0].Message : $"{unknown} is no option of {command.Name}.{Spelling.Suggest(unknown, flags)}";
    }

    private static int Main(string[] args)
    {
        using var interruption = new Interruption();
        string? command = args is [string first, _, ..] && !args.Contains("--help") ? first : null;
        using SpareWorker? spare = command is "mesh" or "run" ? new SpareWorker() : null;
        using StartupProfile? profile = command is "mesh" or "run" or "analyze" ? new StartupProfile(command) : null;
        int status = Run(args, Console.Out, Console.Error, interruption.Token);
        if (status == 0)
            profile?.Keep();
        return status;
    }
}

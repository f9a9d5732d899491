using System.Text;
using System.Text.Json;
using Cake.Core;
using Cake.Core.IO;
using Cake.Core.Tooling;

namespace Cake.SchaMeshing;

/// <summary>Starts <c>scha</c> with a verb's settings, and reads its JSON. Its messages go straight to the console.</summary>
internal sealed class SchaTool(ICakeContext context)
    : Tool<SchaSettings>(context.FileSystem, context.Environment, context.ProcessRunner, context.Tools)
{
    /// <summary>The exit status of valid work that failed, as when some members of a family did.</summary>
    private const int FailedStatus = 1;

    internal static readonly JsonSerializerOptions Json = new() { PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower };

    public T Run<T>(string verb, FilePath? input, SchaSettings settings)
    {
        ArgumentNullException.ThrowIfNull(settings);

        // Put the command together.
        DirectoryPath folder = GetWorkingDirectory(settings);
        ProcessArgumentBuilder arguments = new ProcessArgumentBuilder().Append(verb).Append("--json");
        if (input is not null)
            arguments.Append(Quoted(input.MakeAbsolute(folder).FullPath));
        foreach (string argument in SchaArguments.Of(settings, folder))
            arguments.Append(Quoted(argument));

        // Run it. A family with failed members is still printed; a job that failed as a whole is not.
        string output = "";
        void ReadOutput(IProcess process) => output = string.Join('\n', process.GetStandardOutput());
        if (settings is SchaRunSettings { AllowFailures: true } or SchaResultsSettings { AllowFailures: true })
            settings.HandleExitCode ??= status => status == FailedStatus && output != "";
        Run(settings, arguments, new ProcessSettings { RedirectStandardOutput = true }, ReadOutput);
        return JsonSerializer.Deserialize<T>(output, Json) ?? throw new CakeException($"scha {verb} gave no result.");
    }

    protected override string GetToolName() => "scha";

    protected override IEnumerable<string> GetToolExecutableNames() => ["scha", "scha.exe"];

    /// <summary>Cake's own quoting leaves inner quotes bare, which a selector such as <c>name="seal face"</c> has.</summary>
    private static string Quoted(string argument)
    {
        // Backslashes escape only before a quote, the closing one included, so only there are they doubled.
        var quoted = new StringBuilder("\"");
        int backslashes = 0;
        foreach (char character in argument)
        {
            if (character == '"')
                quoted.Append('\\', backslashes + 1);
            quoted.Append(character);
            backslashes = character == '\\' ? backslashes + 1 : 0;
        }
        return quoted.Append('\\', backslashes).Append('"').ToString();
    }
}

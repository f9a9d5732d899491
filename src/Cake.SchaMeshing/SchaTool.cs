using System.Globalization;
using System.Text.Json;
using Cake.Core;
using Cake.Core.IO;
using Cake.Core.Tooling;

namespace Cake.SchaMeshing;

/// <summary>Starts <c>scha</c> with a verb's settings, and reads its JSON. Its messages go straight to the console.</summary>
internal sealed class SchaTool(ICakeContext context)
    : Tool<SchaSettings>(context.FileSystem, context.Environment, context.ProcessRunner, context.Tools)
{
    private static readonly JsonSerializerOptions Json = new() { PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower };

    public T Run<T>(string verb, FilePath? input, SchaSettings settings)
    {
        ArgumentNullException.ThrowIfNull(settings);
        DirectoryPath folder = GetWorkingDirectory(settings);
        string Text(object value) =>
            value switch
            {
                FilePath path => path.MakeAbsolute(folder).FullPath,
                ValueTuple<double, double> pair => $"{Text(pair.Item1)},{Text(pair.Item2)}",
                ValueTuple<int, int> pair => $"{Text(pair.Item1)},{Text(pair.Item2)}",
                ValueTuple<double, double, double> point => $"{Text(point.Item1)},{Text(point.Item2)},{Text(point.Item3)}",
                TimeSpan time => Text(time.TotalSeconds),
                _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
            };

        ProcessArgumentBuilder arguments = new ProcessArgumentBuilder().Append(verb).Append("--json");
        if (input is not null)
            arguments.Append(Quoted(Text(input)));
        foreach ((string name, object? value) in settings.Options().Where(option => option.Value is not (null or false)))
            arguments.Append(Quoted(value is true ? $"--{name}" : $"--{name}={Text(value!)}"));
        string output = "";
        if (settings is SchaRunSettings { AllowFailures: true })
            settings.HandleExitCode ??= status => status == 1 && output != "";
        Run(settings, arguments, new ProcessSettings { RedirectStandardOutput = true }, process =>
            output = string.Join('\n', process.GetStandardOutput())
        );
        return JsonSerializer.Deserialize<T>(output, Json) ?? throw new CakeException($"scha {verb} gave no result.");
    }

    protected override string GetToolName() => "scha";

    protected override IEnumerable<string> GetToolExecutableNames() => ["scha", "scha.exe"];

    /// <summary>Cake's own quoting leaves inner quotes bare, which a selector such as <c>name="seal face"</c> has.</summary>
    private static string Quoted(string argument) =>
        $"\"{System.Text.RegularExpressions.Regex.Replace(argument, """(\\*)("|$)""", m => m.Groups[1].Value + m.Groups[1].Value + (m.Groups[2].Value == "" ? "" : "\\\""))}\"";
}

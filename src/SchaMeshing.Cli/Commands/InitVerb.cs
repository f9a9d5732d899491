using System.Text.Json.Nodes;

namespace SchaMeshing.Cli;

internal sealed class InitVerb() : Verb("init", "Write a commented job file to start from.", "scha init job.toml && scha run job.toml")
{
    private static readonly Operand JobFile = new("JOB", "The file to write. Default: job.toml.") { IsOptional = true };

    protected override Operand[] Operands => [JobFile];

    protected override int Run(Call call)
    {
        string path = call.Text(JobFile) is { Length: > 0 } given ? given : "job.toml";
        if (File.Exists(path))
            throw new InputException(DiagnosticCode.InvalidOutput, $"{path} exists already. Give another name, or remove it.");
        using Stream starter = typeof(InitVerb).Assembly.GetManifestResourceStream("starter.toml")!;
        OutputFiles.Write(path, starter.CopyTo);
        return call.Finish(() => new JsonObject { ["file"] = path }, [$"wrote {path}; \"scha run {path}\" builds it"]);
    }
}

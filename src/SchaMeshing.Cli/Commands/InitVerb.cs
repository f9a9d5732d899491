using System.Text.Json.Nodes;

namespace SchaMeshing.Cli;

internal sealed class InitVerb() : Verb("init", "Write a commented job file to start from.", "scha init job.toml && scha run job.toml")
{
    protected override (string, string)[] Arguments => [("[JOB]", "The file to write. Default: job.toml.")];

    protected override int Run(Call call)
    {
        string path = call.Argument("JOB") is { Length: > 0 } given ? given : "job.toml";
        if (File.Exists(path))
            throw new InputException($"{path} exists already. Give another name, or remove it.");
        using Stream starter = typeof(InitVerb).Assembly.GetManifestResourceStream("starter.toml")!;
        OutputFiles.Write(path, starter.CopyTo);
        return call.Finish(() => new JsonObject { ["file"] = path }, [$"wrote {path}; \"scha run {path}\" builds it"]);
    }
}

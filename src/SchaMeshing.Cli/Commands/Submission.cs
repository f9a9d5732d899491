using System.Text.Json.Nodes;

namespace SchaMeshing.Cli;

/// <summary>What was submitted to Slurm.</summary>
/// <param name="Tasks">The number of shards.</param>
/// <param name="Arrays">Their job arrays.</param>
/// <param name="Gather">The job that gathers the table.</param>
/// <param name="Logs">The folder for their output.</param>
internal sealed record Submission(int Tasks, IReadOnlyList<SlurmJob> Arrays, SlurmJob Gather, string Logs)
{
    public string Summary =>
        $"submitted {Phrase.Count(Tasks, "task")} as job {string.Join(", ", ArrayIds)}, and job {Gather.Id} to gather the table; logs go to {Logs}";

    private IEnumerable<string> ArrayIds => Arrays.Select(array => array.Id);

    public JsonObject Json() =>
        new()
        {
            ["tasks"] = Tasks,
            ["arrays"] = ArrayIds.Json(),
            ["gather"] = Gather.Id,
            ["logs"] = Logs,
        };
}

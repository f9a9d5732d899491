using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace SchaMeshing;

/// <summary>A table that no claim accounts for, as in a folder of version 1. Its rows tell whose it is.</summary>
internal sealed class FirstTable
{
    private readonly string[] heading;
    private readonly string[][] rows;

    public FirstTable(string path)
    {
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture) { BadDataFound = null };
        using var csv = new CsvParser(new StringReader(InputFile.Text(path)), configuration);
        var lines = new List<string[]>();
        while (csv.Read())
            lines.Add(csv.Record!);
        heading = lines.FirstOrDefault([]);
        rows = [.. lines.Skip(1).Where(row => row.Length == heading.Length)];
    }

    /// <summary>Without a hash, this is all that tells that it was not edited.</summary>
    public bool HasOurColumns => heading is ["member", .., "seconds", "message"];

    public bool IsOf(string job, StateFolder state)
    {
        int status = Array.IndexOf(heading, "status");
        int seconds = Array.IndexOf(heading, "seconds");
        if (heading is not ["member", ..] || status < 0 || seconds < 0)
            return false;

        // Members of two jobs may have the same names, but hardly the same times.
        HashSet<(string Member, string Seconds)> listed = [.. rows.Select(row => (row[0], row[seconds]))];
        Dictionary<string, int> matches = state
            .ReadAllFirst()
            .Where(record => listed.Contains((record.Result.Name, record.Result.Seconds.ToString(CultureInfo.InvariantCulture))))
            .CountBy(record => record.Job)
            .ToDictionary();
        if (matches.Count > 0)
            return matches.GetValueOrDefault(job) == matches.Values.Max();

        // With no records left, the files must do.
        string[] done = [.. rows.Where(row => row[status] == "done").Select(row => row[0])];
        bool HoldsFilesOfJob(string member) => state.FilesOf(member).Any(file => Path.GetFileNameWithoutExtension(file.Name) == job);
        return done.All(member => !state.HasFolder(member)) || done.Any(HoldsFilesOfJob);
    }
}

using System.Text.Json;

namespace SchaMeshing;

/// <summary>The folder <c>.scha</c> of an output folder, as one job sees it: its records, and the locks that runs take.</summary>
internal sealed class StateFolder(string outputFolder, string job, IReadOnlyList<string> formats)
{
    private const string RecordExtension = ".json";
    private const int LockPollMilliseconds = 20;

    /// <summary>The error codes for a file that is in use, on Linux, Windows and macOS.</summary>
    private static readonly int[] InUse = [11, 32, 35];

    public string Folder { get; } = Path.Combine(outputFolder, FamilyFolder.StateName);

    /// <summary>The job's name has its dots escaped, so that the first dot of a record's name ends it.</summary>
    private string Prefix => job.Replace("%", "%25", StringComparison.Ordinal).Replace(".", "%2E", StringComparison.Ordinal) + ".";

    /// <summary>Null if there is no such file or it cannot be read, which proves nothing.</summary>
    public static T? ReadJson<T>(string path)
        where T : class
    {
        try
        {
            return File.Exists(path) ? JsonSerializer.Deserialize<T>(File.ReadAllBytes(path), FamilyFolder.Json) : null;
        }
        catch (Exception error) when (error is JsonException or IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    public static void WriteJson<T>(string path, T value) =>
        OutputFiles.Write(path, stream => JsonSerializer.Serialize(stream, value, FamilyFolder.Json));

    public string[] FilesWith(string extension) =>
        Directory.Exists(Folder) ? [.. Directory.GetFiles(Folder, "*" + extension).Order(StringComparer.Ordinal)] : [];

    public bool HasFolder(string member) => Directory.Exists(Path.Combine(outputFolder, member));

    /// <summary>The files in a member's folder whose names begin with the job's.</summary>
    public FileInfo[] FilesOf(string member)
    {
        var folder = new DirectoryInfo(Path.Combine(outputFolder, member));
        return folder.Exists ? [.. folder.EnumerateFiles().Where(IsNamedAfterJob).OrderBy(file => file.Name, StringComparer.Ordinal)] : [];
    }

    /// <summary>The record of a member, in the present version of the format. Null if there is none that can be read.</summary>
    public MemberRecord? Read(string member)
    {
        string path = PathOf(member);
        if (ReadJson<MemberRecord>(path) is { Format: MemberRecord.FormatName, Version: MemberRecord.PresentVersion } record)
            return record.Member == member && NamesOnlyOwnFiles(record) ? record with { Time = File.GetLastWriteTimeUtc(path) } : null;
        return ReadFirst(member)?.Migrated(FilesOf(member), name => formats.Any(format => name == $"{job}.{format}"));
    }

    /// <summary>Those of all members that the job has or had.</summary>
    public MemberRecord[] ReadAll()
    {
        string[] prefixes = [Prefix, job + "."];
        IEnumerable<string> members =
            from name in FilesWith(RecordExtension).Select(path => Path.GetFileNameWithoutExtension(path))
            from prefix in prefixes
            where name.StartsWith(prefix, StringComparison.Ordinal)
            select name[prefix.Length..];
        return [.. members.Distinct().Where(member => member is not ("." or "..")).Select(Read).OfType<MemberRecord>()];
    }

    /// <summary>The records of version 1 of every job in the folder, with the names of their jobs.</summary>
    public IEnumerable<(string Job, MemberResult Result)> ReadAllFirst()
    {
        foreach (string path in FilesWith(RecordExtension))
        {
            string name = Path.GetFileNameWithoutExtension(path);
            if (ReadJson<FirstRecord>(path) is { Version: 1 } first && name.EndsWith("." + first.Result.Name, StringComparison.Ordinal))
                yield return (name[..^(first.Result.Name.Length + 1)], first.Result);
        }
    }

    public void Write(MemberRecord record)
    {
        WriteJson(PathOf(record.Member), record);
        RemoveFirst(record.Member);
    }

    public void Remove(string member)
    {
        RemoveFirst(member);
        File.Delete(PathOf(member));
    }

    /// <summary>Jobs whose members have one folder take one lock for it. Jobs without a sweep each have their own.</summary>
    public FileStream LockMember(string member, CancellationToken cancellation) =>
        Lock(member == "" ? Prefix + "lone" : member + ".member", cancellation);

    /// <summary>Waits for a lock. The system lets go of it when its process ends, however that happens.</summary>
    public FileStream Lock(string name, CancellationToken cancellation)
    {
        while (true)
        {
            try
            {
                Directory.CreateDirectory(Folder);
                return new FileStream(Path.Combine(Folder, name + ".lock"), FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
            }
            catch (IOException error) when (InUse.Contains(error.HResult & 0xFFFF))
            {
                cancellation.WaitHandle.WaitOne(LockPollMilliseconds);
                cancellation.ThrowIfCancellationRequested();
            }
            catch (Exception error) when (WriteFault.Is(error))
            {
                throw OutputFiles.Failure($"The folder {outputFolder}", Folder, error);
            }
        }
    }

    private bool IsNamedAfterJob(FileInfo file) => file.Name.StartsWith(job, StringComparison.Ordinal);

    /// <summary>Files are removed on a record's word, so one that was tampered with is not believed.</summary>
    private bool NamesOnlyOwnFiles(MemberRecord record) =>
        record.Files.Concat(record.EarlierFiles).All(stamp => stamp?.Name.StartsWith(job + ".", StringComparison.Ordinal) == true)
        && record.EarlierResults.All(stamp => stamp is not null)
        && record.Solution?.Files.Any(stamp => stamp is null) != true;

    private string PathOf(string member) => Path.Combine(Folder, Prefix + member + RecordExtension);

    private string FirstPathOf(string member) => Path.Combine(Folder, $"{job}.{member}{RecordExtension}");

    private FirstRecord? ReadFirst(string member) =>
        ReadJson<FirstRecord>(FirstPathOf(member)) is { Format: MemberRecord.FormatName, Version: 1 } first && first.Result.Name == member
            ? first
            : null;

    private void RemoveFirst(string member)
    {
        if (FirstPathOf(member) != PathOf(member) && ReadFirst(member) is not null)
            File.Delete(FirstPathOf(member));
    }
}

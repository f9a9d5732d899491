using System.Text.Json;
using System.Text.Json.Serialization;

namespace SchaMeshing;

/// <summary>
/// A job's output folder. Beside each member's files, a record in <c>.scha</c> says what they were made from. It is removed
/// before they are touched and written after they are whole, so only finished members have one that says so.
/// </summary>
internal sealed class FamilyFolder(Job job)
{
    public const string StateName = ".scha";
    private const string Format = "scha-member";
    private const int Version = 1;
    private const int LockPollMilliseconds = 200;

    public static readonly JsonSerializerOptions Json = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        IgnoreReadOnlyProperties = true,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower) },
    };

    /// <summary>The error codes for a file that is in use, on Linux, Windows and macOS.</summary>
    private static readonly int[] InUse = [11, 32, 35];

    private readonly ResumeKey resumeKey = new();

    public string Table => Path.Combine(job.Output.Directory, "family.csv");

    private string State => Path.Combine(job.Output.Directory, StateName);

    public string[] Files(Member member)
    {
        IEnumerable<string> formats = member.Output?.Formats.Distinct() ?? [];
        return [.. formats.Select(format => Path.Combine(FolderOf(member), $"{job.Name}.{format}"))];
    }

    /// <summary>The member as its record has it, or pending if that is missing or stale, or a file is gone or cut short.</summary>
    public MemberResult Find(Member member)
    {
        MemberResult pending = member.Result(MemberStatus.Pending);
        if (ReadRecord(member) is not { } record || record.Fingerprint != resumeKey.Of(member))
            return pending;
        bool isDone = record.Result.Status == MemberStatus.Done;
        if (isDone && !record.Lengths.SequenceEqual(Lengths(member)))
            return pending;
        return record.Result with { Parameters = pending.Parameters, Built = false, Files = isDone ? Files(member) : [] };
    }

    /// <summary>Builds a member under a lock, unless another run has finished it meanwhile, and records the result.</summary>
    public MemberResult Building(Member member, bool force, Func<MemberResult> build, CancellationToken cancellation)
    {
        Directory.CreateDirectory(State);
        using FileStream held = Lock(RecordOf(member) + ".lock", cancellation);
        if (!force && Find(member) is { Status: MemberStatus.Done } finished)
            return finished;

        File.Delete(RecordOf(member));
        OutputFiles.RemoveDrafts(FolderOf(member));
        MemberResult result = build();

        long[] lengths = result.Status == MemberStatus.Done ? Lengths(member) : [];
        var record = new Record(Format, Version, resumeKey.Of(member), lengths, result with { Files = [] });
        OutputFiles.Write(RecordOf(member), stream => JsonSerializer.Serialize(stream, record, Json));
        return result;
    }

    /// <summary>The system lets go of the lock when its process ends, however that happens.</summary>
    private static FileStream Lock(string path, CancellationToken cancellation)
    {
        while (true)
        {
            try
            {
                return new FileStream(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
            }
            catch (IOException error) when (InUse.Contains(error.HResult & 0xFFFF))
            {
                cancellation.WaitHandle.WaitOne(LockPollMilliseconds);
                cancellation.ThrowIfCancellationRequested();
            }
        }
    }

    /// <summary>Null if there is none that can be read, which proves nothing.</summary>
    private Record? ReadRecord(Member member)
    {
        if (!File.Exists(RecordOf(member)))
            return null;
        try
        {
            Record? record = JsonSerializer.Deserialize<Record>(File.ReadAllBytes(RecordOf(member)), Json);
            return record is { Format: Format, Version: Version } ? record : null;
        }
        catch (Exception error) when (error is JsonException or IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    private string FolderOf(Member member) => Path.Combine(job.Output.Directory, member.Name);

    private string RecordOf(Member member) => Path.Combine(State, $"{job.Name}.{member.Name}.json");

    private long[] Lengths(Member member) =>
        [.. Files(member).Select(path => new FileInfo(path)).Select(file => file.Exists ? file.Length : -1)];

    private sealed record Record(string Format, int Version, string Fingerprint, long[] Lengths, MemberResult Result);
}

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

    public static readonly JsonSerializerOptions Json = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        IgnoreReadOnlyProperties = true,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower) },
    };

    public string Table => Path.Combine(job.Output.Directory, "family.csv");

    private string State => Path.Combine(job.Output.Directory, StateName);

    public string[] Files(Member member) =>
        [
            .. (member.Output?.Formats ?? [])
                .Distinct()
                .Select(format => Path.Combine(job.Output.Directory, member.Name, $"{job.Name}.{format}")),
        ];

    /// <summary>The member as its record has it, or pending if that is missing or stale, or a file is gone or cut short.</summary>
    public MemberResult Find(Member member)
    {
        try
        {
            if (
                File.Exists(RecordOf(member))
                && JsonSerializer.Deserialize<Record>(File.ReadAllBytes(RecordOf(member)), Json)
                    is { Format: Format, Version: Version } record
                && record.Fingerprint == member.Fingerprint
                && (record.Result.Status != MemberStatus.Done || record.Lengths.SequenceEqual(Lengths(member)))
            )
            {
                return record.Result with
                {
                    Parameters = member.Result(default).Parameters,
                    Built = false,
                    Files = record.Result.Status == MemberStatus.Done ? Files(member) : [],
                };
            }
        }
        catch (Exception error) when (error is JsonException or IOException or UnauthorizedAccessException)
        {
            // A record that cannot be read proves nothing.
        }
        return member.Result(MemberStatus.Pending);
    }

    /// <summary>Builds a member under a lock, unless another run has finished it meanwhile, and records the result.</summary>
    public MemberResult Building(Member member, bool force, Func<MemberResult> build, CancellationToken cancellation)
    {
        Directory.CreateDirectory(State);
        using FileStream held = Lock(RecordOf(member) + ".lock", cancellation);
        if (!force && Find(member) is { Status: MemberStatus.Done } finished)
            return finished;
        File.Delete(RecordOf(member));
        OutputFiles.RemoveDrafts(Path.Combine(job.Output.Directory, member.Name));
        MemberResult result = build();
        var record = new Record(
            Format,
            Version,
            member.Fingerprint,
            result.Status == MemberStatus.Done ? Lengths(member) : [],
            result with
            {
                Files = [],
            }
        );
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
            catch (IOException error) when ((error.HResult & 0xFFFF) is 11 or 32 or 35)
            {
                // Those are "in use" on Linux, Windows and macOS.
                cancellation.WaitHandle.WaitOne(200);
                cancellation.ThrowIfCancellationRequested();
            }
        }
    }

    private string RecordOf(Member member) => Path.Combine(State, $"{job.Name}.{member.Name}.json");

    private long[] Lengths(Member member) =>
        [.. Files(member).Select(path => new FileInfo(path) is { Exists: true } file ? file.Length : -1)];

    private sealed record Record(string Format, int Version, string Fingerprint, long[] Lengths, MemberResult Result);
}

using System.Security.Cryptography;

namespace SchaMeshing;

/// <summary>
/// A job's table in its output folder. The first job there has <c>family.csv</c>, and each later one <c>JOB.family.csv</c>.
/// All runs in the folder write their tables and claims under one lock.
/// </summary>
internal sealed class TableFile(Job job, StateFolder state, bool force)
{
    public const string UsualName = "family.csv";
    private const string LockName = "tables";

    private readonly List<Diagnostic> diagnostics = [];

    /// <summary>Where it is, or will be.</summary>
    public string Location => PathOf(NameFor(Claim()));

    /// <summary>What was set aside in this run, and why the table has another name than the usual.</summary>
    public IEnumerable<Diagnostic> Diagnostics => diagnostics;

    /// <exception cref="InputException">Another job of the same name writes to the folder.</exception>
    public JobClaim Claim() => JobClaim.Of(job, state, force);

    /// <summary>Records that the files of this name in the folder are this job's.</summary>
    public void StoreClaim(CancellationToken cancellation)
    {
        using FileStream held = state.Lock(LockName, cancellation);
        Store(Claim());
    }

    /// <summary>The rows are read under the lock, so that no run puts older ones in the place of newer.</summary>
    public MemberResult[] Write(Func<MemberResult[]> readRows)
    {
        using FileStream held = state.Lock(LockName, CancellationToken.None);
        JobClaim claim = Claim();
        string name = NameFor(claim);
        string path = PathOf(name);
        if (name != UsualName && claim.Table is null)
            diagnostics.Add(Diagnostic.Warning(DiagnosticCode.Assumed, $"{PathOf(UsualName)} is not this job's, so its table is {path}."));

        MemberResult[] rows = readRows();
        using var table = new MemoryStream();
        FamilyTable.Write(table, rows);
        string hash = HashOf(table.ToArray());
        string? present = File.Exists(path) ? HashOf(InputFile.Bytes(path)) : null;
        if (present is not null && present != hash && !IsAsWritten(claim, path))
        {
            diagnostics.Add(FolderWarnings.EditedTable(path, FileReplacement.SetAside(path)));
            present = null;
        }

        Store(claim with { Table = name, TableHashes = present is null || present == hash ? [hash] : [hash, present] });
        if (present != hash)
            Replace(path, table);
        return rows;
    }

    /// <summary>The table of a job that has no sweep any more, if it is still there.</summary>
    public StaleFile[] FindFormer()
    {
        JobClaim claim = Claim();
        string path = PathOf(NameFor(claim));
        return File.Exists(path) ? [new StaleFile(path, MayHoldEdits: !IsAsWritten(claim, path))] : [];
    }

    /// <summary>Returns the paths that were removed.</summary>
    public string[] PruneFormer(CancellationToken cancellation)
    {
        using FileStream held = state.Lock(LockName, cancellation);
        string[] removed = StaleFiles.Remove(FindFormer(), force);
        if (FindFormer().Length == 0)
            Store(Claim() with { Table = null, TableHashes = [] });
        return removed;
    }

    private static string HashOf(byte[] bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));

    private static bool IsAsWritten(JobClaim claim, string path) =>
        claim.Table is null ? new FirstTable(path).HasOurColumns : claim.TableHashes.Contains(HashOf(InputFile.Bytes(path)));

    private string PathOf(string name) => Path.Combine(job.Output.Directory, name);

    private void Store(JobClaim claim) => StateFolder.WriteJson(JobClaim.PathIn(state, job), claim);

    /// <summary>The draft is made among the records, so that a killed run leaves none beside the table.</summary>
    private void Replace(string path, MemoryStream table)
    {
        string draft = Path.Combine(state.Folder, job.Name + ".draft");
        OutputFiles.Write(draft, table.WriteTo);
        try
        {
            File.Move(draft, path, overwrite: true);
        }
        catch (Exception error) when (WriteFault.Is(error))
        {
            throw OutputFiles.Failure(path, job.Output.Directory, error);
        }
    }

    private string NameFor(JobClaim claim)
    {
        if (claim.Table is not null)
            return claim.Table;
        bool isClaimed = state.FilesWith(JobClaim.Extension).Any(path => JobClaim.Read(path)?.Table == UsualName);
        bool isFree = !isClaimed && (!File.Exists(PathOf(UsualName)) || new FirstTable(PathOf(UsualName)).IsOf(job.Name, state));
        return isFree ? UsualName : $"{job.Name}.{UsualName}";
    }
}

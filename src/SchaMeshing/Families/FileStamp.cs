using System.Collections.Concurrent;
using System.Security.Cryptography;

namespace SchaMeshing;

/// <summary>What a file held when it was written.</summary>
/// <param name="Name">Its name, without a folder.</param>
/// <param name="Length">Its bytes.</param>
/// <param name="Sha256">Null in a record of version 1, which has only lengths.</param>
internal sealed record FileStamp(string Name, long Length, string? Sha256);

/// <summary>Takes stamps of files and compares with them. A file is read once, until it is written again. For one run, on any thread.</summary>
internal sealed class FileHashes
{
    private const int BlockBytes = 1 << 16;

    private readonly ConcurrentDictionary<(string Path, long Length, DateTime Time), string> known = new();

    public FileStamp StampOf(FileInfo file, CancellationToken cancellation) => new(file.Name, file.Length, HashOf(file, cancellation));

    /// <summary>The stamp that a draft will have at its path, once it is moved there.</summary>
    public FileStamp StampOfDraft(string draft, string path, CancellationToken cancellation)
    {
        var file = new FileInfo(draft);
        string hash = Read(file, cancellation);
        known[(Path.GetFullPath(path), file.Length, file.LastWriteTimeUtc)] = hash;
        return new FileStamp(Path.GetFileName(path), file.Length, hash);
    }

    public bool Matches(FileInfo file, FileStamp stamp, CancellationToken cancellation) =>
        file.Name == stamp.Name && file.Length == stamp.Length && (stamp.Sha256 is null || stamp.Sha256 == HashOf(file, cancellation));

    private static string Read(FileInfo file, CancellationToken cancellation)
    {
        try
        {
            using var stream = new FileStream(file.FullName, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 0);
            using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
            var block = new byte[BlockBytes];
            for (int count = stream.Read(block); count > 0; count = stream.Read(block))
            {
                cancellation.ThrowIfCancellationRequested();
                hash.AppendData(block, 0, count);
            }
            return Convert.ToHexStringLower(hash.GetHashAndReset());
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // What cannot be read is not known to be ours, so it matches nothing.
            return $"unreadable {Guid.NewGuid()}";
        }
    }

    private string HashOf(FileInfo file, CancellationToken cancellation) =>
        known.GetOrAdd((file.FullName, file.Length, file.LastWriteTimeUtc), _ => Read(file, cancellation));
}

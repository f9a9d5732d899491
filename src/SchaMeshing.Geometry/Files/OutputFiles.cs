namespace SchaMeshing.Geometry;

/// <summary>Writes results through temporary files, so that a failure leaves earlier results whole.</summary>
internal static class OutputFiles
{
    public static void Write(string path, Action<Stream> content) => Write([(path, content)]);

    /// <summary>No file is replaced until all of them have been written.</summary>
    public static void Write(IReadOnlyList<(string Path, Action<Stream> Content)> files, CancellationToken cancellation = default)
    {
        var drafts = new List<string>();
        using var leftover = new Leftover(() => drafts.ForEach(File.Delete));
        string current = "";
        try
        {
            // Write each to a draft in its own folder.
            foreach ((string path, Action<Stream> content) in files)
            {
                cancellation.ThrowIfCancellationRequested();
                current = path;
                RequireFileName(path);
                string folder = Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!).FullName;
                drafts.Add(Path.Combine(folder, $".scha-{Guid.NewGuid():N}.tmp"));
                using var stream = new FileStream(drafts[^1], FileMode.CreateNew, FileAccess.Write, FileShare.None, 1 << 16);
                content(stream);
            }

            // Give the drafts their names.
            cancellation.ThrowIfCancellationRequested();
            using Lock.Scope allOrNone = Leftover.Gate.EnterScope();
            for (int i = 0; i < files.Count; i++)
            {
                current = files[i].Path;
                File.Move(drafts[i], current, overwrite: true);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            string cause = drafts.Count > 0 ? error.Message.Replace(drafts[^1], current, StringComparison.Ordinal) : error.Message;
            throw new SchaMeshingException(DiagnosticCode.WriteFailed, $"{current} could not be written: {cause}", error);
        }
        catch (ArgumentOutOfRangeException error) when (error.ParamName == "value")
        {
            // This is how the runtime reports a file that has reached its size limit.
            throw new SchaMeshingException(
                DiagnosticCode.WriteFailed,
                $"{current} could not be written: it is larger than the file system or a quota allows.",
                error
            );
        }
        finally
        {
            foreach (string draft in drafts.Where(File.Exists))
                File.Delete(draft);
        }
    }

    /// <summary>Removes the temporary files that a killed process left in a folder which nobody else is writing to.</summary>
    public static void RemoveDrafts(string folder)
    {
        if (!Directory.Exists(folder))
            return;
        foreach (string draft in Directory.GetFiles(folder, ".scha-*.tmp"))
            File.Delete(draft);
    }

    /// <summary>Refuses, before any work is done, outputs that could not be written or that would replace an input.</summary>
    public static void Check(IEnumerable<string> outputs, IEnumerable<string?> inputs)
    {
        HashSet<string> taken = [.. inputs.OfType<string>().Where(File.Exists).Select(Resolved)];
        foreach (string output in outputs)
        {
            RequireFileName(output);
            if (taken.Contains(Resolved(output)))
                throw new InputException(
                    DiagnosticCode.InvalidOutput,
                    $"{output} is also an input, and would be lost. Give the output another name."
                );
        }
    }

    private static void RequireFileName(string path)
    {
        if (string.IsNullOrWhiteSpace(Path.GetFileName(path)) || path.Contains('\0', StringComparison.Ordinal) || Directory.Exists(path))
            throw new InputException(DiagnosticCode.InvalidOutput, $"The output {Phrase.Quote(path)} must name a file.");
    }

    /// <summary>The path with every symbolic link followed, in one case where the file system ignores case.</summary>
    private static string Resolved(string path)
    {
        string full = Path.GetFullPath(path);
        if (Path.GetDirectoryName(full) is not { } folder)
            return full;
        var entry = new FileInfo(Path.Combine(Resolved(folder), Path.GetFileName(full)));
        bool isLink = entry.LinkTarget is not null && Path.Exists(full);
        string resolved = isLink ? Resolved(entry.ResolveLinkTarget(returnFinalTarget: true)!.FullName) : entry.FullName;
        return OperatingSystem.IsLinux() ? resolved : resolved.ToUpperInvariant();
    }
}

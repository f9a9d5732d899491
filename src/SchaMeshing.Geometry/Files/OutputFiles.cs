namespace SchaMeshing.Geometry;

/// <summary>Looks at whole drafts before they replace any file, and returns the paths whose files are to stay as they are.</summary>
/// <param name="drafts">The draft for each path.</param>
internal delegate string[] DraftReview(IReadOnlyDictionary<string, string> drafts);

/// <summary>Writes results through temporary files, so that a failure leaves earlier results whole.</summary>
internal static class OutputFiles
{
    public static void Write(string path, Action<Stream> content) => Write([(path, content)]);

    /// <summary>No file is replaced until all of them have been written.</summary>
    public static void Write(IReadOnlyList<(string Path, Action<Stream> Content)> files, CancellationToken cancellation = default) =>
        Write(files, review: null, cancellation);

    /// <inheritdoc cref="Write(IReadOnlyList{ValueTuple{string, Action{Stream}}}, CancellationToken)"/>
    public static void Write(
        IReadOnlyList<(string Path, Action<Stream> Content)> files,
        DraftReview? review,
        CancellationToken cancellation
    )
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
                string folder = Directory.CreateDirectory(FolderOf(path)).FullName;
                drafts.Add(NewDraftIn(folder));
                using var stream = new FileStream(drafts[^1], FileMode.CreateNew, FileAccess.Write, FileShare.None, 1 << 16);
                content(stream);
            }

            // Give the drafts their names.
            cancellation.ThrowIfCancellationRequested();
            string[] kept = review?.Invoke(files.Select(file => file.Path).Zip(drafts).ToDictionary()) ?? [];
            using Lock.Scope allOrNone = Leftover.Gate.EnterScope();
            for (int i = 0; i < files.Count; i++)
            {
                current = files[i].Path;
                if (!kept.Contains(current))
                    File.Move(drafts[i], current, overwrite: true);
            }
        }
        catch (Exception error) when (WriteFault.Is(error))
        {
            throw Failure(current, FolderOf(current), error);
        }
        finally
        {
            foreach (string draft in drafts.Where(File.Exists))
                File.Delete(draft);
        }
    }

    /// <summary>Whether two paths lead to one file or folder.</summary>
    public static bool AreSame(string first, string second) =>
        Resolved(Path.TrimEndingDirectorySeparator(first)) == Resolved(Path.TrimEndingDirectorySeparator(second));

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

    /// <summary>All that can be known of an output before the work: <see cref="Check"/>, <see cref="CheckKind"/> and its folder.</summary>
    /// <param name="output">Its path.</param>
    /// <param name="kind">What will be written.</param>
    /// <param name="inputs">The files that the work reads.</param>
    public static void Prepare(string output, FileKind kind, params IEnumerable<string?> inputs)
    {
        Check([output], inputs);
        CheckKind(output, kind);
        Probe(FolderOf(output), output);
    }

    /// <summary>Refuses to replace a file of another kind. Its content decides, and its extension where that tells nothing.</summary>
    public static void CheckKind(string output, FileKind kind)
    {
        FileKind? existing = FileContent.KindOf(output);
        bool isDamaged = existing == FileKind.Unknown && kind.Extensions.Contains(InputFile.Extension(output));
        if (existing is null || existing == kind || isDamaged)
            return;
        string wayOut = existing == FileKind.Device ? "" : ", or remove that file first";
        throw new InputException(
            DiagnosticCode.InvalidOutput,
            $"{output} exists and is {existing.Name}, so it is not overwritten with {kind.Name}. Give the output another name{wayOut}."
        );
    }

    /// <summary>Refuses one file for two outputs of different kinds, of which only the last would be left.</summary>
    public static void CheckDistinct(params IEnumerable<string?> outputs)
    {
        HashSet<string> taken = [];
        if (outputs.OfType<string>().FirstOrDefault(output => !taken.Add(Resolved(output))) is { } twice)
            throw new InputException(DiagnosticCode.InvalidOutput, $"{twice} is named for two outputs. Give each a name of its own.");
    }

    /// <summary>Finds out whether files can be written in a folder, which need not exist yet. It leaves nothing behind.</summary>
    /// <exception cref="SchaMeshingException">It is a file, is read-only or has no room.</exception>
    public static void CheckFolder(string folder) => Probe(folder, $"The folder {folder}");

    /// <summary>The error for something in a folder that the system refused to write; see <see cref="WriteFault.Is"/>.</summary>
    public static SchaMeshingException Failure(string what, string folder, Exception error) =>
        new(
            DiagnosticCode.WriteFailed,
            $"{what} could not be written: {WriteFault.Cause(error, folder)}. Put that right, or choose another place for the output.",
            error
        );

    private static void Probe(string folder, string what)
    {
        try
        {
            // A full disk may still take an empty file.
            string probe = NewDraftIn(WriteFault.NearestExisting(folder));
            using var stream = new FileStream(probe, FileMode.CreateNew, FileAccess.Write, FileShare.None, 0, FileOptions.DeleteOnClose);
            stream.WriteByte(0);
        }
        catch (Exception error) when (WriteFault.Is(error))
        {
            throw Failure(what, folder, error);
        }
    }

    private static string FolderOf(string path) => Path.GetDirectoryName(Path.GetFullPath(path))!;

    private static string NewDraftIn(string folder) => Path.Combine(folder, $".scha-{Guid.NewGuid():N}.tmp");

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

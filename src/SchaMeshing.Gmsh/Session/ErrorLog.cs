namespace SchaMeshing.Gmsh;

/// <summary>What a worker wrote to its standard error, in bounded memory, and the part of it that explains a crash.</summary>
internal sealed class ErrorLog
{
    /// <summary>The most lines that are kept: the last of the messages, and the first of the stack frames after each.</summary>
    private const int MaxLines = 200;

    /// <summary>A stack overflow prints thousands of frames, which would push out the line that names it.</summary>
    private const int MaxFramesInARow = 40;

    /// <summary>The most characters of a cause, which has to fit in a one-line message.</summary>
    private const int MaxCauseLength = 500;

    /// <summary>How the reports of fatal errors begin: those of the .NET runtime, of its host, and of the GNU and LLVM C++ libraries.</summary>
    private static readonly string[] ReportOpenings =
    [
        "Unhandled exception.",
        "Fatal error.",
        "Stack overflow.",
        "Process terminated.",
        "Out of memory.",
        "You must install",
        "An assembly specified",
        "terminate called",
        "libc++abi:",
    ];

    private readonly Lock gate = new();
    private readonly Queue<string> lines = new();
    private int framesInARow;

    /// <summary>All that is kept, with the stack frames.</summary>
    public string Text => string.Join('\n', Lines());

    /// <summary>In one line and without stack frames: the report of a fatal error, or else the last line. Empty if nothing was written.</summary>
    public string Cause
    {
        get
        {
            string[] messages = [.. Lines().Where(line => !IsStackFrame(line)).Select(line => line.Trim())];
            int report = Array.FindIndex(messages, OpensReport);
            int first = report >= 0 ? report : messages.Length - 1;
            string cause = string.Join(' ', messages.Skip(first));
            return cause.Length > MaxCauseLength ? cause[..MaxCauseLength] + "..." : cause;
        }
    }

    public void Add(string? line)
    {
        if (string.IsNullOrWhiteSpace(line))
            return;
        lock (gate)
        {
            framesInARow = IsStackFrame(line) ? framesInARow + 1 : 0;
            if (framesInARow > MaxFramesInARow)
                return;
            lines.Enqueue(line);
            if (lines.Count > MaxLines)
                lines.Dequeue();
        }
    }

    public void Clear()
    {
        lock (gate)
            lines.Clear();
    }

    private static bool OpensReport(string line) => ReportOpenings.Any(opening => line.Contains(opening, StringComparison.Ordinal));

    /// <summary>A frame, or one of the lines that .NET puts between frames.</summary>
    private static bool IsStackFrame(string line)
    {
        ReadOnlySpan<char> text = line.AsSpan().TrimStart();
        bool isSeparator = text.StartsWith("--- End of") || text.StartsWith("----") || text.StartsWith("Repeated ");
        return isSeparator || line.StartsWith("   at ", StringComparison.Ordinal);
    }

    private string[] Lines()
    {
        lock (gate)
            return [.. lines];
    }
}

namespace SchaMeshing.Gmsh;

/// <summary>How a worker ended before it had answered.</summary>
/// <param name="Status">Its exit status; null if it closed its pipes but ran on, and had to be killed.</param>
/// <param name="Errors">What it wrote to its standard error during the request.</param>
internal sealed record WorkerExit(int? Status, ErrorLog Errors)
{
    // A process that a signal ended has the status 128 plus the signal's number. These are the same on Linux and macOS.
    private const int IllegalInstruction = 128 + 4;
    private const int Aborted = 128 + 6;
    private const int ArithmeticError = 128 + 8;
    private const int Killed = 128 + 9;
    private const int SegmentationFault = 128 + 11;
    private const int Terminated = 128 + 15;

    /// <summary>What the process did and why, to follow a subject: "aborted (free(): invalid pointer)".</summary>
    public string Description
    {
        get
        {
            string cause = Errors.Cause;
            return cause == "" ? Manner : $"{Manner} ({cause})";
        }
    }

    private string Manner =>
        Status switch
        {
            null => "stopped answering",
            IllegalInstruction => "crashed on an illegal instruction",
            Aborted => "aborted",
            ArithmeticError => "crashed on an arithmetic error",
            Killed => "was killed, perhaps for lack of memory",
            SegmentationFault => "crashed with a segmentation fault",
            Terminated => "was terminated",
            _ => Phrase.Of($"ended with status {Status}"),
        };

    /// <summary>An inner exception that carries the worker's own stack trace to wherever the parent's is shown.</summary>
    public IOException AsCause(IOException brokenPipe) => new($"The worker {Manner}. Its standard error:\n{Errors.Text}", brokenPipe);
}

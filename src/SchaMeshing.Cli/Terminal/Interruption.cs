using System.Runtime.InteropServices;

namespace SchaMeshing.Cli;

/// <summary>
/// Turns Ctrl-C and SIGTERM into a cancellation. Work that does not notice it in time, such as a long sort or a library's
/// factorisation, is ended with the process, once its temporary files and its children are gone.
/// </summary>
internal sealed class Interruption : IDisposable
{
    public const string Message = "Interrupted. Earlier results are untouched.";

    /// <summary>Leaves as long again for cleaning up, within a second.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(0.5);

    private readonly CancellationTokenSource source = new();
    private readonly PosixSignalRegistration onInterrupt;
    private readonly PosixSignalRegistration onTerminate;
    private volatile bool isOverdue;

    public Interruption()
    {
        onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
        onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
    }

    public CancellationToken Token => source.Token;

    public void Dispose()
    {
        onInterrupt.Dispose();
        onTerminate.Dispose();
        source.Dispose();
    }

    private void EndAfterGrace()
    {
        Thread.Sleep(Grace);
        isOverdue = true;

        // The console's writer locks itself, so this keeps the bar and the work from printing after the message.
        TextWriter error = Console.Error;
        lock (error)
            Leftover.RemoveAllAnd(() => End(error));
    }

    private static void End(TextWriter error)
    {
        string belowTheBar = Console.IsErrorRedirected ? "" : Environment.NewLine;
        error.WriteLine($"{belowTheBar}error: {Message}");
        Environment.Exit(ExitStatus.Interrupted);
    }

    private void Stop(PosixSignalContext signal)
    {
        // Should even the cleaning hang, one more signal ends the process at once.
        signal.Cancel = !isOverdue;
        if (source.IsCancellationRequested)
            return;
        new Thread(EndAfterGrace) { IsBackground = true }.Start();
        source.Cancel();
    }
}

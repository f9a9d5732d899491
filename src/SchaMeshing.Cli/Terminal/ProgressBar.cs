using System.Diagnostics;

namespace SchaMeshing.Cli;

/// <summary>One line of a terminal, redrawn with the stage and the time, and wiped when it is disposed.</summary>
internal sealed class ProgressBar : IDisposable
{
    private const int Cells = 20;
    private readonly TextWriter terminal;
    private readonly Stopwatch clock;
    private readonly Timer timer;
    private readonly Lock drawing = new();
    private Stage? stage;
    private int drawn;

    public ProgressBar(TextWriter terminal, Stopwatch clock) =>
        (this.terminal, this.clock, timer) = (terminal, clock, new Timer(_ => Draw(), null, 300, 200));

    public void Show(Stage now)
    {
        lock (drawing)
            stage = now;
    }

    public void Dispose()
    {
        timer.Dispose();
        lock (drawing)
        {
            stage = null;
            if (drawn > 0)
                terminal.Write($"\r{new string(' ', drawn)}\r");
        }
    }

    private void Draw()
    {
        lock (drawing)
        {
            if (stage is not var (name, fraction))
                return;
            string line = Phrase
                .Of($"[{new string('#', (int)(Cells * fraction)).PadRight(Cells, '-')}] {clock.Elapsed.TotalSeconds:F0} s  {name}")
                .PadRight(drawn);
            drawn = Math.Min(line.Length, (Console.WindowWidth > 1 ? Console.WindowWidth : 80) - 1);
            terminal.Write("\r" + line[..drawn]);
        }
    }
}

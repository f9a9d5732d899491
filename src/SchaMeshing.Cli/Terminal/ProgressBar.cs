using System.Diagnostics;

namespace SchaMeshing.Cli;

/// <summary>One line of a terminal, redrawn with the stage and the time, and wiped when it is disposed.</summary>
internal sealed class ProgressBar : IDisposable
{
    private const int Cells = 20;
    private const int UsualColumns = 80;

    /// <summary>A command that is done at once draws no bar.</summary>
    private const int FirstDrawMilliseconds = 300;
    private const int RedrawMilliseconds = 200;

    private readonly TextWriter terminal;
    private readonly Stopwatch clock;
    private readonly Timer timer;
    private readonly Lock drawing = new();
    private Stage? stage;
    private int drawn;

    public ProgressBar(TextWriter terminal, Stopwatch clock)
    {
        this.terminal = terminal;
        this.clock = clock;
        timer = new Timer(_ => Draw(), null, FirstDrawMilliseconds, RedrawMilliseconds);
    }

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
            if (stage is not { } now)
                return;
            string bar = new string('#', (int)(Cells * now.Fraction)).PadRight(Cells, '-');
            string line = Phrase.Of($"[{bar}] {clock.Elapsed.TotalSeconds:F0} s  {now.Name}").PadRight(drawn);
            int columns = Console.WindowWidth > 1 ? Console.WindowWidth : UsualColumns;
            drawn = Math.Min(line.Length, columns - 1);
            terminal.Write("\r" + line[..drawn]);
        }
    }
}

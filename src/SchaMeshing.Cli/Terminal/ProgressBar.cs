using System.Diagnostics;

namespace SchaMeshing.Cli;

/// <summary>One line of a terminal, redrawn with the stage and the time, and wiped when it is disposed.</summary>
/// <remarks>Gmsh tells nothing of how far it is, so between reports the bar creeps towards the end of the stage.</remarks>
internal sealed class ProgressBar : IDisposable
{
    private const int Cells = 20;
    private const int UsualColumns = 80;

    /// <summary>A command that is done at once draws no bar.</summary>
    private const int FirstDrawMilliseconds = 300;
    private const int RedrawMilliseconds = 200;

    /// <summary>The bar creeps through half of a stage in this time and that which the command has taken before it.</summary>
    private const double LeastCreepSeconds = 5;

    private readonly TextWriter terminal;
    private readonly Stopwatch clock;
    private readonly Timer timer;
    private readonly Lock drawing = new();
    private Stage? stage;
    private int drawn;
    private double shown;
    private TimeSpan lastDrawn;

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

    private void Creep(Stage now)
    {
        TimeSpan time = clock.Elapsed;
        double share = (time - lastDrawn).TotalSeconds / (LeastCreepSeconds + time.TotalSeconds);
        lastDrawn = time;
        shown = Math.Max(shown, now.Fraction);
        shown += share * Math.Max(0, now.Until - shown);
    }

    private void Draw()
    {
        lock (drawing)
        {
            if (stage is not { } now)
                return;
            Creep(now);
            string bar = new string('#', (int)(Cells * shown)).PadRight(Cells, '-');
            string line = Phrase.Of($"[{bar}] {100 * shown:F1}%  {clock.Elapsed.TotalSeconds:F0} s  {now.Name}").PadRight(drawn);
            int columns = Console.WindowWidth > 1 ? Console.WindowWidth : UsualColumns;
            drawn = Math.Min(line.Length, columns - 1);
            terminal.Write("\r" + line[..drawn]);
        }
    }
}

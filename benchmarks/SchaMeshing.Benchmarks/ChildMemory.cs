using System.Globalization;

namespace SchaMeshing.Benchmarks;

/// <summary>
/// Watches the memory of all processes under this one together, on Linux. Each that is alive counts with its own peak so far, so
/// nothing is missed between two looks.
/// </summary>
internal sealed class ChildMemory : IDisposable
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(0.2);

    private readonly Timer timer;
    private readonly Lock looking = new();

    public ChildMemory() => timer = new Timer(_ => Look(), null, TimeSpan.Zero, Interval);

    public double PeakMegabytes { get; private set; }

    public void Dispose() => timer.Dispose();

    /// <summary>Null for what is no process, or has ended meanwhile.</summary>
    private static Status? StatusOf(string folder)
    {
        if (!int.TryParse(Path.GetFileName(folder), out int id))
            return null;
        try
        {
            string[][] lines =
            [
                .. File.ReadLines(Path.Combine(folder, "status"))
                    .Select(line => line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries)),
            ];
            long Field(string name) => long.Parse(Array.Find(lines, words => words[0] == name)?[1] ?? "0", CultureInfo.InvariantCulture);
            return new Status(id, Field("PPid:"), Field("VmHWM:"));
        }
        catch (IOException)
        {
            return null;
        }
    }

    private void Look()
    {
        ILookup<long, Status> children = Directory
            .GetDirectories("/proc")
            .Select(StatusOf)
            .OfType<Status>()
            .ToLookup(status => status.Parent);
        long KibibytesUnder(long id) => children[id].Sum(child => child.PeakKibibytes + KibibytesUnder(child.Id));
        lock (looking)
            PeakMegabytes = Math.Max(PeakMegabytes, KibibytesUnder(Environment.ProcessId) * 1024 / 1e6);
    }

    private sealed record Status(long Id, long Parent, long PeakKibibytes);
}

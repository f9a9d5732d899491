using System.Globalization;
using System.Text;

namespace SchaMeshing.Geometry;

/// <summary>Fast, locale-free text output for large tables. Lines end with a line feed on every system.</summary>
internal sealed class AsciiWriter(Stream stream) : IDisposable
{
    private const int Room = 64;
    private readonly byte[] buffer = new byte[1 << 16];
    private int used;

    public AsciiWriter Text(string text)
    {
        if (3 * text.Length > buffer.Length - used)
            Flush();
        if (3 * text.Length > buffer.Length)
            stream.Write(Encoding.UTF8.GetBytes(text));
        else
            used += Encoding.UTF8.GetBytes(text, buffer.AsSpan(used));
        return this;
    }

    public AsciiWriter Char(char c)
    {
        Free()[0] = (byte)c;
        used++;
        return this;
    }

    public AsciiWriter Integer(long value)
    {
        value.TryFormat(Free(), out int written, default, CultureInfo.InvariantCulture);
        used += written;
        return this;
    }

    /// <summary>By default the shortest text that reads back as the same number.</summary>
    public AsciiWriter Number(double value, string? format = null)
    {
        (value + 0.0).TryFormat(Free(), out int written, format, CultureInfo.InvariantCulture);
        used += written;
        return this;
    }

    public AsciiWriter Point(Vector3d p) => Number(p.X).Char(' ').Number(p.Y).Char(' ').Number(p.Z);

    public AsciiWriter End() => Char('\n');

    public AsciiWriter Line(string text) => Text(text).End();

    public AsciiWriter Line(Phrase text) => Line(text.ToString());

    /// <summary>Writes the rows of a large table in order, formatting them on all cores.</summary>
    public void Rows(int count, Action<AsciiWriter, int> row)
    {
        const int batch = 8192;
        Flush();
        MemoryStream[] parts =
        [
            .. Enumerable.Range(0, Math.Min(4 * Environment.ProcessorCount, count / batch + 1)).Select(_ => new MemoryStream()),
        ];
        for (int first = 0; first < count; first += batch * parts.Length)
        {
            Batches.Run(Math.Min(count - first, batch * parts.Length), batch, (start, end) =>
            {
                using var text = new AsciiWriter(parts[start / batch]);
                for (int i = start; i < end; i++)
                    row(text, first + i);
            });
            foreach (MemoryStream part in parts)
            {
                part.WriteTo(stream);
                part.SetLength(0);
            }
        }
    }

    public void Dispose() => Flush();

    private Span<byte> Free()
    {
        if (buffer.Length - used < Room)
            Flush();
        return buffer.AsSpan(used);
    }

    private void Flush()
    {
        int count = used;
        used = 0;
        stream.Write(buffer, 0, count);
    }
}

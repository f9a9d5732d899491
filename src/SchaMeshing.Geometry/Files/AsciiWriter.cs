using System.Runtime.CompilerServices;
using System.Text;

namespace SchaMeshing.Geometry;

/// <summary>Fast, locale-free text output for large tables. Lines end with a line feed on every system, and −0 is written as 0.</summary>
internal sealed class AsciiWriter : IDisposable
{
    private readonly OutputBuffer buffer;

    /// <summary>Null in the writer of a batch of rows.</summary>
    private readonly Stream? stream;

    public AsciiWriter(Stream stream)
        : this(new OutputBuffer(stream)) => this.stream = stream;

    private AsciiWriter(OutputBuffer buffer) => this.buffer = buffer;

    private Span<byte> Room => buffer.Room(NumberText.Room);

    public AsciiWriter Text(string text) => Keep(Encoding.UTF8.GetBytes(text, buffer.Room(Encoding.UTF8.GetMaxByteCount(text.Length))));

    public AsciiWriter Text(ReadOnlySpan<byte> utf8)
    {
        utf8.CopyTo(buffer.Next(utf8.Length));
        return this;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public AsciiWriter Char(char c)
    {
        buffer.Room(1)[0] = (byte)c;
        return Keep(1);
    }

    public AsciiWriter Integer(long value) => Keep(NumberText.Integer(value, Room));

    /// <summary>The shortest text that reads back as the same number.</summary>
    public AsciiWriter Number(double value) => Keep(NumberText.Shortest(WithoutNegativeZero(value), Room));

    /// <summary>With at most so many significant digits.</summary>
    public AsciiWriter Number(double value, int digits) => Keep(NumberText.General(WithoutNegativeZero(value), digits, Room));

    /// <summary>At the right of a field of so many columns, which the caller knows it to fit.</summary>
    public AsciiWriter Integer(long value, int width) => AlignRight(NumberText.Integer(value, Room), width);

    /// <summary>The same, with so many significant digits and an exponent of three.</summary>
    public AsciiWriter Scientific(double value, int digits, int width) =>
        AlignRight(NumberText.Scientific(WithoutNegativeZero(value), digits, Room), width);

    public AsciiWriter Point(Vector3d p) => Number(p.X).Char(' ').Number(p.Y).Char(' ').Number(p.Z);

    public AsciiWriter End() => Char('\n');

    public AsciiWriter Line(string text) => Text(text).End();

    public AsciiWriter Line(Phrase text) => Line(text.ToString());

    /// <summary>Writes the rows of a table in order. Those of a large one are formatted on all cores.</summary>
    public void Rows(int count, Action<AsciiWriter, int> row)
    {
        void Format(OutputBuffer output, int start, int end)
        {
            var text = new AsciiWriter(output);
            for (int i = start; i < end; i++)
                row(text, i);
        }

        if (stream is null || count <= ParallelOutput.UsualBatch)
        {
            Watch.Advance(Effort.Pass);
            Format(buffer, 0, count);
            return;
        }
        buffer.MoveTo(stream);
        ParallelOutput.Write(stream, count, Format);
    }

    public void Dispose()
    {
        if (stream is null)
            return;
        using (buffer)
            buffer.MoveTo(stream);
    }

    private static double WithoutNegativeZero(double value) => value + 0.0;

    private AsciiWriter Keep(int length)
    {
        buffer.Keep(length);
        return this;
    }

    /// <summary>Moves what was just put into the room.</summary>
    private AsciiWriter AlignRight(int length, int width)
    {
        Span<byte> field = buffer.Next(width);
        field[..length].CopyTo(field[^length..]);
        field[..^length].Fill((byte)' ');
        return this;
    }
}

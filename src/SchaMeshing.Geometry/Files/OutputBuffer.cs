using System.Buffers;
using System.Runtime.CompilerServices;

namespace SchaMeshing.Geometry;

/// <summary>Bytes on their way to a file, in memory that is borrowed until it is disposed.</summary>
/// <param name="overflow">Takes the bytes whenever the buffer is full. Without one, the buffer grows.</param>
internal sealed class OutputBuffer(Stream? overflow = null) : IDisposable
{
    /// <summary>Enough for a batch of most tables, and little enough to stay in the processor's cache.</summary>
    private const int FirstSize = 1 << 19;

    /// <summary>The length of the file is not known, so 64 MB count as half of it.</summary>
    private const double EffortPerBuffer = FirstSize / 64e6;

    private byte[] bytes = ArrayPool<byte>.Shared.Rent(FirstSize);
    private int used;

    /// <summary>Room for so many more bytes, of which <see cref="Keep"/> then says how many count.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<byte> Room(int count)
    {
        if (count > bytes.Length - used)
            MakeRoom(count);
        return bytes.AsSpan(used, count);
    }

    public void Keep(int count) => used += count;

    /// <summary>The next so many bytes, all of which the caller fills.</summary>
    public Span<byte> Next(int count)
    {
        Span<byte> room = Room(count);
        Keep(count);
        return room;
    }

    /// <summary>Leaves it empty.</summary>
    public void MoveTo(Stream stream)
    {
        int count = used;
        used = 0;
        stream.Write(bytes, 0, count);
    }

    public void Dispose() => Replace([]);

    private void MakeRoom(int count)
    {
        if (overflow is not null)
        {
            MoveTo(overflow);
            Watch.Advance(EffortPerBuffer);
        }
        if (count <= bytes.Length - used)
            return;
        byte[] larger = ArrayPool<byte>.Shared.Rent(Math.Max(2 * bytes.Length, used + count));
        bytes.AsSpan(0, used).CopyTo(larger);
        Replace(larger);
    }

    private void Replace(byte[] next)
    {
        ArrayPool<byte>.Shared.Return(bytes);
        bytes = next;
    }
}

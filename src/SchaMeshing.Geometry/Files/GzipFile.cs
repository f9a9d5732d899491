using System.Buffers.Binary;
using System.IO.Compression;

namespace SchaMeshing.Geometry;

/// <summary>Unpacks a gzipped input.</summary>
internal static class GzipFile
{
    private const int BufferBytes = 1 << 16;

    /// <summary>By its signature and its method, whatever its name.</summary>
    public static bool Is(byte[] bytes) => bytes is [0x1F, 0x8B, 8, _, ..];

    public static byte[] Unpack(byte[] packed, string path, long limit)
    {
        using var unpacked = new MemoryStream();
        try
        {
            using var stream = new GZipStream(new MemoryStream(packed), CompressionMode.Decompress);
            var buffer = new byte[BufferBytes];
            for (int read = stream.Read(buffer); read > 0; read = stream.Read(buffer))
            {
                Watch.Check();
                InputFile.CheckSize($"{path}, unpacked in part,", unpacked.Length + read, limit);
                unpacked.Write(buffer, 0, read);
            }
        }
        catch (InvalidDataException error)
        {
            throw InputFile.Malformed($"{path} is a damaged gzip file. Pack or copy it again.", error);
        }

        // A stream that is cut off just ends. A whole one ends with the length of its last member, which may be its only one.
        uint stated = BinaryPrimitives.ReadUInt32LittleEndian(packed.AsSpan(packed.Length - sizeof(uint)));
        bool hasMoreMembers = stated < unpacked.Length && packed.AsSpan(1).IndexOf(packed.AsSpan(0, 3)) >= 0;
        if (unpacked.Length == 0 || (stated != unpacked.Length && !hasMoreMembers))
            throw InputFile.Malformed($"{path} is empty, or is a gzip file that was cut off. Pack or copy it again.");
        return unpacked.ToArray();
    }
}

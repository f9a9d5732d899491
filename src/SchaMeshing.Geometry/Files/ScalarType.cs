using System.Runtime.InteropServices;

namespace SchaMeshing.Geometry;

/// <summary>How a binary file stores a number.</summary>
internal enum ScalarType
{
    Int8,
    UInt8,
    Int16,
    UInt16,
    Int32,
    UInt32,
    Int64,
    Half,
    Single,
    Double,
}

/// <summary>Reads binary numbers in either byte order.</summary>
internal static class Scalars
{
    public static int Size(this ScalarType type) =>
        type switch
        {
            ScalarType.Int8 or ScalarType.UInt8 => 1,
            ScalarType.Int16 or ScalarType.UInt16 or ScalarType.Half => 2,
            ScalarType.Int64 or ScalarType.Double => 8,
            _ => 4,
        };

    public static double Read(this ScalarType type, ReadOnlySpan<byte> source, bool bigEndian)
    {
        Span<byte> bytes = stackalloc byte[type.Size()];
        source[..bytes.Length].CopyTo(bytes);
        if (bigEndian == BitConverter.IsLittleEndian)
            bytes.Reverse();
        return type switch
        {
            ScalarType.Int8 => (sbyte)bytes[0],
            ScalarType.UInt8 => bytes[0],
            ScalarType.Int16 => MemoryMarshal.Read<short>(bytes),
            ScalarType.UInt16 => MemoryMarshal.Read<ushort>(bytes),
            ScalarType.Int32 => MemoryMarshal.Read<int>(bytes),
            ScalarType.UInt32 => MemoryMarshal.Read<uint>(bytes),
            ScalarType.Int64 => MemoryMarshal.Read<long>(bytes),
            ScalarType.Half => (double)MemoryMarshal.Read<Half>(bytes),
            ScalarType.Single => MemoryMarshal.Read<float>(bytes),
            _ => MemoryMarshal.Read<double>(bytes),
        };
    }

    public static double[] ReadAll(this ScalarType type, ReadOnlySpan<byte> source, bool bigEndian)
    {
        var values = new double[source.Length / type.Size()];
        for (int i = 0; i < values.Length; i++)
            values[i] = type.Read(source[(i * type.Size())..], bigEndian);
        return values;
    }
}

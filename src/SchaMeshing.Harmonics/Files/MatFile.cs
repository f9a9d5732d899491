using System.IO.Compression;
using System.Text;
using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>A numeric array of a workspace, stored column by column. Other kinds of variable have no values.</summary>
internal sealed record MatArray(int Rows, int Columns, double[] Real, double[]? Imaginary, bool IsCell);

/// <summary>Reads chosen variables from a MAT v5 file. Of the others, only the name is unpacked.</summary>
internal sealed class MatFile(Stream stream, bool bigEndian)
{
    private const int Matrix = 14,
        Compressed = 15,
        HeaderBytes = 128,
        MostValues = 1 << 22;

    public static Dictionary<string, MatArray> Read(string path, IReadOnlyCollection<string> wanted)
    {
        using FileStream file = InputFile.Open(path);
        var header = new byte[HeaderBytes];
        int read = file.ReadAtLeast(header, HeaderBytes, throwOnEndOfStream: false);
        if (header.AsSpan().StartsWith("MATLAB 7.3"u8) || header.AsSpan(1).StartsWith("HDF"u8))
            throw new InputException($"{path} is a v7.3 (HDF5) workspace. Save it again with save('name.mat', '-v7').");
        if (read < HeaderBytes || header is not ([.., (byte)'I', (byte)'M'] or [.., (byte)'M', (byte)'I']))
            throw new InputException($"{path} is not a MAT v5 workspace. Save it from MATLAB or Octave with save('name.mat', '-v7').");
        bool bigEndian = header[^1] == 'I';
        var variables = new Dictionary<string, MatArray>();
        try
        {
            var outer = new MatFile(file, bigEndian);
            while (file.Position < file.Length)
            {
                (uint type, long end) = (outer.Word(), outer.Word() + file.Position);
                if (end > file.Length)
                    throw new EndOfStreamException();
                if (type == Matrix)
                    outer.Variable(wanted, variables);
                if (type == Compressed)
                {
                    using var unpacked = new ZLibStream(file, CompressionMode.Decompress, leaveOpen: true);
                    var inner = new MatFile(unpacked, bigEndian);
                    if (inner.Word() == Matrix && inner.Word() > 0)
                        inner.Variable(wanted, variables);
                }
                file.Position = end;
            }
        }
        catch (Exception error) when (error is IOException or InvalidDataException)
        {
            throw new InputException($"{path} is cut off or damaged near byte {file.Position}. Save or copy it again.", error);
        }
        return variables;
    }

    private void Variable(IReadOnlyCollection<string> wanted, Dictionary<string, MatArray> variables)
    {
        const int cell = 1,
            firstNumeric = 6,
            lastNumeric = 15,
            complex = 0x800;
        if (Numbers(2) is not [var flagWord, ..])
            throw new InvalidDataException();
        long flags = (long)flagWord,
            kind = flags & 0xFF;
        if (kind > lastNumeric)
            return;
        double[] sizes = Numbers(64);
        string name = Encoding.ASCII.GetString(Element(4096, out _));
        if (!wanted.Contains(name))
            return;
        double count = sizes.Aggregate(1.0, (a, b) => a * b);
        if (kind < firstNumeric || sizes.Length != 2 || sizes.Any(size => size is not (>= 0 and <= MostValues)) || count > MostValues)
        {
            variables[name] = new MatArray(0, 0, [], null, kind == cell);
            return;
        }
        double[] Values() => Numbers((int)count) is var values && values.Length == count ? values : throw new InvalidDataException();
        variables[name] = new MatArray((int)sizes[0], (int)sizes[1], Values(), (flags & complex) != 0 ? Values() : null, false);
    }

    /// <summary>MATLAB stores an array in the narrowest type that holds its values, whatever its class.</summary>
    private double[] Numbers(int most)
    {
        byte[] bytes = Element(8 * most, out uint type);
        ScalarType scalar = type switch
        {
            1 => ScalarType.Int8,
            2 => ScalarType.UInt8,
            3 => ScalarType.Int16,
            4 => ScalarType.UInt16,
            5 => ScalarType.Int32,
            6 => ScalarType.UInt32,
            7 => ScalarType.Single,
            9 => ScalarType.Double,
            12 or 13 => ScalarType.Int64,
            _ => throw new InvalidDataException(),
        };
        return scalar.ReadAll(bytes, bigEndian);
    }

    private byte[] Element(int mostBytes, out uint type)
    {
        type = Word();
        bool small = type >> 16 != 0;
        uint length = small ? type >> 16 : Word();
        type &= 0xFFFF;
        if (length > (small ? 4 : mostBytes))
            throw new InvalidDataException();
        var bytes = new byte[length];
        stream.ReadExactly(bytes);
        Span<byte> padding = stackalloc byte[(int)(small ? 4 - length : (8 - length % 8) % 8)];
        stream.ReadAtLeast(padding, padding.Length, throwOnEndOfStream: false);
        return bytes;
    }

    private uint Word()
    {
        Span<byte> bytes = stackalloc byte[4];
        stream.ReadExactly(bytes);
        return (uint)ScalarType.UInt32.Read(bytes, bigEndian);
    }
}

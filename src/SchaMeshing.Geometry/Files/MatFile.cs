using System.IO.Compression;
using System.Text;

namespace SchaMeshing.Geometry;

/// <summary>A numeric array of a workspace, stored column by column. Other kinds of variable have no values.</summary>
internal sealed record MatArray(int Rows, int Columns, double[] Real, double[]? Imaginary, bool IsCell)
{
    /// <summary>A variable that is there, but is no matrix of numbers that can be read.</summary>
    public static MatArray WithoutValues(bool isCell) => new(0, 0, [], null, isCell);
}

/// <summary>Reads chosen variables from a MAT v5 file. Of the others, only the name is unpacked.</summary>
/// <remarks>The fields of a structure are variables of their own, named <c>structure.field</c>.</remarks>
internal sealed class MatFile(Stream stream, bool bigEndian, Func<string, bool> isWanted, long mostValues)
{
    private const int HeaderBytes = 128;

    // The format's types of element: miMATRIX and miCOMPRESSED.
    private const int Matrix = 14;
    private const int Compressed = 15;

    // An array's flags: its class in the lowest byte, and a bit for a complex one.
    private const int ClassMask = 0xFF;
    private const int CellClass = 1;
    private const int StructureClass = 2;
    private const int FirstNumericClass = 6;
    private const int LastNumericClass = 15;
    private const int ComplexFlag = 0x800;

    // Limits on what a damaged file can make the reader allocate.
    private const int UsualMostValues = 1 << 22;
    private const int ChunkBytes = 1 << 20;
    private const int MostDimensions = 64;
    private const int MostNameBytes = 4096;

    /// <summary>Those of the wanted variables that the file has, by name.</summary>
    public static Dictionary<string, MatArray> Read(string path, IReadOnlyCollection<string> wanted)
    {
        using FileStream file = InputFile.Open(path);
        return Read(file, path, wanted.Contains, UsualMostValues);
    }

    /// <summary>The same of an open file. An array of more than <paramref name="mostValues"/> has none read.</summary>
    public static Dictionary<string, MatArray> Read(Stream file, string path, Func<string, bool> isWanted, long mostValues)
    {
        bool bigEndian = ReadHeader(file, path);
        try
        {
            return new MatFile(file, bigEndian, isWanted, Math.Min(mostValues, Array.MaxLength / sizeof(double))).ReadVariables();
        }
        catch (Exception error) when (error is IOException or InvalidDataException)
        {
            throw new InputException(
                DiagnosticCode.FileMalformed,
                $"{path} is cut off or damaged near byte {file.Position}. Save or copy it again.",
                error
            );
        }
    }

    /// <summary>Checks the version, and returns whether the file is big-endian.</summary>
    private static bool ReadHeader(Stream file, string path)
    {
        Span<byte> header = stackalloc byte[HeaderBytes];
        int read = file.ReadAtLeast(header, HeaderBytes, throwOnEndOfStream: false);
        if (header.StartsWith("MATLAB 7.3"u8) || header[1..].StartsWith("HDF"u8))
        {
            throw new InputException(
                DiagnosticCode.FileUnsupported,
                $"{path} is a v7.3 (HDF5) workspace. Save it again with save('name.mat', '-v7')."
            );
        }

        bool isBigEndian = header.EndsWith("MI"u8);
        bool isLittleEndian = header.EndsWith("IM"u8);
        if (read < HeaderBytes || !(isBigEndian || isLittleEndian))
        {
            throw new InputException(
                DiagnosticCode.FileUnsupported,
                $"{path} is not a MAT v5 workspace. Save it from MATLAB or Octave with save('name.mat', '-v7')."
            );
        }
        return isBigEndian;
    }

    private Dictionary<string, MatArray> ReadVariables()
    {
        var variables = new Dictionary<string, MatArray>();
        while (stream.Position < stream.Length)
        {
            uint type = ReadWord();
            uint length = ReadWord();
            long end = stream.Position + length;
            if (end > stream.Length)
                throw new EndOfStreamException();

            if (type == Matrix)
            {
                ReadVariable(variables);
            }
            else if (type == Compressed)
            {
                using var unpacked = new ZLibStream(stream, CompressionMode.Decompress, leaveOpen: true);
                new MatFile(unpacked, bigEndian, isWanted, mostValues).ReadTaggedVariable(variables);
            }
            stream.Position = end;
        }
        return variables;
    }

    /// <summary>A compressed element unpacks to another, with its own type and length.</summary>
    private void ReadTaggedVariable(Dictionary<string, MatArray> variables)
    {
        uint type = ReadWord();
        if (type != Matrix)
            return;
        uint length = ReadWord();
        if (length > 0)
            ReadVariable(variables);
    }

    /// <summary>Reads the body of a matrix element, and adds it to the variables if it is wanted.</summary>
    /// <remarks>A field has no name of its own, so it is given one.</remarks>
    private void ReadVariable(Dictionary<string, MatArray> variables, string? fieldName = null)
    {
        // The flags, the dimensions and the name come first.
        double[] flagWords = ReadNumbers(2);
        if (flagWords.Length == 0)
            throw new InvalidDataException();
        long flags = (long)flagWords[0];
        long arrayClass = flags & ClassMask;
        if (arrayClass > LastNumericClass)
            return;
        double[] sizes = ReadNumbers(MostDimensions);
        string ownName = Encoding.ASCII.GetString(ReadElement(MostNameBytes).Bytes);
        string name = fieldName ?? ownName;
        if (!isWanted(name))
            return;
        if (arrayClass == StructureClass && sizes is [1, 1] && fieldName is null)
            ReadFields(name, variables);

        // Only a numeric matrix of bounded size has its values read.
        bool isBoundedMatrix = sizes is [>= 0 and <= int.MaxValue, >= 0 and <= int.MaxValue] && sizes[0] * sizes[1] <= mostValues;
        if (arrayClass < FirstNumericClass || !isBoundedMatrix)
        {
            variables[name] = MatArray.WithoutValues(isCell: arrayClass == CellClass);
            return;
        }
        double count = sizes[0] * sizes[1];
        double[] real = ReadValues(count);
        double[]? imaginary = (flags & ComplexFlag) != 0 ? ReadValues(count) : null;
        variables[name] = new MatArray((int)sizes[0], (int)sizes[1], real, imaginary, IsCell: false);
    }

    /// <summary>A structure has the length of its fields' names, the names, and then a matrix element for each.</summary>
    private void ReadFields(string structure, Dictionary<string, MatArray> variables)
    {
        if (ReadNumbers(1) is not [>= 1 and <= MostNameBytes and double nameLength])
            throw new InvalidDataException();
        foreach (byte[] name in ReadElement(MostDimensions * MostNameBytes).Bytes.Chunk((int)nameLength))
        {
            using var field = new MemoryStream(ReadElement(Array.MaxLength).Bytes);
            if (field.Length > 0)
                new MatFile(field, bigEndian, isWanted, mostValues).ReadVariable(
                    variables,
                    $"{structure}.{Encoding.ASCII.GetString(name).TrimEnd('\0')}"
                );
        }
    }

    /// <summary>A <paramref name="count"/> that is no whole number, as from damaged dimensions, matches no element.</summary>
    private double[] ReadValues(double count)
    {
        double[] values = ReadNumbers((int)count);
        return values.Length == count ? values : throw new InvalidDataException();
    }

    /// <summary>MATLAB stores an array in the narrowest type that holds its values, whatever its class.</summary>
    private double[] ReadNumbers(int most)
    {
        (uint type, byte[] bytes) = ReadElement(sizeof(double) * most);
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

    private (uint Type, byte[] Bytes) ReadElement(int mostBytes)
    {
        // A small element has its length in the upper half of its type's word, and its data in the next word.
        uint tag = ReadWord();
        bool isSmall = tag >> 16 != 0;
        uint length = isSmall ? tag >> 16 : ReadWord();
        if (length > (isSmall ? 4 : mostBytes))
            throw new InvalidDataException();

        // The array grows as the data comes, since a damaged length may promise far more than there is.
        byte[] bytes = [];
        while (bytes.Length < length)
        {
            int filled = bytes.Length;
            Array.Resize(ref bytes, (int)Math.Min(length, 4L * filled + ChunkBytes));
            stream.ReadExactly(bytes.AsSpan(filled));
        }

        // Elements are padded to eight bytes, though the padding of the last may be missing.
        uint paddingBytes = isSmall ? 4 - length : (8 - length % 8) % 8;
        Span<byte> padding = stackalloc byte[(int)paddingBytes];
        stream.ReadAtLeast(padding, padding.Length, throwOnEndOfStream: false);
        return (tag & 0xFFFF, bytes);
    }

    private uint ReadWord()
    {
        Span<byte> bytes = stackalloc byte[4];
        stream.ReadExactly(bytes);
        return (uint)ScalarType.UInt32.Read(bytes, bigEndian);
    }
}

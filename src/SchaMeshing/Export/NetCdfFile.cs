using System.Buffers.Binary;
using System.Text;

namespace SchaMeshing;

/// <summary>
/// A file in netCDF's classic format with 64-bit offsets: a big-endian header, and then each variable's values in turn. All
/// is declared first, and the values are asked for only as they are written. The record dimension, if any, stays empty.
/// </summary>
internal sealed class NetCdfFile
{
    /// <summary>The length that marks the dimension along which records are added.</summary>
    public const int Unlimited = 0;

    /// <summary>The header has 32 bits for the size of a variable.</summary>
    public const long MostBytes = uint.MaxValue - (Alignment - 1);

    /// <summary>Names, attributes and variables are filled up to a multiple of so many bytes.</summary>
    private const int Alignment = 4;
    private const int ValuesAtOnce = 1 << 15;

    private const int DimensionList = 10;
    private const int VariableList = 11;
    private const int AttributeList = 12;

    private readonly List<Dimension> dimensions = [];
    private readonly List<Attribute> attributes = [];
    private readonly List<Variable> variables = [];

    private enum DataType
    {
        Char = 2,
        Int = 4,
        Float = 5,
        Double = 6,
    }

    public Dimension AddDimension(string name, int length)
    {
        dimensions.Add(new Dimension(dimensions.Count, name, length));
        return dimensions[^1];
    }

    public void AddAttribute(string name, string text) => attributes.Add(TextAttribute(name, text));

    public void AddAttribute(string name, int value) => attributes.Add(new Attribute(name, DataType.Int, 1, BytesOf(value)));

    public void AddAttribute(string name, float value) =>
        attributes.Add(new Attribute(name, DataType.Float, 1, BytesOf(BitConverter.SingleToInt32Bits(value))));

    /// <param name="name">The variable's name.</param>
    /// <param name="shape">Its dimensions, of which the last varies fastest.</param>
    /// <param name="valueAt">Gives a value by its place among all.</param>
    /// <param name="labels">Its attributes.</param>
    public void AddIntegers(string name, Dimension[] shape, Func<int, int> valueAt, params (string Name, string Text)[] labels) =>
        Add(
            new Variable(name, shape, DataType.Int, sizeof(int), (bytes, at) => BinaryPrimitives.WriteInt32BigEndian(bytes, valueAt(at)))
            {
                Attributes = [.. labels.Select(label => TextAttribute(label.Name, label.Text))],
            }
        );

    public void AddDoubles(string name, Dimension along, Func<int, double> valueAt) =>
        Add(
            new Variable(name, [along], DataType.Double, sizeof(double), (bytes, at) =>
                BinaryPrimitives.WriteDoubleBigEndian(bytes, valueAt(at))
            )
        );

    /// <summary>Texts in ASCII, each filled up with zeros to the length of the last dimension.</summary>
    public void AddTexts(string name, Dimension[] shape, IEnumerable<string> texts)
    {
        int width = shape[^1].Length;
        string all = string.Concat(texts.Select(text => text.PadRight(width, '\0')[..width]));
        Add(new Variable(name, shape, DataType.Char, 1, (bytes, at) => bytes[0] = (byte)all[at]));
    }

    public void Write(Stream stream)
    {
        // The header's length does not depend on the offsets in it.
        int headerLength = Header(firstOffset: 0).Length;
        stream.Write(Header(headerLength));
        foreach (Variable variable in variables.Where(variable => !variable.IsOfRecords))
            WriteValues(stream, variable);
    }

    private static Attribute TextAttribute(string name, string text) =>
        new(name, DataType.Char, text.Length, Encoding.ASCII.GetBytes(text));

    private static byte[] BytesOf(int value)
    {
        var bytes = new byte[sizeof(int)];
        BinaryPrimitives.WriteInt32BigEndian(bytes, value);
        return bytes;
    }

    private static int PaddingAfter(long length) => (int)(-length & (Alignment - 1));

    private static void WriteValues(Stream stream, Variable variable)
    {
        void Encode(OutputBuffer output, int start, int end)
        {
            Span<byte> bytes = output.Next((end - start) * variable.ValueSize);
            for (int i = start; i < end; i++)
                variable.Encode(bytes[((i - start) * variable.ValueSize)..], i);
        }

        ParallelOutput.Write(stream, (int)variable.Count, Encode, ValuesAtOnce);
        stream.Write(new byte[PaddingAfter(variable.Bytes)]);
    }

    private static void WriteInteger(Stream header, long value) => header.Write(BytesOf(unchecked((int)value)));

    private static void WritePadded(Stream header, int count, byte[] bytes)
    {
        WriteInteger(header, count);
        header.Write(bytes);
        header.Write(new byte[PaddingAfter(bytes.Length)]);
    }

    private static void WriteName(Stream header, string name) => WritePadded(header, name.Length, Encoding.ASCII.GetBytes(name));

    private static void BeginList(Stream header, int tag, int count)
    {
        WriteInteger(header, count > 0 ? tag : 0);
        WriteInteger(header, count);
    }

    private static void WriteAttributes(Stream header, List<Attribute> list)
    {
        BeginList(header, AttributeList, list.Count);
        foreach (Attribute attribute in list)
        {
            WriteName(header, attribute.Name);
            WriteInteger(header, (int)attribute.Type);
            WritePadded(header, attribute.Count, attribute.Bytes);
        }
    }

    /// <exception cref="InputException">It is too large for the format.</exception>
    private void Add(Variable variable)
    {
        if (variable.Bytes > MostBytes)
            throw new InputException(
                DiagnosticCode.LimitExceeded,
                $"A table in an .exo file can have 4 GiB, and {variable.Name} would have {variable.Bytes / (double)(1 << 30):0.0}. "
                    + $"Write another format, or use fewer or linear elements."
            );
        variables.Add(variable);
    }

    private byte[] Header(long firstOffset)
    {
        using var header = new MemoryStream();
        header.Write("CDF\u0002"u8);
        const int recordCount = 0;
        WriteInteger(header, recordCount);

        BeginList(header, DimensionList, dimensions.Count);
        foreach (Dimension dimension in dimensions)
        {
            WriteName(header, dimension.Name);
            WriteInteger(header, dimension.Length);
        }
        WriteAttributes(header, attributes);

        // Records would follow all other values.
        BeginList(header, VariableList, variables.Count);
        long offset = firstOffset;
        foreach (Variable variable in variables.OrderBy(variable => variable.IsOfRecords))
        {
            long size = variable.Bytes + PaddingAfter(variable.Bytes);
            WriteName(header, variable.Name);
            WriteInteger(header, variable.Shape.Length);
            foreach (Dimension dimension in variable.Shape)
                WriteInteger(header, dimension.Index);
            WriteAttributes(header, variable.Attributes);
            WriteInteger(header, (int)variable.Type);
            WriteInteger(header, size);
            WriteInteger(header, offset >> 32);
            WriteInteger(header, offset);
            offset += size;
        }
        return header.ToArray();
    }

    public sealed record Dimension(int Index, string Name, int Length);

    private sealed record Attribute(string Name, DataType Type, int Count, byte[] Bytes);

    private sealed record Variable(string Name, Dimension[] Shape, DataType Type, int ValueSize, Action<Span<byte>, int> Encode)
    {
        public List<Attribute> Attributes { get; init; } = [];

        public bool IsOfRecords => Shape[0].Length == Unlimited;

        /// <summary>Of all values, or of those in one record.</summary>
        public long Count => Shape.Skip(IsOfRecords ? 1 : 0).Aggregate(1L, (product, dimension) => product * dimension.Length);

        public long Bytes => Count * ValueSize;
    }
}

using System.Text;

namespace SchaMeshing.Geometry;

/// <summary>A node of the tree that a Gwyddion file is: a type, and named components. Numbers are little-endian.</summary>
/// <param name="Type">Such as GwyDataField.</param>
/// <param name="Components">
/// A number is a <see cref="double"/>, and an array of doubles its undecoded bytes. Arrays of integers and of text are passed over.
/// </param>
internal sealed record GwyObject(string Type, Dictionary<string, object> Components)
{
    /// <summary>Real files are nested about five deep. The limit keeps a damaged one from using up the stack.</summary>
    private const int MostDepth = 32;

    private static ReadOnlySpan<byte> Signature => "GWYP"u8;

    public static GwyObject Read(byte[] bytes, string path)
    {
        if (!bytes.AsSpan().StartsWith(Signature))
            throw InputFile.Malformed($"{path} is no file of Gwyddion 2. Save it again from there, as .gwy.");
        return new Reader(bytes.AsMemory(Signature.Length), path).Object(depth: 0);
    }

    public double? Number(string name) => Components.GetValueOrDefault(name) as double?;

    public string? Text(string name) => Components.GetValueOrDefault(name) as string;

    public GwyObject? Child(string name) => Components.GetValueOrDefault(name) as GwyObject;

    public GwyObject[] Children(string name) => Components.GetValueOrDefault(name) as GwyObject[] ?? [];

    public double[] Numbers(string name) =>
        Components.GetValueOrDefault(name) is ReadOnlyMemory<byte> bytes ? ScalarType.Double.ReadAll(bytes.Span, bigEndian: false) : [];

    /// <summary>The text of a GwySIUnit; empty if there is none.</summary>
    public string Unit(string name) => Child(name)?.Text("unitstr") ?? "";

    private sealed class Reader(ReadOnlyMemory<byte> rest, string path)
    {
        public GwyObject Object(int depth)
        {
            if (depth > MostDepth)
                throw Damaged();
            string type = Text();
            var body = new Reader(Take(Count()), path);
            var components = new Dictionary<string, object>();
            while (!body.IsAtEnd)
            {
                string name = body.Text();
                components[name] = body.Value((char)body.Take(1).Span[0], depth);
            }
            return new GwyObject(type, components);
        }

        private bool IsAtEnd => rest.IsEmpty;

        /// <summary>A capital letter stands for an array of the type that the small one does.</summary>
        private object Value(char code, int depth) =>
            code switch
            {
                'b' or 'c' => Number(ScalarType.UInt8),
                'i' => Number(ScalarType.Int32),
                'q' => Number(ScalarType.Int64),
                'd' => Number(ScalarType.Double),
                's' => Text(),
                'o' => Object(depth + 1),
                'C' => Take(Count()).Length,
                'I' => Take(sizeof(int) * Count()).Length,
                'Q' => Take(sizeof(long) * Count()).Length,
                'D' => Take(sizeof(double) * Count()),
                'S' => Many(Text).Length,
                'O' => Many(() => Object(depth + 1)),
                _ => throw Damaged(),
            };

        private T[] Many<T>(Func<T> one)
        {
            var items = new List<T>();
            for (long left = Count(); left > 0; left--)
                items.Add(one());
            return [.. items];
        }

        private long Count() => (long)Number(ScalarType.UInt32);

        private double Number(ScalarType type) => type.Read(Take(type.Size()).Span, bigEndian: false);

        private string Text()
        {
            int end = rest.Span.IndexOf((byte)0);
            return Encoding.UTF8.GetString(Take(end < 0 ? long.MaxValue : end + 1).Span[..end]);
        }

        private ReadOnlyMemory<byte> Take(long count)
        {
            if (count > rest.Length)
                throw InputFile.CutOff(path);
            ReadOnlyMemory<byte> taken = rest[..(int)count];
            rest = rest[(int)count..];
            return taken;
        }

        private InputException Damaged() =>
            InputFile.Malformed($"{path} is damaged: it holds a value of no known type. Save or copy it again.");
    }
}

using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace SchaMeshing.Geometry;

/// <summary>NumPy's .npy: a matrix of heights, a list of points, a line profile, or a grid of x, y and z.</summary>
internal static partial class NpyFile
{
    /// <summary>The signature and the two bytes of the version.</summary>
    private const int LengthStart = 8;

    private static ReadOnlySpan<byte> Signature => [0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y'];

    public static Scan Read(byte[] bytes, ScanReading reading)
    {
        string path = reading.Path;
        if (!bytes.AsSpan().StartsWith(Signature) || bytes.Length < LengthStart + sizeof(uint))
            throw InputFile.Malformed($"{path} is no NumPy array. Write it with numpy.save.");

        // The header is a Python dictionary. From version 2 its length has four bytes.
        ScalarType counter = bytes[Signature.Length] == 1 ? ScalarType.UInt16 : ScalarType.UInt32;
        int headerStart = LengthStart + counter.Size();
        double dataStart = headerStart + counter.Read(bytes.AsSpan(LengthStart), bigEndian: false);
        if (dataStart > bytes.Length)
            throw InputFile.CutOff(path);
        string header = Encoding.Latin1.GetString(bytes.AsSpan(headerStart..(int)dataStart));
        Match type = Description().Match(header);
        Match shape = Shape().Match(header);
        if (TypeOf(type.Groups["type"].Value) is not { } scalar || !shape.Success)
        {
            throw new InputException(
                DiagnosticCode.FileUnsupported,
                $"{path} is no array of real numbers with one to three dimensions. Save it with numpy.save(name, heights.astype(float))."
            );
        }

        double[] sizes = [.. shape.Groups["size"].Captures.Select(size => double.Parse(size.Value, CultureInfo.InvariantCulture))];
        double count = sizes.Aggregate((a, b) => a * b);
        if (count == 0)
            throw InputFile.Malformed($"{path} is an empty array.");
        if (count * scalar.Size() > bytes.Length - dataStart)
            throw InputFile.CutOff(path);
        double[] values = scalar.ReadAll(
            bytes.AsSpan((int)dataStart, (int)count * scalar.Size()),
            bigEndian: type.Groups["order"].Value == ">"
        );
        int[] dimensions = [.. sizes.Where(size => size > 1).Select(size => (int)size)];
        return TableScan.Read(AsTable(values, dimensions, FortranOrder().IsMatch(header), path), reading);
    }

    [GeneratedRegex("""descr['"]\s*:\s*['"](?<order>[<>|=])(?<type>[a-z]\d+)['"]""")]
    private static partial Regex Description();

    [GeneratedRegex("""shape['"]\s*:\s*\((?:\s*(?<size>[0-9]{1,12})L?\s*(?:,|(?=\)))){1,3}\s*\)""")]
    private static partial Regex Shape();

    [GeneratedRegex("""fortran_order['"]\s*:\s*True""")]
    private static partial Regex FortranOrder();

    private static ScalarType? TypeOf(string code) =>
        code switch
        {
            "i1" => ScalarType.Int8,
            "u1" => ScalarType.UInt8,
            "i2" => ScalarType.Int16,
            "u2" => ScalarType.UInt16,
            "i4" => ScalarType.Int32,
            "u4" => ScalarType.UInt32,
            "i8" or "u8" => ScalarType.Int64,
            "f2" => ScalarType.Half,
            "f4" => ScalarType.Single,
            "f8" => ScalarType.Double,
            _ => null,
        };

    private static NumberTable AsTable(double[] values, int[] dimensions, bool isFortranOrder, string path)
    {
        if (dimensions.Length <= 1)
            return new NumberTable(1, values);

        // A third dimension holds x, y and z, and may be the first or the last.
        int[] slowestFirst = isFortranOrder ? [.. dimensions.Reverse()] : dimensions;
        if (slowestFirst is [_, _, 3])
            return new NumberTable(3, values);
        if (slowestFirst is [3, _, _])
            return MatrixScan.Transposed(new NumberTable(values.Length / 3, values));
        if (dimensions.Length == 3)
        {
            throw new InputException(
                DiagnosticCode.FileUnsupported,
                $"{path} is a stack of {string.Join(" × ", dimensions)} numbers. Save the one layer that holds the heights."
            );
        }

        // Two or three long rows are the coordinates of a list.
        var stored = new NumberTable(slowestFirst[1], values);
        bool isListInRows = dimensions[0] <= 3 && dimensions[1] > 3;
        return isFortranOrder != isListInRows ? MatrixScan.Transposed(stored) : stored;
    }
}

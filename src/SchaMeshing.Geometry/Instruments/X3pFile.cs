using System.IO.Compression;
using System.Text;
using System.Xml;

namespace SchaMeshing.Geometry;

/// <summary>X3P (ISO 25178-72): a zip archive with <c>main.xml</c>, whose lengths are in metres.</summary>
/// <remarks>An axis is stored if the file has a value on it for each point, as z always is. The others count columns and rows.</remarks>
internal sealed class X3pFile
{
    private const int X = 0;
    private const int Y = 1;
    private const int Z = 2;
    private static readonly string[] AxisNames = ["CX", "CY", "CZ"];

    private readonly ScanReading reading;
    private readonly X3pArchive archive;

    /// <summary>In the order in which a point's values follow each other.</summary>
    private readonly int[] storedAxes;

    private X3pFile(ScanReading reading, X3pArchive archive)
    {
        this.reading = reading;
        this.archive = archive;
        storedAxes = [.. Enumerable.Range(0, 3).Where(axis => axis == Z || archive.Says(Field(axis, "AxisType"), "A"))];
    }

    public static Scan Read(byte[] bytes, ScanReading reading)
    {
        string path = reading.Path;
        try
        {
            using var zip = new ZipArchive(new MemoryStream(bytes), ZipArchiveMode.Read);
            return new X3pFile(reading, new X3pArchive(path, reading.Options, zip)).ToScan();
        }
        catch (XmlException error)
        {
            throw InputFile.Malformed(
                $"{path}: its main.xml is not plain, well-formed XML (line {error.LineNumber}). A DTD or outside entities are not read.",
                error
            );
        }
        catch (Exception error) when (error is InvalidDataException or IOException or NotSupportedException or ArgumentException)
        {
            throw InputFile.Malformed(
                $"{path} is cut off, damaged or no zip archive, as an X3P file must be. Export or copy it again.",
                error
            );
        }
    }

    private static string Field(int axis, string name) => $"{AxisNames[axis]}/{name}";

    private bool IsStored(int axis) => storedAxes.Contains(axis);

    private Scan ToScan()
    {
        (int columns, int rows) = Dimensions();
        int count = columns * rows;

        // The stored numbers of each axis that has any.
        byte[]? data = archive.Linked("DataLink/PointDataLink");
        double[]?[] values = data is null ? ListedValues(count) : BinaryValues(data, count);
        ApplyMask(values[Z]!);
        new MissingMarks(reading).Apply(values[Z]!);

        // What turns them, or the number of a column or a row, into lengths.
        double metre = reading.HeightFactor(StatedUnit.Metre);
        bool isProfile = rows == 1 && !IsStored(Y);
        var steps = new Vector3d(Step(X, metre), Step(isProfile ? X : Y, metre), Step(Z, metre));
        var place = new Frame(new Vector3d(Offset(X, metre), Offset(Y, metre), Offset(Z, metre)), Turned(X), Turned(Y), Turned(Z));
        double Coordinate(int axis, int point) => steps[axis] * (values[axis]?[point] ?? (axis == X ? point % columns : point / columns));
        Vector3d Local(int point) => new(Coordinate(X, point), Coordinate(Y, point), Coordinate(Z, point));

        if (archive.Number("MatrixDimension/SizeZ") > 1)
            reading.Note(DiagnosticCode.Assumed, $"{reading.Path} has several layers, of which the first is used.");
        if (isProfile)
            return reading.ToProfile(Enumerable.Range(0, count).Select(Local).Select(p => (p.X, place.Origin.Z + p.Z)));
        bool isGrid = !IsStored(X) && !IsStored(Y);
        if (isGrid && place with { Origin = default } == Frame.Identity && steps is { X: > 0, Y: > 0 })
        {
            double[] heights = Batches.Map(count, i => place.Origin.Z + Coordinate(Z, i), Batches.Light);
            var map = new HeightMap(columns, rows, steps.X, steps.Y, heights) { Corner = place.Origin with { Z = 0 } };
            return reading.ToScan(map);
        }

        // A grid that is turned by right angles, or runs backwards, is still one. Any other points make a cloud.
        Vector3d[] points = Batches.Map(count, i => place.ToWorld(Local(i)), Batches.Light);
        Vector3d[] measured = Array.FindAll(points, point => point.IsFinite);
        if (isGrid && measured.Length > 0 && Gridding.OfRegular(measured) is { } turned)
            return reading.ToScan(turned);
        return reading.ToScan(points);
    }

    /// <summary>Where the file's rotation takes one of the instrument's axes.</summary>
    private Vector3d Turned(int axis)
    {
        const double tolerance = 1e-3;
        Vector3d Column(int column)
        {
            double Entry(int row) => archive.Number(Phrase.Of($"Rotation/r{row + 1}{column + 1}")) ?? (row == column ? 1 : 0);
            return new Vector3d(Entry(X), Entry(Y), Entry(Z));
        }

        // Some programs write a matrix of zeros for no rotation.
        if (Enumerable.Range(0, 3).All(column => Column(column) == default))
            return Vector3d.Axis(axis);
        bool isRotation = Math.Abs(Column(axis).Length - 1) < tolerance && Math.Abs(Column(axis).Dot(Column((axis + 1) % 3))) < tolerance;
        return isRotation ? Column(axis) : throw archive.Fault("its Rotation is none: the columns must be unit vectors at right angles.");
    }

    /// <summary>A list of points counts as one row.</summary>
    private (int Columns, int Rows) Dimensions()
    {
        bool isList = archive.Text("Record3/ListDimension") is not null;
        int columns = archive.Count(isList ? "Record3/ListDimension" : "MatrixDimension/SizeX");
        int rows = isList ? 1 : archive.Count("MatrixDimension/SizeY");
        if (archive.Says("Record1/FeatureType", "PRF") && (rows > 1 || IsStored(Y)))
            throw new InputException(
                DiagnosticCode.FileUnsupported,
                $"{reading.Path}: it holds a profile that is no one straight line. Export its x and z as a table."
            );
        reading.Options.CheckPoints(reading.Path, (long)columns * rows);
        return (columns, rows);
    }

    /// <summary>Zero if it is not stated.</summary>
    private double Increment(int axis) => archive.Number(Field(axis, "Increment")) ?? 0;

    private double Step(int axis, double metre)
    {
        double increment = Increment(axis);
        if (increment != 0)
            return metre * increment;
        return IsStored(axis) ? metre : reading.Spacing(axis);
    }

    private double Offset(int axis, double metre) => metre * (archive.Number(Field(axis, "Offset")) ?? 0);

    /// <summary>Makes NaN of each height whose bit is clear in the mask of valid points, if there is one.</summary>
    private void ApplyMask(double[] heights)
    {
        byte[]? mask = archive.Linked("DataLink/ValidPointsLink");
        if (mask is null)
            return;
        if (8L * mask.Length < heights.Length)
            throw archive.Fault("its mask of valid points is cut off.");
        for (int i = 0; i < heights.Length; i++)
        {
            bool isValid = (mask[i / 8] & (1 << (i % 8))) != 0;
            if (!isValid)
                heights[i] = double.NaN;
        }
    }

    private double[]?[] ListedValues(int count)
    {
        if (archive.Listed.Count < count)
            throw archive.Fault($"it counts {count} points, but lists {archive.Listed.Count}.");
        var values = new double[]?[3];
        foreach ((int position, int axis) in storedAxes.Index())
            values[axis] = Batches.Map(count, point => ListedValue(point, position));
        return values;
    }

    /// <summary>One of a point's values, which semicolons separate. One that is left out, or is infinite, is missing.</summary>
    private double ListedValue(int point, int position)
    {
        string? text = archive.Listed[point].Split(';').ElementAtOrDefault(position)?.Trim();
        if (string.IsNullOrEmpty(text))
            return double.NaN;
        if (TextScanner.TryNumber(Encoding.UTF8.GetBytes(text), out double value))
            return value;
        if (text.TrimStart('+', '-').StartsWith("inf", StringComparison.OrdinalIgnoreCase))
            return double.NaN;
        throw archive.Fault($"point {point + 1} is {Phrase.Quote(text)}, which is not a number.");
    }

    /// <summary>In binary data the values of the axes follow each other point by point.</summary>
    private double[]?[] BinaryValues(byte[] data, int count)
    {
        ScalarType[] types = Array.ConvertAll(storedAxes, DataType);
        int stride = types.Sum(type => type.Size());
        if (data.Length < (long)stride * count)
            throw archive.Fault($"it counts {count} points, but its data holds {data.Length / stride}.");
        var values = new double[]?[3];
        foreach ((int position, int axis) in storedAxes.Index())
        {
            ScalarType type = types[position];
            int start = types.Take(position).Sum(earlier => earlier.Size());
            values[axis] = Batches.Map(count, point => type.Read(data.AsSpan(point * stride + start), bigEndian: false), Batches.Light);
        }
        return values;
    }

    private ScalarType DataType(int axis) =>
        archive.Text(Field(axis, "DataType"))?.ToUpperInvariant() switch
        {
            "I" => ScalarType.Int16,
            "L" => ScalarType.Int32,
            "F" => ScalarType.Single,
            "D" => ScalarType.Double,
            _ => throw archive.Fault($"the DataType of {AxisNames[axis]} must be I, L, F or D."),
        };
}

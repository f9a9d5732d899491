using System.IO.Compression;
using System.Text;

namespace SchaMeshing.Tests;

/// <summary>One height map as instruments store it: 3 columns 2 µm apart, 2 rows 5 µm apart, and the fifth point missing.</summary>
internal static class InstrumentFiles
{
    public static readonly Vector3d[] Micrometres = [new(0, 0, 1), new(2, 0, 2), new(4, 0, 3), new(0, 5, 4), new(4, 5, 6)];

    public static byte[] Zip(params (string Name, byte[] Content)[] entries)
    {
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach ((string name, byte[] content) in entries)
            {
                using Stream entry = archive.CreateEntry(name).Open();
                entry.Write(content);
            }
        }
        return bytes.ToArray();
    }

    public static string MainXml(char type, string data) =>
        $"""
            <?xml version="1.0" encoding="UTF-8"?>
            <p:ISO5436_2 xmlns:p="http://www.opengps.eu/2008/ISO5436_2"><Record1><FeatureType>SUR</FeatureType><Axes>
            <CX><AxisType>I</AxisType><Increment>2e-6</Increment></CX><CY><AxisType>I</AxisType><Increment>5E-0006</Increment></CY>
            <CZ><AxisType>A</AxisType><DataType>{type}</DataType><Increment>1e-6</Increment></CZ></Axes></Record1>
            <Record3><MatrixDimension><SizeX>3</SizeX><SizeY>2</SizeY><SizeZ>1</SizeZ></MatrixDimension>{data}</Record3></p:ISO5436_2>
            """;

    public static string ListedXml =>
        MainXml('D', "<DataList><Datum>1</Datum><Datum>2</Datum><Datum>3</Datum><Datum>4</Datum><Datum/><Datum>6</Datum></DataList>");

    public static byte[] X3p(string xml) => Zip(("main.xml", Encoding.UTF8.GetBytes(xml)));

    /// <summary>Integers mark the missing point in a mask, and the others with infinity or NaN.</summary>
    public static byte[] X3p(char type, string folder = "") =>
        Zip(
            ($"__MACOSX/{folder}._main.xml", [0, 5]),
            (
                folder + "main.xml",
                Encoding.UTF8.GetBytes(
                    MainXml(
                        type,
                        $"<DataLink><PointDataLink>bindata/data.bin</PointDataLink>{(type is 'I' or 'L' ? "<ValidPointsLink>bindata/valid.bin</ValidPointsLink>" : "")}</DataLink>"
                    )
                )
            ),
            (folder + "bindata/data.bin", Values(type, 77)),
            (folder + "bindata/valid.bin", [0b101111])
        );

    public static string TextSdf =>
        "aISO-1.0\r\nManufacID = none\r\nNumPoints = 3\r\nNumProfiles = 2\r\nXscale = 2.0E-6\r\nYscale = 5.0E-6\r\nZscale = 1.0E-6\r\n"
        + "Zresolution = -1\r\nCompression = 0\r\nDataType = 7\r\nCheckType = 0\r\n*\r\n1 2 3\r\n4 BAD 6\r\n*\r\nOperator = none\r\n*\r\n";

    public static byte[] BinarySdf(int version, char type) =>
        [
            .. Encoding.ASCII.GetBytes($"bISO-{version}.0".PadRight(42)),
            .. ((int[])[3, 2]).SelectMany(count => BitConverter.GetBytes(count)[..(2 * version)]),
            .. ((double[])[2e-6, 5e-6, 1e-6, -1]).SelectMany(BitConverter.GetBytes),
            0,
            (byte)(
                type switch
                {
                    'F' => 3,
                    'I' => 5,
                    'L' => 6,
                    _ => 7,
                }
            ),
            0,
            .. Values(type, type == 'I' ? short.MinValue : int.MinValue),
        ];

    private static byte[] Values(char type, int missing) =>
        [
            .. Enumerable
                .Range(1, 6)
                .SelectMany(z =>
                    type switch
                    {
                        'I' => BitConverter.GetBytes((short)(z == 5 ? missing : z)),
                        'L' => BitConverter.GetBytes(z == 5 ? missing : z),
                        'F' => BitConverter.GetBytes(z == 5 ? float.PositiveInfinity : z),
                        _ => BitConverter.GetBytes(z == 5 ? double.NaN : z),
                    }
                ),
        ];
}

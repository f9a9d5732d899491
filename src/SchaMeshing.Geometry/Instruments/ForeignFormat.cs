using System.Text;

namespace SchaMeshing.Geometry;

/// <summary>A format that we do not read ourselves, and can name.</summary>
/// <param name="Name">As it stands in "is a ... file".</param>
/// <param name="Extensions">Separated by blanks.</param>
/// <param name="Signature">What such a file begins with, if that tells it.</param>
internal sealed record ForeignFormat(string Name, string Extensions, string? Signature = null)
{
    private const string UsualExport = "Export the heights from its program as X3P, as SDF, or as text with x, y and z.";
    private const string CloudExport = "Export its points as PLY, or as text with x, y and z.";

    private static readonly ForeignFormat[] Known =
    [
        new("a Digital Surf (SUR)", ".sur .pro", "DIGITAL SURF"),
        new("a MountainsMap document (MNT)", ".mnt") { IsBeyondGwyddion = true },
        new("a TrueMap (TMD)", ".tmd", "Binary TrueMap"),
        new("a NanoFocus (NMS)", ".nms"),
        new("a Zygo MetroPro (DAT)", "", "\u0088\u001b\u0003"),
        new("a Zygo Mx (DATX)", ".datx"),
        new("a Sensofar (PLU)", ".plu .plux .apx"),
        new("an Alicona (AL3D)", ".al3d", "AliconaImaging"),
        new("a Bruker Nanoscope", ".spm .di", "\\*File list"),
        new("a Wyko (OPD)", ".opd", "\u0001\0Directory"),
        new("a Bruker Vision64 (OPDx)", ".opdx", "VCA DATA"),
        new("a Keyence (VK)", ".vk3 .vk4 .vk6 .vk7 .zon .cag"),
        new("an Olympus LEXT", ".lext .oir .poir"),
        new("an FRT MicroProf", ".frt", "FRTM_GLIDERV")
        {
            Caveat = "Other programs give other heights for this format than Gwyddion does, so check them against the instrument's.",
        },
        new("an Asylum Research (IBW)", ".ibw"),
        new("a Nanosurf (NID)", ".nid"),
        new("an NT-MDT", ".mdt"),
        new("a JPK", ".jpk"),
        new("an Image Metrology (BCR)", ".bcr .bcrf"),
        new("a Nanonis (SXM)", ".sxm"),
        new("a Gwyddion Simple Field (GSF)", ".gsf"),
        new("a TIFF", ".tif .tiff"),
        new("a picture", ".png .jpg .jpeg .bmp .gif") { IsBeyondGwyddion = true, Export = "Its grey levels have no scale. " + UsualExport },
        new("a spreadsheet", ".xlsx .xls .ods") { IsBeyondGwyddion = true, Export = "Save the sheet as CSV." },
        new("a NumPy archive (NPZ)", ".npz") { IsBeyondGwyddion = true, Export = "Save the heights alone, with numpy.save." },
        new("a lidar (LAS)", ".las .laz", "LASF") { IsBeyondGwyddion = true, Export = CloudExport },
        new("an E57", ".e57", "ASTM-E57") { IsBeyondGwyddion = true, Export = CloudExport },
        new("an HDF5", ".h5 .hdf5", "\u0089HDF"),
        new("a NetCDF", ".nc", "CDF"),
        new("a zip", ".zip") { Export = "Unpack it, and give the scan that it holds." },
    ];

    /// <summary>What to do where Gwyddion cannot help.</summary>
    public string Export { get; init; } = UsualExport;

    /// <summary>Whether Gwyddion is not even asked.</summary>
    public bool IsBeyondGwyddion { get; init; }

    /// <summary>What to warn of once it is converted.</summary>
    public string? Caveat { get; init; }

    public static ForeignFormat Unknown { get; } = new("an unknown kind of binary", "");

    /// <summary>By how it begins, or else by its extension; null if neither is known.</summary>
    public static ForeignFormat? Of(byte[] bytes, string extension) =>
        Array.Find(Known, format => format.Signature is { } start && bytes.AsSpan().StartsWith(Encoding.Latin1.GetBytes(start)))
        ?? Array.Find(Known, format => extension != "" && format.Extensions.Split(' ').Contains(extension));
}

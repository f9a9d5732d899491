using System.Text;

namespace SchaMeshing.Tests;

/// <summary>What is taken from the lines around a table, and what is said where they leave something open.</summary>
public class HeaderTests : Scratch
{
    private static readonly MadeMap Map = new();

    [TestCase("Pixel size (µm): 2\nAll heights are in nanometres", 1000)]
    [TestCase("h=11 w=14\npixel size=2e-006 m\ndata unit=rad\nheight conversion factor (-> m)=5e-008", 20)]
    [TestCase("Size: 28 x 22 um\nZ unit: 10^-10 m", 1e4)]
    [TestCase("Spacing x: 2000, y: 2000 nm\nUnits: mm (x, y), µin (z)", 1 / 0.0254)]
    [TestCase("Resolution,2 um/px\nHeight unit,Angstrom", 1e4)]
    [TestCase("Punktabstand;0,002 mm\nHöheneinheit;Mikrometer", 1)]
    [TestCase("# Largeur : 28 µm\n# Hauteur : 22 µm\n# Unités : nm", 1000)]
    [TestCase("dx = 2 um; dy = 2 um\nunit = um\nz scale factor = 0.01", 100)]
    [TestCase("Unit: um\nStep: 2\nWorking distance: 3.1 mm\nForce unit: mN\nDate: 2026-01-05 10:00 PM\nZ range: 1.6 um", 1)]
    [TestCase("Data Width\t14 (pxl)\nSet Point\t12.5 (nm)\nX Scan Size\t28 (µm)\nY Scan Size\t22 (µm)\nZ Unit\tkÅ\nAspect ratio: 1:1", 10)]
    public void A_matrix_is_read_by_any_usual_wording(string header, double factor)
    {
        Scan scan = Load(header + "\n" + VendorTexts.Lines(Map.Cells(factor)));
        Map.Check(scan);
        Assert.That(scan.Warnings, Is.Empty);
        Assert.That(scan.Notes, Has.None.Contain("assumed"));
    }

    [TestCase(932, "ピッチ：2 μm\n単位：μm")]
    [TestCase(936, "间距: 2 微米\n单位: μm")]
    [TestCase(949, "간격: 2 ㎛\n단위: μm")]
    [TestCase(1251, "Шаг: 2 мкм\nЕдиницы измерения: мкм")]
    [TestCase(850, "Schrittweite: 2 µm\nEinheit: µm")]
    [TestCase(1250, "# Šířka: 28 µm\n# Výška: 22 µm\n# Jednotky hodnot: µm")]
    [TestCase(65001, "Spacing: 2 Âµm\nUnit: Âµm")]
    public void A_header_is_read_in_its_code_page(int page, string header)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(page) ?? Encoding.UTF8;
        Scan scan = Scan.Load(Put("a.txt", encoding.GetBytes(header + "\n" + VendorTexts.Lines(Map.Cells()))), MadeMap.InMicrometres);
        Map.Check(scan);
        Assert.That(scan.Diagnostics, Is.Empty);
    }

    [TestCase("X position (µm),Y position (µm),Height (µm)", "xyz")]
    [TestCase("X,Y,Z\nµm,µm,µm", "xyz")]
    [TestCase("Unit: microns\n,x,y,z", "ixyz")]
    [TestCase("label,z_um,Stage Y [um],Stage X [um],Intensity", "tzyxc")]
    [TestCase("# columns: x y z in um", "xyz")]
    [TestCase("\"Lateral unit\",\"um\"\n\"Value unit\",\"um\"\n\"x\",\"y\",\"z\"", "ixyz")]
    [TestCase("X_um_,um_y,\"Z ($\\mu$m, levelled)\"\n---,---,---", "xyz")]
    [TestCase("X (µ),Y (µ),Intensity (%),Distance (µ)", "xycz")]
    [TestCase("Unit: um\n,0,1,2", "ixyz")]
    [TestCase("Samps/line: 14\nLines: 11\nPixel size: 2 um\nAmplitude(mV),Height_Sensor(um)", "cz")]
    [TestCase("Unit: um", "xyzccc")]
    [TestCase("Unit: um", "ixyzt")]
    [TestCase("Pitch: 2 um\nrow,column,height (um)", "rkz")]
    [TestCase("Pitch: 2 um\nUnit: um", "krz")]
    public void A_list_is_read_by_its_titles(string header, string columns)
    {
        Scan scan = Load(header + "\n" + Listed(columns));
        Map.Check(scan);
        Assert.That(scan.Warnings, Is.Empty);
        Assert.That(scan.Notes, Has.None.Contain("assumed"));
    }

    [TestCase("4,3,1")]
    [TestCase("z,_,y,x")]
    [TestCase("delta,Gamma,alpha")]
    [TestCase("z=1,x=4,y=3")]
    public void The_option_names_the_columns(string columns) =>
        Map.Check(Load("alpha,beta,gamma,delta\n" + Listed("zcyx"), MadeMap.InMicrometres with { Columns = columns }));

    [TestCase("0,1,2")]
    [TestCase("1,1,2")]
    [TestCase("1,2,9")]
    [TestCase("a,b,c")]
    public void Columns_that_are_not_there_are_refused(string columns)
    {
        Put("a.csv", Listed("xyz"));
        Assert.That(Refusal($"analyze @a.csv --columns {columns}"), Does.Contain("These hold numbers: 1, 2, 3"));
    }

    [TestCase("index,x (um),z (um)", "ixz")]
    [TestCase("Lateral um,Raw Micrometer,", "xz")]
    [TestCase("Time (s),Position (um),Height (um)", "cxz")]
    [TestCase("Unit: um", "ixz")]
    [TestCase("Unit: um\nSampling interval: 2 um", "z")]
    public void A_profile_is_told_from_a_surface(string header, string columns)
    {
        var line = new MadeMap(Columns: 40, Rows: 1);
        line.Check(Load(header + "\n" + Listed(columns, line)));
    }

    [Test]
    public void Row_and_column_numbers_around_a_matrix_are_left_out([Values] bool onTop, [Values] bool onSide)
    {
        IEnumerable<string[]> rows = Map.Cells().Select((row, i) => onSide ? [$"{i + 1}", .. row] : row);
        string[] top = [.. onSide ? [""] : Array.Empty<string>(), .. Enumerable.Range(0, Map.Columns).Select(i => $"{i}")];
        Scan scan = Load(VendorTexts.Lines(onTop ? rows.Prepend(top) : rows, ","), MadeMap.InMicrometres with { Spacing = (2, 2) });
        Map.Check(scan);
        Assert.That(scan.Notes.Any(note => note.Contains("left out", StringComparison.Ordinal)), Is.EqualTo(onTop || onSide));
    }

    [Test]
    public void Wrapped_rows_are_joined_by_the_headers_counts([Values(1, 5, 1000)] int perLine) =>
        Map.Check(
            Load("Points: 14 x 11\nSpacing: 2 um\nUnit: um\n" + VendorTexts.Lines(Map.Cells().SelectMany(row => row).Chunk(perLine)))
        );

    [TestCase("Unit: furlong")]
    [TestCase("Probe gain factor: 1.25")]
    [TestCase("Hoogtemaat: nm")]
    [TestCase("Scale: 500 pixels/mm")]
    public void A_line_that_may_hold_a_unit_or_a_scale_gets_a_warning(string line)
    {
        Scan scan = Load(line + "\n" + Listed("xyz"));
        Assert.That(scan.Diagnostics.Single(warning => warning.Code == DiagnosticCode.NotUnderstood).Message, Does.Contain(line));
        Assert.That(scan.Notes, Has.Some.Contain("states no unit, so um was assumed"));
    }

    [TestCase("Z divisor: 1000")]
    [TestCase("Z: 1 nm/digit")]
    [TestCase("Z = value * 0.001")]
    [TestCase("Pixel aspect ratio: 1.5")]
    [TestCase("Output image data,Laser intensity")]
    public void A_line_that_may_change_the_heights_gets_a_warning_though_all_units_are_known(string line) =>
        Assert.That(Load($"Unit: um\nSpacing: 2\n{line}\n" + VendorTexts.Lines(Map.Cells())).Warnings.Single(), Does.Contain(line));

    [TestCase("Point spacing: 2 um\nProfile spacing: 3 um")]
    [TestCase("Distance between traces: 3 um\nSpacing: 2 um")]
    public void The_lines_may_have_their_own_spacing(string lines)
    {
        Scan scan = Load($"{lines}\nUnit: um\n" + VendorTexts.Lines(Map.Cells()));
        (Map with { StepY = 3 }).Check(scan);
        Assert.That(scan.Diagnostics, Is.Empty);
    }

    [TestCase("5,123\t5,200\t4,999\t5,001\n5,100\t5,020\t4,910\t5,301\n", "part thousands")]
    [TestCase("1 5 3 4\n2 4 3 1\n5 1 2 2\n4 1 3 2\n\n9 7 8 8\n7 7 9 8\n9 8 7 9\n8 9 9 7\n", "2 matrices")]
    [TestCase("5.1 -1 5.3 5.4\n5.2 -1 -1 5.1\n", "Missing = \"-1\"")]
    [TestCase("20000 20000.001953125 20000.00390625 20000\n20000.001953125 20000 20000 20000\n", "32 bits")]
    public void Numbers_that_may_mean_something_else_get_a_warning(string rows, string warning) =>
        Assert.That(Load("Unit: um\nSpacing: 2\n" + rows).Warnings.Single(), Does.Contain(warning));

    [Test]
    public void A_unit_that_is_stated_for_some_axes_only_gets_a_warning_until_an_option_gives_the_rest()
    {
        string text = "x (um),y (um),z\n" + Listed("xyz");
        Assert.That(
            Load(text, new()).Diagnostics.Single(),
            Has.Property("Severity").EqualTo(Severity.Warning).And.Property("Option").EqualTo("HeightUnit")
        );
        Scan told = Load(text, new() { HeightUnit = LengthUnit.Micrometre });
        Assert.That(told.Diagnostics, Is.Empty);
        Assert.That(told.Points[1].DistanceTo(new Vector3d(2, 0, Map[0, 1]) / 1000), Is.LessThan(1e-15));
        Assert.That(
            Load("x,y,z (um)\n" + Listed("xyz"), new() { HeightUnit = LengthUnit.Nanometre }).Warnings,
            Has.Some.Contain("was not used")
        );
    }

    [TestCase("No data value = -5", "-5", null, false)]
    [TestCase("Fehlwert: k.A.", "k.A.", null, false)]
    [TestCase("", "-1.#IND", null, false)]
    [TestCase("", "0", "0", false)]
    [TestCase("", "lost", "-1,lost", false)]
    [TestCase("", "-9999", null, true)]
    [TestCase("", "3.4028235e38", null, true)]
    public void A_mark_of_missing_points_is_stated_or_warned_of(string line, string mark, string? option, bool isGuessed)
    {
        Scan scan = Load(
            $"Unit: um\nSpacing: 2\n{line}\n" + VendorTexts.Lines(Map.Cells(gap: mark)),
            MadeMap.InMicrometres with
            {
                Missing = option,
            }
        );
        Map.Check(scan);
        Assert.That(scan.Warnings, isGuessed ? Has.One.Contain("Missing = ") : Is.Empty);
    }

    /// <summary>A letter for each column: x, y, z, the index i, the row r, the column k, a colour c, or text t.</summary>
    private static string Listed(string columns, MadeMap? map = null)
    {
        map ??= Map;
        string Cell(char role, Vector3d point, int index) =>
            role switch
            {
                'i' => $"{index}",
                'r' => $"{index / map.Columns}",
                'k' => $"{index % map.Columns}",
                'c' => $"{index * 37 % 255}",
                't' => $"P{index}",
                _ => point[role - 'x'].Text(),
            };
        return VendorTexts.Lines(map.Points.Select((point, index) => columns.Select(role => Cell(role, point, index))), ",");
    }

    private Scan Load(string text, ScanOptions? options = null) => Scan.Load(Put("a.txt", text), options ?? MadeMap.InMicrometres);
}

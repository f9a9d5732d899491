using System.Text;

namespace SchaMeshing.Tests;

public class TableTests : Scratch
{
    private static readonly Vector3d[] Listed = [new(0, 0.5, -1.25), new(1, 0.5, 0.002), new(2, 1.5, 3)];

    [TestCase("0 0.5 -1.25\n1 0.5 2e-3\n2 1.5 3\n")]
    [TestCase("Sample 7, second run\r\n3\r\n\r\nX,Y,Z\r\n0,0.5,-1.25\r\n\r\n1, 0.5, 0.002\r\n2,1.5,3")]
    [TestCase("x;y;z;\r0;0,5;-1,25;\r;;;\r1;0,5;2,0D-03;\r2;1,5;3;\r")]
    [TestCase("0\t0,5\t-1,25\n# a remark\n1\t0,5\t0,002\n2\t1,5\t3\nEnd of data\n")]
    [TestCase("  0   0,5  -1,25\n  1   0,5  0,002\n  2   1,5  3\n")]
    [TestCase("\"0\",\"0,5\",\"-1,25\"\n\"1\",\"0,5\",\"0,002\"\n\"2\",\"1,5\",\"3\"\n")]
    [TestCase("id,Z (µm),X [mm],Y [mm]\n1,-1250,0,0.5\n2,2,1,0.5\n3,NaN,9,9\n4,3000,2,1.5\n")]
    public void A_list_of_points_reads_the_same_however_it_is_written(string text)
    {
        foreach (Encoding encoding in new[] { Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.Latin1 })
            Assert.That(
                Scan.Load(Put("a.CSV", [.. encoding.Preamble, .. encoding.GetBytes(text)])).Points,
                Is.EqualTo(Listed),
                encoding.WebName
            );
    }

    [TestCase(
        "# Channel: Height\n# Width: 8 µm\n# Height: 12.0 µm\n# Value units: m\n1e-6\t2e-6\t3e-6\t4e-6\n5e-6\tnan\t7e-6\t8e-6\n9e-6\t1e-5\t0\t0\n1e-6\t0\t0\t0\n"
    )]
    [TestCase("Unit;um\ndx;2\ndy;3\n1;2;3;4\n5;;7;8\n9;10;0;0\n1;0;0;0\n")]
    [TestCase("Units: um\ny/x,10,12,14,16\n0,1,2,3,4\n3,5,***,7,8\n6,9,10,0,0\n9,1,0,0,0\n")]
    [TestCase("Units: um\n,10,12,14,16\n0,1,2,3,4\n3,5,,7,8\n6,9,10,0,0\n9,1,0,0,0\n")]
    public void A_matrix_takes_its_units_and_spacing_from_the_file(string text)
    {
        Scan scan = Scan.Load(Put("a.txt", text), new() { Unit = LengthUnit.Micrometre });
        Assert.That((scan.GridSize, scan.MissingCount), Is.EqualTo(((4, 4), 1)));
        Assert.That(scan.Grid!.PointAt(2, 1).DistanceTo(new(2, 6, 10)), Is.LessThan(1e-12));
    }

    [TestCase("1 2 3 4\n5 6 7 9\n", "--spacing")]
    [TestCase("1 2 3\n4 5 6\n7 8\n", "line 3: this row has 2 values")]
    [TestCase("1 2 3\n4 five 6\n7 8 9\n", "line 2: \"five\" is not a number")]
    [TestCase("1;2,5;3\n4;5.5;6\n", "line 1 has a decimal comma and line 2 a decimal point")]
    [TestCase("1 2 3\nsecond scan\n7 8 9\n", "line 2")]
    [TestCase("x,y,z\nca. 1,2,3\n4,5,6\n7,8,9\n", "line 2: \"ca. 1\" is not a number")]
    [TestCase("#VALUE!;2;3;4\n4;5;6;7\n7;8;9;1\n", "line 1: \"#VALUE!\" is not a number")]
    [TestCase("x,y,z (V)\n1,2,3\n4,5,6\n7,8,8\n", "in \"z (V)\", which is not known as a unit of length")]
    [TestCase("x (furlong),y (furlong),z\n1,2,3\n4,5,6\n7,8,8\n", "\"furlong\" is not a unit of length")]
    [TestCase("ncols 4\nnrows 3\ncellsize 1\n1 2 3 5\n5 6 7 9\n", "so it is cut off")]
    [TestCase("# Unit: um\n1 2 3 5\n5 6 7 9\n# Unit: nm\n1 2 3 5\n5 6 7 9\n", "line 5: a second table begins here")]
    [TestCase("Sondenraster: 2 um\n1 2 3 5\n5 6 7 9\n", "\"Sondenraster: 2 um\" was not understood")]
    [TestCase("no numbers here\n", "no table of numbers")]
    [TestCase("1 2 3\n4 5 6\n7 8 8\n", "too small")]
    public void An_ambiguous_table_is_refused_with_the_line_and_the_cause(string text, string message)
    {
        Put("a.txt", text);
        Assert.That(Refusal("analyze @a.txt -o @a.scha.json"), Does.Contain(message));
    }
}

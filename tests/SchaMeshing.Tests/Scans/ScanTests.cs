namespace SchaMeshing.Tests;

/// <summary>What a user of the library can read from a scan.</summary>
public class ScanTests : Scratch
{
    private const string Matrix = "1 2 3 4\n5 nan 7 8\n9 10 11 13\n";

    [Test]
    public void A_height_map_gives_its_grid_and_its_measured_points_in_the_models_unit()
    {
        Scan scan = Scan.Load(Put("a.txt", Matrix), new() { ScanUnit = LengthUnit.Centimetre, Spacing = (2, 3) });
        ScanGrid grid = scan.Grid!;
        Assert.That((grid.Columns, grid.Rows, grid.SpacingX, grid.SpacingY), Is.EqualTo((4, 3, 2, 3)));
        Assert.That(new[] { grid[0, 0], grid[0, 3], grid[2, 0], grid[1, 1] }, Is.EqualTo(new[] { 10, 40, 90, double.NaN }));
        Assert.That(grid.PointAt(2, 3), Is.EqualTo(new Vector3d(6, 6, 130)));
        Assert.That(grid.PointAt(1, 1), Is.EqualTo(new Vector3d(2, 3, double.NaN)));

        IEnumerable<Vector3d> rowAfterRow = Enumerable.Range(0, 12).Select(i => grid.PointAt(i / 4, i % 4));
        Assert.That(scan.Points, Is.EqualTo(rowAfterRow.Where(p => !double.IsNaN(p.Z))));
        Assert.That(scan.Mesh, Is.Null);
    }

    [Test]
    public void A_missing_height_is_NaN_however_the_file_marks_it([Values('I', 'F', 'D')] char type)
    {
        ScanGrid grid = Scan.Load(Put("a.x3p", InstrumentFiles.X3p(type)), new() { Unit = LengthUnit.Micrometre }).Grid!;
        Assert.That(grid[1, 1], Is.NaN);
        Assert.That(grid[1, 2], Is.EqualTo(6).Within(1e-12));
    }

    [TestCase(-1, 2), TestCase(2, 0), TestCase(1, -1), TestCase(0, 3)]
    public void A_row_or_a_column_outside_the_grid_is_refused(int row, int column)
    {
        ScanGrid grid = Scan.FromHeights(new double[2, 3], 1, 1).Grid!;
        Assert.That(() => grid[row, column], Throws.TypeOf<ArgumentOutOfRangeException>());
    }

    [Test]
    public void A_mesh_gives_its_triangles_as_the_file_has_them()
    {
        Scan scan = Scan.Load(
            Put("a.obj", "v 0 0 0\nv 1 0 0\nv 0 2 0\nv 1 2 3\nf 1 2 3\nf 2 3 4\n"),
            new() { ScanUnit = LengthUnit.Centimetre }
        );
        Assert.That(scan.Points, Is.EqualTo(new Vector3d[] { new(0, 0, 0), new(10, 0, 0), new(0, 20, 0), new(10, 20, 30) }));
        Assert.That(scan.Mesh!.Vertices, Is.EqualTo(scan.Points));
        Assert.That(scan.Mesh.Indices, Is.EqualTo(new[] { 0, 1, 2, 1, 2, 3 }));
        Assert.That(scan.Grid, Is.Null);
    }

    [TestCase("a.xyz", "4 5 6\n0 0 nan\n1 2 3\n", 1), TestCase("a.obj", "v 4 5 6\nv 1 2 3\n", 0)]
    public void A_cloud_gives_only_its_measured_points_in_their_order(string name, string text, int missing)
    {
        Scan scan = Scan.Load(Put(name, text));
        Assert.That(scan.Points, Is.EqualTo(new Vector3d[] { new(4, 5, 6), new(1, 2, 3) }));
        Assert.That(scan.MissingCount, Is.EqualTo(missing));
        Assert.That(scan.Mesh, Is.Null);
        Assert.That(scan.Grid, Is.Null);
    }

    [Test]
    public void A_scan_cannot_be_altered_through_what_it_gives_or_was_given()
    {
        Vector3d[] points = [new(1, 2, 3)];
        double[,] heights = new double[2, 2];
        Scan cloud = Scan.FromPoints(points);
        Scan map = Scan.FromHeights(heights, 1, 1);
        points[0] = default;
        heights[0, 0] = 1;

        Assert.That(() => ((IList<Vector3d>)cloud.Points)[0] = default, Throws.TypeOf<NotSupportedException>());
        Assert.That(cloud.Points[0], Is.EqualTo(new Vector3d(1, 2, 3)));
        Assert.That(map.Grid![0, 0], Is.Zero);
    }

    [Test]
    public void Notes_have_a_code_and_name_their_option_as_a_property()
    {
        Scan scan = Scan.Load(Put("a.sdf", InstrumentFiles.TextSdf), new() { ScanUnit = LengthUnit.Inch, Spacing = (1, 1) });
        Assert.That(
            scan.Diagnostics.Select(note => (note.Severity, note.Code)),
            Is.All.EqualTo((Severity.Note, DiagnosticCode.OptionIgnored))
        );
        Assert.That(scan.Diagnostics.Select(note => note.Option), Is.EqualTo(new[] { "ScanUnit", "Spacing" }));
        Assert.That(scan.Notes, Is.EqualTo(scan.Diagnostics.Select(note => note.Message)));
        Assert.That(scan.Notes[0], Does.EndWith("so ScanUnit was not used."));
    }

    [TestCase("a.txt", Matrix, DiagnosticCode.MissingOption, "Spacing")]
    [TestCase("a.txt", Matrix + Matrix, DiagnosticCode.LimitExceeded, "MaxPoints")]
    [TestCase("a.txt", Matrix + Matrix + Matrix + Matrix, DiagnosticCode.LimitExceeded, "MaxFileSize")]
    [TestCase("a.txt", "1 2 3\n4 five 6\n", DiagnosticCode.FileMalformed, "Missing")]
    [TestCase("a.json", "{}", DiagnosticCode.FileUnsupported, null)]
    [TestCase("a.txt", null, DiagnosticCode.FileMissing, null)]
    public void An_error_has_a_code_and_its_option_and_names_no_flag(string name, string? text, DiagnosticCode code, string? option)
    {
        string path = text is null ? At(name) : Put(name, text);
        InputException error = Assert.Throws<InputException>(() => Scan.Load(path, new() { MaxPoints = 20, MaxFileSize = 100 }))!;
        Assert.That((error.Diagnostic.Code, error.Diagnostic.Option), Is.EqualTo((code, option)));
        Assert.That(error.Message.Replace(path, "", StringComparison.Ordinal), Does.Not.Contain("--").And.Not.Contain("scha "));
    }

    [Test]
    public void An_option_stays_unspelled_in_the_message_about_its_value()
    {
        InputException error = Assert.Throws<InputException>(() => Units.Length("5 ells", LengthUnit.Millimetre, Option.MaxSize))!;
        Assert.That(error.Message, Does.StartWith("MaxSize: "));
        Assert.That(error.Text.For(FrontEnd.CommandLine), Does.StartWith("--max-size: "));
    }
}

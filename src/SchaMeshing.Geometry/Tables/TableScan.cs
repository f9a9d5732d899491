namespace SchaMeshing.Geometry;

/// <summary>Tells whether a table is a list of points, a line profile or a matrix of heights, and has it read as that.</summary>
internal static class TableScan
{
    /// <summary>A table with more columns of numbers than this is a matrix, unless the user names its columns.</summary>
    private const int WidestList = 16;

    /// <summary>Without titles or a spacing, a table with this many times more rows than columns is a list.</summary>
    private const int RowsPerColumnOfList = 10;

    public static Scan Read(TextBlock whole, ScanReading reading)
    {
        TextBlock text = ChosenChannel(whole, reading);
        IReadOnlyList<string> givenMarks = new MissingMarks(reading).Words;

        // The lines above the numbers may tell how those are to be read.
        var reader = new TableReader(reading, givenMarks);
        int first = reader.FirstNumbers(text);
        string[] opening = TextBlock.AsHeader(Enumerable.Range(0, first).Select(text.Text));
        var header = new TableHeader(opening);
        reader = new TableReader(reading, [.. givenMarks, .. header.MissingWords]);
        if (Unwrapped(text.From(first), header, reader) is { } unwrapped)
            return Matrix(opening, header, reading).Read(unwrapped);
        return Read(reader.Read(text), reading);
    }

    /// <summary>Of the numbers of a text file, or of an array.</summary>
    public static Scan Read(NumberTable table, ScanReading reading)
    {
        reading.Use(Option.Columns);
        string? asked = reading.Options.Columns?.Trim();
        bool isMatrixAsked = "matrix".Equals(asked, StringComparison.OrdinalIgnoreCase);
        string[] above = TextBlock.AsHeader(table.Header);
        string[] below = TextBlock.AsHeader(table.Footer);
        int[] numeric = [.. Enumerable.Range(0, table.Columns).Where(table.HoldsNumbers)];
        if (numeric.Length == 0)
            throw new InputException(DiagnosticCode.InvalidGeometry, $"{reading.Path} holds no measured point.");

        bool mayBeList = asked is null ? numeric.Length <= WidestList && table.Rows > 1 : !isMatrixAsked;
        if (mayBeList && AsList(WithoutColumnNumbers(table), numeric, above, below, reading) is { } list)
            return list;
        if (table.Blocks > 1)
        {
            reading.Warn(
                DiagnosticCode.SuspectData,
                $"Empty lines part {reading.Path} into {table.Blocks} matrices of one size, which were read as one. If they are channels, keep one in a file."
            );
        }
        var header = new TableHeader([.. above, .. below]);
        return Matrix(above, header, reading).ReadWithMargins(table);
    }

    /// <summary>pandas titles columns 0, 1, 2 if they have no names. As a point, that would have a whole height among others that do not.</summary>
    private static NumberTable WithoutColumnNumbers(NumberTable table)
    {
        double[] first = [.. table.Cells.Take(table.Columns).SkipWhile(double.IsNaN)];
        bool areNumbers =
            first.Length >= 3 && first.Index().All(cell => cell.Item == cell.Index) && table.Rows > NumberTable.FewestNumbered;
        return areNumbers && !table.Cells.All(double.IsInteger) ? table with { Cells = table.Cells[table.Columns..] } : table;
    }

    /// <summary>Null if the table is more likely a matrix.</summary>
    private static Scan? AsList(NumberTable table, int[] numeric, string[] above, string[] below, ScanReading reading)
    {
        var titles = new ColumnTitles(above, table, numeric);
        var header = new TableHeader([.. titles.OtherLines, .. below]);
        var choice = new ColumnChoice(table, numeric, titles.Titles, reading.Path);
        ColumnRoles? roles = reading.Options.Columns is { } asked ? choice.Asked(asked) : choice.Titled();
        if (
            roles is null
            && header.Counts[0] * header.Counts[1] == table.Rows
            && double.IsInteger(header.Counts[0] ?? 0)
            && choice.Heights() is { } heights
        )
            return AsFlattenedMatrix(table, heights, titles.Titles[heights], header, reading);
        bool isGuessed = roles is null;
        roles ??= choice.InOrder();
        if (isGuessed && numeric.Length > 3 && !LooksLikeList(table, numeric.Length, roles, header, reading))
            return null;

        int[] leftOut = [.. numeric.Concat(table.TextColumns).Except(roles.All).Order()];
        bool hasOtherTitles = isGuessed && roles.All.Any(column => titles.Titles[column].Text != "");
        if (reading.Options.Columns is null && (leftOut.Length > 0 || hasOtherTitles))
        {
            string names =
                roles.Y is not null ? "x, y and z"
                : roles.X is not null ? "x and z"
                : "z";
            string rest = leftOut.Length == 0 ? "" : $", and left out {choice.Describe(leftOut)}";
            reading.Note(
                DiagnosticCode.Assumed,
                $"Took the columns {choice.Describe(roles.All)} of {reading.Path} for {names}{rest}. {Option.Columns} picks others."
            );
        }
        return new ListScan(table, titles.Titles, header, reading).Read(roles, choice.Normals(roles));
    }

    /// <summary>Each channel of a map may be a column, with no x or y beside it.</summary>
    private static Scan AsFlattenedMatrix(NumberTable table, int column, ColumnTitle title, TableHeader header, ScanReading reading)
    {
        reading.Note(DiagnosticCode.Assumed, $"Took the column {Phrase.Quote(title.Text)} of {reading.Path} for the rows of a height map.");
        header.Units[2] = title.Unit ?? header.Units[2];
        return new MatrixScan(header, reading).Read(new NumberTable((int)header.Counts[0]!.Value, table.Column(column)));
    }

    private static bool LooksLikeList(NumberTable table, int columns, ColumnRoles roles, TableHeader header, ScanReading reading)
    {
        if (Path.GetExtension(reading.Path.Replace(".gz", "", StringComparison.OrdinalIgnoreCase)).ToLowerInvariant() is ".xyz" or ".pts")
            return true;
        if (header.Counts[0] == columns || table.Rows < RowsPerColumnOfList * columns)
            return false;

        // A long and narrow table is a strip of heights only if it has a spacing, and its first columns are no grid.
        bool hasSpacing = reading.Options.Spacing is not null || (header.Steps[0] ?? header.Sizes[0]) is not null;
        Vector3d PlaceIn(int row) => new(table[row, roles.X!.Value], table[row, roles.Y!.Value], 0);
        Vector3d[] places = [.. Enumerable.Range(0, table.Rows).Select(PlaceIn).Where(place => place.IsFinite)];
        return !hasSpacing || (Gridding.RepeatsCoordinates(places) && Gridding.OfRegular(places) is not null);
    }

    /// <summary>The rows of a matrix whose header counts its points, if they are not one to a line. Otherwise null.</summary>
    private static NumberTable? Unwrapped(TextBlock numbers, TableHeader header, TableReader reader)
    {
        double? CountAlong(int axis) => header.Counts[axis] ?? (header.Sizes[axis] is { Unit: null } size ? size.Value : null);
        if (CountAlong(0) is not { } columns || CountAlong(1) is not { } rows || !double.IsInteger(columns) || !double.IsInteger(rows))
            return null;
        int width = reader.ReadWrapped(numbers.Part(0, 1)).Length;
        bool isOneToALine =
            width == columns || (width == rows && numbers.Count >= columns) || (width > 1 && numbers.Count >= columns * rows);
        if (isOneToALine)
            return null;
        double[] cells = reader.ReadWrapped(numbers);
        return cells.Length == columns * rows ? new NumberTable((int)columns, cells) : null;
    }

    private static MatrixScan Matrix(string[] lines, TableHeader header, ScanReading reading) =>
        RasterHeaders.Complete(lines, header, reading) ?? new MatrixScan(header, reading);

    /// <summary>Gwyddion and others may write several channels under each other, each under a line that names it.</summary>
    private static TextBlock ChosenChannel(TextBlock text, ScanReading reading)
    {
        var starts = new List<int>();
        for (int line = 0; line < text.Count; line++)
        {
            // A header begins where text follows numbers.
            bool beginsHeader = text.BeginsWithText(line) && (line == 0 || !text.BeginsWithText(line - 1));
            if (beginsHeader && HeaderFrom(text, line).ChannelTitle is not null)
                starts.Add(line);
        }
        if (starts.Count == 0)
            return text;

        Channel Describe(int start, int number)
        {
            TableHeader header = HeaderFrom(text, start);
            ChannelKind kind = (header.Units[2] ?? header.GeneralUnit) is not null ? ChannelKind.Heights : ChannelKind.Unstated;
            return new Channel(number, header.ChannelTitle!, header.ForeignUnit is null ? kind : ChannelKind.NoLengths);
        }
        int chosen = Channels.Choose([.. starts.Select(Describe)], reading).Number;
        return text.Part(chosen == 0 ? 0 : starts[chosen], chosen + 1 < starts.Count ? starts[chosen + 1] : text.Count);
    }

    /// <summary>Of the comments that begin at a line.</summary>
    private static TableHeader HeaderFrom(TextBlock text, int start) =>
        new(
            TextBlock.AsHeader(
                Enumerable.Range(start, text.Count - start).TakeWhile(line => TableRow.IsComment(text[line])).Select(text.Text)
            )
        );
}

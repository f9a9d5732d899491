using System.Globalization;

namespace SchaMeshing.Geometry;

/// <summary>The columns of a list that hold its coordinates.</summary>
/// <param name="X">Null for a profile that has only heights.</param>
/// <param name="Y">Null for a profile.</param>
/// <param name="Z">The heights.</param>
internal sealed record ColumnRoles(int? X, int? Y, int Z)
{
    public int[] All => [.. new[] { X, Y, Z }.OfType<int>()];

    /// <summary>From the columns of z; of x and z; or of x, y and z.</summary>
    public static ColumnRoles Of(int[] columns) =>
        new(columns.Length > 1 ? columns[0] : null, columns.Length > 2 ? columns[1] : null, columns[^1]);
}

/// <summary>Tells which columns of a table are x, y and z: from the option, from their titles, or from their numbers.</summary>
/// <param name="table">The table.</param>
/// <param name="numeric">Its columns that hold numbers.</param>
/// <param name="titles">One for each column.</param>
/// <param name="path">The file, for messages.</param>
internal sealed class ColumnChoice(NumberTable table, int[] numeric, ColumnTitle[] titles, string path)
{
    /// <summary>What a title may mean besides its axis.</summary>
    private const Meaning OfCoordinate = Meaning.Position | Meaning.Pixel | Meaning.Count | Meaning.Index | Meaning.Size;

    private static readonly string[] AxisNames = ["x", "y", "z"];

    /// <summary>From <see cref="ScanOptions.Columns"/>.</summary>
    public ColumnRoles Asked(string asked)
    {
        string[] items = asked.Split(',', StringSplitOptions.TrimEntries);
        int?[] byAxis =
        [
            .. AxisNames
                .Select(axis => items.FirstOrDefault(item => item.StartsWith(axis + "=", StringComparison.OrdinalIgnoreCase)))
                .Select(item => item is null ? null : Find(item[2..])),
        ];
        int?[] named = Array.ConvertAll(items, Find);
        int[] byRole =
        [
            .. AxisNames
                .Select(axis => Array.FindIndex(items, item => item.Equals(axis, StringComparison.OrdinalIgnoreCase)))
                .Where(column => column >= 0),
        ];
        int[] columns = [.. named.Contains(null) ? byRole : named.OfType<int>()];
        if (byAxis.OfType<int>().Count() == items.Length)
            columns = [.. byAxis.OfType<int>()];

        bool isWhole = columns.Length > 1 || items.Length == 1;
        if (isWhole && columns.Length is >= 1 and <= 3 && columns.Distinct().Count() == columns.Length && columns.All(numeric.Contains))
            return ColumnRoles.Of(columns);
        throw new InputException(
            DiagnosticCode.InvalidValue,
            $"{Option.Columns.IsText(asked)} does not name the columns of x, y and z, or of x and z, in {path}. "
                + $"Count from 1, or use their titles. These hold numbers: {Describe(numeric)}."
        );
    }

    /// <summary>The column that is titled as heights, if none is titled as x.</summary>
    public int? Heights() => Best(Meaning.X, "x") is null ? Best(Meaning.Z, "z", Meaning.Height, Meaning.Depth) : null;

    /// <summary>Null unless the titles name the heights and x.</summary>
    public ColumnRoles? Titled()
    {
        int? x = Best(Meaning.X, "x");
        int? y = Best(Meaning.Y, "y");
        int? z = Best(Meaning.Z, "z", Meaning.Height, Meaning.Depth);
        int[] others = [.. WithoutRowNumbers().Where(column => column != x && column != y && column != z && !titles[column].IsNoLength)];

        // A profile may run along y, or along a distance. Any one column that is left is what has no title.
        if (z is not null && (x is null || y is null))
        {
            int? along = x
                ?? y
                ?? others
                    .Cast<int?>()
                    .FirstOrDefault(column =>
                        titles[column!.Value].Meaning?.HasAny(Meaning.Position | Meaning.Size | Meaning.Lateral) == true
                    );
            bool isAmbiguous = others.Any(column => column != along && titles[column].Meaning is null);
            return along is null || isAmbiguous ? null : new ColumnRoles(along, null, z.Value);
        }
        if (x is null || y is null)
            return null;
        if (z is not null || others.Length == 1)
            return new ColumnRoles(x, y, z ?? others[0]);
        return others.Length == 0 ? new ColumnRoles(x, null, y.Value) : null;
    }

    /// <summary>The first three columns that are no row numbers.</summary>
    public ColumnRoles InOrder() => ColumnRoles.Of([.. WithoutRowNumbers().Take(3)]);

    /// <summary>The columns of the normals, if they are titled so, or if three that follow z hold unit vectors; otherwise null.</summary>
    public int[]? Normals(ColumnRoles roles)
    {
        const double tolerance = 0.01;
        const int sampledRows = 100;
        int first = Array.FindIndex(titles, title => string.Concat(title.Name.Where(char.IsLetter)) is "nx" or "normalx");
        int[] starts = first >= 0 ? [first] : [roles.Z + 1, table.Columns - 3];
        bool HoldsUnitVectors(int start) =>
            start > roles.All.Max()
            && start + 2 < table.Columns
            && Sampling
                .Indices(table.Rows, sampledRows)
                .All(row =>
                    !(Math.Abs(new Vector3d(table[row, start], table[row, start + 1], table[row, start + 2]).Length - 1) > tolerance)
                );
        return roles.Y is null
            ? null
            : starts.Where(HoldsUnitVectors).Select(start => new[] { start, start + 1, start + 2 }).FirstOrDefault();
    }

    /// <summary>Such as: 2 "X (µm)", 3 "Y (µm)".</summary>
    public string Describe(IEnumerable<int> columns)
    {
        const int mostListed = 12;
        string Label(int column) =>
            Phrase.Of($"{column + 1} {(titles[column].Text == "" ? "" : Phrase.Quote(titles[column].Text))}").TrimEnd();
        return string.Join(", ", columns.Take(mostListed).Select(Label));
    }

    /// <summary>A column by its number from 1, or by its title with or without the unit.</summary>
    private int? Find(string item)
    {
        if (int.TryParse(item, CultureInfo.InvariantCulture, out int number))
            return number - 1;
        string plain = PlainText.Of(item);
        int column = Array.FindIndex(titles, title => plain != "" && (title.Name == plain || PlainText.Of(title.Text) == plain));
        return column < 0 ? null : column;
    }

    /// <summary>Row numbers may be the x of a profile, which is plain where the next column stays the same.</summary>
    private int[] WithoutRowNumbers()
    {
        if (numeric.Length < 3 || titles[numeric[0]].Unit is not null)
            return numeric;
        bool isTitledSo =
            titles[numeric[0]].Meaning
            is Meaning.Index
                or Meaning.Count
                or Meaning.Pixel
                or (Meaning.Pixel | Meaning.Index)
                or (Meaning.Pixel | Meaning.Count);
        bool isProfile = numeric.Length == 3 && Enumerable.Range(0, table.Rows).All(row => table[row, numeric[1]] == table[0, numeric[1]]);

        // Those of a list that was filtered have gaps.
        double[] first = table.Column(numeric[0]);
        bool risesInWholeSteps =
            table.Rows >= NumberTable.FewestNumbered
            && first.All(double.IsInteger)
            && first.Zip(first.Skip(1)).All(pair => pair.First < pair.Second);
        bool numbersRows = numeric.Length > 3 ? risesInWholeSteps : table.NumbersRows(numeric[0]) && !isProfile;
        return numbersRows || (isTitledSo && numeric.Length > 3) ? numeric[1..] : numeric;
    }

    /// <summary>The column whose title names an axis most plainly; the first of equals.</summary>
    private int? Best(Meaning axis, string letter, params Meaning[] synonyms)
    {
        int? Rank(ColumnTitle title)
        {
            string[] words = [.. HeaderWords.Word().Matches(title.Name).Select(word => word.Value)];
            if (words is ["nx" or "ny" or "nz"] or ["n", _] || words.Contains("normal"))
                return null;
            if (title.Meaning is not { } meaning)
                return words.Contains(letter) || words.Any(word => HeaderWords.Of(word) is { } part && synonyms.Contains(part)) ? 4 : null;
            Meaning core = meaning & ~OfCoordinate;
            if (core != axis && !synonyms.Contains(core & ~axis))
                return null;

            // Lengths come before pixel numbers, and the axis's own letter before a word such as "value".
            return (title.CountsPixels ? 2 : 0)
                + (title.Name.Contains(letter, StringComparison.Ordinal) || meaning.HasAny(Meaning.Height) ? 0 : 1);
        }
        return numeric.Where(column => Rank(titles[column]) is not null).Cast<int?>().MinBy(column => Rank(titles[column!.Value]));
    }
}

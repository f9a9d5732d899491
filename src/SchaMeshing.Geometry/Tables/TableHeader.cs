namespace SchaMeshing.Geometry;

/// <summary>What the lines around a table say of its units, spacing, size, scale and marks. Arrays are by axis.</summary>
internal sealed class TableHeader
{
    private const int Z = 2;

    private readonly List<HeaderLine> unread = [];
    private readonly List<Phrase> doubts = [];
    private readonly bool[] hasOwnStep = new bool[2];

    /// <summary>For a file that has no header, or whose reader fills this in itself.</summary>
    public TableHeader() { }

    public TableHeader(IEnumerable<string> lines)
    {
        foreach (string text in lines)
        {
            var line = new HeaderLine(text);
            if (line.NamesOtherData)
                doubts.Add($"{Phrase.Quote(line.Text)} says that the values are no heights, but they were taken for such");
            if (!TakeWords(line) && !TakeStatements(line))
                unread.Add(line);
        }
    }

    /// <summary>The units that are stated for one axis in particular.</summary>
    public StatedUnit?[] Units { get; } = new StatedUnit?[3];

    /// <summary>The unit of whatever has none of its own.</summary>
    public StatedUnit? GeneralUnit { get; private set; }

    /// <summary>What stands as the unit of the values, if that is no length.</summary>
    public string? ForeignUnit { get; private set; }

    /// <summary>The distances between points.</summary>
    public StatedLength?[] Steps { get; } = new StatedLength?[2];

    /// <summary>Lengths that may be steps, if nothing else gives any: a resolution, or a scale.</summary>
    public StatedLength?[] LikelySteps { get; } = new StatedLength?[2];

    /// <summary>The sizes of the whole scan. One without a unit may well be a count of points.</summary>
    public StatedLength?[] Sizes { get; } = new StatedLength?[2];

    /// <summary>Whether one number gave the size along both axes.</summary>
    public bool HasOneSize { get; private set; }

    /// <summary>The numbers of points.</summary>
    public double?[] Counts { get; } = new double?[2];

    /// <summary>The factor on the heights, and the line that gives it.</summary>
    public (StatedLength Factor, Meaning Key, string Line)? HeightScale { get; private set; }

    public List<double> MissingNumbers { get; } = [];

    public List<string> MissingWords { get; } = [];

    public string? ChannelTitle { get; private set; }

    /// <summary>Whether it says anything that a second table in the same file would say again.</summary>
    public bool DescribesATable => (Units[Z] ?? GeneralUnit) is not null || ChannelTitle is not null || Sizes[0]?.Unit is not null;

    /// <summary>The lines of which nothing was understood.</summary>
    public IReadOnlyList<HeaderLine> Unread => unread;

    /// <summary>What was read one way, and might have been meant another.</summary>
    public IReadOnlyList<Phrase> Doubts => doubts;

    public StatedUnit? LateralUnit(int axis) => Units[axis] ?? GeneralUnit ?? Units[1 - axis];

    /// <summary>Those of x and y that a key names; both if it names neither.</summary>
    private static int[] LateralAxes(Meaning key) =>
        (key.HasAny(Meaning.X), key.HasAny(Meaning.Y | Meaning.Height)) switch
        {
            (true, false) => [0],
            (false, true) => [1],
            _ => [0, 1],
        };

    /// <summary>The settings whose values are words: a channel, a mark, or a unit that is no length.</summary>
    private bool TakeWords(HeaderLine line)
    {
        if (line.Key is not { } key || line.Value == "")
            return false;
        if (key == Meaning.Channel)
        {
            ChannelTitle = line.Value;
            return true;
        }
        if (key.HasAny(Meaning.Missing) && !line.Value.Any(char.IsDigit))
        {
            MissingWords.Add(line.Value);
            return true;
        }
        bool isUnitOfValues =
            key is (Meaning.Unit | Meaning.Z) or (Meaning.Unit | Meaning.Height) || (key == Meaning.Unit && ChannelTitle is not null);
        if (!isUnitOfValues || line.Statements().Exists(statement => statement.Units.Length > 0))
            return false;
        ForeignUnit = line.Value;
        return true;
    }

    private bool TakeStatements(HeaderLine line)
    {
        bool[] taken = [.. line.Statements().Select(statement => Take(statement, line))];
        bool isTaken = taken.Contains(true);
        if (isTaken && line.HasDoubtfulComma && ChannelTitle is null)
            doubts.Add($"the comma in {Phrase.Quote(line.Text)} was taken for a decimal mark");
        return isTaken && !(taken.Contains(false) && line.SpeaksOfScale);
    }

    /// <summary>Returns whether it was understood.</summary>
    private bool Take(Statement statement, HeaderLine line)
    {
        if (statement.Key is not { } key || !statement.Numbers.All(double.IsFinite))
            return false;
        if (key.HasAny(Meaning.Offset | Meaning.Channel))
            return true;
        if (key.HasAny(Meaning.Missing))
        {
            // "Invalid points: 12" counts them.
            if (!key.HasAny(Meaning.Count) && !(key.HasAny(Meaning.Pixel) && statement.Numbers is [> 0 and < 999]))
                MissingNumbers.AddRange(statement.Numbers);
            return true;
        }
        if (statement.Numbers.Length == 0 || (key.HasAny(Meaning.Unit) && !key.HasAny(Meaning.Scale | Meaning.Step)))
            return TakeUnits(key, statement, line);
        if (statement.Numbers.Length > 2 || statement.Numbers.Any(number => number <= 0))
            return false;

        bool isOfHeights =
            key.HasAny(Meaning.Z | Meaning.Depth) || (key.HasAny(Meaning.Height) && key.HasAny(Meaning.Scale | Meaning.Resolution));
        return isOfHeights || key == Meaning.Scale ? TakeHeightScale(key, statement, line) : TakeLateral(key, statement, line);
    }

    private bool TakeUnits(Meaning key, Statement statement, HeaderLine line)
    {
        if (
            statement.Units.Length == 0
            || statement.Numbers.Length > 1
            || statement.Numbers is [<= 0]
            || key.HasAny(Meaning.Scale | Meaning.Step)
        )
            return false;
        StatedUnit[] units = Array.ConvertAll(statement.Units, unit => unit.Times(statement.Numbers.FirstOrDefault(1)));
        bool[] isNamed = [key.HasAny(Meaning.X), key.HasAny(Meaning.Y), key.HasAny(Meaning.Z | Meaning.Height | Meaning.Depth)];
        int[] axes = [.. Enumerable.Range(0, 3).Where(axis => isNamed[axis] || !isNamed.Contains(true))];
        if (units.Length == 1 && axes.Length == 3)
        {
            GeneralUnit = Replaced(GeneralUnit, units[0], line);
            return true;
        }

        // One unit serves all the axes that are named. Two for three axes are those of x and y, and of z.
        if (units.Length == 2 && axes.Length == 3)
            units = [units[0], units[0], units[1]];
        if (units.Length != 1 && units.Length != axes.Length)
            return false;
        foreach ((int place, int axis) in axes.Index())
            Units[axis] = Replaced(Units[axis], units[Math.Min(place, units.Length - 1)], line);
        return true;
    }

    private bool TakeHeightScale(Meaning key, Statement statement, HeaderLine line)
    {
        // The range of the heights, or one of them, changes nothing.
        if (!key.HasAny(Meaning.Scale | Meaning.Step | Meaning.Resolution))
            return !line.SpeaksOfFactor;
        if (statement.Numbers.Length > 1 || (HeightScale?.Key.HasAny(Meaning.Scale) == true && key.HasAny(Meaning.Scale)))
            return false;
        if (HeightScale is null || key.HasAny(Meaning.Scale))
            HeightScale = (statement.Length(0), key, line.Text);
        return true;
    }

    private bool TakeLateral(Meaning key, Statement statement, HeaderLine line)
    {
        bool hasUnit = statement.Units.Length > 0;
        bool isOfPixel = key.HasAny(Meaning.Pixel | Meaning.Count);
        bool isDistanceOfLines = hasUnit && key.HasAny(Meaning.Count) && key.HasAny(Meaning.Position);
        bool isSizeOfPixel = key.HasAny(Meaning.Pixel) && key.HasAny(Meaning.Size | Meaning.Position | Meaning.Height);
        bool isStep = key.HasAny(Meaning.Step) || isSizeOfPixel || isDistanceOfLines;
        bool isCount = !isStep && !hasUnit && (isOfPixel || (key & ~(Meaning.Lateral | Meaning.Height)) == Meaning.None);
        if (key == Meaning.Count || key == Meaning.Pixel || key == (Meaning.Count | Meaning.Pixel))
        {
            // One number counts all the points, or those of a row. Neither can be told.
            if (statement.Numbers.Length == 1 && !hasUnit)
                return true;
            isStep = hasUnit;
        }

        int[] axes = statement.Numbers.Length == 2 ? [0, 1] : LateralAxes(key);
        HasOneSize |= key == Meaning.Size && statement.Numbers.Length == 1;
        foreach (int axis in axes)
        {
            StatedLength length = statement.Length(axis);
            if (isStep)
                TakeStep(axis, length, isOfThatAxis: axes.Length == statement.Numbers.Length, line);
            else if (key.HasAny(Meaning.Resolution | Meaning.Scale))
                LikelySteps[axis] = length;
            else if (isCount && isOfPixel)
                Counts[axis] = length.Value;
            else if (key.HasAny(Meaning.Size | Meaning.Height) || (isCount && key != Meaning.None))
                Sizes[axis] = hasUnit ? length : Sizes[axis] ?? length;
            else
                return false;
        }
        return true;
    }

    /// <summary>A step for one axis overrules one for both, whichever comes first.</summary>
    private void TakeStep(int axis, StatedLength step, bool isOfThatAxis, HeaderLine line)
    {
        if (isOfThatAxis == hasOwnStep[axis])
            Steps[axis] = Replaced(Steps[axis], step, line);
        else if (isOfThatAxis)
            Steps[axis] = step;
        hasOwnStep[axis] |= isOfThatAxis;
    }

    /// <summary>Of two statements that differ, the later counts.</summary>
    private T Replaced<T>(T earlier, T later, HeaderLine line)
    {
        if (earlier is not null && !earlier.Equals(later))
            doubts.Add($"{Phrase.Quote(line.Text)} contradicts an earlier line, and was followed");
        return later;
    }
}

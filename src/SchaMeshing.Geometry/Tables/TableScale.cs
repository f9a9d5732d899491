namespace SchaMeshing.Geometry;

/// <summary>Turns a table's numbers into lengths, by what its header states, and says what remains in doubt.</summary>
internal sealed class TableScale(TableHeader header, ScanReading reading)
{
    private const int MostQuotedLines = 3;

    /// <summary>A step and a size agree within this share, after one point more or less.</summary>
    private const double SizeTolerance = 0.02;

    private readonly List<string> unusedLines = [];
    private bool tookSpacingFromOption;

    /// <summary>Whether a factor led from the values' own unit, which then need not be known, to a length.</summary>
    private bool convertedValues;

    /// <summary>What turns a number along x or y into the model's unit.</summary>
    public double LateralFactor(int axis, StatedUnit? own = null) => reading.LateralFactor(own ?? header.LateralUnit(axis));

    /// <summary>Marks the missing heights and brings the others to the model's unit, in place.</summary>
    /// <param name="heights">As the file has them.</param>
    /// <param name="title">Of their column, if they have one.</param>
    /// <param name="isMatrix">In a list, a scale that names no axis may be meant for any.</param>
    public void ToHeights(double[] heights, ColumnTitle title, bool isMatrix)
    {
        new MissingMarks(reading).Apply(heights, header.MissingNumbers);
        if (SinglePrecision.CoarsenessOfHeights(heights) is { } coarseness)
            reading.WarnOfPrecision(coarseness);
        StatedUnit? own = title.Unit ?? header.Units[2];
        string? foreign = title.IsNoLength ? title.WithUnit : header.ForeignUnit;
        StatedLength scale = ScaleOf(heights, own ?? header.GeneralUnit, isMatrix);
        if (foreign is not null && own is null && scale.Unit is null && reading.Options.HeightUnit is null)
        {
            throw new InputException(
                DiagnosticCode.FileUnsupported,
                $"{reading.Path} gives its values in {Phrase.Quote(foreign)}, which is not known as a unit of length. "
                    + $"Export the height channel, or give their unit with {Option.HeightUnit}."
            );
        }

        convertedValues = scale.Unit is not null;
        double factor = scale.Value * reading.HeightFactor(scale.Unit ?? own, header.GeneralUnit);
        for (int i = 0; i < heights.Length; i++)
            heights[i] *= factor;
    }

    /// <summary>The spacing that the header plainly states, in the model's unit; null if it states none.</summary>
    public (double X, double Y)? StatedSpacing(int columns, int rows)
    {
        int[] counts = [columns, rows];
        bool hasWidth = header.Sizes[0]?.Unit is not null;
        double? FromSize(int axis) => hasWidth && header.Sizes[axis] is { Unit: not null } size ? InModel(size, axis) / counts[axis] : null;
        double? Along(int axis)
        {
            if (header.Steps[axis] is not { } stated)
                return FromSize(axis);
            double step = InModel(stated, axis);
            if (rows > 1 && Math.Abs(FromSize(axis) / step - 1 ?? 0) > SizeTolerance + 1.0 / counts[axis])
                reading.Warn(
                    DiagnosticCode.Assumed,
                    $"The spacing and the size that {reading.Path} states along {"xy"[axis]} do not agree. The spacing was used."
                );
            return step;
        }

        // One size for a scan that is not square is that of its rows.
        bool hasOneSize = header.Steps[1] is null && header.Sizes[0] == header.Sizes[1] && header.HasOneSize && columns != rows;
        return Both(Along(0), hasOneSize || rows == 1 ? null : Along(1), rows);
    }

    /// <summary>The spacing where the header plainly states none: the option's, or else what the header most likely means.</summary>
    public (double X, double Y) OtherSpacing(int columns, int rows)
    {
        // A whole number without a unit is more likely a count of points.
        int[] counts = [columns, rows];
        double? Likely(int axis)
        {
            bool IsLength(StatedLength length) => length.Unit is not null || (length.Value != columns && length.Value != rows);
            if (header.LikelySteps[axis] is { } step && IsLength(step))
                return InModel(step, axis);
            return header.Sizes[axis] is { } size && IsLength(size) && header.LateralUnit(axis) is not null
                ? InModel(size, axis) / counts[axis]
                : null;
        }
        if (reading.Options.Spacing is null && Both(Likely(0), Likely(1), rows) is { } likely)
        {
            reading.Warn(
                DiagnosticCode.Assumed,
                $"{reading.Path} does not plainly state its spacing. From the resolution, scale or size in its header, "
                    + $"{DisplayUnit.Length(likely.X, reading.Options.Unit)} was taken. {Option.Spacing} gives another."
            );
            return likely;
        }

        tookSpacingFromOption = true;
        string[] lines = [.. header.Unread.Where(line => line.SpeaksOfScale || line.HoldsAUnit).Select(line => line.Text)];
        Phrase hint = lines.Length == 0 ? "" : $" Of its header, {Quoted(lines)} was not understood.";
        return (reading.Spacing(0, hint), reading.Spacing(1));
    }

    /// <summary>Warns of the lines that may hold what was missed. Call it once all lengths are known.</summary>
    public void WarnOfDoubts()
    {
        foreach (Phrase doubt in header.Doubts)
            reading.Warn(DiagnosticCode.Assumed, $"In {reading.Path}, {doubt}.");

        string[] lines = [.. unusedLines, .. header.Unread.Where(IsSuspect).Select(line => line.Text)];
        if (lines.Length == 0)
            return;
        reading.Warn(
            DiagnosticCode.NotUnderstood,
            $"In {reading.Path}, {Quoted(lines)} may give a unit or a scale, and was not understood. Check the size of the scan: "
                + $"{Option.ScanUnit}, {Option.HeightUnit} and {Option.Spacing} give what a file does not."
        );
    }

    private static string Quoted(string[] lines) =>
        string.Join(", ", lines.Take(MostQuotedLines).Select(line => Phrase.Quote(line.Replace('\t', ' '))))
        + (lines.Length > MostQuotedLines ? Phrase.Of($" and {lines.Length - MostQuotedLines} more") : "");

    private bool IsSuspect(HeaderLine line)
    {
        if (line.SpeaksOfFactor)
            return true;
        if (reading.AssumesAUnit)
            return line.SpeaksOfScale || line.HoldsAUnit;
        bool namesAUnit = !convertedValues && line.Key?.HasAny(Meaning.Unit) == true;
        return line.SpeaksOfScale && (tookSpacingFromOption || line.HoldsAUnit || namesAUnit);
    }

    private double InModel(StatedLength length, int axis) => length.Value * LateralFactor(axis, length.Unit);

    /// <summary>A spacing along one axis alone serves for both, unless the user gives one.</summary>
    private (double X, double Y)? Both(double? x, double? y, int rows)
    {
        if (x is not null && (y is not null || rows == 1))
            return (x.Value, y ?? x.Value);
        if ((x ?? y) is not { } only || reading.Options.Spacing is not null)
            return null;
        reading.Warn(
            DiagnosticCode.Assumed,
            $"{reading.Path} gives its spacing along one axis only, which was taken for both. {Option.Spacing} gives another."
        );
        return (only, only);
    }

    /// <summary>The factor on the heights, with the unit that it leads to, if it names one.</summary>
    private StatedLength ScaleOf(double[] heights, StatedUnit? unit, bool isMatrix)
    {
        var one = new StatedLength(1, null);
        if (header.HeightScale is not { } stated || stated.Factor == one)
            return one;

        // A length for each count applies to whole numbers. Beside real heights it is their resolution, or the range of a plot.
        bool areCounts = heights.All(height => double.IsNaN(height) || double.IsInteger(height));
        bool isScale = stated.Key.HasAny(Meaning.Scale);
        bool namesHeights = stated.Key != Meaning.Scale;
        bool applies = stated.Factor.Unit is null
            ? isScale && (namesHeights || isMatrix)
            : namesHeights && (isScale ? areCounts || unit is null : areCounts && unit is null);
        if (!applies)
        {
            if (isScale || unit is null)
                unusedLines.Add(stated.Line);
            return one;
        }

        Phrase text = $"The heights of {reading.Path} were multiplied as {Phrase.Quote(stated.Line.Replace('\t', ' '))} says.";
        if (namesHeights && isScale)
            reading.Note(DiagnosticCode.Converted, text);
        else
            reading.Warn(DiagnosticCode.Assumed, $"{text} Remove that line if it means something else.");
        return stated.Factor;
    }
}

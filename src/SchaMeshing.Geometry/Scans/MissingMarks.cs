using System.Globalization;

namespace SchaMeshing.Geometry;

/// <summary>The values that stand for missing heights: those that the user or the file names, and those that plainly do.</summary>
internal sealed class MissingMarks
{
    /// <summary>A mark matches within this relative distance, since it may have passed through 32 bits or been printed short.</summary>
    private const double MatchTolerance = 2e-7;

    /// <summary>From here up a value is the end of a number type's range, and no length.</summary>
    private const double Huge = 1e20;

    /// <summary>A usual mark is taken for one if it lies this many times the range of the other heights away from them.</summary>
    private const double LeastGap = 2;

    /// <summary>Zeros are suspect if they are this many times as frequent as any other height, and that share of all.</summary>
    private const int ZeroExcess = 8;
    private const double ZeroShare = 0.002;

    private const int FewestRepeats = 3;
    private const int SampleSize = 20_000;

    /// <summary>The ends of the integer types' ranges. Any row of nines is a usual mark too.</summary>
    private static readonly double[] TypeEnds = [-32768, -32767, 32767, 65535, int.MinValue, -int.MaxValue, int.MaxValue, uint.MaxValue];

    private readonly ScanReading reading;
    private readonly List<double> given = [];

    public MissingMarks(ScanReading reading)
    {
        this.reading = reading;
        var words = new List<string>();
        foreach (string mark in reading.Options.Missing?.Split(',', StringSplitOptions.TrimEntries) ?? [])
        {
            if (!double.TryParse(mark, NumberStyles.Float, CultureInfo.InvariantCulture, out double number))
                words.Add(mark);
            else if (double.IsFinite(number))
                given.Add(number);
        }
        Words = words;
    }

    /// <summary>The marks that the user named and that are no numbers.</summary>
    public IReadOnlyList<string> Words { get; }

    /// <summary>Whether the user said that nothing marks a gap.</summary>
    public bool AreRuledOut => Words.Contains("none", StringComparer.OrdinalIgnoreCase);

    /// <summary>Makes NaN of each mark among the heights, which are still as the file has them.</summary>
    /// <param name="heights">Changed in place.</param>
    /// <param name="stated">The marks that the file's header names.</param>
    public void Apply(double[] heights, params IEnumerable<double> stated)
    {
        foreach (double mark in given.Where(mark => Remove(heights, mark) == 0))
            reading.Note(DiagnosticCode.OptionIgnored, $"No height in {reading.Path} is {mark:G9}, so {Option.Missing} left none out.");
        foreach (double mark in stated)
            Remove(heights, mark);
        if (AreRuledOut)
            return;
        RemoveUsualMarks(heights);
        (double lowest, double highest) = Range(heights, _ => true);
        foreach (double value in new[] { 0, lowest, highest }.Distinct())
            WarnIfSuspect(heights, value);
    }

    private static int Remove(double[] heights, double mark)
    {
        int count = 0;
        for (int i = 0; i < heights.Length; i++)
        {
            if (Math.Abs(heights[i] - mark) <= MatchTolerance * Math.Abs(mark))
            {
                heights[i] = double.NaN;
                count++;
            }
        }
        return count;
    }

    private static bool IsUsualMark(double value)
    {
        string digits = Math.Abs(value).ToString("0.####", CultureInfo.InvariantCulture).Replace(".", "", StringComparison.Ordinal);
        bool isNines = digits.Length >= 2 && digits.All(digit => digit == '9');
        bool isLargePowerOfTen = digits.Length > 6 && digits.TrimEnd('0') == "1";
        return Math.Abs(value) >= Huge || isNines || isLargePowerOfTen || TypeEnds.Contains(value);
    }

    /// <summary>The least and the greatest of the heights that are taken.</summary>
    private static (double Low, double High) Range(double[] heights, Func<double, bool> isTaken)
    {
        double low = double.PositiveInfinity;
        double high = double.NegativeInfinity;
        foreach (double height in heights)
        {
            if (!double.IsFinite(height) || !isTaken(height))
                continue;
            low = Math.Min(low, height);
            high = Math.Max(high, height);
        }
        return (low, high);
    }

    private void RemoveUsualMarks(double[] heights)
    {
        (double lowest, double highest) = Range(heights, _ => true);
        double[] suspects = [.. new[] { lowest, highest }.Where(end => double.IsFinite(end) && IsUsualMark(end))];
        if (suspects.Length == 0)
            return;

        (double low, double high) = Range(heights, height => !suspects.Contains(height));
        double gap = LeastGap * (high - low);
        foreach (double mark in suspects.Where(mark => high > low && (mark < low - gap || mark > high + gap)))
        {
            string count = Phrase.Count(Remove(heights, mark), "height");
            reading.Warn(
                DiagnosticCode.Assumed,
                $"{reading.Path} has {count} of {mark:G10}, far from all others, which was taken to mark missing points. "
                    + $"Say so with {Option.Missing.IsText($"{mark:G10}")}, or keep them with {Option.Missing.IsText("none")}."
            );
        }
    }

    /// <summary>A value is suspect if it repeats and lies apart from the others. Zero also is if it is far too frequent.</summary>
    private void WarnIfSuspect(double[] heights, double value)
    {
        int count = heights.AsSpan().Count(value);
        if (count < (value == 0 ? 1 : FewestRepeats))
            return;
        (double low, double high) = Range(heights, height => height != value);
        bool isApart = Math.Max(low - value, value - high) > LeastGap * (high - low);
        if (!(high > low) || !(isApart || (value == 0 && AreTooMany(heights, count))))
            return;
        reading.Warn(
            DiagnosticCode.SuspectData,
            $"{reading.Path} has {Phrase.Count(count, "height")} of exactly {value:G10}, while the others lie from {low} to {high}. "
                + $"If those mark missing points, give {Option.Missing.IsText($"{value:G10}")}."
        );
    }

    /// <summary>Whether there are more zeros than the rounding of the heights explains.</summary>
    private static bool AreTooMany(double[] heights, int zeros)
    {
        IEnumerable<double> others = Sampling.Of(heights, SampleSize).Where(height => double.IsFinite(height) && height != 0);
        int mostOfAnother = others.CountBy(height => height).Select(group => group.Value).Append(1).Max();
        double zerosInSample = (double)zeros / heights.Length * Math.Min(heights.Length, SampleSize);
        return zeros >= ZeroShare * heights.Length && zerosInSample >= ZeroExcess * (mostOfAnother + 1);
    }
}

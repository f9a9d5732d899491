using MathNet.Numerics.Statistics;

namespace SchaMeshing.Geometry;

/// <summary>The rows or the columns of a height map, as the lines of a probe that may have drifted between them.</summary>
internal sealed class ScanLines
{
    private const int FewestLines = 12;

    /// <summary>A median is taken of no more points of a line than about this.</summary>
    private const int MostPointsOfLine = 256;

    /// <summary>Offsets are the same along the whole line, so the two halves of the scan agree on them by this correlation.</summary>
    private const double LeastAgreement = 0.8;

    /// <summary>The share of a line's points that must step alike.</summary>
    private const double CommonShare = 0.7;

    /// <summary>Steps between lines that correlate with the next by more than this are those of waves.</summary>
    private const double MostSmoothness = 0.25;

    /// <summary>The width, in lines, of the smoothing that separates what steps tell best from what medians do.</summary>
    private const double AnchorWidth = 1.5;

    /// <summary>A bow across the lines is the surface's if it is this many standard errors, and else that of random offsets.</summary>
    private const double ErrorsOfRealBow = 4;

    private readonly HeightMap map;

    private ScanLines(HeightMap map, bool areRows)
    {
        this.map = map;
        AreRows = areRows;
    }

    public bool AreRows { get; }

    private int Count => AreRows ? map.Rows : map.Columns;

    private int Length => AreRows ? map.Columns : map.Rows;

    /// <summary>The lines that jump against each other, and the RMS of their offsets; null if neither rows nor columns do.</summary>
    public static (ScanLines Lines, double Offset)? FindOffsets(HeightMap map)
    {
        if (Math.Min(map.Rows, map.Columns) < FewestLines)
            return null;
        (ScanLines Lines, double Offset)[] both =
        [
            .. new[] { new ScanLines(map, areRows: true), new(map, areRows: false) }.Select(lines => (lines, lines.Jitter())),
        ];
        return both.Any(lines => lines.Offset > 0) ? both.MaxBy(lines => lines.Offset) : null;
    }

    public static Scan Levelled(Scan scan)
    {
        if (scan.Map is not { Rows: > 2, Columns: > 2 } map)
        {
            throw new InputException(
                DiagnosticCode.UnsuitableScan,
                $"{Option.LevelLines} needs the rows of a height map, and {scan.Name} has none. Leave it out."
            );
        }
        ScanLines lines = FindOffsets(map)?.Lines ?? new ScanLines(map, areRows: true);
        double[] offsets = lines.Offsets();
        double Level(int cell) => map.Heights[cell] - offsets[lines.AreRows ? cell / map.Columns : cell % map.Columns];
        var note = Diagnostic.Note(
            DiagnosticCode.Repaired,
            $"{Option.LevelLines} moved the {(lines.AreRows ? "rows" : "columns")} of {scan.Name} by {scan.Shown(Statistics.Spread(offsets))} "
                + $"RMS. Any real waves that run exactly along them went too."
        );
        return Scan.Of(
            scan.Name,
            scan.Unit,
            map with
            {
                Heights = Batches.Map(map.Heights.Length, Level, Batches.Light),
            },
            [.. scan.Diagnostics, note]
        );
    }

    /// <summary>What is left of the values once their trend, and any real bow, is taken off. Those stay in the scan, as its form.</summary>
    private static double[] WithoutForm(double[] values)
    {
        double[] places = [.. values.Select((_, line) => 2.0 * line / (values.Length - 1) - 1)];
        double[] Residuals(int degree)
        {
            double[] factors = MathNet.Numerics.Fit.Polynomial(places, values, degree);
            return [.. values.Select((value, line) => value - MathNet.Numerics.Polynomial.Evaluate(places[line], factors))];
        }
        double[] aboutLine = Residuals(1);
        double[] aboutBow = Residuals(2);
        double scatter = aboutBow.Sum(value => value * value);
        double bow = aboutLine.Sum(value => value * value) - scatter;
        return bow > ErrorsOfRealBow * ErrorsOfRealBow * scatter / values.Length ? aboutBow : aboutLine;
    }

    private double At(int line, int along) => map.Heights[AreRows ? line * map.Columns + along : along * map.Columns + line];

    /// <summary>Over the measured ones of some points along a line; NaN if there are none.</summary>
    private static double Median(Func<int, double> value, int start, int end, int most) =>
        Statistics.Median(Sampling.Indices(end - start, most).Select(i => value(start + i)).Where(double.IsFinite));

    /// <summary>The median step to the next line. It is 0 unless most points step that way, since a plateau's edge lifts only some.</summary>
    private double CommonStep(int line, int start, int end)
    {
        IEnumerable<int> places = Sampling.Indices(end - start, MostPointsOfLine / 2).Select(i => start + i);
        double[] steps = [.. places.Select(along => At(line + 1, along) - At(line, along)).Where(double.IsFinite)];
        double median = Statistics.Median(steps);
        return Statistics.Quantile(steps.Select(step => Math.Abs(step - median)), CommonShare) < Math.Abs(median) || steps.Length == 0
            ? median
            : 0;
    }

    /// <summary>The RMS of offsets that differ at random from line to line; 0 if there are none.</summary>
    private double Jitter()
    {
        double[] Steps(int start, int end) => Batches.Map(Count - 1, line => CommonStep(line, start, end));
        static double[] Changes(double[] steps) => [.. steps.Zip(steps.Skip(1), (step, next) => next - step)];
        static double Agreement(double[] first, double[] second)
        {
            (double First, double Second)[] pairs = [.. first.Zip(second).Where(pair => double.IsFinite(pair.First + pair.Second))];
            return pairs.Length < FewestLines / 2
                ? double.NaN
                : Correlation.Pearson(pairs.Select(pair => pair.First), pairs.Select(pair => pair.Second));
        }

        double[] left = Steps(0, Length / 2);
        double[] right = Steps(Length / 2, Length);
        double[] steps = [.. left.Zip(right, (a, b) => (a + b) / 2)];
        bool areOffsets = Agreement(Changes(left), Changes(right)) > LeastAgreement && Agreement(steps, steps[1..]) < MostSmoothness;

        // The step between two independent offsets has twice their variance.
        return areOffsets ? Statistics.Spread(steps.Where(double.IsFinite)) / Math.Sqrt(2) : 0;
    }

    /// <summary>The slope and the bow that all lines share. With them, a line's median would rest on a few of its points.</summary>
    private double[] FormAlong()
    {
        // They are fitted to the rises from point to point, which no offset changes.
        double[] rises = Batches.Map(Length - 1, along =>
            Median(line => At(line, along + 1) - At(line, along), 0, Count, MostPointsOfLine)
        );
        var fit = new LeastSquares(2);
        foreach ((int along, double rise) in rises.Index().Where(rise => double.IsFinite(rise.Item)))
            fit.Add([1, (along + 0.5) / Length], rise);
        double[] factors = fit.Solve();
        return [.. Enumerable.Range(0, Length).Select(along => along * (factors[0] + factors[1] * along / (2.0 * Length)))];
    }

    /// <summary>
    /// The median step to the line before joins each line to it without a seam, but the sum of those drifts. The lines' own medians do
    /// not drift, but are rough. So the sum is anchored to the smoothed medians.
    /// </summary>
    private double[] Offsets()
    {
        double[] form = FormAlong();
        double[] medians = Batches.Map(Count, line => Median(along => At(line, along) - form[along], 0, Length, int.MaxValue));
        int[] measured = [.. Enumerable.Range(0, Count).Where(line => double.IsFinite(medians[line]))];

        var joined = new double[Count];
        foreach ((int before, int line) in measured.Zip(measured.Skip(1)))
        {
            double step = Median(along => At(line, along) - At(before, along), 0, Length, int.MaxValue);
            joined[line] = joined[before] + (double.IsFinite(step) ? step : medians[line] - medians[before]);
        }

        double Anchored(int line)
        {
            double Weight(int other) => Math.Exp(-Math.Pow((other - line) / AnchorWidth, 2) / 2) + double.Epsilon;
            double drift = measured.Sum(other => Weight(other) * (medians[other] - joined[other])) / measured.Sum(Weight);
            return drift + joined[double.IsFinite(medians[line]) ? line : measured.MinBy(other => Math.Abs(other - line))];
        }
        return WithoutForm(Batches.Map(Count, Anchored));
    }
}

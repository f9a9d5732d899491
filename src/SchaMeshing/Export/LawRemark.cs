using System.Globalization;
using SchaMeshing.Harmonics;

namespace SchaMeshing;

/// <summary>The comments above a contact pair that has a law: its curve, from which the results take the true area and the gap.</summary>
/// <param name="Curve">From the half-space.</param>
/// <param name="Pressures">Those that the solver's law was fitted over.</param>
internal sealed record LawRemark(ContactCurve Curve, Interval Pressures)
{
    private const string RangeMark = "Law, fitted over the pressures ";
    private const string TouchMark = "Mean gap at first touch: ";
    private const string PointMark = "Pressure, area fraction, mean gap: ";
    private const int LeastPoints = 3;

    public IEnumerable<string> Lines =>
        [
            Phrase.Of($"{RangeMark}{Pressures.Min:G7} {Pressures.Max:G7}"),
            Phrase.Of($"{TouchMark}{Curve.GapAtTouch:G7}"),
            .. Curve.Points.Select(point => Phrase.Of($"{PointMark}{point.Pressure:G7} {point.AreaFraction:G7} {point.MeanGap:G7}")),
        ];

    /// <summary>Null if the comments do not have a whole one.</summary>
    public static LawRemark? Parse(IReadOnlyList<string> comments)
    {
        double[][] Rows(string mark) =>
            [.. comments.Where(line => line.StartsWith(mark, StringComparison.Ordinal)).Select(line => Numbers(line[mark.Length..]))];
        double[][] rows = Rows(PointMark);
        bool isRising = rows.Zip(rows.Skip(1)).All(pair => pair.First.FirstOrDefault() < pair.Second.FirstOrDefault());
        bool isWhole = rows.Length >= LeastPoints && isRising && rows.All(row => row is [> 0, > 0, >= 0]);
        if (!isWhole || Rows(RangeMark) is not [[double least, double greatest]] || Rows(TouchMark) is not [[double gapAtTouch]])
            return null;
        var curve = new ContactCurve(Array.ConvertAll(rows, row => new CurvePoint(row[0], row[1], row[2])), gapAtTouch);
        return double.IsFinite(least + greatest + gapAtTouch) ? new LawRemark(curve, new Interval(least, greatest)) : null;
    }

    private static double[] Numbers(string text) =>
        Array.ConvertAll(text.Split(' '), word =>
            double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : double.NaN
        );
}

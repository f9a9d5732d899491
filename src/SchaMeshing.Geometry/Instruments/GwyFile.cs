using System.Globalization;
using System.Text.RegularExpressions;

namespace SchaMeshing.Geometry;

/// <summary>Gwyddion's own format: its images, and else its XYZ data and the curves of its graphs.</summary>
internal sealed partial class GwyFile(GwyObject root, ScanReading reading)
{
    /// <summary>A mask over more than this share of an image may well be a selection, and not its gaps.</summary>
    private const double LargeMask = 0.25;

    public static Scan Read(byte[] bytes, ScanReading reading) => new GwyFile(GwyObject.Read(bytes, reading.Path), reading).Read();

    [GeneratedRegex("^/([0-9]{1,9})/data$")]
    private static partial Regex ImageKey();

    private Scan Read()
    {
        List<DataSet> sets = DataSets();
        if (sets.Count == 0)
            throw new InputException(
                DiagnosticCode.FileUnsupported,
                $"{reading.Path} holds no image, XYZ data or curve. Export the heights as X3P."
            );
        DataSet set = Channels.Choose(sets, reading);
        bool isLateralKnown = set.LateralUnit == "" || StatedUnit.Find(set.LateralUnit) is not null;
        if (set.Kind == ChannelKind.NoLengths && (reading.Options.HeightUnit is null || !isLateralKnown))
        {
            string unit = isLateralKnown ? set.ValueUnit : set.LateralUnit;
            throw new InputException(
                DiagnosticCode.FileUnsupported,
                $"The channel {set.Label} of {reading.Path} holds no heights: {(unit == "" ? "it has no unit" : "it is in " + Phrase.Quote(unit))}. "
                    + $"Pick another with {Option.Channel}, or give {Option.HeightUnit}. The channels are {Channels.List(sets)}."
            );
        }
        return set.Data.Type switch
        {
            "GwyDataField" => ReadImage(set),
            "GwySurface" => ReadPoints(set),
            _ => ReadCurve(set),
        };
    }

    /// <summary>Images keep their numbers, and the other data follow them.</summary>
    private List<DataSet> DataSets()
    {
        var sets = new List<DataSet>();
        foreach (string key in root.Components.Keys.Where(key => ImageKey().IsMatch(key)))
        {
            int number = int.Parse(ImageKey().Match(key).Groups[1].Value, CultureInfo.InvariantCulture);
            if (root.Child(key) is { Type: "GwyDataField" } image)
                sets.Add(new DataSet(number, root.Text(key + "/title") ?? "", image, image.Unit("si_unit_xy"), image.Unit("si_unit_z")));
        }
        sets.Sort((a, b) => a.Number.CompareTo(b.Number));

        int Next() => sets.Count == 0 ? 0 : sets[^1].Number + 1;
        foreach (string key in root.Components.Keys.Order(StringComparer.Ordinal))
        {
            if (root.Child(key) is { Type: "GwySurface" } points)
                sets.Add(new DataSet(Next(), root.Text(key + "/title") ?? "", points, points.Unit("si_unit_xy"), points.Unit("si_unit_z")));
            if (root.Child(key) is not { Type: "GwyGraphModel" } graph)
                continue;
            foreach (GwyObject curve in graph.Children("curves"))
                sets.Add(new DataSet(Next(), curve.Text("description") ?? "", curve, graph.Unit("x_unit"), graph.Unit("y_unit")));
        }
        return sets;
    }

    private Scan ReadImage(DataSet set)
    {
        double[] values = set.Data.Numbers("data");
        if (
            set.Data.Number("xres") is not (>= 1 and double columns)
            || set.Data.Number("yres") is not (>= 1 and double rows)
            || columns * rows != values.Length
            || !double.IsInteger(columns)
        )
            throw InputFile.Malformed($"{reading.Path}: the channel {set.Label} does not hold the points that it counts.");
        reading.Options.CheckPoints(reading.Path, values.Length);
        ApplyMask(values, set);

        // Where a file states no size, Gwyddion makes one up, mostly of exactly 1.
        var size = new Vector3d(set.Data.Number("xreal") ?? 1, set.Data.Number("yreal") ?? 1, 0);
        double[] heights = Heights(values, set);
        bool mayBeMadeUp = size is { X: 1, Y: 1 } || set.LateralUnit == "" || set.ValueUnit == "";
        if ((mayBeMadeUp && reading.Options.Spacing is not null) || (size is { X: 1, Y: 1 } && set.LateralUnit == ""))
            return reading.ToScan(new HeightMap((int)columns, (int)rows, reading.Spacing(0), reading.Spacing(1), heights));
        if (size is { X: 1, Y: 1 })
            reading.Warn(
                DiagnosticCode.Assumed,
                $"{reading.Path} is exactly 1 m square, which Gwyddion takes where a file states no size. If so, give {Option.Spacing}."
            );

        double factor = reading.LateralFactor(StatedUnit.Find(set.LateralUnit));
        var offset = new Vector3d(set.Data.Number("xoff") ?? 0, set.Data.Number("yoff") ?? 0, 0);
        var map = new HeightMap((int)columns, (int)rows, factor * size.X / columns, factor * size.Y / rows, heights);
        return reading.ToScan(map with { Corner = offset.IsFinite ? factor * offset : default });
    }

    /// <summary>Gwyddion fills the points that an instrument missed, and marks them with a mask.</summary>
    private void ApplyMask(double[] values, DataSet set)
    {
        double[] mask = root.Child(Phrase.Of($"/{set.Number}/mask"))?.Numbers("data") ?? [];
        int masked = mask.Count(value => value > 0);
        if (mask.Length != values.Length || masked == 0 || new MissingMarks(reading).AreRuledOut)
            return;
        for (int i = 0; i < mask.Length; i++)
            values[i] = mask[i] > 0 ? double.NaN : values[i];

        Phrase text = $"The {masked} points under the mask of {reading.Path} count as missing. {Option.Missing.IsText("none")} keeps them.";
        if (masked > LargeMask * mask.Length)
            reading.Warn(DiagnosticCode.Assumed, text);
        else
            reading.Note(DiagnosticCode.Assumed, text);
    }

    private Scan ReadPoints(DataSet set)
    {
        var table = new NumberTable(3, set.Data.Numbers("data"));
        reading.Options.CheckPoints(reading.Path, table.Rows);
        double[] heights = Heights(table.Column(2), set);
        double factor = reading.LateralFactor(StatedUnit.Find(set.LateralUnit));
        return reading.ToScan(Batches.Map(table.Rows, row => new Vector3d(factor * table[row, 0], factor * table[row, 1], heights[row])));
    }

    private Scan ReadCurve(DataSet set)
    {
        double[] heights = Heights(set.Data.Numbers("ydata"), set);
        double factor = reading.LateralFactor(StatedUnit.Find(set.LateralUnit));
        return reading.ToProfile(set.Data.Numbers("xdata").Select(x => factor * x).Zip(heights));
    }

    private double[] Heights(double[] values, DataSet set)
    {
        new MissingMarks(reading).Apply(values);
        double factor = reading.HeightFactor(StatedUnit.Find(set.ValueUnit));
        return Array.ConvertAll(values, value => factor * value);
    }

    /// <summary>Values without a unit over real lengths are an intensity, since Gwyddion knows the unit of any heights there.</summary>
    private static ChannelKind KindOf(GwyObject data, string lateralUnit, string valueUnit)
    {
        if (lateralUnit == "" && valueUnit == "")
            return ChannelKind.Unstated;
        if (StatedUnit.Find(valueUnit) is null || (lateralUnit != "" && StatedUnit.Find(lateralUnit) is null))
            return ChannelKind.NoLengths;
        return data.Type == "GwyGraphCurveModel" ? ChannelKind.OtherLengths : ChannelKind.Heights;
    }

    private sealed record DataSet(int Number, string Title, GwyObject Data, string LateralUnit, string ValueUnit)
        : Channel(Number, Title, KindOf(Data, LateralUnit, ValueUnit));
}

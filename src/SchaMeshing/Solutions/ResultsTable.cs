using System.Globalization;

namespace SchaMeshing;

/// <summary>A column of results, and how to fill it. Null leaves a cell empty.</summary>
internal sealed record ResultColumn(string Heading, Func<IncrementResult, double?> Value);

/// <summary><c>JOB.results.csv</c>: a row for each increment.</summary>
internal static class ResultsTable
{
    /// <summary>The solver gives no more digits.</summary>
    private const string NumberFormat = "G7";

    /// <param name="rows">Their contacts and faces get columns.</param>
    /// <param name="meanGap">The name of that figure.</param>
    public static ResultColumn[] Columns(IReadOnlyList<IncrementResult> rows, string meanGap = "mean_gap") =>
        [
            .. rows.SelectMany(row => row.Contacts.Keys).Distinct().SelectMany(contact => ContactColumns(contact, meanGap)),
            .. rows.SelectMany(row => row.Faces.Keys).Distinct().SelectMany(FaceColumns),
        ];

    public static void Write(Stream stream, IReadOnlyList<IncrementResult> rows)
    {
        ResultColumn[] columns = Columns(rows);
        using var csv = new CsvFile(stream);
        csv.WriteRow(["step", "increment", .. columns.Select(column => column.Heading), "time"]);
        foreach (IncrementResult row in rows)
            csv.WriteRow([row.Step, row.Increment, .. columns.Select(column => column.Value(row)), row.Time]);
    }

    private static ResultColumn[] ContactColumns(string contact, string meanGap)
    {
        ResultColumn Column(string figure, Func<ContactResult, double?> value) =>
            new($"{contact}.{figure}", row => row.Contacts.TryGetValue(contact, out ContactResult? result) ? Rounded(value(result)) : null);
        return
        [
            Column("force", result => result.Force),
            Column("shear", result => result.Shear),
            Column("area", result => result.Area),
            Column(meanGap, result => result.MeanGap),
            Column("peak_pressure", result => result.PeakPressure),
            Column("stiffness", result => result.Stiffness),
        ];
    }

    private static IEnumerable<ResultColumn> FaceColumns(string face)
    {
        IEnumerable<ResultColumn> Components(char symbol, Func<FaceResult, Vector3d> value) =>
            "xyz".Select(
                (name, axis) =>
                    new ResultColumn($"{face}.{symbol}{name}", row =>
                        row.Faces.TryGetValue(face, out FaceResult? result) ? Rounded(value(result)[axis]) : null
                    )
            );
        return [.. Components('f', result => result.Force), .. Components('u', result => result.Displacement)];
    }

    /// <summary>Adding zero takes the sign off a negative one.</summary>
    private static double? Rounded(double? value)
    {
        CultureInfo invariant = CultureInfo.InvariantCulture;
        return value is { } number ? double.Parse(number.ToString(NumberFormat, invariant), invariant) + 0.0 : null;
    }
}

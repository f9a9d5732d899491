namespace SchaMeshing.Reports;

/// <summary>The units of the columns of <c>family.csv</c> and of a table of results, by the last word of each heading.</summary>
internal static class ColumnUnits
{
    /// <summary>Less than this share of the greatest value of its unit is rounding.</summary>
    private const double Rounding = 1e-12;

    /// <summary>The keys of a job file that take a length.</summary>
    private static readonly HashSet<string?> LengthKeys =
    [
        .. new[] { typeof(Roughness), typeof(FaceOptions), typeof(Face), typeof(Body), typeof(Contact), typeof(MeshOptions) }
            .SelectMany(OptionTable.Of)
            .Where(row => row.Form == ValueForm.Length)
            .Select(row => row.Name.JobKey),
    ];

    /// <summary>The heading with its unit, if it has one and the model's is known.</summary>
    public static string Title(string heading, LengthUnit? model)
    {
        if (model is not { } unit || !heading.Contains('.'))
            return heading;
        string length = unit.Symbol();
        var loads = LoadUnits.For(unit);
        string word = heading[(heading.LastIndexOf('.') + 1)..];
        string? symbol = word switch
        {
            "sq" or "sa" or "sz" or "mean" or "ux" or "uy" or "uz" => length,
            "area" => length + "²",
            "force" or "shear" or "fx" or "fy" or "fz" => loads.Force,
            "peak_pressure" or "young" or "yield" or "hardening" => loads.Pressure,
            "stiffness" => $"{loads.Force}/{length}",
            _ when word.EndsWith("_gap", StringComparison.Ordinal) || LengthKeys.Contains(word) => length,
            _ when heading.Contains(".pressure.", StringComparison.Ordinal) => loads.Pressure,
            _ => null,
        };
        return symbol is null ? heading : $"{heading} ({symbol})";
    }

    /// <summary>The rows with 0 for what is only rounding beside the other values of its unit.</summary>
    public static IEnumerable<object?[]> WithoutRounding(string[] titles, object?[][] rows)
    {
        static string? UnitOf(string title) => title.EndsWith(')') ? title.Split('(')[^1] : null;
        double GreatestIn(int column) => rows.Select(row => row[column]).OfType<double>().Select(Math.Abs).DefaultIfEmpty().Max();

        string?[] units = Array.ConvertAll(titles, UnitOf);
        double[] greatest = [.. Enumerable.Range(0, titles.Length).Select(GreatestIn)];
        double[] floors = Array.ConvertAll(units, unit =>
            unit is null ? 0 : Rounding * greatest.Where((_, column) => units[column] == unit).Max()
        );
        object? Cleared(object? cell, int column) => cell is double value && Math.Abs(value) < floors[column] ? 0.0 : cell;
        return rows.Select(row => row.Select(Cleared).ToArray());
    }
}

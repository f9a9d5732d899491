namespace SchaMeshing.Reports;

/// <summary>A parameter's symbol, and its value with its unit.</summary>
internal readonly record struct Figure(string Symbol, string Value)
{
    public override string ToString() => $"{Symbol} {Value}";
}

/// <summary>Parameters of one kind.</summary>
internal sealed record FigureGroup(string Name, Figure[] Figures);

/// <summary>The words for a scan's texture, which the report and the command line share.</summary>
internal sealed class TextureText(TextureParameters texture)
{
    /// <summary>Stands for a figure that is not defined.</summary>
    public const string None = "none";

    public static string Number(double? value, string suffix = "") => value is null ? None : Phrase.Of($"{value}{suffix}");

    public static string Moment(double? value) => value is null ? None : Phrase.Of($"{value:0.00;-0.00;0.00}");

    public static string Jrc(double? value) => value is null ? None : Phrase.Of($"{value:F1}");

    public string Length(double? length) => length is { } known ? DisplayUnit.Length(known, texture.Unit) : None;

    public string Coverage(ArealParameters areal)
    {
        string part = areal.Radius is null ? "all of the scan" : $"the disc of radius {Length(areal.Radius)}";
        return $"{part}, {Phrase.Count(areal.PointCount, "point")} on {DisplayUnit.Area(areal.Area, texture.Unit)}";
    }

    public string Filters()
    {
        TextureOptions options = texture.Options;
        if (options is { ShortCutoff: null, LongCutoff: null })
            return "no filter";
        string cutoffs = $"Gaussian cut-offs λs {Length(options.ShortCutoff)}, λc {Length(options.LongCutoff)}";
        return texture.Profile is null ? cutoffs + ", which do not act on the coefficients" : cutoffs;
    }

    public FigureGroup[] Groups(ArealParameters areal)
    {
        // All heights have the unit of Sq, so that they can be compared.
        var unit = DisplayUnit.For(areal.Sq, texture.Unit);
        Figure Height(string symbol, double? height) => new(symbol, height is { } known ? unit.Text(known) : None);
        Figure Ratio(string symbol, double? percent) => new(symbol, percent is null ? None : Phrase.Of($"{percent:F1}%"));

        Figure[] heights =
        [
            Height("Sa", areal.Sa),
            Height("Sq", areal.Sq),
            Height("Sz", areal.Sz),
            Height("Sp", areal.Sp),
            Height("Sv", areal.Sv),
            new("Ssk", Moment(areal.Ssk)),
            new("Sku", Moment(areal.Sku)),
        ];
        Figure[] hybrid = [new("Sdq", Number(areal.Sdq)), new("Sdr", Number(areal.Sdr, "%"))];
        Figure[] spatial = [new("Sal", Length(areal.Sal)), new("Str", Number(areal.Str)), new("Std", Number(areal.Std, "° from y"))];
        Figure[] core =
        [
            Height("Sk", areal.Sk),
            Height("Spk", areal.Spk),
            Height("Svk", areal.Svk),
            Ratio("Smr1", areal.Smr1),
            Ratio("Smr2", areal.Smr2),
        ];
        return [new("height", heights), new("hybrid", hybrid), new("spatial", spatial), new("core", core)];
    }
}

namespace SchaMeshing.Geometry;

/// <summary>The title of a column of a list.</summary>
/// <param name="Text">As it was written.</param>
/// <param name="Name">Its plain words, without the unit.</param>
/// <param name="UnitText">What stands as its unit, whether that is known or not; empty if nothing does.</param>
internal sealed record ColumnTitle(string Text, string Name, string UnitText)
{
    public static readonly ColumnTitle None = new("", "", "");

    public StatedUnit? Unit => HeaderLine.UnitIn(UnitText);

    /// <summary>Null if a word of its name is not known.</summary>
    public Meaning? Meaning => HeaderWords.Of(Name);

    /// <summary>Its text, and its unit too where that stood in a row of its own.</summary>
    public string WithUnit => PlainText.Of(Text).Contains(UnitText, StringComparison.Ordinal) ? Text : $"{Text} ({UnitText})";

    /// <summary>Whether its unit is that of something else, such as a time.</summary>
    public bool IsNoLength => UnitText != "" && Unit is null;

    /// <summary>Whether it numbers the pixels along an axis.</summary>
    public bool CountsPixels =>
        HeaderWords.Of(UnitText) is Geometry.Meaning.Pixel or Geometry.Meaning.Index
        || (Unit is null && Meaning?.HasAny(Geometry.Meaning.Pixel | Geometry.Meaning.Count | Geometry.Meaning.Index) == true);
}

namespace SchaMeshing.Geometry;

/// <summary>A unit of length.</summary>
public enum LengthUnit
{
    /// <summary><c>mm</c>, the default.</summary>
    Millimetre,

    /// <summary><c>m</c>.</summary>
    Metre,

    /// <summary><c>cm</c>.</summary>
    Centimetre,

    /// <summary><c>um</c>.</summary>
    Micrometre,

    /// <summary><c>nm</c>.</summary>
    Nanometre,

    /// <summary><c>in</c>.</summary>
    Inch,
}

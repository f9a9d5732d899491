namespace SchaMeshing.Harmonics;

/// <summary>A rectangle about (0, 0) that is to be covered with a texture.</summary>
/// <param name="Width">Along its x.</param>
/// <param name="Height">Along its y.</param>
/// <param name="Wraps">Whether its two ends in x meet, as round a shaft.</param>
/// <param name="Turn">The angle from its x to the patch's, in radians.</param>
internal readonly record struct Sheet(double Width, double Height, bool Wraps = false, double Turn = 0);

/// <summary>A kind of surface, of which any area can be made: a spectrum with its directions, and a distribution of heights.</summary>
internal interface ITexture
{
    /// <summary>What it is to look like.</summary>
    SurfaceStatistics Statistics { get; }

    /// <summary>The length of a typical wave, across the lay.</summary>
    double MeanWavelength { get; }

    /// <summary>Heights over a sheet, and what they took.</summary>
    /// <param name="sheet">What to cover.</param>
    /// <param name="seed">Picks the heights.</param>
    /// <param name="gains">A small change of these changes the heights only a little.</param>
    /// <param name="cancellation">Stops the work.</param>
    Covering Cover(Sheet sheet, long seed, SlopeGains gains, CancellationToken cancellation);
}

/// <summary>Factors that make up for what a face lacks of its texture.</summary>
/// <param name="Lay">On the ratio of the slopes across the lay to those along it.</param>
/// <param name="Slope">On the RMS slope, for the same RMS height.</param>
internal readonly record struct SlopeGains(double Lay, double Slope);

/// <summary>The heights over a sheet.</summary>
/// <param name="Relief">In the sheet's coordinates.</param>
/// <param name="Copies">How many copies of a measured surface went into them.</param>
internal sealed record Covering(IRelief Relief, int Copies = 1);

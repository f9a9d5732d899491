using SchaMeshing.Harmonics;

namespace SchaMeshing;

/// <summary>Finds the factor that gives faces the level that was asked for, and refuses one that no mesh could have.</summary>
internal static class Levels
{
    /// <summary>A direction whose cosine with the normal is below this lies in the face. It allows for normals from single-precision files.</summary>
    private const double LeastDirectionCosine = 1e-4;

    /// <summary>Beyond these a level is absurd. Below them the surface is meshed, which tells the level that would fit.</summary>
    private const double MostDiagonals = 10;
    private const double MostSlope = 500;

    /// <summary>That of a very rough surface.</summary>
    private const double UsualSlope = 0.1;

    /// <summary>Heights under this share of the coordinates are lost in the last digits that are written.</summary>
    private const double LeastShareOfCoordinates = 1e-12;

    public static void CheckDirection(Vector3d? direction, SurfacePoint[] points)
    {
        if (direction is { } given && points.All(point => Math.Abs(given.Dot(point.Normal)) < LeastDirectionCosine))
            throw new InputException(
                DiagnosticCode.InvalidValue,
                $"{Option.Direction} is at right angles to the normal all over the selected faces, so they would stay smooth. "
                    + $"Give one that leaves them, or leave it out."
            );
    }

    /// <param name="unscaled">The faces' figures at a factor of 1.</param>
    /// <param name="site">The roughness and its faces.</param>
    public static double ScaleFor(SurfaceStatistics unscaled, Site site)
    {
        // Level heights have no Sq or Sdq but rounding, which a level would magnify without bound.
        Roughness roughness = site.Roughness;
        if (!(unscaled.Sq > 0) || FieldStatistics.IsLevel(unscaled.Sq, unscaled.Mean))
            throw new InputException(DiagnosticCode.EmptyWindow, WhyLevel(unscaled.Mean, roughness));
        if (roughness.RmsSlope is not null && unscaled.Sdq == 0)
            throw new InputException(
                DiagnosticCode.EmptyWindow,
                $"{Option.RmsSlope} cannot be reached: the heights change only in steps, and have no slope. Use {Option.Rms}."
            );
        return roughness.Level is { } level ? level.Value / level.FigureOf(unscaled) : roughness.Scale ?? 1;
    }

    public static void CheckPlausible(SurfaceStatistics onFaces, Site site)
    {
        Roughness roughness = site.Roughness;
        Donor donor = site.Footprint.Donor;
        OptionName option = roughness.Level?.Option ?? Option.Scale;
        if (roughness.UserHeights is not null && !(Math.Abs(onFaces.Mean) <= Math.Sqrt(site.Footprint.Area)))
        {
            Phrase scaled = roughness.Level is null ? "" : Phrase.Compose($": {option} scales the mean too");
            throw new InputException(
                DiagnosticCode.TooRough,
                $"The mean of the height function would move the faces by {onFaces.Mean}, which is more than their size{scaled}. "
                    + $"Take the mean off the function."
            );
        }

        Phrase check = $"Check {option} and the units: {Option.Unit}, {Option.DonorUnit} and that of any scan.";
        if (!(onFaces.Sq <= MostDiagonals * donor.Bounds.Diagonal))
        {
            throw new InputException(
                DiagnosticCode.TooRough,
                $"The RMS height would be {onFaces.Sq} {site.Unit}, and all of {donor.Name} is only {donor.Bounds.Diagonal} across. {check}"
            );
        }
        if (onFaces.Sdq > MostSlope)
        {
            throw new InputException(
                DiagnosticCode.TooRough,
                $"The RMS slope would be {onFaces.Sdq:G2}, which no mesh can follow. {check} "
                    + $"With these wavelengths, {Option.Rms.Is($"{UsualSlope * onFaces.Sq / onFaces.Sdq:G2}")} gives a slope of {UsualSlope}."
            );
        }
        double farthest = Math.Max(donor.Bounds.Min.Length, donor.Bounds.Max.Length);
        bool isZeroAsked = (roughness.Level?.Value ?? roughness.Scale) == 0;
        if (onFaces.Sq < LeastShareOfCoordinates * farthest && !isZeroAsked)
        {
            string move = farthest > 2 * donor.Bounds.Diagonal ? " Or move the part nearer to the origin." : "";
            throw new InputException(
                DiagnosticCode.InvalidValue,
                $"An RMS height of {onFaces.Sq} {site.Unit} is lost in the digits of coordinates as large as {farthest}, so the faces would be smooth. {check}{move}"
            );
        }
    }

    /// <summary>A file's figures are as measured. A spectrum has no level of its own, so it takes the one that was asked for.</summary>
    public static SurfaceStatistics? OfSource(RoughnessSource? source, SurfaceStatistics onFaces, Roughness roughness)
    {
        if (source is not { Kind: SourceKind.Synthetic, Statistics: { } spectrum })
            return source?.Statistics;
        AskedLevel level = roughness.Level!;
        return spectrum.Scaled(level.FigureOf(spectrum) > 0 ? level.Value / level.FigureOf(spectrum) : onFaces.Sq);
    }

    private static Phrase WhyLevel(double mean, Roughness roughness)
    {
        if (roughness.UserHeights is null)
            return $"The roughness is level all over the selected faces. Check {Option.Fade}, {Option.Origin} and {Option.Region}.";
        Phrase cause = $"The height function is level all over the selected faces, at {mean}";
        if (roughness.Level is not { } level)
            return $"{cause}. Give heights that vary there.";
        return $"{cause}, so no factor gives it the {level.Option} that is asked for. Give heights that vary there.";
    }
}

/// <summary>A figure that faces are to have.</summary>
/// <param name="Option">What asks for it.</param>
/// <param name="Value">How large it is to be.</param>
/// <param name="FigureOf">Picks it from all of a surface's figures.</param>
internal sealed record AskedLevel(OptionName Option, double Value, Func<SurfaceStatistics, double> FigureOf);
